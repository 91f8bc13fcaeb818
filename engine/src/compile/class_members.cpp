#include "compile/class_members.hpp"

#include <string>
#include <utility>

#include "dialect/variations.hpp"
#include "fail.hpp"
#include "rexam/utf8.hpp"
#include "syntax/scanner.hpp"
#include "unicode/casing.hpp"
#include "unicode/classes.hpp"
#include "unicode/properties.hpp"

namespace rexam::compile {

using syntax::Node;
using syntax::ShorthandKind;

namespace {

// A dialect may let an escape name a number that is no code point.
void add_code_points(std::vector<CharRange>& ranges, char32_t first, char32_t last) {
  if (first <= utf8::max_code_point) {
    ranges.push_back({first, std::min(last, utf8::max_code_point)});
  }
}

}  // namespace

CharSet ClassMembers::of(const Node& node) {
  CharSet set = members(node);
  if (set.empty() && !dialect_.brackets.may_be_empty) {
    lacks(dialect_, ErrorCode::memberless_class, node.span, "classes without a member");
  }
  return set;
}

// Each operand and nested class is held to the rule too, whatever the whole class comes to.
CharSet ClassMembers::members(const Node& node) {
  CharSet set = unchecked_members(node);
  const bool bytes = !node.modes.unicode && dialect_.flags.unicode_off == traits::UnicodeOff::bytes;
  if (bytes && !node.is<syntax::Literal>() && !(set - unicode::ascii()).empty()) {
    reject(ErrorCode::partial_character, node.span,
           "with flag u off, this could match part of a character");
  }
  return set;
}

const CharSet& ClassMembers::word_characters(const syntax::Modes& modes) const {
  const traits::WordClass wide =
      dialect_.classes.word_is_property ? dialect_.properties.perl_word : dialect_.classes.word;
  return unicode::word_characters(modes.unicode ? wide : traits::WordClass::ascii, version());
}

const CharSet& ClassMembers::line_breaks(traits::LineBreaks usual, const syntax::Modes& modes) {
  return unicode::line_breaks(modes.unix_lines ? traits::LineBreaks::lf
                              : modes.crlf     ? traits::LineBreaks::cr_lf
                                               : usual);
}

unicode::CaseRule ClassMembers::case_rule(const syntax::Modes& modes) const {
  return {dialect_.classes.folding, version(), modes.restricted_case,
          !modes.has_unicode_case() || dialect_.classes.folding == traits::Folding::ascii};
}

CharSet ClassMembers::unchecked_members(const Node& node) {
  if (const auto* literal = node.as<syntax::Literal>()) {
    return literal->value > utf8::max_code_point ? CharSet()
                                                 : folded(CharSet::of({literal->value}), node);
  }
  if (const auto* equivalence = node.as<syntax::Equivalence>()) {
    return folded(equivalents(equivalence->value, node.span), node);
  }
  if (node.is<syntax::Dot>()) {
    return dot(node.modes);
  }
  if (node.is<syntax::Bracket>()) {
    return bracket(node);
  }
  const auto* operation = node.as<syntax::SetOperation>();
  if (operation == nullptr) {
    return named(node);
  }
  const CharSet left = members(node.children[0]);
  const CharSet right = members(node.children[1]);
  if (*operation == syntax::SetOperation::intersection) {
    return left & right;
  }
  return *operation == syntax::SetOperation::difference ? left - right : left ^ right;
}

CharSet ClassMembers::bracket(const Node& node) {
  std::vector<CharRange> written;
  written.reserve(node.children.size());
  std::vector<CharRange> others;
  for (const Node& child : node.children) {
    if (const auto* literal = child.as<syntax::Literal>()) {
      add_code_points(written, literal->value, literal->value);
    } else if (const auto* range = child.as<syntax::Range>()) {
      add_code_points(written, range->first, range->last);
    } else if (!child.is<syntax::Collating>()) {
      for (const Node& inner : child.children) {
        if (inner.is<syntax::Collating>() &&
            dialect_.brackets.operators != traits::SetOperators::unmixed) {
          reject(ErrorCode::bad_collation, inner.span,
                 "a collating symbol cannot be part of a nested class");
        }
      }
      const CharSet part = members(child);
      charge(part.ranges().size(), child.span);
      others.insert(others.end(), part.ranges().begin(), part.ranges().end());
    }
  }
  CharSet set = folded(CharSet(std::move(written)), node);
  if (!others.empty()) {
    set = set | CharSet(std::move(others));
  }
  if (!node.as<syntax::Bracket>()->negated) {
    return set;
  }
  const bool hides_newline = node.modes.multi_line && dialect_.lines.flag_hides_newline;
  return hides_newline ? ~(set | CharSet::of({'\n'})) : ~set;
}

// Of a property of strings, those that are one character long.
std::optional<CharSet> ClassMembers::property(const Node& node, std::string_view name) const {
  if (const auto all = unicode::find_strings(name, dialect_)) {
    std::vector<CharRange> singles;
    for (const std::u32string_view text : *all) {
      singles.resize(singles.size() + (text.size() == 1 ? 1 : 0), {text[0], text[0]});
    }
    return CharSet(std::move(singles));
  }
  return dialect_.properties.java_names ? unicode::find_java_property(name, dialect_, node.modes)
                                        : unicode::find_property(name, dialect_);
}

// A shorthand, a property or a POSIX class.
CharSet ClassMembers::named(const Node& node) {
  const bool negates_first = dialect_.classes.named_folding == traits::NamedFolding::after_negation;
  bool folds = negates_first || dialect_.classes.named_folding == traits::NamedFolding::folded;
  bool negated = false;
  std::optional<CharSet> set;
  if (const auto* escape = node.as<syntax::Shorthand>()) {
    set = shorthand(escape->kind, node.modes);
    negated = escape->negated;
    // Folding is slow on a large set, and the Unicode word characters have all their cases already.
    folds = folds && (escape->kind != ShorthandKind::word || !set->contains(U'é'));
  } else if (const auto* posix = node.as<syntax::Posix>()) {
    set = posix_class(posix->name.of(pattern_), node.modes);
    negated = posix->negated;
  } else if (const auto* written = node.as<syntax::Property>()) {
    if (!node.modes.unicode && dialect_.flags.unicode_off != traits::UnicodeOff::ascii_classes) {
      reject(ErrorCode::partial_character, node.span, "a Unicode property needs flag u");
    }
    std::string name(written->name.of(pattern_));
    if (node.modes.extended && dialect_.flags.space_in_codes) {
      std::erase_if(name, [](char c) { return c == ' ' || (c >= '\t' && c <= '\r'); });
    }
    negated = written->negated;
    // Like any negation, this one comes after the other cases are added.
    if (const std::size_t at = name.find("!=");
        at != std::string::npos && dialect_.properties.not_equal) {
      name.erase(at, 1);
      negated = !negated;
    }
    set = property(node, name);
    if (set && negates_first && std::exchange(negated, false)) {
      set = ~*set;
    }
  }
  if (!set) {
    lacks(dialect_, ErrorCode::unknown_property, node.span, "property of this name");
  }
  charge(set->ranges().size(), node.span);
  if (folds) {
    set = folded(std::move(*set), node);
  } else if (node.modes.ignore_case) {
    set = widened(std::move(*set));
  }
  return negated ? ~*set : std::move(*set);
}

// A category of one case, where case is ignored and named classes are not folded.
CharSet ClassMembers::widened(CharSet set) const {
  const auto is = [&](std::string_view category) {
    return set == unicode::category(category, version());
  };
  const traits::NamedFolding rule = dialect_.classes.named_folding;
  if (!dialect_.properties.categories &&
      (set == CharSet{{'a', 'z'}} || set == CharSet{{'A', 'Z'}})) {
    return unicode::posix_class("alpha", dialect_.classes).value();
  }
  if (rule == traits::NamedFolding::cases_widen && (is("Lu") || is("Ll"))) {
    return unicode::category("L", version());
  }
  if (rule == traits::NamedFolding::cases_join && (is("Lu") || is("Ll") || is("Lt"))) {
    return unicode::category("LC", version());
  }
  return set;
}

std::optional<CharSet> ClassMembers::posix_class(std::string_view name,
                                                 const syntax::Modes& modes) const {
  const traits::Classes& classes = dialect_.classes;
  if (dialect_.brackets.posix == traits::PosixNames::properties) {
    return unicode::find_property(name, dialect_);
  }
  if (classes.posix == traits::PosixClasses::perl_properties) {
    return name == "word" ? word_characters(modes) : unicode::posix_class(name, classes);
  }
  if (!modes.ignore_case || classes.named_folding == traits::NamedFolding::folded ||
      (name != "upper" && name != "lower")) {
    return unicode::posix_class(name, classes);
  }
  if (classes.named_folding == traits::NamedFolding::cases_join) {
    return unicode::posix_class("upper", classes).value() |
           unicode::posix_class("lower", classes).value();
  }
  return unicode::posix_class("alpha", classes);
}

CharSet ClassMembers::shorthand(ShorthandKind kind, const syntax::Modes& modes) const {
  const traits::Classes& classes = dialect_.classes;
  switch (kind) {
    case ShorthandKind::digit:
      return unicode::digits(modes.unicode ? classes.digit : traits::DigitClass::ascii, version());
    case ShorthandKind::space:
      return unicode::spaces(modes.unicode ? classes.space : traits::SpaceClass::ascii);
    case ShorthandKind::word:
      return word_characters(modes);
    case ShorthandKind::horizontal_space:
      return unicode::horizontal_spaces(classes.horizontal_space);
    case ShorthandKind::vertical_space:
      return unicode::line_breaks(classes.vertical_space);
    case ShorthandKind::lower:
    case ShorthandKind::upper:
      return unicode::category(kind == ShorthandKind::lower ? "Ll" : "Lu", version()) &
             (dialect_.properties.categories ? CharSet::all() : unicode::ascii());
    case ShorthandKind::any_byte:
      return CharSet::all();
    case ShorthandKind::newline:
      break;
  }
  return unicode::line_breaks(dialect_.lines.dot_excludes);
}

CharSet ClassMembers::dot(const syntax::Modes& modes) const {
  CharSet excluded;
  if (!modes.dot_all || (modes.multi_line && dialect_.lines.flag_hides_newline)) {
    excluded = line_breaks(dialect_.lines.dot_excludes, modes);
  }
  if (dialect_.lines.nul == traits::Nul::not_dot) {
    excluded = excluded | CharSet::of({0});
  }
  return ~excluded;
}

CharSet ClassMembers::equivalents(char32_t c, Span span) const {
  const traits::Collation rule = dialect_.brackets.collation;
  if (rule == traits::Collation::single_characters) {
    return CharSet::of({c});
  }
  if (dialect_.brackets.equivalent_cases) {
    return syntax::is_ascii_letter(c) ? CharSet::of({c, c ^ 0x20U}) : CharSet::of({c});
  }
  if (rule != traits::Collation::sort_order) {
    return unicode::with_same_base(c, version());
  }
  CharSet set = unicode::sorted_together(c, version());
  if ((set & unicode::ascii()).empty()) {
    unsupported(span, "equivalence classes that hold no ASCII character");
  }
  return set;
}

CharSet ClassMembers::folded(CharSet set, const Node& node) {
  if (!node.modes.ignore_case) {
    return set;
  }
  // A wide range costs a walk over the case table, however few ranges come of it.
  for (const CharRange range : set.ranges()) {
    charge(std::min<std::size_t>((range.last - range.first) / 32, 200), node.span);
  }
  return unicode::with_other_cases(set, case_rule(node.modes));
}

void ClassMembers::charge(std::size_t size, Span span) {
  charged_ += size;
  if (charged_ > limits_.program_size) {
    over_limit("program_size", limits_.program_size, span);
  }
}

}  // namespace rexam::compile

rexam::Result<rexam::CharSet> rexam::syntax::members(const Node& node, std::string_view pattern,
                                                     const Options& options) {
  const std::optional<Options> varied = detail::varied(options, pattern);
  return caught(
      [&] { return compile::ClassMembers(pattern, varied ? *varied : options).of(node); });
}

#include "port/leaves.hpp"

#include <utility>

#include "dialect/variations.hpp"
#include "rexam/utf8.hpp"

namespace rexam::port {
namespace {

using syntax::Node;

void add_property_names(const Node& node, std::string_view pattern, ClassHint& hint) {
  if (const auto* property = node.as<syntax::Property>()) {
    hint.properties.push_back(property->name.of(pattern));
  }
  for (const Node& child : node.children) {
    add_property_names(child, pattern, hint);
  }
}

ClassHint hint_from(const Node& node, const Reading& source) {
  ClassHint hint;
  add_property_names(node, source.pattern, hint);
  if (const auto* bracket = node.as<syntax::Bracket>()) {
    hint.negated = bracket->negated;
    Options lenient = source.options;
    lenient.dialect.brackets.may_be_empty = true;
    lenient.dialect.flags.unicode_off = traits::UnicodeOff::ascii_classes;
    for (const Node& child : node.children) {
      syntax::Tree alone{{syntax::Bracket{}, child.span, node.modes, 1, {child}}, {""}};
      alone.root.modes.ignore_case = alone.root.children[0].modes.ignore_case = false;
      const compile::Form form = compile::lower(alone, source.pattern, lenient);
      hint.members.push_back(
          {child.span.of(source.pattern), members_of(form.root, form).value_or(CharSet())});
    }
  }
  return hint;
}

Spelling spell_with(const Speller& speller, const Node& node, const Reading& source,
                    const compile::Form& form, Escaping escaping, Steps& steps) {
  const Code wanted = padded_meaning(form.root, form, speller.claim());
  const std::string_view text = node.span.of(source.pattern);
  const auto* literal = node.as<syntax::Literal>();
  const bool may_stay = escaping == Escaping::as_written || literal == nullptr;
  if (may_stay && speller.meaning(text, steps) == wanted) {
    return std::string(text);
  }
  if (literal != nullptr) {
    if (Spelling spelling = speller.of_character(literal->value, wanted, steps)) {
      return spelling;
    }
  }
  if (const std::optional<CharSet> set = members_of(form.root, form)) {
    return speller.of_class(*set, hint_from(node, source), steps);
  }
  return speller.of_expression(form.root, form, steps);
}

// A piece is tried in the middle of a pattern, so there it may be what stands only at an end. It
// may not be what a standard leaves undefined.
Dialect for_pieces(const Dialect& dialect) {
  Dialect made = detail::defined_part(dialect);
  made.lines.anchor_places = traits::AnchorPlaces::anywhere;
  made.flags.unscoped = traits::Unscoped::anywhere;
  return made;
}

}  // namespace

compile::Form lower_alone(const Node& node, const Reading& source) {
  return compile::lower({node, {""}}, source.pattern, source.options);
}

// No class is the same on the characters that only one side splits. Whether that matters is for the
// proof of the whole pattern to say.
Leaves::Leaves(const Dialect& from, const Dialect& to, Subjects subjects)
    : to_(for_pieces(to)), narrower_(narrower_subjects(subjects)) {
  claim_.subjects = std::move(subjects);
  const CharSet ours = split_characters(from.matching.units);
  const CharSet theirs = split_characters(to.matching.units);
  split_ = ours == theirs ? CharSet() : ours | theirs;
  claim_.subjects.characters = claim_.subjects.characters - split_;
}

void Leaves::start_pattern() {
  constexpr std::size_t most_bytes = std::size_t{16} << 20;
  ++pattern_;
  if (bytes_ > most_bytes) {
    known_.clear();
    bytes_ = 0;
  }
}

LeafSpelling Leaves::spell(const Node& node, const Reading& source, const std::string& flags,
                           Escaping escaping, Steps& steps) {
  const auto* literal = node.as<syntax::Literal>();
  const std::string_view text = node.span.of(source.pattern);
  escaping = literal != nullptr ? escaping : Escaping::as_written;
  return recall(
      {flags, std::string(text), literal != nullptr ? CharSet::of({literal->value}) : CharSet(),
       node.modes, escaping},
      steps, [&] { return work_out(node, source, flags, escaping, steps); });
}

Spelling Leaves::spell(const CharSet& set, const std::string& flags, Steps& steps) {
  const auto work = [&] { return LeafSpelling{speller(flags).of_class(set, {}, steps)}; };
  return recall({flags, "", set, {}, {}}, steps, work).text;
}

LeafSpelling Leaves::recall(Key key, Steps& steps, const std::function<LeafSpelling()>& work) {
  const auto& [flags, text, members, modes, escaping] = key;
  const std::size_t key_size = flags.size() + text.size() + members.ranges().size_bytes();
  auto entry = known_.find(key);
  if (entry == known_.end()) {
    const std::size_t before = steps.left();
    LeafSpelling spelling = work();
    bytes_ += sizeof(Key) + sizeof(Known) + key_size + spelling.text.value_or("").size();
    entry = known_.try_emplace(std::move(key), std::move(spelling), before - steps.left(), pattern_)
                .first;
  }
  if (std::exchange(entry->second.paid_in, pattern_) != pattern_) {
    steps.spend(entry->second.cost);
  }
  steps.spend(20 + key_size + entry->second.spelling.text.value_or("").size());
  return entry->second.spelling;
}

LeafSpelling Leaves::work_out(const Node& node, const Reading& source, const std::string& flags,
                              Escaping escaping, Steps& steps) const {
  const auto* literal = node.as<syntax::Literal>();
  if (literal != nullptr && !split_.empty() &&
      (split_.contains(literal->value) || utf8::is_surrogate(literal->value))) {
    const std::string_view text = node.span.of(source.pattern);
    const bool whole = !utf8::is_surrogate(literal->value) &&
                       source.options.dialect.matching.units != traits::Units::bytes;
    return {whole ? utf8::encode({&literal->value, 1}) : std::string(text), true};
  }
  steps.spend(30 * node.span.size());
  compile::Form form = lower_alone(node, source);
  if (Spelling exact = spell_with(speller(flags), node, source, form, escaping, steps)) {
    return {std::move(exact), true};
  }
  // Beside a word character, a word's start or end is just a boundary.
  using compile::Boundary;
  if (auto* edge = std::get_if<Boundary>(&form.root.what);
      edge && (edge->truth == Boundary::only_ahead || edge->truth == Boundary::only_behind)) {
    edge->truth = Boundary::differ;
    if (Spelling spelling = spell_with(speller(flags), node, source, form, escaping, steps)) {
      return {std::move(spelling), false};
    }
  }
  for (const Subjects& subjects : narrower_) {
    const Speller near(to_, {Agreement::groups, subjects}, flags);
    if (Spelling spelling = spell_with(near, node, source, form, escaping, steps)) {
      return {std::move(spelling), false};
    }
  }
  return {};
}

}  // namespace rexam::port

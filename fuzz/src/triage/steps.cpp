// A step need not keep the pattern valid or its meaning: the referee decides which ones count.
#include "triage/steps.hpp"

#include <algorithm>
#include <cctype>
#include <set>
#include <tuple>
#include <utility>

#include "rexam/printer.hpp"
#include "rexam/spec/shape.hpp"
#include "rexam/utf8.hpp"

namespace rexam::fuzz {
namespace {

using Texts = std::vector<std::string>;

/// Past this many bytes, the steps that grow faster than the input are left out.
constexpr std::size_t small_input = 48;

/// Lower is simpler: a to z, then the rest of visible ASCII, then all else.
std::size_t strangeness(std::string_view text) {
  std::size_t sum = 0;
  for (const char c : text) {
    const bool letter = c >= 'a' && c <= 'z';
    sum += letter ? c - 'a' : c > ' ' && c <= '~' ? c : 0x100 + static_cast<unsigned char>(c);
  }
  return sum;
}

auto complexity(const Input& input) {
  const cases::Query& query = input.query;
  const std::string text = query.pattern + query.flags + query.replacement;
  return std::tuple(query.op, query.limit.has_value(), text.size(), input.subject.size(),
                    strangeness(text) + strangeness(input.subject));
}

void add_without_runs(Texts& texts, const std::u32string& text, std::size_t length,
                      std::size_t stride) {
  for (std::size_t at = 0; at < text.size(); at += stride) {
    texts.push_back(utf8::encode_with_bytes(std::u32string(text).erase(at, length)));
  }
}

/// The text without all of it, a half, a quarter and so on.
Texts without_parts(std::string_view bytes) {
  const std::u32string text = utf8::decode_with_bytes(bytes);
  Texts texts;
  for (std::size_t length = text.size(); length > 0; length /= 2) {
    add_without_runs(texts, text, length, length);
  }
  return texts;
}

Texts without_short_runs(std::string_view bytes, std::size_t longest) {
  const std::u32string text = utf8::decode_with_bytes(bytes);
  Texts texts;
  for (std::size_t length = 1; length <= longest; ++length) {
    add_without_runs(texts, text, length, 1);
  }
  return texts;
}

class TreeSteps {
 public:
  TreeSteps(const Input& input, const Dialect& dialect)
      : input_(input), printer_(dialect), renumbered_(input.query.pattern) {
    const Result<spec::Parsed> parsed =
        spec::parse_pattern(input.query.pattern, input.query.flags, dialect);
    if (parsed) {
      renumber(parsed->tree.root);
      visit(parsed->tree.root);
    } else {
      patterns = without_parts(input.query.pattern);
    }
  }

  Texts patterns;
  /// Those in which flags have moved out of the pattern.
  std::vector<cases::Query> queries;

 private:
  std::string_view text(Span span) const { return span.of(input_.query.pattern); }

  void renumber(const syntax::Node& node) {
    if (const auto* reference = node.as<syntax::Backreference>();
        reference && reference->number > 1) {
      const std::string lower = reference_to(reference->number - 1);
      if (lower.size() == node.span.size()) {
        renumbered_.replace(node.span.begin, lower.size(), lower);
      }
    }
    std::ranges::for_each(node.children, [this](const auto& child) { renumber(child); });
  }

  std::string reference_to(std::uint32_t group) const {
    return syntax::usual(printer_.numbered_references(std::to_string(group)));
  }

  /// With `with`, or with the part of the pattern that it spans.
  template <typename With>
  void replace(Span span, const With& with) {
    for (const std::string* pattern : {&input_.query.pattern, &std::as_const(renumbered_)}) {
      if constexpr (std::is_same_v<With, Span>) {
        patterns.push_back(
            std::string(*pattern).replace(span.begin, span.size(), with.of(*pattern)));
      } else {
        patterns.push_back(std::string(*pattern).replace(span.begin, span.size(), with));
      }
      if (text(span).find(printer_.symbol(traits::Operator::open_group)) ==
          std::string_view::npos) {
        break;
      }
    }
  }

  void visit(const syntax::Node& node) {
    patterns.emplace_back(text(node.span));
    replace(node.span, "");
    replace(node.span, "a");
    for (std::size_t i = 0; i < node.children.size(); ++i) {
      const syntax::Node& child = node.children[i];
      visit(child);
      replace(node.span, child.span);
      if (i > 0) {  // With the bar, if it is a branch.
        replace({node.children[i - 1].span.end, child.span.end}, "");
        replace({node.span.begin, child.span.begin}, "");
        replace({node.children[i - 1].span.end, node.span.end}, "");
      }
    }
    using syntax::AnyOf;
    node.visit(
        [&](const syntax::Single auto&) { simplify_character(node); },
        [&](const syntax::Repeat& repeat) { loosen(node, repeat); },
        [&](const syntax::Group& group) {
          simplify_group(node, group.number > 0 ? Span{} : group.label);
        },
        [&](const syntax::SetFlags& flags) { simplify_group(node, flags.letters); },
        [&](const syntax::Backreference& reference) {
          replace(node.span, reference_to(std::max(reference.number, 1U)));
          replace(node.span, reference_to(1));
        },
        [&](const AnyOf<syntax::Call, syntax::Grapheme> auto&) { simplify_character(node); },
        [&](const syntax::Assertion&) {
          replace(node.span, printer_.symbol(traits::Operator::caret));
          replace(node.span, printer_.symbol(traits::Operator::dollar));
        },
        [](const AnyOf<syntax::Empty, syntax::Collating, syntax::Condition, syntax::LineBreak,
                       syntax::ResetStart, syntax::Concatenation, syntax::Alternation> auto&) {});
  }

  void simplify_character(const syntax::Node& node) {
    if (input_.subject.size() <= small_input) {
      replace(node.span, printer_.symbol(traits::Operator::dot));
      for (const char32_t c : utf8::decode_with_bytes(input_.subject)) {
        replace(node.span, utf8::encode_with_bytes({&c, 1}));
      }
    }
  }

  void loosen(const syntax::Node& node, const syntax::Repeat& repeat) {
    const Span quantifier{node.children.front().span.end, node.span.end};
    const std::uint32_t half = repeat.min / 2;
    for (syntax::Repeat other : std::initializer_list<syntax::Repeat>{{0, 1},
                                                                      {0},
                                                                      {1},
                                                                      {2, 2},
                                                                      {repeat.min, repeat.min},
                                                                      {half, half},
                                                                      {repeat.max, repeat.max}}) {
      replace(quantifier, printer_.quantifier(other));
      other.greed = repeat.greed;
      replace(quantifier, printer_.quantifier(other, node.modes));
    }
  }

  void simplify_group(const syntax::Node& node, Span letters) {
    const std::string content(node.children.empty() ? "" : text(node.children.front().span));
    replace(node.span, printer_.group(syntax::GroupKind::capturing, content));
    if (!letters.empty() && std::isalpha(text(letters)[0]) != 0) {
      cases::Query& query = queries.emplace_back(input_.query);
      query.pattern.replace(node.span.begin, node.span.size(), content);
      query.flags += text(letters)[0];
    }
  }

  const Input& input_;
  syntax::Printer printer_;
  /// What follows from taking a group away: each backreference names the group before.
  std::string renumbered_;
};

class Steps {
 public:
  explicit Steps(const Input& input) : input_(input) {}

  void add_coarse(const Dialect& dialect) {
    const cases::Query& query = input_.query;
    for (const cases::Op op : {cases::Op::find, cases::Op::find_all}) {
      all_.push_back({{op, query.pattern, query.flags}, input_.subject});
    }
    fresh().query.limit.reset();
    for (std::string& flags : without_short_runs(query.flags, 1)) {
      fresh().query.flags = std::move(flags);
    }
    for (std::string& replacement : without_short_runs(query.replacement, 4)) {
      fresh().query.replacement = std::move(replacement);
    }
    for (std::string& subject : without_parts(input_.subject)) {
      fresh().subject = std::move(subject);
    }
    TreeSteps tree(input_, dialect);
    add_patterns(tree.patterns);
    for (cases::Query& other : tree.queries) {
      fresh().query = std::move(other);
    }
  }

  void add_fine() {
    const std::string& pattern = input_.query.pattern;
    add_patterns(without_short_runs(pattern, 4));
    for (std::size_t at = 0; at < pattern.size(); ++at) {
      if (pattern[at] >= '1' && pattern[at] <= '9') {
        --fresh().query.pattern[at];
      }
    }
    if (pattern.size() <= small_input) {
      add_without_pairs();
    }
    if (input_.subject.size() <= small_input) {
      for (std::string& subject : without_short_runs(input_.subject, 3)) {
        fresh().subject = std::move(subject);
      }
      add_plainer_characters();
    }
  }

  void add_paired(const Dialect& dialect) {
    if (input_.query.pattern.size() > small_input || input_.subject.size() > small_input / 3) {
      return;
    }
    Texts subjects = without_short_runs(input_.subject, 2);
    subjects.emplace_back("a");
    for (const std::string& pattern : TreeSteps(input_, dialect).patterns) {
      for (const std::string& subject : subjects) {
        if (pattern.size() < input_.query.pattern.size()) {
          Input& step = fresh();
          step.query.pattern = pattern;
          step.subject = subject;
        }
      }
    }
  }

  std::vector<Input> simplest_first() && {
    const auto bound = complexity(input_);
    std::vector<std::pair<decltype(complexity(input_)), Input>> ranked;
    for (Input& step : all_) {
      if (const auto rank = complexity(step); rank < bound) {
        ranked.emplace_back(rank, std::move(step));
      }
    }
    std::sort(ranked.begin(), ranked.end());
    ranked.erase(std::unique(ranked.begin(), ranked.end()), ranked.end());
    all_.clear();
    for (auto& [rank, step] : ranked) {
      all_.push_back(std::move(step));
    }
    return std::move(all_);
  }

 private:
  Input& fresh() { return all_.emplace_back(input_); }

  void add_patterns(const Texts& patterns) {
    for (const std::string& pattern : patterns) {
      fresh().query.pattern = pattern;
    }
  }

  /// For a pattern that has no tree.
  void add_without_pairs() {
    const std::string& pattern = input_.query.pattern;
    for (std::size_t open = pattern.find('('); open != std::string::npos;
         open = pattern.find('(', open + 1)) {
      for (std::size_t close = pattern.find(')', open); close != std::string::npos;
           close = pattern.find(')', close + 1)) {
        fresh().query.pattern.erase(close, 1).erase(open, 1);
        fresh().query.pattern.erase(open, close + 1 - open);
      }
    }
  }

  void add_plainer_characters() {
    const std::u32string pattern = utf8::decode_with_bytes(input_.query.pattern);
    const std::u32string subject = utf8::decode_with_bytes(input_.subject);
    const auto swapped = [](std::u32string text, char32_t from, char32_t to) {
      std::ranges::replace(text, from, to);
      return utf8::encode_with_bytes(text);
    };
    for (const char32_t to : std::u32string_view(U"ab-")) {
      for (std::size_t at = 0; at < subject.size(); ++at) {
        fresh().subject = utf8::encode_with_bytes(std::u32string(subject).replace(at, 1, 1, to));
        Input& both = fresh();
        both.query.pattern = swapped(pattern, subject[at], to);
        both.subject = swapped(subject, subject[at], to);
      }
    }
  }

  const Input& input_;
  std::vector<Input> all_;
};

void add_parts(std::set<std::string>& parts, const syntax::Node& node, std::string_view pattern) {
  for (const syntax::Node& child : node.children) {
    parts.emplace(child.span.of(pattern));
    if (!child.is<syntax::Bracket>()) {
      add_parts(parts, child, pattern);
    }
  }
}

}  // namespace

std::vector<Input> parts_of(const Input& input, const Dialect& dialect) {
  const cases::Query& query = input.query;
  const Result<spec::Parsed> parsed = spec::parse_pattern(query.pattern, query.flags, dialect);
  std::set<std::string> parts;
  if (parsed && !parsed->tree.root.is<syntax::Bracket>() && query.pattern.size() <= small_input) {
    add_parts(parts, parsed->tree.root, query.pattern);
  }
  std::vector<Input> inputs;
  for (const std::string& part : parts) {
    for (const cases::Op op : {cases::Op::find, cases::Op::find_all}) {
      inputs.push_back({{op, part, query.flags}, input.subject});
    }
  }
  std::ranges::sort(inputs, {},
                    [](const Input& part) { return std::pair(complexity(part), part); });
  return inputs;
}

std::vector<Input> steps_from(const Input& input, const Dialect& dialect, Stride stride) {
  Steps steps(input);
  switch (stride) {
    case Stride::coarse:
      steps.add_coarse(dialect);
      break;
    case Stride::fine:
      steps.add_fine();
      break;
    case Stride::paired:
      steps.add_paired(dialect);
      break;
  }
  return std::move(steps).simplest_first();
}

}  // namespace rexam::fuzz

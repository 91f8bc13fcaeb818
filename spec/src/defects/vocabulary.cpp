// The words of the shape language.
#include <algorithm>
#include <span>

#include "defects/outline.hpp"

namespace rexam::spec {
namespace {

using syntax::Assertion;
using syntax::Greed;
using syntax::GroupKind;
using syntax::Modes;

struct Meaning {
  std::string_view name;
  Word test;
};

template <typename T>
bool is_a(const Entry& entry) {
  return entry.node->is<T>();
}

template <Assertion Kind>
bool asserts(const Entry& entry) {
  return entry.node->is(Kind);
}

template <GroupKind... Kinds>
bool is_group(const Entry& entry) {
  const auto* group = entry.node->as<syntax::Group>();
  return group != nullptr && ((group->kind == Kinds) || ...);
}

template <auto Test>
bool repeats(const Entry& entry) {
  const auto* repeat = entry.node->as<syntax::Repeat>();
  return repeat != nullptr && Test(*repeat);
}

template <bool Modes::* Flag>
bool in_mode(const Entry& entry) {
  return entry.node->modes.*Flag;
}

template <bool Entry::* Fact>
bool has_fact(const Entry& entry) {
  return entry.*Fact;
}

bool is_negated(const Entry& entry) {
  return std::visit(
      [](const auto& construct) {
        if constexpr (requires { construct.negated; }) {
          return construct.negated;
        }
        return false;
      },
      entry.node->construct);
}

template <char32_t Last>
bool reaches_past(const Entry& entry) {
  const auto* literal = entry.node->as<syntax::Literal>();
  const auto* range = entry.node->as<syntax::Range>();
  return (literal != nullptr && literal->value > Last) || (range != nullptr && range->last > Last);
}

template <Greed Kind>
bool greed_is(const syntax::Repeat& repeat) {
  return repeat.greed == Kind;
}

bool is_counted(const syntax::Repeat& repeat) {
  return repeat.counted;
}

bool is_never(const syntax::Repeat& repeat) {
  return repeat.max == 0;
}

bool is_optional(const syntax::Repeat& repeat) {
  return repeat.min == 0;
}

bool is_loop(const syntax::Repeat& repeat) {
  return repeat.max > 1;
}

bool is_unbounded(const syntax::Repeat& repeat) {
  return repeat.max == syntax::unbounded;
}

bool is_exact(const syntax::Repeat& repeat) {
  return repeat.min == repeat.max;
}

bool is_by_code_points(const Entry& entry) {
  return entry.dialect->matching.units == traits::Units::code_points;
}

bool has_class_sets(const Entry& entry) {
  return entry.dialect->brackets.operators == traits::SetOperators::unmixed;
}

/// What a node is. These look at nothing but the node.
std::span<const Meaning> kind_words() {
  static const std::vector<Meaning> words{
      {"empty", is_a<syntax::Empty>},
      {"literal", is_a<syntax::Literal>},
      {"dot", is_a<syntax::Dot>},
      {"shorthand", is_a<syntax::Shorthand>},
      {"property", is_a<syntax::Property>},
      {"posix", is_a<syntax::Posix>},
      {"collating", is_a<syntax::Collating>},
      {"equivalence", is_a<syntax::Equivalence>},
      {"range", is_a<syntax::Range>},
      {"bracket", is_a<syntax::Bracket>},
      {"set_operation", is_a<syntax::SetOperation>},
      {"backreference", is_a<syntax::Backreference>},
      {"condition", is_a<syntax::Condition>},
      {"call", is_a<syntax::Call>},
      {"grapheme", is_a<syntax::Grapheme>},
      {"line_break", is_a<syntax::LineBreak>},
      {"reset_start", is_a<syntax::ResetStart>},
      {"set_flags", is_a<syntax::SetFlags>},
      {"repeat", is_a<syntax::Repeat>},
      {"concatenation", is_a<syntax::Concatenation>},
      {"alternation", is_a<syntax::Alternation>},
      {"caret", asserts<Assertion::caret>},
      {"dollar", asserts<Assertion::dollar>},
      {"text_start", asserts<Assertion::text_start>},
      {"text_end", asserts<Assertion::text_end>},
      {"end_or_final_newline", asserts<Assertion::end_or_final_newline>},
      {"end_or_final_breaks", asserts<Assertion::end_or_final_breaks>},
      {"word_boundary", asserts<Assertion::word_boundary>},
      {"not_word_boundary", asserts<Assertion::not_word_boundary>},
      {"word_start", asserts<Assertion::word_start>},
      {"word_end", asserts<Assertion::word_end>},
      {"no_word_before", asserts<Assertion::no_word_before>},
      {"no_word_after", asserts<Assertion::no_word_after>},
      {"search_start", asserts<Assertion::search_start>},
      {"fail", asserts<Assertion::never>},
      {"capturing", is_group<GroupKind::capturing>},
      {"plain", is_group<GroupKind::plain>},
      {"branch_reset", is_group<GroupKind::branch_reset>},
      {"atomic", is_group<GroupKind::atomic>},
      {"conditional", is_group<GroupKind::conditional>},
      {"lookahead", is_group<GroupKind::lookahead>},
      {"negative_lookahead", is_group<GroupKind::negative_lookahead>},
      {"lookbehind", is_group<GroupKind::lookbehind>},
      {"negative_lookbehind", is_group<GroupKind::negative_lookbehind>},
      {"lazy", repeats<greed_is<Greed::lazy>>},
      {"possessive", repeats<greed_is<Greed::possessive>>},
      {"counted", repeats<is_counted>},
      {"never", repeats<is_never>},
      {"negated", is_negated},
      {"non_ascii", reaches_past<0x7F>},
      {"astral", reaches_past<0xFFFF>},
      {"ignore_case", in_mode<&Modes::ignore_case>},
  };
  return words;
}

std::span<const Meaning> other_words() {
  static const std::vector<Meaning> words{
      {"any", [](const Entry& /*entry*/) { return true; }},
      {"root", [](const Entry& entry) { return entry.parent == no_entry; }},
      {"character", [](const Entry& entry) { return is_character(*entry.node); }},
      {"assertion", is_a<Assertion>},
      {"group", is_a<syntax::Group>},
      {"lookaround", is_group<GroupKind::lookahead, GroupKind::negative_lookahead,
                              GroupKind::lookbehind, GroupKind::negative_lookbehind>},
      {"greedy", repeats<greed_is<Greed::greedy>>},
      {"optional", repeats<is_optional>},
      {"loop", repeats<is_loop>},
      {"unbounded", repeats<is_unbounded>},
      {"exact", repeats<is_exact>},
      {"multi_line", in_mode<&Modes::multi_line>},
      {"dot_all", in_mode<&Modes::dot_all>},
      {"extended", in_mode<&Modes::extended>},
      {"unicode", in_mode<&Modes::unicode>},
      {"crlf", in_mode<&Modes::crlf>},
      {"nullable", [](const Entry& entry) { return entry.node->width.is_nullable(); }},
      {"zero_width", [](const Entry& entry) { return entry.node->width.most == 0; }},
      {"leading", has_fact<&Entry::leading>},
      {"trailing", has_fact<&Entry::trailing>},
      {"referenced", has_fact<&Entry::referenced>},
      {"circular", has_fact<&Entry::circular>},
      {"by_code_points", is_by_code_points},
      {"class_sets", has_class_sets},
  };
  return words;
}

}  // namespace

bool is_character(const syntax::Node& node) {
  return node.is<syntax::Literal>() || node.is<syntax::Dot>() || node.is<syntax::Shorthand>() ||
         node.is<syntax::Property>() || node.is<syntax::Posix>() ||
         node.is<syntax::Equivalence>() || node.is<syntax::Bracket>();
}

Word find_word(std::string_view name) {
  for (const std::span<const Meaning> words : {kind_words(), other_words()}) {
    if (const auto found = std::ranges::find(words, name, &Meaning::name); found != words.end()) {
      return found->test;
    }
  }
  return nullptr;
}

std::vector<std::string_view> kinds_of(const syntax::Node& node) {
  std::vector<std::string_view> kinds;
  for (const Meaning& word : kind_words()) {
    if (word.test({.node = &node})) {
      kinds.push_back(word.name);
    }
  }
  return kinds;
}

}  // namespace rexam::spec

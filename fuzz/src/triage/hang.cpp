// Tells a hang from backtracking that is only slow, which no document forbids.
#include <algorithm>
#include <cmath>

#include "rexam/fuzz/triage.hpp"
#include "rexam/spec/size.hpp"
#include "rexam/utf8.hpp"

namespace rexam::fuzz {
namespace {

/// Any engine takes so many steps in a blink.
constexpr double few_steps = 500'000;
/// Some engines take seconds to compile so many instructions.
constexpr std::size_t huge_size = 10'000;

/// No fewer than the ways through the node from one place in a subject of this length.
double ways_through(const syntax::Node& node, double length, const Dialect& dialect) {
  if (dialect.properties.of_strings && node.is<syntax::Property>()) {
    return 2 * few_steps;  // It may be a choice among thousands of emoji, with starts in common.
  }
  if (node.is<syntax::Call>()) {
    return 2 * few_steps;  // It may lead to itself.
  }
  if (node.is<syntax::Backreference>()) {
    return length + 1;  // Some engines try each text that its group might have.
  }
  if (node.is(syntax::Assertion::word_boundary) || node.is(syntax::Assertion::not_word_boundary)) {
    return 2;  // Some engines make it a choice by the kinds of character on its two sides.
  }
  // Where a class may hold strings, its members are a choice too.
  const bool is_choice = node.is<syntax::Alternation>() ||
                         (dialect.properties.of_strings && node.is<syntax::Bracket>());
  double ways = is_choice && !node.children.empty() ? 0 : 1;
  for (const syntax::Node& child : node.children) {
    const double own = ways_through(child, length, dialect);
    ways = is_choice ? ways + own : ways * own;
  }
  const auto* repeat = node.as<syntax::Repeat>();
  if (repeat == nullptr) {
    return ways;
  }
  // One iteration more than fits is tried, or is empty. So may each copy of a count be.
  const double copies = repeat->max == syntax::unbounded ? repeat->min : repeat->max;
  const double empty_ones = node.children[0].width.is_nullable() ? copies : 0;
  const double most = std::min<double>(repeat->max, empty_ones + length + 1);
  if (empty_ones > repeat->min) {
    ways = std::max(ways, 2.0);  // A copy that may be left out may also be there and empty.
  }
  return std::max(most - repeat->min + 1, 1.0) * std::pow(ways, most);
}

}  // namespace

std::optional<Finding> as_hang(const Referee& referee, const Finding& finding) {
  const cases::Query& query = finding.input.query;
  const Result<spec::Parsed> parsed =
      spec::parse_pattern(query.pattern, query.flags, *referee.dialect);
  const std::u32string subject = utf8::decode_with_bytes(finding.input.subject);
  const auto is_short = [&](std::size_t size) {
    const auto length = static_cast<double>(size);
    // Of a pattern with no tree, all that is known is that three characters are few.
    return parsed ? ways_through(parsed->tree.root, length, parsed->options.dialect) *
                            (length + 1) * (length + 1) <=
                        few_steps
                  : size <= 3;
  };
  if (!is_short(0) ||
      (parsed && spec::unrolled_size(parsed->tree.root, parsed->pattern, huge_size) == huge_size)) {
    return std::nullopt;
  }
  std::size_t length = 0;
  while (length < subject.size() && is_short(length + 1)) {
    ++length;
  }
  if (subject.size() <= length) {
    return finding;
  }
  for (const std::size_t start : {std::size_t{0}, subject.size() - length}) {
    std::optional<Finding> part =
        referee.examine({query, utf8::encode_with_bytes(subject.substr(start, length))});
    if (part && part->symptom == spec::Symptom::timeout) {
      return part;
    }
  }
  return std::nullopt;
}

}  // namespace rexam::fuzz

// Tells a hang from backtracking that is only slow, which no document forbids.
#include <algorithm>
#include <cmath>

#include "rexam/fuzz/triage.hpp"
#include "rexam/utf8.hpp"

namespace rexam::fuzz {
namespace {

/// In characters. On so few, even exponential backtracking is over at once.
constexpr std::size_t always_short = 3;
/// Backtracking is exponential in the number of these too, whatever the subject.
constexpr std::uint64_t most_empty_iterations = 9;
/// Any engine takes so many steps in a blink.
constexpr double few_steps = 1e6;

/// How many iterations that may be empty a match must make, up to a number that is too many.
std::uint64_t empty_iterations(const syntax::Node& node) {
  std::uint64_t inside = 0;
  for (const syntax::Node& child : node.children) {
    inside += empty_iterations(child);
  }
  const auto* repeat = node.as<syntax::Repeat>();
  if (repeat != nullptr && repeat->min > 1 && node.children[0].width.is_nullable()) {
    inside = std::max<std::uint64_t>(inside, 1) * repeat->min;
  }
  return std::min(inside, most_empty_iterations + 1);
}

/// No fewer than the ways through the node from one place in a subject of this length.
double ways_through(const syntax::Node& node, double length) {
  const bool is_choice = node.is<syntax::Alternation>();
  double ways = is_choice ? 0 : 1;
  for (const syntax::Node& child : node.children) {
    ways = is_choice ? ways + ways_through(child, length) : ways * ways_through(child, length);
  }
  const auto* repeat = node.as<syntax::Repeat>();
  if (repeat == nullptr) {
    return ways;
  }
  const double most = std::min<double>(repeat->max, repeat->min + length);
  return (most - repeat->min + 1) * std::pow(ways, most);
}

}  // namespace

std::optional<Finding> as_hang(const Referee& referee, const Finding& finding) {
  const cases::Query& query = finding.input.query;
  const Result<spec::Parsed> parsed =
      spec::parse_pattern(query.pattern, query.flags, *referee.dialect);
  if (parsed && empty_iterations(parsed->tree.root) > most_empty_iterations) {
    return std::nullopt;
  }
  const std::u32string subject = utf8::decode_all(finding.input.subject);
  const auto is_short = [&](double length) {
    return parsed && ways_through(parsed->tree.root, length) * length * length <= few_steps;
  };
  std::size_t length = always_short;
  while (length < subject.size() && is_short(static_cast<double>(length + 1))) {
    ++length;
  }
  if (subject.size() <= length) {
    return finding;
  }
  for (const std::size_t start : {std::size_t{0}, subject.size() - length}) {
    std::optional<Finding> part =
        referee.examine({query, utf8::encode(subject.substr(start, length))});
    if (part && part->symptom == spec::Symptom::timeout) {
      return part;
    }
  }
  return std::nullopt;
}

}  // namespace rexam::fuzz

#include "rexam/cases/query.hpp"

#include <array>

#include "names.hpp"

namespace rexam::cases {
namespace {

constexpr std::array<std::string_view, 5> op_names = {"find", "find_all", "replace", "split",
                                                      "extract"};
constexpr std::array<std::string_view, 6> failure_names = {"syntax",  "unsupported", "limit",
                                                           "timeout", "crash",       "bad-reply"};

}  // namespace

std::string_view to_string(Op op) {
  return op_names.at(static_cast<std::size_t>(op));
}

std::string_view to_string(FailureKind kind) {
  return failure_names.at(static_cast<std::size_t>(kind));
}

std::optional<Op> parse_op(std::string_view name) {
  return value_named<Op>(op_names, name);
}

std::optional<FailureKind> parse_failure_kind(std::string_view name) {
  return value_named<FailureKind>(failure_names, name);
}

Query query_of(const TraitExample& example) {
  static_assert(static_cast<Op>(TraitExample::Operation::extract) == Op::extract);
  return {static_cast<Op>(example.operation), example.pattern, example.flags, example.replacement};
}

}  // namespace rexam::cases

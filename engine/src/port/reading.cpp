#include "port/reading.hpp"

#include <utility>

#include "dialect/variations.hpp"
#include "fail.hpp"
#include "syntax/parse.hpp"

namespace rexam::port {

Options options_for(const Dialect& dialect, std::string_view flags) {
  return {dialect,
          std::string(flags),
          {.pattern_length = std::size_t{256} << 10,
           .program_size = 400'000,
           .backreference_steps = 200'000,
           .search_memory = std::size_t{64} << 20}};
}

Result<Reading> read(const Source& source) {
  return caught([&] {
    Reading made{std::string(source.pattern), options_for(source.dialect, source.flags)};
    made.options = detail::varied_by_flags(made.options).value_or(made.options);
    made.tree = syntax::parse_or_throw(made.pattern, made.options);
    made.form = compile::lower(made.tree, made.pattern, made.options);
    if (made.form.semantics.has_shortest) {
      unsupported({0, made.pattern.size()}, "proofs about shortest-match repeats");
    }
    return made;
  });
}

Result<Reading> read(const Source& source, Steps& steps) {
  steps.spend(100 + 20 * source.pattern.size());
  Result<Reading> reading = read(source);
  if (reading) {
    steps.spend(cost_of(*reading));
  } else if (reading.error().kind == ErrorKind::limit) {
    steps.spend(4 * options_for(source.dialect).limits.program_size);
  }
  return reading;
}

std::size_t cost_of(const Reading& reading) {
  std::size_t steps = 10 * reading.pattern.size();
  for (const CharSet& set : reading.form.sets) {
    steps += 8 * set.ranges().size();
  }
  return steps;
}

std::optional<CharSet> members_of(const compile::Expr& expr, const compile::Form& form) {
  if (const auto* character = expr.as<compile::Character>()) {
    return CharSet::of({character->value});
  }
  if (const auto* one = expr.as<compile::OneOf>()) {
    return set_of(one->set, form);
  }
  return std::nullopt;
}

}  // namespace rexam::port

#include "port/reading.hpp"

#include <algorithm>
#include <utility>

#include "dialect/variations.hpp"
#include "fail.hpp"
#include "syntax/parse.hpp"

namespace rexam::port {
namespace {

bool is_all_unicode(const syntax::Node& node) {
  return node.modes.unicode && std::ranges::all_of(node.children, is_all_unicode);
}

}  // namespace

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
    made.options = detail::varied(made.options, made.pattern).value_or(made.options);
    made.tree = syntax::parse_or_throw(made.pattern, made.options);
    // On UTF-8 text, a pattern that is all characters finds what it would among characters.
    traits::Units& units = made.options.dialect.matching.units;
    units = units == traits::Units::utf8 && is_all_unicode(made.tree.root)
                ? traits::Units::code_points
                : units;
    made.form = compile::lower(made.tree, made.pattern, made.options);
    if (!made.form.routines.empty()) {
      unsupported(made.form.routines.front().span, "proofs about a group that is called");
    }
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

// The schema's examples, so that an engine which gives any one trait another value fails a case.
#include "derived/derivation.hpp"

namespace rexam::cases {
namespace {

/// Past this, an engine may refuse a pattern for its size alone.
constexpr std::size_t longest_accepted = 8000;
constexpr std::uint32_t largest_size = 65536;

void add_sizes(Derivation& d, const Trait& trait) {
  const std::string words = trait_value(d.dialect(), trait.name);
  const auto bound =
      words == "unlimited" ? traits::unlimited : static_cast<std::uint32_t>(std::stoul(words));
  // Both sides of the dialect's own bound. Where it has none, the sizes at which others stop.
  for (const std::uint32_t size : bound < largest_size ? std::vector{bound, bound + 1}
                                                       : std::vector{100U, 1000U, largest_size}) {
    const TraitExample example = trait.example_of_size(size);
    if (size > bound || example.pattern.size() <= longest_accepted) {
      d.add_example(trait, example);
    }
  }
}

/// Most examples of a table's entry would only repeat the first, for a mark that a backslash
/// quotes and for a flag that the dialect lacks.
std::vector<TraitExample> telling_examples(const Derivation& d, const Trait& trait) {
  const std::vector<TraitExample>& all = trait.examples;
  if (trait.table == "escapes" && trait_value(d.dialect(), trait.name) == "literal") {
    return {all[0], all[1]};
  }
  if (trait.table == "flags" && !d.under_flag(trait.name.back(), "")) {
    return {all.front(), all.back()};
  }
  return all;
}

/// The examples name their groups as Python does.
TraitExample with_angle_names(TraitExample example) {
  for (std::size_t at = 0; (at = example.pattern.find("(?P<", at)) != std::string::npos;) {
    example.pattern.erase(at + 2, 1);
  }
  return example;
}

}  // namespace

void derive_traits(Derivation& derivation) {
  const bool other_names =
      !derivation.finds("(?P<n>a)", "a", "a") && derivation.finds("(?<n>a)", "a", "a");
  for (const Trait& trait : all_traits()) {
    for (const TraitExample& example : telling_examples(derivation, trait)) {
      derivation.add_example(trait, example);
      if (other_names) {
        derivation.add_example(trait, with_angle_names(example));
      }
    }
    if (trait.kind == TraitKind::bound) {
      add_sizes(derivation, trait);
    }
  }
}

}  // namespace rexam::cases

#include "unicode_age.hpp"

#include "rexam/schema.hpp"

namespace rexam::cases {
namespace {

Regex finder_of_newer(const Dialect& dialect) {
  const Trait trait = trait_named("classes.unicode");
  Options newest;
  set_trait(newest.dialect, trait.name, trait.values.back());
  return Regex("[\\p{Assigned}--\\p{age=" + trait_value(dialect, trait.name) + "}]", newest);
}

}  // namespace

NewerCharacters::NewerCharacters(const Dialect& dialect) : finder_(finder_of_newer(dialect)) {}

}  // namespace rexam::cases

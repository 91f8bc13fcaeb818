// A dialect's conformance suite: its written cases, the inputs of everyone else's, and the
// generated families.
#include "derived/derivation.hpp"
#include "rexam/cases/case.hpp"

namespace rexam::cases {

std::vector<Case> conformance_cases(const Dialect& dialect) {
  return conformance_cases_of(dialect, any_feature);
}

std::vector<Case> conformance_cases_of(const Dialect& dialect, const FeatureTest& is_wanted) {
  Derivation derivation(dialect, is_wanted);
  for (const Case& c : builtin_cases()) {
    if (c.dialect == dialect.name) {
      derivation.add_written(c);
    }
  }
  derive_ascii(derivation);
  derive_unicode(derivation);
  derive_repeats(derivation);
  derive_structure(derivation);
  derive_syntax(derivation);
  derive_operations(derivation);
  for (const Case& c : builtin_cases()) {
    if (c.dialect != dialect.name) {
      derivation.add(c.feature, c.query, {&c.subject, 1}, "The input of " + c.id + ".");
    }
  }
  derive_traits(derivation);
  return std::move(derivation).finish();
}

}  // namespace rexam::cases

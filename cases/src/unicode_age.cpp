#include "unicode_age.hpp"

#include "rexam/spec/catalogue.hpp"

namespace rexam::cases {

NewerCharacters::NewerCharacters(const Dialect& dialect) {
  if (const spec::Engine* engine = spec::engine_of(dialect)) {
    // This is rejected if the engine's version is past the end of the reference's own tables.
    if (const Result<Regex> finder =
            Regex::compile("[\\p{Assigned}--\\p{age=" + engine->unicode + "}]")) {
      finder_ = *finder;
    }
  }
}

}  // namespace rexam::cases

// From named patterns to the text of a C++ header that declares a `StaticRegex` for each. This is
// what `rexam generate` and the CMake function `rexam_add_patterns` run.
#pragma once

#include <optional>
#include <span>
#include <string>

#include "rexam/export.h"
#include "rexam/options.hpp"

namespace rexam {

struct NamedPattern {
  /// A C++ identifier, perhaps in a namespace, as in `log::date`.
  std::string name;
  std::string pattern;
  /// As `load_dialect` takes it. The text of a dialect file goes into the header.
  std::string dialect = "union";
  std::string flags;
  Limits limits;
  /// Where the user wrote it, such as "CMakeLists.txt:12". Each message about it starts so.
  std::string place;
};

struct GeneratedHeader {
  /// Nothing if there is an error.
  std::optional<std::string> text;
  /// For people: every error, and a note for each pattern that leaves searches to the engine.
  std::string messages;
  /// One of the errors is that a pattern is past its `limits`.
  bool has_passed_limit = false;
};

REXAM_API GeneratedHeader generate_header(std::span<const NamedPattern> patterns);

}  // namespace rexam

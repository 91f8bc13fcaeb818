// A few lines that show a defect with nothing but the engine itself.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "rexam/spec/defects.hpp"

namespace rexam::reports {

struct Reproducer {
  /// As a Markdown fence names it.
  std::string_view language;
  /// Its first line says how to run it, unless it is a command itself.
  std::string text;
};

/// Nothing if there is no form for the engine and the operation.
std::optional<Reproducer> reproducer_of(const spec::Defect& defect);

}  // namespace rexam::reports

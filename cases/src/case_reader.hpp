// Our own case format, which docs/cases.md describes.
#pragma once

#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "rexam/cases/case.hpp"
#include "rexam/spec/toml.hpp"

namespace rexam::cases {

/// `[start, end]`, or `[]` for an unset group. Throws `spec::FileError` unless it fits the subject.
std::optional<Span> read_span(const spec::TomlValue& value, std::string_view subject);
/// A list of such spans, with the first one set.
Groups read_match(const spec::TomlValue& value, std::string_view subject);

/// Reads the files of one suite, across which ids are unique.
class CaseReader {
 public:
  /// A case may name a built-in dialect, or `checked`.
  explicit CaseReader(const Dialect& checked = default_dialect()) : checked_(checked) {}

  /// Throws `spec::FileError`.
  std::vector<Case> read(const spec::TomlValue& root, std::string_view file);

 private:
  const Dialect& checked_;
  /// Where each id was first used.
  std::unordered_map<std::string, std::string> places_;
};

}  // namespace rexam::cases

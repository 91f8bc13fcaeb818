#pragma once

#include <filesystem>
#include <functional>
#include <map>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "rexam/cases/query.hpp"

namespace rexam::cases {

/// How much of a match is specified, and so compared.
enum class Detail {
  groups,     ///< The span of the match and of each group.
  span_only,  ///< The span of the match.
  texts,      ///< The text of the match and of each group, wherever it stands.
};

/// "groups", "span-only" or "texts".
std::string_view to_string(Detail detail);
std::optional<Detail> parse_detail(std::string_view name);

struct Case {
  std::string id;
  /// Empty for a case that no document stands behind.
  std::string statement;
  /// An id from the catalogue, or empty.
  std::string feature;
  /// Empty: the dialect being checked.
  std::string dialect;
  Query query;
  std::string subject;
  Answer expected;
  Detail detail = Detail::groups;
  std::string note;

  friend bool operator==(const Case&, const Case&) = default;
};

/// The cases read from a file or a folder, and how many were left out for each reason.
struct Suite {
  std::vector<Case> cases;
  std::map<std::string, std::size_t> skipped;
};

/// The written cases of all five documents, in order of document and file.
const std::vector<Case>& builtin_cases();

/// Reads a case file, or those below a folder, in our format or another project's, told apart by
/// content. Leaves out what does not apply to `dialect`. Throws `spec::FileError`.
Suite load_suite(const std::filesystem::path& path, const Dialect& dialect);
/// Several files or folders as one suite. Cases that share an id and an input are numbered `+2`,
/// `+3` and so on; one id for different inputs is an error.
Suite load_suites(std::span<const std::filesystem::path> paths, const Dialect& dialect);
/// As `load_suite`, for a file's content. `name` stands in errors and notes.
Suite parse_suite(std::string bytes, const std::filesystem::path& name, const Dialect& dialect);

/// One `[[case]]` table that `load_suite` reads back.
std::string to_toml(const Case& c);

/// One JSON object without a line end: the case's keys, with `expected` in the protocol's shape.
std::string to_json_line(const Case& c);

/// The dialect's written cases, and derived ones that the reference answers.
std::vector<Case> conformance_cases(const Dialect& dialect);
/// Those of them whose feature is wanted. The rest are never worked out.
std::vector<Case> conformance_cases_of(const Dialect& dialect,
                                       const std::function<bool(std::string_view)>& is_wanted);

}  // namespace rexam::cases

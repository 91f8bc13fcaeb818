// The limits that the programs work under. They come from the environment, so that each worker
// process gets them too:
//
//   REXAM_LIMITS=nesting=2000,file_size=1G rexam ...
#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "rexam/options.hpp"

namespace rexam::spec {

/// In bytes, but for the engine's.
struct ProgramLimits {
  Limits engine;
  /// A subject that is a line of a file, or a request to `rexam serve`.
  std::size_t line_size = std::size_t{256} << 20;
  /// A subject that is a whole file.
  std::size_t subject_size = std::size_t{1} << 30;
  /// Parsed TOML takes many times its own size.
  std::size_t case_file_size = std::size_t{32} << 20;
  /// A JSON, YAML, TOML or Terraform file that is searched for patterns.
  std::size_t document_size = std::size_t{32} << 20;
  /// Any other file.
  std::size_t file_size = std::size_t{256} << 20;
};

/// Each limit's name, and the limit itself.
std::vector<std::pair<std::string_view, std::size_t*>> fields_of(ProgramLimits& limits);

/// The defaults, changed by `NAME=NUMBER` pairs between commas. A number may end in K, M or G, for
/// powers of 1024. Throws `std::invalid_argument`.
ProgramLimits parse_limits(std::string_view settings);

/// Those that REXAM_LIMITS gave when this was first called. Throws `std::invalid_argument`.
const ProgramLimits& limits();

/// A limit of `ProgramLimits` on bytes, with its name for errors.
struct SizeLimit {
  std::string_view name;
  std::size_t bytes = 0;

  /// For an error: it starts "over the file_size limit of".
  std::string exceeded() const;
};

SizeLimit size_limit(std::size_t ProgramLimits::* field);

/// A line for below a limit error.
inline constexpr std::string_view how_to_raise_limits =
    "  REXAM_LIMITS=NAME=NUMBER raises a limit, and `rexam list limits` shows them all.\n";

}  // namespace rexam::spec

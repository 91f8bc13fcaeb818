// The patterns that a Terraform file gives to `regex`, `regexall` and `replace`.
#pragma once

#include <memory>
#include <vector>

#include "cli/sources/document.hpp"

namespace rexam::cli {

inline constexpr std::string_view terraform_dialect = "terraform";

/// Adds those patterns to `found`. The result is for --key: one mapping with every attribute and
/// object key, however deep it stands, in which the default of `variable "name"` is under `name`
/// too. Throws `spec::FileError` with the place of the first fault.
Document read_terraform(const std::shared_ptr<const SourceFile>& file,
                        std::vector<ListedPattern>& found);

}  // namespace rexam::cli

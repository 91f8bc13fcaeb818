// What is measured: workloads from a folder, and the benchmark's own.
#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "rebar/job.hpp"

namespace rexam::bench {

struct Workload {
  /// The workloads of a section share a table and a mean.
  std::string section;
  rebar::Job job;
  /// The right result. Without one, the plain simulation's is taken.
  std::optional<std::size_t> count;
};

/// Reads `workloads.jsonl`, and `more.jsonl` if there is one. Their lines have `name`, `model`,
/// `pattern`, `unicode`, `case_insensitive` and `count`, and either `text` or `haystack`, a file in
/// `haystacks/`, with `lines` if only so many are to be used. Each workload is given twice: as it
/// is written, and as a first search. Throws `std::runtime_error`.
std::vector<Workload> read_workloads(const std::filesystem::path& folder);

/// The benchmark's own, on the folder's `haystacks/en-sampled.txt` if there is one and otherwise on
/// generated text alone.
std::vector<Workload> own_workloads(const std::optional<std::filesystem::path>& folder);

}  // namespace rexam::bench

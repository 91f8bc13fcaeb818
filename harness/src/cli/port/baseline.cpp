#include "cli/port/baseline.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <filesystem>
#include <iostream>

#include "cli/baseline_files.hpp"
#include "rexam/spec/files.hpp"

namespace rexam::cli {
namespace {

AcceptedDifferences accepted_in(const std::string& path) {
  return AcceptedDifferences::parse(spec::read_text(path), path);
}

bool is_gone_from(const std::string& folder, const std::string& file) {
  const std::filesystem::path below = std::filesystem::path(file).lexically_relative(folder);
  std::error_code error;
  return !below.empty() && *below.begin() != ".." && !std::filesystem::exists(file, error) &&
         !error;
}

}  // namespace

PortBaseline::PortBaseline(const PortArguments& given) : given_(given) {
  if (given.new_baseline && holds_text(*given.new_baseline)) {
    accepted_in(*given.new_baseline);  // Any other file must not be replaced.
  }
  if (given.baseline) {
    listed_ = accepted_in(*given.baseline);
  }
}

bool PortBaseline::accepts(const Passage& passage) {
  if ((!given_.baseline && !given_.new_baseline) || !passage.entry.has_pattern() ||
      passage.findings.is_same()) {
    return false;
  }
  const Difference& difference = *met_.insert(difference_of(passage)).first;
  return given_.new_baseline || listed_.contains(difference);
}

void PortBaseline::finish(const Harvest& harvest, std::span<const Side* const> targets) const {
  const auto would_meet = [&](const Difference& difference) {
    const auto is_target = [&](const Side* side) { return side->dialect.name == difference.to; };
    const auto has_lost_it = [&](const std::string& folder) {
      return is_gone_from(folder, difference.file);
    };
    return std::ranges::any_of(targets, is_target) &&
           (difference.key.empty() ||
            std::ranges::count(given_.reading.keys, difference.key) > 0) &&
           (harvest.files().contains(difference.file) ||
            std::ranges::any_of(harvest.folders(), has_lost_it));
  };
  if (!given_.new_baseline) {
    if (const std::size_t needless = listed_.count_needless(met_, would_meet); needless > 0) {
      std::cerr << fmt::format(
          "note: entries of the baseline that are not needed: {}; --write-baseline takes them "
          "out\n",
          needless);
    }
    return;
  }
  const std::string& path = *given_.new_baseline;
  // Other runs may be writing the same file, so it is read again under the lock.
  spec::with_file_locked(path, [&] {
    AcceptedDifferences accepted = listed_;
    if (holds_text(path)) {
      accepted = accepted_in(path);
      if (given_.baseline && !is_same_file(path, *given_.baseline)) {
        accepted.borrow(listed_);
      }
    }
    accepted.record(met_, would_meet);
    spec::write_whole(path, accepted.text());
  });
}

}  // namespace rexam::cli

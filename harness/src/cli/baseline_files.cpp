#include "cli/baseline_files.hpp"

#include <fmt/format.h>

#include <filesystem>
#include <utility>

#include "rexam/spec/files.hpp"
#include "rexam/utf8.hpp"

namespace rexam::cli {
namespace {

namespace fs = std::filesystem;

harness::Baseline baseline_in(const std::string& path) {
  return harness::parse_baseline(spec::read_text(path), path);
}

}  // namespace

bool is_same_file(const std::string& output, const std::string& other) {
  std::error_code ignored;
  return output != "-" && output != "/dev/stdout" && !fs::is_other(output, ignored) &&
         fs::weakly_canonical(fs::absolute(output), ignored) ==
             fs::weakly_canonical(fs::absolute(other), ignored);
}

bool holds_text(const std::string& path) {
  std::error_code ignored;
  return path != "/dev/stdout" && fs::is_regular_file(path, ignored) &&
         fs::file_size(path, ignored) > 0;
}

void OutputClaims::reserve(std::string_view owner, const std::string& path) {
  taken_.emplace_back(owner, path);
}

void OutputClaims::claim(std::string_view option, const std::optional<std::string>& path) {
  if (!path) {
    return;
  }
  spec::require_writable(*path);
  for (const auto& [owner, other] : taken_) {
    if (!other.empty() && is_same_file(*path, other)) {
      throw UsageError(fmt::format("{} would overwrite {}, the file of {}", option,
                                   utf8::visible(other), owner));
    }
  }
  reserve(option, *path);
}

BaselineFiles::BaselineFiles(CommandLine& line) {
  line.option("--baseline", "FILE", input, "Accept the failures that this file lists");
  line.option("--write-baseline", "FILE", output, "Record today's failures");
}

harness::Baseline BaselineFiles::read() const {
  if (output && holds_text(*output)) {
    harness::Baseline old = baseline_in(*output);  // Any other file must not be replaced.
    if (!input) {
      return old;
    }
  }
  return input ? baseline_in(*input) : harness::Baseline{.format = 2};
}

harness::Baseline BaselineFiles::rewrite(
    harness::Baseline in_force, std::span<const cases::Case> cases,
    const std::function<void(harness::Baseline&)>& change) const {
  const std::string& path = output.value();
  spec::with_file_locked(path, [&] {
    if (holds_text(path)) {
      const harness::Baseline before = std::exchange(in_force, baseline_in(path));
      if (input && !is_same_file(path, *input)) {
        harness::borrow(in_force, before, cases);
        in_force.format = std::max(in_force.format, before.format);
      }
    }
    change(in_force);
    spec::write_whole(path, harness::to_text(in_force));
  });
  return in_force;
}

}  // namespace rexam::cli

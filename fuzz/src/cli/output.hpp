// What a campaign leaves: findings.jsonl, and the lines on the terminal.
#pragma once

#include <chrono>
#include <filesystem>
#include <string>

#include "cli/findings_file.hpp"
#include "rexam/fuzz/campaign.hpp"
#include "rexam/reports/render.hpp"

namespace rexam::fuzz {

class Output {
 public:
  /// This and `add` throw `spec::FileError`.
  Output(const std::filesystem::path& folder, std::string dialect);

  void add(const Finding& finding, cases::Detail detail);
  /// On stderr: a line that is kept up to date on a terminal, and one now and then elsewhere.
  void show_progress(const Tally& tally);
  /// The causes, new ones first and the more harmful before the less, and then the shares.
  void conclude(const Tally& tally, reports::Length length);

  const std::vector<Finding>& findings() const { return findings_; }
  const std::filesystem::path& path() const { return file_.path(); }

 private:
  using Clock = std::chrono::steady_clock;

  double seconds() const;
  void erase_progress();

  FindingsFile file_;
  std::string dialect_;
  std::vector<Finding> findings_;
  Clock::time_point start_ = Clock::now();
  Clock::time_point last_progress_ = start_;
  bool progress_showing_ = false;
};

}  // namespace rexam::fuzz

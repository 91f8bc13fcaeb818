// What the program may do on its standard streams.
#pragma once

#include <chrono>
#include <cstddef>
#include <mutex>
#include <string>
#include <string_view>
#include <vector>

#include "rexam/reports/render.hpp"

namespace rexam::cli {

bool output_is_terminal();

/// Standard output's width, and colour if it is a terminal and NO_COLOR is not set.
reports::Terminal output_terminal();

/// In double quotes, with controls and invisible characters as escapes.
std::string in_quotes(std::string_view text);

/// Prints rows with their columns lined up.
void print_table(const std::vector<std::vector<std::string>>& rows);

/// A line on stderr, if that is a terminal, that counts up and is gone at the end.
class Progress {
 public:
  /// The work is done in `parts`, each by one thread. `things` are what is counted.
  explicit Progress(std::size_t total, std::size_t parts = 1, std::string_view things = "cases");
  ~Progress();

  void update(std::size_t part, std::size_t done);

 private:
  std::mutex mutex_;
  bool enabled_;
  bool shown_ = false;
  std::size_t total_;
  std::string things_;
  std::vector<std::size_t> done_;
  std::chrono::steady_clock::time_point next_;
};

}  // namespace rexam::cli

#include "cli/terminal.hpp"

#include <fmt/format.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include <algorithm>
#include <cstdlib>
#include <iostream>
#include <numeric>

#include "rexam/cases/query.hpp"
#include "rexam/utf8.hpp"

namespace rexam::cli {
namespace {

constexpr std::string_view erase_line = "\r\x1b[K";

std::string_view environment(const char* name) {
  const char* value = secure_getenv(name);
  return value != nullptr ? value : "";
}

bool takes_escapes(int descriptor) {
  return isatty(descriptor) != 0 && environment("TERM") != "dumb";
}

}  // namespace

bool output_is_terminal() {
  static const bool answer = isatty(STDOUT_FILENO) != 0;
  return answer;
}

reports::Terminal output_terminal() {
  reports::Terminal terminal;
  if (takes_escapes(STDOUT_FILENO) && environment("NO_COLOR").empty()) {
    terminal.colour = reports::Colour::on;
  }
  winsize size{};
  if (ioctl(STDOUT_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col > 0) {
    terminal.width = size.ws_col;
  }
  return terminal;
}

std::string in_quotes(std::string_view text) {
  return cases::describe(std::string(text), "");
}

void print_table(const std::vector<std::vector<std::string>>& rows) {
  const auto width_of = [](const std::string& cell) { return utf8::decode_all(cell).size(); };
  std::vector<std::size_t> widths;
  for (const std::vector<std::string>& row : rows) {
    widths.resize(std::max(widths.size(), row.size()));
    for (std::size_t i = 0; i + 1 < row.size(); ++i) {
      widths[i] = std::max(widths[i], width_of(row[i]));
    }
  }
  for (const std::vector<std::string>& row : rows) {
    std::string line;
    for (std::size_t i = 0; i < row.size(); ++i) {
      line += row[i];
      line.append(i + 1 < row.size() ? widths[i] - width_of(row[i]) + 2 : 0, ' ');
    }
    std::cout << line << '\n';
  }
}

Progress::Progress(std::size_t total, std::size_t parts, std::string_view things)
    : enabled_(takes_escapes(STDERR_FILENO)), total_(total), things_(things), done_(parts) {}

Progress::~Progress() {
  if (shown_) {
    std::cerr << erase_line << std::flush;
  }
}

void Progress::update(std::size_t part, std::size_t done) {
  constexpr std::chrono::milliseconds interval{100};
  if (!enabled_) {
    return;
  }
  const std::lock_guard lock(mutex_);
  done_[part] = done;
  if (const auto now = std::chrono::steady_clock::now(); now >= next_) {
    const std::size_t sum = std::accumulate(done_.begin(), done_.end(), std::size_t{0});
    std::cerr << fmt::format("{}{} of {} {}", erase_line, sum, total_, things_) << std::flush;
    shown_ = true;
    next_ = now + interval;
  }
}

}  // namespace rexam::cli

// Puts the passages of a run on the screen or into a pipe.
//
// A pipe gets each message as it comes, and the summary last. A terminal would scroll most of a
// long run away, so it gets a count while the work goes on, then the summary, and then a few
// messages.
#pragma once

#include <cstddef>
#include <deque>
#include <list>
#include <optional>
#include <ostream>
#include <string>

#include "cli/port/arguments.hpp"
#include "cli/port/summary.hpp"
#include "cli/terminal.hpp"

namespace rexam::cli {

class PortDisplay {
 public:
  PortDisplay(const PortArguments& given, std::size_t passages);

  void add(const Passage& passage);
  void finish();

 private:
  struct Message {
    std::string text;
    bool passes = false;
  };

  void lead_with_causes();

  const PortArguments& given_;
  /// Standard error, if standard output is kept for JSON or SARIF.
  std::ostream& words_;
  bool holds_back_;
  std::optional<Progress> progress_;
  std::size_t done_ = 0;
  std::deque<PortSummary> summaries_;
  std::list<Message> held_;
};

}  // namespace rexam::cli

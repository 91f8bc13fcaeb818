// What `rexam port` prints.
#pragma once

#include <array>
#include <cstddef>
#include <map>
#include <string>
#include <string_view>

#include "cli/port/passage.hpp"

namespace rexam::cli {

/// Messages that start with `file:line:column`. Empty for a pattern that needs no remark.
std::string passage_text(const Passage& passage, std::string_view file);
/// One line.
std::string passage_json(const Passage& passage, std::string_view file);

/// The passages to one dialect, counted by verdict and by cause.
class PortSummary {
 public:
  void add(const Passage& passage);
  std::string text(const Side& from, const Side& to) const;

 private:
  struct Tally {
    std::size_t patterns = 0;
    std::size_t translated = 0;
    std::string example;
  };

  void count(const std::string& cause, const std::string& example,
             const std::optional<std::string>& translation);

  std::array<std::size_t, 5> verdicts_{};
  std::size_t translated_ = 0;
  std::size_t advised_ = 0;
  std::size_t with_defects_ = 0;
  std::size_t verified_ = 0;
  std::size_t contradicted_ = 0;
  std::map<std::string, Tally> causes_;
};

}  // namespace rexam::cli

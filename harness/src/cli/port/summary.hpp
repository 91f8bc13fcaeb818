// The passages from one dialect to another, counted by verdict and by cause.
#pragma once

#include <array>
#include <cstddef>
#include <map>
#include <string>

#include "cli/port/passage.hpp"

namespace rexam::cli {

class PortSummary {
 public:
  PortSummary(const Side& from, const Side& to) : from_(from), to_(to) {}

  bool is_of(const Passage& passage) const {
    return &from_ == &passage.from() && &to_ == &passage.to();
  }
  void add(const Passage& passage);

  /// "pcre2 to go"
  std::string route() const;
  /// A table, which is empty if there is nothing to explain.
  std::string causes() const;
  /// The terms and the releases, and last a line of counts.
  std::string totals() const;

 private:
  struct Tally {
    std::size_t patterns = 0;
    std::size_t translated = 0;
    std::string example;
  };

  void count(const std::string& cause, const std::string& example,
             const std::optional<std::string>& translation);

  const Side& from_;
  const Side& to_;
  std::array<std::size_t, 5> verdicts_{};
  std::size_t translated_ = 0;
  std::size_t advised_ = 0;
  std::size_t other_templates_ = 0;
  std::size_t skipped_ = 0;
  std::size_t accepted_ = 0;
  std::size_t with_defects_ = 0;
  std::size_t with_warnings_ = 0;
  std::size_t verified_ = 0;
  std::size_t contradicted_ = 0;
  std::map<port::Terms, std::size_t> terms_;
  std::map<std::string, Tally> causes_;
};

}  // namespace rexam::cli

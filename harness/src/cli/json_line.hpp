// The line that --json prints for a subject, written as its result is found. The subject and the
// result may each be far too large to hold as a JSON value.
#pragma once

#include <string>
#include <string_view>

#include "rexam/match.hpp"

namespace rexam::cli {

/// Holds back a short line until `finish`, so that an error in the search leaves no part of it.
class JsonLine {
 public:
  /// Starts with the subject; what is added next is its result.
  explicit JsonLine(std::string_view subject);

  /// Adds JSON as it is.
  void add(std::string_view json);
  void add_string(std::string_view text);
  /// The list of the match's spans.
  void add_spans(const Match& match);
  /// Adds a piece of a string that is open. It must end where a character does.
  void add_to_string(std::string_view text);

  void finish();

 private:
  std::string held_;
};

}  // namespace rexam::cli

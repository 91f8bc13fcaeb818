// The text of a user's file, and the line and column of each of its bytes.
//
// A minified file may be one line of many megabytes, so a place is counted from the nearest of
// some marks that are set beforehand, and not from the start of its line.
#pragma once

#include <compare>
#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

namespace rexam::cli {

/// Both count from 1. A column is a code point.
struct Position {
  std::size_t line = 1;
  std::size_t column = 1;

  friend auto operator<=>(const Position&, const Position&) = default;
};

class SourceFile {
 public:
  /// `text` has LF line ends, as `spec::normalise_text` leaves them.
  SourceFile(std::string name, std::string text);

  const std::string& name() const { return name_; }
  std::string_view text() const { return text_; }

  Position position_of(std::size_t offset) const;
  std::size_t offset_of(Position position) const;
  /// Where the code point with this index starts.
  std::size_t offset_of_character(std::size_t index) const;

  /// Throws `spec::FileError` with the place of this byte.
  [[noreturn]] void fail(std::size_t offset, std::string_view cause) const;

 private:
  struct Mark {
    std::size_t offset = 0;
    std::size_t characters = 0;
    Position position;
  };

  void advance(Mark& mark) const;
  /// The first place of which `is_before` is false, or the end of the text.
  template <typename IsBefore>
  Mark seek(IsBefore is_before) const;

  std::string name_;
  std::string text_;
  std::vector<Mark> marks_;
};

}  // namespace rexam::cli

// A string as it stands in a file: its value, and the way back from the value to the file.
//
// The parsers give a value and where it starts, but not where each of its characters came from.
// In every quoting here, the characters that are not blank come one each from the characters and
// escapes of the source, in order. Only blanks are dropped or folded. So one walk along both finds
// any place, without knowing how each kind of YAML scalar or heredoc is indented.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

#include "rexam/span.hpp"

namespace rexam::cli {

enum class Quoting {
  bare,  ///< A line of a list.
  json,
  yaml_plain,
  yaml_single,
  yaml_double,
  yaml_block,    ///< `|` or `>`
  toml_basic,    ///< `"` or `"""`
  toml_literal,  ///< `'` or `'''`
  hcl_quoted,
  hcl_heredoc,
};

struct Literal {
  std::string value;
  Quoting quoting = Quoting::bare;
  /// In the file: with the quotes or the header, and without.
  Span whole;
  Span body;

  /// Where in `file` a byte of the value is spelt. The value's size gives the end of the body.
  std::size_t offset_in(std::string_view file, std::size_t offset) const;
};

/// The part of a file that stands for itself.
Literal bare_literal(std::string_view file, Span span);

/// Whether this is a blank or a line end, which a quoting may drop or fold.
bool is_foldable(char32_t c);

/// A character of a value, and the bytes that spell it.
struct Spelling {
  char32_t character = 0;
  std::size_t width = 0;
};

/// `at` is inside `source`. A backslash that joins two lines counts as a blank.
Spelling spelling_at(std::string_view source, std::size_t at, Quoting quoting);

/// What to write in place of `old.whole` so that the string has this value. It is one line, in the
/// old quoting if that can hold it. Nothing if no quoting can hold it there.
std::optional<std::string> requoted(const Literal& old, std::string_view file,
                                    std::string_view value);

}  // namespace rexam::cli

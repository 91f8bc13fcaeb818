// A dialect as a file: a built-in dialect to start from, and the traits that differ from it.
//
//   format = 1
//   base = "rust"
//
//   [traits]
//   classes.digit = "ascii"
#pragma once

#include <string>
#include <string_view>

#include "rexam/dialect.hpp"
#include "rexam/error.hpp"
#include "rexam/export.h"

namespace rexam {

/// Reads a dialect from its text. `file` stands in errors, and is the source of its name if it
/// gives none. An error's message starts "file:line:column: ", and its span is in `text`. The
/// dialect, and every copy of it, owns all that it needs.
REXAM_API Result<Dialect> read_dialect(std::string_view text,
                                       std::string_view file = "dialect.toml");

/// A built-in dialect by its name, or a dialect file by its path.
REXAM_API Result<Dialect> load_dialect(std::string_view name_or_path);

/// Whether `load_dialect` takes this for a path: it ends in ".toml" or holds a slash.
REXAM_API bool names_a_file(std::string_view name_or_path);

/// The text of a file that `read_dialect` reads as `dialect`. `base` is a built-in one.
REXAM_API std::string write_dialect(const Dialect& dialect, const Dialect& base);

/// One line of its `[traits]`, without the line end. Throws as `set_trait` does for a bad name.
REXAM_API std::string write_trait(std::string_view name, std::string_view value);

}  // namespace rexam

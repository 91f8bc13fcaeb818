// The one way in and out for the files that users bring and keep.
#pragma once

#include <cstddef>
#include <filesystem>
#include <functional>
#include <iosfwd>
#include <stdexcept>
#include <string>
#include <string_view>

#include "rexam/regex.hpp"
#include "rexam/spec/limits.hpp"

namespace rexam::spec {

/// A file that cannot be read, understood or written. `what()` is "file:line:column: cause",
/// without the line or column where that is 0.
class FileError : public std::runtime_error {
 public:
  FileError(std::string_view file, std::string_view cause, std::size_t line = 0,
            std::size_t column = 0);
};

/// A file ("-" for standard input) as it is. Throws `FileError`, also past the limit.
std::string read_bytes(const std::filesystem::path& path,
                       SizeLimit limit = size_limit(&ProgramLimits::file_size));

enum class LineRead { line, too_long, end };

/// As `std::getline`, but stops within a line that is longer than `longest`.
LineRead read_line(std::istream& in, std::string& line, std::size_t longest);

/// Takes away a byte-order mark, turns UTF-16 into UTF-8 and line ends into LF, and leaves any
/// other byte as it is. Throws `FileError`, naming `file`, for UTF-32 and for broken UTF-16.
std::string normalise_text(std::string bytes, std::string_view file);

/// Throws `FileError` with the place of the first byte that is not UTF-8.
void require_utf8(std::string_view text, std::string_view file);

/// A text file ("-" for standard input) as UTF-8 with LF line ends, whether it was saved with a
/// byte-order mark, with CRLF or as UTF-16. Throws `FileError`, also for a legacy code page.
std::string read_text(const std::filesystem::path& path);

/// Writes the file whole, or throws `FileError` and leaves the old one as it was. A device or a
/// pipe, and "-" for standard output, are written to directly.
void write_whole(const std::filesystem::path& path, std::string_view content);
/// The same for content that is too large to hold: `produce` gives it to the sink piece by piece.
void write_in_pieces(const std::filesystem::path& path,
                     const std::function<void(const Sink&)>& produce);

/// Calls `rewrite`, which reads the file and writes it again, while no other process does so.
void with_file_locked(const std::filesystem::path& path, const std::function<void()>& rewrite);

/// Throws `FileError` if the file cannot be written, so that no work is done for it in vain.
void require_writable(const std::filesystem::path& path);
/// Makes the folder and those above it. Throws `FileError`.
void make_folder(const std::filesystem::path& path);

}  // namespace rexam::spec

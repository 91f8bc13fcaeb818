#include "rexam/spec/files.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/stat.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <istream>
#include <system_error>

#include "descriptor.hpp"
#include "rexam/utf8.hpp"

namespace rexam::spec {
namespace {

namespace fs = std::filesystem;

std::string with_place(std::string_view file, std::string_view cause, std::size_t line,
                       std::size_t column) {
  std::string place(file);
  if (line != 0) {
    place += column == 0 ? fmt::format(":{}", line) : fmt::format(":{}:{}", line, column);
  }
  return utf8::visible(fmt::format("{}: {}", place, cause));
}

std::string name_for_reading(const fs::path& path) {
  return path == "-" ? "standard input" : path.string();
}

}  // namespace

FileError::FileError(std::string_view file, std::string_view cause, std::size_t line,
                     std::size_t column)
    : std::runtime_error(with_place(file, cause, line, column)) {}

std::string read_bytes(const fs::path& path, SizeLimit limit) {
  try {
    const Descriptor file(path == "-" ? ::fcntl(STDIN_FILENO, F_DUPFD_CLOEXEC, 0)
                                      : ::open(path.c_str(), O_RDONLY | O_CLOEXEC));
    const auto check_size = [&](std::size_t size) {
      if (size > limit.bytes) {
        throw FileError(name_for_reading(path), limit.exceeded());
      }
    };
    std::string bytes;
    if (struct stat status{}; ::fstat(file.number(), &status) == 0 && S_ISREG(status.st_mode)) {
      check_size(status.st_size);
      bytes.reserve(status.st_size);
    }
    std::array<char, 1 << 16> buffer{};
    while (const ssize_t count = ::read(file.number(), buffer.data(), buffer.size())) {
      if (count < 0 && errno == EINTR) {
        continue;
      }
      check_size(bytes.size() + checked_call(count));
      bytes.append(buffer.data(), count);
    }
    return bytes;
  } catch (const std::system_error& error) {
    throw FileError(name_for_reading(path), "cannot read: " + error.code().message());
  }
}

LineRead read_line(std::istream& in, std::string& line, std::size_t longest) {
  line.clear();
  std::array<char, 256> piece{};
  while (true) {
    in.getline(piece.data(), piece.size());
    const bool took_newline = in.good();
    const bool goes_on = in.rdstate() == std::ios::failbit && in.gcount() > 0;
    line.append(piece.data(), in.gcount() - (took_newline ? 1 : 0));
    if (goes_on) {
      in.clear();
    }
    if (line.size() > longest) {
      if (took_newline) {
        in.unget();
      }
      return LineRead::too_long;
    }
    if (!goes_on) {
      return took_newline || !line.empty() ? LineRead::line : LineRead::end;
    }
  }
}

std::string read_text(const fs::path& path) {
  std::string text = normalise_text(read_bytes(path), name_for_reading(path));
  require_utf8(text, name_for_reading(path));
  return text;
}

}  // namespace rexam::spec

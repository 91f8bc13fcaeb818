// A file is written under another name in the same folder, flushed to the disk and then renamed,
// so a full disk or a kill leaves either the old file or the new one.
#include "rexam/spec/files.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/stat.h>
#include <unistd.h>

#include <array>
#include <atomic>
#include <cerrno>
#include <istream>
#include <system_error>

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

/// Passes on a system call's result, or throws its `errno`.
template <typename T>
T checked_call(T result) {
  if (result < 0) {
    throw std::system_error(errno, std::generic_category());
  }
  return result;
}

class Descriptor {
 public:
  explicit Descriptor(int number) : number_(checked_call(number)) {}
  Descriptor(const Descriptor&) = delete;
  Descriptor& operator=(const Descriptor&) = delete;
  ~Descriptor() { ::close(number_); }

  int number() const { return number_; }

 private:
  int number_;
};

std::string name_for_reading(const fs::path& path) {
  return path == "-" ? "standard input" : path.string();
}

void write_all(int descriptor, std::string_view content) {
  while (!content.empty()) {
    const ssize_t written = ::write(descriptor, content.data(), content.size());
    if (written >= 0 || errno != EINTR) {
      content.remove_prefix(checked_call(written));
    }
  }
}

/// `old` is the file that is being replaced, or null.
void replace_file(const fs::path& path, const struct stat* old, std::string_view content) {
  static std::atomic<unsigned> serial = 0;
  const fs::path draft = path.parent_path() / fmt::format(".rexam-{}-{}.tmp", ::getpid(), serial++);
  ::unlink(draft.c_str());  // A killed process with our number may have left one.
  const Descriptor file(::open(draft.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666));
  try {
    if (old != nullptr) {
      ::fchmod(file.number(), old->st_mode & 0777);  // Not every file system has permissions.
    }
    write_all(file.number(), content);
    checked_call(::fsync(file.number()));
    checked_call(::rename(draft.c_str(), path.c_str()));
  } catch (const std::system_error&) {
    ::unlink(draft.c_str());
    throw;
  }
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

void write_whole(const fs::path& path, std::string_view content) {
  try {
    struct stat old{};
    if (path == "-" || path == "/dev/stdout") {
      write_all(STDOUT_FILENO, content);
    } else if (::stat(path.c_str(), &old) != 0) {
      replace_file(path, nullptr, content);
    } else if (S_ISREG(old.st_mode)) {
      checked_call(::access(path.c_str(), W_OK));
      replace_file(fs::canonical(path), &old, content);  // A symbolic link stays a link.
    } else {
      const Descriptor device(::open(path.c_str(), O_WRONLY | O_CLOEXEC));
      write_all(device.number(), content);
    }
  } catch (const std::system_error& error) {
    throw FileError(path.string(), "cannot write: " + error.code().message());
  }
}

}  // namespace rexam::spec

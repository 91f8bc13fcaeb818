// A file is written under another name in the same folder, flushed to the disk and then renamed,
// so a full disk or a kill leaves either the old file or the new one.
#include <fcntl.h>
#include <fmt/format.h>
#include <sys/file.h>
#include <sys/stat.h>

#include <optional>

#include "descriptor.hpp"
#include "rexam/spec/entropy.hpp"
#include "rexam/spec/files.hpp"

namespace rexam::spec {
namespace {

namespace fs = std::filesystem;

/// Where the bytes for a path go.
struct Destination {
  enum class Kind { standard_output, device, file };

  Kind kind = Kind::file;
  /// For a symbolic link, the file that it names, so that it stays a link.
  fs::path path;
  /// Those of the file that is replaced.
  std::optional<mode_t> permissions;
};

Destination destination_of(const fs::path& path) {
  if (path == "-" || path == "/dev/stdout") {
    return {Destination::Kind::standard_output};
  }
  struct stat old{};
  const int found = ::stat(path.c_str(), &old);
  if (found != 0 && errno == ENOENT && path.has_filename()) {
    return fs::is_symlink(path) ? destination_of(path.parent_path() / fs::read_symlink(path))
                                : Destination{Destination::Kind::file, path};
  }
  checked_call(found);
  if (S_ISDIR(old.st_mode)) {
    throw std::system_error(EISDIR, std::generic_category());
  }
  checked_call(::access(path.c_str(), W_OK));
  if (!S_ISREG(old.st_mode)) {
    return {Destination::Kind::device, path};
  }
  return {Destination::Kind::file, fs::canonical(path), old.st_mode & 0777};
}

/// A new file beside its destination. It is gone at the end, unless it has taken that place.
class Draft {
 public:
  explicit Draft(const Destination& destination)
      : path_(unused_name(destination.path.parent_path())),
        file_(::open(path_.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666)) {
    if (destination.permissions) {
      ::fchmod(number(), *destination.permissions);  // Not every file system has permissions.
    }
  }
  ~Draft() { ::unlink(path_.c_str()); }

  int number() const { return file_.number(); }

  void become(const fs::path& path) const {
    checked_call(::fsync(number()));
    checked_call(::rename(path_.c_str(), path.c_str()));
  }

 private:
  /// Not by process number, which processes in two containers may share along with the folder.
  static fs::path unused_name(const fs::path& folder) {
    return folder / fmt::format(".rexam-{:08x}{:08x}.tmp", fresh_random(), fresh_random());
  }

  fs::path path_;
  Descriptor file_;
};

void write_all(int descriptor, std::string_view content) {
  while (!content.empty()) {
    const ssize_t written = ::write(descriptor, content.data(), content.size());
    if (written >= 0 || errno != EINTR) {
      content.remove_prefix(checked_call(written));
    }
  }
}

void write_produced(int descriptor, const std::function<void(const Sink&)>& produce) {
  constexpr std::size_t worth_a_write = std::size_t{64} << 10;
  std::string held;
  produce([&](std::string_view piece) {
    if (held.size() + piece.size() < worth_a_write) {
      held += piece;
      return;
    }
    write_all(descriptor, held);
    write_all(descriptor, piece);
    held.clear();
  });
  write_all(descriptor, held);
}

/// Does `work` on the path's destination, and names the path in any error of the system.
template <typename Work>
void at_destination(const fs::path& path, const Work& work) {
  try {
    work(destination_of(path));
  } catch (const std::system_error& error) {
    throw FileError(path.string(), "cannot write: " + error.code().message());
  }
}

}  // namespace

void write_in_pieces(const fs::path& path, const std::function<void(const Sink&)>& produce) {
  at_destination(path, [&](const Destination& destination) {
    if (destination.kind == Destination::Kind::standard_output) {
      write_produced(STDOUT_FILENO, produce);
    } else if (destination.kind == Destination::Kind::device) {
      const Descriptor device(::open(path.c_str(), O_WRONLY | O_CLOEXEC));
      write_produced(device.number(), produce);
    } else {
      const Draft draft(destination);
      write_produced(draft.number(), produce);
      draft.become(destination.path);
    }
  });
}

void write_whole(const fs::path& path, std::string_view content) {
  write_in_pieces(path, [&](const Sink& sink) { sink(content); });
}

void with_file_locked(const fs::path& path, const std::function<void()>& rewrite) {
  at_destination(path, [&](const Destination& destination) {
    if (destination.kind != Destination::Kind::file) {
      rewrite();
      return;
    }
    // The lock is the folder's, since the file may not exist yet and is replaced when written.
    const fs::path name = fs::absolute(destination.path).parent_path();
    const Descriptor folder(::open(name.c_str(), O_RDONLY | O_DIRECTORY | O_CLOEXEC));
    // Any other failure means that the file system has no locks, which must not stop a lone run.
    while (::flock(folder.number(), LOCK_EX) != 0 && errno == EINTR) {
    }
    rewrite();
  });
}

void require_writable(const fs::path& path) {
  at_destination(path, [](const Destination& destination) {
    if (destination.kind == Destination::Kind::file) {
      const Draft trial(destination);
    }
  });
}

void make_folder(const fs::path& path) {
  std::error_code error;
  if (fs::create_directories(path, error); error) {
    throw FileError(path.string(), "cannot make the folder: " + error.message());
  }
}

}  // namespace rexam::spec

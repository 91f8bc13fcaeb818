#include "cli/findings_file.hpp"

#include <sys/file.h>
#include <unistd.h>

#include <cerrno>
#include <sstream>
#include <system_error>
#include <unordered_set>

#include "rexam/spec/files.hpp"

namespace rexam::fuzz {

FindingsFile::FindingsFile(const std::filesystem::path& folder) : path_(folder / "findings.jsonl") {
  spec::make_folder(folder);
  spec::with_file_locked(path_, [this] {
    file_.reset(std::fopen(path_.c_str(), "a+e"));
    if (!file_) {
      fail();
    }
    std::setvbuf(file_.get(), nullptr, _IONBF, 0);  // So that a line is one write.
    const bool in_use = flock(fileno(file_.get()), LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK;
    if (!in_use && std::filesystem::is_regular_file(path_) && !std::filesystem::is_empty(path_)) {
      set_old_lines_aside();
    }
    flock(fileno(file_.get()), LOCK_SH | LOCK_NB);
  });
}

void FindingsFile::set_old_lines_aside() {
  const std::filesystem::path aside = path_.string() + '~';
  const std::string earlier = std::filesystem::exists(aside) ? spec::read_bytes(aside) : "";
  std::istringstream lines(earlier + '\n' + spec::read_bytes(path_));
  spec::write_in_pieces(aside, [&](const Sink& sink) {
    std::unordered_set<std::string> seen{""};
    for (std::string line; std::getline(lines, line);) {
      if (seen.insert(line).second) {
        sink(line + '\n');
      }
    }
  });
  if (ftruncate(fileno(file_.get()), 0) != 0) {
    fail();
  }
}

void FindingsFile::add(const std::string& line) {
  const std::string whole = line + '\n';
  if (std::fwrite(whole.data(), whole.size(), 1, file_.get()) != 1) {
    fail();
  }
}

void FindingsFile::fail() const {
  throw spec::FileError(path_.string(), "cannot write: " + std::generic_category().message(errno));
}

}  // namespace rexam::fuzz

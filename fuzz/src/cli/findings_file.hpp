// findings.jsonl, which holds the findings of the latest campaign, or of several that ran at once.
//
// Each campaign keeps a shared lock on the file and adds whole lines at its end. One that finds no
// such lock starts the file afresh, once it has moved the old lines to findings.jsonl~.
#pragma once

#include <cstdio>
#include <filesystem>
#include <memory>
#include <string>

namespace rexam::fuzz {

class FindingsFile {
 public:
  /// Makes the folder. This and `add` throw `spec::FileError`.
  explicit FindingsFile(const std::filesystem::path& folder);

  /// The line is in the file when this returns, so a killed run loses nothing.
  void add(const std::string& line);

  const std::filesystem::path& path() const { return path_; }

 private:
  void set_old_lines_aside();
  [[noreturn]] void fail() const;

  struct Closer {
    void operator()(std::FILE* file) const { std::fclose(file); }
  };

  std::filesystem::path path_;
  std::unique_ptr<std::FILE, Closer> file_;
};

}  // namespace rexam::fuzz

// Gathers the patterns of files and folders, each file by the reader for its kind.
#pragma once

#include <optional>
#include <set>
#include <string>
#include <vector>

#include "cli/list_shape.hpp"
#include "cli/sources/keys.hpp"

namespace rexam::cli {

enum class Slashes { kept, unwrapped };

struct HarvestOptions {
  /// Of the files that are named. Those in a folder are known by their names.
  std::optional<FileFormat> format;
  std::vector<std::string> keys;
  /// For a list's lines and a key's strings.
  Slashes slashes = Slashes::kept;
  std::vector<std::string> excluded;
  /// Files that the run itself writes, to pass over in a folder.
  std::vector<std::string> outputs;
};

class Harvest {
 public:
  explicit Harvest(HarvestOptions options) : options_(std::move(options)) {}

  /// A file, a folder, or "-". A file that cannot be read adds to `errors`, and stops nothing.
  void add_path(const std::string& path);
  /// The same for a file's content. Throws `spec::FileError`.
  void add_file(const std::string& name, std::string bytes);
  /// One that was given on the command line.
  void add_pattern(const std::string& pattern);

  /// By file, and within a file by place.
  const std::vector<ListedPattern>& patterns() const { return patterns_; }
  const std::vector<std::string>& errors() const { return errors_; }
  /// The files that were read to their end, and the folders that were searched, as `tidy_path`s.
  const std::set<std::string>& files() const { return files_; }
  const std::vector<std::string>& folders() const { return folders_; }

  /// Sentences on the keys that found nothing, and on the options that might find more.
  std::vector<std::string> notes() const;
  /// For a run that has no pattern: what was read, and what to try.
  std::string why_empty() const;

 private:
  enum class Origin { named, in_folder };

  void add_once(const std::string& path, Origin origin);
  void read(const std::shared_ptr<const SourceFile>& file, const FileKind& kind);
  std::vector<ListedPattern> search(const std::shared_ptr<const SourceFile>& file,
                                    FileFormat format);
  bool may_hold_patterns(std::string_view text, FileFormat format) const;

  HarvestOptions options_;
  std::vector<ListedPattern> patterns_;
  std::vector<std::string> errors_;
  std::set<std::string> files_;
  std::vector<std::string> folders_;
  std::set<std::string> real_paths_;
  std::string_view last_kind_;
  LikelyKeys likely_keys_;
};

}  // namespace rexam::cli

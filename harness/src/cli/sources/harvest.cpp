#include "cli/sources/harvest.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <filesystem>

#include "cli/baseline_files.hpp"
#include "cli/pattern_list.hpp"
#include "cli/sources/folders.hpp"
#include "cli/sources/schema.hpp"
#include "cli/sources/terraform.hpp"
#include "rexam/spec/files.hpp"
#include "rexam/utf8.hpp"

namespace rexam::cli {
namespace {

Document read_document(const std::shared_ptr<const SourceFile>& file, FileFormat format) {
  return format == FileFormat::json   ? read_json(file, {0, file->text().size()})
         : format == FileFormat::yaml ? read_yaml(file)
                                      : read_toml(file);
}

/// Of two at one place, that of a call or a schema stays, and not that of a key.
void sort_by_place(std::vector<ListedPattern>& patterns) {
  const auto start_of = [](const ListedPattern& entry) { return entry.literal.whole.begin; };
  std::ranges::sort(patterns, {}, [&](const ListedPattern& entry) {
    return std::pair(start_of(entry), std::string_view(entry.key));
  });
  patterns.erase(std::ranges::unique(patterns, {}, start_of).begin(), patterns.end());
}

}  // namespace

void Harvest::add_path(const std::string& path) {
  std::error_code ignored;
  if (path == "-" || !std::filesystem::is_directory(path, ignored)) {
    if (options_.excluded.empty() || !is_excluded(path, options_.excluded)) {
      add_once(path, Origin::named);
    }
    return;
  }
  try {
    for (const std::string& file : documents_below(path, options_.excluded)) {
      if (std::ranges::none_of(options_.outputs, [&](const std::string& output) {
            return is_same_file(output, file);
          })) {
        add_once(file, Origin::in_folder);
      }
    }
    folders_.push_back(tidy_path(path));
  } catch (const spec::FileError& error) {
    errors_.emplace_back(error.what());
  }
}

void Harvest::add_once(const std::string& path, Origin origin) {
  std::error_code unresolved;
  const std::string real = std::filesystem::canonical(path, unresolved);
  if (!real_paths_.insert(unresolved ? path : real).second) {
    return;
  }
  bool matters = true;
  try {
    std::string bytes = spec::read_bytes(path);
    if (origin == Origin::named) {
      add_file(path == "-" ? "<stdin>" : path, std::move(bytes));
      return;
    }
    const FileKind kind = kind_by_name(path).value();
    std::string text = spec::normalise_text(std::move(bytes), path);
    matters = may_hold_patterns(text, kind.format);
    read(std::make_shared<const SourceFile>(path, std::move(text)), kind);
  } catch (const spec::FileError& error) {
    if (matters) {
      errors_.emplace_back(error.what()) +=
          origin == Origin::in_folder ? "\n  --exclude GLOB passes over a file." : "";
    }
  }
}

/// A folder often has files that do not parse, such as templates. That is no error if the file
/// lacks every word by which a pattern could be found.
bool Harvest::may_hold_patterns(std::string_view text, FileFormat format) const {
  const auto has = [&](std::string_view word) { return text.find(word) != std::string_view::npos; };
  return std::ranges::any_of(options_.keys, has) ||
         (format == FileFormat::terraform ? has("regex") || has("replace")
                                          : format != FileFormat::toml && has("pattern"));
}

void Harvest::add_file(const std::string& name, std::string bytes) {
  const auto file =
      std::make_shared<const SourceFile>(name, spec::normalise_text(std::move(bytes), name));
  if (options_.format) {
    read(file, kind_of_format(*options_.format));
    return;
  }
  const FileKind kind = kind_of_file(name, file->text());
  try {
    read(file, kind);
  } catch (const spec::FileError& error) {
    if (kind.is_list() || kind.format == FileFormat::other || kind_by_name(name)) {
      throw;
    }
    throw spec::FileError(name, fmt::format("seems to be {}, but cannot be read as that ({}); "
                                            "--format says what it is",
                                            kind.name, error.what()));
  }
}

void Harvest::add_pattern(const std::string& pattern) {
  const auto file = std::make_shared<const SourceFile>("<pattern>", pattern);
  patterns_.push_back(pattern_of(file, bare_literal(pattern, {0, pattern.size()})));
  if (options_.slashes == Slashes::unwrapped) {
    unwrap_slashes(patterns_.back());
  }
}

void Harvest::read(const std::shared_ptr<const SourceFile>& file, const FileKind& kind) {
  if (kind.format == FileFormat::other) {
    throw spec::FileError(
        file->name(),
        fmt::format("seems to be {}. rexam reads Terraform, JSON, YAML and TOML, and lists. Copy "
                    R"(the patterns into a list, one on each line or as {{"pattern": "a+"}} on )"
                    "each line; --format lines takes the lines as they are",
                    kind.name));
  }
  const std::size_t first = patterns_.size();
  if (kind.is_list()) {
    for_each_line(file,
                  kind.format == FileFormat::lines ? ListFormat::lines : ListFormat::json_lines,
                  [&](const ListedPattern& entry) { patterns_.push_back(entry); });
  } else {
    std::ranges::move(search(file, kind.format), std::back_inserter(patterns_));
  }
  for (ListedPattern& entry : std::span(patterns_).subspan(first)) {
    if (options_.slashes == Slashes::unwrapped && (kind.is_list() || !entry.key.empty())) {
      unwrap_slashes(entry);
    }
  }
  files_.insert(tidy_path(file->name()));
  last_kind_ = kind.is_list() ? "" : kind.name;
}

std::vector<ListedPattern> Harvest::search(const std::shared_ptr<const SourceFile>& file,
                                           FileFormat format) {
  const spec::SizeLimit limit = spec::size_limit(&spec::ProgramLimits::document_size);
  if (file->text().size() > limit.bytes) {
    throw spec::FileError(file->name(), limit.exceeded());
  }
  spec::require_utf8(file->text(), file->name());
  const bool is_terraform = format == FileFormat::terraform;
  std::vector<ListedPattern> found;
  const Document document =
      is_terraform ? read_terraform(file, found) : read_document(file, format);
  const bool may_be_schema = format == FileFormat::json || format == FileFormat::yaml;
  if (may_be_schema) {
    found = schema_patterns(document);
  }
  for (ListedPattern& entry : keyed_patterns(document, options_.keys)) {
    entry.dialect = is_terraform ? terraform_dialect : "";
    found.push_back(std::move(entry));
  }
  sort_by_place(found);
  if (!may_be_schema || std::ranges::none_of(document.roots(), [](const Node* root) {
        return is_schema_or_api(*root);
      })) {
    likely_keys_.add(document, found);
  }
  return found;
}

std::vector<std::string> Harvest::notes() const {
  std::vector<std::string> notes;
  for (const std::string& key : options_.keys) {
    if (errors_.empty() && std::ranges::count(patterns_, key, &ListedPattern::key) == 0) {
      notes.push_back(fmt::format("--key {} adds no pattern", utf8::visible(key)));
    }
  }
  const auto has_slashes = [](const ListedPattern& entry) {
    return entry.dialect.empty() && entry.start == 0 && entry.pattern.starts_with('/') &&
           looks_like_literal(entry.pattern);
  };
  if (std::ranges::any_of(patterns_, has_slashes)) {
    notes.emplace_back("--literals reads /pattern/flags as a pattern and its flags");
  }
  const std::string likely = likely_keys_.text();
  if (!likely.empty() && (options_.keys.empty() || !notes.empty())) {
    notes.push_back("these keys may hold patterns, and were not read: " + likely);
  }
  return notes;
}

std::string Harvest::why_empty() const {
  const bool is_one_file = files_.size() == 1 && folders_.empty();
  if (is_one_file && last_kind_.empty()) {
    return utf8::visible(*files_.begin()) + ": holds no patterns";
  }
  std::string found = fmt::format("no pattern was found in the {} file{} read", files_.size(),
                                  files_.size() == 1 ? "" : "s");
  if (!patterns_.empty()) {
    found = "every pattern was skipped, so nothing was checked";
  } else if (is_one_file) {
    found = fmt::format("{}: seems to be {}, and no pattern was found in it",
                        utf8::visible(*files_.begin()), last_kind_);
  }
  return found +
         "\n  rexam looks in Terraform's calls, in a schema's keywords, and under each --key NAME."
         "\n  A list is read only if you name its file, with --format lines if it looks like "
         "another kind.\n  --allow-empty lets such a run pass.";
}

}  // namespace rexam::cli

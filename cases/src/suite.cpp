// From a path to the cases that apply to one dialect.
//
// Another project's test holds its home dialect's answer. It applies to a different dialect when
// the reference answers alike in both, which is decided without a look at the expected answer: a
// wrong expectation fails in every dialect, and is never skipped.
#include <fmt/format.h>

#include <algorithm>
#include <system_error>
#include <unordered_map>

#include "case_lines.hpp"
#include "case_reader.hpp"
#include "foreign/foreign.hpp"
#include "foreign/scanning.hpp"
#include "rexam/cases/verdict.hpp"
#include "rexam/releases.hpp"
#include "rexam/spec/files.hpp"
#include "unicode_age.hpp"

namespace rexam::cases {
namespace {

namespace fs = std::filesystem;

constexpr std::string_view formats_read =
    "rexam reads its own TOML and JSON Lines, the Rust regex crate's TOML, AT&T testregex data and "
    "pcre2test's output";

/// Those before `pcre2_input` hold cases.
enum class SuiteFormat { toml, json_lines, att, pcre2_output, pcre2_input, empty, unknown };

bool opens_toml_suite(std::string_view line) {
  const std::string_view key = trimmed(line.substr(0, line.find('=')));
  return line.starts_with("[[") || key == "format" || key == "case" || key == "test";
}

/// The name decides only for a file that is too broken or too bare to be known by its content.
SuiteFormat format_of(const Lines& lines, const fs::path& path) {
  const auto first = std::ranges::find_if(lines, [](std::string_view line) {
    return !trimmed(line).empty() && !trimmed(line).starts_with('#');
  });
  if (first == lines.end()) {
    return SuiteFormat::empty;
  }
  if (opens_toml_suite(trimmed(*first))) {
    return SuiteFormat::toml;
  }
  if (trimmed(*first).starts_with("{\"") || path.extension() == ".jsonl") {
    return SuiteFormat::json_lines;
  }
  if (looks_like_att(lines)) {
    return SuiteFormat::att;
  }
  if (looks_like_pcre2(lines) &&
      (has_pcre2_results(lines) || path.filename().string().starts_with("testoutput"))) {
    return SuiteFormat::pcre2_output;
  }
  if (path.extension() == ".toml" || path.extension() == ".dat") {
    return path.extension() == ".toml" ? SuiteFormat::toml : SuiteFormat::att;
  }
  return looks_like_pcre2(lines) ? SuiteFormat::pcre2_input : SuiteFormat::unknown;
}

/// Our tables are `[[case]]`, and the Rust crate's `[[test]]`.
std::string_view first_list(const Lines& lines) {
  const auto first = std::ranges::find_if(
      lines, [](std::string_view line) { return trimmed(line).starts_with("[["); });
  return first != lines.end() && trimmed(*first).starts_with("[[test]]") ? "test" : "case";
}

/// In order of path, without hidden files and editors' backups.
std::vector<fs::path> files_below(const fs::path& folder) {
  std::vector<fs::path> files;
  try {
    for (fs::recursive_directory_iterator entry(folder), end; entry != end; ++entry) {
      const std::string name = entry->path().filename().string();
      if (name.starts_with('.') || name.ends_with('~')) {
        entry.disable_recursion_pending();
      } else if (entry->is_regular_file()) {
        files.push_back(entry->path());
      }
    }
  } catch (const fs::filesystem_error& error) {
    throw spec::FileError(folder.string(), "cannot list the folder: " + error.code().message());
  }
  std::ranges::sort(files);
  return files;
}

/// Why a test's answer does not carry over from its home to `dialect`; empty if it does.
std::string reason_against(const ForeignTest& foreign, const Dialect& dialect) {
  if (!foreign.skipped.empty() || foreign.home->name == dialect.name) {
    return foreign.skipped;
  }
  if (foreign.home->matching.reads_bytes() && !dialect.matching.reads_bytes()) {
    return std::string(matches_bytes);
  }
  Case at_home = foreign.test;
  at_home.expected = ask_reference(*foreign.home, at_home.query, at_home.subject);
  switch (judge(at_home, ask_reference(dialect, at_home.query, at_home.subject))) {
    case Outcome::same:
      return "";
    case Outcome::unsupported:
    case Outcome::limit:
      return fmt::format("the reference cannot tell if {}'s answer holds", foreign.home->name);
    default:
      return fmt::format("{} differs from {} here", dialect.name, foreign.home->name);
  }
}

/// Whether the case is for another release of `dialect`, and no change between the two undoes it.
bool holds_across_releases(const Case& c, const Dialect& dialect) {
  const Dialect* own = find_dialect(c.dialect);
  return own != nullptr && bare_name(*own) == bare_name(dialect) &&
         (own->release == dialect.release || reason_against({c, own}, dialect).empty() ||
          judge(c, ask_reference(dialect, c.query, c.subject)) == Outcome::same);
}

/// The id numbered as a repeat within one suite is: for "a" or "a+2", the first free of "a+2",
/// "a+3" and so on.
std::string next_free_id(std::string_view id,
                         const std::unordered_map<std::string, std::size_t>& used) {
  const std::size_t plus = id.find_last_not_of("0123456789");
  const std::string_view stem =
      id.substr(0, plus < id.size() && id[plus] == '+' ? plus : id.size());
  for (std::size_t number = 2;; ++number) {
    if (std::string next = fmt::format("{}+{}", stem, number); !used.contains(next)) {
      return next;
    }
  }
}

class SuiteBuilder {
 public:
  explicit SuiteBuilder(const Dialect& dialect) : dialect_(dialect) {}

  /// Adds the file's cases, if it is in a format that has any.
  SuiteFormat add_file(std::string bytes, const fs::path& path) {
    const std::string file = path.string();
    const std::string text = spec::normalise_text(std::move(bytes), file);
    const Lines lines = split_at(text, '\n');
    const SuiteFormat format = format_of(lines, path);
    if (format == SuiteFormat::toml) {
      spec::require_utf8(text, file);
      add_toml(text, file, first_list(lines));
    } else if (format == SuiteFormat::json_lines) {
      spec::require_utf8(text, file);
      read_case_lines(lines, file, [this](Case c) {
        number_if_repeated(c);
        add_own(std::move(c));
      });
    } else if (format == SuiteFormat::att) {
      add_foreign(read_att(lines, file, dialect_));
    } else if (format == SuiteFormat::pcre2_output) {
      add_foreign(read_pcre2(lines, file));
    }
    return format;
  }

  Suite finish() && { return std::move(suite_); }

 private:
  void add_toml(std::string_view text, std::string_view file, std::string_view list) {
    std::size_t unnamed = 0;
    spec::TomlValue::parse_in_parts(text, file, list, [&](const spec::TomlValue& root) {
      if (root.find("test") != nullptr && root.find("case") == nullptr) {
        add_foreign(read_rust(root, file, unnamed));
        return;
      }
      for (Case& c : reader_.read(root, file)) {
        number_if_repeated(c);  // The reader refuses that of TOML, but another format may have it.
        add_own(std::move(c));
      }
    });
  }

  void add_own(Case c) {
    if (!c.dialect.empty() && c.dialect != dialect_.name && !holds_across_releases(c, dialect_)) {
      ++suite_.skipped["written for the dialect " + c.dialect];
    } else {
      narrow_detail(c);
      suite_.cases.push_back(std::move(c));
    }
  }

  void number_if_repeated(Case& c) {
    if (const std::size_t uses = ++id_uses_[c.id]; uses > 1) {
      c.id += fmt::format("+{}", uses);
    }
  }

  void add_foreign(std::vector<ForeignTest> tests) {
    const NewerCharacters newer(dialect_);
    for (ForeignTest& foreign : tests) {
      Case& c = foreign.test;
      // Suites repeat inputs. They are numbered first, so that ids are alike in every dialect.
      number_if_repeated(c);
      if (const std::string reason = reason_against(foreign, dialect_); !reason.empty()) {
        ++suite_.skipped[reason];
      } else if (newer.occur_in(c.subject)) {
        ++suite_.skipped["has a character newer than the engine's Unicode"];
      } else if (c.detail == Detail::texts && detail_of(dialect_) == Detail::span_only) {
        ++suite_.skipped["does not say where the match is"];
      } else {
        narrow_detail(c);
        suite_.cases.push_back(std::move(c));
      }
    }
  }

  void narrow_detail(Case& c) const {
    if (detail_of(dialect_) == Detail::span_only) {
      c.detail = Detail::span_only;
    }
  }

  const Dialect& dialect_;
  CaseReader reader_{dialect_};
  std::unordered_map<std::string, std::size_t> id_uses_;
  Suite suite_;
};

}  // namespace

Suite parse_suite(std::string bytes, const fs::path& name, const Dialect& dialect) {
  SuiteBuilder builder(dialect);
  const SuiteFormat format = builder.add_file(std::move(bytes), name);
  if (format == SuiteFormat::pcre2_input) {
    throw spec::FileError(name.string(),
                          "this looks like pcre2test's input, which holds no answers; give the "
                          "testoutput file instead");
  }
  if (format == SuiteFormat::unknown) {
    throw spec::FileError(name.string(), fmt::format("not a case file: {}", formats_read));
  }
  return std::move(builder).finish();
}

Suite load_suite(const fs::path& path, const Dialect& dialect) {
  const spec::SizeLimit limit = spec::size_limit(&spec::ProgramLimits::case_file_size);
  std::error_code ignored;  // Reading the path as a file reports it.
  if (!fs::is_directory(path, ignored)) {
    return parse_suite(spec::read_bytes(path, limit), path, dialect);
  }
  SuiteBuilder builder(dialect);
  bool any = false;
  for (const fs::path& file : files_below(path)) {
    any = builder.add_file(spec::read_bytes(file, limit), file) < SuiteFormat::pcre2_input || any;
  }
  if (!any) {
    throw spec::FileError(path.string(), fmt::format("holds no case file: {}", formats_read));
  }
  return std::move(builder).finish();
}

Suite load_suites(std::span<const fs::path> paths, const Dialect& dialect) {
  if (paths.size() == 1) {
    return load_suite(paths.front(), dialect);
  }
  Suite all;
  std::unordered_map<std::string, std::size_t> index_of;
  for (const fs::path& path : paths) {
    Suite suite = load_suite(path, dialect);
    for (Case& c : suite.cases) {
      if (const auto first = index_of.find(c.id); first != index_of.end()) {
        const Case& other = all.cases[first->second];
        if (other.query != c.query || other.subject != c.subject) {
          throw spec::FileError(path.string(),
                                fmt::format("the id {} is used twice, for different inputs", c.id));
        }
        c.id = next_free_id(c.id, index_of);
      }
      index_of.emplace(c.id, all.cases.size());
      all.cases.push_back(std::move(c));
    }
    for (const auto& [reason, count] : suite.skipped) {
      all.skipped[reason] += count;
    }
  }
  return all;
}

}  // namespace rexam::cases

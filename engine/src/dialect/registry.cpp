// The built-in dialects, which are the files of engine/dialects, and those that users bring.

#include <algorithm>
#include <array>
#include <cctype>
#include <cerrno>
#include <cstdio>
#include <mutex>
#include <system_error>

#include "dialect/reader.hpp"
#include "fail.hpp"
#include "rexam/dialect_file.hpp"
#include "rexam/releases.hpp"
#include "rexam/suggestion.hpp"
#include "rexam/utf8.hpp"

namespace rexam {
namespace dialect_files {

/// Each file's name and text, in order of name. The build defines it.
std::span<const std::pair<std::string_view, std::string_view>> embedded();

namespace {

using Given = std::optional<std::string_view>;

/// It has only what all dialects share, and is a base but not a dialect of its own.
constexpr std::string_view root_name = "plain";

/// Programs count on these places in `dialects()`. Any other dialect follows, by its name.
constexpr std::array<std::string_view, 17> first_dialects = {
    "terraform",       "tremor",   "renamer", "dlang", "awk",   "awk-interval", "awk-posix",
    "awk-traditional", "union",    "re2",     "pcre2", "boost", "go",           "rust",
    "phobos",          "tregexpr", "gawk"};

std::string_view stem_of(std::string_view path) {
  const std::string_view file = path.substr(path.rfind('/') + 1);
  return file.substr(0, file.size() - (file.ends_with(".toml") && file.size() > 5 ? 5 : 0));
}

bool is_word(std::string_view given, std::string_view lowercase) {
  return std::ranges::equal(given, lowercase,
                            [](unsigned char a, char b) { return std::tolower(a) == b; });
}

const Dialect* find_release(std::span<const Dialect> releases, std::string_view wanted) {
  const bool is_latest = is_word(wanted, "latest");
  const std::string bound = is_release(wanted) ? release_in(wanted) : "";
  const Dialect* found = nullptr;
  for (const Dialect& listed : releases) {
    found = is_latest || std::is_lteq(compare_releases(listed.release, bound)) ? &listed : found;
  }
  return found;
}

// Reads each file when its dialect is first asked for, as most programs need one or two.
class Registry {
 public:
  Registry() : names_(first_dialects.begin(), first_dialects.end()) {
    for (const auto& [file, text] : embedded()) {
      if (stem_of(file) != root_name && std::ranges::find(names_, stem_of(file)) == names_.end()) {
        names_.push_back(stem_of(file));
      }
    }
    std::sort(names_.begin() + first_dialects.size(), names_.end());
    names_.push_back(root_name);
    dialects_.resize(names_.size());
    entries_ = std::vector<Entry>(names_.size());
  }

  std::span<const Dialect> all() {
    for (std::size_t i = 0; i + 1 < names_.size(); ++i) {
      read_once(i);
    }
    return std::span(dialects_).first(names_.size() - 1);
  }

  const Dialect& root() { return dialects_[read_once(names_.size() - 1)]; }

  const Dialect* find(std::string_view name) {
    const std::optional<std::size_t> index = index_of(name);
    return index ? &dialects_[read_once(*index)] : nullptr;
  }

  std::span<const Dialect> releases(std::string_view name) {
    const std::optional<std::size_t> index = index_of(name);
    return index ? entries_[read_once(*index)].releases : std::span<const Dialect>();
  }

 private:
  struct Entry {
    std::once_flag once;
    std::vector<Dialect> releases;
  };

  std::optional<std::size_t> index_of(std::string_view name) const {
    for (std::size_t i = 0; i + 1 < names_.size(); ++i) {
      if (is_word(name, names_[i])) {
        return i;
      }
    }
    return std::nullopt;
  }

  Dialect base_named(Given name) {
    if (!name || name == root_name) {
      return name ? root() : Dialect();
    }
    const Dialect* base = find_dialect(*name);
    return base != nullptr ? *base
                           : throw std::invalid_argument(unknown_choice("dialect", *name, {}));
  }

  std::size_t read_once(std::size_t index) {
    std::call_once(entries_[index].once, [&] {
      const std::string_view name = names_[index];
      const auto file =
          std::ranges::find(embedded(), name, [](auto& f) { return stem_of(f.first); });
      Family family =
          read(file->second, {file->first, [this](Given base) { return base_named(base); },
                              [name](Given) { return std::string(name); }});
      family.bare.file = {};
      for (Dialect& release : family.releases) {
        release.file = {};
      }
      dialects_[index] = std::move(family.bare);
      entries_[index].releases = std::move(family.releases);
    });
    return index;
  }

  // The root comes last in each.
  std::vector<std::string_view> names_;
  std::vector<Dialect> dialects_;
  std::vector<Entry> entries_;
};

Registry& registry() {
  static Registry made;
  return made;
}

std::string no_such_release(const Dialect& dialect, std::string_view wanted) {
  const std::string name(dialect.name);
  if (releases_of(dialect).empty()) {
    return name + " has no releases; leave out '@" + utf8::visible(wanted) + "'";
  }
  std::string text = is_release(wanted)
                         ? name + "@" + std::string(wanted) + " is older than any that rexam knows"
                         : "'" + utf8::visible(wanted) + "' is not a release of " + name;
  text += "\n  the releases are: ";
  for (const Dialect& listed : releases_of(dialect)) {
    text.append(listed.release).append(", ");
  }
  return text + "latest";
}

const Dialect& builtin_named(std::string_view name) {
  if (const Dialect* dialect = find_dialect(name)) {
    return *dialect;
  }
  const std::string_view bare = name.substr(0, name.find('@'));
  if (const Dialect* dialect = find_dialect(bare)) {
    throw std::invalid_argument(no_such_release(*dialect, name.substr(bare.size() + 1)));
  }
  std::vector<std::string_view> names;
  std::ranges::transform(dialects(), std::back_inserter(names), &Dialect::name);
  throw std::invalid_argument(unknown_choice("dialect", bare, names));
}

Dialect users_base(Given base) {
  if (!base) {
    throw std::invalid_argument("`base` must name the built-in dialect to start from");
  }
  return base == root_name ? registry().root() : builtin_named(*base);
}

// Cases and results know a dialect by its name, so a user's never has that of a built-in one.
std::string users_name(Given name, std::string_view file) {
  if (name && (name->empty() || utf8::visible(*name) != *name || find_dialect(*name) != nullptr)) {
    throw std::invalid_argument("`name` must be visible text, and not a built-in dialect's");
  }
  const std::string stem = utf8::visible(name.value_or(stem_of(file)));
  return find_dialect(stem) != nullptr || stem.empty() ? stem + ".toml" : stem;
}

std::string text_of_file(const std::string& path) {
  constexpr std::size_t largest = std::size_t{1} << 20;
  struct Closer {
    void operator()(std::FILE* file) const { std::fclose(file); }
  };
  const std::unique_ptr<std::FILE, Closer> file(std::fopen(path.c_str(), "rb"));
  std::string text(largest + 1, '\0');
  text.resize(file ? std::fread(text.data(), 1, text.size(), file.get()) : 0);
  if (!file || std::ferror(file.get()) != 0) {
    throw std::invalid_argument(utf8::visible(path) +
                                ": cannot read: " + std::generic_category().message(errno));
  }
  if (text.size() > largest) {
    throw std::invalid_argument(utf8::visible(path) + ": a dialect file has at most 1 MiB");
  }
  return text;
}

}  // namespace
}  // namespace dialect_files

std::span<const Dialect> dialects() {
  return dialect_files::registry().all();
}

std::span<const Dialect> releases_of(const Dialect& dialect) {
  return dialect.file.empty() ? dialect_files::registry().releases(bare_name(dialect))
                              : std::span<const Dialect>();
}

const Dialect* find_dialect(std::string_view name) {
  using namespace dialect_files;
  const std::size_t at = name.find('@');
  const Dialect* dialect = registry().find(name.substr(0, at));
  return dialect == nullptr || at == std::string_view::npos
             ? dialect
             : find_release(releases_of(*dialect), name.substr(at + 1));
}

const Dialect& default_dialect() {
  static const Dialect& dialect = *find_dialect("union");
  return dialect;
}

Result<Dialect> read_dialect(std::string_view text, std::string_view file) {
  using namespace dialect_files;
  return caught([&] {
    return read(text, {file, users_base, [file](Given name) { return users_name(name, file); }})
        .bare;
  });
}

bool names_a_file(std::string_view name_or_path) {
  return name_or_path.ends_with(".toml") || name_or_path.find('/') != std::string_view::npos;
}

Result<Dialect> load_dialect(std::string_view name_or_path) {
  using namespace dialect_files;
  try {
    return names_a_file(name_or_path)
               ? read_dialect(text_of_file(std::string(name_or_path)), name_or_path)
               : builtin_named(name_or_path);
  } catch (const std::invalid_argument& error) {
    return Error{ErrorKind::syntax, error.what(), {}, ErrorSource::dialect, ErrorCode::bad_dialect};
  }
}

}  // namespace rexam

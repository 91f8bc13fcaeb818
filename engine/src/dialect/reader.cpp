// From TOML to a dialect. Each fault is reported with its line and column.

#include "dialect/reader.hpp"

// toml++ is compiled in under a name of its own, so that the engine needs nothing at run time and
// cannot clash with another copy in the same program.
#define TOML_ENABLE_FORMATTERS 0
#define TOML_MAX_NESTED_VALUES 8
#define toml rexam_toml  // NOLINT(readability-identifier-naming)
#include <toml++/toml.h>
#undef toml

#include <map>

#include "dialect/variations.hpp"
#include "fail.hpp"
#include "rexam/releases.hpp"
#include "rexam/suggestion.hpp"
#include "rexam/utf8.hpp"
#include "schema/rows.hpp"

namespace rexam::dialect_files {
namespace {

namespace toml = rexam_toml;

constexpr std::int64_t newest_format = 1;

struct Assignment {
  std::string name;
  std::string value;
  toml::source_position place;
};

struct Texts {
  std::string name, summary, base, file, release;
  std::shared_ptr<const detail::Variations> variations;
};

void own_texts(Dialect& dialect, Texts texts) {
  if (!texts.variations && dialect.variations != nullptr) {
    texts.variations = {dialect.storage.value_or(nullptr), dialect.variations};
  }
  const auto kept = std::make_shared<const Texts>(std::move(texts));
  dialect.name = kept->name;
  dialect.summary = kept->summary;
  dialect.base = kept->base;
  dialect.file = kept->file;
  dialect.release = kept->release;
  dialect.variations = kept->variations.get();
  dialect.storage = kept;
}

class FileReader {
 public:
  FileReader(std::string_view text, const Setting& setting) : text_(text), setting_(setting) {}

  Family read() {
    parse();
    check_format();
    check_keys();
    const Dialect base = with_text("base", setting_.base);
    Family family{derived_from(base)};
    read_releases(family, follows_base() ? releases_of(base) : std::span<const Dialect>());
    return family;
  }

 private:
  void check_keys() const {
    constexpr auto keys = std::to_array<std::string_view>(
        {"format", "name", "base", "base_flags", "base_settings", "base_releases", "summary",
         "origin", "release", "traits", "with_flag", "with_setting", "defined", "releases"});
    for (const auto& [key, node] : root_) {
      if (std::ranges::find(keys, key.str()) == keys.end()) {
        fail(key.source().begin, unknown_choice("key", key.str(), keys) +
                                     (node.is_table() ? "\n  traits go below [traits]" : ""));
      }
    }
  }

  bool follows_base() const {
    const toml::node* follows = root_.get("base_releases");
    if (follows != nullptr && (!follows->is_boolean() || !root_.contains("release"))) {
      fail(follows->source().begin,
           "`base_releases` must be true or false, and `release` name the one meant");
    }
    return follows != nullptr && **follows->as_boolean();
  }

  Dialect derived_from(const Dialect& base) const {
    Dialect dialect = read_head(base);
    assign(dialect, root_.get("traits"));
    read_variations(dialect);
    return dialect;
  }

  Dialect read_head(const Dialect& base) const {
    Dialect dialect = with_text("base_flags", [&](std::optional<std::string_view> flags) {
      Dialect varied = dialect_under(base, flags.value_or(""));
      if (flags && varied.variations == base.variations) {
        throw std::invalid_argument("these flags change no trait of the base");
      }
      return varied;
    });
    dialect = with_text("base_settings", [&](std::optional<std::string_view> settings) {
      if (settings && detail::settings_length(*settings, dialect) < settings->size()) {
        throw std::invalid_argument("these are not settings of the base, such as \"(*UCP)\"");
      }
      return dialect_under(dialect, "", settings.value_or(""));
    });
    own_texts(dialect, {with_text("name", setting_.name), with_text("summary", summary_from),
                        std::string(base.name), std::string(setting_.file)});
    dialect.origin = with_text("origin", [&](std::optional<std::string_view> word) {
      if (word && !schema::assign(dialect.origin, *word)) {
        throw std::invalid_argument(unknown_choice("origin", *word, names_of<Origin>));
      }
      return dialect.origin;
    });
    return dialect;
  }

  void assign(Dialect& dialect, const toml::node* traits) const {
    for (const Assignment& trait : assignments(traits)) {
      try {
        set_trait(dialect, trait.name, trait.value);
      } catch (const std::logic_error& error) {
        fail(trait.place, error.what());
      }
    }
  }

  std::vector<schema::Change> changes_in(const toml::node* traits, const Dialect& dialect) const {
    std::vector<schema::Change> changes;
    for (const Assignment& trait : assignments(traits)) {
      try {
        std::ranges::move(schema::changes_for(dialect, trait.name, trait.value),
                          std::back_inserter(changes));
      } catch (const std::logic_error& error) {
        fail(trait.place, error.what());
      }
    }
    return changes;
  }

  // A table for several letters comes before those for one.
  std::vector<detail::Variation> flag_variations(const toml::node& listed,
                                                 const Dialect& dialect) const {
    const char* const hint = "each flag needs a table of its own: [with_flag.u]";
    if (!listed.is_table()) {
      fail(listed.source().begin, hint);
    }
    std::vector<detail::Variation> all;
    for (const auto& [letters, traits] : *listed.as_table()) {
      if (traits::Letters checked; !traits.is_table() || !schema::assign(checked, letters.str())) {
        fail(letters.source().begin, hint);
      }
      all.insert(letters.length() > 1 ? all.begin() : all.end(),
                 {std::string(letters.str()), changes_in(&traits, dialect)});
    }
    return all;
  }

  auto setting_variations(const toml::node& listed, const Dialect& dialect) const {
    if (!listed.is_table()) {
      fail(listed.source().begin, "each setting needs a table of its own: [with_setting.UCP]");
    }
    decltype(detail::Variations::by_setting) all;
    for (const auto& [name, traits] : *listed.as_table()) {
      if (utf8::visible(name.str()) != name.str() ||
          std::ranges::any_of(name.str(), [](char c) { return c == ')' || (c & 0x80) != 0; })) {
        fail(name.source().begin, "a setting's name must be visible ASCII, with no )");
      }
      all.emplace(name.str(), changes_in(&traits, dialect));
    }
    return all;
  }

  // Each table takes the place of the base's.
  void read_variations(Dialect& dialect) const {
    const toml::node* by_flag = root_.get("with_flag");
    const toml::node* defined = root_.get("defined");
    const toml::node* by_setting = root_.get("with_setting");
    if (by_flag == nullptr && by_setting == nullptr && defined == nullptr) {
      return;
    }
    const auto made = std::make_shared<detail::Variations>(
        dialect.variations != nullptr ? *dialect.variations : detail::Variations());
    if (by_flag != nullptr) {
      made->by_flag = flag_variations(*by_flag, dialect);
    }
    if (by_setting != nullptr) {
      made->by_setting = setting_variations(*by_setting, dialect);
    }
    if (defined != nullptr) {
      made->defined = changes_in(defined, dialect);
    }
    own_texts(dialect, {std::string(dialect.name), std::string(dialect.summary),
                        std::string(dialect.base), std::string(dialect.file), "", made});
  }

  struct IsBefore {
    bool operator()(const std::string& a, const std::string& b) const {
      return std::is_lt(compare_releases(a, b));
    }
  };
  using Changes = std::map<std::string, const toml::node*, IsBefore>;

  Changes listed_changes(const std::string& meant) const {
    Changes changes;
    if (const toml::node* listed = root_.get("releases")) {
      if (!listed->is_table() || meant.empty()) {
        fail(listed->source().begin,
             "`releases` must hold a table for each release, and `release` name the one meant");
      }
      for (const auto& [release, traits] : *listed->as_table()) {
        if (!is_release(release.str()) || !traits.is_table() ||
            !changes.emplace(release.str(), &traits).second) {
          fail(release.source().begin, "each release needs a table of its own: [releases.\"1.2\"]");
        }
      }
    }
    if (!meant.empty()) {
      changes.emplace(meant, nullptr);
    }
    return changes;
  }

  // `[traits]` describes the first release, and each table of `[releases]` what a later one
  // changed. Each of `followed` is a release too, with the same differences from it.
  void read_releases(Family& family, std::span<const Dialect> followed) const {
    const std::string meant = with_text("release", [](std::optional<std::string_view> release) {
      if (release && !is_release(*release)) {
        throw std::invalid_argument("`release` must be a number such as \"1.2\", or a date");
      }
      return std::string(release.value_or(""));
    });
    const Dialect first = family.bare;
    Dialect changed = first;
    Changes all = listed_changes(meant);
    for (const Dialect& base : followed) {
      all.emplace(base.release, nullptr);
    }
    for (auto listed = all.begin(); listed != all.end(); ++listed) {
      const std::string& release = listed->first;
      const auto base = std::ranges::find(followed, release, &Dialect::release);
      changed = base != followed.end() ? derived_from(*base) : changed;
      for (auto one = base != followed.end() ? all.begin() : listed; one != std::next(listed);
           ++one) {
        assign(changed, one->second);
      }
      const auto named = [&](std::string name) {
        Dialect made = changed;
        own_texts(made, {std::move(name), std::string(first.summary), std::string(first.base),
                         std::string(first.file), release});
        return made;
      };
      family.releases.push_back(named(std::string(first.name) + "@" + release));
      if (std::is_eq(compare_releases(release, meant))) {
        family.bare = named(std::string(first.name));
      }
    }
  }

  static std::string summary_from(std::optional<std::string_view> text) {
    return utf8::visible(text.value_or(""));
  }

  [[noreturn]] void fail(toml::source_position place, const std::string& cause) const {
    std::size_t begin = 0;
    for (toml::source_index line = 1; line < place.line; ++line) {
      begin = std::min(text_.find('\n', begin), text_.size() - 1) + 1;
    }
    reject(ErrorCode::bad_dialect, {begin, std::min(text_.find('\n', begin), text_.size())},
           utf8::visible(setting_.file) + ":" + std::to_string(place.line) + ":" +
               std::to_string(place.column) + ": " + cause,
           ErrorSource::dialect);
  }

  void parse() {
    // toml++ recurses once for each part of a dotted key.
    constexpr int most_dots = 200;
    toml::source_position place{1, 1};
    int dots = 0;
    for (const char c : text_) {
      place.line += c == '\n' ? 1 : 0;
      dots = c == '\n' ? 0 : dots + (c == '.' ? 1 : 0);
      if (dots > most_dots) {
        fail(place, "this line has more than " + std::to_string(most_dots) + " dots");
      }
    }
    try {
      root_ = toml::parse(text_);
    } catch (const toml::parse_error& error) {
      fail(error.source().begin, utf8::visible(error.description()));
    }
  }

  void check_format() const {
    const toml::node* format = root_.get("format");
    if (format == nullptr) {
      fail({1, 1}, "not a dialect file: those start with `format = 1`");
    }
    const std::int64_t version = format->value_exact<std::int64_t>().value_or(0);
    if (version != newest_format) {
      fail(format->source().begin, version < 1 ? "`format` must be a number from 1 up"
                                               : "this is format " + std::to_string(version) +
                                                     ", and this rexam reads up to " +
                                                     std::to_string(newest_format));
    }
  }

  // What `use` makes of a key's text. Its complaint is placed at the key.
  template <typename Use>
  std::invoke_result_t<Use, std::nullopt_t> with_text(std::string_view key, const Use& use) const {
    const toml::node* node = root_.get(key);
    const toml::source_position place = node ? node->source().begin : toml::source_position{1, 1};
    if (node != nullptr && !node->is_string()) {
      fail(place, "`" + std::string(key) + "` must be a string");
    }
    try {
      return use(node ? node->value<std::string_view>() : std::nullopt);
    } catch (const std::invalid_argument& error) {
      fail(place, error.what());
    }
  }

  void collect(const toml::table& table, const std::string& prefix,
               std::vector<Assignment>& all) const {
    for (const auto& [key, node] : table) {
      const std::string name = prefix + std::string(key.str());
      const toml::source_position place = node.source().begin;
      if (const toml::table* inner = node.as_table()) {
        collect(*inner, name + ".", all);
      } else if (std::ranges::find(all, name, &Assignment::name) != all.end()) {
        fail(place, utf8::visible(name) + " is set twice");
      } else if (node.is_boolean()) {
        all.push_back({name, schema::in_words(**node.as_boolean()), place});
      } else if (node.is_integer()) {
        all.push_back({name, std::to_string(**node.as_integer()), place});
      } else if (node.is_string()) {
        all.push_back({name, **node.as_string(), place});
      } else {
        fail(place, utf8::visible(name) + " must be true, false, a whole number or a string");
      }
    }
  }

  // A name that stands for several traits comes before those that it takes in.
  std::vector<Assignment> assignments(const toml::node* traits) const {
    std::vector<Assignment> all;
    if (traits != nullptr) {
      if (!traits->is_table()) {
        fail(traits->source().begin, "this must be a table of traits, as [traits] is");
      }
      collect(*traits->as_table(), "", all);
    }
    std::multimap<std::pair<std::ptrdiff_t, toml::source_index>, Assignment> ordered;
    for (Assignment& one : all) {
      ordered.emplace(std::pair(-std::ssize(schema::traits_behind(one.name)), one.place.line), one);
    }
    std::ranges::transform(ordered, all.begin(), [](const auto& entry) { return entry.second; });
    return all;
  }

  std::string_view text_;
  const Setting& setting_;
  toml::table root_;
};

}  // namespace

Family read(std::string_view text, const Setting& setting) {
  return FileReader(text, setting).read();
}

}  // namespace rexam::dialect_files

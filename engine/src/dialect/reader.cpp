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

#include "fail.hpp"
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

class FileReader {
 public:
  FileReader(std::string_view text, const Setting& setting) : text_(text), setting_(setting) {}

  Dialect read() {
    parse();
    check_format();
    constexpr std::array<std::string_view, 6> keys = {"format",  "name",   "base",
                                                      "summary", "origin", "traits"};
    for (const auto& [key, node] : root_) {
      if (std::ranges::find(keys, key.str()) == keys.end()) {
        fail(key.source().begin, unknown_choice("key", key.str(), keys) +
                                     (node.is_table() ? "\n  traits go below [traits]" : ""));
      }
    }
    Dialect dialect = with_text("base", setting_.base);
    const auto texts = std::make_shared<const std::array<std::string, 4>>(
        std::array{with_text("name", setting_.name), with_text("summary", summary_from),
                   std::string(dialect.name), std::string(setting_.file)});
    dialect.name = (*texts)[0];
    dialect.summary = (*texts)[1];
    dialect.base = (*texts)[2];
    dialect.file = (*texts)[3];
    dialect.storage = texts;
    dialect.origin = with_text("origin", [&](std::optional<std::string_view> word) {
      if (word && !schema::assign(dialect.origin, *word)) {
        throw std::invalid_argument(unknown_choice("origin", *word, names_of<Origin>));
      }
      return dialect.origin;
    });
    for (const Assignment& trait : assignments()) {
      try {
        set_trait(dialect, trait.name, trait.value);
      } catch (const std::logic_error& error) {
        fail(trait.place, error.what());
      }
    }
    return dialect;
  }

 private:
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
  std::vector<Assignment> assignments() const {
    std::vector<Assignment> all;
    if (const toml::node* traits = root_.get("traits")) {
      if (!traits->is_table()) {
        fail(traits->source().begin, "`traits` must be a table: [traits]");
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

Dialect read(std::string_view text, const Setting& setting) {
  return FileReader(text, setting).read();
}

}  // namespace rexam::dialect_files

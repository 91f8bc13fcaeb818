#include "rexam/spec/toml.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>
// Where toml++ is built from its headers, it asserts that a key such as that of `[=` is well
// formed, just before it reports that it is not.
#define TOML_ASSERT(condition) static_assert(true)
#include <toml++/toml.h>

#include <algorithm>

#include "rexam/spec/files.hpp"
#include "rexam/spec/hex.hpp"
#include "rexam/utf8.hpp"

namespace rexam::spec {
namespace {

constexpr std::size_t max_toml_depth = 64;

std::string_view type_name(TomlValue::Type type) {
  switch (type) {
    case TomlValue::Type::text:
      return "a string";
    case TomlValue::Type::integer:
      return "an integer";
    case TomlValue::Type::boolean:
      return "a boolean";
    case TomlValue::Type::list:
      return "a list";
    case TomlValue::Type::table:
      return "a table";
    case TomlValue::Type::other:
      break;
  }
  return "a fraction, date or time";
}

/// The offset just past the string that opens at `at`.
std::size_t past_toml_string(std::string_view text, std::size_t at) {
  const char quote = text[at];
  const std::string triple(3, quote);
  const std::size_t width = text.substr(at, 3) == triple ? 3 : 1;
  for (at += width; at < text.size(); ++at) {
    if (text[at] == '\\' && quote == '"') {
      ++at;
    } else if (text.substr(at, width) == std::string_view(triple).substr(0, width)) {
      // A long string may end in quotes of its own.
      return width == 1 ? at + 1 : std::min(text.find_first_not_of(quote, at), text.size());
    }
  }
  return text.size();
}

/// toml++ bounds the nesting of brackets, but recurses once for each part of a dotted key.
void refuse_long_dotted_keys(std::string_view text, std::string_view file) {
  std::size_t dots = 0;
  for (std::size_t at = 0; at < text.size();) {
    const char c = text[at];
    if (c == '"' || c == '\'') {
      at = past_toml_string(text, at);
      continue;
    }
    dots = c == '\n' || c == ',' ? 0 : dots + (c == '.' ? 1 : 0);
    if (dots > max_toml_depth) {
      throw FileError(file, fmt::format("keys are nested more than {} deep", max_toml_depth),
                      std::ranges::count(text.substr(0, at), '\n') + 1);
    }
    at = c == '#' ? text.find('\n', at) : at + 1;
  }
}

/// The start of the first line past `from` that is `header`, outside any value; else the end.
std::size_t next_header(std::string_view text, std::size_t from, std::string_view header) {
  std::ptrdiff_t depth = 0;
  for (std::size_t at = 0; at < text.size();) {
    const char c = text[at];
    if (c == '\n' && depth == 0 && at >= from) {
      const std::size_t word = std::min(text.find_first_not_of(" \t", at + 1), text.size());
      if (text.substr(word).starts_with(header)) {
        return at + 1;
      }
    }
    depth += c == '[' ? 1 : c == ']' ? -1 : 0;
    at = c == '"' || c == '\'' ? past_toml_string(text, at)
         : c == '#'            ? text.find('\n', at)
                               : at + 1;
  }
  return text.size();
}

/// Whether a reader of the file could not see the character, or an editor might change it.
bool needs_escape(char32_t c) {
  if (c < 0x80) {
    return c < ' ' || c == 0x7F;
  }
  const std::string character = utf8::encode({&c, 1});
  return utf8::visible(character) != character;
}

std::string toml_escape(char32_t c) {
  switch (c) {
    case '\n':
      return "\\n";
    case '\r':
      return "\\r";
    case '\t':
      return "\\t";
    default:
      const auto code = static_cast<std::uint32_t>(c);
      return code > 0xFFFF ? fmt::format("\\U{:08X}", code) : fmt::format("\\u{:04X}", code);
  }
}

}  // namespace

struct TomlCopier {
  std::shared_ptr<const std::string> file;
  std::size_t lines_before = 0;

  TomlValue read(std::string_view text) const {
    try {
      return copy(toml::parse(text), "", 0);
    } catch (const toml::parse_error& error) {
      throw FileError(*file, error.description(), lines_before + error.source().begin.line,
                      error.source().begin.column);
    }
  }

  TomlValue copy(const toml::node& node, std::string_view key, std::size_t depth) const {
    TomlValue value;
    value.key_ = key;
    value.file_ = file;
    value.line_ = lines_before + node.source().begin.line;
    value.column_ = node.source().begin.column;
    if (depth > max_toml_depth) {
      value.fail(fmt::format("values are nested more than {} deep", max_toml_depth));
    }
    if (const auto* text = node.as_string()) {
      value.type_ = TomlValue::Type::text;
      value.text_ = text->get();
    } else if (const auto* integer = node.as_integer()) {
      value.type_ = TomlValue::Type::integer;
      value.number_ = integer->get();
    } else if (const auto* boolean = node.as_boolean()) {
      value.type_ = TomlValue::Type::boolean;
      value.number_ = boolean->get() ? 1 : 0;
    } else if (const auto* list = node.as_array()) {
      value.type_ = TomlValue::Type::list;
      value.children_.reserve(list->size());
      for (const toml::node& item : *list) {
        value.children_.push_back(copy(item, key, depth + 1));
      }
    } else if (const auto* table = node.as_table()) {
      value.type_ = TomlValue::Type::table;
      value.children_.reserve(table->size());
      for (const auto& [name, item] : *table) {
        value.children_.push_back(copy(item, name.str(), depth + 1));
      }
    }
    return value;
  }
};

TomlValue TomlValue::parse(std::string_view text, std::string_view file) {
  refuse_long_dotted_keys(text, file);
  return TomlCopier{std::make_shared<const std::string>(file)}.read(text);
}

void TomlValue::parse_in_parts(std::string_view text, std::string_view file, std::string_view list,
                               const std::function<void(const TomlValue&)>& visit) {
  constexpr std::size_t part_size = std::size_t{64} << 10;
  refuse_long_dotted_keys(text, file);
  const std::string header = fmt::format("[[{}]]", list);
  TomlCopier copier{std::make_shared<const std::string>(file)};
  do {
    const std::string_view part = text.substr(0, next_header(text, part_size, header));
    visit(copier.read(part));
    copier.lines_before += std::ranges::count(part, '\n');
    text.remove_prefix(part.size());
  } while (!text.empty());
}

const std::string& TomlValue::text() const {
  require(Type::text);
  return text_;
}

std::size_t TomlValue::count() const {
  require(Type::integer);
  if (number_ < 0) {
    fail(fmt::format("`{}` cannot hold a negative number", key_));
  }
  return static_cast<std::size_t>(number_);
}

bool TomlValue::boolean() const {
  require(Type::boolean);
  return number_ != 0;
}

const std::vector<TomlValue>& TomlValue::list() const {
  require(Type::list);
  return children_;
}

std::string TomlValue::bytes() const {
  if (type() != Type::table) {
    return text();
  }
  allow_keys({"hex"});
  std::optional<std::string> decoded = from_hex(at("hex").text());
  if (!decoded) {
    fail("`hex` must have two hex digits for each byte");
  }
  return *std::move(decoded);
}

std::vector<std::string> TomlValue::texts() const {
  std::vector<std::string> texts;
  for (const TomlValue& item : list()) {
    texts.push_back(item.text());
  }
  return texts;
}

const std::vector<TomlValue>& TomlValue::entries() const {
  require(Type::table);
  return children_;
}

const TomlValue* TomlValue::find(std::string_view key) const {
  const auto found = std::ranges::find(entries(), key, &TomlValue::key_);
  return found == children_.end() ? nullptr : &*found;
}

const TomlValue& TomlValue::at(std::string_view key) const {
  const TomlValue* value = find(key);
  if (value == nullptr) {
    fail(fmt::format("the key `{}` is missing", key));
  }
  return *value;
}

std::string TomlValue::optional_text(std::string_view key) const {
  const TomlValue* value = find(key);
  return value == nullptr ? std::string() : value->text();
}

const std::vector<TomlValue>& TomlValue::optional_list(std::string_view key) const {
  static const std::vector<TomlValue> none;
  const TomlValue* value = find(key);
  return value == nullptr ? none : value->list();
}

void TomlValue::allow_keys(std::initializer_list<std::string_view> keys) const {
  for (const TomlValue& entry : entries()) {
    if (std::ranges::find(keys, entry.key_) == keys.end()) {
      entry.fail(fmt::format("unknown key `{}`; the keys here are {}", entry.key_,
                             fmt::join(keys.begin(), keys.end(), ", ")));
    }
  }
}

void TomlValue::fail(std::string_view cause) const {
  throw FileError(*file_, cause, line_, column_);
}

void TomlValue::require(Type type) const {
  if (type_ != type) {
    fail(fmt::format("`{}` needs {} here, not {}", key_, type_name(type), type_name(type_)));
  }
}

void TomlValue::fail_choice(const std::vector<std::string_view>& allowed) const {
  fail(fmt::format(R"(`{}` must be "{}", not "{}")", key_, fmt::join(allowed, R"(" or ")"), text_));
}

std::string toml_string(std::string_view text) {
  const std::u32string characters = utf8::decode_all(text);
  if (text.find_first_of("\\\"") != std::string_view::npos &&
      text.find('\'') == std::string_view::npos && std::ranges::none_of(characters, needs_escape)) {
    return "'" + utf8::encode(characters) + "'";
  }
  std::string quoted = "\"";
  for (const char32_t c : characters) {
    if (needs_escape(c)) {
      quoted += toml_escape(c);
      continue;
    }
    if (c == '"' || c == '\\') {
      quoted += '\\';
    }
    utf8::append(quoted, c);
  }
  return quoted + '"';
}

}  // namespace rexam::spec

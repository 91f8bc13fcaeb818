// TOML for strict loaders. Every value knows its place, and asking for a type that it does not
// have throws a `FileError` that points there. The tree is a copy, so that toml++ stays private.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <initializer_list>
#include <memory>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace rexam::spec {

class TomlValue {
 public:
  enum class Type { text, integer, boolean, list, table, other };

  /// The file's root table. Throws `FileError`, as everything below does.
  static TomlValue parse(std::string_view text, std::string_view file);
  /// For a file that is mostly the list of tables `[[list]]`, whose tree would take twenty times
  /// its size: visits one root for each stretch of those tables. The first has what precedes them.
  static void parse_in_parts(std::string_view text, std::string_view file, std::string_view list,
                             const std::function<void(const TomlValue&)>& visit);

  Type type() const { return type_; }
  /// The key that this value, or the list around it, stands under.
  const std::string& key() const { return key_; }
  std::size_t line() const { return line_; }
  /// In characters, from 1.
  std::size_t column() const { return column_; }

  const std::string& text() const;
  /// A string, or `{ hex = "ff" }`.
  std::string bytes() const;
  /// An integer that is not negative.
  std::size_t count() const;
  bool boolean() const;
  const std::vector<TomlValue>& list() const;
  std::vector<std::string> texts() const;
  /// A table's values, in order of key.
  const std::vector<TomlValue>& entries() const;

  /// The value that `names` pairs with this text.
  template <typename T>
  T choice(std::initializer_list<std::pair<std::string_view, T>> names) const {
    std::vector<std::string_view> allowed;
    for (const auto& [name, value] : names) {
      if (name == text()) {
        return value;
      }
      allowed.push_back(name);
    }
    fail_choice(allowed);
  }

  /// Null if the table has no such key.
  const TomlValue* find(std::string_view key) const;
  const TomlValue& at(std::string_view key) const;
  /// These are empty if the table has no such key.
  std::string optional_text(std::string_view key) const;
  const std::vector<TomlValue>& optional_list(std::string_view key) const;
  /// Refuses a table with any other key.
  void allow_keys(std::initializer_list<std::string_view> keys) const;

  [[noreturn]] void fail(std::string_view cause) const;

 private:
  friend struct TomlCopier;

  void require(Type type) const;
  [[noreturn]] void fail_choice(const std::vector<std::string_view>& allowed) const;

  Type type_ = Type::other;
  std::string key_;
  std::string text_;
  std::int64_t number_ = 0;
  std::vector<TomlValue> children_;
  std::shared_ptr<const std::string> file_;
  std::size_t line_ = 0;
  std::size_t column_ = 0;
};

/// `text` as a TOML string on one line: in single quotes if it has backslashes and those can hold
/// it, else in double quotes with escapes. An invalid byte becomes U+FFFD.
std::string toml_string(std::string_view text);

}  // namespace rexam::spec

// The forms in which the schema is written down.
//
// A plain trait is a field of traits.hpp and a row that names it. Its kind and its values follow
// from the field's type, so the row adds only what a type cannot say. A table is one entry for a
// whole family of traits, such as the 256 escapes.
#pragma once

#include <functional>
#include <initializer_list>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "enum_name.hpp"
#include "rexam/schema.hpp"
#include "unicode/version.hpp"

namespace rexam::schema {

using Operation = TraitExample::Operation;
using Words = std::span<const std::string_view>;

/// A value in words, and back. `assign` gives false for words that are no value.
std::string in_words(bool value);
std::string in_words(std::uint32_t value);
std::string in_words(const traits::Letters& value);
std::string in_words(unicode::Version value);
bool assign(bool& field, std::string_view words);
bool assign(std::uint32_t& field, std::string_view words);
bool assign(traits::Letters& field, std::string_view words);
bool assign(unicode::Version& field, std::string_view words);

template <typename Enum>
  requires std::is_enum_v<Enum>
std::string in_words(Enum value) {
  return std::string(enum_name(value));
}

template <typename Enum>
bool assign(Enum& field, std::string_view words) {
  const std::optional<Enum> value = enum_named<Enum>(words);
  field = value.value_or(field);
  return value.has_value();
}

struct Domain {
  TraitKind kind = TraitKind::choice;
  Words values;
};

inline constexpr std::array<std::string_view, 2> no_and_yes = {"no", "yes"};
inline constexpr std::array<std::string_view, 2> two_bounds = {"1", "unlimited"};
inline constexpr std::array<std::string_view, 2> two_letter_sets = {"none", "i"};

template <typename Field>
inline constexpr Domain domain_of{TraitKind::choice, names_of<Field>};
template <>
inline constexpr Domain domain_of<bool>{TraitKind::yes_or_no, no_and_yes};
template <>
inline constexpr Domain domain_of<std::uint32_t>{TraitKind::bound, two_bounds};
template <>
inline constexpr Domain domain_of<traits::Letters>{TraitKind::letters, two_letter_sets};
template <>
inline constexpr Domain domain_of<unicode::Version>{TraitKind::choice, unicode::version_names};

struct Field {
  std::string_view name;
  Domain domain;
  std::string (*get)(const Dialect&);
  bool (*set)(Dialect&, std::string_view);
};

#define REXAM_FIELD(path)                                                                         \
  Field {                                                                                         \
    #path, domain_of<decltype(Dialect::path)>, [](const Dialect& d) { return in_words(d.path); }, \
        [](Dialect& d, std::string_view words) { return assign(d.path, words); }                  \
  }

struct Shown {
  std::string_view pattern;
  std::string_view subject;
  Operation operation = Operation::find;
  std::string_view replacement;
  std::string_view flags;
};

/// The members are those of `Trait`.
struct Row {
  Field field;
  std::string_view feature;
  std::string_view shown_in;
  std::string_view meaning;
  std::initializer_list<Shown> examples;
  TraitExample (*example_of_size)(std::uint32_t) = nullptr;
};

/// In the order of traits.hpp.
std::span<const Row> syntax_rows();
std::span<const Row> class_rows();
std::span<const Row> behaviour_rows();

/// An entry's name is the table's, a dot, and its key with control characters made visible.
struct Table {
  std::string_view name;
  std::vector<std::string> (*listed_keys)();
  bool (*is_key)(std::string_view key);
  Words values;
  std::string_view (*get)(const Dialect&, std::string_view key);
  /// Takes an index into `values`.
  void (*set)(Dialect&, std::string_view key, std::size_t value);
  bool (*allows)(std::string_view key, std::size_t value);
  /// Fills in the meaning, the feature and the examples.
  void (*describe)(Trait&, std::string_view key);
};

std::span<const Table> tables();

/// The traits that a name such as `escapes.other_letters` stands for; otherwise the name itself.
std::vector<std::string> traits_behind(std::string_view name);

/// A trait and a value for it, looked up once so that it is quick to set.
struct Change {
  std::string name;
  std::string value;
  std::function<void(Dialect&)> apply;
};

/// What `set_trait` would change in `dialect`. Throws as it does.
std::vector<Change> changes_for(const Dialect& dialect, std::string_view name,
                                std::string_view value);

std::string repeated(std::string_view text, std::size_t count);

}  // namespace rexam::schema

// The schema of traits: for each, its name, its values, what it means and inputs that show it.
//
// Dialect files, `differences`, `rexam list traits`, the manual's page and the derived cases of
// each trait all come from here. A value is given in words, as `differences` gives it: "yes",
// "1000", "unlimited", "ascii".
#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "rexam/dialect.hpp"
#include "rexam/export.h"

namespace rexam {

struct TraitExample {
  enum class Operation { find, find_all, replace, split, extract };

  std::string pattern;
  std::string subject;
  Operation operation = Operation::find;
  /// The template, for `replace`.
  std::string replacement;
  std::string flags;
};

enum class TraitKind {
  yes_or_no,
  choice,
  bound,    ///< Any number, or "unlimited".
  letters,  ///< Any ASCII letters, or "none".
};

struct Trait {
  std::string name;
  TraitKind kind = TraitKind::choice;
  /// All of them; for a bound or a set of letters, two that the examples tell apart.
  std::vector<std::string> values;
  /// One sentence. What stands between backticks is a pattern or a value.
  std::string meaning;
  /// The id of the feature that it belongs to, as `rexam list features` gives them.
  std::string_view feature;
  /// The table that it is an entry of, such as "escapes"; otherwise empty.
  std::string_view table;
  /// Any two of the values give different answers to one of `examples` in this built-in dialect.
  std::string_view shown_in;
  std::vector<TraitExample> examples;
  /// For a bound: an input that comes to exactly this much.
  TraitExample (*example_of_size)(std::uint32_t size) = nullptr;
};

/// The plain traits, then the entries of the tables. Of the openers, only Perl's are listed.
REXAM_API std::span<const Trait> all_traits();

/// These throw `std::invalid_argument` for an unknown name or value, with the nearest known one.
REXAM_API Trait trait_named(std::string_view name);
REXAM_API std::string trait_value(const Dialect& dialect, std::string_view name);
REXAM_API void set_trait(Dialect& dialect, std::string_view name, std::string_view value);

}  // namespace rexam

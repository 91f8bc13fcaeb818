// A dialect is a value: syntax switches and semantic traits. The parser and the compiler read
// these and never the name, so a copy with one field changed is a dialect too.
// dialect_file.hpp reads and writes one as a file.
#pragma once

#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "rexam/export.h"
#include "rexam/traits.hpp"

namespace rexam {

enum class Origin {
  document,        ///< Follows one of the five documents, or all of them.
  implementation,  ///< Follows a real engine's intended behaviour.
  standard,        ///< Follows a published standard.
};

namespace detail {
struct Variations;
}

struct Dialect {
  std::string_view name;
  std::string_view summary;
  Origin origin = Origin::document;

  traits::Escapes escapes;
  traits::Groups groups;
  traits::Repeats repeats;
  traits::Brackets brackets;
  traits::Classes classes;
  traits::Properties properties;
  traits::Flags flags;
  traits::Lines lines;
  traits::References references;
  traits::Matching matching;
  traits::Results results;
  traits::Templates templates;
  traits::Operators operators;

  /// The built-in dialect that its file starts from, and that file's path if it is a user's.
  std::string_view base;
  std::string_view file;
  /// Keeps the text of a loaded dialect alive in every copy. Being optional, it leaves a dialect
  /// usable in constant expressions.
  std::optional<std::shared_ptr<const void>> storage;
  /// The release of the engine that it follows, such as "10.45". Empty if it has no releases.
  std::string_view release;
  /// The traits that a flag or a setting changes, and those of the part that a standard defines. It
  /// lives as long as `storage`.
  const detail::Variations* variations = nullptr;
};

/// The built-in dialects: the documented ones, `union`, eight implemented ones, then the rest by
/// name.
REXAM_API std::span<const Dialect> dialects();
/// Ignores case, and takes a release too, as in "pcre2@10.45" (see releases.hpp). Null if there is
/// no such dialect.
REXAM_API const Dialect* find_dialect(std::string_view name);
/// `union`, which accepts every construct of the five documents.
REXAM_API const Dialect& default_dialect();

/// What a dialect becomes with these flags beside the pattern: under u, `ecmascript` has the traits
/// of `ecmascript-u`. Most dialects stay as they are. Whatever takes flags does this by itself.
REXAM_API Dialect dialect_under(const Dialect& dialect, std::string_view flags);
/// The same with the settings that `pattern` starts with, such as `(*UCP)`.
REXAM_API Dialect dialect_under(const Dialect& dialect, std::string_view flags,
                                std::string_view pattern);
/// Those that a pattern of the dialect may start with, as they are written.
REXAM_API std::vector<std::string> settings_of(const Dialect& dialect);

/// A trait on which two dialects differ, with its value in each, in words.
struct TraitDifference {
  std::string name;
  std::string first;
  std::string second;
};

REXAM_API std::vector<TraitDifference> differences(const Dialect& first, const Dialect& second);

/// Gives `to` the value that `from` has for a trait named by `differences`.
REXAM_API void copy_trait(std::string_view name, const Dialect& from, Dialect& to);

}  // namespace rexam

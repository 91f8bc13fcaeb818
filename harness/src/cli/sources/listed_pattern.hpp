// A pattern at its place in a file, with all that the file says about it.
#pragma once

#include <cstddef>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "cli/sources/literal.hpp"
#include "cli/sources/source_file.hpp"

namespace rexam::cli {

/// What the host does with a pattern, as far as the file shows it.
enum class Use { unknown, test, replace };

/// Why a pattern is skipped.
inline constexpr std::string_view built_at_run_time = "this pattern is built at run time";
inline constexpr std::string_view has_lone_surrogate = "this pattern has half of a surrogate pair";

/// New text for a part of a file.
struct Edit {
  Span span;
  std::string text;
};

struct ListedPattern {
  std::shared_ptr<const SourceFile> file;
  /// The string that holds the pattern, from its byte `start` on. `/a/i` holds `a` from 1.
  Literal literal;
  std::size_t start = 0;
  std::string pattern;
  /// What follows a translation in that string: the closing slash, without the old flags.
  std::string closing;

  std::optional<std::string> flags;
  std::optional<std::string> target_flags;
  /// The strings that hold those, if they stand apart from the pattern's.
  std::vector<Literal> flag_literals;
  std::optional<Literal> replacement;

  /// That which the kind of file implies, if any.
  std::string_view dialect;
  Use use = Use::unknown;
  /// The name given to --key, if that is how the pattern was found.
  std::string key;

  /// With one of these there is a place but no pattern. A fault is a line that cannot be read; a
  /// pattern is skipped if the file does not spell it out.
  std::optional<std::string> fault;
  std::optional<std::string_view> skipped;

  bool has_pattern() const { return !fault && !skipped; }
  /// Where a byte of the pattern stands in the file.
  Position position_of(std::size_t offset) const;
  /// The same for the template. One that is not in the file has the place of the pattern.
  Position position_in_template(std::size_t offset) const;

  /// What puts these in the place of the pattern and its flags, and of the template. Empty if the
  /// file cannot hold them.
  std::vector<Edit> edits_for(const std::optional<std::string>& translation,
                              const std::optional<std::string>& new_replacement) const;
};

/// The pattern that is the whole of a string.
ListedPattern pattern_of(std::shared_ptr<const SourceFile> file, Literal literal);
/// A place with no pattern, for a fault or a skip.
ListedPattern place_in(std::shared_ptr<const SourceFile> file, std::size_t offset);

/// If the pattern is written as `/^a$/i` is, leaves what is between the slashes and takes the
/// flags.
void unwrap_slashes(ListedPattern& entry);

}  // namespace rexam::cli

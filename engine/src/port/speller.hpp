// Finds how a dialect writes one small piece of a pattern.
//
// The printer offers the spellings. One is right if the dialect's own
// parser, under the flags in force, reads it into the wanted normal form.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "port/normal_form.hpp"
#include "port/reading.hpp"
#include "rexam/printer.hpp"

namespace rexam::port {

using Spelling = std::optional<std::string>;

/// A piece is tried between two of this character, which no flag affects. That also shows up an
/// operator that is literal only where it has no operand, and an escape that would take in a digit.
inline constexpr char32_t padding = '0';

/// What `expr`, with the sets of `form`, means between its padding.
Code padded_meaning(compile::Expr expr, const compile::Form& form, const Claim& claim);

/// Whether a literal that is an operator elsewhere may stay bare.
enum class Escaping { as_written, careful };

/// A member of a class as its author wrote it.
struct Member {
  std::string_view text;
  CharSet characters;
};

/// What may make a class's spelling more like its author's.
struct ClassHint {
  bool negated = false;
  std::vector<Member> members;
  /// The names inside `\p{..}`.
  std::vector<std::string_view> properties;
};

class Speller {
 public:
  /// `claim` says on which subjects a spelling must be right. `flags` is the pattern text that sets
  /// the flags in force, such as "(?i)(?s)".
  Speller(const Dialect& dialect, Claim claim, std::string flags);

  const Claim& claim() const { return claim_; }

  /// Nothing if the dialect rejects `text`.
  std::optional<Code> meaning(std::string_view text, Steps& steps) const;
  /// The first of `candidates` that has the meaning `wanted`.
  Spelling first_of(std::span<const std::string> candidates, const Code& wanted,
                    Steps& steps) const;

  Spelling of_character(char32_t c, const Code& wanted, Steps& steps) const;
  Spelling of_class(const CharSet& set, const ClassHint& hint, Steps& steps) const;
  /// For an expression without groups or backreferences. A repeat may follow the result.
  Spelling of_expression(const compile::Expr& expr, const compile::Form& form, Steps& steps) const;
  /// `\n?\z`
  Spelling of_last_newline(Steps& steps) const;
  /// The dialect's anchors and boundaries, under each flag that bears on them.
  syntax::Spellings positions() const;

 private:
  Spelling of_boundary(compile::Boundary boundary, const compile::Form& form, Steps& steps) const;
  Spelling of_parts(const compile::Expr& expr, const compile::Form& form, Steps& steps) const;
  std::string look(compile::Direction direction, bool negated, std::string_view content) const;

  const Dialect& dialect_;
  syntax::Printer printer_{dialect_};
  Claim claim_;
  std::string flags_;
};

/// `text` in a group that switches these flags on and off. Nothing if the dialect lacks one.
Spelling under_flags(const syntax::Printer& printer, std::initializer_list<traits::Flag> on,
                     std::initializer_list<traits::Flag> off, std::string_view text);

}  // namespace rexam::port

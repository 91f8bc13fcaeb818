// The tokens of HCL's native syntax, which Terraform is written in, nested by their brackets.
//
// That is enough to find a call and its arguments, or an attribute and its value. The grammar of
// expressions is not checked.
#pragma once

#include <string_view>
#include <vector>

#include "cli/sources/literal.hpp"
#include "cli/sources/source_file.hpp"

namespace rexam::cli {

struct HclToken {
  enum class Kind {
    word,      ///< A name or a number.
    symbol,    ///< An operator, a comma, or a line end where that ends an attribute.
    group,     ///< A pair of brackets.
    string,    ///< Quoted, or a heredoc.
    computed,  ///< The same with `${…}` or `%{…}` in it.
  };

  Kind kind = Kind::symbol;
  /// Of a word or a symbol; a group's opening bracket.
  std::string_view text;
  /// `whole` is set for every token, `body` for both kinds of string, and `value` for a constant
  /// one.
  Literal literal;
  /// What a group holds, or a group for each interpolation.
  std::vector<HclToken> inner;
};

/// The tokens point into the file. Throws `spec::FileError` with the place of the first fault.
std::vector<HclToken> hcl_tokens(const SourceFile& file);

}  // namespace rexam::cli

// What may follow a group's `(` in one dialect: the rows of its own table, then Perl's spellings
// of the constructs that it has. The parser and the printer both go by this list.
#pragma once

#include <array>
#include <string_view>

#include "rexam/syntax.hpp"

namespace rexam::syntax {

struct KnownOpener {
  std::string_view spelling;
  traits::Opener meaning = traits::Opener::rejected;
  /// What an error calls it, if it has a name.
  std::string_view construct;
  ErrorCode code = ErrorCode::unknown_group;
};

/// Perl's openers, in order of preference, with the meanings that the dialect's switches give them.
/// `usual` stands for one that is no opener there at all, as `(?R` is a flag in Rust.
std::array<KnownOpener, 31> usual_openers(const Dialect& dialect);

/// Calls `take` with each opener of the dialect that `is_wanted`.
template <typename Test, typename Take>
void each_opener(const Dialect& dialect, Test is_wanted, Take take) {
  const traits::OpenerTable& own = dialect.groups.openers;
  for (const traits::OpenerTable::Row& row : own.rows()) {
    if (const KnownOpener opener{row.spelling.text(), row.meaning}; is_wanted(opener)) {
      take(opener);
    }
  }
  for (const KnownOpener& opener : usual_openers(dialect)) {
    if (opener.meaning != traits::Opener::usual && is_wanted(opener) &&
        own[opener.spelling] == traits::Opener::usual) {
      take(opener);
    }
  }
}

}  // namespace rexam::syntax

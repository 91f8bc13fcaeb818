// Some hosts, such as Terraform, keep every string in Unicode's composed form, NFC. To them `e`
// followed by a combining acute is `é`, and `^e` does not match it.
//
// In such a dialect the pattern, the subject and the template are read in that form, and `replace`
// and `extract` give their texts in it. Spans and the pieces of `split` still lie in the caller's
// subject. A position that has no counterpart there, as between two accents that change places,
// moves forward to the next that has one.
#pragma once

#include <string>
#include <string_view>

#include "rexam/dialect.hpp"
#include "rexam/export.h"

namespace rexam {

/// `text` as the dialect sees it. Invalid bytes stay as they are.
REXAM_API std::string normalized(std::string_view text, const Dialect& dialect);

}  // namespace rexam

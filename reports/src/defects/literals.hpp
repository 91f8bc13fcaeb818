// Any text as a string literal of another language. All are written in ASCII, so that no editor or
// bug tracker can change one, or hide a character of it.
#pragma once

#include <string>
#include <string_view>

namespace rexam::reports::literals {

/// A `std::string`, by the suffix `s`.
std::string cpp(std::string_view text);
std::string c(std::string_view text);
/// For JavaScript too.
std::string java(std::string_view text);
std::string python(std::string_view text);
/// For D too.
std::string go(std::string_view text);
std::string rust(std::string_view text);
std::string rust_bytes(std::string_view bytes);
/// A `UnicodeString`.
std::string pascal(std::string_view text);
/// It holds no interpolation.
std::string terraform(std::string_view text);
/// It may stand within a shell's single quotes.
std::string awk(std::string_view text);

/// pcre2test's line for a pattern, up to and with the start of its modifiers.
std::string pcre2test_pattern(std::string_view text);
std::string pcre2test_subject(std::string_view text);

}  // namespace rexam::reports::literals

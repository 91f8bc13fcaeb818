// What `replace`, `split` and `extract` make of matches that were found by someone else.
#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "rexam/export.h"
#include "rexam/extract.hpp"
#include "rexam/regex.hpp"

namespace rexam {

/// Takes each list of spans, from group 0, for a match of `regex`. Nothing unless every span lies
/// in the subject, and each match starts at or after the end of the one before.
REXAM_API std::optional<std::vector<Match>> as_matches(
    const Regex& regex, std::string_view subject,
    std::span<const std::vector<std::optional<Span>>> spans);

/// These do what their namesakes do, by the rules of the regex's dialect, but never search.
REXAM_API std::string replace_given(const Regex& regex, std::string_view subject,
                                    std::span<const Match> matches, std::string_view replacement,
                                    std::size_t count = all_matches);
REXAM_API std::vector<std::string_view> split_given(const Regex& regex, std::string_view subject,
                                                    std::span<const Match> matches);
REXAM_API std::optional<HostValue> extract_given(const Regex& regex,
                                                 std::span<const Match> matches);

}  // namespace rexam

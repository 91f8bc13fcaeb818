// How much a known defect matters: what it does to a user, and which releases have it.
#pragma once

#include <array>
#include <string>
#include <string_view>

#include "rexam/spec/defects.hpp"

namespace rexam::reports {

/// The worst comes first: a wrong answer goes unnoticed, and an error does not.
enum class Harm { wrong_match, wrong_group, wrong_text, breakdown, rejected, accepted };

inline constexpr std::array<std::string_view, 6> harm_titles = {
    "Wrong match",   "Wrong group",      "Wrong text",
    "Crash or hang", "Wrongly rejected", "Wrongly accepted"};

/// By the answer to the record's own input.
Harm harm_of(const spec::Defect& defect);

enum class Presence {
  current,     ///< In the engine's current release.
  superseded,  ///< In the newest release that rexam knows, which is not the current one.
  fixed,
};

Presence presence_of(const spec::Defect& defect);

/// "10.42 to 10.47", "10.45 to 10.47; new in 10.45" or "10.42; fixed by 10.43".
std::string releases_with(const spec::Defect& defect);

}  // namespace rexam::reports

// What the page asks of its engine. page/messages.js describes the requests and the replies.
// A request that cannot be answered throws `std::exception`, whose message is for the user.
#pragma once

#include <nlohmann/json.hpp>
#include <string_view>

#include "rexam/cases/query.hpp"
#include "rexam/dialect.hpp"

namespace rexam::playground {

using Json = nlohmann::ordered_json;

/// One dialect's answer, as an adapter gives it.
Json answer_reply(const Json& request);
/// Every dialect's answer, grouped.
Json compare_reply(const Json& request);
Json port_reply(const Json& request);

/// The dialect that the user typed in. Throws `Exception`.
Dialect typed_dialect(std::string_view text);
/// An answer in words, with the spans of its first matches and of their groups.
Json shown_answer(const cases::Answer& answer, std::string_view subject);

}  // namespace rexam::playground

// Queries and answers as JSON, in the shape that the adapter protocol gives them.
#pragma once

#include <nlohmann/json_fwd.hpp>

#include "rexam/cases/query.hpp"

namespace rexam::cases {

/// The `format` of a case on a line of its own. A line without one is taken to have it.
inline constexpr int case_lines_format = 1;

/// How to write a text that is not UTF-8: with U+FFFD for each invalid byte, or as `{"hex": "ff"}`.
enum class InvalidText { replaced, as_hex };

nlohmann::ordered_json text_to_json(std::string_view text,
                                    InvalidText invalid = InvalidText::replaced);
/// An object with `op`, `pattern` and `flags`, and for `replace` also `template` and `limit`.
nlohmann::ordered_json to_json(const Query& query, InvalidText invalid = InvalidText::replaced);
/// The operation's result, or `{"error": kind, "message": text}`.
nlohmann::ordered_json to_json(const Answer& answer, InvalidText invalid = InvalidText::replaced);

inline constexpr int deepest_json = 64;
/// The offset of the first bracket nested deeper than `deepest_json`, or `npos`. Ask before
/// parsing: copying a JSON value recurses, and an ordered object copies its members as it grows.
std::size_t find_too_deep(std::string_view json);

/// These throw `std::invalid_argument`, naming the field at fault. Unknown fields are ignored.
Query query_from_json(const nlohmann::ordered_json& json);
/// A string, or bytes in hex. `what` names it in an error.
std::string bytes_from_json(const nlohmann::ordered_json& json, std::string_view what);
/// For `extract`, whose results may be objects too, a failure must have `message` beside `error`.
Answer answer_from_json(Op op, const nlohmann::ordered_json& json);

}  // namespace rexam::cases

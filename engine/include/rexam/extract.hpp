// Matches as the values that Terraform's and Tremor's own languages give.
#pragma once

#include <functional>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include "rexam/export.h"
#include "rexam/regex.hpp"

namespace rexam {

/// A group's text, or nothing (null) if it took no part.
using Capture = std::optional<std::string>;
using CaptureList = std::vector<Capture>;
using CaptureRecord = std::map<std::string, Capture>;
using HostValue = std::variant<std::string, CaptureList, CaptureRecord>;

/// The first match, shaped by the dialect's `results.extraction`: the value of Terraform's `regex`
/// or of Tremor's `re` extractor. Nothing if there is no match, which is an error in both hosts;
/// `Regex::is_match` is Tremor's predicate. Throws `Exception` if the dialect has no such value,
/// or if Terraform's would have to mix named and unnamed groups.
REXAM_API std::optional<HostValue> extract(const Regex& regex, std::string_view subject);

/// Every match in that shape: the value of Terraform's `regexall`.
REXAM_API std::vector<HostValue> extract_all(const Regex& regex, std::string_view subject);
/// The same, giving each value as it is found.
REXAM_API void extract_each(const Regex& regex, std::string_view subject,
                            const std::function<void(HostValue)>& take);

}  // namespace rexam

// The spelling of C++. A user's text enters a header only through `string_literal`, or as a name
// in which `fault_in_name` finds nothing. It never stands in a comment.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>

namespace rexam::codegen {

/// An expression of type `std::string_view`, in printable ASCII, that has exactly these bytes.
std::string string_literal(std::string_view bytes);

/// An expression with the value of one byte.
std::string byte_literal(unsigned byte);

/// Why a header cannot declare a variable of this name, which may have namespaces before it.
std::optional<std::string> fault_in_name(std::string_view name);

/// The items with a space between them, in lines that are not too long. Each line starts with
/// `indent` and ends in a newline.
std::string filled_lines(std::span<const std::string> items, std::string_view indent);

/// The same lines, two spaces further in.
std::string indented(std::string_view lines);

}  // namespace rexam::codegen

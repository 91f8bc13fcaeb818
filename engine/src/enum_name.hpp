// Enumerators' names as text. GCC and clang both spell a template argument out in
// __PRETTY_FUNCTION__, which saves keeping a second list beside each enum.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <optional>
#include <string_view>
#include <utility>

namespace rexam {

/// Empty for a number that is no enumerator, which is spelt as a cast.
template <auto Value>
constexpr std::string_view enumerator_name() {
  const std::string_view signature = __PRETTY_FUNCTION__;
  const std::size_t argument = signature.find("Value = ") + 8;
  const std::size_t end = signature.find_first_of(";]", argument);
  const std::size_t begin = signature.rfind(':', end) + 1;
  return signature[argument] == '(' ? "" : signature.substr(begin, end - begin);
}

/// For an enum that counts up from 0.
template <typename Enum, std::size_t... Index>
constexpr auto enum_names() {
  if constexpr (enumerator_name<static_cast<Enum>(sizeof...(Index))>().empty()) {
    return std::array{enumerator_name<static_cast<Enum>(Index)>()...};
  } else {
    return enum_names<Enum, Index..., sizeof...(Index)>();
  }
}

template <typename Enum>
inline constexpr auto names_of = enum_names<Enum>();

template <typename Enum>
std::string_view enum_name(Enum value) {
  return names_of<Enum>.at(static_cast<std::size_t>(value));
}

template <typename Enum>
std::optional<Enum> enum_named(std::string_view name) {
  const auto found = std::ranges::find(names_of<Enum>, name);
  return found == names_of<Enum>.end()
             ? std::nullopt
             : std::optional(static_cast<Enum>(found - names_of<Enum>.begin()));
}

}  // namespace rexam

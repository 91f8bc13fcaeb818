// The names that the table's enumerations have in JSON, in the order of their enumerators.
#pragma once

#include <array>
#include <string_view>

#include "rexam/reports/table.hpp"

namespace rexam::reports {

template <typename Enum>
inline constexpr std::array<std::string_view, 0> table_names{};
template <>
inline constexpr auto table_names<Support> =
    std::to_array<std::string_view>({"yes", "respelt", "no", "misread", "value", "none"});
template <>
inline constexpr auto table_names<Footing> =
    std::to_array<std::string_view>({"model", "confirmed", "contradicted"});
template <>
inline constexpr auto table_names<RowKind> =
    std::to_array<std::string_view>({"construct", "behaviour", "limit"});
template <>
inline constexpr auto table_names<Tier> = std::to_array<std::string_view>({"main", "fine"});
template <>
inline constexpr auto table_names<ColumnKind> =
    std::to_array<std::string_view>({"common", "further", "engine"});

template <typename Enum>
constexpr std::string_view table_name(Enum value) {
  return table_names<Enum>.at(static_cast<std::size_t>(value));
}

}  // namespace rexam::reports

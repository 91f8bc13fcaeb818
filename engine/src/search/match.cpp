#include "rexam/match.hpp"

namespace rexam {

std::optional<std::string_view> Match::group(std::size_t group) const {
  const std::optional<Span> where = span(group);
  return where ? std::optional(where->of(subject_)) : std::nullopt;
}

std::optional<std::string_view> Match::group(std::string_view name) const {
  for (std::size_t number = 1; number < size() && !name.empty(); ++number) {
    if ((*names_)[number] == name && span(number)) {
      return group(number);
    }
  }
  return std::nullopt;
}

}  // namespace rexam

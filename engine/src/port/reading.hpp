// A pattern as one dialect reads it.
#pragma once

#include <optional>
#include <string>

#include "compile/form.hpp"
#include "port/steps.hpp"
#include "rexam/port.hpp"

namespace rexam::port {

struct Reading {
  std::string pattern;
  Options options;
  syntax::Tree tree;
  compile::Form form;
};

/// With limits low enough that no one reading or program takes long to make.
Options options_for(const Dialect& dialect, std::string_view flags = {});

Result<Reading> read(const Source& source);
/// The same, paid for.
Result<Reading> read(const Source& source, Steps& steps);

/// In steps, of one pass over it, such as making its normal form.
std::size_t cost_of(const Reading& reading);

/// The characters that `expr` matches, if it is one character wide.
std::optional<CharSet> members_of(const compile::Expr& expr, const compile::Form& form);

/// True if `expr` is or holds a `T`.
template <typename T>
bool holds(const compile::Expr& expr) {
  for (const compile::Expr& child : expr.children) {
    if (holds<T>(child)) {
      return true;
    }
  }
  return expr.as<T>() != nullptr;
}

inline bool is_lookbehind(const compile::Expr& expr) {
  const auto* look = expr.as<compile::Look>();
  return look != nullptr && look->direction == compile::Direction::backward;
}

inline const CharSet& set_of(compile::SetId id, const compile::Form& form) {
  return form.sets[static_cast<std::size_t>(id)];
}

/// Whether a `Boundary::Truth` depends on each of its two characters.
constexpr bool looks_behind(unsigned truth) {
  return (truth >> 2) != (truth & 0b0011);
}

constexpr bool looks_ahead(unsigned truth) {
  return (truth >> 1 & 0b0101) != (truth & 0b0101);
}

}  // namespace rexam::port

#pragma once

#include <string_view>

#include "rexam/port.hpp"

namespace rexam::port {

inline const Dialect& named(std::string_view name) {
  return *find_dialect(name);
}

inline Outcome ported(std::string_view from, std::string_view to, std::string_view pattern,
                      std::string_view flags = {}) {
  return Porter(named(from), named(to)).port(pattern, flags);
}

inline Outcome ported_under(const Terms& terms, std::string_view from, std::string_view to,
                            std::string_view pattern) {
  return Porter(named(from), named(to)).ask({pattern, {}, {}, terms});
}

}  // namespace rexam::port

// How one answer stands against another, where only so much of them must be the same.
#pragma once

#include "rexam/cases/verdict.hpp"
#include "rexam/port.hpp"

namespace rexam::cases {

inline Outcome judge(const Answer& expected, const Answer& actual, port::Agreement agreement) {
  const auto* right = std::get_if<Groups>(&expected);
  const auto* given = std::get_if<Groups>(&actual);
  if (agreement == port::Agreement::match && right != nullptr && given != nullptr) {
    return right->empty() == given->empty() ? Outcome::same : Outcome::different;
  }
  return judge(expected, actual,
               agreement == port::Agreement::groups ? Detail::groups : Detail::span_only);
}

}  // namespace rexam::cases

// What backreferences and nested searches may add to a search.
//
// The budget is a bucket: it starts full at `Limits::backreference_steps` and each character read
// puts a little back. Work in proportion to the subject is therefore free however long that is,
// and work that grows faster ends in a `limit` error.
#pragma once

#include <algorithm>
#include <cstddef>

#include "fail.hpp"
#include "rexam/options.hpp"

namespace rexam::match {

class Budget {
 public:
  explicit Budget(const Limits& limits) : most_(limits.backreference_steps), left_(most_) {}

  void refill(std::size_t characters = 1) {
    left_ += std::min(per_character * characters, most_ - left_);
  }

  void spend(std::size_t steps) {
    if (steps > left_) {
      over_limit("backreference_steps", most_, {}, ErrorSource::search);
    }
    left_ -= steps;
  }

 private:
  static constexpr std::size_t per_character = 256;

  std::size_t most_;
  std::size_t left_;
};

}  // namespace rexam::match

// The budget of one piece of work. A step is about one instruction of one thread, and whatever is
// stored costs steps too, so the budget bounds memory as well as time.
#pragma once

#include <cstddef>
#include <exception>

namespace rexam::port {

struct OutOfSteps : std::exception {};

class Steps {
 public:
  explicit Steps(std::size_t allowed) : left_(allowed) {}

  /// Throws `OutOfSteps`.
  void spend(std::size_t steps) {
    if (steps > left_) {
      left_ = 0;
      throw OutOfSteps();
    }
    left_ -= steps;
  }

  std::size_t left() const { return left_; }

  /// Gives `work` one part in `parts` of what is left, so that it cannot starve what comes after.
  template <typename Work>
  auto share(std::size_t parts, Work work) {
    Steps allowed(left_ / parts);
    left_ -= allowed.left_;
    auto result = work(allowed);
    left_ += allowed.left_;
    return result;
  }

 private:
  std::size_t left_;
};

}  // namespace rexam::port

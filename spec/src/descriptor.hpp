// System calls on files, with failures as exceptions.
#pragma once

#include <unistd.h>

#include <cerrno>
#include <system_error>

namespace rexam::spec {

/// Passes on a system call's result, or throws its `errno`.
template <typename T>
T checked_call(T result) {
  if (result < 0) {
    throw std::system_error(errno, std::generic_category());
  }
  return result;
}

class Descriptor {
 public:
  explicit Descriptor(int number) : number_(checked_call(number)) {}
  Descriptor(const Descriptor&) = delete;
  Descriptor& operator=(const Descriptor&) = delete;
  ~Descriptor() { ::close(number_); }

  int number() const { return number_; }

 private:
  int number_;
};

}  // namespace rexam::spec

// Random numbers from the system. `std::random_device` would tie a portable build to glibc 2.36.
#pragma once

#include <unistd.h>

#include <cerrno>
#include <cstdint>
#include <system_error>

namespace rexam::spec {

inline std::uint32_t fresh_random() {
  std::uint32_t number = 0;
  if (::getentropy(&number, sizeof number) != 0) {
    throw std::system_error(errno, std::generic_category(), "cannot get a random number");
  }
  return number;
}

}  // namespace rexam::spec

#pragma once

#include <sys/resource.h>

namespace rexam {

/// The most memory that this process has had resident.
inline double peak_mebibytes() {
  rusage usage{};
  getrusage(RUSAGE_SELF, &usage);
  return static_cast<double>(usage.ru_maxrss) / 1024;
}

}  // namespace rexam

#include "rexam/options.hpp"

#include <array>

namespace rexam {

std::span<const NamedLimit> named_limits() {
  static constexpr std::array<NamedLimit, 7> limits{{
      {"pattern_length", &Limits::pattern_length},
      {"nesting", &Limits::nesting},
      {"repeat_count", &Limits::repeat_count},
      {"program_size", &Limits::program_size},
      {"backreference_steps", &Limits::backreference_steps},
      {"search_memory", &Limits::search_memory},
      {"cache_memory", &Limits::cache_memory},
  }};
  static_assert(sizeof(Limits) == limits.size() * sizeof(std::size_t), "a field has no name");
  return limits;
}

}  // namespace rexam

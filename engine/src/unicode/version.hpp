// The versions of Unicode, and data that is worked out once for each version that is used.
#pragma once

#include <array>
#include <cstddef>
#include <mutex>
#include <optional>
#include <string_view>

#include "rexam/traits.hpp"

namespace rexam::unicode {

using Version = traits::UnicodeVersion;

/// One for each enumerator, in order. These are also the names of the property Age.
inline constexpr auto version_names = std::to_array<std::string_view>(
    {"3.2", "4.0",  "4.1",  "5.0",  "5.1",  "5.2",  "6.0",  "6.1",  "6.2",  "6.3",  "7.0", "8.0",
     "9.0", "10.0", "11.0", "12.0", "12.1", "13.0", "14.0", "15.0", "15.1", "16.0", "17.0"});

inline constexpr auto newest = static_cast<Version>(version_names.size() - 1);
static_assert(newest == Version::v17_0);

/// For what changes no answer, such as which characters are fit to show as they are.
inline constexpr Version for_display = traits::Classes().unicode;

constexpr std::string_view name_of(Version version) {
  return version_names.at(static_cast<std::size_t>(version));
}

/// Safe to share between threads. The references stay valid as long as this does.
template <typename T>
class ByVersion {
 public:
  constexpr explicit ByVersion(T (*make)(Version)) : make_(make) {}

  const T& operator[](Version version) {
    Slot& slot = slots_.at(static_cast<std::size_t>(version));
    std::call_once(slot.once, [&] { slot.value = make_(version); });
    return *slot.value;
  }

 private:
  struct Slot {
    std::once_flag once;
    std::optional<T> value;
  };

  T (*make_)(Version);
  std::array<Slot, version_names.size()> slots_;
};

}  // namespace rexam::unicode

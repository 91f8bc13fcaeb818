#include "protocol/offsets.hpp"

#include <fmt/format.h>

#include <stdexcept>

#include "protocol/messages.hpp"
#include "rexam/utf8.hpp"

namespace rexam::harness {
namespace {

/// The byte at each offset, the end included. Empty where offsets are bytes already.
std::vector<std::size_t> byte_positions(std::string_view subject, Offsets offsets) {
  std::vector<std::size_t> positions;
  if (offsets == Offsets::utf8) {
    return positions;
  }
  for (std::size_t at = 0; at < subject.size();) {
    const std::size_t width = utf8::decode(subject, at).width;
    positions.push_back(at);
    if (width == 4 && offsets == Offsets::utf16) {
      positions.push_back(at + 2);
    }
    at += width;
  }
  positions.push_back(subject.size());
  return positions;
}

void convert_matches(std::span<cases::Groups> matches, std::string_view subject, Offsets offsets) {
  const std::vector<std::size_t> positions = byte_positions(subject, offsets);
  const std::size_t length = positions.empty() ? subject.size() : positions.size() - 1;
  for (cases::Groups& groups : matches) {
    if (groups.empty() || !groups.front()) {
      throw std::invalid_argument("a match must begin with its own span");
    }
    for (std::optional<Span>& span : groups) {
      if (span && (span->begin > span->end || span->end > length)) {
        throw std::invalid_argument(
            fmt::format("[{},{}] is no span in a subject of length {} (offsets: {})", span->begin,
                        span->end, length, to_string(offsets)));
      }
      if (span && !positions.empty()) {
        span = Span{positions[span->begin], positions[span->end]};
      }
    }
  }
}

}  // namespace

void convert_to_bytes(cases::Answer& answer, std::string_view subject, Offsets offsets) {
  if (auto* match = std::get_if<cases::Groups>(&answer); match != nullptr && !match->empty()) {
    convert_matches({match, 1}, subject, offsets);
  } else if (auto* matches = std::get_if<std::vector<cases::Groups>>(&answer)) {
    convert_matches(*matches, subject, offsets);
  }
}

}  // namespace rexam::harness

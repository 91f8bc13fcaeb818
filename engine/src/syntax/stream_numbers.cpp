#include "syntax/stream_numbers.hpp"

#include <array>

#include "fail.hpp"
#include "syntax/scanner.hpp"

namespace rexam::syntax {
namespace {

struct NumberPlace {
  ErrorSource source;
  std::string_view opener;
  unsigned base = 10;
  /// What may stand between the opener and the digits in any case.
  std::string_view usual;
  /// A sign that Boost reads itself. The stream may pass more after it.
  std::string_view sign;
};

constexpr std::string_view stream_spaces = " \t\n\v\f\r";

constexpr auto number_places = std::to_array<NumberPlace>({
    {ErrorSource::pattern, "\\x", 16},
    {ErrorSource::pattern, "\\x{", 16},
    {ErrorSource::pattern, "\\g", 10, "", "-"},
    {ErrorSource::pattern, "\\g{", 10, "", "-"},
    {ErrorSource::pattern, "\\g<", 10, "", "-"},
    {ErrorSource::pattern, "\\g'", 10, "", "-"},
    {ErrorSource::pattern, "\\k", 10, "", "-"},
    {ErrorSource::pattern, "\\k{", 10, "", "-"},
    {ErrorSource::pattern, "\\k<", 10, "", "-"},
    {ErrorSource::pattern, "\\k'", 10, "", "-"},
    {ErrorSource::pattern, "(?("},
    {ErrorSource::pattern, "(?(R"},
    {ErrorSource::pattern, "(?+"},
    {ErrorSource::pattern, "(?-"},
    {ErrorSource::pattern, "{", 10, stream_spaces},
    {ErrorSource::replacement, "\\x", 16},
    {ErrorSource::replacement, "\\x{", 16},
    {ErrorSource::replacement, "$", 10, "+"},
    {ErrorSource::replacement, "${"},
});

// The length of what a stream would pass before the first digit, if there is one.
std::size_t lead_of(std::string_view rest, unsigned base) {
  std::size_t lead = std::min(rest.find_first_not_of(stream_spaces), rest.size());
  lead += rest.substr(lead).find_first_of("+-") == 0 ? 1 : 0;
  if (base == 16 && (rest.substr(lead, 2) == "0x" || rest.substr(lead, 2) == "0X")) {
    return lead + 2;
  }
  return lead < rest.size() && digit_value(static_cast<unsigned char>(rest[lead]), base) ? lead : 0;
}

}  // namespace

void refuse_stream_numbers(std::string_view text, ErrorSource source) {
  for (const auto& [its_source, opener, base, usual, sign] : number_places) {
    for (std::size_t at = text.find(opener); its_source == source && at != std::string_view::npos;
         at = text.find(opener, at + 1)) {
      std::size_t start = at + opener.size();
      const std::string_view before = text.substr(0, at);
      if (opener == "{" && (before.ends_with("\\g") || before.ends_with("\\k"))) {
        continue;  // It is no count.
      }
      start += text.substr(start).starts_with(sign) ? sign.size() : 0;
      // A count has a second number after its comma.
      if (const std::size_t comma = text.find_first_not_of("0123456789 \t\n\v\f\r", start);
          opener == "{" && comma < text.size() && text[comma] == ',') {
        start = comma + 1;
      }
      const std::string_view lead = text.substr(start, lead_of(text.substr(start), base));
      if (lead.find_first_not_of(usual) != std::string_view::npos) {
        unsupported({start, start + lead.size()}, "numbers with a space, a sign or 0x before them",
                    source);
      }
    }
  }
}

}  // namespace rexam::syntax

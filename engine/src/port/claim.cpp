#include "port/claim.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "rexam/utf8.hpp"

namespace rexam::port {

namespace {

Subjects subjects_of(const Terms& terms) {
  Subjects subjects;
  if (terms.is_ascii) {
    subjects.characters = {{0, 0x7F}};
  }
  if (terms.is_line) {
    subjects.characters = subjects.characters - CharSet::of({'\n', '\r'});
    subjects.final_newline = FinalNewline::excluded;
  }
  return subjects;
}

}  // namespace

bool Terms::admits(std::string_view subject) const {
  // Every byte of a character beyond ASCII is beyond it too.
  const CharSet allowed = subjects_of(*this).characters;
  return std::ranges::all_of(subject, [&](unsigned char byte) { return allowed.contains(byte); });
}

std::string_view to_string(Agreement agreement) {
  constexpr std::array<std::string_view, 3> names{"groups", "span", "match"};
  return names.at(static_cast<std::size_t>(agreement));
}

Claim claim_of(const Terms& terms, const Dialect& from, const Dialect& to) {
  const bool has_groups = from.matching.specifies_groups() && to.matching.specifies_groups();
  return {std::max(terms.agreement, has_groups ? Agreement::groups : Agreement::span),
          subjects_of(terms)};
}

CharSet split_characters(traits::Units units) {
  return units == traits::Units::utf16   ? CharSet{beyond_bmp}
         : units == traits::Units::bytes ? CharSet{{0x80, beyond_bmp.last}}
                                         : CharSet();
}

std::u32string parts_of(char32_t c, traits::Units units) {
  if (units == traits::Units::utf16 && c >= beyond_bmp.first) {
    return {utf8::high_surrogate(c), utf8::low_surrogate(c)};
  }
  if (units != traits::Units::bytes) {
    return {c};
  }
  std::u32string bytes;
  for (const char byte : utf8::encode({&c, 1})) {
    bytes += static_cast<unsigned char>(byte);
  }
  return bytes;
}

CharSet units_of(const CharSet& characters, traits::Units units) {
  const CharSet whole = characters - CharSet{surrogates};
  const CharSet split = split_characters(units);
  const CharRange parts = units == traits::Units::bytes ? CharRange{0x80, 0xFF} : surrogates;
  return (whole & split).empty() ? whole : (whole - split) | CharSet{parts};
}

std::vector<Subjects> narrower_subjects(const Subjects& all) {
  static const std::array<Subjects, 5> limits{{
      {CharSet::all(), FinalNewline::excluded, "unless the subject ends in a newline"},
      {{{1, 0xFFFF}},
       FinalNewline::possible,
       "unless the subject holds NUL or a character above U+FFFF"},
      {{{0, 0x7F}}, FinalNewline::possible, "on ASCII subjects"},
      {{{0, 0x7F}}, FinalNewline::excluded, "on ASCII subjects that do not end in a newline"},
      {{{'\t', '\n'}, {' ', '~'}},
       FinalNewline::excluded,
       "on subjects of printable ASCII, tabs and newlines that do not end in a newline"},
  }};
  std::vector<Subjects> narrower;
  for (Subjects subjects : limits) {
    subjects.characters = subjects.characters & all.characters;
    subjects.final_newline = std::max(subjects.final_newline, all.final_newline);
    const auto is_no_other = [&](const Subjects& other) {
      return other.characters == subjects.characters &&
             other.final_newline == subjects.final_newline;
    };
    if (!is_no_other(all) && std::ranges::none_of(narrower, is_no_other)) {
      narrower.push_back(std::move(subjects));
    }
  }
  return narrower;
}

}  // namespace rexam::port

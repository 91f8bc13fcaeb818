#include "generate/near_misses.hpp"

#include <algorithm>
#include <string_view>
#include <vector>

#include "rexam/utf8.hpp"

namespace rexam::fuzz {
namespace {

using Slips = std::vector<std::u32string_view>;

Slips parted_at_spaces(std::u32string_view list) {
  Slips slips;
  for (std::size_t start = 0; start < list.size();) {
    const std::size_t end = std::min(list.find(' ', start), list.size());
    slips.push_back(list.substr(start, end - start));
    start = end + 1;
  }
  return slips;
}

std::u32string draw_slip(Random& random) {
  static const Slips marks = parted_at_spaces(U"( ) [ ] { } * + ? | \\ ^ $ - , : # & (? [^ [] {1");
  static const Slips constructs = parted_at_spaces(
      UR"({,2} {2,1} {01} {} {1,} *+ +? -- && ~~ || [b-a] [\d-z] []-a] [--a] [: :] [:alpha:] [:a:] )"
      UR"([.a.] [=a=] (?) (?i) (?-) (?i-) (?ii) (?-i-s) (?^) (?x) (?#c) (?=) (?<!a) (?>a) (?|a) )"
      UR"((?<1>a) (?P<a.b>) (?'n'a) (?P=n1) (?(1)a) (*F) \10 \01 \101 \400 \x4 \x{41} \x{} \x{D800} )"
      UR"(\u0041 \u{41} \o{101} \cA \c1 \g1 \g{-1} \k<n1> \Q \E \Q\E \b{start} \p{^L} \p{Grek} )"
      UR"(\p{IsL} \p{Letter} \p{Cn} \p{gc=L} {,} (?a) (?aD) (?r) (?[\d]) \N{U+41})");
  switch (random.below(7)) {
    case 0:
      return U" ";
    case 1:
    case 2:
      return {U'\\', static_cast<char32_t>(random.between(' ', '~'))};
    case 3:
    case 4:
      return std::u32string(random.pick(constructs));
    default:
      return std::u32string(random.pick(marks));
  }
}

}  // namespace

std::string carelessly_edited(Random& random, const std::string& text) {
  std::u32string edited = utf8::decode_all(text);
  do {
    const std::size_t at = random.below(edited.size() + 1);
    if (at == edited.size() || random.percent(75)) {
      edited.insert(at, draw_slip(random));
    } else if (random.percent(70)) {
      edited.erase(at, 1);
    } else {
      edited.insert(at, 1, edited[at]);
    }
  } while (random.percent(20));
  return utf8::encode(edited);
}

}  // namespace rexam::fuzz

#include "unicode/normal_text.hpp"

#include <algorithm>
#include <map>
#include <utility>

#include "rexam/normalization.hpp"
#include "rexam/utf8.hpp"
#include "unicode/classes.hpp"
#include "unicode/tables.hpp"

namespace rexam::unicode {
namespace {

constexpr std::size_t longest_run = 30;
constexpr std::string_view grapheme_joiner = "\u034F";
/// Every character that is not plain lies from U+0300 up, and so starts with this byte or a higher.
constexpr unsigned char lowest_lead = 0xCC;

// A Hangul syllable is a leading consonant, a vowel and perhaps a trailing consonant.
constexpr CharRange leading_jamo{0x1100, 0x1112};
constexpr CharRange vowel_jamo{0x1161, 0x1175};
constexpr CharRange trailing_jamo{0x11A8, 0x11C2};
constexpr CharRange syllables{0xAC00, 0xD7A3};
constexpr char32_t vowels = 21;
constexpr char32_t endings = 28;

constexpr bool is_in(char32_t c, CharRange range) {
  return c >= range.first && c <= range.last;
}

std::map<char32_t, char32_t> as_map(std::span<const MappingRow> table, Version version) {
  std::map<char32_t, char32_t> map;
  for (const Mapping entry : mappings_of(table, version)) {
    map.emplace(entry.from, entry.to);
  }
  return map;
}

class Composer {
 public:
  explicit Composer(Version version)
      : first_parts_(as_map(tables::first_parts, version)),
        second_parts_(as_map(tables::second_parts, version)),
        classes_(as_map(tables::combining_classes, version)) {
    const CharSet excluded = never_composed(version);
    std::vector<CharRange> joining{vowel_jamo, trailing_jamo};
    for (const auto& [c, rank] : classes_) {
      joining.push_back({c, c});
    }
    for (const auto& [c, second] : second_parts_) {
      if (!excluded.contains(c)) {
        composites_[{first_parts_.at(c), second}] = c;
        joining.push_back({second, second});
      }
    }
    joining_ = CharSet(std::move(joining));
    const CharSet special = joining_ | excluded | joining_by_first_part();
    special_.resize(special.ranges().back().last + 1);
    for (const CharRange range : special.ranges()) {
      std::fill(special_.begin() + range.first, special_.begin() + range.last + 1, true);
    }
  }

  /// It starts a segment, and stays as it is if it is all of one.
  bool is_plain(char32_t c) const { return c >= special_.size() || !special_[c]; }

  bool starts_segment(char32_t c) const {
    return is_plain(c) || !joining_.contains(decomposed({&c, 1}).front());
  }

  /// How many of the characters that `c` is made of count towards a run.
  std::size_t run_in(char32_t c) const {
    if (is_in(c, syllables)) {
      return (c - syllables.first) % endings == 0 ? 1 : 2;
    }
    return std::ranges::count_if(decomposed({&c, 1}),
                                 [this](char32_t part) { return joining_.contains(part); });
  }

  std::string composed(std::string_view segment) const {
    std::u32string made;
    std::optional<std::size_t> starter;
    for (const char32_t c : decomposed(utf8::decode_all(segment))) {
      const bool reaches =
          starter && (*starter + 1 == made.size() || class_of(made.back()) < class_of(c));
      if (const auto both = reaches ? composite(made[*starter], c) : std::nullopt) {
        made[*starter] = *both;
        continue;
      }
      starter = class_of(c) == 0 ? made.size() : starter;
      made += c;
    }
    return utf8::encode(made);
  }

 private:
  CharSet joining_by_first_part() const {
    std::vector<CharRange> found;
    for (const auto& [c, first] : first_parts_) {
      if (joining_.contains(first)) {
        found.push_back({c, c});
      }
    }
    return CharSet(std::move(found));
  }

  char32_t class_of(char32_t c) const {
    const auto found = classes_.find(c);
    return found == classes_.end() ? 0 : found->second;
  }

  // Syllables stay whole, as they would only be put together again.
  void append_parts(std::u32string& parts, char32_t c) const {
    if (const auto first = first_parts_.find(c); first != first_parts_.end()) {
      append_parts(parts, first->second);
      if (const auto second = second_parts_.find(c); second != second_parts_.end()) {
        append_parts(parts, second->second);
      }
      return;
    }
    std::size_t place = parts.size();
    while (place > 0 && class_of(c) != 0 && class_of(parts[place - 1]) > class_of(c)) {
      --place;
    }
    parts.insert(place, 1, c);
  }

  std::u32string decomposed(std::u32string_view text) const {
    std::u32string parts;
    for (const char32_t c : text) {
      append_parts(parts, c);
    }
    return parts;
  }

  std::optional<char32_t> composite(char32_t first, char32_t second) const {
    if (is_in(first, leading_jamo) && is_in(second, vowel_jamo)) {
      return syllables.first +
             ((first - leading_jamo.first) * vowels + (second - vowel_jamo.first)) * endings;
    }
    if (is_in(first, syllables) && (first - syllables.first) % endings == 0 &&
        is_in(second, trailing_jamo)) {
      return first + (second - trailing_jamo.first) + 1;
    }
    const auto found = composites_.find({first, second});
    return found == composites_.end() ? std::nullopt : std::optional(found->second);
  }

  std::map<char32_t, char32_t> first_parts_;
  std::map<char32_t, char32_t> second_parts_;
  std::map<char32_t, char32_t> classes_;
  std::map<std::pair<char32_t, char32_t>, char32_t> composites_;
  // Those that have a combining class, or are the second part of a composite.
  CharSet joining_;
  // True for each character that is not plain.
  std::vector<bool> special_;
};

const Composer& composer_of(Version version) {
  static ByVersion<Composer> all([](Version v) { return Composer(v); });
  return all[version];
}

/// Where the next character lies that is not plain, or else the end.
std::size_t next_special(std::string_view text, std::size_t at, Version version) {
  while (at < text.size()) {
    if (static_cast<unsigned char>(text[at]) < lowest_lead) {
      ++at;
      continue;
    }
    const utf8::Decoded c = utf8::decode(text, at);
    if (!composer_of(version).is_plain(c.value)) {
      break;
    }
    at += c.width;
  }
  return at;
}

/// The end of the segment that starts at `begin`, or of as much of it as one run may be.
std::size_t segment_end(std::string_view text, std::size_t begin, const Composer& composer) {
  std::size_t end = begin;
  for (std::size_t run = 0; end < text.size();) {
    const utf8::Decoded c = utf8::decode(text, end);
    run += composer.run_in(c.value);
    if ((end > begin && composer.starts_segment(c.value)) || run > longest_run) {
      break;
    }
    end += c.width;
  }
  return end;
}

/// The length of the shortest start of `segment` that can be composed apart from the rest.
std::size_t first_cut(std::string_view segment, std::string_view whole, const Composer& composer) {
  std::size_t cut = utf8::decode(segment, 0).width;
  while (cut < segment.size() &&
         composer.composed(segment.substr(0, cut)) + composer.composed(segment.substr(cut)) !=
             whole) {
    cut += utf8::decode(segment, cut).width;
  }
  return cut;
}

}  // namespace

std::optional<NormalText> NormalText::composed(std::string_view source, Version version) {
  NormalText made;
  for (std::size_t done = 0, at = 0; (at = next_special(source, done, version)) < source.size();) {
    const Composer& composer = composer_of(version);
    if (at > done && utf8::decode_before(source, at).valid() &&
        !composer.starts_segment(utf8::decode(source, at).value)) {
      at -= utf8::decode_before(source, at).width;
    }
    done = segment_end(source, at, composer);
    for (std::string rest = composer.composed(Span{at, done}.of(source));
         rest != Span{at, done}.of(source);) {
      const Span piece{at, at + first_cut(Span{at, done}.of(source), rest, composer)};
      const std::string normal = composer.composed(piece.of(source));
      made.put(source, piece, normal);
      rest.erase(0, normal.size());
      at = piece.end;
    }
    if (done < source.size() && !composer.starts_segment(utf8::decode(source, done).value)) {
      made.put(source, {done, done}, grapheme_joiner);
    }
  }
  if (made.changes_.empty()) {
    return std::nullopt;
  }
  made.text_ += source.substr(made.changes_.back().source.end);
  return made;
}

// What lies between the last change and this one is copied first.
void NormalText::put(std::string_view source, Span piece, std::string_view normal) {
  if (piece.of(source) != normal) {
    text_ += Span{changes_.empty() ? 0 : changes_.back().source.end, piece.begin}.of(source);
    changes_.push_back({piece, {text_.size(), text_.size() + normal.size()}});
    text_ += normal;
  }
}

std::size_t NormalText::moved(std::size_t at, Span Change::* from, Span Change::* to) const {
  const auto later = std::partition_point(changes_.begin(), changes_.end(),
                                          [&](const Change& c) { return (c.*from).begin < at; });
  if (later == changes_.begin()) {
    return at;
  }
  const Change& last = later[-1];
  return (last.*to).end + (at - std::min(at, (last.*from).end));
}

CharSet never_composed(Version version) {
  return binary_property("Comp_Ex", version);
}

std::size_t last_safe_cut(std::string_view text, Version version) {
  std::size_t cut = text.size();
  while (cut > 0) {
    const utf8::Decoded c = utf8::decode_before(text, cut);
    cut -= c.width;
    if (c.valid() && composer_of(version).starts_segment(c.value)) {
      break;
    }
  }
  return cut;
}

}  // namespace rexam::unicode

std::string rexam::normalized(std::string_view text, const Dialect& dialect) {
  const std::optional<unicode::NormalText> normal = unicode::NormalText::of(text, dialect);
  return normal ? normal->text() : std::string(text);
}

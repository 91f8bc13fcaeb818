// A text in NFC (Unicode Standard Annex 15), and where each of its positions came from.
//
// The text is cut into segments: a character, and those after it that may combine with it or
// change places. Each is decomposed, sorted and composed on its own. As in the annex's stream-safe
// format, U+034F parts a run of more than 30 such characters, so the time is linear. A text that is
// in NFC already is only read, and not copied.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "rexam/char_set.hpp"
#include "rexam/dialect.hpp"
#include "rexam/span.hpp"
#include "unicode/version.hpp"

namespace rexam::unicode {

class NormalText {
 public:
  /// Nothing if the dialect takes `source` as it is.
  static std::optional<NormalText> of(std::string_view source, const Dialect& dialect) {
    return dialect.matching.normalization == traits::Normalization::none
               ? std::nullopt
               : composed(source, dialect.classes.unicode);
  }

  const std::string& text() const { return text_; }
  /// Each rounds up where a position has no counterpart.
  std::size_t to_source(std::size_t at) const {
    return moved(at, &Change::normal, &Change::source);
  }
  std::size_t from_source(std::size_t at) const {
    return moved(at, &Change::source, &Change::normal);
  }
  Span to_source(Span span) const { return {to_source(span.begin), to_source(span.end)}; }

 private:
  /// A piece that differs, and that cannot be cut into two that are composed apart.
  struct Change {
    Span source;
    Span normal;
  };

  static std::optional<NormalText> composed(std::string_view source, Version version);
  void put(std::string_view source, Span piece, std::string_view normal);
  std::size_t moved(std::size_t at, Span Change::* from, Span Change::* to) const;

  std::string text_;
  std::vector<Change> changes_;
};

/// The characters that no text in NFC holds, such as the Kelvin sign.
CharSet never_composed(Version version);

/// An offset at which `text` can be cut, whatever follows it, and each part composed alone.
std::size_t last_safe_cut(std::string_view text, Version version);

}  // namespace rexam::unicode

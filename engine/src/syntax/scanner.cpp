#include "syntax/scanner.hpp"

#include <algorithm>
#include <string>

#include "fail.hpp"
#include "rexam/utf8.hpp"
#include "syntax/vocabulary.hpp"
#include "unicode/classes.hpp"
#include "unicode/normal_text.hpp"

namespace rexam::syntax {
namespace {

// Bytes, and for each the offset in the pattern that it came from.
struct Expansion {
  std::string bytes;
  std::vector<std::size_t> offsets;
};

// What the C library writes for a code. Where it refuses, gawk puts a literal question mark. It
// does write codes beyond Unicode, but not as UTF-8.
std::string bytes_of_code(std::uint32_t code) {
  const auto c = static_cast<char32_t>(code);
  if (utf8::is_surrogate(c) || code > INT32_MAX) {
    return "\\?";
  }
  return c > utf8::max_code_point ? "\xFF" : utf8::encode({&c, 1});
}

// The bytes that an octal, hex or control escape at `at` stands for; `at` moves past it.
std::optional<std::string> take_early_escape(std::string_view pattern, std::size_t& at,
                                             const traits::EscapeTable& table) {
  const auto byte = [](std::uint32_t value) { return std::string(1, static_cast<char>(value)); };
  const auto letter = static_cast<unsigned char>(pattern[at + 1]);
  const Escape meaning = letter < 0x80 ? table[letter] : Escape::literal;
  // A digit that is not octal only loses its backslash, and so may be part of a count.
  if (meaning == Escape::literal && digit_value(letter, 10)) {
    at += 2;
    return byte(letter);
  }
  if (const std::optional<char32_t> control = look_up(character_escapes, meaning)) {
    at += 2;
    return byte(*control);
  }
  const bool wide = meaning == Escape::up_to_eight_hex;
  const bool hex = wide || meaning == Escape::hex;
  if (!hex && meaning != Escape::octal) {
    return std::nullopt;
  }
  const unsigned base = hex ? 16 : 8;
  const std::size_t last = std::min(at + (wide ? 10 : 4), pattern.size());
  Number number;
  for (at += hex ? 2 : 1; at < last; ++at) {
    const auto digit = digit_value(static_cast<unsigned char>(pattern[at]), base);
    if (!digit) {
      break;
    }
    number.append(*digit, base);
  }
  if (number.digits == 0) {
    return byte(letter);
  }
  return wide ? bytes_of_code(number.value) : byte(number.value);
}

// Word boundaries and NUL are among these, as gawk rewrites `\y` and refuses an escaped NUL at the
// same stage.
bool is_read_early(char letter, const traits::EscapeTable& table) {
  std::size_t at = 0;
  return letter == '\0' || take_early_escape(std::string{'\\', letter}, at, table) ||
         (is_ascii_letter(letter) && table[letter] == Escape::word_boundary);
}

// The byte at `at`. For an escape, the first that it expands to, or else its own letter.
char letter_at(std::string_view pattern, std::size_t at, const traits::EscapeTable& table) {
  if (pattern[at] != '\\' || at + 1 == pattern.size()) {
    return pattern[at];
  }
  const char written = pattern[at + 1];
  const std::optional<std::string> bytes = take_early_escape(pattern, at, table);
  return bytes ? bytes->front() : written;
}

// A backslash before such pairs escapes the first of them, and so leaves the last one over.
std::size_t after_backslash_pairs(std::string_view pattern, std::size_t at) {
  while (pattern.substr(at).starts_with("\\\\")) {
    at += 2;
  }
  return at;
}

// `source_of` takes an offset in `pattern` to one in what the user wrote.
Expansion expand_numeric_escapes(std::string_view pattern, const traits::EscapeTable& table,
                                 const auto& source_of) {
  Expansion out;
  const auto put = [&](std::string_view bytes, std::size_t offset) {
    out.bytes += bytes;
    out.offsets.resize(out.bytes.size(), source_of(offset));
  };
  for (std::size_t at = 0; at < pattern.size();) {
    const std::size_t start = at;
    if (pattern[at] == '\\' && at + 1 < pattern.size()) {
      if (const auto bytes = take_early_escape(pattern, at, table)) {
        // What this stage would have expanded is by now another escape, or none.
        const std::size_t next =
            *bytes == "\\" ? after_backslash_pairs(pattern, at) : pattern.size();
        if (next < pattern.size() && is_read_early(letter_at(pattern, next, table), table)) {
          unsupported({source_of(start), source_of(next + 1)},
                      "escapes of this kind whose backslash is itself a code");
        }
        put(*bytes, start);
        continue;
      }
      put("\\", at++);
    }
    put(pattern.substr(at, 1), at);
    ++at;
  }
  if (const std::size_t bad = utf8::find_invalid(out.bytes); bad != std::string_view::npos) {
    unsupported({out.offsets[bad], out.offsets[bad] + 1}, "escapes for part of a character");
  }
  return out;
}

}  // namespace

std::optional<std::uint32_t> loose_number(std::string_view text, traits::UnicodeVersion version) {
  if (utf8::find_invalid(text) != std::string_view::npos) {
    return std::nullopt;
  }
  Scanner in(text, {.escapes = {.unicode_digits = true}, .classes = {.unicode = version}});
  const auto skip_spaces = [&] {
    while (unicode::spaces(traits::SpaceClass::white_space).contains(in.peek())) {
      in.take();
    }
  };
  skip_spaces();
  const bool negative = !in.eat('+') && in.eat('-');
  Number number;
  while (in.digit(10) || (number.digits > 0 && in.digit(10, 1) && in.eat('_'))) {
    number.append(in.take_number(10, 1).value, 10);
  }
  skip_spaces();
  const bool valid = in.at_end() && number.digits > 0 && (!negative || number.value == 0);
  return valid ? std::optional(number.value) : std::nullopt;
}

std::string with_quotations_resolved(std::string_view pattern) {
  std::string text;
  bool quoted = false;
  for (std::size_t at = 0; at < pattern.size(); ++at) {
    const char c = pattern[at];
    if (pattern.substr(at, 2) == (quoted ? "\\E" : "\\Q")) {
      quoted = !quoted;
      ++at;
      // A digit that starts a quotation becomes a code, so that it continues no number.
      text += quoted && at + 1 < pattern.size() && is_digit(pattern[at + 1]) ? "\\x3" : "";
    } else if (!quoted && c == '\\') {
      text += pattern.substr(at++, 2);
    } else {
      const bool is_mark = (c & 0x80) == 0 && !is_ascii_letter(c) && !is_digit(c);
      text += quoted && is_mark ? std::string{'\\', c} : std::string{c};
    }
  }
  return text;
}

Scanner::Scanner(std::string_view pattern, const Dialect& dialect) : pattern_(pattern) {
  if (dialect.matching.units == traits::Units::bytes) {
    for (const char& byte : pattern) {
      add(static_cast<unsigned char>(byte), static_cast<std::size_t>(&byte - pattern.data()),
          traits::Units::bytes);
    }
    return;
  }
  if (const std::size_t bad = utf8::find_invalid(pattern); bad != std::string_view::npos) {
    reject(ErrorCode::invalid_utf8, {bad, bad + 1}, "the pattern is not valid UTF-8");
  }
  const std::optional<unicode::NormalText> normal = unicode::NormalText::of(pattern, dialect);
  const std::string_view text = normal ? normal->text() : pattern;
  const auto source_of = [&](std::size_t at) { return normal ? normal->to_source(at) : at; };
  const bool expands = dialect.escapes.numeric == traits::NumericEscapes::expanded_first;
  const Expansion expansion =
      expands ? expand_numeric_escapes(text, dialect.escapes.outside, source_of) : Expansion{};
  const std::string_view bytes = expands ? expansion.bytes : text;
  if (dialect.escapes.unicode_digits) {
    unicode_digits_ = &unicode::digits(traits::DigitClass::unicode, dialect.classes.unicode);
  }
  units_.reserve(bytes.size());
  for (std::size_t at = 0; at < bytes.size();) {
    const utf8::Decoded c = utf8::decode(bytes, at);
    add(c.value, expands ? expansion.offsets[at] : source_of(at), dialect.matching.units);
    at += c.width;
  }
}

void Scanner::add(char32_t c, std::size_t offset, traits::Units units) {
  const auto at = static_cast<std::uint32_t>(offset);
  if (units == traits::Units::utf16 && c > 0xFFFF) {
    units_.push_back({utf8::high_surrogate(c), at});
    units_.push_back({utf8::low_surrogate(c), at});
  } else {
    units_.push_back({c, at});
  }
}

bool Scanner::looking_at(std::string_view ascii) const {
  for (std::size_t i = 0; i < ascii.size(); ++i) {
    if (peek(i) != static_cast<char32_t>(ascii[i])) {
      return false;
    }
  }
  return true;
}

bool Scanner::eat(char32_t c) {
  const bool next = !at_end() && peek() == c;
  index_ += next ? 1 : 0;
  return next;
}

bool Scanner::eat(std::string_view ascii) {
  const bool next = looking_at(ascii);
  index_ += next ? ascii.size() : 0;
  return next;
}

void Scanner::skip_blanks() {
  while (eat(' ') || eat('\t')) {
  }
}

std::optional<unsigned> Scanner::digit(unsigned base, std::size_t ahead) const {
  const char32_t c = peek(ahead);
  if (c < 0x80 || unicode_digits_ == nullptr) {
    return digit_value(c, base);
  }
  if (c >= U'\uFF01' && c <= U'\uFF5E') {  // ASCII in full width
    return digit_value(c - U'\uFF01' + '!', base);
  }
  // Every script's digits stand in a row, from zero to nine.
  const std::span<const CharRange> rows = unicode_digits_->ranges();
  const auto row = std::ranges::lower_bound(rows, c, {}, &CharRange::last);
  const bool found = row != rows.end() && row->first <= c;
  return found ? digit_value('0' + (c - row->first) % 10, base) : std::nullopt;
}

Number Scanner::take_number(unsigned base, std::size_t most_digits) {
  Number number;
  while (number.digits < most_digits && digit(base)) {
    number.append(*digit(base), base);
    take();
  }
  return number;
}

std::optional<Span> Scanner::take_until(char32_t closer) {
  const Mark start = mark();
  while (!at_end() && peek() != closer) {
    take();
  }
  const Span inside = since(start);
  return eat(closer) ? std::optional(inside) : std::nullopt;
}

}  // namespace rexam::syntax

#include "cli/sources/literal.hpp"

#include <algorithm>
#include <charconv>
#include <cstdint>
#include <vector>

#include "rexam/utf8.hpp"

namespace rexam::cli {
namespace {

using namespace std::string_view_literals;

/// `\x41`, `\u0041` or `\U00000041`, with all of its digits.
std::optional<Spelling> coded_at(std::string_view source, std::size_t at) {
  const std::string_view opener = source.substr(at, 2);
  const std::size_t count = opener == "\\x" ? 2 : opener == "\\u" ? 4 : opener == "\\U" ? 8 : 0;
  if (count == 0 || source.size() - at < 2 + count) {
    return std::nullopt;
  }
  const char* digits = &source[at + 2];
  std::uint32_t code = 0;
  if (std::from_chars(digits, digits + count, code, 16).ptr != digits + count) {
    return std::nullopt;
  }
  return Spelling{code, 2 + count};
}

/// The escapes of all the hosts together. Each parser has refused those that its host lacks.
Spelling escape_at(std::string_view source, std::size_t at) {
  if (const std::optional<Spelling> first = coded_at(source, at)) {
    const Spelling second = coded_at(source, at + first->width).value_or(Spelling());
    const std::optional<char32_t> pair = utf8::from_surrogates(first->character, second.character);
    return pair ? Spelling{*pair, first->width + second.width} : *first;
  }
  constexpr std::u32string_view letters = U"0abtnvfreN_LP";
  constexpr std::u32string_view meanings = U"\0\a\b\t\n\v\f\r\x1B\u0085\u00A0\u2028\u2029"sv;
  const utf8::Decoded next = utf8::decode(source, at + 1);
  const std::size_t index = letters.find(next.value);
  return {index == std::u32string_view::npos ? next.value : meanings[index], 1 + next.width};
}

std::size_t past_foldable(std::string_view text, std::size_t at) {
  while (at < text.size() && is_foldable(utf8::decode(text, at).value)) {
    at += utf8::decode(text, at).width;
  }
  return at;
}

}  // namespace

bool is_foldable(char32_t c) {
  return U" \t\r\n\u0085\u2028\u2029"sv.find(c) != std::u32string_view::npos;
}

Spelling spelling_at(std::string_view source, std::size_t at, Quoting quoting) {
  using enum Quoting;
  const std::string_view rest = source.substr(at);
  if (rest.size() > 1 && rest[0] == '\\' &&
      (quoting == json || quoting == yaml_double || quoting == toml_basic ||
       quoting == hcl_quoted)) {
    return escape_at(source, at);
  }
  const bool is_hcl = quoting == hcl_quoted || quoting == hcl_heredoc;
  const bool is_doubled = is_hcl ? rest.starts_with("$${") || rest.starts_with("%%{")
                                 : quoting == yaml_single && rest.starts_with("''");
  const utf8::Decoded next = utf8::decode(source, at);
  return {next.value, is_doubled ? 2 : next.width};
}

std::size_t Literal::offset_in(std::string_view file, std::size_t offset) const {
  const std::string_view source = file.substr(0, body.end);
  std::vector<std::size_t> blanks;
  for (std::size_t at = body.begin, read = 0; at < body.end && offset < value.size();) {
    const Spelling next = spelling_at(source, at, quoting);
    const bool is_blank = is_foldable(next.character);
    if (is_blank) {
      blanks.push_back(at);
      at += next.width;
      if (at < body.end) {
        continue;
      }
    }
    const std::size_t past = past_foldable(value, read);
    if (offset < past && !blanks.empty()) {
      // What a run of blanks loses is indentation, which comes just after its last line end.
      return Span{offset, past}.of(value).find('\n') != std::string_view::npos
                 ? blanks[std::min(offset - read, blanks.size() - 1)]
                 : blanks[blanks.size() - std::min(past - offset, blanks.size())];
    }
    read = past + (past < value.size() ? utf8::decode(value, past).width : 0);
    if (offset < read) {
      return at;
    }
    blanks.clear();
    at += next.width;
  }
  return body.end;
}

Literal bare_literal(std::string_view file, Span span) {
  return {std::string(span.of(file)), Quoting::bare, span, span};
}

}  // namespace rexam::cli

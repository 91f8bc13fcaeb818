#include "cli/sources/hcl.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "cli/sources/document.hpp"
#include "rexam/utf8.hpp"

namespace rexam::cli {
namespace {

constexpr std::string_view hcl_blanks = " \t\r";

bool starts_word(char c) {
  return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || (c >= '0' && c <= '9') || c == '_' ||
         static_cast<unsigned char>(c) >= 0x80;
}

std::string hcl_decoded(std::string_view source, Quoting quoting) {
  std::string value;
  for (std::size_t at = 0; at < source.size();) {
    const Spelling next = spelling_at(source, at, quoting);
    utf8::append(value, next.character);
    at += next.width;
  }
  return value;
}

/// `<<-` takes the least indentation off each line. A line of only blanks is left as it is.
std::string without_indentation(std::string_view body) {
  std::vector<std::string_view> lines;
  std::size_t least = std::string_view::npos;
  for (; !body.empty(); body.remove_prefix(lines.back().size())) {
    lines.push_back(body.substr(0, body.find('\n') + 1));
    least = std::min(least, lines.back().find_first_not_of(" \t\r\n"));
  }
  std::string flush;
  for (const std::string_view line : lines) {
    flush += line.substr(line.find_first_not_of(" \t\r\n") == std::string_view::npos ? 0 : least);
  }
  return flush;
}

class HclLexer {
 public:
  explicit HclLexer(const SourceFile& file) : file_(file), text_(file.text()) {}

  std::vector<HclToken> read() {
    std::vector<HclToken> tokens = read_until_closer(LineEnds::kept);
    if (at_ < text_.size()) {
      file_.fail(at_, fmt::format("this {} closes nothing", text_[at_]));
    }
    return tokens;
  }

 private:
  enum class LineEnds { kept, dropped };

  bool next_is(std::string_view start) const { return text_.substr(at_).starts_with(start); }
  std::size_t end_of_line() const { return std::min(text_.find('\n', at_), text_.size()); }

  std::size_t end_of_word(std::size_t at) const {
    const bool is_number = at < text_.size() && text_[at] >= '0' && text_[at] <= '9';
    while (at < text_.size() && (starts_word(text_[at]) || (text_[at] == '-' && !is_number))) {
      ++at;
    }
    return at;
  }

  void skip_blanks_and_comments(LineEnds line_ends) {
    while (at_ < text_.size()) {
      if (next_is("#") || next_is("//")) {
        at_ = end_of_line();
      } else if (next_is("/*")) {
        const std::size_t last = text_.find("*/", at_ + 2);
        if (last == std::string_view::npos) {
          file_.fail(at_, "this comment is never closed");
        }
        at_ = last + 2;
      } else if (hcl_blanks.find(text_[at_]) != std::string_view::npos ||
                 (text_[at_] == '\n' && line_ends == LineEnds::dropped)) {
        ++at_;
      } else {
        return;
      }
    }
  }

  std::vector<HclToken> read_until_closer(LineEnds line_ends) {
    std::vector<HclToken> tokens;
    for (skip_blanks_and_comments(line_ends);
         at_ < text_.size() && !next_is(")") && !next_is("]") && !next_is("}");
         skip_blanks_and_comments(line_ends)) {
      tokens.push_back(read_token());
    }
    return tokens;
  }

  HclToken read_token() {
    constexpr auto pairs = std::to_array<std::string_view>({"==", "!=", "<=", ">=", "=>", "::"});
    const std::size_t begin = at_;
    const char first = text_[at_];
    if (first == '(' || first == '[' || first == '{') {
      return read_group(1);
    }
    require_few(file_, at_, ++count_);
    if (first == '"') {
      return read_quoted();
    }
    if (next_is("<<")) {
      return read_heredoc();
    }
    const bool is_pair = std::ranges::count(pairs, text_.substr(at_, 2)) > 0;
    at_ = starts_word(first) ? end_of_word(at_) : at_ + (is_pair ? 2 : 1);
    const Span span{begin, at_};
    return {starts_word(first) ? HclToken::Kind::word : HclToken::Kind::symbol,
            span.of(text_),
            {.whole = span}};
  }

  /// The opener is one bracket, or `${` or `%{`.
  HclToken read_group(std::size_t opener_size) {
    const std::size_t begin = at_;
    const std::string_view opener = text_.substr(at_, opener_size);
    const std::string_view closer = opener == "(" ? ")" : opener == "[" ? "]" : "}";
    require_few(file_, at_, ++count_);
    require_shallow(file_, at_, ++depth_);
    at_ += opener_size;
    std::vector<HclToken> inner =
        read_until_closer(opener == "{" ? LineEnds::kept : LineEnds::dropped);
    if (!next_is(closer)) {
      file_.fail(begin, fmt::format("this {} has no {} to close it", opener, closer));
    }
    --depth_;
    return {HclToken::Kind::group, opener, {.whole = {begin, ++at_}}, std::move(inner)};
  }

  void check_escape() const {
    const std::string_view escape = text_.substr(at_, 2);
    const Spelling spelt = spelling_at(text_.substr(at_, 10), 0, Quoting::hcl_quoted);
    const bool is_valid = escape == "\\u" || escape == "\\U"
                              ? spelt.width > 2 && spelt.character <= utf8::max_code_point &&
                                    !utf8::is_surrogate(spelt.character)
                              : escape.find_last_of("nrt\"\\") == 1;
    if (!is_valid) {
      file_.fail(at_, fmt::format(R"(Terraform has no escape {}; a backslash is written \\)",
                                  text_.substr(at_, spelt.width)));
    }
  }

  /// Reads one character of a string, or one interpolation.
  void read_piece(HclToken& string) {
    if (next_is("${") || next_is("%{")) {
      string.kind = HclToken::Kind::computed;
      string.inner.push_back(read_group(2));
      return;
    }
    if (string.literal.quoting == Quoting::hcl_quoted && next_is("\\")) {
      check_escape();
    }
    at_ += spelling_at(text_, at_, string.literal.quoting).width;
  }

  HclToken read_quoted() {
    const std::size_t begin = at_++;
    HclToken string{.kind = HclToken::Kind::string, .literal = {.quoting = Quoting::hcl_quoted}};
    while (!next_is("\"")) {
      if (at_ == text_.size() || next_is("\n")) {
        file_.fail(begin, "this string is not closed on its line");
      }
      read_piece(string);
    }
    string.literal.body = {begin + 1, at_};
    string.literal.whole = {begin, ++at_};
    if (string.kind == HclToken::Kind::string) {
      string.literal.value = hcl_decoded(string.literal.body.of(text_), Quoting::hcl_quoted);
    }
    return string;
  }

  /// Whether the line that starts here is the marker, with nothing but blanks around it.
  bool line_is(std::string_view marker) const {
    const std::size_t word = std::min(text_.find_first_not_of(hcl_blanks, at_), text_.size());
    if (!text_.substr(word).starts_with(marker)) {
      return false;
    }
    const std::size_t after = text_.find_first_not_of(hcl_blanks, word + marker.size());
    return after == std::string_view::npos || text_[after] == '\n';
  }

  HclToken read_heredoc() {
    const std::size_t begin = at_;
    const bool is_flush = next_is("<<-");
    const std::size_t word = at_ + (is_flush ? 3 : 2);
    at_ = end_of_word(word);
    const std::string_view marker = Span{word, at_}.of(text_);
    at_ = std::min(text_.find_first_not_of(hcl_blanks, at_), text_.size());
    if (marker.empty() || !next_is("\n")) {
      file_.fail(begin, "a heredoc needs a name after << and then the end of the line");
    }
    HclToken string{.kind = HclToken::Kind::string, .literal = {.quoting = Quoting::hcl_heredoc}};
    string.literal.body.begin = ++at_;
    while (text_[at_ - 1] != '\n' || !line_is(marker)) {
      if (at_ == text_.size()) {
        file_.fail(begin, fmt::format("this heredoc has no line {} to end it", marker));
      }
      read_piece(string);
    }
    string.literal.body.end = at_;
    at_ = end_of_line();
    string.literal.whole = {begin, at_};
    if (string.kind == HclToken::Kind::string) {
      const std::string_view body = string.literal.body.of(text_);
      string.literal.value = hcl_decoded(is_flush ? without_indentation(body) : std::string(body),
                                         Quoting::hcl_heredoc);
    }
    return string;
  }

  const SourceFile& file_;
  std::string_view text_;
  std::size_t at_ = 0;
  std::size_t depth_ = 0;
  std::size_t count_ = 0;
};

}  // namespace

std::vector<HclToken> hcl_tokens(const SourceFile& file) {
  return HclLexer(file).read();
}

}  // namespace rexam::cli

#include "replace/template.hpp"

#include <algorithm>
#include <optional>
#include <utility>

#include "fail.hpp"
#include "rexam/utf8.hpp"
#include "syntax/scanner.hpp"
#include "unicode/classes.hpp"
#include "unicode/normal_text.hpp"

namespace rexam::replace {
namespace {

using syntax::is_digit;
using traits::DollarBraces;
using traits::DollarGroups;
using traits::TemplateBackslash;
using Kind = TemplatePart::Kind;

class TemplateParser {
 public:
  TemplateParser(std::string_view source, const Dialect& dialect,
                 std::span<const std::string> names)
      : source_(source),
        rules_(dialect.templates),
        version_(dialect.classes.unicode),
        empty_hex_braces_(dialect.escapes.empty_hex_braces),
        names_(names) {}

  std::vector<TemplatePart> parse() {
    while (at_ < source_.size()) {
      start_ = at_;
      if (eat("$")) {
        read_dollar();
      } else if (rules_.ampersand && eat("&")) {
        add_group({0});
      } else if (eat("\\")) {
        read_backslash();
      } else {
        add_text(take_character());
      }
    }
    return std::move(pieces_);
  }

 private:
  [[noreturn]] void fail(ErrorCode code, std::string message) const {
    reject(code, {start_, at_}, std::move(message), ErrorSource::replacement);
  }

  [[noreturn]] void lacks(std::string_view construct) const {
    unsupported({start_, at_}, construct, ErrorSource::replacement);
  }

  std::string_view rest() const { return source_.substr(at_); }
  char32_t peek() const { return rest().empty() ? 0 : utf8::decode(source_, at_).value; }

  bool eat(std::string_view text) {
    const bool next = rest().starts_with(text);
    at_ += next ? text.size() : 0;
    return next;
  }

  std::string_view take_character() {
    const std::string_view taken = rest().substr(0, utf8::decode(source_, at_).width);
    at_ += taken.size();
    return taken;
  }

  std::string_view take_run(const CharSet& members) {
    const std::size_t begin = at_;
    while (members.contains(peek())) {
      take_character();
    }
    return Span{begin, at_}.of(source_);
  }

  void add(Kind kind) { pieces_.push_back({kind, {start_, at_}}); }

  void add_text(std::string_view text) {
    if (pieces_.empty() || pieces_.back().kind != Kind::text) {
      add(Kind::text);
    }
    pieces_.back().text += text;
    pieces_.back().span.end = at_;
  }

  void add_group(std::vector<std::uint32_t> groups) {
    if (groups.empty() && rules_.missing_group == traits::AbsentGroup::rejected) {
      fail(ErrorCode::missing_group, "the pattern has no such group");
    }
    if (groups.empty() && rules_.missing_group == traits::AbsentGroup::dollar_sign) {
      return add_text("$");
    }
    pieces_.push_back({Kind::group, {start_, at_}, {}, std::move(groups)});
  }

  bool is_number(std::string_view name) const {
    const bool padded = name.size() > 1 && name[0] == '0';
    return !name.empty() && std::ranges::all_of(name, [](char c) { return is_digit(c); }) &&
           (!padded || rules_.dollar != DollarGroups::unicode_word);
  }

  void add_reference(std::string_view name) {
    std::vector<std::uint32_t> groups;
    if (is_number(name)) {
      syntax::Number number;
      for (const char c : name) {
        number.append(static_cast<unsigned>(c - '0'), 10);
      }
      groups.assign(number.value < names_.size() ? 1 : 0, number.value);
    }
    for (std::uint32_t group = 1; group < names_.size() && !is_number(name); ++group) {
      if (names_[group] == name && !name.empty()) {
        groups.push_back(group);
      }
    }
    add_group(std::move(groups));
  }

  const CharSet& name_characters() const {
    if (rules_.unicode_names) {
      static unicode::ByVersion<CharSet> letters_and_digits([](unicode::Version v) {
        return unicode::category("L", v) | unicode::category("Nd", v) | CharSet::of({'_'});
      });
      return letters_and_digits[version_];
    }
    const bool unicode = rules_.dollar == DollarGroups::unicode_word;
    return unicode::word_characters(
        unicode ? traits::WordClass::letters_numbers : traits::WordClass::ascii, version_);
  }

  std::string_view take_bare_name() {
    if (rules_.dollar == DollarGroups::none) {
      return "";
    }
    const bool digits = rules_.dollar == DollarGroups::digits ||
                        (rules_.dollar == DollarGroups::digits_or_name && is_digit(peek()));
    return take_run(digits ? unicode::digits(traits::DigitClass::ascii, version_)
                           : name_characters());
  }

  std::optional<std::string_view> take_braced_name() {
    const std::size_t brace = at_;
    if (rules_.braces == DollarBraces::none || !eat("{")) {
      return std::nullopt;
    }
    static const CharSet unclosed = ~CharSet::of({0, '}'});
    const bool any_text = rules_.braces == DollarBraces::anything;
    const std::string_view name = take_run(any_text ? unclosed : name_characters());
    const DollarBraces other_kind = is_number(name) ? DollarBraces::names : DollarBraces::numbers;
    if (eat("}") && (any_text || !name.empty()) && rules_.braces != other_kind) {
      return name;
    }
    if (rules_.stray_dollar != traits::StrayDollar::literal) {
      fail(ErrorCode::bad_template, "expected a group's name and }");
    }
    at_ = brace;
    return std::nullopt;
  }

  bool eat_variable(const std::string& name) {
    return eat(name) || eat("{" + name + "}") || eat("{^" + name + "}");
  }

  bool read_perl_variable() {
    if (eat_variable("MATCH")) {
      add_group({0});
    } else if (eat_variable("PREMATCH")) {
      add(Kind::before);
    } else if (eat_variable("POSTMATCH")) {
      add(Kind::after);
    } else if (rest().find('}') != std::string_view::npos && eat("+{")) {
      const std::string_view name = take_run(~CharSet::of({0, '}'}));
      eat("}");
      add_reference(name);
    } else if (eat_variable("LAST_SUBMATCH_RESULT") || eat("^N") || eat("{^^N}")) {
      lacks("reference to the group that closed last");
    } else if (eat("+") || eat_variable("LAST_PAREN_MATCH")) {
      add_reference(std::to_string(std::max<std::size_t>(names_.size() - 1, 1)));
    } else {
      return false;
    }
    return true;
  }

  void add_last_group() {
    std::vector<std::uint32_t> groups;
    for (std::size_t group = names_.size() - 1; group > 0; --group) {
      groups.push_back(static_cast<std::uint32_t>(group));
    }
    add_group(std::move(groups));
  }

  void read_angle_name() {
    const std::string_view name = take_run(name_characters());
    if (!eat(">") || name.empty() || is_number(name)) {
      fail(ErrorCode::bad_template, "expected a group's name and >");
    }
    add_reference(name);
  }

  void read_dollar_group() {
    if (const std::optional<std::string_view> braced = take_braced_name()) {
      add_reference(*braced);
    } else if (const std::string_view name = take_bare_name(); !name.empty()) {
      add_reference(name);
    } else if (rules_.stray_dollar == traits::StrayDollar::literal) {
      add_text("$");
    } else if (rules_.stray_dollar == traits::StrayDollar::rejected || rest().empty()) {
      fail(ErrorCode::bad_template, "expected a group after $");
    }
  }

  void read_dollar() {
    if (rules_.perl_variables && read_perl_variable()) {
      return;
    }
    if (rules_.last_mark && (eat("*MARK") || eat("{*MARK}"))) {
      lacks("reference to the last mark");
    }
    const bool context = rules_.context != traits::TextBefore::none;
    if (rules_.double_dollar && eat("$")) {
      add_text("$");
    } else if ((rules_.dollar_ampersand && eat("&")) || (rules_.empty_braces && eat("{}"))) {
      add_group({0});
    } else if (context && eat("`")) {
      add(Kind::before);
    } else if (context && eat("'")) {
      add(Kind::after);
    } else if (rules_.whole_subject && eat("_")) {
      add(Kind::subject);
    } else if (rules_.last_group && !rest().starts_with("+{") && eat("+")) {
      add_last_group();
    } else if (rules_.angle_names && eat("<")) {
      read_angle_name();
    } else {
      read_dollar_group();
    }
  }

  bool read_case_escape() {
    if (rules_.case_escapes == traits::CaseEscapes::none) {
      return false;
    }
    for (const auto& [letter, kind] : {std::pair{"U", Kind::upper},
                                       {"L", Kind::lower},
                                       {"u", Kind::upper_first},
                                       {"l", Kind::lower_first}}) {
      if (eat(letter)) {
        add(kind);
        return true;
      }
    }
    const bool ends = rules_.case_escapes == traits::CaseEscapes::until_end && eat("E");
    if (ends) {
      add(Kind::end_case);
    }
    return ends;
  }

  // After `\x`.
  void read_hex_code() {
    static const CharSet hex_digits{{'0', '9'}, {'A', 'F'}, {'a', 'f'}};
    const std::size_t begin = at_;
    const bool braced = eat("{");
    syntax::Number code;
    while (hex_digits.contains(peek()) && (braced || code.digits < 2)) {
      code.append(*syntax::digit_value(take_character()[0], 16), 16);
    }
    const bool whole = (code.digits > 0 || (braced && empty_hex_braces_)) && (!braced || eat("}"));
    if (rules_.backslash == TemplateBackslash::basic_escapes) {
      if (!whole || (!braced && code.digits < 2)) {
        fail(ErrorCode::bad_hex_escape, "expected 2 hex digits, or some in braces");
      }
      if (code.value > 0xFFFF) {
        fail(ErrorCode::bad_code_point, "this character code is too large");
      }
    }
    if (!whole) {
      at_ = begin;
      return add_text("x");
    }
    if (code.value > utf8::max_code_point || utf8::is_surrogate(code.value)) {
      lacks("escapes for what is not a character");
    }
    add_text(utf8::encode(std::u32string(1, code.value)));
  }

  bool read_character_escape() {
    const bool all = rules_.backslash == TemplateBackslash::c_escapes;
    const std::string_view letters = all ? "naefrtv" : "naefrt";
    const std::string_view meanings = "\n\a\x1B\f\r\t\v";
    if (const std::size_t index = letters.find(rest()[0]); index != std::string_view::npos) {
      take_character();
      add_text(meanings.substr(index, 1));
    } else if (all && eat("0")) {
      syntax::Number code;
      while (code.digits < 3 && peek() >= '0' && peek() <= '7') {
        code.append(static_cast<unsigned>(take_character()[0] - '0'), 8);
      }
      add_text(utf8::encode(std::u32string(1, code.value)));
    } else if (all && rest().size() > 1 && eat("c")) {
      add_text(std::string(1, static_cast<char>(peek() % 32)));
      take_character();
    } else if (eat("x")) {
      read_hex_code();
    } else {
      return false;
    }
    return true;
  }

  // `\&` is an ampersand, `\\&` a backslash and the match, `\\\&` a backslash and an ampersand.
  void read_awk_backslash() {
    if (eat("\\\\&")) {
      add_text("\\&");
    } else if (eat("\\\\\\")) {
      add_text("\\\\");
    } else if (eat("&")) {
      add_text("&");
    } else {
      at_ += rest().starts_with("\\&") ? 1 : 0;
      add_text("\\");
    }
  }

  void read_backslash() {
    const TemplateBackslash rule = rules_.backslash;
    const bool escapes =
        rule == TemplateBackslash::basic_escapes || rule == TemplateBackslash::c_escapes;
    const bool octal = escapes && peek() == '0';
    if (read_case_escape()) {
      return;
    }
    if (rules_.backslash_groups && is_digit(peek()) && !octal) {
      add_reference(take_character());
    } else if (rule == TemplateBackslash::quotes_ampersand) {
      read_awk_backslash();
    } else if (rule == TemplateBackslash::quotes_backslash && peek() != '\\') {
      fail(ErrorCode::bad_template, "expected a digit or a backslash after this");
    } else if (rule == TemplateBackslash::literal || rest().empty()) {
      add_text("\\");
    } else if (!escapes || !read_character_escape()) {
      add_text(take_character());
    }
  }

  std::string_view source_;
  const traits::Templates& rules_;
  unicode::Version version_;
  bool empty_hex_braces_;
  std::span<const std::string> names_;
  std::vector<TemplatePart> pieces_;
  // Where the piece being read began, and how far it has been read.
  std::size_t start_ = 0;
  std::size_t at_ = 0;
};

}  // namespace

std::vector<TemplatePart> parse_template(std::string_view source, const Dialect& dialect,
                                         std::span<const std::string> group_names) {
  const std::optional<unicode::NormalText> normal = unicode::NormalText::of(source, dialect);
  if (!normal) {
    return TemplateParser(source, dialect, group_names).parse();
  }
  try {
    std::vector<TemplatePart> parts = TemplateParser(normal->text(), dialect, group_names).parse();
    for (TemplatePart& part : parts) {
      part.span = normal->to_source(part.span);
    }
    return parts;
  } catch (const Exception& exception) {
    Error error = exception.error();
    error.span = normal->to_source(error.span);
    throw Exception(std::move(error));
  }
}

}  // namespace rexam::replace

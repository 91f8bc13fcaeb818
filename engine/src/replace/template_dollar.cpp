// What may follow `$` in a template.

#include <algorithm>

#include "replace/template_parser.hpp"
#include "unicode/classes.hpp"

namespace rexam::replace {

using syntax::is_digit;
using traits::DollarBraces;
using traits::DollarGroups;

const CharSet& TemplateParser::name_characters() const {
  if (rules_.unicode_names && !dialect_.groups.ascii_names) {
    static unicode::ByVersion<CharSet> letters_and_digits([](unicode::Version v) {
      return unicode::category("L", v) | unicode::category("Nd", v) | CharSet::of({'_'});
    });
    return letters_and_digits[version_];
  }
  const bool unicode = rules_.dollar == DollarGroups::unicode_word;
  return unicode::word_characters(
      unicode ? traits::WordClass::letters_numbers : traits::WordClass::ascii, version_);
}

// Where the number of groups decides how many digits belong to it.
std::string_view TemplateParser::take_group_number() {
  const std::size_t begin = at_;
  const auto names_group = [&](std::uint32_t number) { return number < names_.size(); };
  if (rules_.dollar == DollarGroups::longest_number) {
    for (std::uint32_t number = 0; is_digit(peek()); take_character()) {
      number = number * 10 + (peek() - '0');
      if (at_ > begin && !names_group(number)) {
        break;
      }
    }
    return Span{begin, at_}.of(source_);
  }
  for (const std::size_t digits : {2, 1}) {
    if (const std::uint32_t number = take_number(10, digits).value;
        number > 0 && names_group(number)) {
      return Span{begin, at_}.of(source_);
    }
    at_ = begin;
  }
  return "";
}

std::string_view TemplateParser::take_bare_name() {
  if (rules_.dollar == DollarGroups::none) {
    return "";
  }
  if (rules_.dollar >= DollarGroups::two_digits) {
    return take_group_number();
  }
  const bool digits = rules_.dollar == DollarGroups::digits ||
                      (rules_.dollar == DollarGroups::digits_or_name && is_digit(peek()));
  return take_run(digits ? unicode::digits(traits::DigitClass::ascii, version_)
                         : name_characters());
}

std::optional<std::string_view> TemplateParser::take_braced_name() {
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

bool TemplateParser::eat_variable(const std::string& name) {
  return eat(name) || eat("{" + name + "}") || eat("{^" + name + "}");
}

bool TemplateParser::read_perl_variable() {
  if (eat_variable("MATCH")) {
    add_group({0});
  } else if (eat_variable("PREMATCH")) {
    add(Kind::before);
  } else if (eat_variable("POSTMATCH")) {
    add(Kind::after);
  } else if (rest().find('}') != std::string_view::npos && eat("+{")) {
    const std::string_view name = take_run(~CharSet::of({0, '}'}));
    eat("}");
    add_named(name);
  } else if (eat_variable("LAST_SUBMATCH_RESULT") || eat("^N") || eat("{^^N}")) {
    lacks("reference to the group that closed last");
  } else if (eat("+") || eat_variable("LAST_PAREN_MATCH")) {
    add_reference(std::to_string(std::max<std::size_t>(names_.size() - 1, 1)));
  } else {
    return false;
  }
  return true;
}

void TemplateParser::add_last_group() {
  std::vector<std::uint32_t> groups;
  for (std::size_t group = names_.size() - 1; group > 0; --group) {
    groups.push_back(static_cast<std::uint32_t>(group));
  }
  add_group(std::move(groups));
}

void TemplateParser::read_angle_name() {
  if (rules_.lenient_angle_names) {
    const bool has_names = !std::ranges::all_of(names_, &std::string::empty);
    const std::optional<std::string_view> name = has_names ? take_until('>') : std::nullopt;
    return name ? add_named(*name) : add_text("$<");
  }
  const std::string_view name = take_run(name_characters());
  if (!eat(">") || name.empty() || is_number(name)) {
    fail(ErrorCode::bad_template, "expected a group's name and >");
  }
  add_reference(name);
}

void TemplateParser::read_dollar_group() {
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

void TemplateParser::read_dollar() {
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

}  // namespace rexam::replace

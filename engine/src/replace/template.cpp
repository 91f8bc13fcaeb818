#include <algorithm>
#include <utility>

#include "fail.hpp"
#include "replace/template_parser.hpp"
#include "syntax/stream_numbers.hpp"
#include "unicode/normal_text.hpp"

namespace rexam::replace {

std::vector<TemplatePart> TemplateParser::parse() {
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

void TemplateParser::fail(ErrorCode code, std::string message) const {
  reject(code, {start_, at_}, std::move(message), ErrorSource::replacement);
}

void TemplateParser::lacks(std::string_view construct) const {
  unsupported({start_, at_}, construct, ErrorSource::replacement);
}

bool TemplateParser::eat(std::string_view text) {
  const bool next = rest().starts_with(text);
  at_ += next ? text.size() : 0;
  return next;
}

std::string_view TemplateParser::take_character() {
  const std::string_view taken = rest().substr(0, utf8::decode(source_, at_).width);
  at_ += taken.size();
  return taken;
}

std::string_view TemplateParser::take_run(const CharSet& members) {
  const std::size_t begin = at_;
  while (members.contains(peek())) {
    take_character();
  }
  return Span{begin, at_}.of(source_);
}

syntax::Number TemplateParser::take_number(unsigned base, std::size_t most_digits) {
  syntax::Number number;
  while (number.digits < most_digits && syntax::digit_value(peek(), base)) {
    number.append(*syntax::digit_value(take_character()[0], base), base);
  }
  return number;
}

std::optional<std::string_view> TemplateParser::take_until(char closer) {
  const std::string_view inside = rest().substr(0, rest().find(closer));
  if (inside.size() == rest().size()) {
    return std::nullopt;
  }
  at_ += inside.size() + 1;
  return inside;
}

void TemplateParser::add_text(std::string_view text) {
  if (pieces_.empty() || pieces_.back().kind != Kind::text) {
    add(Kind::text);
  }
  pieces_.back().text += text;
  pieces_.back().span.end = at_;
}

void TemplateParser::add_group(std::vector<std::uint32_t> groups) {
  if (groups.empty() && rules_.missing_group == traits::AbsentGroup::rejected) {
    fail(ErrorCode::missing_group, "the pattern has no such group");
  }
  if (groups.empty() && rules_.missing_group == traits::AbsentGroup::dollar_sign) {
    return add_text("$");
  }
  if (groups.empty() && rules_.missing_group == traits::AbsentGroup::as_written) {
    return add_text(Span{start_, at_}.of(source_));
  }
  pieces_.push_back({Kind::group, {start_, at_}, {}, std::move(groups)});
}

bool TemplateParser::is_number(std::string_view name) const {
  const bool padded = name.size() > 1 && name[0] == '0';
  return !name.empty() && std::ranges::all_of(name, [](char c) { return syntax::is_digit(c); }) &&
         (!padded || rules_.dollar != traits::DollarGroups::unicode_word);
}

void TemplateParser::add_numbered(std::uint32_t number) {
  add_group(std::vector(number < names_.size() ? 1 : 0, number));
}

void TemplateParser::add_named(std::string_view name) {
  std::vector<std::uint32_t> groups;
  for (std::uint32_t group = 1; group < names_.size(); ++group) {
    if (names_[group] == name && !name.empty()) {
      groups.push_back(group);
    }
  }
  add_group(std::move(groups));
}

void TemplateParser::add_reference(std::string_view name) {
  is_number(name) ? add_numbered(*syntax::loose_number(name, version_)) : add_named(name);
}

std::vector<TemplatePart> parse_template(std::string_view source, const Dialect& dialect,
                                         std::span<const std::string> group_names) {
  if (dialect.escapes.stream_numbers) {
    syntax::refuse_stream_numbers(source, ErrorSource::replacement);
  }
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

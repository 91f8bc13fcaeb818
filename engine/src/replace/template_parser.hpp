// The reader behind `parse_template`. template.cpp has what its parts share, template_dollar.cpp
// what may follow `$`, and template_backslash.cpp what may follow a backslash.
#pragma once

#include <optional>

#include "replace/template.hpp"
#include "rexam/char_set.hpp"
#include "rexam/error.hpp"
#include "rexam/utf8.hpp"
#include "syntax/scanner.hpp"

namespace rexam::replace {

class TemplateParser {
 public:
  TemplateParser(std::string_view source, const Dialect& dialect,
                 std::span<const std::string> names)
      : source_(source), dialect_(dialect), names_(names) {}

  std::vector<TemplatePart> parse();

 private:
  using Kind = TemplatePart::Kind;

  [[noreturn]] void fail(ErrorCode code, std::string message) const;
  [[noreturn]] void lacks(std::string_view construct) const;
  std::string_view rest() const { return source_.substr(at_); }
  char32_t peek() const { return rest().empty() ? 0 : utf8::decode(source_, at_).value; }
  bool eat(std::string_view text);
  std::string_view take_character();
  std::string_view take_run(const CharSet& members);
  syntax::Number take_number(unsigned base, std::size_t most_digits);
  /// Nothing, and nothing is read, if there is no `closer`.
  std::optional<std::string_view> take_until(char closer);
  void add(Kind kind) { pieces_.push_back({kind, {start_, at_}}); }
  void add_text(std::string_view text);
  void add_character(char32_t c) {
    const bool is_byte = dialect_.matching.units == traits::Units::bytes;
    add_text(is_byte ? std::string(1, static_cast<char>(c)) : utf8::encode({&c, 1}));
  }
  void add_group(std::vector<std::uint32_t> groups);
  void add_numbered(std::uint32_t number);
  void add_named(std::string_view name);
  bool is_number(std::string_view name) const;
  void add_reference(std::string_view name);

  void read_dollar();
  const CharSet& name_characters() const;
  std::string_view take_bare_name();
  std::string_view take_group_number();
  std::optional<std::string_view> take_braced_name();
  bool eat_variable(const std::string& name);
  bool read_perl_variable();
  void add_last_group();
  void read_angle_name();
  void read_dollar_group();

  void read_backslash();
  bool read_case_escape();
  bool read_control_letter(std::string_view letters);
  void read_hex_code();
  bool read_character_escape();
  bool read_sed_escape();
  void read_awk_backslash();
  void read_reserved_escape();
  void read_marked_group();

  std::string_view source_;
  const Dialect& dialect_;
  const traits::Templates& rules_ = dialect_.templates;
  traits::UnicodeVersion version_ = dialect_.classes.unicode;
  std::span<const std::string> names_;
  std::vector<TemplatePart> pieces_;
  // Where the piece being read began, and how far it has been read.
  std::size_t start_ = 0;
  std::size_t at_ = 0;
};

}  // namespace rexam::replace

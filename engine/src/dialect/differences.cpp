// The traits by name, so that a difference between dialects can be shown and undone one trait at a
// time. A field of traits.hpp is named by its path, and each escape by its spelling.

#include <stdexcept>
#include <string>
#include <type_traits>

#include "dialect/enum_name.hpp"
#include "rexam/dialect.hpp"
#include "rexam/utf8.hpp"

namespace rexam {
namespace {

std::string in_words(bool value) {
  return value ? "yes" : "no";
}

std::string in_words(std::uint32_t value) {
  return value == traits::unlimited ? "unlimited" : std::to_string(value);
}

std::string in_words(traits::Letters value) {
  return value.text().empty() ? "none" : std::string(value.text());
}

template <typename Enum>
  requires std::is_enum_v<Enum>
std::string in_words(Enum value) {
  constexpr std::size_t most = std::is_same_v<Enum, traits::Escape> ? 64 : 8;
  return std::string(enum_name<most>(value));
}

struct TraitField {
  std::string_view name;
  std::string (*value)(const Dialect&);
  void (*copy)(const Dialect& from, Dialect& to);
};

#define REXAM_TRAIT(path)                                    \
  {#path, [](const Dialect& d) { return in_words(d.path); }, \
   [](const Dialect& from, Dialect& to) { to.path = from.path; }}

constexpr TraitField fields[] = {
    REXAM_TRAIT(escapes.non_ascii),
    REXAM_TRAIT(escapes.control),
    REXAM_TRAIT(escapes.numeric),
    REXAM_TRAIT(escapes.fewest_hex_digits),
    REXAM_TRAIT(escapes.braced_hex),
    REXAM_TRAIT(escapes.braced_unicode),
    REXAM_TRAIT(escapes.surrogates),
    REXAM_TRAIT(escapes.beyond_unicode),
    REXAM_TRAIT(escapes.braced_boundary),
    REXAM_TRAIT(groups.extensions),
    REXAM_TRAIT(groups.python_names),
    REXAM_TRAIT(groups.angle_names),
    REXAM_TRAIT(groups.quoted_names),
    REXAM_TRAIT(groups.names),
    REXAM_TRAIT(groups.duplicate_names),
    REXAM_TRAIT(groups.mixed_kinds),
    REXAM_TRAIT(groups.lookahead),
    REXAM_TRAIT(groups.lookbehind),
    REXAM_TRAIT(groups.atomic),
    REXAM_TRAIT(groups.comments),
    REXAM_TRAIT(groups.branch_reset),
    REXAM_TRAIT(groups.control_flow),
    REXAM_TRAIT(groups.relative_conditions),
    REXAM_TRAIT(groups.worded_groups),
    REXAM_TRAIT(groups.unclosed_comments),
    REXAM_TRAIT(groups.empty_assertions),
    REXAM_TRAIT(groups.reset_in_lookaround),
    REXAM_TRAIT(groups.lone_close_is_literal),
    REXAM_TRAIT(groups.empty_pattern),
    REXAM_TRAIT(groups.max_depth),
    REXAM_TRAIT(groups.max_capture_depth),
    REXAM_TRAIT(groups.max_count),
    REXAM_TRAIT(groups.plain_groups_count),
    REXAM_TRAIT(repeats.counted),
    REXAM_TRAIT(repeats.lazy),
    REXAM_TRAIT(repeats.possessive),
    REXAM_TRAIT(repeats.stacked),
    REXAM_TRAIT(repeats.open_minimum),
    REXAM_TRAIT(repeats.spaces_in_count),
    REXAM_TRAIT(repeats.leading_zeros),
    REXAM_TRAIT(repeats.malformed_count),
    REXAM_TRAIT(repeats.empty_count),
    REXAM_TRAIT(repeats.lone_close_brace),
    REXAM_TRAIT(repeats.no_operand),
    REXAM_TRAIT(repeats.count_with_no_operand),
    REXAM_TRAIT(repeats.brace_with_no_operand),
    REXAM_TRAIT(repeats.on_anchor),
    REXAM_TRAIT(repeats.on_lookaround),
    REXAM_TRAIT(repeats.on_fail),
    REXAM_TRAIT(repeats.after_comment),
    REXAM_TRAIT(repeats.after_flags),
    REXAM_TRAIT(repeats.gap_before_mode),
    REXAM_TRAIT(repeats.empty_operand),
    REXAM_TRAIT(repeats.max_count),
    REXAM_TRAIT(repeats.counts_multiply),
    REXAM_TRAIT(repeats.empty_loop),
    REXAM_TRAIT(repeats.clears_captures),
    REXAM_TRAIT(brackets.nesting),
    REXAM_TRAIT(brackets.operators),
    REXAM_TRAIT(brackets.union_operator),
    REXAM_TRAIT(brackets.close_after_caret),
    REXAM_TRAIT(brackets.leading_close_starts_range),
    REXAM_TRAIT(brackets.leading_hyphen_starts_range),
    REXAM_TRAIT(brackets.trailing_close_is_member),
    REXAM_TRAIT(brackets.hyphen_ends_range),
    REXAM_TRAIT(brackets.triple_hyphen),
    REXAM_TRAIT(brackets.classless_range_end),
    REXAM_TRAIT(brackets.empty_last_operand),
    REXAM_TRAIT(brackets.open_ends_range),
    REXAM_TRAIT(brackets.hyphen_after_class),
    REXAM_TRAIT(brackets.hyphen_after_range),
    REXAM_TRAIT(brackets.gap_parts_class_and_hyphen),
    REXAM_TRAIT(brackets.dot_is_any),
    REXAM_TRAIT(brackets.may_be_empty),
    REXAM_TRAIT(brackets.posix),
    REXAM_TRAIT(brackets.unknown_posix),
    REXAM_TRAIT(brackets.term_end),
    REXAM_TRAIT(brackets.posix_outside),
    REXAM_TRAIT(brackets.word_edges),
    REXAM_TRAIT(brackets.collation),
    REXAM_TRAIT(classes.digit),
    REXAM_TRAIT(classes.space),
    REXAM_TRAIT(classes.word),
    REXAM_TRAIT(classes.horizontal_space),
    REXAM_TRAIT(classes.posix),
    REXAM_TRAIT(classes.print),
    REXAM_TRAIT(classes.unicode_cntrl),
    REXAM_TRAIT(classes.punct_is_the_rest),
    REXAM_TRAIT(classes.folding),
    REXAM_TRAIT(classes.named_folding),
    REXAM_TRAIT(properties.loose_names),
    REXAM_TRAIT(properties.loose_controls),
    REXAM_TRAIT(properties.is_prefix),
    REXAM_TRAIT(properties.caret_negates),
    REXAM_TRAIT(properties.long_categories),
    REXAM_TRAIT(properties.aliases),
    REXAM_TRAIT(properties.unassigned),
    REXAM_TRAIT(properties.ascii),
    REXAM_TRAIT(properties.assigned),
    REXAM_TRAIT(properties.scripts),
    REXAM_TRAIT(properties.script_codes),
    REXAM_TRAIT(properties.script_extensions),
    REXAM_TRAIT(properties.blocks),
    REXAM_TRAIT(properties.binary),
    REXAM_TRAIT(properties.script_keys),
    REXAM_TRAIT(properties.category_keys),
    REXAM_TRAIT(properties.bidi_keys),
    REXAM_TRAIT(properties.perl_classes),
    REXAM_TRAIT(properties.posix_classes),
    REXAM_TRAIT(flags.inline_letters),
    REXAM_TRAIT(flags.option_letters),
    REXAM_TRAIT(flags.inert_letters),
    REXAM_TRAIT(flags.multi_line_by_default),
    REXAM_TRAIT(flags.dot_all_by_default),
    REXAM_TRAIT(flags.scoped),
    REXAM_TRAIT(flags.outlive_group),
    REXAM_TRAIT(flags.repeated_inline),
    REXAM_TRAIT(flags.repeated_option),
    REXAM_TRAIT(flags.empty_group),
    REXAM_TRAIT(flags.dangling_minus),
    REXAM_TRAIT(flags.second_minus),
    REXAM_TRAIT(flags.caret_resets),
    REXAM_TRAIT(flags.double_x),
    REXAM_TRAIT(flags.g),
    REXAM_TRAIT(flags.ignored_space),
    REXAM_TRAIT(flags.line_comments),
    REXAM_TRAIT(flags.space_in_classes),
    REXAM_TRAIT(flags.space_in_operators),
    REXAM_TRAIT(flags.space_in_openers),
    REXAM_TRAIT(flags.unicode_off),
    REXAM_TRAIT(lines.anchors),
    REXAM_TRAIT(lines.dot_excludes),
    REXAM_TRAIT(lines.dollar_before_final_newline),
    REXAM_TRAIT(lines.caret_after_final_newline),
    REXAM_TRAIT(lines.nul),
    REXAM_TRAIT(references.referable),
    REXAM_TRAIT(references.unset),
    REXAM_TRAIT(references.folds_case),
    REXAM_TRAIT(references.python_named),
    REXAM_TRAIT(matching.preference),
    REXAM_TRAIT(matching.units),
    REXAM_TRAIT(results.empty_matches),
    REXAM_TRAIT(results.search_from_end),
    REXAM_TRAIT(results.splitting),
    REXAM_TRAIT(results.extraction),
    REXAM_TRAIT(templates.dollar),
    REXAM_TRAIT(templates.braces),
    REXAM_TRAIT(templates.double_dollar),
    REXAM_TRAIT(templates.dollar_ampersand),
    REXAM_TRAIT(templates.context),
    REXAM_TRAIT(templates.perl_variables),
    REXAM_TRAIT(templates.last_mark),
    REXAM_TRAIT(templates.stray_dollar),
    REXAM_TRAIT(templates.ampersand),
    REXAM_TRAIT(templates.backslash_groups),
    REXAM_TRAIT(templates.backslash),
    REXAM_TRAIT(templates.case_escapes),
    REXAM_TRAIT(templates.missing_group),
    REXAM_TRAIT(templates.unset_group),
    REXAM_TRAIT(templates.checked_without_match),
};

#undef REXAM_TRAIT

struct EscapeTrait {
  std::string name;
  traits::EscapeTable traits::Escapes::* table;
  char character;
};

const std::vector<EscapeTrait>& escape_traits() {
  static const std::vector<EscapeTrait> all = [] {
    std::vector<EscapeTrait> made;
    for (std::size_t code = 0; code < traits::EscapeTable::size; ++code) {
      const auto c = static_cast<char>(code);
      const std::string spelling = '\\' + utf8::visible({&c, 1});
      made.push_back({"escapes." + spelling, &traits::Escapes::outside, c});
      made.push_back({"escapes.[" + spelling + "]", &traits::Escapes::in_class, c});
    }
    return made;
  }();
  return all;
}

}  // namespace

std::vector<TraitDifference> differences(const Dialect& first, const Dialect& second) {
  std::vector<TraitDifference> found;
  const auto compare = [&](std::string_view name, std::string a, std::string b) {
    if (a != b) {
      found.push_back({std::string(name), std::move(a), std::move(b)});
    }
  };
  for (const TraitField& field : fields) {
    compare(field.name, field.value(first), field.value(second));
  }
  for (const auto& [name, table, c] : escape_traits()) {
    compare(name, in_words((first.escapes.*table)[c]), in_words((second.escapes.*table)[c]));
  }
  return found;
}

void copy_trait(std::string_view name, const Dialect& from, Dialect& to) {
  for (const TraitField& field : fields) {
    if (field.name == name) {
      field.copy(from, to);
      return;
    }
  }
  for (const auto& [escape, table, c] : escape_traits()) {
    if (escape == name) {
      (to.escapes.*table).set({&c, 1}, (from.escapes.*table)[c]);
      return;
    }
  }
  throw std::invalid_argument("no trait is called " + std::string(name));
}

}  // namespace rexam

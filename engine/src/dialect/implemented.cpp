// The dialects as real engines mean to implement them, at the versions that spec/ names. An
// engine's defects are never modelled here.

#include "dialect/builtin.hpp"

namespace rexam::builtin {

using namespace traits;

namespace {

Dialect implementation(Dialect base, std::string_view name, std::string_view summary) {
  base.name = name;
  base.summary = summary;
  base.origin = Origin::implementation;
  return base;
}

void set_pcre2_escapes(Dialect& d) {
  quote_symbols(d);
  usual_escapes(d, "acefnortxdDsSwWhHVpPAzbBgGkKNQR");
  anywhere(d, "v", Escape::vertical_space);
  anywhere(d, "01234567", Escape::octal);
  anywhere(d, "E", Escape::ignored);
  outside(d, "123456789", Escape::reference_or_octal);
  outside(d, "Z", Escape::end_or_final_newline);
  outside(d, "CX", Escape::unsupported);
  d.escapes.in_class.set("b", Escape::backspace);
  d.escapes.in_class.set("89g", Escape::literal);
  d.escapes.in_class.set("Q", Escape::quote);
  d.escapes.in_class.set("N", Escape::not_newline);
  d.escapes.non_ascii = QuotedNonAscii::literal;
  d.escapes.control = ControlEscape::flip_bit_6;
  d.escapes.fewest_hex_digits = 0;
  d.escapes.braced_hex = true;
}

void set_boost_escapes(Dialect& d) {
  quote_everything(d);
  usual_escapes(d, "acefnrtxdDsSwWhHVAzbBGKQR<>");
  outside(d, "gk", Escape::any_reference);
  anywhere(d, "l", Escape::lower);
  anywhere(d, "L", Escape::not_lower);
  anywhere(d, "u", Escape::upper);
  anywhere(d, "U", Escape::not_upper);
  anywhere(d, "0", Escape::zero_then_octal);
  anywhere(d, "N", Escape::unsupported);
  outside(d, "p", Escape::property);
  outside(d, "P", Escape::not_property);
  outside(d, "v", Escape::vertical_space);
  outside(d, "123456789", Escape::digit_reference);
  outside(d, "Z", Escape::end_or_final_breaks);
  outside(d, "`", Escape::text_start);
  outside(d, "'", Escape::text_end);
  outside(d, "CX", Escape::unsupported);
  d.escapes.in_class.set("b", Escape::backspace);
  d.escapes.in_class.set("v", Escape::vertical_tab);
  d.escapes.in_class.set("123456789", Escape::rejected);
  d.escapes.non_ascii = QuotedNonAscii::literal;
  d.escapes.control = ControlEscape::low_five_bits;
  d.escapes.fewest_hex_digits = 1;
  d.escapes.braced_hex = true;
  d.escapes.surrogates = true;
  d.escapes.beyond_unicode = true;
}

}  // namespace

Dialect go() {
  Dialect d = implementation(terraform(), "go", "Go's regexp package");
  d.groups.mixed_kinds = true;               // the ban is Terraform's, not the library's
  d.classes.print = PrintClass::with_space;  // the document equates print and graph
  d.classes.unicode_cntrl = false;
  d.escapes.non_ascii = QuotedNonAscii::rejected;
  return d;
}

Dialect re2() {
  Dialect d = implementation(go(), "re2", "RE2 with default options");
  outside(d, "C", Escape::unsupported);
  d.groups.angle_names = false;
  d.groups.max_capture_depth = unlimited;
  d.groups.names = GroupNames::unicode_word;
  d.properties = {.caret_negates = true, .scripts = true};
  d.results = {};
  d.templates = {.backslash_groups = true,
                 .backslash = TemplateBackslash::quotes_backslash,
                 .missing_group = AbsentGroup::rejected};
  return d;
}

Dialect rust() {
  Dialect d = implementation(tremor(), "rust", "Rust's regex crate");
  d.groups.names = GroupNames::dotted_identifier;
  d.flags.inline_letters = "imsUuxR";
  d.flags.option_letters = "imsUuxR";
  return d;
}

Dialect phobos() {
  Dialect d = implementation(dlang(), "phobos", "D's std.regex, as Phobos implements it");
  d.escapes.in_class.set("b", Escape::rejected);
  d.repeats.lone_close_brace = Stray::rejected;
  d.repeats.clears_captures = false;
  d.brackets.close_after_caret = CloseAfterCaret::rejected;
  d.brackets.dot_is_any = false;
  d.brackets.may_be_empty = false;
  d.lines.anchors = LineBreaks::unicode_without_vt_ff;
  d.references.folds_case = false;
  d.templates.backslash = TemplateBackslash::literal;
  d.templates.checked_without_match = false;
  return d;
}

Dialect tregexpr() {
  Dialect d = implementation(renamer(), "tregexpr", "Free Pascal's TRegExpr, default modifiers");
  d.brackets.trailing_close_is_member = false;
  d.flags.dot_all_by_default = true;
  d.lines.nul = Nul::ordinary;
  return d;
}

Dialect gawk() {
  Dialect d = implementation(awk_interval(), "gawk", "GNU awk's match() in a UTF-8 locale");
  anywhere(d, {"\0", 1}, Escape::rejected);
  d.brackets.collation = Collation::single_characters;
  d.classes.print = PrintClass::with_space;
  d.classes.punct_is_the_rest = false;
  return d;
}

Dialect pcre2() {
  Dialect d = implementation({}, "pcre2", "PCRE2 in UTF mode, without UCP");
  set_pcre2_escapes(d);
  d.groups = {.python_names = true,
              .angle_names = true,
              .quoted_names = true,
              .names = GroupNames::short_identifier,
              .duplicate_names = false,
              .lookahead = true,
              .lookbehind = Lookbehind::fixed_branches,
              .atomic = true,
              .comments = true,
              .branch_reset = true,
              .control_flow = true,
              .relative_conditions = true,
              .worded_groups = true,
              .max_depth = 250,
              .max_count = 65535};
  d.repeats = {.possessive = true,
               .on_anchor = OnAssertion::no_operand,
               .gap_before_mode = true,
               .max_count = 65535,
               .empty_loop = EmptyLoop::perl};
  d.brackets = {.hyphen_after_class = Stray::rejected,
                .gap_parts_class_and_hyphen = true,
                .posix = PosixNames::extended,
                .term_end = TermEnd::before_next_close,
                .posix_outside = Stray::rejected,
                .word_edges = true,
                .collation = Collation::rejected};
  d.classes.horizontal_space = BlankClass::with_mongolian;
  d.classes.named_folding = NamedFolding::posix_widens;
  d.properties = {.loose_names = true,
                  .loose_controls = true,
                  .caret_negates = true,
                  .aliases = true,
                  .unassigned = true,
                  .ascii = true,
                  .scripts = true,
                  .script_codes = true,
                  .script_extensions = true,
                  .binary = true,
                  .script_keys = true,
                  .bidi_keys = true,
                  .perl_classes = true};
  d.flags = {.inline_letters = "imsxUnJ",
             .option_letters = "imsxUnJ",
             .dangling_minus = true,
             .caret_resets = true,
             .double_x = true,
             .ignored_space = IgnoredSpace::pattern_white_space};
  d.lines = {.dollar_before_final_newline = true, .caret_after_final_newline = false};
  d.references.python_named = true;
  d.results.empty_matches = EmptyMatches::retry_anchored;
  d.templates = {.dollar = DollarGroups::digits_or_name,
                 .braces = DollarBraces::numbers_and_names,
                 .double_dollar = true,
                 .last_mark = true,
                 .stray_dollar = StrayDollar::rejected,
                 .missing_group = AbsentGroup::rejected,
                 .unset_group = AbsentGroup::rejected,
                 .checked_without_match = false};
  return d;
}

Dialect boost() {
  Dialect d = implementation({}, "boost", "Boost.Regex's u32regex, Perl syntax");
  set_boost_escapes(d);
  d.groups = pcre2().groups;
  d.groups.python_names = false;
  d.groups.relative_conditions = false;
  d.groups.worded_groups = false;
  d.groups.unclosed_comments = true;
  d.groups.empty_assertions = false;
  d.groups.reset_in_lookaround = true;
  d.groups.names = GroupNames::anything;
  d.groups.duplicate_names = true;
  d.groups.lookbehind = Lookbehind::fixed_length;
  d.groups.max_depth = 399;
  d.groups.max_count = unlimited;
  d.repeats = {.possessive = true,
               .spaces_in_count = CountSpaces::anywhere,
               .on_anchor = OnAssertion::no_operand,
               .on_fail = OnAssertion::allowed,
               .after_flags = Gap::empty_item,
               .gap_before_mode = true,
               .empty_loop = EmptyLoop::perl_counted};
  d.brackets = {.hyphen_ends_range = false,
                .classless_range_end = true,
                .hyphen_after_class = Stray::rejected,
                .hyphen_after_range = Stray::rejected,
                .gap_parts_class_and_hyphen = true,
                .posix = PosixNames::properties,
                .term_end = TermEnd::required,
                .word_edges = true,
                .collation = Collation::named_elements};
  d.classes = {.digit = DigitClass::unicode,
               .space = SpaceClass::separators,
               .word = WordClass::letters_digits_marks,
               .horizontal_space = BlankClass::with_controls,
               .posix = PosixClasses::categories,
               .named_folding = NamedFolding::cases_widen};
  d.properties = {.loose_names = true,
                  .loose_controls = true,
                  .long_categories = true,
                  .unassigned = true,
                  .ascii = true,
                  .assigned = true,
                  .posix_classes = true};
  d.flags = {.inline_letters = "imsx",
             .option_letters = "imsx",
             .multi_line_by_default = true,
             .dot_all_by_default = true,
             .empty_group = false,
             .dangling_minus = true,
             .ignored_space = IgnoredSpace::separators};
  d.lines.anchors = LineBreaks::unicode_without_vt;
  d.lines.dot_excludes = LineBreaks::unicode_without_vt;
  d.references.referable = Referable::closed;
  d.results = {.empty_matches = EmptyMatches::retry, .splitting = Splitting::no_empty_tail};
  d.templates = {.dollar = DollarGroups::digits,
                 .braces = DollarBraces::numbers,
                 .double_dollar = true,
                 .dollar_ampersand = true,
                 .context = TextBefore::from_last_match,
                 .perl_variables = true,
                 .backslash_groups = true,
                 .backslash = TemplateBackslash::c_escapes,
                 .case_escapes = CaseEscapes::until_end};
  return d;
}

}  // namespace rexam::builtin

// The dialects as their documents describe them. Where a document is silent, the value is its
// implementation's; spec/ records each such decision.

#include "dialect/builtin.hpp"

namespace rexam::builtin {

using namespace traits;

Dialect terraform() {
  Dialect d{.name = "terraform", .summary = "Terraform's regex function, as documented"};
  quote_symbols(d);
  usual_escapes(d, "afnrtvxdDsSwWpPAzbBQ");
  anywhere(d, "0", Escape::octal);
  anywhere(d, "1234567", Escape::long_octal);
  d.escapes.non_ascii = QuotedNonAscii::punctuation;
  d.escapes.braced_hex = true;
  d.escapes.surrogates = true;
  d.groups.python_names = true;
  d.groups.angle_names = true;
  d.groups.mixed_kinds = false;
  d.groups.max_capture_depth = 999;
  d.repeats.leading_zeros = false;
  d.repeats.after_flags = Gap::previous_item;
  d.repeats.max_count = 1000;
  d.repeats.counts_multiply = true;
  d.brackets.posix = PosixNames::extended;
  d.classes.space = SpaceClass::ascii_without_vt;
  d.classes.print = PrintClass::as_graph;
  d.classes.unicode_cntrl = true;
  d.properties = {.loose_names = true,
                  .caret_negates = true,
                  .long_categories = true,
                  .aliases = true,
                  .unassigned = true,
                  .ascii = true,
                  .assigned = true,
                  .scripts = true};
  d.flags.inline_letters = "imsU";
  d.flags.option_letters = "imsU";
  d.results.splitting = Splitting::not_at_empty_edges;
  d.results.extraction = Extraction::by_group_kind;
  d.templates = {.dollar = DollarGroups::unicode_word,
                 .braces = DollarBraces::numbers_and_names,
                 .double_dollar = true};
  return d;
}

Dialect tremor() {
  Dialect d{.name = "tremor", .summary = "Tremor's re extractor, as documented"};
  quote_symbols(d);
  usual_escapes(d, "afnrtvxuUdDsSwWpPAzbB<>");
  d.escapes.in_class.set("<>", Escape::rejected);
  d.escapes.braced_hex = true;
  d.escapes.braced_unicode = true;
  d.escapes.braced_boundary = true;
  d.groups.python_names = true;
  d.groups.angle_names = true;
  d.groups.duplicate_names = false;
  d.groups.max_depth = 250;
  d.repeats.stacked = true;
  d.repeats.max_count = unlimited - 2;  // what fits in 32 bits, as near as the parser tells
  d.repeats.spaces_in_count = CountSpaces::around_numbers;
  d.repeats.malformed_count = Stray::rejected;
  d.repeats.brace_with_no_operand = Stray::rejected;
  d.brackets.nesting = Nesting::always;
  d.brackets.operators = SetOperators::group_left;
  d.brackets.leading_close_starts_range = false;
  d.brackets.leading_hyphen_starts_range = false;
  d.brackets.hyphen_after_class = Stray::rejected;
  d.brackets.posix = PosixNames::extended;
  d.brackets.unknown_posix = UnknownPosix::ordinary_text;
  d.classes = {
      .digit = DigitClass::unicode, .space = SpaceClass::white_space, .word = WordClass::uts18};
  d.properties = {.loose_names = true,
                  .is_prefix = true,
                  .long_categories = true,
                  .aliases = true,
                  .unassigned = true,
                  .ascii = true,
                  .assigned = true,
                  .scripts = true,
                  .script_codes = true,
                  .binary = true,
                  .script_keys = true,
                  .category_keys = true};
  d.flags = {.inline_letters = "imsUux",
             .option_letters = "imsUux",
             .repeated_inline = false,
             .repeated_option = false,
             .empty_group = false,
             .space_in_classes = true,
             .space_in_operators = true,
             .unicode_off = UnicodeOff::bytes};
  d.results.extraction = Extraction::named_record;
  d.templates = {
      .dollar = DollarGroups::ascii_word, .braces = DollarBraces::anything, .double_dollar = true};
  return d;
}

Dialect renamer() {
  Dialect d{.name = "renamer", .summary = "ReNamer's regular expressions, as documented"};
  quote_everything(d);
  usual_escapes(d, "acefnrtxdDsSwWhHVAbB");
  anywhere(d, "v", Escape::vertical_space);
  outside(d, "Z", Escape::text_end);
  outside(d, "123456789", Escape::digit_reference);
  d.escapes.non_ascii = QuotedNonAscii::literal;
  d.escapes.braced_hex = true;
  d.escapes.surrogates = true;
  d.groups.comments = true;
  d.groups.empty_pattern = false;
  d.groups.max_count = 89;
  d.groups.plain_groups_count = true;
  d.repeats.malformed_count = Stray::rejected;
  d.repeats.count_with_no_operand = Stray::literal;
  d.repeats.after_comment = Gap::empty_item;
  d.repeats.after_flags = Gap::empty_item;
  d.repeats.empty_operand = false;
  d.repeats.empty_loop = EmptyLoop::perl;
  d.brackets.trailing_close_is_member = true;
  d.classes.space = SpaceClass::ascii_without_vt;
  d.classes.word = WordClass::letters_marks_numbers;
  d.classes.folding = Folding::same_uppercase;
  d.classes.named_folding = NamedFolding::posix_widens;
  d.flags = {.inline_letters = "imsxgrIMSXGR",
             .option_letters = "imsxgr",
             .inert_letters = "rR",
             .scoped = false,
             .dangling_minus = true,
             .second_minus = true,
             .g = FlagG::greedy,
             .ignored_space = IgnoredSpace::blanks_and_newlines};
  d.lines = {.anchors = LineBreaks::unicode,
             .dot_excludes = LineBreaks::unicode,
             .nul = Nul::ends_subject};
  d.references.referable = Referable::any_number;
  d.matching.units = Units::utf16;
  d.results.empty_matches = EmptyMatches::step_on;
  d.templates = {.dollar = DollarGroups::digits,
                 .braces = DollarBraces::numbers,
                 .dollar_ampersand = true,
                 .backslash = TemplateBackslash::basic_escapes,
                 .case_escapes = CaseEscapes::next_piece,
                 .missing_group = AbsentGroup::dollar_sign,
                 .checked_without_match = false};
  return d;
}

Dialect dlang() {
  Dialect d{.name = "dlang", .summary = "D's std.regex, as documented"};
  quote_everything(d);
  d.escapes.in_class = {};
  d.escapes.in_class.set("[]\\^$.|?,-;:#&%/<>`*+(){}~", Escape::literal);
  d.escapes.in_class.set("b", Escape::backspace);
  usual_escapes(d, "cfnrtvxuUdDsSwWpPbB");
  outside(d, "0", Escape::nul);
  outside(d, "123456789", Escape::longest_reference);
  d.escapes.non_ascii = QuotedNonAscii::literal;
  d.groups.python_names = true;
  d.groups.names = GroupNames::identifier;
  d.groups.lookahead = true;
  d.groups.lookbehind = Lookbehind::any_length;
  d.groups.comments = true;
  d.repeats.malformed_count = Stray::rejected;
  d.repeats.brace_with_no_operand = Stray::rejected;
  d.repeats.spaces_in_count = CountSpaces::after_maximum;
  d.repeats.on_lookaround = OnAssertion::no_operand;
  d.repeats.after_comment = Gap::no_operand;
  d.repeats.gap_before_mode = true;
  d.repeats.empty_loop = EmptyLoop::split_first;
  d.repeats.clears_captures = true;
  d.brackets = {.nesting = Nesting::always,
                .operators = SetOperators::group_right,
                .union_operator = true,
                .close_after_caret = CloseAfterCaret::closes,
                .leading_close_starts_range = false,
                .empty_last_operand = false,
                .open_ends_range = false,
                .dot_is_any = true};
  d.classes.digit = DigitClass::unicode;
  d.classes.space = SpaceClass::white_space;
  d.classes.word = WordClass::uts18_without_joiners;
  d.properties = {.loose_names = true,
                  .loose_controls = true,
                  .long_categories = true,
                  .unassigned = true,
                  .ascii = true,
                  .scripts = true,
                  .blocks = true,
                  .binary = true};
  d.flags = {.inline_letters = "imsx",
             .option_letters = "gimsxU",
             .inert_letters = "U",
             .scoped = false,
             .outlive_group = true,
             .repeated_option = false,
             .empty_group = false,
             .dangling_minus = true,
             .line_comments = false,
             .space_in_operators = true,
             .space_in_openers = true};
  d.lines = {.anchors = LineBreaks::unicode, .dot_excludes = LineBreaks::cr_lf};
  d.references = {.referable = Referable::closed, .unset = UnsetReference::matches_empty};
  d.results = {.empty_matches = EmptyMatches::step_on,
               .search_from_end = false,
               .splitting = Splitting::nothing_from_empty};
  d.templates = {.dollar = DollarGroups::digits,
                 .braces = DollarBraces::names,
                 .double_dollar = true,
                 .dollar_ampersand = true,
                 .context = TextBefore::from_start,
                 .stray_dollar = StrayDollar::dropped,
                 .backslash = TemplateBackslash::quotes,
                 .missing_group = AbsentGroup::rejected};
  return d;
}

Dialect awk() {
  Dialect d{.name = "awk", .summary = "GNU awk's operators, as documented"};
  quote_everything(d);
  usual_escapes(d, "afnrtvxB<>");
  anywhere(d, "b", Escape::backspace);
  anywhere(d, "01234567", Escape::octal);
  outside(d, "s", Escape::space);
  outside(d, "S", Escape::not_space);
  outside(d, "w", Escape::word);
  outside(d, "W", Escape::not_word);
  outside(d, "y", Escape::word_boundary);
  outside(d, "`", Escape::text_start);
  outside(d, "'", Escape::text_end);
  d.escapes.non_ascii = QuotedNonAscii::literal;
  d.escapes.numeric = NumericEscapes::expanded_first;
  d.escapes.fewest_hex_digits = 1;
  d.groups.extensions = false;
  d.groups.lone_close_is_literal = true;
  d.repeats = {.counted = false,
               .lazy = false,
               .stacked = true,
               .open_minimum = true,
               .empty_count = Stray::rejected,
               .no_operand = Stray::literal,
               .count_with_no_operand = Stray::literal,
               .on_anchor = OnAssertion::no_operand,
               .max_count = 32767};
  d.brackets.triple_hyphen = true;
  d.brackets.hyphen_after_class = Stray::rejected;
  d.brackets.hyphen_after_range = Stray::rejected;
  d.brackets.posix = PosixNames::standard;
  d.brackets.term_end = TermEnd::required;
  d.classes = {.space = SpaceClass::breaking,
               .word = WordClass::alphabetic_digits,
               .posix = PosixClasses::locale,
               .print = PrintClass::all_but_controls,
               .punct_is_the_rest = true,
               .folding = Folding::same_uppercase,
               .named_folding = NamedFolding::posix_widens};
  d.flags = {.option_letters = "i", .dot_all_by_default = true};
  d.matching.preference = Preference::longest;
  d.results.splitting = Splitting::fields;
  d.templates = {.ampersand = true, .backslash = TemplateBackslash::quotes_ampersand};
  return d;
}

Dialect awk_interval() {
  Dialect d = awk();
  d.name = "awk-interval";
  d.summary = "GNU awk with --re-interval, as documented";
  d.repeats.counted = true;
  return d;
}

Dialect awk_traditional() {
  Dialect d = awk();
  d.name = "awk-traditional";
  d.summary = "GNU awk with --traditional, as documented";
  outside(d, "sSwWyB<>`'", Escape::literal);
  d.brackets.posix = PosixNames::none;
  return d;
}

Dialect awk_posix() {
  Dialect d = awk_interval();
  d.name = "awk-posix";
  d.summary = "GNU awk with --posix, as documented";
  anywhere(d, "sSwWyB<>`'x", Escape::literal);
  d.repeats.no_operand = Stray::rejected;
  d.repeats.count_with_no_operand = Stray::rejected;
  d.repeats.brace_with_no_operand = Stray::rejected;
  d.lines.nul = Nul::not_dot;
  return d;
}

Dialect all_documents() {
  Dialect d{.name = "union", .summary = "Every construct of the five documents"};
  quote_symbols(d);
  usual_escapes(d, "acefnrtvxuUdDsSwWpPAzbBQ");
  d.escapes.in_class.set("b", Escape::backspace);
  anywhere(d, "01234567", Escape::octal);
  outside(d, "123456789", Escape::reference_or_octal);
  outside(d, "Z", Escape::text_end);
  d.escapes.non_ascii = QuotedNonAscii::literal;
  d.escapes.braced_hex = true;
  d.escapes.braced_unicode = true;
  d.groups = {.python_names = true,
              .angle_names = true,
              .names = GroupNames::unicode_word,
              .lookahead = true,
              .lookbehind = Lookbehind::any_length,
              .comments = true};
  d.repeats.empty_loop = EmptyLoop::perl;
  d.brackets = {.nesting = Nesting::where_closed,
                .operators = SetOperators::group_left,
                .union_operator = true,
                .close_after_caret = CloseAfterCaret::member_where_closed,
                .posix = PosixNames::extended,
                .term_end = TermEnd::before_next_close,
                .collation = Collation::base_letters};
  d.classes = tremor().classes;
  d.properties = tremor().properties;
  d.properties.caret_negates = true;
  d.properties.blocks = true;
  d.flags = {.inline_letters = "imsUux", .option_letters = "imsUuxg"};
  d.results = {.empty_matches = EmptyMatches::step_on, .extraction = Extraction::by_group_kind};
  d.templates = dlang().templates;
  d.templates.braces = DollarBraces::numbers_and_names;
  d.templates.stray_dollar = StrayDollar::literal;
  d.templates.case_escapes = CaseEscapes::next_piece;
  return d;
}

}  // namespace rexam::builtin

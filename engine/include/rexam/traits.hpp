// Every way in which two dialects may differ. The defaults are the plainest reading: a dialect
// switches on what it has. The schema (schema.hpp, `rexam list traits`) says what each one means.
//
// Stable: every field and enumerator here keeps its name and its meaning. A release may add fields
// at the end of a struct and enumerators at the end of an enum, so give a `switch` a default.
#pragma once

#include <cstdint>

#include "rexam/trait_tables.hpp"

namespace rexam::traits {

/// As a bound: the dialect sets none.
inline constexpr std::uint32_t unlimited = 0xFFFFFFFF;

enum class Stray : std::uint8_t { rejected, literal };
enum class QuotedNonAscii : std::uint8_t { rejected, punctuation, literal };
enum class ControlEscape : std::uint8_t {
  letters,
  flip_bit_6,
  low_five_bits,
  flip_any,  ///< Bit 6 of any character, even of a small letter.
};
/// What three octal digits above 377 are.
enum class LargeOctal : std::uint8_t { code, rejected, two_digits };
enum class NumericEscapes : std::uint8_t { literal, expanded_first };

struct Escapes {
  EscapeTable outside;
  EscapeTable in_class;
  QuotedNonAscii non_ascii = QuotedNonAscii::rejected;
  ControlEscape control = ControlEscape::letters;
  /// In awk, `\52` becomes `*` before the pattern is read, and so is an operator.
  NumericEscapes numeric = NumericEscapes::literal;
  std::uint32_t fewest_hex_digits = 2;
  bool braced_hex = false;       ///< `\x{41}`
  bool braced_unicode = false;   ///< `\u{41}`
  bool surrogates = false;       ///< `\x{D800}` is accepted.
  bool beyond_unicode = false;   ///< `\x{110000}` is accepted, and matches nothing.
  bool braced_boundary = false;  ///< `\b{start}`
  bool non_ascii_in_class = true;
  bool blanks_in_braces = false;  ///< `\x{ 41 }`, `\g{ 1 }` and `\k{ name }`
  bool unicode_digits = false;    ///< `a{٣}` is `a{3}`, and so in codes and groups' numbers.
  bool empty_hex_braces = false;  ///< `\x{}` is NUL, in a template too.
  /// Under `literal`, `\xg` is `xg`, and `\2` with fewer than two groups is an octal code.
  Stray malformed = Stray::rejected;
  LargeOctal large_octal = LargeOctal::code;
  bool surrogate_pairs = false;    ///< `\uD83D\uDE00` is one character.
  bool grapheme_boundary = false;  ///< `\b{g}`, which this engine reports as unsupported.
  bool tab_in_range = false;       ///< In `[\v-z]`, `\v` is the vertical tab.
  /// `\Q..\E` may stand inside an escape or a count, which this engine reports as unsupported.
  bool quotes_first = false;
  /// A C++ stream reads each number, and so takes `\x 41`. Such a number is `unsupported`.
  bool stream_numbers = false;

  bool operator==(const Escapes&) const = default;
};

enum class Lookbehind : std::uint8_t {
  none,
  fixed_length,    ///< Steps back, then matches left to right. No repeated groups or references.
  fixed_branches,  ///< The same with those. Each top-level branch has its own length, up to a
                   ///< `(*F)`.
  any_length,      ///< Matches right to left.
  bounded,     ///< As `fixed_branches`, but a branch needs only a greatest length. It starts as far
               ///< back as it can.
  one_length,  ///< As `fixed_length`, with repeated groups and references.
  shortest_first,  ///< Matches left to right, from the nearest place that it can. No references,
                   ///< and no repeated groups that hold a choice.
};

enum class GroupNames : std::uint8_t {
  ascii_word,
  unicode_word,
  identifier,         ///< Alphabetic characters, digits and `_`, with no digit first.
  short_identifier,   ///< A `letter_identifier` in at most 32 bytes.
  dotted_identifier,  ///< An identifier that may also hold `.`, `[`, `]` and any number.
  anything,
  letter_identifier,   ///< An identifier whose letters are of the category L.
  word_categories,     ///< L, Nl, Nd, Mn, Mc and Pc.
  ascii_alphanumeric,  ///< A letter first.
  xid_identifier,      ///< XID_Start or `_`, then XID_Continue.
  escaped_identifier,  ///< ID_Start, `$` or `_`, then ID_Continue; any may be written with `\u`.
};

struct Groups {
  bool extensions = true;     ///< `(?` starts a special group.
  bool python_names = false;  ///< `(?P<name>x)`
  bool angle_names = false;   ///< `(?<name>x)`
  bool quoted_names = false;  ///< `(?'name'x)`
  GroupNames names = GroupNames::ascii_word;
  bool duplicate_names = true;
  bool mixed_kinds = true;  ///< Named and unnamed groups in one pattern.
  bool lookahead = false;
  Lookbehind lookbehind = Lookbehind::none;
  bool atomic = false;
  bool comments = false;      ///< `(?#text)`
  bool branch_reset = false;  ///< `(?|x|y)`
  /// Without it, the four parts of it below are all off.
  bool control_flow = false;
  bool relative_conditions = false;  ///< `(?(-1)x)`
  bool worded_groups = false;  ///< `(*atomic:x)`, `(*pla:x)` and the like, and `(*MARK:name)`.
  bool unclosed_comments = false;
  bool empty_assertions = true;      ///< `(?=)` and `(?>)`
  bool reset_in_lookaround = false;  ///< `(?=\K)`, which this engine reports as unsupported.
  bool lone_close_is_literal = false;
  bool empty_pattern = true;
  std::uint32_t max_depth = unlimited;
  std::uint32_t max_capture_depth = unlimited;
  std::uint32_t max_count = unlimited;
  bool plain_groups_count = false;  ///< `max_count` takes in those that capture nothing.
  // The parts of `control_flow`.
  bool conditionals = true;
  bool verbs = true;
  bool recursion = true;
  bool callouts = true;

  bool bare_name_conditions = false;  ///< `(?(name)x)`
  bool absent_conditions = false;     ///< `(?(2)x)` with no group 2.
  bool several_names = true;          ///< `(?|(?<a>x)|(?<b>y))`
  std::uint32_t max_lookbehind = unlimited;
  OpenerTable openers;
  std::uint32_t max_varying_lookbehind = unlimited;
  std::uint32_t max_name_bytes = unlimited;
  bool empty_names = false;              ///< `(?<>x)`
  bool mixed_condition_marks = false;    ///< `(?(<name')x)`
  bool digits_before_condition = false;  ///< `(?(1<name>)x)`, and `(?-1x)`, which is unsupported.
  bool names_across_branches = false;    ///< `(?<n>x)|(?<n>y)`, without `duplicate_names`.
  bool plain_conditions = false;         ///< A conditional's test is a number or a bare name.
  bool escapes_in_comments = false;      ///< `(?#\))`, and so with the line break after a `#`.
  bool empty_branches = true;            ///< `a|` and `()`
  bool names_numbered_last = false;      ///< After the other groups, with one number for each name.
  bool ascii_names = false;              ///< A name keeps to ASCII, whatever `names` allows.
  /// `(a|(?1)b)` is accepted. If not, this engine reports it as unsupported.
  bool left_recursion = true;

  constexpr bool has(bool Groups::* part) const { return control_flow && this->*part; }
  bool operator==(const Groups&) const = default;
};

/// Where a count may hold spaces without flag x. Only the last two allow `{1, }`.
enum class CountSpaces : std::uint8_t {
  none,
  after_maximum,
  around_numbers,
  anywhere,
  blanks_anywhere,  ///< Only spaces and tabs.
};
enum class OnAssertion : std::uint8_t { allowed, no_operand };

/// What a repeat takes as its operand when it follows a comment or `(?flags)`.
enum class Gap : std::uint8_t { no_operand, previous_item, empty_item };

/// How a loop treats an iteration that matches nothing.
enum class EmptyLoop : std::uint8_t {
  visited_set,         ///< It dies if it comes to where a thread has been at this position.
  split_first,         ///< The same, with the loop's choice made before the body.
  perl,                ///< It is kept, and leaves the loop.
  perl_counted,        ///< The same, in every copy of a counted repeat too.
  perl_from_minimum,   ///< The same, once a counted repeat has had its fewest copies.
  perl_after_minimum,  ///< The same, only in the iterations that are optional.
  fails,               ///< An optional one fails, and the body's next choice is tried.
};

struct Repeats {
  bool counted = true;
  bool lazy = true;
  bool possessive = false;
  bool stacked = false;       ///< `a**` and `a{2}{3}` nest.
  bool open_minimum = false;  ///< `a{,2}`
  CountSpaces spaces_in_count = CountSpaces::none;
  bool leading_zeros = true;
  Stray malformed_count = Stray::literal;
  Stray empty_count = Stray::literal;  ///< `a{}`, and a count that comes to a second comma.
  Stray lone_close_brace = Stray::literal;
  Stray no_operand = Stray::rejected;
  Stray count_with_no_operand = Stray::rejected;
  Stray brace_with_no_operand = Stray::literal;  ///< One that starts no count.
  OnAssertion on_anchor = OnAssertion::allowed;
  OnAssertion on_lookaround = OnAssertion::allowed;
  OnAssertion on_fail = OnAssertion::no_operand;  ///< `(*FAIL)?`
  Gap after_comment = Gap::previous_item;
  Gap after_flags = Gap::no_operand;
  bool gap_before_mode = false;  ///< Ignored text may stand between `*` and its `?` or `+`.
  bool empty_operand = true;     ///< `(a*)*` is accepted.
  std::uint32_t max_count = unlimited;
  bool counts_multiply = false;  ///< `max_count` bounds the product of nested counts.
  EmptyLoop empty_loop = EmptyLoop::visited_set;
  bool clears_captures = false;  ///< Each iteration starts with its groups unset.
  Gap after_space = Gap::previous_item;
  bool quote_parts_repeats = false;  ///< `a*\Q\E*`
  bool open_at_both_ends = true;     ///< `a{,}`, where there is `a{,2}`.
  bool lazy_possessive = false;      ///< `a+?+` is `(?>a+?)`.
  bool after_case_switch = false;    ///< `(?i:*)`
  bool digit_starts_count = false;   ///< `a{1x}` is rejected, whatever `a{x}` is.
  // This engine reports these two as unsupported.
  bool possessive_on_condition = false;   ///< `(?(1)*+x)`
  bool comment_hides_possessive = false;  ///< Under flag x, `a*+`, a `#` comment and a repeat.

  bool shortest = false;               ///< POSIX's `a*?`
  bool on_lookbehind = true;           ///< `(?<=a)?`, where `on_lookaround` allows it.
  bool stacked_star = true;            ///< Where repeats are `stacked`, `a+*` and `a+{2}`.
  bool count_repeats_nothing = false;  ///< `{2}`, and the second count of `a{2}{3}`.
  bool atomic_iterations = false;      ///< `x*+` is `(?>(?>x)*)`.
  bool drops_empty_capture = false;    ///< `()*` leaves its group unset.
  bool huge_counts = false;            ///< From 2147483647 up, a count is more than any subject.
  bool zero_ends_product = true;       ///< Where counts multiply, `x{0}` counts as 0 and not 1.

  bool operator==(const Repeats&) const = default;
};

enum class Nesting : std::uint8_t { none, always, where_closed, rejected };
enum class SetOperators : std::uint8_t {
  none,
  group_left,
  group_right,
  intersection,  ///< Only `&&`. This engine reports an empty operand as unsupported.
  unmixed,       ///< `&&` or `--` between single members, and strings in `\q{..}`.
  rejected,      ///< `&&`, `--` and `~~` are errors.
};
/// What `]` is directly after `[^`.
enum class CloseAfterCaret : std::uint8_t { member, rejected, closes, member_where_closed };
enum class UnknownPosix : std::uint8_t { rejected, ordinary_text };
/// Where the `:]` that ends a `[:` is looked for. If there is none, the `[` is ordinary.
enum class TermEnd : std::uint8_t {
  anywhere,
  before_next_close,
  required,  ///< Anywhere, and it is an error if there is none.
};
enum class PosixNames : std::uint8_t {
  none,
  standard,
  extended,    ///< Also `word`, `ascii` and `[:^name:]`.
  properties,  ///< Any name that `\p` takes.
};
enum class Collation : std::uint8_t {
  ordinary_text,
  rejected,
  single_characters,  ///< `[.a.]` and `[=a=]` are just `a`, which must be ASCII.
  base_letters,       ///< `[.ch.]` is two letters; `[=e=]` is `e` with any accent.
  named_elements,     ///< The same for seven digraphs. The rest are names, which this engine lacks.
  sort_order,  ///< `[.é.]` is `é`; `[=e=]` is all that a dictionary sorts under e, such as `É`.
};

/// What `[` starts where a range is to end.
enum class OpenAtRangeEnd : std::uint8_t { nothing, collating_symbol, any_term };

struct Brackets {
  Nesting nesting = Nesting::none;
  SetOperators operators = SetOperators::none;  ///< `&&`, `--` and `~~`
  bool union_operator = false;                  ///< `||`
  CloseAfterCaret close_after_caret = CloseAfterCaret::member;
  bool leading_close_starts_range = true;     ///< `[]-a]`
  bool leading_hyphen_starts_range = true;    ///< `[--a]`
  bool trailing_close_is_member = false;      ///< `[a]]`
  bool hyphen_ends_range = true;              ///< `[x+--a]`; it always may in a first member.
  bool triple_hyphen = false;                 ///< `---` is one literal hyphen.
  bool classless_range_end = false;           ///< `[a-\d]` is `[a-d]`.
  bool empty_last_operand = true;             ///< `[a--]` and `[a||]`
  bool open_ends_range = true;                ///< `[A-[]`
  Stray hyphen_after_class = Stray::literal;  ///< `[\d-z]`
  Stray hyphen_after_range = Stray::literal;  ///< `[a-c-e]`
  bool gap_parts_class_and_hyphen = false;    ///< `[\d\E-z]` is accepted though `[\d-z]` is not.
  bool dot_is_any = false;
  bool may_be_empty = true;
  PosixNames posix = PosixNames::none;
  UnknownPosix unknown_posix = UnknownPosix::rejected;
  TermEnd term_end = TermEnd::anywhere;
  Stray posix_outside = Stray::literal;  ///< `[:alpha:]` with no list around it.
  bool word_edges = false;               ///< `[[:<:]]` and `[[:>:]]`
  Collation collation = Collation::ordinary_text;
  OpenAtRangeEnd open_at_range_end = OpenAtRangeEnd::nothing;
  bool hyphen_after_posix = false;  ///< `[[:alpha:]-z]` is accepted though `[\d-z]` is not.
  std::uint32_t max_expression_depth = unlimited;  ///< Of the parentheses and classes in `(?[..])`.
  bool carets_in_word_edges = false;               ///< `[^[:<:]]` and `[[:^<:]]` are `[[:<:]]`.
  bool last_close_ends_all = false;                ///< `[[a]`, at the end of the pattern
  bool escapes = true;                ///< Without them, a backslash is an ordinary member.
  bool leading_close_closes = false;  ///< `[]` is a class with no member.
  bool classes_in_ranges = false;     ///< `[a-\d]` and `[\d-a]` are both ends and a hyphen.
  Stray lone_close = Stray::literal;  ///< A `]` outside a class.
  bool subtraction = false;           ///< `[a-z-[aeiou]]`
  bool equivalent_cases = false;      ///< `[=a=]` is `a` and `A`, and nothing more.

  bool operator==(const Brackets&) const = default;
};

enum class DigitClass : std::uint8_t { ascii, unicode };
enum class SpaceClass : std::uint8_t {
  ascii_without_vt,
  ascii,
  white_space,
  separators,      ///< White_Space and U+001C to U+001F.
  breaking,        ///< White_Space without NEL and the no-break spaces.
  with_bom,        ///< White_Space without NEL, and U+FEFF.
  with_mongolian,  ///< White_Space and U+180E.
};
enum class WordClass : std::uint8_t {
  ascii,
  uts18,  ///< Alphabetic, M, Nd, Pc and Join_Control.
  uts18_without_joiners,
  letters_digits_marks,        ///< L, Nd, Mn and `_`.
  letters_numbers,             ///< L, N and `_`.
  alphabetic_digits,           ///< Alphabetic, Nd and `_`.
  letters_marks_numbers,       ///< L, M, N and `_`.
  letters_numbers_connectors,  ///< L, N, Mn and Pc.
};
enum class BlankClass : std::uint8_t { space_separators, with_mongolian, with_controls, ascii };
/// Where POSIX classes take their members from.
enum class PosixClasses : std::uint8_t { ascii, locale, categories, perl_properties };
enum class PrintClass : std::uint8_t { with_space, as_graph, all_but_controls };
enum class Folding : std::uint8_t {
  simple,
  same_uppercase,
  own_cases,  ///< A character also matches its capital and its small letter: `ς` finds `Σ`, and
              ///< not the other way round.
  same_lowercase,
  capital_unit,      ///< The same capital, where that is one UTF-16 unit and ASCII stays apart.
  small_of_capital,  ///< The same small letter of their capitals: `i`, `I`, `İ` and `ı`.
  full_capital,      ///< Those, and the ones whose capital is the same several letters.
  ascii,             ///< Only A to Z have another case.
};
/// What ignoring case does to `\w`, `\p{..}` and POSIX classes.
enum class NamedFolding : std::uint8_t {
  folded,          ///< They gain the other cases of their members, before any negation.
  posix_widens,    ///< `upper` and `lower` become `alpha`; the rest stay.
  cases_widen,     ///< The same for `Lu` and `Ll` by any name.
  cases_join,      ///< `upper` and `lower` each become both, and `Lu`, `Ll` and `Lt` all three.
  after_negation,  ///< As `folded`, but `\P{..}` is negated first.
};

/// What `\b` takes for a word. A mark counts if it stands on a letter or a digit of any script.
enum class BoundaryWords : std::uint8_t {
  word,
  word_and_marks,
  letters_and_marks,
  categories,  ///< L, Mn, Nd, Pc and the two joiners, whatever `\w` is.
};

/// Exact from 14.0 on. An older one is 14.0 without the characters that were added later.
enum class UnicodeVersion : std::uint8_t {
  v3_2,
  v4_0,
  v4_1,
  v5_0,
  v5_1,
  v5_2,
  v6_0,
  v6_1,
  v6_2,
  v6_3,
  v7_0,
  v8_0,
  v9_0,
  v10_0,
  v11_0,
  v12_0,
  v12_1,
  v13_0,
  v14_0,
  v15_0,
  v15_1,
  v16_0,
  v17_0,
};

enum class LineBreaks : std::uint8_t {
  lf,
  cr_lf,
  unicode_without_vt_ff,
  unicode_without_vt,
  unicode,  ///< LF, VT, FF, CR, NEL, LS and PS.
  cr_lf_ls_ps,
  cr_lf_ff,
  ascii,  ///< LF, VT, FF and CR.
  cr,
  nul,
  crlf_pair,  ///< Only CR and LF together.
};

/// What `\X` takes as one.
enum class Graphemes : std::uint8_t {
  clusters,           ///< The extended grapheme clusters of UAX 29.
  without_conjuncts,  ///< The same without rule GB9c, which Unicode 15.1 added for Indic scripts.
  combining_marks,    ///< A character that is no mark, and the marks after it.
  one_character,
};

struct Classes {
  DigitClass digit = DigitClass::ascii;
  SpaceClass space = SpaceClass::ascii;
  WordClass word = WordClass::ascii;
  BlankClass horizontal_space = BlankClass::space_separators;
  PosixClasses posix = PosixClasses::ascii;
  PrintClass print = PrintClass::with_space;
  bool unicode_cntrl = false;
  bool punct_is_the_rest = false;  ///< Whatever is no letter, digit, control or space.
  Folding folding = Folding::simple;
  NamedFolding named_folding = NamedFolding::folded;
  UnicodeVersion unicode = UnicodeVersion::v15_0;
  BoundaryWords boundary = BoundaryWords::word;
  bool boundary_folds = false;        ///< Under flag i, `\b` takes in the other cases of `\w`.
  bool not_boundary_in_empty = true;  ///< `\B` holds in the empty subject.
  LineBreaks vertical_space = LineBreaks::unicode;
  bool wide_xdigit = false;   ///< Under `perl_properties`, `xdigit` has the full-width forms too.
  bool blank_has_vt = false;  ///< `[:blank:]` takes in VT.
  bool word_is_property = false;  ///< `\w` is `Properties::perl_word`, and not `word`.
  Graphemes graphemes = Graphemes::clusters;
  /// `\X` pairs the letters of flags from the first in the subject, and not from where it starts.
  bool flags_pair_from_start = false;

  bool operator==(const Classes&) const = default;
};

/// The names that `\p{..}` takes, besides the two-letter general categories.
struct Properties {
  bool loose_names = false;     ///< Case, spaces, hyphens and underscores are ignored.
  bool loose_controls = false;  ///< So are tabs and line ends.
  bool is_prefix = false;       ///< `IsGreek`
  bool caret_negates = false;
  bool long_categories = false;  ///< `Letter`
  bool aliases = false;          ///< `punct`, and short names of binary properties and blocks.
  bool unassigned = false;       ///< `Cn` and `LC` exist, and `C` takes in `Cn`.
  bool ascii = false;
  bool assigned = false;
  bool scripts = false;
  bool script_codes = false;       ///< `Grek`
  bool script_extensions = false;  ///< A bare script name means Script_Extensions.
  bool blocks = false;             ///< `InBasicLatin`
  bool binary = false;             ///< `Alphabetic`
  bool script_keys = false;        ///< `sc=Greek`, `scx=Greek`
  bool category_keys = false;      ///< `gc=Lu`, `age=6.0`, `gcb=CR`, `wb=..`, `sb=..`
  bool bidi_keys = false;          ///< `bc=AL`
  bool perl_classes = false;       ///< `L&`, `Xan`, `Xsp`, `Xps`, `Xwd`, `Xuc`
  bool posix_classes = false;      ///< `alnum` and `w`; a whole category is `L*`, not `L`.
  bool not_equal = true;           ///< `sc!=Greek`
  bool unknown_script = false;
  bool loose_caret = false;                          ///< `\p{ ^L}`
  WordClass perl_word = WordClass::letters_numbers;  ///< `Xwd`
  bool surrogates = true;                            ///< `Cs`
  bool loose_non_ascii = false;                      ///< Loose names ignore what is not ASCII.
  bool one_letter = true;                            ///< `\pL`
  bool listed_only = false;      ///< Of keys and binary properties, only those that ECMA-262 lists.
  bool of_strings = false;       ///< `RGI_Emoji` and its six parts.
  bool java_names = false;       ///< Java's names take the place of all the above.
  bool emoji = true;             ///< `Emoji` and its five kin are among the binary properties.
  bool hyphen = true;            ///< So is `Hyphen`, which Unicode has deprecated.
  bool of_normalization = true;  ///< So are `Comp_Ex` and `CWKCF`.
  bool any = true;
  bool categories = true;   ///< Without them, there are only the names of `posix_classes`.
  bool loose_marks = true;  ///< Without this, a loose name is loose only in its case.

  bool operator==(const Properties&) const = default;
};

enum class FlagG : std::uint8_t { global, greedy };
/// What flag x ignores.
enum class IgnoredSpace : std::uint8_t {
  blanks_and_newlines,
  pattern_white_space,
  white_space,
  separators,  ///< White_Space and U+001C to U+001F.
  ascii,
};
/// Where `(?i)` may stand. At the start, it cannot switch a flag off.
enum class Unscoped : std::uint8_t { anywhere, at_start, nowhere };
enum class UnicodeOff : std::uint8_t {
  ascii_classes,
  bytes,      ///< The same, and whatever could match part of a character is rejected.
  any_bytes,  ///< Classes are of bytes, and `\xFF` is one. For `Units::utf8`.
};

struct Flags {
  Letters inline_letters;  ///< Those that `(?flags)` takes.
  Letters option_letters;  ///< Those that may be given beside the pattern.
  Letters inert_letters;   ///< Those of either kind that do nothing.
  bool multi_line_by_default = false;
  bool dot_all_by_default = false;
  bool scoped = true;          ///< `(?i:x)`
  bool outlive_group = false;  ///< `(?i)` holds past the end of its group.
  bool repeated_inline = true;
  bool repeated_option = true;
  bool empty_group = true;      ///< `(?)`
  bool dangling_minus = false;  ///< `(?i-)`
  bool second_minus = false;    ///< `(?-i-s)`
  bool caret_resets = false;    ///< `(?^)`
  bool double_x = false;        ///< `(?xx)` ignores blanks in classes too.
  FlagG g = FlagG::global;
  IgnoredSpace ignored_space = IgnoredSpace::white_space;
  bool line_comments = true;      ///< Under x, `#` starts a comment.
  bool space_in_classes = false;  ///< Flag x reaches into classes.
  bool space_in_operators =
      false;  ///< Flag x reaches into counts and escapes, and between `(` and `?`.
  bool space_in_openers = false;  ///< It reaches into the rest of a group's opener too.
  UnicodeOff unicode_off = UnicodeOff::ascii_classes;
  bool space_in_codes = false;  ///< Flag x reaches into `\x41` and the braces of `\p{..}`.
  bool ungreedy_swaps = true;   ///< Under flag U, `a*?` is greedy.
  LineBreaks comment_end = LineBreaks::lf;
  /// Read it through `meaning_of`, which knows that `inert_letters` and `g` come first.
  AsciiTable<Flag> meanings = usual_flags;
  bool class_after_a = false;  ///< `(?aD)`
  bool leading_p = false;      ///< `(?Pi)` is `(?i)`.
  Unscoped unscoped = Unscoped::anywhere;
  bool on_and_off = true;           ///< `(?i-i:x)`
  Letters exclusive_letters;        ///< No two of these go together, and none is switched off.
  bool ascii_by_default = false;    ///< Classes and case keep to ASCII until a flag widens them.
  bool comment_takes_break = true;  ///< The line break that ends a `#` comment is part of it.
  bool apply_at_once = false;       ///< `(?x i)`

  constexpr Flag meaning_of(char32_t letter) const {
    if (inert_letters.has(letter)) {
      return Flag::inert;
    }
    return letter == 'g' && g == FlagG::greedy ? Flag::greedy : meanings[letter];
  }
  bool operator==(const Flags&) const = default;
};

enum class Nul : std::uint8_t { ordinary, not_dot, ends_subject };
/// Where `^` and `$` are anchors. Elsewhere they are literals.
enum class AnchorPlaces : std::uint8_t {
  anywhere,
  branch_ends,
  pattern_ends,  ///< At the end of any other branch they are rejected.
};

struct Lines {
  LineBreaks anchors = LineBreaks::lf;
  LineBreaks dot_excludes = LineBreaks::lf;
  bool dollar_before_final_newline = false;
  bool caret_after_final_newline = true;
  Nul nul = Nul::ordinary;
  bool crlf_is_one = true;          ///< No line ends between CR and LF.
  bool any_final_break = false;     ///< The final newline of `$` and `\Z` is any of `anchors`.
  bool caret_in_empty = true;       ///< Under flag m, `^` holds in the empty subject.
  bool half_line_break = false;     ///< `\R` may take just the CR of CR LF.
  bool flag_hides_newline = false;  ///< Under flag m, neither `.` nor `[^x]` matches LF.
  AnchorPlaces anchor_places = AnchorPlaces::anywhere;
  LineBreaks line_break = LineBreaks::unicode;  ///< What `\R` matches, beside CR LF.
  /// A search does not move on to between CR and LF, unless the pattern names one of them. Nor does
  /// it step there after an empty match.
  bool skips_crlf = false;

  bool operator==(const Lines&) const = default;
};

/// Which groups a backreference may name.
enum class Referable : std::uint8_t {
  closed,
  existing,
  any_number,
  opened_or_numbered,  ///< Any that exists by its number; by name or distance, one that has opened.
  opened_or_any_number,  ///< The same, and a number that no group has.
};
enum class UnsetReference : std::uint8_t { fails, matches_empty };

struct References {
  Referable referable = Referable::existing;
  UnsetReference unset = UnsetReference::fails;
  bool folds_case = true;
  bool python_named = false;      ///< `(?P=name)`
  bool within_lookbehind = true;  ///< `(?<=(a)\1)`
  bool across_branches = true;    ///< `(a)|\1`, where a group must have closed.
  bool by_lowercase = false;   ///< Under flag i, they compare small letters, whatever literals do.
  bool loose_numbers = false;  ///< `(?(+1)x)` and `\g< 1>` name group 1.

  bool operator==(const References&) const = default;
};

/// Which of the matches that start leftmost is taken. Under `longest` only the overall span is
/// specified, unless `Submatches` says otherwise.
enum class Preference : std::uint8_t { first, longest };
/// What the groups of a longest match hold. Under `posix` each part of the pattern, from the left,
/// is as long as it can be.
enum class Submatches : std::uint8_t { unspecified, posix };
enum class Units : std::uint8_t {
  code_points,
  /// A character above U+FFFF is two units, and the offset between them is its own plus 2.
  utf16,
  /// Each byte of the pattern and of the subject is the character with that code.
  bytes,
  /// The subject is bytes, and a character in the pattern stands for its UTF-8.
  utf8,
};
/// The form that texts are brought into before they are read; see normalization.hpp.
enum class Normalization : std::uint8_t { none, nfc };

struct Matching {
  Preference preference = Preference::first;
  Units units = Units::code_points;
  Normalization normalization = Normalization::none;
  Submatches submatches = Submatches::unspecified;

  constexpr bool reads_bytes() const { return units == Units::bytes || units == Units::utf8; }
  constexpr bool specifies_groups() const {
    return preference == Preference::first || submatches == Submatches::posix;
  }
  bool operator==(const Matching&) const = default;
};

/// How a search goes on around an empty match.
enum class EmptyMatches : std::uint8_t {
  not_after_match,  ///< None directly after a match.
  step_on,          ///< After one, the next search starts a character later.
  retry_anchored,   ///< After one, a longer match at the same place is tried first.
  retry,            ///< The same in one search, so that `\G` stays where it was.
  step_past_start,  ///< As `step_on`, but `\G` stays where it was.
};

enum class Splitting : std::uint8_t {
  every_match,
  nothing_from_empty,  ///< An empty subject has no pieces.
  not_at_empty_edges,  ///< An empty match at either end makes no piece.
  fields,              ///< An empty match separates nothing; an empty subject has no pieces.
  no_empty_tail,       ///< An empty last piece is dropped.
  after_progress,  ///< An empty match makes no empty piece; an empty subject that matches has none.
  no_empty_ends,   ///< Empty last pieces are dropped, and a first one before an empty match.
};

enum class Extraction : std::uint8_t { none, by_group_kind, named_record };

/// What may follow `$` in a template to name a group.
enum class DollarGroups : std::uint8_t {
  none,
  digits,
  digits_or_name,
  ascii_word,      ///< The longest run of word characters: `$1x` names the group `1x`.
  unicode_word,    ///< The same, and a number has no leading zero.
  two_digits,      ///< Two digits if they name a group from 1 up, else one; otherwise text.
  longest_number,  ///< One digit, and as many more as still name a group.
};
enum class DollarBraces : std::uint8_t { none, numbers, names, numbers_and_names, anything };
enum class StrayDollar : std::uint8_t { literal, dropped, rejected };
enum class AbsentGroup : std::uint8_t { empty, rejected, dollar_sign, as_written };
enum class TemplateBackslash : std::uint8_t {
  literal,
  quotes,
  quotes_ampersand,  ///< Only before `&`, as in awk's `sub`.
  quotes_backslash,  ///< Before anything but a backslash or a digit it is an error.
  basic_escapes,     ///< Quotes, but for `\a \e \f \n \r \t \x41`. A bad `\x` is an error.
  c_escapes,         ///< The same with `\v \cA \0101`, and a bad `\x` is an x.
  quotes_not_last,   ///< Quotes, and is an error at the end.
  letters_reserved,  ///< `\g<name>`, `\12`, `\101` and `\n`; another letter is an error, and before
                     ///< anything else it stays.
  sed_escapes,       ///< Quotes, but for `\a \f \n \r \t \v \cA \d65 \o101 \x41`.
};
enum class CaseEscapes : std::uint8_t {
  none,
  next_piece,  ///< `\U` and `\L` reach one group or one literal character.
  until_end,   ///< They reach to `\E`.
};
enum class TextBefore : std::uint8_t { none, from_start, from_last_match };

struct Results {
  EmptyMatches empty_matches = EmptyMatches::not_after_match;
  bool search_from_end = true;  ///< An empty match may follow one that reached the end.
  Splitting splitting = Splitting::every_match;
  Extraction extraction = Extraction::none;
  bool split_keeps_groups = false;  ///< Each match's groups come between the pieces.

  bool operator==(const Results&) const = default;
};

struct Templates {
  DollarGroups dollar = DollarGroups::none;
  DollarBraces braces = DollarBraces::none;
  bool double_dollar = false;
  bool dollar_ampersand = false;
  TextBefore context = TextBefore::none;  ///< The text before the match, and `$'` for that after.
  bool perl_variables = false;  ///< `$+`, `$+{name}`, `$MATCH`, `$PREMATCH` and `$POSTMATCH`
  bool last_mark = false;       ///< `$*MARK`, which this engine reports as unsupported.
  StrayDollar stray_dollar = StrayDollar::literal;
  bool ampersand = false;         ///< `&` is the whole match.
  bool backslash_groups = false;  ///< `\1`
  TemplateBackslash backslash = TemplateBackslash::literal;
  CaseEscapes case_escapes = CaseEscapes::none;
  AbsentGroup missing_group = AbsentGroup::empty;
  AbsentGroup unset_group = AbsentGroup::empty;
  bool checked_without_match = true;  ///< A bad template is an error even if it is never used.
  bool whole_subject = false;         ///< `$_`
  bool last_group = false;            ///< `$+` is the highest group that took part.
  bool angle_names = false;           ///< `$<name>`
  bool unicode_names = false;         ///< A name may hold any letters and digits.
  bool empty_braces = false;          ///< `${}` is the whole match.
  /// An unknown `$<name>` is empty. With no `>`, or no named group in the pattern, it is text.
  bool lenient_angle_names = false;

  bool operator==(const Templates&) const = default;
};

}  // namespace rexam::traits

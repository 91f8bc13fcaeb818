// The traits of escapes, groups and repeats.

#include "schema/rows.hpp"

namespace rexam::schema {
namespace {

using traits::Groups;

constexpr std::array<std::string_view, 3> hex_digit_counts = {"0", "1", "2"};

constexpr Field among(Words values, Field field) {
  field.domain = {TraitKind::choice, values};
  return field;
}

// A program may switch all four parts at once through `control_flow`. So that equal dialects have
// equal fields, it is on exactly when some part is.
template <bool Groups::* Part>
constexpr Field part_of_control_flow(std::string_view name) {
  const auto set = [](Dialect& d, std::string_view words) {
    const std::array parts{&Groups::conditionals, &Groups::verbs, &Groups::recursion,
                           &Groups::callouts};
    Groups& groups = d.groups;
    for (const auto part : parts) {
      groups.*part = groups.has(part);
    }
    const bool known = assign(groups.*Part, words);
    groups.control_flow = std::ranges::any_of(parts, [&](auto part) { return groups.*part; });
    for (const auto part : parts) {
      groups.*part |= !groups.control_flow;
    }
    return known;
  };
  return {name, domain_of<bool>, [](const Dialect& d) { return in_words(d.groups.has(Part)); },
          set};
}

TraitExample nested(std::string_view opener, std::uint32_t depth) {
  return {repeated(opener, depth) + "a" + repeated(")", depth), "a"};
}

// clang-format off
const Row syntax_traits[] = {
  {REXAM_FIELD(escapes.non_ascii), "escape.unknown", "union",
   "Which characters beyond ASCII a backslash may quote.",
   {{"\\é", "é"}, {"\\¿", "¿"}}},
  {REXAM_FIELD(escapes.control), "escape.control", "union",
   "What may follow `\\c`: only a letter, any visible character with bit 6 flipped, or any character cut to five bits.",
   {{"\\c1", "\x11q"}}},
  {REXAM_FIELD(escapes.numeric), "escape.hex", "union",
   "Whether a character code is a literal, or is replaced before the pattern is read and so can be an operator.",
   {{"a\\x2A", "aa*"}}},
  {among(hex_digit_counts, REXAM_FIELD(escapes.fewest_hex_digits)), "escape.hex", "union",
   "How few hex digits may follow `\\x`.",
   {{"\\x9", "\t"}, {"\\xg", "g"}}},
  {REXAM_FIELD(escapes.braced_hex), "escape.hex.braced", "union",
   "`\\x{41}` is a character by its code.", {{"\\x{41}", "A"}}},
  {REXAM_FIELD(escapes.empty_hex_braces), "escape.hex.braced", "union",
   "`\\x{}` is NUL, in a pattern and in a template that takes such codes.", {{"a|\\x{}", "a"}}},
  {REXAM_FIELD(escapes.braced_unicode), "escape.hex.braced", "union",
   "`\\u{41}` is a character by its code.", {{"\\u{41}", "A"}}},
  {REXAM_FIELD(escapes.surrogates), "escape.hex.braced", "union",
   "A character code may be that of a surrogate.", {{"\\x{D800}", "a"}, {"\\uD800", "a"}}},
  {REXAM_FIELD(escapes.beyond_unicode), "escape.hex.braced", "union",
   "A character code may be above 10FFFF, and then matches nothing.",
   {{"\\x{110000}", "a"}, {"[a\\U00110000]", "a"}}},
  {REXAM_FIELD(escapes.braced_boundary), "boundary.word.edges", "union",
   "`\\b{start}`, `\\b{end}` and their `-half` forms test for one edge of a word.",
   {{"\\b{end}", "a"}, {"\\y{end}", "a"}}},
  {REXAM_FIELD(escapes.non_ascii_in_class), "class.escape", "union",
   "What `escapes.non_ascii` allows is allowed inside a class too.", {{"[\\é]", "é"}}},
  {REXAM_FIELD(escapes.blanks_in_braces), "escape.hex.braced", "pcre2",
   "Spaces and tabs may stand just inside the braces of a character code or a backreference.",
   {{"\\x{ 41 }", "A"}, {"(a)\\g{ 1 }", "aa"}}},
  {REXAM_FIELD(escapes.unicode_digits), "escape.hex", "union",
   "A digit of any script may stand in a pattern's character codes, counts and group numbers.",
   {{"\\x6\u0661", "a"}}},

  {REXAM_FIELD(groups.extensions), "group.non-capturing", "union",
   "`(?` starts a special group, such as `(?:x)`.", {{"(?:a)", "a"}}},
  {REXAM_FIELD(groups.python_names), "group.named.spelling", "union",
   "`(?P<name>x)` is a named group.", {{"(?P<n>a)", "a"}}},
  {REXAM_FIELD(groups.angle_names), "group.named.spelling", "union",
   "`(?<name>x)` is a named group.", {{"(?<n>a)", "a"}}},
  {REXAM_FIELD(groups.quoted_names), "group.named.spelling", "union",
   "`(?'name'x)` is a named group.", {{"(?'n'a)", "a"}}},
  {REXAM_FIELD(groups.names), "group.named.characters", "union",
   "Which characters a group's name may have; a `short_identifier` is a `letter_identifier` of at most 32 bytes.",
   {{"(?P<1>a)", "a"}, {"(?P<é>a)", "a"}, {"(?P<a.b>a)", "a"}, {"(?P<a-b>a)", "a"}, {"(?P<\u2167>a)", "a"},
    {"(?P<a\u20DD>a)", "a"},
    {"(?P<a_name_that_has_thirty_three_bytes>a)", "a"}}},
  {REXAM_FIELD(groups.empty_names), "group.named.characters", "union",
   "A group's name may be empty, though the reference does not run a reference to it.",
   {{"(?<>a)", "a"}}},
  {REXAM_FIELD(groups.duplicate_names), "group.named.duplicate", "union",
   "Two groups may have one name.", {{"(?P<n>a)(?P<n>b)", "ab"}}},
  {REXAM_FIELD(groups.mixed_kinds), "group.named.mixed", "union",
   "One pattern may have both named and unnamed groups.", {{"(?P<n>a)(b)", "ab"}}},
  {REXAM_FIELD(groups.lookahead), "lookahead.positive", "union",
   "`(?=x)` and `(?!x)` test what comes next.", {{"a(?=b)", "ab"}}},
  {REXAM_FIELD(groups.lookbehind), "lookbehind.variable-length", "union",
   "What `(?<=x)` and `(?<!x)` may hold: text of one length, of one length for each branch, of any length, or of bounded length.",
   {{"(?<=a)b", "ab"}, {"(?<=a|bc)d", "bcd"}, {"(?<=ab?)c", "abc"}, {"(?<=a+)b", "ab"}}},
  {REXAM_FIELD(groups.atomic), "group.atomic", "union",
   "`(?>x)` keeps the first way in which x matches.", {{"(?>a)", "a"}}},
  {REXAM_FIELD(groups.comments), "group.comment", "union",
   "`(?#text)` is ignored.", {{"a(?#c)", "a"}}},
  {REXAM_FIELD(groups.branch_reset), "group.numbering", "union",
   "In `(?|x|y)`, each branch numbers its groups from the same start.", {{"(?|(a)|(b))", "b"}}},
  {part_of_control_flow<&Groups::conditionals>("groups.conditionals"), "group.unset", "union",
   "`(?(1)x|y)` chooses a branch by a group or by a lookaround.", {{"(a)?(?(1)b|c)", "c"}}},
  {part_of_control_flow<&Groups::verbs>("groups.verbs"), "alternation.basic", "union",
   "`(*FAIL)` never matches, and other verbs are accepted, though the reference does not run them.",
   {{"a(*F)|b", "ab"}}},
  {part_of_control_flow<&Groups::recursion>("groups.recursion"), "group.capture", "union",
   "`(?1)`, `(?R)` and `(?&name)` are accepted, though the reference does not run them.",
   {{"(a)(?1)", "aa"}}},
  {part_of_control_flow<&Groups::callouts>("groups.callouts"), "group.comment", "union",
   "`(?C1)` is accepted, though the reference does not run it.", {{"a(?C1)", "a"}}},
  {REXAM_FIELD(groups.relative_conditions), "group.unset", "pcre2",
   "A conditional may name a group by its distance.", {{"(a)(?(-1)b)", "ab"}}},
  {REXAM_FIELD(groups.bare_name_conditions), "group.unset", "pcre2",
   "A conditional may name a group with no marks around the name.", {{"(?P<n>a)(?(n)b)", "ab"}}},
  {REXAM_FIELD(groups.absent_conditions), "group.unset", "pcre2",
   "A conditional may name a group that the pattern does not have.", {{"(?(1)a|b)", "b"}}},
  {REXAM_FIELD(groups.mixed_condition_marks), "group.unset", "pcre2",
   "In a conditional, a name that opens with `<` or a quote may close with `>` or a quote.",
   {{"(?<n>a)(?(<n')b)", "ab"}}},
  {REXAM_FIELD(groups.digits_before_condition), "group.unset", "pcre2",
   "In a conditional, digits before a name or `DEFINE` are ignored.",
   {{"(?<n>a)(?(1<n>)b)", "ab"}}},
  {REXAM_FIELD(groups.several_names), "group.named.duplicate", "pcre2",
   "Groups that share a number may have different names.", {{"(?|(?P<m>a)|(?P<n>b))", "b"}}},
  {REXAM_FIELD(groups.worded_groups), "group.atomic", "union",
   "Groups may be spelt in words, as `(*atomic:x)` and `(*pla:x)`, and `(*MARK:name)` is ignored.",
   {{"(*atomic:a)", "a"}}},
  {REXAM_FIELD(groups.unclosed_comments), "group.comment", "union",
   "A comment may run to the end of the pattern with no `)`.", {{"a(?#", "a"}}},
  {REXAM_FIELD(groups.empty_assertions), "lookahead.positive", "union",
   "`(?=)` and `(?>)` are accepted.", {{"(?=)", ""}}},
  {REXAM_FIELD(groups.reset_in_lookaround), "lookaround.nested", "pcre2",
   "`\\K` is accepted inside lookaround, though the reference does not run it.",
   {{"(?=a\\K)", "a"}}},
  {REXAM_FIELD(groups.lone_close_is_literal), "literal.closer", "union",
   "A `)` that closes no group is a literal.", {{")", ")"}}},
  {REXAM_FIELD(groups.empty_pattern), "literal.empty", "union",
   "The empty pattern is accepted.", {{"", "a"}}},
  {REXAM_FIELD(groups.max_depth), "group.limit", "union",
   "How deep groups may nest.", {}, [](std::uint32_t n) { return nested("(?:", n); }},
  {REXAM_FIELD(groups.max_capture_depth), "group.limit", "union",
   "How deep capturing groups may nest.", {}, [](std::uint32_t n) { return nested("(", n); }},
  {REXAM_FIELD(groups.max_count), "group.limit", "union",
   "How many groups a pattern may have.", {},
   [](std::uint32_t n) { return TraitExample{repeated("()", n), ""}; }},
  {REXAM_FIELD(groups.plain_groups_count), "group.limit", "renamer",
   "`groups.max_count` takes in the groups that capture nothing.",
   {{"(?:)(?:)(?:)(?:)(?:)(?:)(?:)(?:)(?:)(?:)()()()()()()()()()()()()()()()()()()()()()()()()()()()()()()"
     "()()()()()()()()()()()()()()()()()()()()()()()()()()()()()()()()()()()()()()()()()()()()()()()()()()", ""}}},
  {REXAM_FIELD(groups.max_lookbehind), "lookbehind.positive", "pcre2",
   "How many characters a lookbehind of fixed length may span.", {},
   [](std::uint32_t n) {
     return TraitExample{"(?<!a{" + std::to_string(n / 2) + "}b{" + std::to_string(n - n / 2) + "})", ""};
   }},
  {REXAM_FIELD(groups.max_varying_lookbehind), "lookbehind.variable-length", "pcre2@10.43",
   "How many characters a `bounded` lookbehind may span if a branch of it varies in length.", {},
   [](std::uint32_t n) { return TraitExample{"(?<=a{0," + std::to_string(n) + "})", ""}; }},
  {REXAM_FIELD(groups.max_name_bytes), "group.named.characters", "union",
   "How long a group's name may be.", {},
   [](std::uint32_t n) { return TraitExample{"(?P<" + repeated("n", n) + ">a)", "a"}; }},

  {REXAM_FIELD(repeats.counted), "repeat.exact", "union",
   "`x{2}`, `x{2,}` and `x{2,3}` are repeats.", {{"a{2}", "aa"}}},
  {REXAM_FIELD(repeats.lazy), "repeat.plus.lazy", "union",
   "A `?` after a repeat makes it take as little as it can.", {{"a+?", "aa"}}},
  {REXAM_FIELD(repeats.shortest), "repeat.plus.lazy", "gawk",
   "A `?` after a repeat asks for POSIX's shortest match, though the reference does not run it.",
   {{"a+?", "aa"}}},
  {REXAM_FIELD(repeats.possessive), "repeat.possessive", "union",
   "A `+` after a repeat makes it give nothing back.", {{"a*+a", "aa"}}},
  {REXAM_FIELD(repeats.stacked), "repeat.stacked", "union",
   "A repeat may directly follow another, and repeats it.", {{"a**", "aa"}}},
  {REXAM_FIELD(repeats.open_minimum), "repeat.count.malformed", "union",
   "`x{,2}` is `x{0,2}`.", {{"a{,2}", "aaa"}}},
  {REXAM_FIELD(repeats.open_at_both_ends), "repeat.count.malformed", "gawk",
   "Where there is `x{,2}`, `x{,}` is `x*`.", {{"a{,}", "aaa"}}},
  {REXAM_FIELD(repeats.spaces_in_count), "repeat.count.malformed", "union",
   "Where a count may hold spaces without flag x.",
   {{"a{1,2 }", "aa"}, {"a{ 1}", "a"}, {"a{1, }", "aa"}, {"a{\n1}", "a"}}},
  {REXAM_FIELD(repeats.leading_zeros), "repeat.count.malformed", "union",
   "A count's numbers may start with 0.", {{"a{01}", "a"}}},
  {REXAM_FIELD(repeats.malformed_count), "repeat.count.malformed", "union",
   "What a `{` is that has an operand and starts no count.", {{"a{b", "a{b"}}},
  {REXAM_FIELD(repeats.empty_count), "repeat.count.malformed", "union",
   "Whether `x{}` and `x{1,2,3}` are rejected even where other malformed counts are text.",
   {{"a{}", "a{}"}}},
  {REXAM_FIELD(repeats.digit_starts_count), "repeat.count.malformed", "union",
   "A `{` before a digit must start a count, even where other malformed counts are text.",
   {{"a{1b", "a{1b"}}},
  {REXAM_FIELD(repeats.lone_close_brace), "literal.closer", "union",
   "What a `}` is that closes no count.", {{"}", "}"}}},
  {REXAM_FIELD(repeats.no_operand), "repeat.no-operand", "union",
   "What `*`, `+` or `?` is with nothing to repeat.", {{"*a", "*a"}}},
  {REXAM_FIELD(repeats.count_with_no_operand), "repeat.no-operand", "union",
   "What a count is with nothing to repeat.", {{"{1}", "{1}"}}},
  {REXAM_FIELD(repeats.brace_with_no_operand), "literal.brace", "union",
   "What a `{` is that has nothing to repeat and starts no count.", {{"{", "{"}}},
  {REXAM_FIELD(repeats.on_anchor), "repeat.no-operand", "union",
   "Whether an anchor or a boundary can be repeated.", {{"^*a", "ba"}}},
  {REXAM_FIELD(repeats.on_lookaround), "repeat.no-operand", "union",
   "Whether a lookaround can be repeated.", {{"(?=b)?a", "a"}}},
  {REXAM_FIELD(repeats.on_fail), "repeat.no-operand", "pcre2",
   "Whether `(*FAIL)` can be repeated.", {{"(*F)?a", "a"}}},
  {REXAM_FIELD(repeats.after_comment), "group.comment", "union",
   "What a repeat takes as its operand when it follows a comment.", {{"a(?#c)?b", "b"}}},
  {REXAM_FIELD(repeats.after_flags), "repeat.no-operand", "union",
   "What a repeat takes as its operand when it follows `(?flags)`.", {{"a(?i)?b", "b"}}},
  {REXAM_FIELD(repeats.after_space), "flag.extended", "union",
   "What a repeat takes as its operand when it follows what flag x ignores.", {{"(?x)a ?b", "b"}}},
  {REXAM_FIELD(repeats.quote_parts_repeats), "repeat.stacked", "union",
   "An empty `\\Q\\E` lets one repeat follow another.", {{"a*\\Q\\E*", "aa"}}},
  {REXAM_FIELD(repeats.lazy_possessive), "repeat.stacked", "pcre2",
   "A `+` after a lazy repeat makes it take no more later.", {{"a+?+", "aa"}}},
  {REXAM_FIELD(repeats.after_case_switch), "repeat.no-operand", "union",
   "A repeat may start a branch of a group in which flag i has changed, and repeats nothing.",
   {{"(?i:*)", "a"}}},
  {REXAM_FIELD(repeats.possessive_on_condition), "repeat.no-operand", "pcre2",
   "A possessive repeat of a conditional's test is accepted, though the reference does not run it.",
   {{"(a)(?(1)++b)", "ab"}}},
  {REXAM_FIELD(repeats.comment_hides_possessive), "repeat.stacked", "pcre2",
   "Under flag x, a repeat is accepted after a possessive one and a `#` comment, though the reference does not run it.",
   {{"(?x)a*+#\n*", "a"}}},
  {REXAM_FIELD(repeats.gap_before_mode), "flag.extended", "union",
   "Ignored text may stand between a repeat and its `?` or `+`.", {{"(?x)a+ ?", "aa"}}},
  {REXAM_FIELD(repeats.empty_operand), "repeat.empty-body", "union",
   "What can match nothing may be repeated.", {{"(a*)*", "a"}}},
  {REXAM_FIELD(repeats.max_count), "repeat.count.limit", "union",
   "The largest number in a count.", {},
   [](std::uint32_t n) { return TraitExample{"a{" + std::to_string(n) + "}", "a"}; }},
  {REXAM_FIELD(repeats.counts_multiply), "repeat.count.limit", "go",
   "`repeats.max_count` bounds the product of nested counts too.",
   {{"(a{2}){501}", "a"}, {"(a{256}){256}", "a"}}},
  {REXAM_FIELD(repeats.empty_loop), "repeat.empty-body", "union",
   "What a loop does with an iteration that matches nothing.",
   {{"(|a)*", "aa"}, {"(a*)+", "aab"}, {"(|a){1,2}b", "ab"}, {"(|a){2}b", "ab"},
    {"(a{0,1}?)*", "aa"}, {"(a{0,2})+", "aab"}, {"(a{0,1}?){1,2}b", "ab"}}},
  {REXAM_FIELD(repeats.clears_captures), "group.repeated", "union",
   "Each iteration of a repeat starts with the groups inside it unset.", {{"((a)|b)*", "ab"}}},
};
// clang-format on

}  // namespace

std::span<const Row> syntax_rows() {
  return syntax_traits;
}

}  // namespace rexam::schema

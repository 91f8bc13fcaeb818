// The data files of AT&T's testregex.
//
// A test is one line of fields between tabs: flags, pattern, subject, outcome and a comment. A
// dialect that writes patterns as POSIX does gets the tests of its own syntax, with their groups.
// Any other gets the extended-syntax tests and their overall spans, by way of `awk-posix`. The Go
// and Rust projects changed some outcomes to their own, and said so in the comment.
#include <fmt/format.h>

#include <algorithm>

#include "foreign/foreign.hpp"
#include "foreign/scanning.hpp"
#include "rexam/cases/content_id.hpp"
#include "rexam/cases/verdict.hpp"
#include "rexam/spec/files.hpp"
#include "rexam/syntax.hpp"

namespace rexam::cases {
namespace {

constexpr std::string_view att_syntaxes = "BEASKLP";

struct AttLine {
  /// One of `{ } ? & | ;`, or 0.
  char control = 0;
  std::string_view flags;
  /// The pattern, the subject, the outcome and the comment.
  std::vector<std::string_view> fields;

  bool has_flag(char flag) const { return flags.find(flag) != std::string_view::npos; }
  bool is_test() const {
    return !flags.empty() && att_syntaxes.find(flags.front()) != std::string_view::npos;
  }
};

AttLine split_att_line(std::string_view text) {
  AttLine line;
  line.fields = split_at(text, '\t');
  std::erase(line.fields, std::string_view());
  if (trimmed(text).empty() || trimmed(text).starts_with('#')) {
    return {};
  }
  line.flags = trimmed(line.fields.front());
  line.fields.erase(line.fields.begin());
  if (take_prefix(line.flags, ":")) {
    // ":label:" comes before a test's flags, and ": " opens a comment.
    const std::size_t end = line.flags.starts_with(' ') ? line.flags.npos : line.flags.find(':');
    line.flags = end == std::string_view::npos ? "" : line.flags.substr(end + 1);
  }
  if (line.flags.find_first_of("{}?&|;") == 0) {
    line.control = line.flags.front();
    line.flags.remove_prefix(1);
  }
  return line;
}

/// Nothing if the field is no outcome.
std::optional<Answer> read_att_outcome(std::string_view field) {
  if (field == "NOMATCH") {
    return Groups();
  }
  const bool names_error = (field.starts_with("BAD") || field.starts_with('E')) &&
                           std::ranges::all_of(field, [](char c) { return c >= 'A' && c <= 'Z'; });
  if (names_error) {
    return Failure{FailureKind::syntax, std::string(field)};
  }
  Groups groups;
  while (take_prefix(field, "(")) {
    if (!groups.empty() && take_prefix(field, "?,?)")) {
      groups.emplace_back();
      continue;
    }
    const auto begin = take_number(field);
    const auto end = begin && take_prefix(field, ",") ? take_number(field) : std::nullopt;
    if (!end || !take_prefix(field, ")")) {
      break;
    }
    groups.emplace_back(Span{*begin, *end});
  }
  return groups.empty() ? std::nullopt : std::optional<Answer>(groups);
}

/// The standard's dialect, if `dialect` writes its brackets and groups as that does.
const Dialect* standard_like(const Dialect& dialect) {
  if (dialect.brackets.escapes) {
    return nullptr;
  }
  return find_dialect(dialect.operators.bare['('] == traits::Operator::none ? "posix-bre"
                                                                            : "posix-ere");
}

/// An outcome leaves out the unset groups at its end.
void add_unset_groups(Case& c, const Dialect& home) {
  auto* match = std::get_if<Groups>(&c.expected);
  const Result<syntax::Tree> tree = syntax::parse(c.query.pattern, {home});
  if (match != nullptr && !match->empty() && tree) {
    match->resize(std::max(match->size(), tree->group_names.size()));
  }
}

/// Whether a backslash stands where POSIX and awk part: before a letter or digit, or in brackets.
bool has_unportable_backslash(std::string_view pattern) {
  while (!pattern.empty()) {
    if (take_prefix(pattern, "[")) {
      take_prefix(pattern, "^");
      take_prefix(pattern, "]");
      while (!pattern.empty() && !pattern.starts_with(']')) {
        if (pattern.starts_with('\\')) {
          return true;
        }
        const std::size_t name_end = pattern.starts_with("[:") ? pattern.find(":]") : pattern.npos;
        pattern.remove_prefix(name_end == std::string_view::npos ? 1 : name_end + 2);
      }
    } else if (take_prefix(pattern, "\\") && !pattern.empty() && is_letter_or_digit(pattern[0])) {
      return true;
    }
    pattern.remove_prefix(pattern.empty() ? 0 : 1);
  }
  return false;
}

std::string_view att_line_obstacle(const AttLine& line, char syntax) {
  if (!line.has_flag(syntax)) {
    return syntax == 'E' ? "not in POSIX's extended syntax" : "not in POSIX's basic syntax";
  }
  if (line.has_flag('u') || (line.control != 0 && line.control != '{')) {
    return "POSIX leaves the answer open";
  }
  if (line.flags.find_first_not_of("BEASKLPin$0123456789") != std::string_view::npos) {
    return needs_option;
  }
  return "";
}

std::string_view att_input_obstacle(const AttLine& line, const Case& c) {
  if (line.fields[0] == "NIL" || line.fields[1] == "NIL") {
    return "passes a null pointer";
  }
  if (line.fields[2] == "OK" || line.fields[2] == "NULL") {
    return "gives no span";
  }
  if (!is_ascii(c.query.pattern) || !is_ascii(c.subject)) {
    return matches_bytes;
  }
  return "";
}

std::string_view obstacle_in_awk(const AttLine& line, const Case& c) {
  if (has_unportable_backslash(c.query.pattern)) {
    return "has a backslash that POSIX reads in its own way";
  }
  if (line.has_flag('n') && c.subject.find('\n') != std::string::npos &&
      c.query.pattern.find_first_of(".^$") != std::string::npos) {
    return needs_option;
  }
  return "";
}

/// Null if the outcome is still POSIX's.
const Dialect* dialect_in_comment(const AttLine& line) {
  const std::string_view comment = line.fields.size() > 3 ? trimmed(line.fields[3]) : "";
  if (comment == "RE2/Go") {
    return find_dialect("go");
  }
  return comment == "Rust" ? find_dialect("rust") : nullptr;
}

class AttReader {
 public:
  AttReader(std::string_view file, const Dialect& dialect)
      : file_(file),
        standard_(standard_like(dialect)),
        syntax_(standard_ != nullptr && standard_->name == "posix-bre" ? 'B' : 'E') {}

  std::vector<ForeignTest> read(const Lines& lines) {
    std::vector<ForeignTest> tests;
    for (const std::string_view text : lines) {
      ++line_number_;
      const AttLine line = split_att_line(text);
      bool holds = true;
      if (line.is_test()) {
        ForeignTest test = read_test(line);
        holds = line.control != '{' || passes_at_home(test);
        const bool optional = test.skipped.empty() && (!holds || failed_block_depth_ > 0);
        tests.push_back(optional ? skipped_test("tests an extension to POSIX") : std::move(test));
      } else {
        read_control(line);
      }
      if (line.control == '{' && (!holds || failed_block_depth_ > 0)) {
        ++failed_block_depth_;
      } else if (line.control == '}' && failed_block_depth_ > 0) {
        --failed_block_depth_;
      }
    }
    return tests;
  }

 private:
  [[noreturn]] void fail(std::string_view cause) const {
    throw spec::FileError(file_, cause, line_number_);
  }

  /// The test that opens a `{` block tells whether the block's optional feature is there.
  static bool passes_at_home(const ForeignTest& opener) {
    const Case& c = opener.test;
    return opener.skipped.empty() &&
           judge(c, ask_reference(*opener.home, c.query, c.subject)) == Outcome::same;
  }

  /// Sets the locale, and passes over notes and the number of groups to report.
  void read_control(const AttLine& line) {
    if (line.flags == "C" && !line.fields.empty()) {
      in_other_locale_ = line.fields[0] != "C" && line.fields[0] != "POSIX";
    } else if (!line.flags.empty() && line.flags.find_first_of("NT0123456789") != 0) {
      fail(fmt::format("`{}` starts neither a test nor a control line", line.flags));
    }
  }

  static std::string read_field(const AttLine& line, std::size_t index) {
    const std::string_view field = line.fields[index] == "NULL" ? "" : line.fields[index];
    return line.has_flag('$') ? expand_c_escapes(field) : std::string(field);
  }

  ForeignTest read_test(const AttLine& line) {
    if (!line.fields.empty() && line.fields[0] != "SAME") {
      pattern_ = read_field(line, 0);
    }
    if (line.has_flag(syntax_) && line.fields.size() < 3) {
      fail("a test needs flags, a pattern, a subject and an outcome, with tabs between them");
    }
    if (const std::string_view reason = att_line_obstacle(line, syntax_); !reason.empty()) {
      return skipped_test(reason);
    }
    if (!pattern_) {
      fail("SAME has no pattern before it");
    }
    Case c{.query = {.pattern = *pattern_, .flags = line.has_flag('i') ? "i" : ""},
           .subject = read_field(line, 1),
           .detail = Detail::span_only,
           .note = origin_note(file_, line_number_)};
    if (const std::string_view reason = att_input_obstacle(line, c); !reason.empty()) {
      return skipped_test(reason);
    }
    const Dialect* home = dialect_in_comment(line);
    const bool as_standard = standard_ != nullptr && home == nullptr;
    if (const std::string_view reason = obstacle_in_awk(line, c); !as_standard && !reason.empty()) {
      return skipped_test(reason);
    }
    if (in_other_locale_) {
      return skipped_test("needs another locale");
    }
    c.query.flags += as_standard && line.has_flag('n') ? "m" : "";
    c.id = "att/" + content_id(c.query, c.subject);
    c.expected = read_expected(trimmed(line.fields[2]), c.subject);
    // A number among the flags asks for only so many spans.
    if (as_standard && line.flags.find_first_of("0123456789") == std::string_view::npos) {
      c.detail = Detail::groups;
      add_unset_groups(c, *standard_);
    } else if (auto* match = std::get_if<Groups>(&c.expected);
               match != nullptr && !match->empty()) {
      match->resize(1);
    }
    home = as_standard ? standard_ : home;
    return {std::move(c), home != nullptr ? home : find_dialect("awk-posix")};
  }

  Answer read_expected(std::string_view field, std::string_view subject) const {
    const std::optional<Answer> expected = read_att_outcome(field);
    if (!expected) {
      fail(fmt::format("the outcome `{}` is not NOMATCH, an error's name or spans such as (0,2)",
                       field));
    }
    const auto* match = std::get_if<Groups>(&*expected);
    for (const std::optional<Span>& span : match != nullptr ? *match : Groups()) {
      if (span && (span->begin > span->end || span->end > subject.size())) {
        fail(fmt::format("the span {}-{} lies outside the subject", span->begin, span->end));
      }
    }
    return *expected;
  }

  std::string_view file_;
  const Dialect* standard_;
  char syntax_;
  std::size_t line_number_ = 0;
  std::optional<std::string> pattern_;
  std::size_t failed_block_depth_ = 0;
  bool in_other_locale_ = false;
};

}  // namespace

std::vector<ForeignTest> read_att(const Lines& lines, std::string_view file,
                                  const Dialect& dialect) {
  return AttReader(file, dialect).read(lines);
}

bool looks_like_att(const Lines& lines) {
  return std::ranges::any_of(lines, [](std::string_view text) {
    const AttLine line = split_att_line(text);
    return line.is_test() && line.fields.size() >= 3 && read_att_outcome(trimmed(line.fields[2]));
  });
}

}  // namespace rexam::cases

// The output of pcre2test, as in PCRE2's testoutput files.
//
// The output repeats the input: a pattern between delimiters with its modifiers, then subjects up
// to a blank line, each followed by its results. A result gives the text of each group and not its
// place, so these cases are compared by text. The pcre2 dialect is in UTF mode; a test that is not
// holds there too as long as its input is ASCII, and otherwise its home is pcre2-bytes.
#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <filesystem>

#include "foreign/foreign.hpp"
#include "foreign/pcre2_modifiers.hpp"
#include "foreign/pcre2_subject.hpp"
#include "foreign/scanning.hpp"
#include "rexam/cases/content_id.hpp"
#include "rexam/spec/files.hpp"
#include "rexam/utf8.hpp"

namespace rexam::cases {
namespace {

constexpr std::string_view pcre2_delimiters = "/!\"'`-=_:;,%&@~";
constexpr std::string_view depends_on_setup = "depends on how PCRE2 is set up";

/// " 1: text" for a group, or " 1+ text" for the rest of the subject after it.
struct GroupLine {
  std::size_t number = 0;
  bool is_rest = false;
  std::string_view text;
};

std::optional<GroupLine> read_group_line(std::string_view line) {
  // Numbers are padded to two columns.
  const bool padded = take_prefix(line, " ");
  const std::optional<std::size_t> number = take_number(line);
  if (!number || padded != (*number < 10) || line.find_first_of(":+") != 0 ||
      (line.size() > 1 && line[1] != ' ')) {
    return std::nullopt;
  }
  return GroupLine{*number, line[0] == '+', line.substr(std::min<std::size_t>(2, line.size()))};
}

bool says_no_match(std::string_view line) {
  return line == "No match" || line == "No match (JIT)" || line.starts_with("No match, mark = ");
}

bool is_result_line(std::string_view line) {
  constexpr auto starts = std::to_array<std::string_view>(
      {"Failed: ", "MK: ", "Partial match", "Error ", "** ", "Matched, but", "Start of matched"});
  return read_group_line(line) || says_no_match(line) ||
         std::ranges::any_of(starts, [&](auto start) { return line.starts_with(start); });
}

struct Pcre2Pattern {
  std::string text;
  Pcre2Modifiers modifiers;
  /// Why none of its tests can be used; empty if they can.
  std::string_view obstacle;

  bool takes_a_byte() const { return text.find("\\C") != std::string::npos; }

  Pcre2Unit unit() const {
    return modifiers.has("utf") || text.find("(*UTF") != std::string::npos ? Pcre2Unit::utf8
                                                                           : Pcre2Unit::byte;
  }
};

std::string_view pcre2_obstacle(const Pcre2Pattern& pattern, const Pcre2Modifiers& modifiers,
                                std::string_view subject) {
  if (!pattern.obstacle.empty()) {
    return pattern.obstacle;
  }
  if (!modifiers.can_be_passed() || pattern.text.find("(?C") != std::string::npos) {
    return needs_option;
  }
  const auto is_text = [](std::string_view bytes) {
    return utf8::find_invalid(bytes) == std::string_view::npos;
  };
  return pattern.unit() == Pcre2Unit::byte ||
                 (is_text(pattern.text) && is_text(subject) && !pattern.takes_a_byte())
             ? ""
             : matches_bytes;
}

/// The compile errors that come from the code unit's width, from UTF being off or locked out, or
/// from how the library was built.
bool depends_on_pcre2_setup(std::size_t error) {
  constexpr auto errors = std::to_array<std::size_t>(
      {119, 120, 132, 133, 135, 145, 151, 174, 175, 176, 177, 185, 193, 204, 205});
  return std::ranges::count(errors, error) > 0;
}

/// Why none of a file's tests holds for the usual library, which has 8-bit code units and ASCII.
/// PCRE2 says so only in the file's name and in the comment at its top.
std::string_view file_obstacle(const Lines& lines, std::string_view file) {
  const std::string name = std::filesystem::path(file).filename().string();
  std::string heading;
  for (const std::string_view line : lines) {
    if (!line.starts_with("# ") && !line.starts_with("PCRE2 version")) {
      break;
    }
    heading += line.substr(1);
  }
  if (name == "testoutputEBC" || heading.find("EBCDIC") != std::string::npos) {
    return "written for PCRE2 in EBCDIC";
  }
  const Lines parts = split_at(name, '-');
  const bool is_wide = parts.size() > 1 && (parts[1] == "16" || parts[1] == "32");
  return is_wide && name.starts_with("testoutput") ? "written for PCRE2's 16- or 32-bit library"
                                                   : "";
}

/// The condition of an `#if`: a name that `pcre2test -C` knows, perhaps after a `!`.
bool holds_for_usual_library(std::string_view condition) {
  constexpr auto features =
      std::to_array<std::string_view>({"backslash-C", "jit", "pcre2-8", "unicode"});
  const bool negated = take_prefix(condition, "!");
  return (std::ranges::count(features, trimmed(condition)) > 0) != negated;
}

class Pcre2Reader {
 public:
  Pcre2Reader(const Lines& lines, std::string_view file, std::string_view obstacle)
      : lines_(lines), file_(file), obstacles_{obstacle} {}

  std::vector<ForeignTest> read() && {
    while (next_ < lines_.size()) {
      const std::string_view line = lines_[next_];
      if (line.starts_with('#') && !line.starts_with("#pop")) {
        read_command(lines_[next_++]);
      } else if (trimmed(line).empty() || line.starts_with("** ") ||
                 line.starts_with("PCRE2 version")) {
        ++next_;
      } else if (line.find_first_of(pcre2_delimiters) == 0) {
        read_subjects(read_pattern());
      } else {
        read_subjects({.obstacle = "uses a saved pattern"});
      }
    }
    return std::move(tests_);
  }

 private:
  bool at_block_end() const { return next_ == lines_.size() || trimmed(lines_[next_]).empty(); }

  void read_command(std::string_view line) {
    if (take_prefix(line, "#pattern")) {
      pattern_defaults_.apply(line);
    } else if (take_prefix(line, "#subject")) {
      subject_defaults_ += "," + std::string(line);
    } else if (take_prefix(line, "#newline_default")) {
      const Lines types = split_at(trimmed(line), ' ');
      const bool allows_lf = trimmed(line).empty() || std::ranges::count(types, "lf") > 0 ||
                             std::ranges::count(types, "LF") > 0;
      pattern_defaults_.apply(allows_lf ? "-newline" : "newline=" + std::string(types.front()));
    } else if (take_prefix(line, "#if ")) {
      obstacles_.push_back(holds_for_usual_library(trimmed(line)) ? obstacles_.back()
                                                                  : depends_on_setup);
    } else if (line.starts_with("#endif") && obstacles_.size() > 1) {
      obstacles_.pop_back();
    }
  }

  Pcre2Pattern read_pattern() {
    const std::size_t first_line = next_ + 1;
    const char delimiter = lines_[next_].front();
    Pcre2Pattern pattern{.modifiers = pattern_defaults_, .obstacle = obstacles_.back()};
    for (std::string_view line = lines_[next_++].substr(1);; line = lines_[next_++]) {
      std::size_t at = 0;
      while (at < line.size() && line[at] != delimiter) {
        at += line[at] == '\\' ? 2 : 1;
      }
      pattern.text += line.substr(0, at);
      if (at < line.size()) {
        line.remove_prefix(at + 1);
        pattern.text += take_prefix(line, "\\") ? "\\" : "";
        pattern.modifiers.apply(line);
        return pattern;
      }
      if (next_ == lines_.size()) {
        throw spec::FileError(file_, fmt::format("the pattern has no closing {}", delimiter),
                              first_line);
      }
      pattern.text += '\n';
    }
  }

  /// A line with no results after it is a comment or information about the pattern.
  void read_subjects(const Pcre2Pattern& pattern) {
    if (std::string_view line = at_block_end() ? "" : lines_[next_];
        take_prefix(line, "Failed: error ")) {
      tests_.push_back(read_rejection(pattern, take_number(line).value_or(0)));
      ++next_;
    }
    while (!at_block_end()) {
      const std::size_t subject_line = next_++;
      Pcre2Modifiers modifiers = pattern.modifiers;
      modifiers.apply(subject_defaults_);
      SubjectLine subject{trimmed(lines_[subject_line])};
      if (!modifiers.has("subject_literal")) {
        subject = split_subject_line(subject.escaped);
      }
      if (subject.escaped.empty() && subject.modifiers.find_first_of(" \t") == 0) {
        continue;
      }
      modifiers.apply(subject.modifiers);
      // Modifiers that we do not know may print lines that we do not know.
      const bool unknown_output = !subject.modifiers.empty() && !modifiers.can_be_passed();
      bool has_results = false;
      while (!at_block_end() && (is_result_line(lines_[next_]) ||
                                 (unknown_output && (!has_results || lines_[next_][0] != ' ')))) {
        has_results = is_result_line(lines_[next_++]) || has_results;
      }
      if (has_results) {
        tests_.push_back(read_test(pattern, modifiers, subject.escaped, subject_line));
      }
    }
  }

  ForeignTest finished(Case c, const Pcre2Pattern& pattern, std::size_t line) const {
    c.id = "pcre2/" + content_id(c.query, c.subject);
    c.note = origin_note(file_, line + 1);
    if (c.detail == Detail::texts) {
      c.note += " It gives texts and not places, so any spans with these texts pass.";
    }
    const bool needs_bytes = pattern.unit() == Pcre2Unit::byte &&
                             (!is_ascii(pattern.text + c.subject) || pattern.takes_a_byte());
    return {std::move(c), find_dialect(needs_bytes ? "pcre2-bytes@10.42" : "pcre2")};
  }

  ForeignTest read_rejection(const Pcre2Pattern& pattern, std::size_t error) const {
    if (const auto reason = pcre2_obstacle(pattern, pattern.modifiers, ""); !reason.empty()) {
      return skipped_test(reason);
    }
    constexpr std::size_t code_point_too_large = 134;
    if (depends_on_pcre2_setup(error) ||
        (error == code_point_too_large && pattern.unit() == Pcre2Unit::byte)) {
      return skipped_test(depends_on_setup);
    }
    return finished({.query = {.pattern = pattern.modifiers.written_into(pattern.text)},
                     .expected = Failure{FailureKind::syntax}},
                    pattern, next_);
  }

  /// The results are the lines after `line` and before `next_`.
  ForeignTest read_test(const Pcre2Pattern& pattern, const Pcre2Modifiers& modifiers,
                        std::string_view escaped, std::size_t line) const {
    const std::optional<std::string> subject = modifiers.has("subject_literal")
                                                   ? std::string(escaped)
                                                   : unescape_subject(escaped, pattern.unit());
    if (const auto reason = pcre2_obstacle(pattern, modifiers, subject.value_or(""));
        !reason.empty()) {
      return skipped_test(reason);
    }
    if (!subject) {
      return skipped_test("has a malformed or huge subject");
    }
    Case c{.query = {.pattern = modifiers.written_into(pattern.text)}, .subject = *subject};
    std::optional<std::vector<Groups>> matches =
        read_matches(PrintedSubject(*subject, pattern.unit()), line + 1, c.detail);
    if (!matches || (matches->size() > 1 && !modifiers.has("global"))) {
      return skipped_test("ends in neither a match nor a failure to match");
    }
    if (modifiers.has("global")) {
      c.query.op = Op::find_all;
      c.expected = std::move(*matches);
    } else {
      c.expected = matches->empty() ? Groups() : matches->front();
    }
    return finished(std::move(c), pattern, line);
  }

  /// Sets `detail` to `texts` unless the output fixes the place of everything that it prints.
  std::optional<std::vector<Groups>> read_matches(const PrintedSubject& subject, std::size_t first,
                                                  Detail& detail) const {
    std::vector<Groups> matches;
    for (std::size_t at = first; at < next_; ++at) {
      const std::optional<GroupLine> group = read_group_line(lines_[at]);
      if (says_no_match(lines_[at]) || lines_[at].starts_with("MK: ") ||
          (group && group->is_rest)) {
        continue;
      }
      if (group && group->number == 0) {
        const std::size_t from = matches.empty() ? 0 : matches.back().front()->end;
        matches.push_back({locate(subject, at, from, detail)});
      } else if (!group || matches.empty() || group->number != matches.back().size()) {
        return std::nullopt;
      } else if (group->text == "<unset>") {
        matches.back().emplace_back();
      } else {
        matches.back().emplace_back(locate(subject, at, matches.back().front()->begin, detail));
      }
    }
    return matches;
  }

  /// A place for the text on line `at`: its own if that is known, else the first from `from` on.
  Span locate(const PrintedSubject& subject, std::size_t at, std::size_t from,
              Detail& detail) const {
    const std::string_view text = read_group_line(lines_[at])->text;
    const auto rest = at + 1 < next_ ? read_group_line(lines_[at + 1]) : std::nullopt;
    if (const auto exact =
            rest && rest->is_rest ? subject.find_before(text, rest->text) : std::nullopt) {
      return *exact;
    }
    const std::optional<Span> earliest = subject.find(text, 0);
    if (!earliest) {
      throw spec::FileError(file_, "this result is no part of its subject", at + 1);
    }
    if (text.empty() || subject.find(text, earliest->begin + 1)) {
      detail = Detail::texts;
    }
    return subject.find(text, from).value_or(*earliest);
  }

  const Lines& lines_;
  std::string_view file_;
  /// Why the tests at this place cannot be used: for the file, then for each open `#if`.
  std::vector<std::string_view> obstacles_;
  std::size_t next_ = 0;
  Pcre2Modifiers pattern_defaults_;
  std::string subject_defaults_;
  std::vector<ForeignTest> tests_;
};

}  // namespace

std::vector<ForeignTest> read_pcre2(const Lines& lines, std::string_view file) {
  return Pcre2Reader(lines, file, file_obstacle(lines, file)).read();
}

bool looks_like_pcre2(const Lines& lines) {
  const auto first = std::ranges::find_if(lines, [](std::string_view line) {
    return !trimmed(line).empty() && !line.starts_with('#') && !line.starts_with("PCRE2 version");
  });
  return first != lines.end() && first->find_first_of(pcre2_delimiters) == 0;
}

bool has_pcre2_results(const Lines& lines) {
  return std::ranges::any_of(lines, [](std::string_view line) {
    return line.starts_with(" 0:") || says_no_match(line) || line.starts_with("Failed: error ");
  });
}

}  // namespace rexam::cases

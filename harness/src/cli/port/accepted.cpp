#include "cli/port/accepted.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>
#include <utility>

#include "cli/port/wording.hpp"
#include "cli/sources/folders.hpp"
#include "rexam/spec/files.hpp"
#include "rexam/spec/toml.hpp"
#include "rexam/utf8.hpp"

namespace rexam::cli {
namespace {

constexpr std::string_view accepted_magic = "rexam-port-baseline";
constexpr std::string_view accepted_format = "1";

struct DifferenceField {
  std::string_view name;
  std::string Difference::* member;
};

constexpr auto difference_fields = std::to_array<DifferenceField>({
    {"file", &Difference::file},
    {"key", &Difference::key},
    {"pattern", &Difference::pattern},
    {"flags", &Difference::flags},
    {"to_flags", &Difference::to_flags},
    {"template", &Difference::replacement},
    {"from", &Difference::from},
    {"to", &Difference::to},
    {"compare", &Difference::compare},
    {"subjects", &Difference::subjects},
});

constexpr auto accepted_verdicts =
    std::to_array<std::string_view>({"differs", "rejected", "unknown", "invalid", "template"});

std::string_view without_blanks(std::string_view text) {
  text.remove_prefix(std::min(text.find_first_not_of(" \t"), text.size()));
  return text.substr(0, text.find_last_not_of(" \t") + 1);
}

/// The first `#` that is in no string, or the end of the line.
std::size_t start_of_reason(std::string_view line) {
  char quote = 0;
  std::size_t at = 0;
  for (; at < line.size() && (quote != 0 || line[at] != '#'); ++at) {
    if (quote == '"' && line[at] == '\\') {
      ++at;
    } else if (quote == 0 ? line[at] == '"' || line[at] == '\'' : line[at] == quote) {
      quote = quote == 0 ? line[at] : '\0';
    }
  }
  return std::min(at, line.size());
}

/// Nothing unless it is a verdict and a table of the known fields.
std::optional<Difference> parse_difference(std::string_view entry) try {
  const std::size_t brace = std::min(entry.find('{'), entry.size());
  Difference difference{.verdict = std::string(without_blanks(entry.substr(0, brace)))};
  const spec::TomlValue root =
      spec::TomlValue::parse("e = " + std::string(entry.substr(brace)), "");
  for (const spec::TomlValue& value : root.at("e").entries()) {
    const auto field = std::ranges::find(difference_fields, value.key(), &DifferenceField::name);
    if (field == difference_fields.end()) {
      return std::nullopt;
    }
    difference.*field->member = value.text();
  }
  return std::ranges::count(accepted_verdicts, difference.verdict) > 0 ? std::optional(difference)
                                                                       : std::nullopt;
} catch (const spec::FileError&) {
  return std::nullopt;
}

void check_heading(std::string_view line, std::string_view file, std::size_t number) {
  if (!line.starts_with(accepted_magic)) {
    throw spec::FileError(
        file,
        fmt::format("this is not a baseline of `rexam port`, which starts `{} {}`", accepted_magic,
                    accepted_format),
        number);
  }
  const std::string_view format = without_blanks(line.substr(accepted_magic.size()));
  if (format != accepted_format) {
    throw spec::FileError(
        file,
        fmt::format("this has format {}, and this rexam reads format {}", format, accepted_format),
        number);
  }
}

}  // namespace

Difference difference_of(const Passage& passage) {
  const Inquiry& inquiry = passage.inquiry;
  const port::Verdict verdict = passage.findings.outcome.as_is;
  Difference difference{
      tidy_path(passage.entry.file->name()),
      passage.entry.key,
      inquiry.pattern,
      inquiry.flags,
      inquiry.target_flags,
      inquiry.replacement.value_or(""),
      std::string(passage.from().dialect.name),
      std::string(passage.to().dialect.name),
      std::string(to_string(inquiry.terms.agreement)),
      fmt::format("{}", fmt::join(subject_kinds(inquiry.terms), " ")),
      std::string(verdict == port::Verdict::same ? "template" : to_string(verdict))};
  // The file can hold only UTF-8, and a path or an argument may be anything.
  for (const DifferenceField& field : difference_fields) {
    difference.*field.member = utf8::encode(utf8::decode_all(difference.*field.member));
  }
  return difference;
}

AcceptedDifferences AcceptedDifferences::parse(std::string_view text, std::string_view file) {
  AcceptedDifferences accepted;
  bool has_heading = false;
  for (std::size_t number = 1; !text.empty(); ++number) {
    const std::size_t end = std::min(text.find('\n'), text.size());
    const std::string_view line = without_blanks(text.substr(0, end));
    text.remove_prefix(std::min(end + 1, text.size()));
    const std::size_t hash = start_of_reason(line);
    if (hash == 0) {
      accepted.last_lines_ += line.empty() ? "" : std::string(line) + '\n';
    } else if (!std::exchange(has_heading, true)) {
      check_heading(line.substr(0, hash), file, number);
    } else if (const std::optional<Difference> difference =
                   parse_difference(line.substr(0, hash))) {
      Remarks& remarks = accepted.entries_[*difference];
      remarks.lines_above += std::exchange(accepted.last_lines_, "");
      remarks.reason = line.substr(hash);
    } else {
      throw spec::FileError(file,
                            "this is not an entry, which is a verdict and a table of strings, as "
                            R"(in: differs { file = "a.tf", pattern = 'a$', ... })",
                            number);
    }
  }
  if (!has_heading && !accepted.last_lines_.empty()) {
    check_heading("", file, 1);
  }
  return accepted;
}

std::string AcceptedDifferences::text() const {
  std::string made = fmt::format("{} {}\n", accepted_magic, accepted_format);
  for (const auto& [difference, remarks] : entries_) {
    std::vector<std::string> fields;
    for (const auto& [name, member] : difference_fields) {
      if (!(difference.*member).empty()) {
        fields.push_back(fmt::format("{} = {}", name, spec::toml_string(difference.*member)));
      }
    }
    made +=
        fmt::format("{}{} {{ {} }}{}{}\n", remarks.lines_above, difference.verdict,
                    fmt::join(fields, ", "), remarks.reason.empty() ? "" : "  ", remarks.reason);
  }
  return made + last_lines_;
}

std::size_t AcceptedDifferences::count_needless(const std::set<Difference>& met,
                                                const WouldMeet& would_meet) const {
  return std::ranges::count_if(entries_, [&](const auto& entry) {
    return !met.contains(entry.first) && would_meet(entry.first);
  });
}

void AcceptedDifferences::borrow(const AcceptedDifferences& other) {
  entries_.insert(other.entries_.begin(), other.entries_.end());
}

void AcceptedDifferences::record(const std::set<Difference>& met, const WouldMeet& would_meet) {
  for (const Difference& difference : met) {
    entries_.try_emplace(difference);
  }
  for (auto entry = entries_.begin(); entry != entries_.end();) {
    if (met.contains(entry->first) || !would_meet(entry->first)) {
      ++entry;
      continue;
    }
    const std::string orphans = entry->second.lines_above;
    entry = entries_.erase(entry);
    (entry == entries_.end() ? last_lines_ : entry->second.lines_above).insert(0, orphans);
  }
}

}  // namespace rexam::cli

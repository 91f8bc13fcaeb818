// A baseline as text. Ids from other projects' suites can hold anything, so a space, a control
// character, `#` and `%` are written as %XX.
#include <fmt/format.h>

#include <charconv>
#include <iterator>
#include <sstream>
#include <stdexcept>
#include <utility>

#include "rexam/harness/baseline.hpp"
#include "rexam/harness/names.hpp"
#include "rexam/harness/selection.hpp"
#include "rexam/spec/catalogue.hpp"
#include "rexam/spec/files.hpp"
#include "rexam/utf8.hpp"

namespace rexam::harness {
namespace {

constexpr std::string_view baseline_magic = "rexam-baseline";
constexpr std::string_view baseline_format = "1";

std::string escape_id(std::string_view id) {
  std::string text;
  for (const char c : id) {
    const auto byte = static_cast<unsigned char>(c);
    const bool plain = byte > ' ' && byte != 0x7F && c != '#' && c != '%';
    text += plain ? std::string(1, c) : fmt::format("%{:02X}", byte);
  }
  return text;
}

std::string unescape_id(std::string_view text) {
  std::string id;
  for (std::size_t i = 0; i < text.size(); ++i) {
    unsigned char byte = 0;
    const char* digits = text.data() + i + 1;
    if (text[i] == '%' && i + 2 < text.size() &&
        std::from_chars(digits, digits + 2, byte, 16).ptr == digits + 2) {
      id += static_cast<char>(byte);
      i += 2;
    } else {
      id += text[i];
    }
  }
  return id;
}

struct BaselineLine {
  std::vector<std::string> words;
  std::optional<std::string> comment;
};

BaselineLine split_line(const std::string& text) {
  const std::size_t hash = text.find('#');
  std::istringstream words(text.substr(0, hash));
  BaselineLine line{{std::istream_iterator<std::string>(words), {}}};
  if (hash != std::string::npos) {
    std::string comment = text.substr(hash + 1);
    comment.erase(comment.find_last_not_of(" \t\r") + 1);
    line.comment = comment.erase(0, comment.find_first_not_of(" \t"));
  }
  return line;
}

void check_heading(const std::vector<std::string>& words) {
  if (words.size() != 2 || words[0] != baseline_magic) {
    throw std::invalid_argument(
        fmt::format("a baseline begins with the line '{} {}'", baseline_magic, baseline_format));
  }
  if (words[1] != baseline_format) {
    throw std::invalid_argument(
        fmt::format("baseline format version {} is unknown; this rexam reads version {}",
                    utf8::visible(words[1]), baseline_format));
  }
}

void check_feature(std::string_view area) {
  std::vector<std::string_view> ids;
  for (const spec::Feature& feature : spec::features()) {
    if (is_within(feature.id, area)) {
      return;
    }
    ids.push_back(feature.id);
  }
  throw std::invalid_argument(unknown_name("feature", area, ids));
}

void add_entry(Baseline& baseline, const std::vector<std::string>& words, Waiver waiver) {
  const bool is_feature = words[0] == "feature" && words.size() == 2;
  if (!is_feature && (words[0] != "case" || words.size() < 2 || words.size() > 3)) {
    throw std::invalid_argument("expected 'case ID OUTCOME  # reason' or 'feature ID  # reason'");
  }
  if (is_feature) {
    check_feature(words[1]);
  }
  if (words.size() == 3) {
    waiver.outcome = cases::parse_outcome(words[2]);
    if (waiver.outcome.value_or(cases::Outcome::same) == cases::Outcome::same) {
      throw std::invalid_argument(
          fmt::format("'{}' is no way to fail; a reason goes after a #", utf8::visible(words[2])));
    }
  }
  auto& entries = is_feature ? baseline.features : baseline.cases;
  if (!entries.emplace(unescape_id(words[1]), std::move(waiver)).second) {
    throw std::invalid_argument(fmt::format("{} is listed twice", utf8::visible(words[1])));
  }
}

void write_entries(std::string& text, std::string_view kind,
                   const std::map<std::string, Waiver>& entries) {
  for (const auto& [id, waiver] : entries) {
    text += fmt::format("{}{} {}", waiver.comments, kind, escape_id(id));
    if (waiver.outcome) {
      text += fmt::format(" {}", to_string(*waiver.outcome));
    }
    text += waiver.reason.empty() ? "\n" : "  # " + waiver.reason + "\n";
  }
}

}  // namespace

Baseline parse_baseline(std::string_view text, std::string_view file) {
  Baseline baseline;
  std::istringstream lines{std::string(text)};
  std::string comments;
  bool headed = false;
  std::size_t number = 0;
  try {
    for (std::string raw; std::getline(lines, raw);) {
      ++number;
      const BaselineLine line = split_line(raw);
      if (line.words.empty()) {
        comments += line.comment ? raw + "\n" : "";
      } else if (!std::exchange(headed, true)) {
        check_heading(line.words);
        baseline.heading = std::exchange(comments, {}) + raw + "\n";
      } else {
        add_entry(baseline, line.words,
                  {std::nullopt, line.comment.value_or(""), std::exchange(comments, {})});
      }
    }
  } catch (const std::invalid_argument& error) {
    throw spec::FileError(file, error.what(), number);
  }
  baseline.closing_comments = comments;
  return baseline;
}

std::string to_text(const Baseline& baseline) {
  std::string text = baseline.heading;
  if (text.empty()) {
    text = fmt::format("{} {}  # Accepted failures. A reason follows its entry's #.\n",
                       baseline_magic, baseline_format);
  }
  write_entries(text, "feature", baseline.features);
  write_entries(text, "case", baseline.cases);
  text += baseline.closing_comments;
  return text;
}

}  // namespace rexam::harness

// A baseline as text. Ids from other projects' suites can hold anything, so a space, a control
// character, `#` and `%` are written as %XX. An entry's example is an inline table of TOML.
#include <fmt/format.h>

#include <charconv>
#include <iterator>
#include <nlohmann/json.hpp>
#include <sstream>
#include <stdexcept>
#include <utility>

#include "rexam/cases/content_id.hpp"
#include "rexam/cases/json.hpp"
#include "rexam/harness/baseline.hpp"
#include "rexam/harness/names.hpp"
#include "rexam/harness/selection.hpp"
#include "rexam/spec/catalogue.hpp"
#include "rexam/spec/files.hpp"
#include "rexam/spec/toml.hpp"
#include "rexam/utf8.hpp"

namespace rexam::harness {
namespace {

constexpr std::string_view baseline_magic = "rexam-baseline";
constexpr int newest_format = 2;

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

std::string example_text(const Example& example) {
  const cases::Query& query = example.query;
  std::string text =
      query.op == cases::Op::find ? "{ " : fmt::format("{{ op = \"{}\", ", to_string(query.op));
  text += "pattern = " + spec::toml_string(query.pattern);
  text += query.flags.empty() ? "" : ", flags = " + spec::toml_string(query.flags);
  text +=
      query.op != cases::Op::replace ? "" : ", template = " + spec::toml_string(query.replacement);
  text += query.limit ? fmt::format(", limit = {}", *query.limit) : "";
  text += ", subject = " + spec::toml_string(example.subject);
  return text + (example.actual.empty() ? "" : ", actual = " + spec::toml_string(example.actual)) +
         " }";
}

Example read_example(const std::string& text) {
  try {
    const spec::TomlValue root = spec::TomlValue::parse("example = " + text, "");
    const spec::TomlValue& table = root.at("example");
    table.allow_keys({"op", "pattern", "flags", "template", "limit", "subject", "actual"});
    const std::optional<cases::Op> op =
        table.find("op") != nullptr ? cases::parse_op(table.at("op").text()) : cases::Op::find;
    if (!op) {
      throw std::invalid_argument("the example has an unknown op");
    }
    const spec::TomlValue* limit = table.find("limit");
    return {{*op, table.at("pattern").text(), table.optional_text("flags"),
             table.optional_text("template"),
             limit != nullptr ? std::optional(limit->count()) : std::nullopt},
            table.optional_text("subject"),
            table.optional_text("actual")};
  } catch (const spec::FileError& error) {
    const std::string_view message = error.what();
    throw std::invalid_argument(
        fmt::format("in the example: {}", message.substr(message.find(": ") + 2)));
  }
}

/// Where the comment starts, which is not inside a string of the example that starts at `at`.
std::size_t end_of_example(std::string_view text, std::size_t at) {
  for (char quote = 0; at < text.size() && (quote != 0 || text[at] != '#'); ++at) {
    if (quote == 0) {
      quote = text[at] == '"' || text[at] == '\'' ? text[at] : quote;
    } else if (text[at] == quote) {
      quote = 0;
    } else if (quote == '"' && text[at] == '\\') {
      ++at;
    }
  }
  return at < text.size() ? at : std::string_view::npos;
}

struct BaselineLine {
  std::vector<std::string> words;
  std::optional<std::string> comment;
  std::optional<Example> example;
};

BaselineLine split_line(const std::string& text, int format) {
  std::size_t hash = text.find('#');
  const std::size_t brace = format > 1 ? text.find(" { ") : std::string::npos;
  std::istringstream words(text.substr(0, std::min(hash, brace)));
  BaselineLine line{{std::istream_iterator<std::string>(words), {}}};
  if (brace < hash) {
    hash = end_of_example(text, brace);
    line.example = read_example(text.substr(brace, hash - brace));
  }
  if (hash != std::string::npos) {
    std::string comment = text.substr(hash + 1);
    comment.erase(comment.find_last_not_of(" \t\r") + 1);
    line.comment = comment.erase(0, comment.find_first_not_of(" \t"));
  }
  return line;
}

int format_in(const std::vector<std::string>& words) {
  if (words.size() != 2 || words[0] != baseline_magic) {
    throw std::invalid_argument(
        fmt::format("a baseline begins with the line '{} {}'", baseline_magic, newest_format));
  }
  if (words[1] != "1" && words[1] != "2") {
    throw std::invalid_argument(
        fmt::format("baseline format version {} is unknown; this rexam reads versions 1 to {}",
                    utf8::visible(words[1]), newest_format));
  }
  return std::stoi(words[1]);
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

cases::Outcome failure_named(const std::string& word) {
  const cases::Outcome outcome = cases::parse_outcome(word).value_or(cases::Outcome::same);
  if (outcome == cases::Outcome::same) {
    throw std::invalid_argument(
        fmt::format("'{}' is no way to fail; a reason goes after a #", utf8::visible(word)));
  }
  return outcome;
}

void add_entry(Baseline& baseline, const std::vector<std::string>& words, Waiver waiver) {
  const auto is = [&](std::string_view kind, std::size_t size, int since = 1) {
    return words[0] == kind && words.size() == size && baseline.format >= since;
  };
  std::string key = unescape_id(words.size() > 1 ? words[1] : "");
  std::map<std::string, Waiver>* entries = &baseline.cases;
  if (is("feature", 2)) {
    check_feature(words[1]);
    entries = &baseline.features;
  } else if (is("trait", 3, 2)) {
    Dialect scratch;
    set_trait(scratch, key, words[2]);
    waiver.value = words[2];
    entries = &baseline.traits;
  } else if (is("defect", 2, 2)) {
    entries = &baseline.defects;
  } else if (is("finding", 2, 2) && waiver.example) {
    waiver.value = std::exchange(key, finding_key(*waiver.example));
    entries = &baseline.findings;
  } else if (is("case", 3)) {
    waiver.outcome = failure_named(words[2]);
  } else if (!is("case", 2)) {
    throw std::invalid_argument(
        std::string("expected 'case ID OUTCOME  # reason' or 'feature ID  # reason'") +
        (baseline.format > 1
             ? ", 'trait NAME VALUE', 'defect ID' or 'finding SYMPTOM { pattern = .. }'"
             : ""));
  }
  if (!entries->emplace(key, std::move(waiver)).second) {
    throw std::invalid_argument(fmt::format("{} is listed twice", utf8::visible(key)));
  }
}

void write_entries(std::string& text, std::string_view kind,
                   const std::map<std::string, Waiver>& entries) {
  constexpr std::size_t longest_shown = 200;
  for (const auto& [id, waiver] : entries) {
    text +=
        fmt::format("{}{}{}", waiver.comments, kind, kind == "finding" ? "" : " " + escape_id(id));
    if (waiver.outcome || !waiver.value.empty()) {
      text += fmt::format(" {}", waiver.outcome ? to_string(*waiver.outcome) : waiver.value);
    }
    if (std::optional<Example> example = waiver.example) {
      // Only a finding is told by its input. The others show theirs to the reader.
      for (std::string* part : {&example->query.pattern, &example->subject}) {
        *part = cases::abridge(*part, kind == "finding" ? SIZE_MAX : longest_shown);
      }
      text += " " + example_text(*example);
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
      const BaselineLine line = split_line(raw, baseline.format);
      if (line.words.empty()) {
        comments += line.comment ? raw + "\n" : "";
      } else if (!std::exchange(headed, true)) {
        baseline.format = format_in(line.words);
        baseline.heading = std::exchange(comments, {}) + raw + "\n";
      } else {
        add_entry(baseline, line.words,
                  {std::nullopt, line.comment.value_or(""), std::exchange(comments, {}), "",
                   line.example});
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
                       baseline_magic, baseline.format);
  }
  const std::size_t last_line = text.rfind('\n', text.size() - 2) + 1;
  text.replace(text.find_first_of("12", last_line), 1, std::to_string(baseline.format));
  write_entries(text, "feature", baseline.features);
  write_entries(text, "trait", baseline.traits);
  write_entries(text, "defect", baseline.defects);
  write_entries(text, "case", baseline.cases);
  write_entries(text, "finding", baseline.findings);
  text += baseline.closing_comments;
  return text;
}

std::string answer_on_record(const cases::Answer& answer) {
  constexpr std::size_t longest = 100;
  const std::string json = cases::to_json(answer).dump();
  return json.size() <= longest ? json : "hash " + cases::content_id({}, json);
}

std::string finding_key(const Example& example) {
  return example_text({example.query, example.subject});
}

}  // namespace rexam::harness

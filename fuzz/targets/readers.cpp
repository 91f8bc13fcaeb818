// Raw bytes as each kind of file and protocol line that rexam reads. A reader may refuse them only
// with its own kind of error, and what it accepts must survive being written and read again.
// The fields are a letter that picks the reader, and the bytes.
#include <algorithm>
#include <array>
#include <sstream>

#include "cli/pattern_list.hpp"
#include "protocol/messages.hpp"
#include "rexam/harness/baseline.hpp"
#include "rexam/harness/server.hpp"
#include "rexam/reports/render.hpp"
#include "rexam/spec/files.hpp"
#include "rexam/utf8.hpp"
#include "target.hpp"

namespace rexam::fuzz {
namespace {

using namespace std::string_literals;

std::string as_read_text(const std::string& bytes) {
  std::string text = spec::normalise_text(bytes, "file");
  spec::require_utf8(text, "file");
  return text;
}

/// Fails the input, where the reader's own error would excuse it.
template <typename Read>
auto read_back(Read read) {
  try {
    return read();
  } catch (const spec::FileError& error) {
    throw std::logic_error("what was written cannot be read: "s + error.what());
  }
}

void read_case_file(const std::string& bytes) {
  const Dialect& dialect = *find_dialect("pcre2");
  for (const cases::Case& c : cases::parse_suite(bytes, "file", dialect).cases) {
    const bool is_text = utf8::find_invalid(c.query.pattern + ' ' + c.subject) == std::string::npos;
    const cases::Suite again =
        read_back([&] { return cases::parse_suite(cases::to_json_line(c), "again", dialect); });
    require(!is_text || (again.cases.size() == 1 && again.cases[0].subject == c.subject &&
                         again.cases[0].query.pattern == c.query.pattern),
            "a case keeps its input");
  }
}

void read_baseline_file(const std::string& bytes) {
  const std::string text = to_text(harness::parse_baseline(as_read_text(bytes), "file"));
  require(read_back([&] { return to_text(harness::parse_baseline(text, "again")); }) == text,
          "a baseline is written as it was read");
}

void read_results_file(const std::string& bytes) {
  const reports::Results results = reports::parse_results(as_read_text(bytes), "file");
  const std::string text = to_json_text(results);
  require(read_back([&] { return to_json_text(reports::parse_results(text, "again")); }) == text,
          "results are written as they were read");
  require(!terminal_diff(results, results, {}).changed, "results do not differ from themselves");
  const reports::Results merged = reports::merge({results});
  const std::string shown =
      terminal_report(merged, {}) + markdown_report(merged) + html_report(merged);
  require(shown.find('\x1B') == std::string::npos, "no report passes on a terminal's escape");
}

void read_pattern_list(const std::string& bytes) {
  cli::for_each_listed_in(bytes, "file", cli::ListFormat::detect, [](const auto& entry) {
    require(entry.fault || entry.position_of(0) <= entry.position_of(entry.pattern.size()),
            "a pattern's columns run forwards");
  });
}

void read_requests(const std::string& bytes) {
  const auto find_nothing = [](const cases::Query& /*query*/, std::span<const std::string> texts) {
    return std::vector<cases::Answer>(texts.size(), cases::Groups());
  };
  std::istringstream requests(bytes);
  std::ostringstream replies;
  harness::serve({{"name"}, find_nothing}, requests, replies);
  require(std::ranges::count(replies.str(), '\n') <= std::ranges::count(bytes, '\n') + 1,
          "a request gets one line");
}

void read_adapter_hello(const std::string& bytes) {
  require(harness::read_hello(bytes).offers(cases::Op::find), "every adapter offers find");
}

void read_adapter_reply(const std::string& bytes) {
  using enum cases::Op;
  const std::vector<std::string> fields = split_fields(bytes, 2);
  const std::size_t choice = fields[0].empty() ? 0 : static_cast<unsigned char>(fields[0][0]);
  const cases::Query query{std::array{find, find_all, replace, split, extract}.at(choice % 5), "a"};
  const std::array subjects{"a\u00E9\U0001F600"s, ""s};
  std::array<cases::Answer, 2> answers;
  harness::read_reply(fields[1], {&query, subjects, answers},
                      static_cast<harness::Offsets>(choice / 5 % 3));
  for (std::size_t i = 0; i < subjects.size(); ++i) {
    require(!cases::describe(answers.at(i), subjects.at(i)).empty(), "an answer can be shown");
  }
}

void read_limit_settings(const std::string& bytes) {
  spec::parse_limits(bytes);
}

constexpr std::array file_readers{read_case_file,     read_baseline_file, read_results_file,
                                  read_pattern_list,  read_requests,      read_adapter_hello,
                                  read_adapter_reply, read_limit_settings};

void test_reader(std::string_view input) {
  const std::vector<std::string> fields = split_fields(input, 2);
  const std::size_t choice = fields[0].empty() ? 0 : static_cast<unsigned char>(fields[0][0] - 'A');
  try {
    file_readers.at(choice % file_readers.size())(fields[1]);
  } catch (const spec::FileError& error) {
    require(std::string_view(error.what()).starts_with("file:"), "an error names its file");
  } catch (const std::invalid_argument& error) {
    require(*error.what() != '\0', "an error says why");
  }
}

std::string results_seed(reports::Question question) {
  const std::vector<cases::Case>& written = cases::builtin_cases();
  reports::Run run{.target = {"go", "1.26", "go"}, .question = question, .skipped = {{"why", 1}}};
  run.results = {
      {.case_index = 0},
      {.case_index = 1,
       .outcome = cases::Outcome::crash,
       .actual = cases::Failure{cases::FailureKind::crash, "why"}},
      {.case_index = 2, .outcome = cases::Outcome::different, .actual = cases::Groups()}};
  return to_json_text(
      reports::Results{{written.begin(), written.begin() + 3}, {run}, {{"rust", "get it"}}});
}

std::vector<std::string> reader_seeds() {
  std::vector<std::string> seeds;
  const auto add = [&](void (*reader)(const std::string&), std::string_view bytes) {
    const auto index = std::ranges::find(file_readers, reader) - file_readers.begin();
    seeds.push_back(join_fields({std::string(1, static_cast<char>('A' + index)), bytes}));
  };
  const std::vector<cases::Case>& written = cases::builtin_cases();
  for (std::size_t i = 0; i < written.size(); i += 60) {
    cases::Case c = written[i];
    c.dialect.clear();
    add(read_case_file, i % 120 == 0 ? to_toml(c) : to_json_line(c));
  }
  add(read_case_file,
      "E\t(a|b)*c\tabc\t(0,3)(1,2)\nBE$\tSAME\t\\n\tNOMATCH\nEi\ta{\tNULL\tBADBR\n");
  add(read_case_file,
      "/(a)b/gi\n    xAb\\x{e9}\\[a]{2}\n 0: Ab\n 1: A\n\\= Expect no match\n"
      "    b\nNo match\n\n/(/\nFailed: error 114 at offset 1: missing\n");
  add(read_case_file,
      "[[test]]\nname = \"n\"\nregex = '(a)'\nhaystack = \"\\\\x61\"\n"
      "matches = [[[0, 1], [0, 1]]]\nunescape = true\nmatch-limit = 1\n");
  add(read_baseline_file, "rexam-baseline 1\n# a\nfeature class  # b\ncase a%20b crash # c\n");
  add(read_results_file, results_seed(reports::Question::compatibility));
  add(read_results_file, results_seed(reports::Question::conformance));
  add(read_pattern_list, "\xEF\xBB\xBF a+\r\n\r\nb");
  add(read_pattern_list, "\xFF\xFEx\0\n\0\x3D\xD8\x00\xDE"s);
  add(read_pattern_list, R"({"pattern": "\\d\u00e9", "flags": "i", "template": "$0"})");
  add(read_requests, R"({"op":"hello","protocol":1})");
  add(read_requests, R"({"op":"replace","pattern":"a","template":"b","limit":1,"subjects":["a"]})");
  add(read_adapter_hello, R"({"name":"n","version":"1","ops":["find"],"offsets":"utf16"})");
  add(read_adapter_reply, join_fields({"F", R"({"results":[[[0,3],null],null]})"}));
  add(read_adapter_reply, join_fields({"G", R"({"results":[[[[0,1]],[[1,2]]],[]]})"}));
  add(read_adapter_reply, join_fields({"E", R"({"results":[{"a":"b","c":null},["d"]]})"}));
  add(read_adapter_reply, join_fields({"C", R"({"error":"limit","message":"m"})"}));
  add(read_limit_settings, "nesting=5,file_size=1M");
  return seeds;
}

const Registration readers_registration([] {
  return Target{"readers", test_reader, reader_seeds};
});

}  // namespace
}  // namespace rexam::fuzz

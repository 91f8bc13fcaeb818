// Users' text stays text in every output. The browser test does the same for the drawn page.
#include <gmock/gmock.h>
#include <gtest/gtest.h>
#include <unistd.h>

#include <array>
#include <cstdio>
#include <filesystem>
#include <sstream>

#include "rexam/reports/render.hpp"
#include "rexam/spec/files.hpp"
#include "rexam/utf8.hpp"
#include "samples.hpp"
#include "text/shell.hpp"

namespace rexam::reports {
namespace {

using testing::HasSubstr;
using testing::Not;

std::size_t occurrences(std::string_view text, std::string_view part) {
  std::size_t count = 0;
  for (auto at = text.find(part); at != std::string_view::npos; at = text.find(part, at + 1)) {
    ++count;
  }
  return count;
}

class HostileText : public testing::TestWithParam<Question> {
 protected:
  static Results sample() { return hostile_sample(GetParam()); }
};

TEST_P(HostileText, NoOutputHoldsAControlCharacterOrAnInvalidByte) {
  const Results results = sample();
  const reports::Run& run = results.runs[0];
  Results fixed = results;
  fixed.runs[0].results = {{.case_index = 0}};
  for (const std::string& output :
       {terminal_report(results, {}), terminal_failures(results, run, {}, 5),
        terminal_diff(results, fixed, {}).text, terminal_diff(results, {}, {}).text,
        markdown_report(results), markdown_summary(results, run), junit_xml(results, run)}) {
    EXPECT_THAT(output, HasSubstr("u{1B}"));
    EXPECT_THAT(output, Not(HasSubstr("\n# x")));
    std::istringstream lines(output);
    for (std::string line; std::getline(lines, line);) {
      EXPECT_EQ(line, utf8::visible(line));
    }
  }
}

/// The line without its code spans and backslash escapes, read as CommonMark reads them.
std::string outside_code(const std::string& line) {
  const auto run_at = [&](std::size_t at) {
    return std::min(line.find_first_not_of('`', at), line.size()) - at;
  };
  std::string outside;
  for (std::size_t at = 0; at < line.size();) {
    if (line[at] == '\\') {
      at += 2;
    } else if (line[at] != '`') {
      outside += line[at++];
    } else {
      const std::size_t fence = run_at(at);
      std::size_t close = line.find('`', at + fence);
      while (close != std::string::npos && run_at(close) != fence) {
        close = line.find('`', close + run_at(close));
      }
      at = (close == std::string::npos ? at : close) + fence;
    }
  }
  return outside;
}

TEST_P(HostileText, MarkdownGainsNoTagAndNoColumn) {
  const Results results = sample();
  std::istringstream lines(markdown_report(results) + markdown_summary(results, results.runs[0]));
  std::size_t bars_above = 0;
  for (std::string line; std::getline(lines, line);) {
    const std::string outside = outside_code(line);
    EXPECT_THAT(outside, Not(testing::AnyOf(HasSubstr("<img"), HasSubstr("</script"))));
    const std::size_t bars = occurrences(outside, "|");
    EXPECT_TRUE(bars == 0 || (line.starts_with('|') && (bars_above == 0 || bars == bars_above)))
        << line;
    bars_above = bars;
  }
}

TEST_P(HostileText, XmlGainsNoTagAndEndsNoSection) {
  const Results results = sample();
  const std::string xml = junit_xml(results, results.runs[0]);
  EXPECT_THAT(xml, Not(HasSubstr("<img")));
  const std::size_t body = xml.find("pattern: ");
  EXPECT_THAT(xml.substr(body, xml.find("</error>") - body), Not(HasSubstr("]]>")));
}

TEST_P(HostileText, HtmlGainsNoTag) {
  const std::string html = html_report(sample());
  EXPECT_EQ(occurrences(html, "</script"), 4U);
  EXPECT_THAT(html, Not(testing::AnyOf(HasSubstr("<img"), HasSubstr("\x1b"))));
  EXPECT_EQ(html.find('\0'), std::string::npos);
  EXPECT_EQ(utf8::find_invalid(html), std::string::npos);
}

INSTANTIATE_TEST_SUITE_P(BothQuestions, HostileText,
                         testing::Values(Question::compatibility, Question::conformance));

/// What bash makes of a word.
std::string as_bash_reads(const std::string& word) {
  const std::string script = testing::TempDir() + std::to_string(getpid()) + "-word.sh";
  spec::write_whole(script, "printf '<%s>' " + word);
  FILE* pipe = popen(("bash " + shell_word(script)).c_str(), "r");
  std::array<char, 1024> buffer{};
  const std::size_t size = pipe ? std::fread(buffer.data(), 1, buffer.size(), pipe) : 0;
  EXPECT_EQ(pipe ? pclose(pipe) : -1, 0);
  std::filesystem::remove(script);
  return {buffer.data(), size};
}

TEST(ShellWord, ComesBackFromBashAsOneWordWithTheSameBytes) {
  std::string every_byte;
  for (int byte = 1; byte < 256; ++byte) {
    every_byte += static_cast<char>(byte);
  }
  for (const std::string& text : std::vector<std::string>{
           "", "a b", "it's", "$HOME `echo x` \\ \" ! * ~", "é", "a\n", "\0331", every_byte}) {
    const std::string word = shell_word(text);
    EXPECT_EQ(word, utf8::visible(word));
    EXPECT_EQ(as_bash_reads(word), "<" + text + ">") << word;
  }
}

TEST(ReplayCommand, NamesTheDialectThatWasAskedFor) {
  const Results results = compatibility_sample();
  EXPECT_EQ(replay_command(results.runs[1], results.cases[0]),
            "rexam check --target re2 --dialect terraform --id terraform/greedy");
}

}  // namespace
}  // namespace rexam::reports

// Files and folders in any format, and the real suites if REXAM_SHARED_DATA names a folder with
// suites/att, suites/rust and suites/pcre2 in it.
#include <array>
#include <cstdlib>
#include <random>

#include "suites.hpp"

namespace rexam::cases {
namespace {

constexpr std::array<std::string_view, 4> format_samples = {
    "format = 1\n[[case]]\nid = 'x'\npattern = '(x)'\nsubject = \"\\u00e9x\"\nfind = [[2, 3], [2, "
    "3]]\n",
    "[[test]]\nregex = 'x'\nhaystack = '\\x78'\nunescape = true\nmatches = [{ span = [0, 1] }]\n",
    "NOTE\tx\n{E$\t[[:alpha:]]\t\\x78\t(0,1)\n:a:E\tSAME\tNULL\tNOMATCH\n}\n",
    "#pattern utf\n/(x)+/gi\n  \\[x]{2}\\x{e9}\\=aftertext\n 0: xx\n 0+ \\x{e9}\n 1: x\n"};

using SuiteFiles = spec::InScratchFolder;

TEST_F(SuiteFiles, AFolderIsReadByContentAndOtherFilesArePassedOver) {
  for (std::size_t i = 0; i < format_samples.size(); ++i) {
    save("deep/" + std::to_string(i) + ".txt", std::string(format_samples[i]));
  }
  save("README", "These are tests.\n\n[[case]]\n");
  save("testinput1", "/x/\n  x\n");
  save(".git/broken.toml", "[[case");
  save("deep/0.txt~", std::string(format_samples[0]));
  std::vector<std::string> origins;
  for (const Case& c : load_suite(folder(), *find_dialect("pcre2")).cases) {
    origins.push_back(c.id.substr(0, c.id.find('/')));
  }
  EXPECT_THAT(origins, testing::ElementsAre("x", "rust", "att", "att", "pcre2"));
}

TEST_F(SuiteFiles, AFolderHidesNeitherABrokenFileNorADoubledId) {
  const auto error = [&] {
    return spec::file_error_of([&] { load_suite(folder(), default_dialect()); });
  };
  save("a.toml", std::string(format_samples[0]));
  save("b.toml", "id = 'x'");
  EXPECT_THAT(error(), testing::HasSubstr("b.toml:1:6: unknown key `id`"));
  save("b.toml", std::string(format_samples[0]));
  EXPECT_THAT(error(), testing::ContainsRegex("b.toml:3:6: .* already used at .*a.toml:3"));
}

TEST_F(SuiteFiles, FilesThatShareAnInputGetTheIdsThatTheirFolderGives) {
  const std::string twice = "/a/\n  a\n 0: a\n  a\n 0: a\n";
  const std::vector paths{save("one", twice), save("two", twice)};
  const Suite apart = load_suites(paths, *find_dialect("pcre2"));
  ASSERT_EQ(apart.cases.size(), 4);
  EXPECT_EQ(apart.cases[3].id, apart.cases[0].id + "+4");
  EXPECT_EQ(apart.cases, load_suite(folder(), *find_dialect("pcre2")).cases);
}

TEST_F(SuiteFiles, OneIdForTwoInputsIsRefusedAndSoIsAFolderOfNoCases) {
  const std::string start = "[[case]]\nid = 'x'\nerror = 'syntax'\npattern = ";
  const std::vector paths{save("one", start + "'('"), save("two", start + "')'")};
  EXPECT_THAT(spec::file_error_of([&] { load_suites(paths, default_dialect()); }),
              testing::EndsWith("two: the id x is used twice, for different inputs"));
  const auto notes = save("notes/README", "Some words.").parent_path();
  EXPECT_THAT(spec::file_error_of([&] { load_suite(notes, default_dialect()); }),
              testing::HasSubstr("notes: holds no case file"));
}

TEST(Suite, ALongFileKeepsItsNumberingAndItsLines) {
  std::string text;
  for (int i = 0; i < 2000; ++i) {
    text += "[[test]]\nregex = 'a'\nhaystack = 'b'\nmatches = []\n";
  }
  const Case last = suite_from(text, "rust").cases.at(1999);
  EXPECT_EQ(last.id, "rust/f/2000");
  EXPECT_EQ(last.note, "From f, line 7997.");
}

TEST(Suite, AFileInNoKnownFormatIsRefused) {
  EXPECT_THAT(suite_error("These are tests."), testing::StartsWith("f: not a case file"));
  EXPECT_THAT(suite_from("# nothing yet\n", "go").cases, testing::IsEmpty());
}

TEST(Suite, RepeatedInputsGetDistinctIds) {
  const Suite suite = suite_from("E\tx\tx\t(0,1)\nE\tx\tx\t(0,1)\n", "go");
  EXPECT_EQ(suite.cases.at(1).id, suite.cases.at(0).id + "+2");
}

TEST(Suite, EveryFormatReadsAlikeHoweverItWasSaved) {
  for (const std::string_view sample : format_samples) {
    const std::string text(sample);
    std::string crlf;
    std::string utf16 = "\xFF\xFE";
    for (const char c : text) {
      crlf += c == '\n' ? "\r\n" : std::string(1, c);
      utf16 += {c, '\0'};
    }
    const std::vector<std::string> plain = summaries(suite_from(text, "pcre2"));
    ASSERT_FALSE(plain.empty());
    for (const std::string& saved : {crlf, utf16, "\xEF\xBB\xBF" + text, "\n \n" + text + "\n\n",
                                     text.substr(0, text.size() - 1)}) {
      EXPECT_EQ(summaries(suite_from(saved, "pcre2")), plain);
    }
  }
}

TEST(Suite, ADamagedFileGivesCasesOrAnErrorThatNamesIt) {
  std::mt19937 random(1);
  for (const std::string_view sample : format_samples) {
    for (int round = 0; round < 500; ++round) {
      std::string text(sample);
      const std::size_t at = random() % text.size();
      const std::size_t dropped = random() % 4;
      const std::string_view source = sample.substr(random() % sample.size());
      text.replace(at, dropped, source.substr(0, random() % 4));
      EXPECT_THAT(suite_error(text, "pcre2"),
                  testing::AnyOf("no error", testing::StartsWith("f:")));
    }
  }
}

struct RealSuite {
  std::string folder;
  std::string dialect;
};

void PrintTo(const RealSuite& suite, std::ostream* out) {
  *out << suite.folder << " in " << suite.dialect;
}

class RealSuites : public testing::TestWithParam<RealSuite> {};

TEST_P(RealSuites, TheReferenceFailsNothingAndFourFifthsApply) {
  const char* root = std::getenv("REXAM_SHARED_DATA");  // NOLINT(concurrency-mt-unsafe)
  if (root == nullptr) {
    GTEST_SKIP() << "REXAM_SHARED_DATA is not set";
  }
  const Dialect& dialect = *find_dialect(GetParam().dialect);
  Suite suite = load_suite(std::filesystem::path(root) / "suites" / GetParam().folder, dialect);
  std::size_t applied = 0;
  for (const Case& c : suite.cases) {
    const Answer actual = ask_reference(dialect, c.query, c.subject);
    if (judge(c, actual) == Outcome::unsupported) {
      ++suite.skipped[describe(actual, c.subject)];
      continue;
    }
    ++applied;
    EXPECT_EQ(judge(c, actual), Outcome::same) << disagreement(c, actual);
  }
  std::size_t total = applied;
  for (const auto& [reason, count] : suite.skipped) {
    total += count;
  }
  RecordProperty("applied", std::to_string(applied) + " of " + std::to_string(total));
  EXPECT_GT(total, 190);
  EXPECT_GE(applied * 5, total * 4) << testing::PrintToString(suite.skipped);
}

INSTANTIATE_TEST_SUITE_P(Shared, RealSuites,
                         testing::Values(RealSuite{"att", "awk-posix"}, RealSuite{"att", "gawk"},
                                         RealSuite{"att", "go"}, RealSuite{"rust", "rust"},
                                         RealSuite{"pcre2", "pcre2"}, RealSuite{"att", "posix-ere"},
                                         RealSuite{"posix.jsonl", "posix-ere"},
                                         RealSuite{"python.jsonl", "python"},
                                         RealSuite{"test262.jsonl", "ecmascript"}));

}  // namespace
}  // namespace rexam::cases

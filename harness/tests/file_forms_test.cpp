// Each kind of file that users bring gives the same result however it was saved.
#include <gmock/gmock.h>

#include "rexam/utf8.hpp"
#include "scratch.hpp"

namespace rexam::harness {
namespace {

struct FileKind {
  std::string name;
  /// Makes `sample`, which holds an é.
  std::string make;
  /// Reads `$f`.
  std::string read;
  /// Is in what reading prints.
  std::string result;
  /// A script for sed that gives the sample a newer format, if it has one.
  std::string make_newer;
};

void PrintTo(const FileKind& kind, std::ostream* out) {
  *out << kind.name;
}

std::string with_each(std::string_view text, char32_t from, std::u32string_view to) {
  std::u32string changed;
  for (const char32_t c : utf8::decode_all(text)) {
    changed += c == from ? to : std::u32string_view(&c, 1);
  }
  return utf8::encode(changed);
}

std::vector<std::pair<std::string, std::string>> ways_to_save(const std::string& text) {
  const std::string crlf = with_each(text, '\n', U"\r\n");
  std::string little;
  std::string big;
  for (const char32_t c : U"\uFEFF" + utf8::decode_all(crlf)) {
    const char high = static_cast<char>(c >> 8);
    const char low = static_cast<char>(c & 0xFF);
    little += {low, high};
    big += {high, low};
  }
  return {{"mark", "\xEF\xBB\xBF" + text},
          {"crlf", crlf},
          {"utf16le", little},
          {"utf16be", big},
          {"blank-lines", "\n" + with_each(text, '\n', U"\n\n")},
          {"no-final-newline", text.substr(0, text.size() - 1)}};
}

class FileForms : public testing::TestWithParam<FileKind> {
 protected:
  void SetUp() override {
    const Finished made = scratch_.run(GetParam().make);
    ASSERT_EQ(made.status, 0) << made.err;
    sample_ = scratch_.read("sample");
  }

  const std::string& sample() const { return sample_; }

  Finished read_saved(std::string_view bytes, const std::string& first = "") const {
    scratch_.write("saved", bytes);
    return scratch_.run(first + "\nf=saved; " + GetParam().read);
  }

 private:
  Scratch scratch_;
  std::string sample_;
};

TEST_P(FileForms, ReadAlikeOrAreRefusedByName) {
  const Finished plain = read_saved(sample());
  ASSERT_THAT(plain.out, testing::HasSubstr(GetParam().result)) << plain.err;
  for (const auto& [form, bytes] : ways_to_save(sample())) {
    EXPECT_EQ(read_saved(bytes).out, plain.out) << form;
  }

  const std::size_t at = sample().find("\u00E9");
  const auto line = 1 + std::ranges::count(sample().substr(0, at), '\n');
  const Finished legacy = read_saved(std::string(sample()).replace(at, 2, "\xE9"));
  EXPECT_THAT(legacy.out + legacy.err, testing::HasSubstr("legacy code page"));
  EXPECT_THAT(legacy.out + legacy.err,
              testing::ContainsRegex("(saved:|\"line\":)" + std::to_string(line) + "[:,]"));

  if (!GetParam().make_newer.empty()) {
    const Finished newer = read_saved(sample(), "sed -i '" + GetParam().make_newer + "' saved");
    EXPECT_EQ(newer.status, 2);
    EXPECT_THAT(newer.err, testing::ContainsRegex("saved.*(format|version) 99"));
  }
}

// The case is wrong on purpose, so that there is a failure to waive and to report.
const std::string make_wrong_case = R"(cat >cases.toml <<'END'
format = 1
[[case]]
id = "café"
pattern = ' é'
subject = "a é"
find = []
END
)";
const std::string check_go = "rexam check --target reference --dialect go ";

INSTANTIATE_TEST_SUITE_P(
    , FileForms,
    testing::Values(
        FileKind{"PatternList", R"(printf 'a\n \\d+é \n' >sample)",
                 R"(rexam port --from pcre2 --to rust --json $f |
                    sed '/legacy/!s/"line":[0-9]*//g')",
                 R"("pattern":" \\d+é ")"},
        FileKind{"CaseFile", make_wrong_case + "mv cases.toml sample", check_go + "--cases $f",
                 "\" é\" at 1-4", "s/format = 1/format = 99/"},
        FileKind{"CaseLines",
                 make_wrong_case + "rexam list cases --cases cases.toml --json >sample",
                 check_go + "--cases $f", "\" é\" at 1-4", R"(s/"format":1/"format":99/)"},
        FileKind{"Baseline",
                 make_wrong_case + check_go + "--cases cases.toml --write-baseline sample || true",
                 check_go + "--cases cases.toml --strict --baseline $f",
                 "0 passed, 0 failed, 1 skipped", "s/rexam-baseline 2/rexam-baseline 99/"},
        FileKind{"Results", make_wrong_case + check_go + "--cases cases.toml --json sample || true",
                 "rexam report $f --out out >/dev/null; cat out/results.json", "café",
                 R"(s/"version": *1,/"version":99,/)"}),
    [](const auto& instance) { return instance.param.name; });

}  // namespace
}  // namespace rexam::harness

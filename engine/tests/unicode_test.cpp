// Whatever depends on Unicode follows the dialect's version. The facts are from Unicode's own
// account of each version.

#include <gmock/gmock.h>

#include "rexam/dialect_file.hpp"
#include "rexam/schema.hpp"
#include "rexam/syntax.hpp"
#include "support.hpp"

namespace rexam::testing {
namespace {

Options with_unicode(std::string_view dialect, std::string_view version) {
  Options options = in(dialect);
  set_trait(options.dialect, "classes.unicode", version);
  return options;
}

TEST(Unicode, EachVersionHasItsNumberOfCharacters) {
  const std::vector<std::pair<const char*, std::size_t>> counts{
      {"6.2", 110'117},  {"9.0", 128'172},  {"13.0", 143'859}, {"14.0", 144'697},
      {"15.0", 149'186}, {"15.1", 149'813}, {"16.0", 154'998}, {"17.0", 159'801}};
  const std::string_view pattern = R"([^\p{Cn}\p{Cs}\p{Co}\p{Cc}])";
  for (const auto& [version, expected] : counts) {
    const Options options = with_unicode("union", version);
    const Result<CharSet> set =
        syntax::members(syntax::parse(pattern, options)->root, pattern, options);
    std::size_t count = 0;
    for (const CharRange range : set->ranges()) {
      count += range.last - range.first + 1;
    }
    EXPECT_EQ(count, expected) << version;
  }
}

TEST(Unicode, AMatchStartsWithTheVersionThatBroughtIt) {
  struct Novelty {
    const char* dialect;
    const char* pattern;
    const char* subject;
    const char* before;
    const char* answer_before;
    const char* since;
  };
  const std::vector<Novelty> changes{
      {"union", "\\d", "\U00010D40", "15.1", "none", "16.0"},
      {"union", "\\w", "\U0002EBF0", "15.0", "none", "15.1"},
      {"union", "a\\B", "a\U00011F04", "14.0", "none", "15.0"},
      {"gawk", "[[:alpha:]]", "\u088F", "16.0", "none", "17.0"},
      {"union", "\\p{Sc}", "\u20BD", "6.3", "none", "7.0"},
      {"union", "\\P{Cn}", "\u20BD", "6.3", "none", "7.0"},
      {"union", "\\p{Lo}", "\u0295", "16.0", "none", "17.0"},
      {"union", "\\p{Mc}", "\U0001171E", "15.1", "none", "16.0"},
      {"union", "\\p{Kawi}", "\U00011F04", "14.0", "syntax", "15.0"},
      {"union", "\\p{Adlam}", "\U0001E900", "8.0", "syntax", "9.0"},
      {"union", "\\p{InAdlam}", "\U0001E94F", "8.0", "syntax", "9.0"},
      {"union", "\\p{InGaray}", "\U00010D40", "15.1", "syntax", "16.0"},
      {"union", "\\p{scx=Latin}", "\u00B7", "15.1", "none", "16.0"},
      {"rust", "\\p{age=16.0}", "a", "15.1", "syntax", "16.0"},
      {"rust", "\\p{age=7.0}", "a", "6.3", "syntax", "7.0"},
      {"rust", "(?<\U000105C0>a)", "a", "15.1", "syntax", "16.0"},
      {"union", "(?i)\u0390", "\u1FD3", "15.0", "none", "15.1"},
      {"union", "(?i)[\u0264]", "\uA7CB", "15.1", "none", "16.0"},
      {"union", "(?i)\u10D0", "\u1C90", "10.0", "none", "11.0"},
      {"union", "(?i)(.)\\1", "\u0264\uA7CB", "15.1", "none", "16.0"},
  };
  for (const Novelty& change : changes) {
    for (const Tiers tiers : {Options().tiers, Tiers::simulation_only}) {
      Options before = with_unicode(change.dialect, change.before);
      Options since = with_unicode(change.dialect, change.since);
      before.tiers = since.tiers = tiers;
      EXPECT_EQ(found(before, change.pattern, change.subject), change.answer_before)
          << change.pattern;
      EXPECT_THAT(found(since, change.pattern, change.subject), ::testing::StartsWith("0-"))
          << change.pattern;
    }
  }
}

TEST(Unicode, ATemplateChangesCaseByTheVersion) {
  EXPECT_EQ(Regex(".", with_unicode("union", "15.1")).replace("\u0264", "\\U$0"), "\u0264");
  EXPECT_EQ(Regex(".", with_unicode("union", "16.0")).replace("\u0264", "\\U$0"), "\uA7CB");
}

TEST(Unicode, AFileWritesTheVersionAsAString) {
  const std::string text = write_dialect(with_unicode("go", "17.0").dialect, in("go").dialect);
  EXPECT_THAT(text, ::testing::HasSubstr("classes.unicode = \"17.0\"\n"));
  EXPECT_EQ(read_dialect(text, "mine.toml")->classes.unicode, traits::UnicodeVersion::v17_0);
}

}  // namespace
}  // namespace rexam::testing

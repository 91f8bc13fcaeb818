// Releases: how they are named, and what each one changed.
#include "rexam/releases.hpp"

#include <gmock/gmock.h>

#include "rexam/dialect_file.hpp"
#include "support.hpp"

namespace rexam::testing {
namespace {

using ::testing::HasSubstr;

TEST(Releases, ANameMeansTheNewestListedReleaseThatIsNotAfterIt) {
  for (const auto& [written, meant] : std::initializer_list<std::pair<const char*, const char*>>{
           {"pcre2@10.42", "pcre2@10.42"},
           {"PCRE2@10.45", "pcre2@10.45"},
           {"pcre2@10.46", "pcre2@10.45"},
           {"pcre2@10.100", "pcre2@10.47"},
           {"pcre2@99999999999999999999999", "pcre2@10.47"},
           {"boost@1.77.0", "boost@1.74"},
           {"gawk@5.2.1", "gawk@5.2"},
           {"re2@2022-06", "re2@2022-06-01"},
           {"re2@20230901", "re2@2023-09-01"},
           {"re2@2023.09.01", "re2@2023-09-01"},
       }) {
    const Dialect* dialect = find_dialect(written);
    EXPECT_EQ(dialect != nullptr ? dialect->name : "none", meant) << written;
  }
}

TEST(Releases, ABareNameKeepsItsMeaningAndLatestIsTheLast) {
  for (const char* name : {"pcre2@10.42", "re2@2022-06-01", "boost@1.74", "gawk@5.2"}) {
    const Dialect& pinned = *find_dialect(name);
    const Dialect& bare = *find_dialect(bare_name(pinned));
    EXPECT_EQ(full_name(bare), name);
    EXPECT_THAT(differences(bare, pinned), ::testing::IsEmpty()) << name;
    const Dialect* latest = find_dialect(std::string(bare.name) + "@latest");
    EXPECT_EQ(latest, &releases_of(bare).back());
    EXPECT_NE(latest->release, bare.release);
  }
}

TEST(Releases, AWrongOneIsNamedWithTheRightOnes) {
  const auto complaint = [](const char* name) { return load_dialect(name).error().message; };
  EXPECT_THAT(complaint("pcre2@10.41"), HasSubstr("older than any that rexam knows"));
  EXPECT_THAT(complaint("pcre2@10.5"), HasSubstr("the releases are: 10.42, 10.43, "));
  for (const char* name :
       {"pcre2@", "pcre2@new", "pcre2@10.45x", "pcre2@10..45", "pcre2@10.45@1"}) {
    EXPECT_THAT(complaint(name), HasSubstr("is not a release of pcre2")) << name;
  }
  EXPECT_THAT(complaint("tremor@latest"), HasSubstr("tremor has no releases"));
  EXPECT_THAT(complaint("pcr2@10.45"), HasSubstr("did you mean 'pcre2'"));
}

TEST(Releases, AFileMayStartFromOneAndListItsOwn) {
  const Result<Dialect> based = read_dialect("format = 1\nbase = 'pcre2@10.45'");
  EXPECT_EQ(found({*based}, "a{,2}", "aaa"), "0-2");
  EXPECT_TRUE(releases_of(*based).empty());
  EXPECT_THAT(write_dialect(*based, *find_dialect(based->base)), HasSubstr("\"pcre2@10.45\""));

  const std::string head = "format = 1\nbase = 'go'\nrelease = '1.10'\n";
  const Result<Dialect> listing =
      read_dialect(head + "[releases.'1.9']\ngroups.lookahead = true\n" +
                   "[releases.'1.11']\ngroups.lookahead = false");
  EXPECT_EQ(found({*listing}, "(?=a)", "a"), "0-0");
  EXPECT_THAT(read_dialect(head + "[releases.new]").error().message, HasSubstr(":4:"));
  EXPECT_THAT(read_dialect(head + "[releases.'2']\nx = 1").error().message, HasSubstr(":5:"));
  EXPECT_FALSE(read_dialect("format = 1\nbase = 'go'\nrelease = 2"));
}

TEST(Releases, OneIsFoundAtTheStartOfAVersion) {
  EXPECT_EQ(release_in("10.42 2022-12-11"), "10.42");
  EXPECT_EQ(release_in("10.48-DEV"), "10.48");
  EXPECT_EQ(release_in("5.4.1-2"), "5.4.1");
  EXPECT_EQ(release_in("20220601+dfsg"), "2022-06-01");
  EXPECT_EQ(release_in("unknown"), "");
  EXPECT_EQ(compare_releases("unknown", "1"), std::partial_ordering::unordered);
}

struct Change {
  const char* since;
  std::string pattern;
  std::string subject;
  const char* before;
  const char* after;
  const char* replacement = nullptr;
};

std::string answer_of(const Dialect& dialect, const Change& change) {
  if (change.replacement == nullptr) {
    return found({dialect}, change.pattern, change.subject);
  }
  try {
    return Regex(change.pattern, {dialect}).replace(change.subject, change.replacement);
  } catch (const Exception& exception) {
    return std::string(to_string(exception.error().kind));
  }
}

// Each is from the engine's change log, and was run on a release from before it and one from after.
TEST(Releases, EachChangeComesWithItsReleaseAndStays) {
  using namespace std::string_literals;
  const std::vector<Change> changes = {
      {"pcre2@10.43", "a{,2}", "aaa", "none", "0-2"},
      {"pcre2@10.43", "a{1, 2}", "aa", "none", "0-2"},
      {"pcre2@10.43", "(?<=ab?)c", "abc", "syntax", "2-3"},
      {"pcre2@10.43", R"((?a)\d)", "1", "syntax", "0-1"},
      {"pcre2@10.43", R"((?-aDaP)\d)", "1", "syntax", "0-1"},
      {"pcre2@10.43", "(?ri)k", "\u212AK", "syntax", "3-4"},
      {"pcre2@10.43", R"((?<n>\x{ 41 })\g{ 1 }\k{ n }\N{ U+41 })", "AAAA", "syntax", "0-4 0-1"},
      {"pcre2@10.43", R"(\p{Xwd})", "\u203F", "none", "0-3"},
      {"pcre2@10.44", "(?<" + repeated("n", 128) + ">a)", "a", "syntax", "0-1 0-1"},
      {"pcre2@10.45", R"((?i)\p{Lu})", "a", "none", "0-1"},
      {"pcre2@10.45", R"(\xg)", "\0g"s, "0-2", "syntax"},
      {"pcre2@10.45", R"(\p{Greek})", "\u0301", "none", "0-2"},
      {"pcre2@10.45", "(?[[a-c]-[b]])", "bc", "syntax", "1-2"},
      {"pcre2@10.45", R"([\k])", "k", "syntax", "0-1"},
      {"pcre2@10.45", R"([\d\E-a])", "-", "0-1", "syntax"},
      {"pcre2@10.45", "b", "abc", "syntax", "a[b]c", "[$&]"},
      {"pcre2@10.45", "b", "abc", "syntax", "a[a|c]c", "[$`|$']"},
      {"pcre2@10.45", "(?<n>b)", "abc", "syntax", "a[b]c", "[$<n>]"},
      {"pcre2@10.45", "b", "abc", "syntax", "a[abc]c", "[$_]"},
      {"pcre2@10.45", "(?<é>b)", "abc", "syntax", "a[b]c", "[$é]"},
      {"pcre2@10.47", "(a)(b)(x)?", "abc", "syntax", "[b]c", "[$+]"},
      {"pcre2@10.47", R"(\G)", "ab", "-a-b-", "-ab", "-"},
      {"re2@2023-09-01", "(?<n>a)", "a", "syntax", "0-1 0-1"},
      {"boost@1.78", R"((?:\1b|(a))+)", "aab", "syntax", "0-3 0-1"},
      {"gawk@5.3", R"(\u41)", "Au41", "1-4", "0-1"},
      {"gawk@5.4", "<.*?>", "<a><b>", "0-6", "0-3"},
      {"gawk@5.4", "ba+?c", "bc", "0-2", "none"},
      {"gawk@5.4", "*a", "a*a", "1-3", "syntax"},
      {"gawk@5.4", "^*a", "ba", "none", "1-2"},
      {"gawk@5.4", "a{1x}", "a{1x}", "0-5", "syntax"},
      {"gawk@5.4", "a{,2}", "a{,2}", "0-1", "0-5"},
      {"gawk@5.4", "a{}", "a{}", "syntax", "0-3"},
      {"gawk@5.4", "[a---]", "a", "0-1", "syntax"},
      {"gawk@5.4", "[[:digit:]-z]", "y-", "syntax", "1-2"},
      {"gawk@5.4", "[[.é.]]", "eé", "syntax", "1-3"},
      {"gawk@5.4", "[[=o=]]+", "oOøœp", "0-1", "0-6"},
      {"ecmascript@2025", "(?i:a)", "A", "syntax", "0-1"},
      {"ecmascript-u@2025", "(?<n>a)|(?<n>b)", "b", "syntax", "0-1 - 0-1"},
      {"ecmascript-v@2025", R"(\p{Script=Garay})", "a", "syntax", "none"},
      {"python@3.12", "(a)(?(+1)b)", "ab", "0-2 0-1", "syntax"},
      {"python@3.14", R"(a\z)", "a", "syntax", "0-1"},
      {"python@3.14", R"(\B)", "", "none", "0-0"},
      {"java@19", R"(\bχάος\b)", "το χάος", "5-13", "none"},
      {"java@21", R"(\p{IsEmoji})", "😀", "syntax", "0-4"},
      {"posix-ere@2024", "<.*?>", "<a><b>", "0-6", "0-3"},
  };
  for (const Change& change : changes) {
    const Dialect* since = find_dialect(change.since);
    ASSERT_EQ(since->name, change.since);
    for (const Dialect& release : releases_of(*since)) {
      EXPECT_EQ(answer_of(release, change), &release < since ? change.before : change.after)
          << release.name << ": " << change.pattern;
    }
  }
}

TEST(Releases, ABoundedLookbehindStartsAsFarBackAsItCanAndMatchesForwards) {
  const Options pcre2 = in("pcre2@10.43");
  EXPECT_EQ(found(pcre2, "(?<=(a{1,3}?))b", "aaaab"), "4-5 1-4");
  EXPECT_EQ(found(pcre2, "(?<=(a?)(a?))b", "ab"), "1-2 0-1 1-1");
  EXPECT_EQ(found(pcre2, "(?<=(a?)|(a{2}))b", "aab"), "2-3 1-2 -");
  EXPECT_EQ(found(pcre2, "(?<=a{1,2}+)a", "aaa"), "2-3");
  EXPECT_EQ(found(pcre2, R"((é?)(?<!b\1)c)", "béc éc"), "3-4 3-3");
  EXPECT_EQ(found(pcre2, "(?<=a{0,255})b", "b"), "0-1");
  EXPECT_EQ(found(pcre2, "(?<=a|b{256})b", "ab"), "1-2");
  for (const char* pattern : {"(?<=a{0,256})", "(?<=a?|b{256})", "(?<=a*)", R"((a*)(?<=\1))"}) {
    EXPECT_EQ(found(pcre2, pattern, ""), "syntax") << pattern;
  }
}

TEST(Releases, ASetExpressionBindsAsPerlsDoes) {
  const Options pcre2 = in("pcre2@10.45");
  EXPECT_EQ(all_found(pcre2, "(?[ [a] | [bc] & [cd] ])", "abcd"), "0-1 2-3");
  EXPECT_EQ(all_found(pcre2, "(?[ ([a] + [bc]) & [cd] ])", "abcd"), "2-3");
  EXPECT_EQ(all_found(pcre2, R"((?[ \w - [ab] ^ [bc] ]))", "abcd"), "1-2 3-4");
  EXPECT_EQ(all_found(pcre2, R"((?i)(?[ !\x41 & [:alpha:] ]))", "ab-"), "1-2");
  for (const char* pattern :
       {"(?[a])", "(?[])", "(?[[a][b]])", "(?[[a]&&[a]])", "(?[[a]] )", "(?[([a]])"}) {
    EXPECT_EQ(found(pcre2, pattern, ""), "syntax") << pattern;
  }
}

}  // namespace
}  // namespace rexam::testing

// A dialect that puts every text into NFC. The forms are those of Unicode Standard Annex 15.

#include "rexam/normalization.hpp"

#include <gmock/gmock.h>

#include "rexam/extract.hpp"
#include "rexam/port.hpp"
#include "support.hpp"

namespace rexam::testing {
namespace {

const Dialect& terraform() {
  return *find_dialect("terraform");
}

TEST(Normalization, ComposesSortsAndExcludes) {
  const std::vector<std::pair<std::string, std::string>> rows{
      {"ae\u0301b", "a\u00E9b"},
      {"\u212B\u212A", "\u00C5K"},         // Singletons.
      {"\u1E0B\u0323", "\u1E0D\u0307"},    // The dot below sorts first, and composes.
      {"q\u0307\u0323", "q\u0323\u0307"},  // Nothing composes.
      {"a\u0305\u0301", "a\u0305\u0301"},  // A mark of the same class blocks the acute.
      {"\u0958", "\u0915\u093C"},          // Excluded from composition.
      {"\u0344", "\u0308\u0301"},          // A mark that is made of two.
      {"\u1100\u1161\u11A8", "\uAC01"},    // Hangul.
      {"\uAC00\u11A8\u11A8", "\uAC01\u11A8"},
      {"\u09C7\u09BE", "\u09CB"},                // Two that both have class 0.
      {"\xFF\u0301\u0323", "\xFF\u0323\u0301"},  // An invalid byte stays.
      {"q" + repeated("\u0301", 31), "q" + repeated("\u0301", 30) + "\u034F\u0301"},
  };
  for (const auto& [text, composed] : rows) {
    EXPECT_EQ(normalized(text, terraform()), composed);
    EXPECT_EQ(normalized(composed, terraform()), composed);
    EXPECT_EQ(normalized(text, *find_dialect("go")), text);
  }
}

TEST(Normalization, SpansLieInTheCallersSubject) {
  for (const Tiers tiers : {Tiers::all, Tiers::simulation_only}) {
    const Options options{.dialect = terraform(), .tiers = tiers};
    EXPECT_EQ(found(options, "^e", "e\u0301"), "none");
    EXPECT_EQ(found(options, "(\u00E9)(x)?(K)", "-e\u0301\u212A"), "1-7 1-4 - 4-7");
    EXPECT_EQ(all_found(options, "", "e\u0301x"), "0-0 3-3 4-4");
    EXPECT_EQ(all_found(options, ".", "e\u0301\u0301x"), "0-3 3-5 5-6");
    // No position of the subject lies between the two marks once they have changed places.
    EXPECT_EQ(all_found(options, ".", "q\u0307\u0323x"), "0-1 1-5 5-5 5-6");
    const Regex dot(".", options);
    EXPECT_EQ(dot.find("e\u0301xy", 4)->span(), (Span{4, 5}));
    EXPECT_EQ(dot.find("e\u0301xy", 1)->span(), (Span{3, 4}));
    EXPECT_FALSE(Regex("", options).find("e\u0301", 4));
    EXPECT_EQ(dot.find("ab")->span(), (Span{0, 1}));
  }
}

TEST(Normalization, ThePatternIsComposedAndItsErrorsKeepTheirPlace) {
  EXPECT_EQ(found(in("terraform"), "[e\u0301]+", "e\u00E9\u00E9"), "1-5");
  EXPECT_EQ(found(in("terraform"), "e\\x{301}", "e\u0301"), "none");
  EXPECT_EQ(Regex::compile("e\u0301)", in("terraform")).error().span, (Span{3, 4}));
}

TEST(Normalization, TextsComeOutComposed) {
  const Regex letter("(?P<n>\\pL)", in("terraform"));
  EXPECT_EQ(letter.replace("\u212Ae\u0301", "<$n>"), "<K><\u00E9>");
  EXPECT_EQ(letter.replace("e", "${n}\u0301"), "\u00E9");
  EXPECT_EQ(letter.replace("e", "$n\u0301"), "");  // That names a group ń.
  EXPECT_EQ(letter.replace(repeated("e", 9000), "\u0301${n}"),
            "\u0301" + repeated("\u00E9", 8999) + "e");
  EXPECT_EQ(extract(Regex(".", in("terraform")), "e\u0301"), HostValue("\u00E9"));
}

TEST(Normalization, PortingComparesSubjectsInNormalFormAndSaysSo) {
  port::Porter porter(terraform(), *find_dialect("go"));
  const port::Outcome plain = porter.port("a+");
  EXPECT_EQ(plain.as_is, port::Verdict::same);
  EXPECT_THAT(plain.notes, ::testing::ElementsAre(::testing::HasSubstr("NFC")));
  const port::Outcome accent = porter.port("e\u0301");
  ASSERT_EQ(accent.as_is, port::Verdict::differs);
  EXPECT_EQ(accent.witness->subject, "\u00E9");
  EXPECT_EQ(accent.causes.at(0).traits.at(0).name, "matching.normalization");
  EXPECT_EQ(accent.translation, "\u00E9");
  // Only the Kelvin sign would tell these apart, and Terraform never sees one.
  EXPECT_EQ(port::compare({"(?i)k", terraform()}, {"[kK]", terraform()}).verdict,
            port::Verdict::same);
}

}  // namespace
}  // namespace rexam::testing

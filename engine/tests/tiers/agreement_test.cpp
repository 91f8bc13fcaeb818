// Random patterns and subjects, on which every tier must give the simulation's answers.
// --gtest_repeat=N runs N different seeds.

#include <gtest/gtest.h>

#include <map>
#include <random>

#include "rexam/regex.hpp"
#include "tiers/audit.hpp"

namespace rexam::tiers {
namespace {

using Pieces = std::vector<std::string>;

// Draws only on what the dialect accepts.
class Generator {
 public:
  Generator(const Dialect& dialect, std::uint32_t seed) : options_{dialect}, random_(seed) {
    atoms_ = accepted("", "",
                      {"a",
                       "a",
                       "b",
                       "b",
                       "c",
                       "ab",
                       "abc",
                       "ba",
                       "k",
                       " ",
                       "\n",
                       "\r",
                       "é",
                       "ж",
                       "€",
                       "😀",
                       "\uFFFD",
                       "жé",
                       ".",
                       ".",
                       "[ab]",
                       "[^a]",
                       "[^b\n]",
                       "[a-cж]",
                       "[é€😀]",
                       "[аѣ]",
                       R"(\w)",
                       R"(\W)",
                       R"(\s)",
                       R"(\R)",
                       "^",
                       "$",
                       R"(\b)",
                       R"(\B)",
                       R"(\A)",
                       R"(\z)",
                       R"(\Z)",
                       R"(\<)",
                       R"(\y)",
                       R"(\K)",
                       "(a|ab)",
                       "(|b)",
                       "(a(b)|b|ac|[ab]c|ab|a|abc)",
                       "(ab|ba|abc|c|k|é|ж|€|😀|bb)"});
    groups_ = accepted(
        "", "a)",
        {"(", "(", "(", "(?:", "(?:", "(?i:", "(?s:", "(?m:", "(?=", "(?!", "(?<=", "(?<!", "(?>"});
    repeats_ = accepted("a", "",
                        {"*", "*", "+", "+", "?", "*?", "+?", "??", "*+", "++", "?+", "{2}",
                         "{0,2}", "{1,3}?", "{2,}", "{5,9}"});
    starts_ =
        accepted("", "a", {"", "", "", "", "", "^", "(?i)", "(?m)", "(?s)", R"((a?)\1)", R"(\G)"});
    references_ = accepted("(a)(b)", "",
                           {R"(\1)", R"(\1)", R"(\1)", R"(\2)", R"((?i:\1))", R"((?!\1))",
                            R"((?=\2))", R"((?=.\1))", "(?(1)a|b)"});
  }

  const Options& options() const { return options_; }

  // One in four, if the dialect allows, begins with groups that the rest may refer to.
  std::string pattern() {
    std::string text = pick(starts_);
    refers_ = below(4) == 0 && !references_.empty();
    for (int group = 0; refers_ && group < 2; ++group) {
      text += "(" + pick(atoms_);
      text += below(2) == 0 ? pick(repeats_) + ")" : ")";
      text += below(4) == 0 ? pick(repeats_) : "";
    }
    text += choice(below(refers_ ? 2 : 4));
    return text + (below(8) == 0 ? "$" : "");
  }

  // Runs of one piece are what the shortcuts skip.
  std::string subject(std::size_t most_pieces) {
    static const Pieces pieces{"a",        "a",
                               "a",        "b",
                               "b",        "c",
                               "ab",       "abc",
                               "A",        "K",
                               "\u212A",   " ",
                               "\n",       "\r\n",
                               "é",        "ж",
                               "Ж",        "Ѱ",
                               "€",        "😀",
                               "\uFFFD",   "-",
                               "\x80",     "\xD0",
                               "\xE2\x82", "\xED\xA0\x80",
                               "\xC0\x80", "\xE0\x82\xA9",
                               "\xF0\x9F", std::string(1, '\0')};
    const std::size_t variety = below(2) == 0 ? 8 : pieces.size();
    std::string text;
    for (std::size_t count = below(most_pieces + 1); count > 0; --count) {
      const std::string& piece = pieces[below(variety)];
      for (std::size_t run = below(12) == 0 ? below(4 * most_pieces) : 1; run > 0; --run) {
        text += piece;
      }
    }
    return text;
  }

 private:
  std::size_t below(std::size_t bound) { return random_() % bound; }
  const std::string& pick(const Pieces& pieces) { return pieces[below(pieces.size())]; }

  Pieces accepted(const std::string& before, const std::string& after, Pieces pieces) const {
    std::erase_if(pieces, [&](const std::string& piece) {
      return !Regex::compile(std::string(before).append(piece).append(after), options_);
    });
    return pieces;
  }

  std::string choice(std::size_t depth) {
    std::string text;
    for (std::size_t count = 1 + below(4); count > 0; --count) {
      const bool nests = depth > 0 && below(2) == 0;
      text += pick(nests ? groups_ : (refers_ && below(2) == 0 ? references_ : atoms_));
      text += nests ? choice(depth - 1) + ")" : "";
      text += below(3) == 0 ? pick(repeats_) : "";
      text += count > 1 && below(5) == 0 ? "|" : "";
    }
    return text;
  }

  Options options_;
  std::mt19937 random_;
  Pieces atoms_;
  Pieces groups_;
  Pieces repeats_;
  Pieces starts_;
  Pieces references_;
  bool refers_ = false;
};

// The built-in dialects, and mixes of traits that none of them has.
std::vector<Dialect> audited_dialects() {
  std::vector<Dialect> all(dialects().begin(), dialects().end());
  Dialect longest = default_dialect();
  longest.name = "longest";
  longest.matching.preference = traits::Preference::longest;
  Dialect halves = *find_dialect("pcre2");
  halves.name = "halves";
  halves.matching.units = traits::Units::utf16;
  halves.groups.lookbehind = traits::Lookbehind::any_length;
  halves.repeats.clears_captures = true;
  all.insert(all.end(), {longest, halves});
  return all;
}

class Agreement : public testing::TestWithParam<std::size_t> {};

TEST_P(Agreement, EveryTierAnswersAsTheSimulationDoes) {
  static std::map<std::size_t, std::uint32_t> repeats;
  const std::uint32_t seed = 100 * repeats[GetParam()]++ + static_cast<std::uint32_t>(GetParam());
  Generator generator(audited_dialects()[GetParam()], seed);
  std::size_t fast = 0;
  std::size_t simulated = 0;
  for (std::size_t round = 0; round < setups().size() + 10; ++round) {
    const std::string pattern = generator.pattern();
    const std::vector<std::string> subjects{generator.subject(3), generator.subject(6),
                                            generator.subject(10), generator.subject(30)};
    const std::vector<tiers::Setup> chosen{setups()[round % setups().size()],
                                           setups()[(5 * round + 1) % setups().size()]};
    const Audit result = audit(pattern, generator.options(), subjects, chosen);
    ASSERT_FALSE(result.disagreement) << *result.disagreement << " (seed " << seed << ")";
    fast += result.fast_subjects;
    simulated += result.simulated_subjects;
  }
  // Both sides of the fallback were reached.
  EXPECT_GT(fast, 20U);
  EXPECT_GT(simulated, 0U);
}

INSTANTIATE_TEST_SUITE_P(Dialects, Agreement,
                         testing::Range<std::size_t>(0, dialects().size() + 2));

TEST(AgreementOnKnownTraps, UnderEverySetup) {
  const std::string filler(70, '-');
  const std::vector<std::string> subjects{
      "",
      "abab",
      "xxbbb abbb\n",
      filler + "Sam Samwise aab\n" + filler + "12.5% ѣѰ\n",
      filler + "\x80\xD0 ſherlocK \u212Aing singing, 😀😀x" + filler,
      filler + "ab\n"};
  for (const std::string_view pattern : {
           "Sam|Samwise",  // exact strings, one the start of another
           "Samwise|Sam",
           R"((?<=Sam |b\n)\w*)",    // the fingerprint begins before the match
           "(?:aba|[ab]b|abab|a)+",  // alike, but not to be moved past each other
           "[аѣ]",                   // its byte sets spell more than its members
           "(?i)sherlock|king",      // other cases have other widths
           R"(\w+ing)",              // the literal also occurs in the approach
           R"(.bb|b)",
           R"((?:a.*)?b\n)",   // a later fingerprint belongs to an earlier match
           R"(\d+(?=\.\d%))",  // the fingerprint lies past the match
           R"((?<=(\w+) )(?=(\w+)))",
           R"(b*$)",  // two places to end
           R"(\x{FFFD}+ )",
           R"((?>a*)ab|\w++,)",
           R"(a\Kb)",
           R"(\w+\s+aab)",  // the bytes of the approach reach much further back than it does
           R"(-*x|-)",      // each search runs on past its match
           R"((?:-.*x|(-))-?)",
           R"(-*x|)",
           R"(\p{Lu})",  // exact only within ASCII
           R"(Sam|\x{FFFD})",
           R"(^.{4}$)",  // the length rules most subjects out
           R"(\w{2,3}$)",
           "-[-S]{65}a",  // more bits than one word has
           R"(\b[a-z][^x]{2,9}\b)",
           R"((\w+) ?\1)",
           R"((?i)(k)\W*\1|(s).*?\2)",  // the text comes again in another width
           R"((\X)\1)",
           R"((\w)(?:(?!\1).)*\1)",
       }) {
    Options options{*find_dialect("pcre2")};
    options.dialect.groups.lookbehind = traits::Lookbehind::any_length;
    const Audit result = audit(pattern, options, subjects, setups());
    EXPECT_FALSE(result.disagreement) << *result.disagreement;
    EXPECT_GT(result.fast_subjects, result.simulated_subjects) << pattern;
  }
}

}  // namespace
}  // namespace rexam::tiers

// The proofs against brute force: on small patterns, every short subject is tried on the reference.
#include <gtest/gtest.h>

#include <algorithm>
#include <array>
#include <random>
#include <string>
#include <vector>

#include "porting.hpp"
#include "rexam/regex.hpp"
#include "rexam/utf8.hpp"

namespace rexam::port {
namespace {

using Tokens = std::vector<std::string_view>;

constexpr std::array<std::string_view, 20> atoms{
    "a", "a",   "a",   "b",   "b",      ".",    "[ab]", "[^a]", "\\n", "^",
    "$", "\\b", "\\B", "\\z", "(?m:^)", "(?:)", "\\K",  "\\1",  "\\s", "\\w"};
constexpr std::array<std::string_view, 10> openers{
    "(", "(", "(", "(?:", "(?:", "(?=", "(?!", "(?<=", "(?<!", "(?>"};
constexpr std::array<std::string_view, 12> counts{"*",  "*",  "+",   "?",     "*?",   "+?",
                                                  "??", "*+", "{2}", "{0,2}", "{1,}", "{1,2}?"};

class Dice {
 public:
  explicit Dice(unsigned seed) : engine_(seed) {}

  std::size_t below(std::size_t count) { return engine_() % count; }

  template <typename Choices>
  auto pick(const Choices& choices) {
    return choices[below(choices.size())];
  }

  void write(Tokens& tokens, int depth) {
    for (std::size_t items = 1 + below(3); items > 0; --items) {
      if (depth > 0 && below(3) == 0) {
        tokens.push_back(pick(openers));
        write(tokens, depth - 1);
        tokens.emplace_back(")");
      } else {
        tokens.push_back(pick(atoms));
      }
      tokens.push_back(below(3) == 0 ? pick(counts) : "");
      tokens.emplace_back(items > 1 && below(4) == 0 ? "|" : "");
    }
  }

  // One token becomes another of its kind, which often leaves the meaning as it was.
  Tokens mutated(Tokens tokens) {
    std::string_view& token = tokens[below(tokens.size())];
    if (std::ranges::count(atoms, token) > 0) {
      token = pick(atoms);
    } else if (std::ranges::count(openers, token) > 0) {
      token = pick(openers);
    } else if (token != ")") {
      token = pick(counts);
    }
    return tokens;
  }

  // It has all the syntax above, and any mixture of the rules for running it.
  Dialect dialect() {
    Dialect made = named("pcre2");
    made.groups.lookbehind = traits::Lookbehind::any_length;
    made.repeats.on_anchor = traits::OnAssertion::allowed;
    made.repeats.empty_loop = static_cast<traits::EmptyLoop>(below(5));
    made.repeats.clears_captures = below(4) == 0;
    made.lines.dollar_before_final_newline = below(2) == 0;
    made.references.unset = static_cast<traits::UnsetReference>(below(2));
    made.matching.preference = static_cast<traits::Preference>(below(8) == 0);
    made.matching.units = static_cast<traits::Units>(below(10) == 0);
    made.lines.nul = below(20) == 0 ? traits::Nul::ends_subject : traits::Nul::ordinary;
    return made;
  }

 private:
  std::mt19937 engine_;
};

std::string text_of(const Tokens& tokens) {
  std::string text;
  for (const std::string_view token : tokens) {
    text += token;
  }
  return text;
}

// The shortest first.
std::vector<std::string> all_subjects(std::u32string_view letters, std::size_t longest) {
  std::vector<std::u32string> found(1);
  for (std::size_t i = 0; found[i].size() < longest; ++i) {
    for (const char32_t c : letters) {
      found.push_back(found[i] + c);
    }
  }
  std::vector<std::string> encoded(found.size());
  std::ranges::transform(found, encoded.begin(), utf8::encode);
  return encoded;
}

Answer answer_of(const Regex& regex, const std::string& subject, const Dialect& other) {
  const std::optional<Match> match = regex.find(subject);
  const bool span_only = regex.dialect().matching.preference == traits::Preference::longest ||
                         other.matching.preference == traits::Preference::longest;
  Answer answer(!match ? 0 : span_only ? 1 : match->size());
  for (std::size_t group = 0; group < answer.size(); ++group) {
    answer[group] = match->span(group);
  }
  return answer;
}

bool is_beyond_search(const std::string& both) {
  const auto has = [&](std::string_view part) { return both.find(part) != std::string::npos; };
  return has("\\1") || has("(?=") || has("(?<") || has("\\K");
}

void check_against_brute_force(const Regex& first, const Regex& second, const Comparison& found) {
  static const std::vector<std::string> plain = all_subjects(U"ab\n", 4);
  static const std::vector<std::string> odd = all_subjects({U"ab\n\U0001F600\0-", 6}, 2);
  const std::string both = std::string(first.pattern()) + std::string(second.pattern());
  if (found.witness) {
    EXPECT_EQ(answer_of(first, found.witness->subject, second.dialect()), found.witness->from);
    EXPECT_EQ(answer_of(second, found.witness->subject, first.dialect()), found.witness->to);
    EXPECT_NE(found.witness->from, found.witness->to);
    if (is_beyond_search(both)) {
      return;
    }
  }
  const std::size_t limit = found.witness ? utf8::decode_all(found.witness->subject).size() : 9;
  for (const std::vector<std::string>* subjects : {&plain, &odd}) {
    for (const std::string& subject : *subjects) {
      if (utf8::decode_all(subject).size() < limit) {
        ASSERT_EQ(answer_of(first, subject, second.dialect()),
                  answer_of(second, subject, first.dialect()))
            << "on " << utf8::visible(subject);
      }
    }
  }
}

// --gtest_random_seed=N draws other patterns.
TEST(Proof, AgreesWithEveryShortSubject) {
  Dice dice(static_cast<unsigned>(GTEST_FLAG_GET(random_seed)));
  std::array<int, 5> verdicts{};
  for (int round = 0; round < 800 && !HasFailure(); ++round) {
    Tokens tokens;
    dice.write(tokens, 2);
    const bool other_rules = dice.below(2) == 0;
    const std::string first = text_of(tokens);
    const std::string second = other_rules ? first : text_of(dice.mutated(tokens));
    const Dialect from = dice.dialect();
    const Dialect to = other_rules ? dice.dialect() : from;
    const Comparison found = compare({first, from}, {second, to}, {1'000'000});
    ++verdicts.at(static_cast<std::size_t>(found.verdict));
    if (found.verdict == Verdict::same || found.verdict == Verdict::differs) {
      SCOPED_TRACE(testing::Message() << first << " and " << second << " in round " << round);
      check_against_brute_force(Regex(first, {from}), Regex(second, {to}), found);
    }
  }
  EXPECT_GT(verdicts[static_cast<std::size_t>(Verdict::same)], 150);
  EXPECT_GT(verdicts[static_cast<std::size_t>(Verdict::differs)], 80);
  EXPECT_LT(verdicts[static_cast<std::size_t>(Verdict::unknown)], 60);
}

void expect_same_subjects_match(const Regex& first, const Regex& second) {
  static const std::vector<std::string> subjects = all_subjects(U"ab\n", 4);
  for (const std::string& subject : subjects) {
    ASSERT_EQ(first.is_match(subject), second.is_match(subject))
        << first.pattern() << " and " << second.pattern() << " on " << utf8::visible(subject);
  }
}

TEST(Proof, OfTheMatchAloneAgreesWithEveryShortSubject) {
  Dice dice(static_cast<unsigned>(GTEST_FLAG_GET(random_seed)));
  int same = 0;
  for (int round = 0; round < 300 && !HasFailure(); ++round) {
    Tokens tokens{"^", "(", dice.pick(std::array{"[ab]", "a|ab", "a?", "b{1,2}"}), ")",
                  dice.pick(std::array{"", "", "?", "*"})};
    dice.write(tokens, 1);
    tokens.emplace_back(dice.pick(std::array{"\\1", "\\1+$", "(?!\\1)", "(?(1)a|b)"}));
    const Dialect dialect = dice.dialect();
    const std::string first = text_of(tokens);
    const std::string second = text_of(dice.mutated(tokens));
    if (compare({first, dialect}, {second, dialect}, {300'000}, {Agreement::match}).verdict ==
        Verdict::same) {
      ++same;
      expect_same_subjects_match(Regex(first, {dialect}), Regex(second, {dialect}));
    }
  }
  EXPECT_GT(same, 50);
}

TEST(Proof, OfATranslationWithoutLookaroundAgreesWithEveryShortSubject) {
  Dice dice(static_cast<unsigned>(GTEST_FLAG_GET(random_seed)));
  const Dialect& from = named("pcre2@latest");
  Porter porter(from, named("go"), {1'000'000});
  int translated = 0;
  for (int round = 0; round < 200 && !HasFailure(); ++round) {
    Tokens tokens;
    dice.write(tokens, 2);
    const std::string pattern = text_of(tokens);
    if (const auto translation = porter.ask({pattern, {}, {}, {Agreement::match}}).translation) {
      ++translated;
      expect_same_subjects_match(Regex(pattern, {from}), Regex(*translation, {named("go")}));
    }
  }
  EXPECT_GT(translated, 20);
}

// Neighbouring loops of one body are merged in the normal form, but only where no answer changes.
TEST(Proof, OfMergedLoopsAgreesWithEveryShortSubject) {
  Dice dice(static_cast<unsigned>(GTEST_FLAG_GET(random_seed)));
  const Dialect& dialect = named("pcre2");
  const auto count = [](std::size_t min, std::size_t max, std::string_view greed) {
    return "{" + std::to_string(min) + "," + std::to_string(max) + "}" + std::string(greed);
  };
  for (int round = 0; round < 150 && !HasFailure(); ++round) {
    const std::string body = dice.pick(
        std::array{"a", "(?:a|ab)", "(?:ab|a|b)", "(?:a|ab|bb)", "(?:a+?)", "(?:|a)", "(a|b)"});
    const std::array mins{dice.below(2), dice.below(2)};
    const std::array maxes{1 + dice.below(2), 1 + dice.below(2)};
    const std::string_view greed = dice.below(3) == 0 ? "?" : "";
    const std::string tail = dice.pick(std::array{"", "(b*)$", "b"});
    std::string split = "(" + body + count(mins[0], maxes[0], greed);
    split += body + count(mins[1], maxes[1], greed) + ")";
    const std::string whole =
        "(" + body + count(mins[0] + mins[1], maxes[0] + maxes[1], greed) + ")";
    SCOPED_TRACE(testing::Message() << split << tail);
    check_against_brute_force(Regex(split + tail, {dialect}), Regex(whole + tail, {dialect}),
                              compare({split + tail, dialect}, {whole + tail, dialect}));
  }
}

Comparison in_pcre2(std::string_view first, std::string_view second) {
  return compare({first, named("pcre2")}, {second, named("pcre2")});
}

TEST(Proof, FindsPatternsOfOtherShapesTheSame) {
  for (const auto& [first, second] :
       std::vector<std::pair<const char*, const char*>>{{"ab|ac", "a[bc]"},
                                                        {"(?:ab)*a", "a(?:ba)*"},
                                                        {"[0-9]++a", "[0-9]+a"},
                                                        {"a.*?b", "a[^b\\n]*b"},
                                                        {"(?<!\\w)cat(?!\\w)", "\\bcat\\b"},
                                                        {"(?=ab)a.", "ab"},
                                                        {"a\\Kb", "a\\K(?:b|b)"},
                                                        {"(?>a+)b?", "a+b?"}}) {
    EXPECT_EQ(in_pcre2(first, second).verdict, Verdict::same) << first;
  }
}

TEST(Proof, SeesPreferenceAndGroupsWhereTheLanguagesAreEqual) {
  EXPECT_EQ(in_pcre2("a|ab", "ab|a").witness.value().subject, "ab");
  EXPECT_EQ(in_pcre2("(a*)(a*)", "(a*?)(a*)").witness.value().subject, "a");
  EXPECT_EQ(in_pcre2("(a)|a", "a|(a)").witness.value().subject, "a");
  EXPECT_EQ(in_pcre2("a(?=bcd)", "a(?=bc)").witness.value().subject, "abc");
}

TEST(Proof, GoesDeepWithoutVisitingEverySubset) {
  const Comparison found = in_pcre2("x.{200}[0-8]", "x.{200}[0-9]");
  ASSERT_EQ(found.verdict, Verdict::differs);
  EXPECT_EQ(found.witness->subject.size(), 202U);
}

TEST(Proof, AMovedStartCountsAsAChoiceUnderLeftmostLongestRules) {
  Dialect longest = named("pcre2");
  longest.matching.preference = traits::Preference::longest;
  EXPECT_NE(compare({"b..\\K", named("pcre2")}, {"b..\\K", longest}).verdict, Verdict::same);
}

TEST(Proof, NeverRestsOnAnApproximation) {
  EXPECT_EQ(in_pcre2("(a|b)c*\\1", "(a|b)(?:c|c)*\\1x{0}").verdict, Verdict::unknown);
  EXPECT_EQ(in_pcre2("\\Ga", "\\Aa").verdict, Verdict::unknown);
  EXPECT_EQ(in_pcre2("([ab])\\1", "([ab])[ab]").verdict, Verdict::differs);
  EXPECT_EQ(in_pcre2("(a)?(?(1)b|c)", "(a)?(?(1)c|b)").verdict, Verdict::differs);
  EXPECT_EQ(in_pcre2("PUT(.)\\1", "(?s)PUT(.)\\1").witness.value().subject, "PUT\n\n");
  EXPECT_EQ(in_pcre2("(?=(a+))", "(?=(a+?))").witness.value().subject, "aa");
}

}  // namespace
}  // namespace rexam::port

// Generated code, compiled and run, must give the plain simulation's matches and groups.
// -DREXAM_CODEGEN_SEED=N draws other patterns, and --gtest_repeat=N other subjects.

#include <gtest/gtest.h>

#include <random>
#include <thread>

#include "rexam/dialect_file.hpp"
#include "rexam/utf8.hpp"
#include "samples.hpp"

namespace rexam::codegen_test {
namespace {

static_assert(std::ranges::input_range<StaticMatches>);

const std::vector<Sample>& all_samples() {
  static const std::vector<Sample> all = samples(compiled_seed);
  return all;
}

std::size_t index_of(std::string_view name) {
  const auto name_of = [](const Sample& sample) { return sample.given.name; };
  return std::ranges::find(all_samples(), name, name_of) - all_samples().begin();
}

StaticRegex compiled(std::string_view name) {
  return compiled_samples()[index_of(name)];
}

Regex simulated(const NamedPattern& given) {
  return Regex(given.pattern,
               {*load_dialect(given.dialect), given.flags, given.limits, Tiers::simulation_only});
}

std::string spelt(const Match& match) {
  std::string text = "[";
  for (std::size_t group = 0; group < match.size(); ++group) {
    const std::optional<Span> span = match.span(group);
    text += span ? std::to_string(span->begin) + "-" + std::to_string(span->end) + " " : "unset ";
  }
  return text + "]";
}

template <typename SomeRegex>
std::string all_matches_of(const SomeRegex& regex, std::string_view subject) {
  std::string text;
  for (const Match& match : regex.find_all(subject)) {
    text += spelt(match);
  }
  return text;
}

template <typename SomeRegex>
std::string answers(const SomeRegex& regex, std::string_view subject, std::size_t from) {
  std::string text = regex.is_match(subject) ? "matches; " : "does not match; ";
  for (const std::size_t start : {std::size_t{0}, from}) {
    const std::optional<Match> match = regex.find(subject, start);
    text += "from " + std::to_string(start) + " " + (match ? spelt(*match) : "none") + "; ";
  }
  return text + "all " + all_matches_of(regex, subject);
}

std::string random_subject(std::mt19937& random) {
  static const std::vector<std::string> pieces{
      "a", "b", "c", "ab", "a",  "\n",     " ",    "1",    "K",        "\r\n",     "é",
      "ж", "Ж", "€", "😀", "\r", "\u0301", "\x80", "\xD0", "\xE2\x82", "\xF0\x9F", {'\0'}};
  const std::size_t variety = random() % 2 == 0 ? 5 : pieces.size();
  std::string text;
  for (std::size_t count = random() % 9; count > 0; --count) {
    text += pieces[random() % variety];
  }
  return text;
}

TEST(GeneratedCode, AgreesWithThePlainSimulation) {
  static std::mt19937 random(compiled_seed);
  ASSERT_EQ(all_samples().size(), compiled_samples().size());
  std::size_t automata = 0;
  std::size_t matching_subjects = 0;
  for (std::size_t i = 0; i < all_samples().size(); ++i) {
    const NamedPattern& given = all_samples()[i].given;
    const StaticRegex generated = compiled_samples()[i];
    const Regex reference = simulated(given);
    SCOPED_TRACE(given.name + " in " + given.dialect + ": " + utf8::visible(given.pattern));
    ASSERT_EQ(generated.pattern(), given.pattern);
    ASSERT_TRUE(std::ranges::equal(generated.group_names(), reference.group_names()));
    automata += generated.is_automaton() ? 1 : 0;

    std::vector<std::string> subjects = all_samples()[i].subjects;
    std::generate_n(std::back_inserter(subjects), 30, [] { return random_subject(random); });
    for (const std::string& text : subjects) {
      // With no byte to spare after it, so that a sanitizer sees a read past the end.
      const std::vector<char> exact(text.begin(), text.end());
      const std::string_view subject(exact.data(), exact.size());
      const std::size_t from = random() % (subject.size() + 2);
      const std::string expected = answers(reference, subject, from);
      ASSERT_EQ(answers(generated, subject, from), expected) << utf8::visible(subject);
      matching_subjects += expected.starts_with("matches") ? 1 : 0;
    }
  }
  // Otherwise this would compare the engine with itself, or failure with failure.
  EXPECT_GT(automata, all_samples().size() * 4 / 5);
  EXPECT_GT(matching_subjects, all_samples().size() * 10);
}

TEST(GeneratedCode, CoversRegularPatterns) {
  for (const char* name : {"text", "at", "find", "deep::er::pattern", "fields", "options", "words",
                           "password", "sticky", "from_last", "high", "halves", "rereads"}) {
    EXPECT_TRUE(compiled(name).is_automaton()) << name;
  }
  EXPECT_FALSE(compiled("doubled").is_automaton());
}

TEST(GeneratedCode, FindsGroupsByName) {
  EXPECT_EQ(compiled("text").find("in 2031-07")->group("month"), "07");
  EXPECT_EQ(compiled("text").find_all("in 2031-07").begin()->group("year"), "2031");
  EXPECT_EQ(compiled("doubled").find("it is is")->group("w"), "is");
}

TEST(GeneratedCode, HandsOverToTheEngineRatherThanReadTooMuchAgain) {
  for (const char* name : {"rereads", "overshoots"}) {
    const Regex reference = simulated(all_samples()[index_of(name)].given);
    for (const char* end : {"c", "b"}) {
      const std::string subject = "cab" + std::string(300, 'a') + end + "ac";
      EXPECT_EQ(answers(compiled(name), subject, 3), answers(reference, subject, 3)) << name;
    }
  }
  // A probe from each of these positions to the end would take hours.
  EXPECT_FALSE(compiled("rereads").is_match(std::string(1'000'000, 'a').append("d")));
}

TEST(GeneratedCode, KeepsItsPlaceWhenARangeIsMoved) {
  for (const char* name : {"words", "posix"}) {
    StaticMatches first = compiled(name).find_all("if ac, in abcd");
    ++first.begin();
    StaticMatches second = std::move(first);
    EXPECT_GT(second.begin()->span().begin, 6) << name;
    EXPECT_TRUE(++second.begin() == second.end()) << name;
  }
}

TEST(GeneratedCode, CarriesItsDialectAndLimits) {
  EXPECT_EQ(compiled("text").regex().replace("2031-07", "$2/$1"), "07/2031");
  EXPECT_EQ(compiled("older").dialect().release, "3.11");
  EXPECT_EQ(compiled("doubled").dialect().name, "odd");
  EXPECT_THROW(compiled("limited").is_match(std::string(200, 'a')), Exception);
}

TEST(GeneratedCode, GivesAllThreadsOneEngine) {
  std::vector<const Regex*> seen(4);
  {
    std::vector<std::jthread> threads;
    threads.reserve(seen.size());
    for (const Regex*& each : seen) {
      threads.emplace_back([&each] { each = &compiled("swapping").regex(); });
    }
  }
  EXPECT_EQ(std::ranges::count(seen, &compiled("swapping").regex()), 4);
}

}  // namespace
}  // namespace rexam::codegen_test

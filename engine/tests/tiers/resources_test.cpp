// What the fast tiers promise about memory and threads.

#include <gtest/gtest.h>

#include <atomic>
#include <cstdlib>
#include <random>
#include <thread>

#include "search/searcher.hpp"

namespace {
std::atomic<std::size_t> allocations = 0;
}

// Not inlined, or GCC would take `free` for a mismatch.
[[gnu::noinline]] void* operator new(std::size_t size, const std::nothrow_t& /*tag*/) noexcept {
  ++allocations;
  return std::malloc(std::max<std::size_t>(size, 1));
}

[[gnu::noinline]] void* operator new(std::size_t size) {
  void* const memory = operator new(size, std::nothrow);
  return memory != nullptr ? memory : throw std::bad_alloc();
}

[[gnu::noinline]] void operator delete(void* memory) noexcept {
  std::free(memory);
}

[[gnu::noinline]] void operator delete(void* memory, std::size_t /*size*/) noexcept {
  std::free(memory);
}

namespace rexam {
namespace {

std::string repeated(std::string_view piece, std::size_t times) {
  std::string text;
  for (; times > 0; --times) {
    text += piece;
  }
  return text;
}

std::size_t count_matches(const Regex& regex, std::string_view subject) {
  std::size_t count = 0;
  for ([[maybe_unused]] const Match& match : regex.find_all(subject)) {
    ++count;
  }
  return count;
}

std::string coin_flips(std::size_t size) {
  std::mt19937 random(1);
  std::string text(size, ' ');
  std::ranges::generate(text, [&] { return "ab"[random() % 2]; });
  return text;
}

TEST(Resources, ASteadySearchAllocatesNothing) {
  const std::string text = repeated("Mr. Холмс paid $12.50 to ann@example.org\n", 500);
  for (const char* pattern :
       {"paid", R"((\w+)@(\w+)\.org)", R"(\bХ\w+\b)", R"((?<=Mr\. )(?=(\w+)))"}) {
    const Regex regex(pattern);
    const auto search = [&] {
      return count_matches(regex, text) + (regex.is_match(text) ? 1 : 0) +
             (regex.find(text, 100) ? 1 : 0);
    };
    const std::size_t at_first = allocations;
    // The prefilter is chosen again as more text is seen.
    for (int round = 0; round < 2; ++round) {
      search();
    }
    const std::size_t before = allocations;
    EXPECT_EQ(search(), 502U) << pattern;
    EXPECT_EQ(allocations, before) << pattern;
    EXPECT_GT(before, at_first);
  }
}

TEST(Resources, APatternThatThrashesFallsBackWithinTheLimit) {
  const detail::Compiled compiled("[ab]*a[ab]{20}c", {.limits = {.cache_memory = 32 << 10}});
  detail::Searcher searcher(compiled, {.prefilter_cost = 0, .most_positions = 0});
  const std::string text = coin_flips(5000) + "a" + std::string(20, 'b') + "c";
  searcher.begin_subject(text);
  ASSERT_TRUE(searcher.search({}));
  EXPECT_EQ(searcher.match().span(), (Span{0, text.size()}));
  EXPECT_TRUE(searcher.has_simulated());
  EXPECT_LE(searcher.cache_bytes(), 32U << 10);
  searcher.end_subject();

  searcher.begin_subject("bbbb");
  EXPECT_FALSE(searcher.search({}));
  EXPECT_FALSE(searcher.has_simulated());
}

TEST(Resources, ACacheWhoseStatesLastIsClearedAndUsedAgain) {
  const detail::Compiled compiled("a[ab]{9}c", {.limits = {.cache_memory = 8 << 10}});
  detail::Searcher searcher(compiled, {.prefilter_cost = 0, .most_positions = 0});
  const std::string flips = coin_flips(1000);
  std::string text;
  for (std::size_t at = 0; at < flips.size(); at += 20) {
    text += repeated(flips.substr(at, 20), 20);
  }
  text += "abbbbbbbbbc";
  searcher.begin_subject(text);
  ASSERT_TRUE(searcher.search({}));
  EXPECT_EQ(searcher.match().span(), (Span{text.size() - 11, text.size()}));
  EXPECT_FALSE(searcher.has_simulated());
  EXPECT_LE(searcher.cache_bytes(), 8U << 10);
}

TEST(Resources, BitsTakeOverFromAThrashingCache) {
  const detail::Compiled compiled(R"((a)[ab]{20}\b)", {.limits = {.cache_memory = 32 << 10}});
  detail::Searcher searcher(compiled, {.prefilter_cost = 0});
  const std::string text = coin_flips(5000) + "a" + std::string(20, 'b');
  searcher.begin_subject(text);
  ASSERT_TRUE(searcher.search({}));
  EXPECT_EQ(searcher.match().span(1), (Span{5000, 5001}));
  EXPECT_FALSE(searcher.has_simulated());
}

TEST(Resources, ALongListOfWordsNeverFallsBackToTheSimulation) {
  const std::string flips = coin_flips(3000);
  std::string words = "c";
  for (std::size_t at = 0; at < 900; ++at) {
    words += "|" + flips.substr(at, 12) + "c";
  }
  const detail::Compiled compiled(words, {.limits = {.cache_memory = 4 << 10}});
  detail::Searcher searcher(compiled, {.prefilter_cost = 0});
  const std::string text = flips.substr(1000) + flips.substr(0, 12) + "c";
  searcher.begin_subject(text);
  ASSERT_TRUE(searcher.search({}));
  EXPECT_EQ(searcher.match().span(), (Span{2000, 2013}));
  EXPECT_FALSE(searcher.has_simulated());
}

TEST(Resources, ALengthOrALiteralIsSettledWithoutAnAutomaton) {
  const std::string text(100, 'a');
  for (const auto& [pattern, matches] :
       {std::pair{R"(^\w{10}$)", false}, {R"(\w{101,})", false}, {"aaab", false}, {"aaa", true}}) {
    const detail::Compiled compiled(pattern, {});
    detail::Searcher searcher(compiled, {});
    searcher.begin_subject(text);
    EXPECT_EQ(searcher.search({}), matches) << pattern;
    EXPECT_EQ(searcher.cache_bytes(), 0U) << pattern;
    EXPECT_FALSE(searcher.has_simulated()) << pattern;
  }
}

TEST(Resources, FindingAllReadsTheSubjectAFewTimesAtMost) {
  const std::string text = repeated("a", 2000);
  for (const char* pattern : {"a*b|a", "(?:aa)*b|(a)", "a*b|aa?c|a", "a*b|"}) {
    for (const double single_pass_share : {0.5, 0.0}) {
      const detail::Compiled compiled(pattern, {});
      detail::Searcher searcher(compiled, {.single_pass_share = single_pass_share});
      searcher.begin_subject(text);
      ASSERT_TRUE(searcher.search({}));
      for (std::size_t at = 1; at < text.size(); ++at) {
        ASSERT_TRUE(searcher.match().span().empty() ? searcher.search({at})
                                                    : searcher.search_after(at));
        ASSERT_EQ(searcher.match().span().begin, at) << pattern;
      }
      EXPECT_GT(searcher.bytes_scanned(), text.size()) << pattern;
      EXPECT_LT(searcher.bytes_scanned(), 20 * text.size()) << pattern;
    }
  }
}

TEST(Resources, ExactMatchesInBetweenDoNotMakeFindingAllQuadratic) {
  const detail::Compiled compiled("a.*x|a|Q", {});
  detail::Searcher searcher(compiled, {});
  const std::string specimen = repeated("Q-", 4000);
  searcher.begin_subject(specimen);
  ASSERT_TRUE(searcher.search({}));
  ASSERT_EQ(searcher.cache_bytes(), 0U) << "the prefilter alone should have answered";
  const std::string text = repeated("a-Q", 1000);
  searcher.begin_subject(text);
  std::size_t found = 0;
  for (bool more = searcher.search({}); more; ++found) {
    more = searcher.search_after(searcher.match().span().end);
  }
  EXPECT_EQ(found, 2000U);
  EXPECT_LT(searcher.bytes_scanned(), 20 * text.size());
}

TEST(Resources, OrdinaryBackreferencesNeedNoSimulation) {
  const std::string text = repeated("<b>it's 'so so'</b> good\n", 50);
  for (const auto& [pattern, count] : {std::pair{R"(\b(\w+)\s+\1\b)", 50},
                                       {R"(([a-z])\1)", 50},
                                       {R"((['"])(?:(?!\1).)*\1)", 50},
                                       {R"(<(\w+)[^>]*>.*?</\1>)", 50}}) {
    const detail::Compiled compiled(pattern, {});
    detail::Searcher searcher(compiled, {});
    searcher.begin_subject(text);
    int found = 0;
    for (bool more = searcher.search({}); more; ++found) {
      more = searcher.search_after(searcher.match().span().end);
    }
    EXPECT_EQ(found, count) << pattern;
    EXPECT_FALSE(searcher.has_simulated()) << pattern;
  }
}

// The budget shows whether the simulation read the letters.
TEST(Resources, ThePrefilterSkipsForTheSimulationToo) {
  const std::string text = std::string(5000, 'a') + "!x!";
  const char* const pattern = R"((?=.*(a*)(a*)\1\2b|!)!x)";
  Options options{.limits = {.backreference_steps = 1000}};
  EXPECT_EQ(Regex(pattern, options).find(text)->span(), (Span{5000, 5002}));
  options.tiers = Tiers::simulation_only;
  EXPECT_THROW(Regex(pattern, options).find(text), Exception);
}

// The limit on tables shows whether they were filled.
TEST(Resources, ProbesGiveWayToTablesOnlyWhenTheyRereadTooMuch) {
  const Regex regex("a(?=a*b)", {.limits = {.search_memory = 16}});
  EXPECT_EQ(count_matches(regex, repeated("aab", 1000)), 2000U);
  EXPECT_THROW(regex.find(std::string(3000, 'a') + "cb"), Exception);
  EXPECT_TRUE(regex.is_match("aab"));
}

TEST(Resources, ThreadsShareAPattern) {
  const Regex regex(R"((\w+)@(?!spam)(\w+))");
  const std::string text = repeated("ann@home bob@spam ", 200);
  std::atomic<std::size_t> total = 0;
  {
    std::vector<std::jthread> threads(20);
    for (std::jthread& thread : threads) {
      thread = std::jthread([&] {
        for (int round = 0; round < 10; ++round) {
          total += count_matches(regex, text);
        }
      });
    }
  }
  EXPECT_EQ(total, 20U * 10 * 200);
}

TEST(Resources, ManyRangesAreOpenAtOnceAndOutliveThePattern) {
  const std::string text = "one two";
  std::vector<Matches> ranges;
  std::vector<Matches::Iterator> places;
  ranges.reserve(40);
  {
    const Regex regex(R"((?<word>\w+))");
    while (ranges.size() < 40) {
      places.push_back(ranges.emplace_back(regex.find_all(text)).begin());
    }
  }
  for (Matches::Iterator& place : places) {
    EXPECT_EQ(place->group("word"), "one");
    EXPECT_EQ((++place)->text(), "two");
  }
  const Match kept = *places[0];
  ranges.erase(ranges.begin() + 1, ranges.end());
  ranges[0] = Regex("x").find_all(text);
  EXPECT_EQ(kept.group("word"), "two");
}

}  // namespace
}  // namespace rexam

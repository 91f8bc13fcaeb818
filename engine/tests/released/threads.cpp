// Threads that share compiled patterns, with no lock. CI runs this under ThreadSanitizer.
#include <algorithm>
#include <future>
#include <iostream>
#include <latch>
#include <string>
#include <vector>

#include "rexam/regex.hpp"

namespace {

// More than the engine has lists of searchers, so that some threads share one.
constexpr int thread_count = 24;

std::size_t count_matches(const std::vector<rexam::Regex>& shared, const std::string& text) {
  // The Unicode tables, which are set up when first used, are shared too.
  const rexam::Regex own(R"((?i)\p{Greek}+)");
  std::size_t count = std::ranges::distance(own.find_all(text));
  for (const rexam::Regex& regex : shared) {
    for (const rexam::Match& match : regex.find_all(text)) {
      count += regex.find(text, match.span().begin)->span() == match.span() ? 1 : 0;
    }
  }
  return count;
}

}  // namespace

int main() try {
  const std::vector<rexam::Regex> shared{rexam::Regex("needle"), rexam::Regex(R"((\w+)@(\w+))"),
                                         rexam::Regex(R"((?<=\$)\d+)"),
                                         rexam::Regex(R"(\b(\w+) \1\b)")};
  std::string text;
  for (int line = 0; line < 10; ++line) {
    text += "a needle for me@home is is $12, or σ\n";
  }
  std::latch start(thread_count);
  std::vector<std::future<std::size_t>> counts(thread_count);
  for (std::future<std::size_t>& count : counts) {
    count = std::async(std::launch::async, [&] {
      start.arrive_and_wait();
      return count_matches(shared, text);
    });
  }
  std::size_t total = 0;
  for (std::future<std::size_t>& count : counts) {
    total += count.get();
  }
  // Five matches on each of ten lines, in each thread.
  std::cout << total << '\n';  // prints: 1200
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}

// Time and memory as the subject grows tenfold, on patterns that make a backtracking engine
// quadratic or worse. Prints a row for each pattern, from the plain simulation and the default.

#include <algorithm>
#include <cstdio>
#include <ctime>
#include <exception>
#include <limits>
#include <stdexcept>
#include <string>

#include "peak_memory.hpp"
#include "rexam/regex.hpp"

namespace {

constexpr std::size_t usual_length = 100'000;

struct Workload {
  const char* dialect;
  const char* pattern;
  bool matches = false;
};

// The least processor time of several searches of `length` letters a, in milliseconds.
double search_time(const rexam::Regex& regex, std::size_t length, const Workload& workload) {
  const std::string subject(length, 'a');
  double least = std::numeric_limits<double>::max();
  for (int run = 0; run < 5; ++run) {
    const std::clock_t start = std::clock();
    if (regex.find(subject).has_value() != workload.matches) {
      throw std::logic_error(std::string("a wrong answer for ") + workload.pattern);
    }
    least = std::min(least, 1000.0 * static_cast<double>(std::clock() - start) / CLOCKS_PER_SEC);
  }
  return least;
}

void print_row(const Workload& workload) {
  rexam::Options options{.dialect = *rexam::find_dialect(workload.dialect)};
  std::printf("%-14s%-24s", workload.dialect, workload.pattern);
  for (const auto tiers : {rexam::Tiers::simulation_only, rexam::Tiers::all}) {
    options.tiers = tiers;
    const rexam::Regex regex(workload.pattern, options);
    const double usual = search_time(regex, usual_length, workload);
    const double tenfold = search_time(regex, 10 * usual_length, workload);
    std::printf(" %9.3f %9.3f %6.1f", usual, tenfold, tenfold / usual);
  }
  std::printf("\n");
}

}  // namespace

int main() {
  try {
    std::printf("%-38s %26s %26s\n", "", "plain simulation", "default");
    const char* columns = "   100k ms     1M ms  ratio";
    std::printf("%-14s%-24s%s%s\n", "dialect", "pattern", columns, columns);
    for (const Workload& workload : {Workload{"union", "(a*)*b"},
                                     {"union", "(?=.*b)a"},
                                     {"union", "(?<=b.*)a"},
                                     {"pcre2", "(?>a*)b"},
                                     {"union", "(a)\\1b"},
                                     {"ecmascript", "(?:(|a)*)*b"},
                                     {"ecmascript-u", "(?<=(a*)*b)a"},
                                     {"ecmascript-v", R"([\q{aa|aaa}a]*b)"},
                                     {"python", "(a{0,2}){2,}b"},
                                     {"java", "(?:a|aa)*+b"},
                                     {"java", "(?<=ba+)a"},
                                     {"java", "(?<=(a{1,9}))b"},
                                     {"gnu-bre", R"(\(a*\)*b)"},
                                     {"gnu-ere", "(a|aa)*b"},
                                     {"posix-bre", R"(\(a*\)*\(a\{2\}\))", true},
                                     {"posix-ere", "((a|aa)*(a?))*$", true},
                                     {"posix-ere", "(a*?)(a|aa)*$", true}}) {
      print_row(workload);
    }
  } catch (const std::exception& error) {
    std::fprintf(stderr, "%s\n", error.what());
    return 1;
  }
  std::printf("peak memory: %.0f MiB\n", rexam::peak_mebibytes());
}

// Time and memory for recursive patterns: balanced parentheses, and patterns that must end in an
// error and not run away.

#include <cstdio>
#include <ctime>
#include <exception>
#include <string>

#include "peak_memory.hpp"
#include "rexam/regex.hpp"

namespace {

// `length` characters that are one balanced whole, and reach `depth` again and again.
std::string nested_parentheses(std::size_t length, std::size_t depth) {
  std::string tooth;
  for (std::size_t level = 1; level < depth; ++level) {
    tooth += "(a";
  }
  tooth.append(depth - 1, ')');
  std::string text = "(";
  while (text.size() + tooth.size() < length) {
    text += tooth;
  }
  text.resize(length - 1, 'a');
  return text + ")";
}

std::string outcome_of(const char* pattern, const std::string& subject) try {
  const auto match = rexam::Regex(pattern, {*rexam::find_dialect("pcre2")}).find(subject);
  return match ? std::to_string(match->span().size()) + " matched" : "no match";
} catch (const rexam::Exception& exception) {
  return std::string(to_string(exception.error().kind));
}

void print_call_row(const char* pattern, const std::string& subject) {
  const std::clock_t start = std::clock();
  const std::string outcome = outcome_of(pattern, subject);
  std::printf("%-28s%9zu  %-16s%8.3f%10.0f\n", pattern, subject.size(), outcome.c_str(),
              static_cast<double>(std::clock() - start) / CLOCKS_PER_SEC, rexam::peak_mebibytes());
}

}  // namespace

int main() {
  try {
    std::printf("%-28s%9s  %-16s%8s%10s\n", "pattern", "length", "outcome", "seconds", "peak MiB");
    const std::string nested = nested_parentheses(100'000, 1000);
    for (const char* pattern : {R"(\((?:[^()]|(?R))*\))", R"(\((?:[^()]++|(?R))*\))",
                                R"(^(\((?:[^()]+|(?1))*\))$)", R"(\((?>[^()]+|(?R))*+\))"}) {
      print_call_row(pattern, nested);
    }
    print_call_row("((?1)a|b)", "baaa");
    print_call_row("^(a(?1)?(?1)?)b", std::string(100'000, 'a'));
  } catch (const std::exception& error) {
    std::fprintf(stderr, "%s\n", error.what());
    return 1;
  }
}

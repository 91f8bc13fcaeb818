// The plain simulation and the fast tiers against the naive matcher: on every small pattern, and
// on larger random ones. The dialects cover each rule for empty iterations.

#include <gtest/gtest.h>

#include <algorithm>
#include <random>

#include "support.hpp"

namespace rexam::testing {
namespace {

using Strings = std::vector<std::string>;

// In `wrappers`, @ stands for the operand.
struct Grammar {
  std::string_view dialect;
  Strings atoms;
  Strings wrappers;
};

bool is_posix(std::string_view dialect) {
  return !find_dialect(dialect)->groups.extensions;
}

std::string wrapped(std::string wrapper, const std::string& operand) {
  return wrapper.replace(wrapper.find('@'), 1, operand);
}

// `by_size[n]` holds the patterns with n operators.
Strings all_patterns(const Grammar& grammar, std::size_t most_operators) {
  const std::string open = is_posix(grammar.dialect) ? "(" : "(?:";
  std::vector<Strings> by_size{grammar.atoms};
  Strings all = grammar.atoms;
  for (std::size_t size = 1; size <= most_operators; ++size) {
    Strings made;
    for (const std::string& operand : by_size[size - 1]) {
      for (const std::string& wrapper : grammar.wrappers) {
        made.push_back(wrapped(wrapper, operand));
      }
    }
    for (std::size_t left = 0; left < size; ++left) {
      for (const std::string& x : by_size[left]) {
        for (const std::string& y : by_size[size - 1 - left]) {
          made.push_back(x + y);
          made.push_back(std::string(open).append(x).append("|").append(y).append(")"));
        }
      }
    }
    all.insert(all.end(), made.begin(), made.end());
    by_size.push_back(std::move(made));
  }
  return all;
}

std::string random_pattern(const Grammar& grammar, std::mt19937& random, int depth) {
  const auto kind = depth == 0 ? 0 : random() % 8;
  if (kind == 0) {
    return grammar.atoms[random() % grammar.atoms.size()];
  }
  const std::string first = random_pattern(grammar, random, depth - 1);
  if (kind <= 4) {
    return wrapped(grammar.wrappers[random() % grammar.wrappers.size()], first);
  }
  return first + (kind == 5 ? "|" : "") + random_pattern(grammar, random, depth - 1);
}

Strings all_subjects(std::size_t longest) {
  Strings subjects{""};
  for (std::size_t i = 0; subjects[i].size() < longest; ++i) {
    subjects.push_back(subjects[i] + 'a');
    subjects.push_back(subjects[i] + 'b');
  }
  return subjects;
}

// A fault of the engine: where revisiting a choice ends a path, an empty iteration survives if it
// changes a group that a backreference names. In dlang, `(a*)*` on "" leaves its group unset, as
// the rule says, but `(a*)*(?:b\1)?` sets it.
bool meets_known_fault(const compile::Form& form, const compile::Expr& expr, bool circles) {
  const auto* loop = expr.as<compile::Loop>();
  const auto* capture = expr.as<compile::Capture>();
  circles |= form.semantics.empty_loop < traits::EmptyLoop::perl && loop != nullptr &&
             loop->max == syntax::unbounded && expr.children[0].nullable;
  const auto names_it = [&](const auto& reference) {
    return std::ranges::count(reference.groups, capture->group) > 0;
  };
  return (circles && capture != nullptr && std::ranges::any_of(form.references, names_it)) ||
         std::ranges::any_of(expr.children, [&](const compile::Expr& child) {
           return meets_known_fault(form, child, circles);
         });
}

// False if the pattern was not compared.
bool compare_with_naive(Options options, const std::string& pattern, const Strings& subjects) {
  const Result<syntax::Tree> tree = syntax::parse(pattern, options);
  if (!tree) {
    return false;
  }
  const compile::Form form = compile::lower(*tree, pattern, options);
  if (meets_known_fault(form, form.root, false)) {
    return false;
  }
  const bool by_posix = form.semantics.submatches == traits::Submatches::posix;
  const auto specified = [&](Spans spans) {
    if (form.semantics.preference == traits::Preference::longest && !by_posix && !spans.empty()) {
      spans.resize(1);
    }
    return spans;
  };
  const Regex fast(pattern, options);
  options.tiers = Tiers::simulation_only;
  const Regex plain(pattern, options);
  for (const std::string& subject : subjects) {
    const Spans expected =
        by_posix ? naive_posix_find(form, subject) : specified(naive_find(form, subject));
    for (const Regex* regex : {&plain, &fast}) {
      const std::optional<Match> match = regex->find(subject);
      const Spans actual = specified(match ? spans_of(*match) : Spans{});
      if (actual != expected) {
        ADD_FAILURE() << (regex == &plain ? "simulation: " : "fast tiers: ") << pattern << " on \""
                      << subject << "\": " << shown(actual) << ", not " << shown(expected);
        return true;
      }
    }
  }
  return true;
}

Grammar grammar_of(std::string_view dialect) {
  Grammar grammar{dialect, {"a", "b", "", "$"}, {"(@)"}};
  if (is_posix(dialect)) {
    grammar.wrappers = {"(@)", "(@)*", "(@)+", "(@)?", "(@){2}", "(@){1,3}"};
    return grammar;
  }
  Strings& wrappers = grammar.wrappers;
  wrappers.insert(wrappers.end(), {"(@)*", "(@)+", "(?:@)*?", "(?:@)+?", "(@)?", "(@){1,2}"});
  if (dialect != "go") {
    wrappers.insert(wrappers.end(), {"(?=@)", "(?!@)", "(?<=@)"});
  }
  if (find_dialect(dialect)->groups.atomic) {
    wrappers.insert(wrappers.end(), {"(?>@)", "(@)*+"});
  }
  return grammar;
}

class AgainstNaive : public ::testing::TestWithParam<std::string_view> {};

TEST_P(AgainstNaive, AllPatternsOfTwoOperators) {
  const Strings subjects = all_subjects(3);
  const Options options = in(GetParam());
  std::size_t compared = 0;
  for (const std::string& pattern : all_patterns(grammar_of(GetParam()), 2)) {
    compared += compare_with_naive(options, pattern, subjects) ? 1 : 0;
  }
  EXPECT_GT(compared, 900U);
}

TEST_P(AgainstNaive, LargerRandomPatterns) {
  Grammar grammar = grammar_of(GetParam());
  grammar.atoms.insert(grammar.atoms.end(), {"a", "b", ".", "^", "\\B", "(a|b)"});
  if (!is_posix(GetParam())) {
    grammar.atoms.insert(grammar.atoms.end(), {"(|a)", "(a*?)"});
    grammar.wrappers.insert(grammar.wrappers.end(), {"(@)", "(@){2,}", "(@){0,2}?", "(@)*?"});
  }
  if (!is_posix(GetParam()) && GetParam() != "go") {
    grammar.atoms.insert(grammar.atoms.end(), {"\\1", "\\2"});
    grammar.wrappers.insert(grammar.wrappers.end(), {"(?<!@)", "(?:@)*"});
  }
  if (GetParam() == "pcre2") {
    grammar.atoms.insert(grammar.atoms.end(), {"\\K", "\\G", "(?(1)a|b)", "(?(?=(a))a|b)"});
  }
  const Options options = in(GetParam());
  const Strings subjects{"", "a", "ba", "aab", "abab", "bbaa", "aaaba"};
  // For the longest match the naive matcher tries every way, and four nested loops have too many.
  const int depth = GetParam() == "gawk" ? 3 : 4;
  std::mt19937 random(7);
  for (std::size_t compared = 0; compared < 1500 && !HasFailure();) {
    const std::string pattern = random_pattern(grammar, random, depth);
    compared += compare_with_naive(options, pattern, subjects) ? 1 : 0;
  }
}

// The simulation may see that a way is endless sooner than backtracking does, and then says so.
TEST(Calls, AgreeWithTheNaiveMatcher) {
  Grammar grammar = grammar_of("pcre2");
  grammar.atoms.insert(grammar.atoms.end(), {"a", "b", ".", "(?1)", "(?2)", "a(?1)", "b(?R)",
                                             "(|a)", "(a*?)", "\\1", "\\K", "\\G", "(?(R1)a|b)"});
  grammar.wrappers.insert(grammar.wrappers.end(), {"(@)", "(a@|b)", "(?:@)?"});
  Options options = in("pcre2@latest");
  // The fast tiers would rule out some subjects on which the naive matcher recurses without end.
  options.tiers = Tiers::simulation_only;
  std::mt19937 random(7 + GTEST_FLAG_GET(random_seed));
  std::size_t unanswered = 0;
  for (std::size_t compared = 0; compared < 1000 && !HasFailure();) {
    const std::string pattern = random_pattern(grammar, random, 4);
    if (!Regex::compile(pattern, options)) {
      continue;
    }
    const compile::Form form = compile::lower(*syntax::parse(pattern, options), pattern, options);
    compared += form.routines.empty() ? 0 : 1;
    for (const char* subject : {"", "ba", "aab", "abab", "bbaa", "aaaba"}) {
      const std::string answer = form.routines.empty() ? "" : found(options, pattern, subject);
      unanswered += answer == "limit" ? 1 : 0;
      if (!answer.empty() && answer != "limit") {
        EXPECT_EQ(answer, shown(naive_find(form, subject))) << pattern << " on " << subject;
      }
    }
  }
  EXPECT_LT(unanswered, 2500U);
}

INSTANTIATE_TEST_SUITE_P(Dialects, AgainstNaive,
                         ::testing::Values("union", "dlang", "phobos", "pcre2", "boost", "go",
                                           "gawk", "ecmascript", "python", "java", "posix-ere"),
                         [](const auto& tested) {
                           return std::string(tested.param.substr(0, tested.param.find('-')));
                         });

}  // namespace
}  // namespace rexam::testing

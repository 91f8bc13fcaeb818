#include "samples.hpp"

#include <random>
#include <sstream>

#include "rexam/dialect_file.hpp"

namespace rexam::codegen_test {
namespace {

using namespace std::string_literals;
using Words = std::vector<std::string>;

constexpr std::size_t random_sample_count = 260;
constexpr const char* odd_dialect = REXAM_TEST_DIR "/odd.toml";

Sample written(std::string name, std::string dialect, std::string pattern, Words subjects,
               std::string flags = "") {
  return {{std::move(name), std::move(pattern), std::move(dialect), std::move(flags)},
          std::move(subjects)};
}

std::vector<Sample> written_samples() {
  const std::string awkward = "*/ )\" ?\?/ ?\?= \\\n#error\r'\0001\u202E\x7F"s;
  Sample limited = written("limited", "union", R"((a*)(a*)\1\2b)", {});
  limited.given.limits.backreference_steps = 10'000;
  return {
      // These have the names of variables in the generated code.
      written("text", "go", R"((?P<year>\d{4})-(?P<month>\d\d))", {"on 12031-07-1999-12"}),
      written("at", "pcre2", "\\Q" + awkward + "\\E", {awkward, "x" + awkward}),
      written("find", "python", R"(^(\w+)@(\w+)$)", {"жé@中𐐀\n", "a@b\n\n", "a@€"}),
      written("deep::er::pattern", "java", R"(^\d+$)", {"12\r\n", "12\n\r", "12\u2028"}),
      written("fields", "re2", "^([^,]*),([^,]*),([^,]*),([^,]*),([^,]*),([^,]*),([^,]*),([^,]*)$",
              {",a,,ж,,,b,", ",,,,,,"}),
      written("options", "re2", "(a)?(b)?(c)?(d)?(e)?(f)?(g)?(h)?(i)?(j)?(k)?(l)?(m)?",
              {"acegikm", "bdfhjl abcdefghijklm"}),
      written("swapping", "re2", "(?:(a)|(ab)|(b)|(ba))*c", {"abbaabababc", "babac"}),
      written("words", "go", "if|in|int|else|enum|for|while|return|é", {"int whin fore retif"}),
      written("password", "pcre2", R"(^(?=.*\d)(?=.*[a-z])(?!.*(?<=a)b).{4,}$)", {"a1cd", "a1ab"}),
      written("sticky", "ecmascript", "(a+)|b|", {"aabbac", "caab"}, "y"),
      written("from_last", "java", R"(\Ga|\Gb*)", {"abbac", "ca"}),
      written("lines", "pcre2", "(*CRLF)(?m)^|$", {"a\r\n\r\nb\r"}),
      written("accent", "terraform", "é+", {"ée\u0301 é"}),
      written("high", "pcre2-bytes", R"([\x80-\xD0]+(\xFF|\x00))", {"\x80\xD0\xFF é\0"s}),
      written("halves", "ecmascript", R"(\uD83D(.)|(?<=\uD83D).)", {"😀😀"}),
      written("older", "python@3.11", "a++b", {"aab"}),
      written("rereads", "pcre2", "(?=a*b)a|c", {}),
      written("overshoots", "re2", "a*b|a", {}),
      written("doubled", odd_dialect, R"((?<w>\w+) \1)", {"is is\0so so"s}),
      written("posix", "posix-ere", "(a|ab)(c|bcd)(d*)", {"abcd"}),
      limited,
  };
}

// Patterns that are small enough for hundreds of them to compile in seconds.
class PatternDrawer {
 public:
  explicit PatternDrawer(std::uint32_t seed) : random_(seed) {}

  // It draws on every dialect's syntax, until the pattern is one that this dialect accepts.
  std::string pattern(const Dialect& dialect) {
    static const Words starts = split("(?i) (?m) (?s) ^ \\G");
    for (;;) {
      const std::string start = below(5) == 0 ? pick(starts) : "";
      if (std::string text = start + sequence(2); Regex::compile(text, {dialect})) {
        return text;
      }
    }
  }

 private:
  static Words split(const std::string& words) {
    std::istringstream in(words);
    return {std::istream_iterator<std::string>(in), {}};
  }

  std::size_t below(std::size_t bound) { return random_() % bound; }
  const std::string& pick(const Words& words) { return words[below(words.size())]; }

  std::string sequence(std::size_t depth) {
    static const Words atoms =
        split(R"(a a a b b b c ab ba k é ж 😀 . . [ab] [^a] [^b] [a-cж] [é€😀] \s \d \n ^ $ \b \B )"
              R"(\z \Z \K \R (a|ab) (|b) (a*) \1)");
    static const Words openers = split("( ( ( ( (?: (?: (?= (?! (?<= (?<! (?>");
    static const Words repeats = split("* * + + ? *? +? ?? *+ {2} {0,2} {1,2}?");
    std::string text;
    for (std::size_t count = 1 + below(3); count > 0; --count) {
      if (depth > 0 && below(5) < 2) {
        text += pick(openers);
        text += sequence(depth - 1) + ")";
      } else {
        text += pick(atoms);
      }
      text += below(3) == 0 ? pick(repeats) : "";
      text += count > 1 && below(4) == 0 ? "|" : "";
    }
    return text;
  }

  std::mt19937 random_;
};

}  // namespace

std::vector<Sample> samples(std::uint32_t seed) {
  // The first two have the most constructs, and so get more turns.
  Words names{"union", "pcre2", "union", "pcre2", "union", "pcre2", odd_dialect, odd_dialect};
  for (const Dialect& dialect : dialects()) {
    names.emplace_back(dialect.name);
  }
  std::vector<Sample> all = written_samples();
  PatternDrawer drawer(seed);
  for (std::size_t i = 0; i < random_sample_count; ++i) {
    const std::string& dialect = names[i % names.size()];
    all.push_back(
        {{"drawn::number_" + std::to_string(i), drawer.pattern(*load_dialect(dialect)), dialect}});
  }
  return all;
}

}  // namespace rexam::codegen_test

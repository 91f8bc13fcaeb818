// Users' baselines name cases by id, so a released case keeps its id, its input and its answer.
//
// A dialect's cases are grouped into families by all of the id but its last part, and each family
// is a line of released/digests.txt. A family that is not listed there is new, and free to change.
// One that is listed changes only by a line in released/changes.txt, which must give a reason.
#include <fmt/format.h>
#include <gmock/gmock.h>

#include <algorithm>
#include <cstdint>
#include <map>
#include <sstream>

#include "rexam/cases/case.hpp"
#include "rexam/spec/files.hpp"

namespace rexam::cases {
namespace {

/// FNV-1a over every part of a value. It uses no writer of ours, whose spelling may change.
struct Fingerprint {
  std::uint64_t hash = 0xCBF29CE484222325;

  void operator()(std::size_t number) { hash = (hash ^ number) * 0x100000001B3; }
  void operator()(char byte) { (*this)(std::size_t{static_cast<unsigned char>(byte)}); }
  void operator()(const Span& span) { add(span.begin, span.end); }
  void operator()(const Failure& failure) { add(to_string(failure.kind)); }
  void operator()(const CaptureRecord::value_type& field) { add(field.first, field.second); }

  template <typename... Kinds>
  void operator()(const std::variant<Kinds...>& value) {
    std::visit(*this, value);
  }

  template <typename T>
  void operator()(const std::optional<T>& value) {
    add(value ? 'y' : 'n');
    if (value) {
      add(*value);
    }
  }

  void operator()(const std::ranges::range auto& items) {
    add(items.size());
    for (const auto& item : items) {
      add(item);
    }
  }

  void add(const auto&... values) { ((*this)(values), ...); }
};

std::uint32_t fingerprint_of(const auto&... values) {
  Fingerprint fingerprint;
  fingerprint.add(values...);
  fingerprint.add('.', '.', '.');  // Carries the last value into the high bits.
  return static_cast<std::uint32_t>(fingerprint.hash >> 32);
}

/// Sums, so that the order of the cases plays no part.
struct Digest {
  std::size_t count = 0;
  std::uint32_t inputs = 0;
  std::uint32_t answers = 0;
};

using Digests = std::map<std::string, Digest>;

Digests digests_of(const std::vector<Case>& cases) {
  Digests digests;
  for (const Case& c : cases) {
    const Query& query = c.query;
    Digest& digest = digests[c.id.substr(0, c.id.rfind('/'))];
    ++digest.count;
    digest.inputs += fingerprint_of(c.id, c.feature, to_string(query.op), query.pattern,
                                    query.flags, query.replacement, query.limit, c.subject);
    digest.answers += fingerprint_of(c.id, c.expected, to_string(c.detail));
  }
  return digests;
}

enum class Reason { optional, required };

/// Lays a file's lines for one dialect over `digests`.
void read_digests(const std::string& text, std::string_view dialect, Reason reason,
                  Digests& digests) {
  std::istringstream lines(text);
  for (std::string line; std::getline(lines, line);) {
    if (!line.starts_with(std::string(dialect) + ' ')) {
      continue;
    }
    std::istringstream words(line.substr(dialect.size()));
    std::string family;
    std::string mark;
    std::string first_word;
    Digest digest;
    if (!(words >> family >> digest.count >> std::hex >> digest.inputs >> digest.answers) ||
        (reason == Reason::required && (!(words >> mark >> first_word) || mark != "#"))) {
      throw std::invalid_argument("expected 'DIALECT FAMILY COUNT INPUTS ANSWERS  # reason': " +
                                  line);
    }
    digests[family] = digest;
  }
}

/// For each promised family that differs: how, and the line that would accept it.
std::vector<std::string> broken_promises(std::string_view dialect, const Digests& promised,
                                         Digests actual) {
  std::vector<std::string> broken;
  for (const auto& [family, was] : promised) {
    const Digest& now = actual[family];
    const std::string change = now.count != was.count
                                   ? fmt::format("{} cases, not {}", now.count, was.count)
                               : now.inputs != was.inputs   ? "other ids, features or inputs"
                               : now.answers != was.answers ? "other answers to the same inputs"
                                                            : "";
    if (!change.empty()) {
      broken.push_back(fmt::format("{} {} {} {:08x} {:08x}  # {}", dialect, family, now.count,
                                   now.inputs, now.answers, change));
    }
  }
  return broken;
}

TEST(Digest, NamesEachKindOfChangeAndLetsNewFamiliesIn) {
  const std::vector<Case> released{{.id = "a/1", .expected = Groups{Span{0, 0}}}, {.id = "a/2"}};
  const auto after = [&](void (*change)(std::vector<Case>&)) {
    std::vector<Case> cases = released;
    change(cases);
    return broken_promises("go", digests_of(released), digests_of(cases));
  };
  const auto says = [](const char* words) {
    return testing::ElementsAre(testing::EndsWith(words));
  };
  EXPECT_THAT(after([](auto& all) { all.push_back({.id = "a/b/1"}); }), testing::IsEmpty());
  EXPECT_THAT(after([](auto& all) { std::swap(all[0], all[1]); }), testing::IsEmpty());
  EXPECT_THAT(after([](auto& all) { all.clear(); }), says("0 cases, not 2"));
  EXPECT_THAT(after([](auto& all) { all[1].subject = "x"; }), says("or inputs"));
  EXPECT_THAT(after([](auto& all) { all[0].expected = Groups{Span{0, 1}}; }), says("same inputs"));
  EXPECT_THAT(after([](auto& all) { std::swap(all[0].id, all[1].id); }), says("same inputs"));
}

TEST(Digest, AChangeNeedsAReason) {
  Digests digests;
  EXPECT_ANY_THROW(read_digests("go a 1 ab cd  #", "go", Reason::required, digests));
  read_digests("go a 1 ab cd  # POSIX says so", "go", Reason::required, digests);
  EXPECT_EQ(digests.at("a").answers, 0xCD);
}

class ReleasedCases : public testing::TestWithParam<const char*> {};

TEST_P(ReleasedCases, KeepTheirIdsAndAnswers) {
  const Dialect* dialect = find_dialect(GetParam());
  ASSERT_NE(dialect, nullptr);
  const std::filesystem::path folder = REXAM_RELEASED_DIR;
  Digests promised;
  read_digests(spec::read_text(folder / "digests.txt"), GetParam(), Reason::optional, promised);
  read_digests(spec::read_text(folder / "changes.txt"), GetParam(), Reason::required, promised);
  ASSERT_GT(promised.size(), 100);

  for (const std::string& line :
       broken_promises(GetParam(), promised, digests_of(conformance_cases(*dialect)))) {
    ADD_FAILURE() << line << "\nThe top of " << folder / "changes.txt" << " says what to do.";
  }
}

INSTANTIATE_TEST_SUITE_P(, ReleasedCases,
                         testing::Values("terraform", "tremor", "renamer", "dlang", "awk",
                                         "awk-interval", "awk-posix", "awk-traditional", "union",
                                         "re2", "pcre2", "boost", "go", "rust", "phobos",
                                         "tregexpr", "gawk"),
                         [](const auto& instance) {
                           std::string name = instance.param;
                           std::ranges::replace(name, '-', '_');
                           return name;
                         });

}  // namespace
}  // namespace rexam::cases

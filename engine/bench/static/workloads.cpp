// Each pattern of CMakeLists.txt with its subjects, and what is counted.

#include "workloads.hpp"

#include "patterns.hpp"

namespace rexam::bench_static {

#ifdef REXAM_HAS_RE2C
#define SCANNER(name) total<scan_##name>
#else
#define SCANNER(name) nullptr
#endif

using Scanner = std::size_t(const unsigned char* subject);
Scanner scan_date, scan_ipv4, scan_uuid, scan_mail, scan_number, scan_url, scan_words, scan_tokens,
    scan_kinds, scan_settings;

namespace {

template <Scanner scan>
std::size_t total(const Subjects& subjects) {
  std::size_t sum = 0;
  for (const std::string& subject : subjects) {
    sum += scan(reinterpret_cast<const unsigned char*>(subject.c_str()));
  }
  return sum;
}

enum class Use { is_match, find, find_all };

// The length of each group, times its number plus one.
std::size_t score(const Match& match) {
  std::size_t sum = 0;
  for (std::size_t group = 0; group < match.size(); ++group) {
    const std::optional<Span> span = match.span(group);
    sum += span ? (group + 1) * (span->end - span->begin) : 0;
  }
  return sum;
}

template <Use use, typename SomeRegex>
std::size_t count(const SomeRegex& regex, const Subjects& subjects) {
  std::size_t sum = 0;
  for (const std::string& subject : subjects) {
    if constexpr (use == Use::is_match) {
      sum += regex.is_match(subject) ? 1 : 0;
    } else if constexpr (use == Use::find) {
      const std::optional<Match> match = regex.find(subject);
      sum += match ? score(*match) : 0;
    } else {
      for (const Match& match : regex.find_all(subject)) {
        sum += score(match);
      }
    }
  }
  return sum;
}

template <const StaticRegex& pattern, Use use>
Workload workload(std::string_view name, decltype(Workload::re2c) re2c,
                  const std::vector<std::string_view>& shapes, std::size_t most_parts = 1) {
  return {name,
          pattern,
          subjects_like(shapes, most_parts),
          [](const Subjects& subjects) { return count<use>(pattern, subjects); },
          count<use, Regex>,
          re2c};
}

}  // namespace

std::vector<Workload> workloads() {
  using namespace patterns;
  using enum Use;
  const std::vector<std::string_view> code{"x = ",   "x(x, 99); ", "x <= 9.99 ", "\"x x\" ",
                                           "+ x_9 ", "(9 * x) ",   "x != x; "};
  return {
      workload<date, is_match>("validate/date", SCANNER(date),
                               {"2099-09-19", "1999-11-29", "2099-09-09", "2099-19-39"}),
      workload<ipv4, is_match>("validate/ipv4", SCANNER(ipv4),
                               {"199.199.9.99", "10.9.99.199", "99.249.9.9", "192.168.9.299"}),
      workload<uuid, is_match>("validate/uuid", SCANNER(uuid),
                               {"ffffffff-ffff-ffff-ffff-ffffffffffff"}),
      workload<mail, is_match>("validate/mail", SCANNER(mail), {"x@x.com", "x.x@x.co.uk", "x99@x"}),
      workload<number, is_match>("validate/number", SCANNER(number),
                                 {"999", "-9.9999", "99.99e-9", "9999999"}),
      workload<url, find>("validate/url-groups", SCANNER(url),
                          {"https://x.org/x/x.html", "http://x.x.com:9999/", "https://x.io/x"}),
      workload<words, find_all>("tokenise/words", SCANNER(words), {"x x ", "x, x. ", "x 99 "}, 6),
      workload<tokens, find_all>("tokenise/code", SCANNER(tokens), code, 8),
      workload<kinds, find_all>("tokenise/code-groups", SCANNER(kinds), code, 8),
      workload<settings, find_all>("tokenise/settings", SCANNER(settings),
                                   {"x=x; ", "x=9999; ", "x_x=x x; "}, 5),
      workload<letters, find_all>("tokenise/russian", nullptr, {"я я ", "я, я. ", "я 99 "}, 6),
  };
}

}  // namespace rexam::bench_static

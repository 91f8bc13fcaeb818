// The C++ API in brief. A test holds the program to each comment that says what it prints.
#include <iostream>

#include "rexam/dialect_file.hpp"
#include "rexam/port.hpp"
#include "rexam/regex.hpp"

namespace {

void search() {
  const rexam::Regex price(R"((?<=\$)\d+)");
  for (const rexam::Match& match : price.find_all("$3 or $40")) {
    std::cout << match.text() << '\n';  // prints: 3, then: 40
  }
}

void groups() {
  const rexam::Regex date(R"((?P<year>\d{4})-(\d\d))");
  if (const std::optional<rexam::Match> match = date.find("due 2031-07")) {
    std::cout << *match->group("year") << '\n';  // prints: 2031
    std::cout << match->span(2)->begin << '\n';  // prints: 9
  }
  std::cout << date.replace("due 2031-07", "$2/$1") << '\n';  // prints: due 07/2031
}

void errors() {
  const rexam::Options go{.dialect = *rexam::find_dialect("go"), .flags = "i"};
  const rexam::Result<rexam::Regex> regex = rexam::Regex::compile("^(?!tmp)", go);
  if (!regex) {
    std::cout << regex.error().message << '\n';  // prints: go has no lookahead
  }
}

void limits() {
  const rexam::Regex regex(R"((a*)(a*)\1\2b)", {.limits = {.backreference_steps = 10'000}});
  try {
    regex.is_match(std::string(500, 'a'));
  } catch (const rexam::Exception& exception) {
    std::cout << exception.what() << '\n';  // prints: over the backreference_steps limit of 10000
  }
}

void own_dialect() {
  const rexam::Result<rexam::Dialect> mine = rexam::read_dialect(R"(
      format = 1
      base = "rust"
      traits.classes.digit = "ascii")");
  const rexam::Regex digits(R"(\d+)", {.dialect = *mine});
  std::cout << digits.find("\u0663 42")->text() << '\n';  // prints: 42
}

void porting() {
  rexam::port::Porter porter(*rexam::find_dialect("pcre2"), *rexam::find_dialect("rust"));
  std::cout << porter.port(R"(\d+)").translation.value_or("none") << '\n';  // prints: [0-9]+
}

}  // namespace

int main() try {
  search();
  groups();
  errors();
  limits();
  own_dialect();
  porting();
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}

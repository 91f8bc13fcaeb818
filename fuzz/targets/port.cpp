// A pattern ported between any two dialects: the reference bears out the verdict, the witness and
// the translation. The fields are the two dialects, the flags, a subject, the pattern and the
// terms.
#include "rexam/fuzz/generator.hpp"
#include "rexam/fuzz/porting.hpp"
#include "rexam/regex.hpp"
#include "target.hpp"

namespace rexam::fuzz {
namespace {

const Generator& port_generator(const Dialect& dialect) {
  static const std::vector<Generator> all(dialects().begin(), dialects().end());
  return all[&dialect - dialects().data()];
}

port::Terms terms_of(std::string_view field) {
  const unsigned bits = field.empty() ? 0 : static_cast<unsigned char>(field[0]);
  return {static_cast<port::Agreement>(bits % 3), (bits & 4) != 0, (bits & 8) != 0};
}

void test_port(std::string_view input) {
  const std::vector<std::string> fields = split_fields(input, 6);
  const Dialect& from = dialect_of_field(fields[0]);
  const Dialect& to = dialect_of_field(fields[1]);
  const cases::Query query{cases::Op::find, fields[4].substr(0, 128), fields[2]};
  const Limits small{.program_size = 5'000};
  for (const Dialect* dialect : {&from, &to}) {
    const Result<Regex> regex = Regex::compile(query.pattern, {*dialect, query.flags, small});
    if (!regex && regex.error().kind == ErrorKind::limit) {
      return;
    }
  }
  const port::Outcome outcome =
      port::Porter(from, to, {600'000}).ask({query.pattern, query.flags, {}, terms_of(fields[5])});
  Random random(1);
  std::vector<std::string> subjects = port_generator(from).subjects(random, {}, query, 6);
  subjects.push_back(fields[3].substr(0, 32));
  const std::optional<std::string> fault = port_fault(from, to, query, outcome, subjects);
  require(!fault, fault.value_or(""));
}

std::vector<std::string> port_seeds() {
  std::vector<std::string> seeds;
  Random random(1);
  for (const Dialect& from : dialects()) {
    for (const Dialect& to : dialects()) {
      const std::string pattern = port_generator(from).pattern(random, varied_mix(random));
      const std::string terms(1, static_cast<char>('a' + seeds.size() % 26));
      seeds.push_back(
          join_fields({dialect_field(from), dialect_field(to), "", "a\n", pattern, terms}));
    }
  }
  return seeds;
}

const Registration port_registration([] { return Target{"port", test_port, port_seeds}; });

}  // namespace
}  // namespace rexam::fuzz

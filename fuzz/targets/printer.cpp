// Raw bytes as a pattern, in any dialect: printing its tree and parsing the result gives the same
// tree. The fields are the dialect, flags, subject and pattern.
#include "rexam/fuzz/printing.hpp"
#include "rexam/regex.hpp"
#include "target.hpp"

namespace rexam::fuzz {
namespace {

void test_printer(std::string_view input) {
  const std::vector<std::string> fields = split_fields(input, 4);
  const cases::Query query{.pattern = fields[3], .flags = fields[1]};
  const Dialect& dialect = dialect_of_field(fields[0]);
  // Only a small program is run.
  const bool runs = static_cast<bool>(
      Regex::compile(query.pattern, {dialect, query.flags, {.program_size = 2'000}}));
  const std::vector<std::string> subjects(runs ? 1 : 0, fields[2].substr(0, 16));
  const std::optional<std::string> fault = print_fault(dialect, query, subjects);
  require(!fault, fault.value_or(""));
}

const Registration printer_registration([] {
  return Target{"printer", test_printer, pattern_seeds};
});

}  // namespace
}  // namespace rexam::fuzz

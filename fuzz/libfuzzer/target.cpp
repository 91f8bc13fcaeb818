#include "target.hpp"

#include <algorithm>
#include <stdexcept>

#include "rexam/cases/case.hpp"
#include "rexam/releases.hpp"

namespace rexam::fuzz {
namespace {

constexpr char field_separator = '\xFF';

std::vector<Target (*)()>& target_makers() {
  static std::vector<Target (*)()> makers;
  return makers;
}

}  // namespace

Registration::Registration(Target (*make)()) noexcept {
  target_makers().push_back(make);
}

std::vector<Target> linked_targets() {
  std::vector<Target> targets;
  for (const auto make : target_makers()) {
    targets.push_back(make());
  }
  return targets;
}

void require(bool holds, std::string_view claim) {
  if (!holds) {
    throw std::logic_error("it does not hold that " + std::string(claim));
  }
}

std::string join_fields(std::initializer_list<std::string_view> fields) {
  std::string input;
  for (const std::string_view field : fields) {
    input += field;
    input += field_separator;
  }
  input.pop_back();
  return input;
}

std::vector<std::string> split_fields(std::string_view input, std::size_t count) {
  std::vector<std::string> fields(count);
  for (std::size_t i = 0; i + 1 < count; ++i) {
    fields[i] = input.substr(0, input.find(field_separator));
    input.remove_prefix(std::min(fields[i].size() + 1, input.size()));
  }
  fields.back() = input;
  return fields;
}

std::string dialect_field(const Dialect& dialect) {
  const auto found = std::ranges::find(dialects(), bare_name(dialect), &Dialect::name);
  return {static_cast<char>('A' + (found - dialects().begin()))};
}

const Dialect& dialect_of_field(std::string_view field) {
  const std::size_t index = field.empty() ? 0 : static_cast<unsigned char>(field.front() - 'A');
  return dialects()[index % dialects().size()];
}

std::vector<std::string> pattern_seeds() {
  std::vector<std::string> seeds;
  for (const cases::Case& c : cases::builtin_cases()) {
    const Dialect* own = find_dialect(c.dialect);
    const Dialect& dialect = own != nullptr && seeds.size() % 2 == 0
                                 ? *own
                                 : dialects()[seeds.size() / 2 % dialects().size()];
    seeds.push_back(
        join_fields({dialect_field(dialect), c.query.flags, c.subject, c.query.pattern}));
  }
  return seeds;
}

}  // namespace rexam::fuzz

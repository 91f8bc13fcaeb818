// Whether the gate notices an engine that has one trait wrong.
//
// For each implemented dialect, each trait is given each other value in turn, and the reference in
// that changed dialect takes the gate. For one that passes, random patterns are then tried on both
// dialects: a difference there is a hole in the gate.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <iostream>
#include <set>

#include "rexam/cases/verdict.hpp"
#include "rexam/fuzz/generator.hpp"
#include "rexam/schema.hpp"
#include "rexam/utf8.hpp"

namespace rexam::fuzz {
namespace {

/// The schema's values and the built-in dialects'; for a bound, also its neighbours.
std::set<std::string> other_values(const Trait& trait, const Dialect& dialect) {
  const std::string own = trait_value(dialect, trait.name);
  std::set<std::string> values(trait.values.begin(), trait.values.end());
  for (const Dialect& other : dialects()) {
    values.insert(trait_value(other, trait.name));
  }
  if (trait.kind == TraitKind::bound && own != "unlimited") {
    values.insert({std::to_string(std::stoul(own) - 1), std::to_string(std::stoul(own) + 1)});
  }
  values.erase(own);
  return values;
}

bool fails_any(std::span<const cases::Case> gate, const Dialect& changed) {
  for (auto first = gate.begin(); first != gate.end();) {
    std::vector<std::string> subjects;
    for (auto c = first; c != gate.end() && c->query == first->query; ++c) {
      subjects.push_back(c->subject);
    }
    for (const cases::Answer& answer : cases::ask_reference(changed, first->query, subjects)) {
      if (cases::judge(*first++, answer) != cases::Outcome::same) {
        return true;
      }
    }
  }
  return false;
}

/// The cases that the trait's own examples became, which is where most changes show.
std::vector<cases::Case> examples_among(std::span<const cases::Case> gate, const Trait& trait) {
  std::vector<cases::Case> found;
  std::ranges::copy_if(gate, std::back_inserter(found), [&](const cases::Case& c) {
    return std::ranges::any_of(trait.examples, [&](const TraitExample& example) {
      return example.pattern == c.query.pattern || c.note.ends_with(" " + trait.name + ".");
    });
  });
  return found;
}

std::optional<std::string> random_difference(const Dialect& dialect, const Dialect& changed) {
  const Generator generator(changed);
  Random random(1);
  for (int i = 0; i < 1500; ++i) {
    Mix mix = varied_mix(random);
    mix.near_miss = 30;
    const cases::Query query = generator.query(random, mix);
    const std::vector<std::string> subjects = generator.subjects(random, mix, query, 3);
    const std::vector<cases::Answer> ours = cases::ask_reference(dialect, query, subjects);
    const std::vector<cases::Answer> theirs = cases::ask_reference(changed, query, subjects);
    for (std::size_t k = 0; k < subjects.size(); ++k) {
      const auto* failure = std::get_if<cases::Failure>(&ours[k]);
      if ((failure == nullptr || failure->kind == cases::FailureKind::syntax) &&
          cases::judge(ours[k], theirs[k], cases::detail_of(dialect)) != cases::Outcome::same) {
        return utf8::visible(fmt::format("{} /{}/{} {} in \"{}\"", to_string(query.op),
                                         query.pattern, query.flags, query.replacement,
                                         subjects[k]));
      }
    }
  }
  return std::nullopt;
}

/// False if it finds a hole.
bool survey(const Dialect& dialect) {
  const std::vector<cases::Case> gate = cases::conformance_cases(dialect);
  std::size_t changes = 0;
  std::size_t passing = 0;
  std::size_t holes = 0;
  for (const Trait& trait : all_traits()) {
    const std::vector<cases::Case> examples = examples_among(gate, trait);
    std::vector<std::string> passed;
    for (const std::string& value : other_values(trait, dialect)) {
      Dialect changed = dialect;
      set_trait(changed, trait.name, value);
      ++changes;
      // An entry of a table can show only where it is written, and its examples write it.
      if (fails_any(examples, changed) || (trait.table.empty() && fails_any(gate, changed))) {
        continue;
      }
      passed.push_back(value);
      if (const auto input =
              trait.table.empty() ? random_difference(dialect, changed) : std::nullopt) {
        ++holes;
        std::cout << fmt::format("  HOLE {} = {}: {}\n", trait.name, value, *input);
      }
    }
    passing += passed.size();
    if (!passed.empty()) {
      std::cout << fmt::format("  {} ({}) passes as {}\n", trait.name,
                               trait_value(dialect, trait.name), fmt::join(passed, " "));
    }
  }
  std::cout << fmt::format(
                   "{}: {} changes, {} pass the gate, {} of those show in random patterns\n",
                   dialect.name, changes, passing, holes)
            << std::flush;
  return holes == 0;
}

}  // namespace
}  // namespace rexam::fuzz

int main(int argc, char** argv) {
  const std::set<std::string_view> chosen(argv + 1, argv + argc);
  bool tight = true;
  for (const rexam::Dialect& dialect : rexam::dialects()) {
    if (chosen.empty() ? dialect.origin == rexam::Origin::implementation
                       : chosen.contains(dialect.name)) {
      tight &= rexam::fuzz::survey(dialect);
    }
  }
  return tight ? 0 : 1;
}

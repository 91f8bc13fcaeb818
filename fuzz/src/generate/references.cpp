#include "generate/references.hpp"

#include <fmt/format.h>

#include "generate/characters.hpp"

namespace rexam::fuzz {

std::string draw_backreference(Random& random, const Lexicon& lexicon, const GroupsSoFar& groups) {
  const syntax::Printer& printer = lexicon.printer;
  if (!groups.names.empty() && !printer.named_references("n").empty() && random.percent(50)) {
    const Spellings spellings = printer.named_references(random.pick(groups.names));
    return random.pick(spellings);
  }
  const bool any = lexicon.dialect.references.referable != traits::Referable::closed;
  const std::size_t number = groups.closed.empty() || random.percent(any ? 20 : 2)
                                 ? random.between(1, groups.count + 1)
                                 : random.pick(groups.closed);
  const Spellings relative =
      printer.relative_references(fmt::format("-{}", groups.count + 1 - number));
  if (!relative.empty() && number <= groups.count && random.percent(5)) {
    return mostly_usual(random, relative);
  }
  // The digits alone are tried even where they are no reference to so late a group.
  Spellings numbered = printer.numbered_references(std::to_string(number));
  numbered.insert(numbered.end(), 3, fmt::format("\\{}", number));
  return random.pick(numbered);
}

DrawnCall draw_call(Random& random, const Lexicon& lexicon, const GroupsSoFar& groups) {
  if (!groups.names.empty() && random.percent(30)) {
    const Spellings spellings = lexicon.printer.named_calls(random.pick(groups.names));
    return {random.pick(spellings)};
  }
  const std::size_t number = random.below(groups.count + (random.percent(10) ? 2 : 1));
  std::string target = std::to_string(number);
  if (number > 0 && random.percent(15)) {
    target = number > groups.count ? "+1" : fmt::format("-{}", groups.count + 1 - number);
  }
  return {mostly_usual(random, lexicon.printer.numbered_calls(target)), !groups.is_closed(number)};
}

std::string draw_group_test(Random& random, const Mix& mix, const Lexicon& lexicon,
                            const GroupsSoFar& groups) {
  const traits::Groups& rules = lexicon.dialect.groups;
  const bool has_calls = lexicon.has_calls && mix.items.call > 0;
  const std::string number = std::to_string(random.between(1, groups.count));
  const std::string name = groups.names.empty() ? "" : random.pick(groups.names);
  Spellings tests(3, number);
  const auto add = [&tests](bool has, const Spellings& spellings) {
    if (has) {
      tests.insert(tests.end(), spellings.begin(), spellings.end());
    }
  };
  add(rules.relative_conditions, {"-" + number});
  add(has_calls, {"R", "R" + number, "DEFINE"});
  if (!name.empty()) {
    add(rules.plain_conditions, {name, name});
    add(!rules.plain_conditions, {"<" + name + ">", "'" + name + "'"});
    add(rules.bare_name_conditions, {name});
    add(has_calls, {"R&" + name});
  }
  return syntax::Printer::condition(random.pick(tests));
}

}  // namespace rexam::fuzz

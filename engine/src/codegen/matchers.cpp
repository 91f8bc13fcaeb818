#include "codegen/matchers.hpp"

#include <algorithm>
#include <array>
#include <map>
#include <utility>

#include "codegen/cpp_text.hpp"
#include "codegen/function.hpp"
#include "enum_name.hpp"

namespace rexam::codegen {
namespace {

using compile::Instruction;
using compile::Op;
using compile::Pc;
using compile::Program;
using fast::Onward;
using precompiled::Coverage;

// An optimising compiler takes some seconds over a function of this weight.
constexpr std::size_t heaviest_function = 4'000;
constexpr std::string_view too_large = "its automaton would be too large";

bool has_op(const Program& program, Op op) {
  return std::ranges::find(program.code, op, &Instruction::op) != program.code.end();
}

bool resets_start(const Program& program) {
  return std::ranges::any_of(program.code, [](const Instruction& instruction) {
    return instruction.op == Op::save && instruction.arg == 0;
  });
}

struct Obstacle {
  /// What is covered in spite of it.
  Coverage left;
  std::string_view text;
  bool (*is_in)(const Program& program);
};

// The first that applies is the one named.
constexpr std::array<Obstacle, 7> obstacles{{
    {Coverage::nothing, "it calls a group", [](const Program& p) { return p.has_calls(); }},
    {Coverage::nothing, "it has a backreference, or a condition on a group",
     [](const Program& p) { return has_op(p, Op::reference) || has_op(p, Op::close_group); }},
    {Coverage::nothing, "it has a lookaround or an atomic group that needs a nested search",
     [](const Program& p) { return has_op(p, Op::nested); }},
    {Coverage::nothing, "it tests where the search started, other than at its very beginning",
     [](const Program& p) { return std::ranges::any_of(p.code, &Instruction::is_search_start); }},
    {Coverage::nothing, "it has too many lookarounds, and choices in atomic groups",
     [](const Program& p) { return p.table_count >= fast::final_newline; }},
    {Coverage::is_match, "it has a group inside a lookaround",
     [](const Program& p) { return p.slot_count > 2 * p.group_count; }},
    {Coverage::is_match, "it moves the start of a longest match",
     [](const Program& p) {
       return p.semantics.preference == traits::Preference::longest && resets_start(p);
     }},
}};

// If every way through the program tests `\G` before it reads anything, and none does so later,
// this takes those tests out and gives true. A search then starts in one place only.
bool take_out_leading_search_start(Program& program) {
  fast::Walker walker;
  const bool can_avoid = walker.walk(program.code, program.entry, [&](Pc pc) {
    const Instruction& here = program.code[pc];
    if (here.consumes() || here.op == Op::match) {
      return Onward::stop;
    }
    return here.is_search_start() ? Onward::not_past_it : Onward::past_it;
  });
  std::vector<Pc> after_reading;
  for (const Instruction& instruction : program.code) {
    if (instruction.consumes()) {
      after_reading.push_back(instruction.next);
    }
  }
  if (can_avoid || walker.walk(program.code, after_reading, [&](Pc pc) {
        return program.code[pc].is_search_start() ? Onward::stop : Onward::past_it;
      })) {
    return false;
  }
  for (Instruction& instruction : program.code) {
    // To an automaton, the mark of a part means nothing.
    instruction.op = instruction.is_search_start() ? Op::enter_part : instruction.op;
  }
  return true;
}

bool may_match_nothing(const Program& program) {
  return resets_start(program) || fast::Walker().walk(program.code, program.entry, [&](Pc pc) {
    if (program.code[pc].op == Op::match) {
      return Onward::stop;
    }
    return program.code[pc].consumes() ? Onward::not_past_it : Onward::past_it;
  });
}

precompiled::Rules rules_of(const Dialect& dialect, const Program& program) {
  const traits::Matching& matching = dialect.matching;
  return {.units = program.semantics.units,
          .step_units = matching.reads_bytes() ? traits::Units::bytes : matching.units,
          .empty_matches = dialect.results.empty_matches,
          .search_from_end = dialect.results.search_from_end,
          .skips_crlf = dialect.lines.skips_crlf,
          .nul_ends_subject = program.semantics.nul_ends_subject,
          .normalizes = matching.normalization != traits::Normalization::none};
}

class MatcherWriter {
 public:
  MatcherWriter(const Program& program, fast::Alphabet alphabet, const precompiled::Rules& rules)
      : program_(program),
        rules_(rules),
        alphabet_(std::move(alphabet)),
        characters_(characters_of(program, alphabet_)),
        conditions_(program, alphabet_),
        determinizer_(program, alphabet_, conditions_) {}

  // Each of these two adds a function, or adds nothing and gives false.
  bool add_is_match() {
    const std::array starts{plain_start()};
    return add(function("is_match", whole(fast::Report::existence), starts));
  }

  bool add_find() {
    std::vector starts{plain_start()};
    const bool is_anchored = rules_.empty_matches == traits::EmptyMatches::retry_anchored;
    if ((is_anchored || rules_.empty_matches == traits::EmptyMatches::retry) &&
        may_match_nothing(program_)) {
      starts.push_back(
          {.starts = is_anchored ? fast::Starts::here : starts[0].starts, .refuses_match = true});
    }
    const fast::Task task = whole(fast::Report::groups);
    std::optional<FunctionText> best = function("find", task, starts);
    if (program_.group_count > 1) {
      std::optional<FunctionText> other = function("find", task, starts, UnsetGroups::in_registers);
      if (other && (!best || other->weight < best->weight)) {
        best = std::move(other);
      }
    }
    return add(best);
  }

  std::string code() const {
    if (!decodes_) {
      return functions_;
    }
    std::vector<std::string> items;
    items.reserve(characters_.intervals.size());
    for (const auto [first, symbol] : characters_.intervals) {
      items.push_back("{" + std::to_string(first) + ", " + std::to_string(symbol) + "},");
    }
    return "inline constexpr Interval intervals[] = {\n" + filled_lines(items, "    ") +
           "};\ninline constexpr WideSymbols wide_symbols(intervals, " +
           units_literal(rules_.units) + ");\n\n" + functions_;
  }

 private:
  fast::Header plain_start() const {
    return {.starts = rules_.is_sticky ? fast::Starts::here : fast::Starts::here_and_later};
  }

  fast::Task whole(fast::Report report) const {
    return {program_.code, program_.entry, report, Direction::forward,
            program_.semantics.preference};
  }

  std::optional<FunctionText> function(std::string_view name, const fast::Task& task,
                                       std::span<const fast::Header> starts,
                                       UnsetGroups unset = UnsetGroups::in_states) {
    std::optional<Automaton> automaton =
        build_automaton({program_, conditions_, characters_, determinizer_}, task, starts, unset);
    if (!automaton) {
      return std::nullopt;
    }
    simplify(*automaton);
    FunctionText made = write_function(name, *automaton, characters_);
    return made.weight <= heaviest_function ? std::optional(std::move(made)) : std::nullopt;
  }

  std::optional<FunctionText> probe(Question table) {
    const std::uint32_t region = conditions_.region_of(table);
    const fast::Task task{program_.code,
                          conditions_.watched_by(table),
                          fast::Report::existence,
                          program_.regions[region].direction,
                          traits::Preference::first,
                          region};
    const std::array starts{fast::Header{.starts = fast::Starts::here}};
    return function(probe_name(table), task, starts);
  }

  // A probe calls only those of the regions inside its own, so the highest is made first, and the
  // lowest is written first.
  bool add(const std::optional<FunctionText>& main) {
    if (!main) {
      return false;
    }
    std::vector<FunctionText> added{*main};
    std::set<Question> wanted = main->probes;
    for (Question table = fast::final_newline; table-- > 0;) {
      if (wanted.contains(table) && !probes_.contains(table)) {
        std::optional<FunctionText> made = probe(table);
        if (!made) {
          return false;
        }
        wanted.insert(made->probes.begin(), made->probes.end());
        added.push_back(std::move(*made));
      }
    }
    probes_.merge(wanted);
    for (; !added.empty(); added.pop_back()) {
      functions_ += added.back().text + "\n";
      decodes_ |= added.back().decodes;
    }
    return true;
  }

  const Program& program_;
  const precompiled::Rules& rules_;
  fast::Alphabet alphabet_;
  Characters characters_;
  fast::Conditions conditions_;
  fast::Determinizer determinizer_;
  std::string functions_;
  std::set<Question> probes_;
  bool decodes_ = false;
};

}  // namespace

std::string units_literal(traits::Units units) {
  return "traits::Units::" + std::string(enum_name(units));
}

Matchers write_matchers(const detail::Compiled& compiled) {
  Program program = compiled.program;
  Matchers made{.coverage = Coverage::everything,
                .rules = rules_of(compiled.options.dialect, program)};
  made.rules.is_sticky = take_out_leading_search_start(program);
  const auto limit_to = [&](Coverage left, std::string_view obstacle) {
    if (left < made.coverage) {
      made.coverage = left;
      made.obstacle = obstacle;
    }
  };
  for (const Obstacle& obstacle : obstacles) {
    if (obstacle.is_in(program)) {
      limit_to(obstacle.left, obstacle.text);
    }
  }
  if (compiled.posix_program) {
    limit_to(Coverage::is_match, "its groups, or its shortest-match repeats, follow POSIX's rules");
  }
  std::optional<fast::Alphabet> alphabet =
      made.coverage == Coverage::nothing ? std::nullopt : fast::Alphabet::of(program);
  if (!alphabet) {
    limit_to(Coverage::nothing, too_large);
    return made;
  }
  MatcherWriter writer(program, std::move(*alphabet), made.rules);
  if (!writer.add_is_match()) {
    limit_to(Coverage::nothing, too_large);
  }
  if (made.coverage == Coverage::everything && !writer.add_find()) {
    limit_to(Coverage::is_match, too_large);
  }
  made.code = writer.code();
  return made;
}

}  // namespace rexam::codegen

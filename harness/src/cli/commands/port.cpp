#include "rexam/port.hpp"

#include <algorithm>
#include <iostream>

#include "cli/command.hpp"
#include "cli/contenders.hpp"
#include "cli/holding.hpp"
#include "cli/port/verifier.hpp"
#include "cli/port/wording.hpp"

namespace rexam::cli {
namespace {

constexpr std::string_view port_details =
    R"(Says of each pattern, used as it is in the target dialect, that it is the same (proved), differs
(with a shortest subject that shows it), is rejected, is invalid in its own dialect, or is unknown.
Where it is not the same, gives a proved translation, or what stands in the way of one.
A name with no @RELEASE stands for every release that rexam knows.

FILE, or - for standard input, holds a pattern a line, or JSON Lines with a "pattern" field and
perhaps "flags" and "template". Exit status: 0 if every pattern is the same, 1 if not.

Examples:
  rexam port --from pcre2 --to rust --pattern '\d+{'
  rexam port --from pcre2 --to go --pattern '(\w+)' --template '$1_x'
  rexam port --from pcre2 --to go --to rust --verify patterns.txt)";

struct PortArguments {
  std::optional<std::string> from;
  std::vector<std::string> to;
  std::optional<std::string> pattern;
  std::optional<std::string> flags;
  std::optional<std::string> replacement;
  ListFormat format = ListFormat::detect;
  std::optional<std::size_t> steps;
  bool verify = false;
  bool json = false;
  std::string file = "<pattern>";
};

PortArguments parse_port_arguments(CommandLine& line) {
  PortArguments given;
  std::optional<std::string> format;
  line.option("--from", "A", given.from,
              "The dialect of the patterns: NAME[@RELEASE] or FILE.toml");
  line.option("--to", "B", given.to, "The dialect to port them to; may be repeated");
  line.option("--pattern", "P", given.pattern, "Port this pattern, in place of a file's");
  line.option("--flags", "LETTERS", given.flags, "The flags given beside the patterns, such as im");
  line.option("--template", "TEXT", given.replacement, "Port this replacement string too");
  line.option("--format", "lines|jsonl", format, "What FILE holds (default: detect)");
  line.option("--steps", "N", given.steps, "The budget for one proof (default: 15000000)");
  line.flag("--verify", given.verify, "Run witnesses and translations on the installed engines");
  line.flag("--json", given.json, "Print one JSON object for each pattern and target");
  const std::vector<std::string> operands = line.parse();
  if (!given.from || given.to.empty()) {
    throw UsageError(given.from ? "--to is missing" : "--from is missing");
  }
  if (given.pattern.has_value() != operands.empty()) {
    throw UsageError("give either --pattern or a FILE");
  }
  given.format = parse_list_format(format);
  if (!given.pattern) {
    expect_operands(operands, {"FILE"});
    given.file = operands[0];
  }
  return given;
}

std::vector<const spec::Defect*> defects_ahead(const Passage& passage) {
  const port::Outcome& outcome = passage.outcome;
  if (outcome.as_is == port::Verdict::invalid ||
      (outcome.as_is == port::Verdict::rejected && !outcome.translation)) {
    return {};
  }
  std::vector<const spec::Defect*> found;
  for (const Dialect& release : passage.to.releases) {
    for (const spec::Defect* defect :
         spec::defects_fitting(release.name, outcome.translation.value_or(passage.entry.pattern),
                               outcome.translation ? "" : passage.flags)) {
      found.resize(found.size() + (std::ranges::count(found, defect) == 0 ? 1 : 0), defect);
    }
  }
  std::erase_if(found, [&](const spec::Defect* defect) {
    const std::vector<std::string>& ops = defect->signature.ops;
    return !ops.empty() && std::ranges::count(ops, "find") == 0 &&
           (!passage.replacement || std::ranges::count(ops, "replace") == 0);
  });
  return found;
}

class PortRun {
 public:
  PortRun(const PortArguments& given, const Timeout& timeout)
      : given_(given), from_(dialect_given(*given.from)) {
    const port::Effort effort{given.steps.value_or(port::Effort().steps)};
    for (const std::string& name : given.to) {
      const Side to(dialect_given(name));
      if (std::ranges::none_of(
              routes_, [&](const Route& known) { return &known.to.dialect == &to.dialect; })) {
        routes_.push_back({to, port::Porter(from_.releases, to.releases, effort)});
      }
    }
    if (given.verify) {
      start_engines(timeout);
    }
  }

  void add(const ListedPattern& entry) {
    const std::string_view file = given_.file == "-" ? "<stdin>" : std::string_view(given_.file);
    warn_of_literal(entry, file);
    for (Route& route : routes_) {
      const Passage passage = travel(entry, route);
      all_pass_ = all_pass_ && passage.passes();
      route.summary.add(passage);
      if (given_.json) {
        std::cout << passage_json(passage, file);
      } else if (passage.outcome.as_is != port::Verdict::invalid || &route == routes_.data()) {
        const std::string text = passage_text(passage, file);
        std::cout << text << (text.empty() ? "" : "\n");
      }
    }
  }

  Exit finish() const {
    for (const Route& route : routes_) {
      (given_.json ? std::cerr : std::cout) << route.summary.text(from_, route.to);
    }
    return all_pass_ ? Exit::ok : Exit::found;
  }

 private:
  struct Route {
    Side to;
    port::Porter porter;
    PortSummary summary;
  };

  void start_engines(const Timeout& timeout) {
    verifier_.emplace(timeout.patience());
    std::vector<const Side*> wanted{&from_};
    for (const Route& route : routes_) {
      wanted.push_back(&route.to);
    }
    bool any = false;
    for (const Side* side : wanted) {
      const std::optional<std::string> reason = verifier_->start(*side);
      std::cerr << (reason ? "note: " + *reason + '\n' : "");
      any = any || !reason;
    }
    if (!any) {
      throw std::runtime_error("--verify has no engine to run");
    }
  }

  Passage travel(const ListedPattern& entry, Route& route) {
    Passage passage{from_, route.to, entry, entry.flags.value_or(given_.flags.value_or("")),
                    entry.replacement ? entry.replacement : given_.replacement};
    if (entry.fault) {
      passage.outcome = {.as_is = port::Verdict::invalid, .causes = {{{Span{}}, *entry.fault}}};
      return passage;
    }
    passage.outcome = route.porter.port(entry.pattern, passage.flags);
    if (passage.replacement && passage.outcome.as_is != port::Verdict::invalid) {
      passage.template_outcome = route.porter.port_template(*passage.replacement, entry.pattern,
                                                            passage.outcome, passage.flags);
    }
    passage.defects = defects_ahead(passage);
    if (verifier_) {
      passage.verification = verifier_->verify(passage);
    }
    return passage;
  }

  const PortArguments& given_;
  Side from_;
  std::vector<Route> routes_;
  std::optional<Verifier> verifier_;
  bool all_pass_ = true;
};

Exit run_port(CommandLine& line) {
  line.describe("--from A --to B [OPTION...] (--pattern P | FILE)", port_details);
  Timeout timeout(line);
  const PortArguments given = parse_port_arguments(line);
  PortRun run(given, timeout);
  if (given.pattern) {
    run.add({.pattern = *given.pattern});
  } else {
    for_each_listed(given.file, given.format, [&](const ListedPattern& entry) { run.add(entry); });
  }
  return run.finish();
}

const Command port_command(
    "port", Topic::trying,
    "Check that patterns mean the same in another dialect, or translate them", run_port);

}  // namespace
}  // namespace rexam::cli

#include "rexam/port.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <iostream>

#include "cli/command.hpp"
#include "cli/contenders.hpp"
#include "cli/holding.hpp"
#include "cli/pattern_list.hpp"
#include "cli/port/baseline.hpp"
#include "cli/port/display.hpp"
#include "cli/port/sarif.hpp"
#include "cli/port/verifier.hpp"
#include "cli/port/workshop.hpp"
#include "cli/program.hpp"
#include "rexam/spec/files.hpp"
#include "rexam/utf8.hpp"

namespace rexam::cli {
namespace {

constexpr std::string_view port_details =
    R"(Says of each pattern, used as it is in the target dialect, that it is the same (proved), differs
(with a shortest subject that shows it), is rejected, is invalid in its own dialect, or is unknown.
Where it is not the same, gives a proved translation, or what stands in the way of one.
A name with no @RELEASE stands for every release that rexam knows.

A PATH is a file, a folder, or - for standard input:
  Terraform               regex, regexall and replace; only the match counts inside can()
  JSON Schema, OpenAPI    pattern and patternProperties, in ecmascript-u; only the match counts
  JSON, YAML, TOML, .tf   the strings under each --key
  a list                  a pattern a line, or JSON Lines with "pattern", "flags" and "template"
Exit status: 0 if every pattern is the same or accepted, 1 if not, and 2 if a file cannot be read
or no pattern is found.

Examples:
  rexam port --from pcre2 --to rust --pattern '\d+{'
  rexam port --from pcre2 --to go --pattern '(\w+)' --template '$1_x'
  rexam port --from pcre2 --to go --to rust --compare match --verify patterns.txt
  rexam port --to go --sarif port.sarif openapi.yaml schemas/
  rexam port --from go --to rust --key regex rules.toml)";

class PortRun {
 public:
  PortRun(const PortArguments& given, const Timeout& timeout)
      : given_(given),
        timeout_(timeout),
        baseline_(given),
        harvest_(given.reading),
        workshop_({given.steps.value_or(port::Effort().steps)}) {
    if (given.from) {
      side_named(*given.from);
    }
    for (const std::string& name : given.to) {
      if (const Side* side = &side_named(name); std::ranges::count(targets_, side) == 0) {
        targets_.push_back(side);
      }
    }
  }

  Exit run() {
    read();
    for (const ListedPattern& entry : harvest_.patterns()) {
      for (const Side* target : targets_) {
        if (const Inquiry inquiry = inquiry_for(entry, *target); entry.has_pattern()) {
          workshop_.add(inquiry);
        }
      }
    }
    if (given_.verify) {
      start_engines();
    }
    workshop_.start(given_.jobs.value_or(usable_cores()));
    const bool all_pass = report();
    finish();
    return !errors_.empty() ? Exit::cannot_run : all_pass ? Exit::ok : Exit::found;
  }

 private:
  const Side& side_named(const std::string& name) {
    auto known = names_.find(name);
    if (known == names_.end()) {
      const Dialect& dialect = dialect_given(name);
      known = names_.emplace(name, &sides_.try_emplace(&dialect, dialect).first->second).first;
    }
    return *known->second;
  }

  void read() {
    if (given_.pattern) {
      harvest_.add_pattern(*given_.pattern);
    }
    for (const std::string& path : given_.paths) {
      harvest_.add_path(path);
    }
    errors_ = harvest_.errors();
    const std::vector<ListedPattern>& patterns = harvest_.patterns();
    if (errors_.empty() && !given_.allow_empty &&
        std::ranges::all_of(patterns,
                            [](const auto& entry) { return entry.skipped.has_value(); })) {
      errors_.push_back(harvest_.why_empty());
    }
    for (const ListedPattern& entry : patterns) {
      if (entry.dialect.empty() && entry.start == 0) {
        warn_of_literal(entry);
      }
    }
  }

  Inquiry inquiry_for(const ListedPattern& entry, const Side& target) {
    if (!given_.from && entry.dialect.empty()) {
      throw UsageError(fmt::format("--from is missing, and {} does not say what dialect it is in",
                                   utf8::visible(entry.file->name())));
    }
    return given_.inquiry_for(entry, side_named(given_.from.value_or(std::string(entry.dialect))),
                              target);
  }

  void start_engines() {
    verifier_.emplace(timeout_.patience());
    std::set<const Side*> tried;
    bool any = false;
    for (const auto& [name, side] : names_) {
      if (tried.insert(side).second) {
        const std::optional<std::string> reason = verifier_->start(*side);
        std::cerr << (reason ? "note: " + *reason + '\n' : "");
        any = any || !reason;
      }
    }
    if (!any) {
      throw std::runtime_error("--verify has no engine to run");
    }
  }

  const Findings& findings_for(const ListedPattern& entry, const Inquiry& inquiry) {
    if (!entry.has_pattern()) {
      placeholder_.outcome = {.terms = inquiry.terms};
      if (entry.fault) {
        placeholder_.outcome.as_is = port::Verdict::invalid;
        placeholder_.outcome.causes = {{{Span{}}, *entry.fault}};
      }
      return placeholder_;
    }
    Findings& findings = workshop_.collect(inquiry);
    if (verifier_ && !findings.verification) {
      findings.verification = verifier_->verify(inquiry, findings);
    }
    return findings;
  }

  /// Whether all pass.
  bool report() {
    PortDisplay display(given_, harvest_.patterns().size() * targets_.size());
    bool all_pass = true;
    for (const ListedPattern& entry : harvest_.patterns()) {
      for (const Side* target : targets_) {
        const Inquiry inquiry = inquiry_for(entry, *target);
        Passage passage{entry, inquiry, findings_for(entry, inquiry)};
        passage.is_accepted = baseline_.accepts(passage);
        passage.is_repeat =
            target != targets_.front() &&
            (entry.skipped || passage.findings.outcome.as_is == port::Verdict::invalid);
        all_pass = all_pass && passage.passes();
        display.add(passage);
        if (given_.sarif) {
          sarif_.add(passage);
        }
      }
    }
    display.finish();
    return all_pass;
  }

  /// A file that cannot be written does not cost the other.
  template <typename Write>
  void attempt(const Write& write) {
    try {
      write();
    } catch (const spec::FileError& error) {
      errors_.emplace_back(error.what());
    }
  }

  void finish() {
    std::cout.flush();
    attempt([&] { baseline_.finish(harvest_, targets_); });
    if (given_.sarif) {
      attempt([&] { sarif_.write(*given_.sarif, errors_); });
    }
    for (const std::string& error : errors_) {
      std::cerr << "error: " << error << '\n';
    }
    for (const std::string& note : harvest_.notes()) {
      std::cerr << "note: " << note << '\n';
    }
  }

  const PortArguments& given_;
  const Timeout& timeout_;
  std::map<const Dialect*, Side> sides_;
  std::map<std::string, const Side*> names_;
  std::vector<const Side*> targets_;
  PortBaseline baseline_;
  Harvest harvest_;
  std::optional<Verifier> verifier_;
  SarifLog sarif_;
  std::vector<std::string> errors_;
  /// For a place that has no pattern.
  Findings placeholder_;
  Workshop workshop_;
};

Exit run_port(CommandLine& line) {
  line.describe("[--from A] --to B [OPTION...] (--pattern P | PATH...)", port_details);
  Timeout timeout(line);
  const PortArguments given(line);
  return PortRun(given, timeout).run();
}

const Command port_command(
    "port", Topic::trying,
    "Check that patterns mean the same in another dialect, or translate them", run_port);

}  // namespace
}  // namespace rexam::cli

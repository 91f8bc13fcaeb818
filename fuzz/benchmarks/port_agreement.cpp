// rexam-bench-port-agreement FROM TO FILE [groups|span|match]: how the claims of `rexam port` about
// a file of patterns hold up on two real engines. Each witness must part them, and on generated
// subjects they must agree wherever a pattern is called the same or has a translation. Prints each
// claim that fails, then the counts.

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>
#include <iostream>
#include <map>

#include "cli/pattern_list.hpp"
#include "cli/port/arguments.hpp"
#include "rexam/cases/agreement.hpp"
#include "rexam/fuzz/generator.hpp"
#include "rexam/harness/claim.hpp"
#include "rexam/harness/names.hpp"
#include "rexam/port.hpp"
#include "rexam/spec/defects.hpp"
#include "rexam/utf8.hpp"

namespace rexam::fuzz {
namespace {

class Agreement {
 public:
  Agreement(const harness::Target& from, const harness::Target& to, port::Terms terms)
      : from_(from),
        to_(to),
        source_(harness::launch_of(from)),
        target_(harness::launch_of(to)),
        sides_{cli::Side(harness::dialect_named(from.dialect)),
               cli::Side(harness::dialect_named(to.dialect))},
        generator_(*harness::claimed_dialect(source_.hello())),
        porter_(sides_[0].releases, sides_[1].releases),
        terms_(terms) {}

  void add(const std::string& pattern) {
    const port::Outcome outcome = porter_.ask({pattern, {}, {}, terms_});
    terms_ = outcome.terms;
    const port::Leg& leg = installed_leg(outcome);
    const cases::Query as_is{cases::Op::find, pattern};
    if (leg.witness) {
      const std::string& subject = leg.witness->subject;
      const bool holds = agree(source_.ask(as_is, subject), leg.witness->from) &&
                         agree(target_.ask(as_is, subject), leg.witness->to);
      record("witness", pattern, pattern, holds ? std::nullopt : std::optional(subject));
    }
    if (leg.as_is != port::Verdict::invalid &&
        (outcome.as_is == port::Verdict::same || outcome.translation)) {
      std::vector<std::string> subjects = generator_.subjects(random_, {}, as_is, 20);
      if (leg.witness) {
        subjects.push_back(leg.witness->subject);
      }
      const std::string ported = outcome.translation.value_or(pattern);
      record(outcome.translation ? "translation" : "same", pattern, ported,
             parting_subject({as_is, subjects}, {{cases::Op::find, ported}, subjects}));
    }
  }

  void print() const {
    for (const auto& [name, count] : counts_) {
      std::cout << fmt::format("{:>7} {}\n", count, name);
    }
  }

 private:
  static bool is_among(harness::Client& engine, const cli::Side& side, port::Releases some) {
    const Dialect& installed = *harness::claimed_dialect(engine.hello());
    return std::ranges::count(side.releases.subspan(some.first, some.last - some.first + 1),
                              installed.release, &Dialect::release) > 0;
  }

  const port::Leg& installed_leg(const port::Outcome& outcome) {
    for (const port::Leg& leg : outcome.legs) {
      if (is_among(source_, sides_[0], leg.from) && is_among(target_, sides_[1], leg.to)) {
        return leg;
      }
    }
    throw std::runtime_error("an engine is installed in a release that rexam does not list");
  }

  bool agree(const cases::Answer& a, const cases::Answer& b) const {
    return cases::judge(b, a, terms_.agreement) == cases::Outcome::same;
  }

  std::optional<std::string> parting_subject(const harness::Job& here, const harness::Job& there) {
    const std::vector<cases::Answer> ours = source_.ask({&here, 1}).front();
    const std::vector<cases::Answer> theirs = target_.ask({&there, 1}).front();
    for (std::size_t i = 0; i < ours.size(); ++i) {
      if (!agree(ours[i], theirs[i])) {
        return here.subjects[i];
      }
    }
    return std::nullopt;
  }

  void record(std::string_view claim, const std::string& pattern, const std::string& ported,
              const std::optional<std::string>& failing) {
    ++counts_[fmt::format("{} {}", claim, failing ? "failed" : "held")];
    if (!failing) {
      return;
    }
    std::vector<std::string> defects;
    for (const auto& [target, text] : {std::pair(from_.name, pattern), {to_.name, ported}}) {
      for (const spec::Defect* defect : spec::defects_fitting(target, text, "")) {
        defects.push_back(defect->id);
      }
    }
    std::cout << utf8::visible(fmt::format(
                     "{} {} on \"{}\": {} / {}; defects that fit: {}", claim, pattern, *failing,
                     cases::describe(source_.ask({cases::Op::find, pattern}, *failing), *failing),
                     cases::describe(target_.ask({cases::Op::find, ported}, *failing), *failing),
                     fmt::join(defects, " ")))
              << '\n';
  }

  const harness::Target& from_;
  const harness::Target& to_;
  harness::Client source_;
  harness::Client target_;
  std::array<cli::Side, 2> sides_;
  Generator generator_;
  port::Porter porter_;
  port::Terms terms_;
  Random random_{1};
  std::map<std::string, std::size_t> counts_;
};

}  // namespace
}  // namespace rexam::fuzz

int main(int argc, char** argv) try {
  using namespace rexam;
  if (argc != 4 && argc != 5) {
    throw std::invalid_argument(
        "give two targets, a file of patterns, and perhaps what to compare");
  }
  fuzz::Agreement agreement(harness::target_named(argv[1]), harness::target_named(argv[2]),
                            {cli::parse_agreement(argc == 5 ? argv[4] : "groups")});
  cli::for_each_listed(argv[3], cli::ListFormat::detect, [&](const cli::ListedPattern& entry) {
    if (!entry.fault) {
      agreement.add(entry.pattern);
    }
  });
  agreement.print();
  return 0;
} catch (const std::exception& error) {
  std::cerr << "error: " << error.what() << '\n';
  return 2;
}

// rexam-bench-port-agreement FROM TO FILE: how the claims of `rexam port` about a file of patterns
// hold up on two real engines. Each witness must part them, and on generated subjects they must
// agree wherever a pattern is called the same or has a translation. Prints each claim that fails,
// then the counts.

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <iostream>
#include <map>

#include "cli/pattern_list.hpp"
#include "rexam/cases/verdict.hpp"
#include "rexam/fuzz/generator.hpp"
#include "rexam/harness/names.hpp"
#include "rexam/port.hpp"
#include "rexam/spec/defects.hpp"
#include "rexam/utf8.hpp"

namespace rexam::fuzz {
namespace {

class Agreement {
 public:
  Agreement(const harness::Target& from, const harness::Target& to)
      : from_(from),
        to_(to),
        source_(harness::launch_of(from)),
        target_(harness::launch_of(to)),
        generator_(harness::dialect_named(from.dialect)),
        porter_(generator_.dialect(), harness::dialect_named(to.dialect)) {}

  void add(const std::string& pattern) {
    const port::Outcome outcome = porter_.port(pattern);
    const cases::Query as_is{cases::Op::find, pattern};
    if (outcome.witness) {
      const std::string& subject = outcome.witness->subject;
      const bool holds = agree(source_.ask(as_is, subject), outcome.witness->from) &&
                         agree(target_.ask(as_is, subject), outcome.witness->to);
      record("witness", pattern, pattern, holds ? std::nullopt : std::optional(subject));
    }
    if (outcome.as_is == port::Verdict::same || outcome.translation) {
      std::vector<std::string> subjects = generator_.subjects(random_, {}, as_is, 20);
      if (outcome.witness) {
        subjects.push_back(outcome.witness->subject);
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
  bool agree(const cases::Answer& a, const cases::Answer& b) const {
    const bool span_only =
        cases::detail_of(generator_.dialect()) == cases::Detail::span_only ||
        cases::detail_of(harness::dialect_named(to_.dialect)) == cases::Detail::span_only;
    return cases::judge(b, a, span_only ? cases::Detail::span_only : cases::Detail::groups) ==
           cases::Outcome::same;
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
  Generator generator_;
  port::Porter porter_;
  Random random_{1};
  std::map<std::string, std::size_t> counts_;
};

}  // namespace
}  // namespace rexam::fuzz

int main(int argc, char** argv) try {
  using namespace rexam;
  if (argc != 4) {
    throw std::invalid_argument("give two targets and a file of patterns");
  }
  fuzz::Agreement agreement(harness::target_named(argv[1]), harness::target_named(argv[2]));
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

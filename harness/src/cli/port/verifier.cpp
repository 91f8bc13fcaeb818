#include "cli/port/verifier.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "cli/terminal.hpp"
#include "rexam/cases/agreement.hpp"
#include "rexam/harness/claim.hpp"
#include "rexam/harness/targets.hpp"
#include "rexam/releases.hpp"
#include "rexam/utf8.hpp"

namespace rexam::cli {
namespace {

std::vector<std::string> subjects_for(const Inquiry& inquiry, const port::Outcome& outcome) {
  std::vector<std::string> subjects{""};
  if (outcome.witness) {
    subjects.insert(subjects.begin(), outcome.witness->subject);
  }
  // The shortest match is the witness against a pattern that has none.
  const Dialect& source =
      inquiry.from->releases[outcome.legs.empty() ? 0 : outcome.legs[0].from.last];
  const port::Comparison against_nothing =
      port::compare({inquiry.pattern, source, inquiry.flags}, {"[^\\s\\S]", default_dialect()}, {},
                    outcome.terms);
  if (against_nothing.witness) {
    const std::string& match = against_nothing.witness->subject;
    subjects.insert(subjects.end(), {match, "- " + match + " -", match + "\n"});
  }
  std::erase_if(subjects,
                [&](const std::string& subject) { return !outcome.terms.admits(subject); });
  return subjects;
}

}  // namespace

std::optional<std::string> Verifier::start(const Side& side) {
  const Dialect& dialect = side.dialect;
  const auto target =
      std::ranges::find(harness::targets(), bare_name(dialect), &harness::Target::dialect);
  if (target == harness::targets().end()) {
    return fmt::format("no real engine is known to have the dialect {}", dialect.name);
  }
  if (!harness::is_installed(*target)) {
    return fmt::format("{} is not installed; to get it: {}", target->name,
                       harness::install_command(*target));
  }
  harness::Client client(harness::launch_of(*target), patience_);
  const Dialect* installed = harness::claimed_dialect(client.hello());
  if (installed == nullptr ||
      std::ranges::count(side.releases, installed->release, &Dialect::release) == 0) {
    return fmt::format("{} {} is installed, so {} is not verified", target->name,
                       utf8::visible(client.hello().version), dialect.name);
  }
  clients_.try_emplace(dialect.name, std::move(client));
  return std::nullopt;
}

Verification Verifier::verify(const Inquiry& inquiry, const Findings& findings) {
  const port::Outcome& outcome = findings.outcome;
  Trial trial{subjects_for(inquiry, outcome), outcome.terms.agreement};
  const cases::Query as_is{cases::Op::find, inquiry.pattern, inquiry.target_flags};
  const cases::Query ported =
      outcome.translation ? cases::Query{cases::Op::find, *outcome.translation} : as_is;
  check(*inquiry.from, {cases::Op::find, inquiry.pattern, inquiry.flags}, trial);
  check(*inquiry.to, as_is, trial);
  if (outcome.translation) {
    check(*inquiry.to, ported, trial);
  }
  if (const auto& replaced = findings.template_outcome) {
    check(*inquiry.from, {cases::Op::replace, inquiry.pattern, inquiry.flags, *inquiry.replacement},
          trial);
    check(*inquiry.to,
          {cases::Op::replace, ported.pattern, ported.flags,
           replaced->translation.value_or(*inquiry.replacement)},
          trial);
  }
  return trial.made;
}

void Verifier::check(const Side& side, const cases::Query& query, Trial& trial) {
  auto& [subjects, agreement, made] = trial;
  const auto client = clients_.find(side.dialect.name);
  if (client == clients_.end()) {
    return;
  }
  const Dialect& dialect = *harness::claimed_dialect(client->second.hello());
  const std::string& engine = client->second.hello().name;
  if (std::ranges::find(made.engines, engine) == made.engines.end()) {
    made.engines.push_back(engine);
  }
  const harness::Job job{query, subjects};
  const std::vector<cases::Answer> actual = client->second.ask({&job, 1}).front();
  const std::vector<cases::Answer> expected = cases::ask_reference(dialect, query, subjects);
  for (std::size_t i = 0; i < subjects.size(); ++i) {
    const auto* failure = std::get_if<cases::Failure>(&expected[i]);
    const cases::Outcome outcome = cases::judge(expected[i], actual[i], agreement);
    if (outcome != cases::Outcome::same && outcome != cases::Outcome::unsupported &&
        (failure == nullptr || failure->kind == cases::FailureKind::syntax)) {
      made.contradictions.push_back(fmt::format(
          "for {} on {}, the real {} gives {}, and the reference {}", utf8::visible(query.pattern),
          in_quotes(subjects[i]), engine, cases::describe(actual[i], subjects[i]),
          cases::describe(expected[i], subjects[i])));
      return;
    }
  }
}

}  // namespace rexam::cli

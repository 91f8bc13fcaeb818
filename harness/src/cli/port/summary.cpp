#include "cli/port/summary.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <numeric>
#include <set>
#include <tuple>
#include <vector>

#include "cli/port/wording.hpp"
#include "rexam/utf8.hpp"

namespace rexam::cli {

void PortSummary::count(const std::string& cause, const std::string& example,
                        const std::optional<std::string>& translation) {
  Tally& tally = causes_.try_emplace(cause, 0, 0, example).first->second;
  ++tally.patterns;
  tally.translated += translation ? 1 : 0;
}

void PortSummary::add(const Passage& passage) {
  if (passage.entry.skipped) {
    ++skipped_;
    return;
  }
  const Findings& findings = passage.findings;
  const port::Outcome& outcome = findings.outcome;
  ++verdicts_.at(static_cast<std::size_t>(outcome.as_is));
  ++terms_[outcome.terms];
  translated_ += outcome.translation ? 1 : 0;
  advised_ += outcome.advice ? 1 : 0;
  other_templates_ += findings.template_is_same() ? 0 : 1;
  verified_ += findings.verification ? 1 : 0;
  contradicted_ += findings.contradictions().empty() ? 0 : 1;
  if (passage.is_accepted) {
    ++accepted_;
    return;
  }
  with_defects_ += findings.defects.empty() ? 0 : 1;
  with_warnings_ += outcome.warnings.empty() ? 0 : 1;
  std::set<std::string> counted;
  for (const port::Cause& cause : outcome.causes) {
    const std::string name = passage.entry.fault    ? "(bad line)"
                             : cause.traits.empty() ? fmt::format("({})", to_string(outcome.as_is))
                                                    : cause.traits[0].name;
    if (counted.insert(name).second) {
      count(name, cause.message, outcome.translation);
    }
  }
  if (const auto& replaced = findings.template_outcome; replaced && !replaced->causes.empty()) {
    count("(template)", replaced->causes[0].message, replaced->translation);
  }
}

std::string PortSummary::route() const {
  return fmt::format("{} to {}", from_.dialect.name, to_.dialect.name);
}

std::string PortSummary::causes() const {
  std::vector<std::pair<std::string, Tally>> rows(causes_.begin(), causes_.end());
  std::ranges::sort(rows, [](const auto& a, const auto& b) {
    return std::tie(b.second.patterns, a.first) < std::tie(a.second.patterns, b.first);
  });
  std::string made;
  std::size_t width = 0;
  for (const auto& [name, tally] : rows) {
    width = std::max(width, name.size());
  }
  if (!rows.empty()) {
    made += fmt::format("patterns  translated  {:<{}}  for example\n", "cause", width);
  }
  for (const auto& [name, tally] : rows) {
    made += fmt::format("{:>8}  {:>10}  {:<{}}  {}\n", tally.patterns, tally.translated, name,
                        width, utf8::visible(tally.example));
  }
  return made;
}

std::string PortSummary::totals() const {
  std::string made;
  const std::size_t total = std::accumulate(verdicts_.begin(), verdicts_.end(), std::size_t{0});
  if (from_.dialect.matching.normalization != to_.dialect.matching.normalization) {
    made += fmt::format(
        "note: {} puts every subject into NFC, so only subjects in NFC are compared\n",
        from_.dialect.matching.normalization == traits::Normalization::nfc ? from_.dialect.name
                                                                           : to_.dialect.name);
  }
  if (!from_.numbers_of({}).empty() || !to_.numbers_of({}).empty()) {
    made += fmt::format("Releases: from {} to {}\n", from_.full_name_of(from_.all()),
                        to_.full_name_of(to_.all()));
  }
  for (const auto& [terms, patterns] : terms_) {
    made +=
        fmt::format("Compared{}: {}\n", patterns == total ? "" : fmt::format(" in {}", patterns),
                    terms_words(terms));
  }
  made += fmt::format("{}: {} pattern{}", route(), total, total == 1 ? "" : "s");
  for (std::size_t verdict = 0; verdict < verdicts_.size(); ++verdict) {
    made += fmt::format("{} {} {}", verdict == 0 ? ":" : ",", verdicts_.at(verdict),
                        to_string(static_cast<port::Verdict>(verdict)));
  }
  made += fmt::format("; {} translated, {} with advice", translated_, advised_);
  for (const auto& [number, words] :
       {std::pair{other_templates_, "with a template that is not the same"},
        {with_defects_, "with a defect warning"},
        {with_warnings_, "with another warning"},
        {accepted_, "accepted by the baseline"},
        {skipped_, "skipped"}}) {
    made += number > 0 ? fmt::format("; {} {}", number, words) : "";
  }
  if (verified_ > 0) {
    made += fmt::format("; {} verified, {} contradicted", verified_ - contradicted_, contradicted_);
  }
  return made + '\n';
}

}  // namespace rexam::cli

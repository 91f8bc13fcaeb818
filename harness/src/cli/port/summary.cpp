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
  const port::Outcome& outcome = passage.outcome;
  ++verdicts_.at(static_cast<std::size_t>(outcome.as_is));
  translated_ += outcome.translation ? 1 : 0;
  advised_ += outcome.advice ? 1 : 0;
  with_defects_ += passage.defects.empty() ? 0 : 1;
  verified_ += passage.verification ? 1 : 0;
  contradicted_ += passage.is_contradicted() ? 1 : 0;
  std::set<std::string> counted;
  for (const port::Cause& cause : outcome.causes) {
    const std::string name = passage.entry.fault    ? "(bad line)"
                             : cause.traits.empty() ? fmt::format("({})", to_string(outcome.as_is))
                                                    : cause.traits[0].name;
    if (counted.insert(name).second) {
      count(name, cause.message, outcome.translation);
    }
  }
  if (const auto& replaced = passage.template_outcome; replaced && !replaced->causes.empty()) {
    count("(template)", replaced->causes[0].message, replaced->translation);
  }
}

std::string PortSummary::text(const Side& from, const Side& to) const {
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
  const std::size_t total = std::accumulate(verdicts_.begin(), verdicts_.end(), std::size_t{0});
  if (from.dialect.matching.normalization != to.dialect.matching.normalization) {
    made += fmt::format(
        "note: {} puts every subject into NFC, so only subjects in NFC are compared\n",
        from.dialect.matching.normalization == traits::Normalization::nfc ? from.dialect.name
                                                                          : to.dialect.name);
  }
  if (!from.numbers_of({}).empty() || !to.numbers_of({}).empty()) {
    made += fmt::format("Releases: from {} to {}\n", from.full_name_of(from.all()),
                        to.full_name_of(to.all()));
  }
  made += fmt::format("{} to {}: {} pattern{}", from.dialect.name, to.dialect.name, total,
                      total == 1 ? "" : "s");
  for (std::size_t verdict = 0; verdict < verdicts_.size(); ++verdict) {
    made += fmt::format("{} {} {}", verdict == 0 ? ":" : ",", verdicts_.at(verdict),
                        to_string(static_cast<port::Verdict>(verdict)));
  }
  made += fmt::format("; {} translated, {} with advice", translated_, advised_);
  if (with_defects_ > 0) {
    made += fmt::format("; {} with a defect warning", with_defects_);
  }
  if (verified_ > 0) {
    made += fmt::format("; {} verified, {} contradicted", verified_ - contradicted_, contradicted_);
  }
  return made + '\n';
}

}  // namespace rexam::cli

// Searches, by the code behind `rexam compare`. An older release takes part only where its answer
// is not that of the next.
#include <algorithm>

#include "model/stored_text.hpp"
#include "requests.hpp"
#include "rexam/cases/comparison.hpp"
#include "rexam/cases/json.hpp"
#include "rexam/cases/verdict.hpp"
#include "rexam/dialect_file.hpp"
#include "rexam/releases.hpp"
#include "rexam/utf8.hpp"

namespace rexam::playground {
namespace {

constexpr std::size_t most_matches_shown = 1000;
constexpr std::size_t longest_words = 400;

Dialect or_throw(const Result<Dialect>& dialect) {
  if (!dialect) {
    throw Exception(dialect.error());
  }
  return *dialect;
}

/// The dialects to compare, and which releases each stands for, in words.
struct Entrants {
  std::vector<Dialect> dialects;
  std::vector<std::string> releases;
};

void enter(Entrants& entrants, const Dialect& dialect, const cases::Query& query,
           const std::string& subject) {
  const std::span<const Dialect> all =
      releases_of(dialect).size() < 2 ? std::span(&dialect, 1) : releases_of(dialect);
  std::vector<cases::Answer> answers;
  for (std::size_t i = 0; all.size() > 1 && i < all.size(); ++i) {
    answers.push_back(cases::ask_reference(all[i], query, subject));
  }
  for (std::size_t first = 0, next = 1; next <= all.size(); ++next) {
    const bool is_last = next == all.size();
    if (is_last || answers[next] != answers[first]) {
      std::string words = first == 0 ? "" : "from " + std::string(all[first].release);
      if (!is_last) {
        words += (first == 0 ? "before " : ", before ") + std::string(all[next].release);
      }
      entrants.dialects.push_back(all[next - 1]);
      entrants.releases.push_back(std::move(words));
      first = next;
    }
  }
}

Json spans_json(const cases::Groups& groups) {
  return cases::to_json(cases::Answer(groups));
}

Json traits_json(const cases::Separation& separation) {
  Json traits = Json::array();
  for (const TraitDifference& trait : separation.traits) {
    traits.push_back({{"name", utf8::visible(trait.name)},
                      {"meaning", trait_named(trait.name).meaning},
                      {"there", trait.first},
                      {"here", trait.second}});
  }
  return {{"there", full_name(*separation.from)},
          {"here", full_name(*separation.to)},
          {"traits", traits}};
}

}  // namespace

Dialect typed_dialect(std::string_view text) {
  return or_throw(read_dialect(text, "yours.toml"));
}

Json shown_answer(const cases::Answer& answer, std::string_view subject) {
  Json json = {{"words", cases::abridge(cases::describe(answer, subject), longest_words)},
               {"groups", Json::array()}};
  if (const auto* failure = std::get_if<cases::Failure>(&answer)) {
    json["failure"] = cases::to_string(failure->kind);
  } else if (const auto* one = std::get_if<cases::Groups>(&answer); one && !one->empty()) {
    json["groups"].push_back(spans_json(*one));
  } else if (const auto* all = std::get_if<std::vector<cases::Groups>>(&answer)) {
    for (std::size_t i = 0; i < std::min(all->size(), most_matches_shown); ++i) {
      json["groups"].push_back(spans_json((*all)[i]));
    }
    json["count"] = all->size();
  }
  return json;
}

Json answer_reply(const Json& request) {
  const Dialect dialect = or_throw(load_dialect(request.at("dialect").get<std::string>()));
  const cases::Answer answer = cases::ask_reference(dialect, cases::query_from_json(request),
                                                    request.at("subject").get<std::string>());
  return {{"answer", reports::stored_answer(answer)}};
}

Json compare_reply(const Json& request) {
  const cases::Query query = cases::query_from_json(request);
  const std::string subject = request.at("subject");
  Entrants entrants;
  if (const std::string own = request.value("own", ""); !own.empty()) {
    enter(entrants, typed_dialect(own), query, subject);
  }
  for (const Dialect& dialect : dialects()) {
    enter(entrants, dialect, query, subject);
  }
  Json camps = Json::array();
  for (const cases::Camp& camp : cases::compare(query, subject, entrants.dialects, {}).camps) {
    // Each dialect has its own reason for a rejection.
    const cases::Answer rejection = cases::Failure();
    const bool is_rejection = camp.answer == rejection;
    Json& entry = camps.emplace_back(
        Json{{"answer", shown_answer(is_rejection ? rejection : camp.answer, subject)}});
    for (const Dialect* member : camp.dialects) {
      Json& listed = entry["members"].emplace_back(
          Json{{"name", bare_name(*member)},
               {"releases",
                entrants.releases[static_cast<std::size_t>(member - entrants.dialects.data())]},
               {"spanOnly", cases::detail_of(*member) == cases::Detail::span_only}});
      if (is_rejection) {
        const cases::Answer own = cases::ask_reference(*member, query, subject);
        listed["reason"] = utf8::visible(std::get<cases::Failure>(own).message);
      }
    }
    if (camp.separation) {
      entry["separation"] = traits_json(*camp.separation);
    }
  }
  return {{"camps", camps}};
}

}  // namespace rexam::playground

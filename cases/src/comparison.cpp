#include "rexam/cases/comparison.hpp"

#include <algorithm>
#include <tuple>

#include "rexam/cases/verdict.hpp"

namespace rexam::cases {
namespace {

bool agree(const Answer& a, const Answer& b, Detail detail) {
  const auto* first = std::get_if<Failure>(&a);
  const auto* second = std::get_if<Failure>(&b);
  if (first != nullptr || second != nullptr) {
    return first != nullptr && second != nullptr && first->kind == second->kind;
  }
  return judge(a, b, detail) == Outcome::same;
}

Camp& camp_for(std::vector<Camp>& camps, const Answer& answer, Detail detail) {
  const auto found = std::find_if(camps.begin(), camps.end(), [&](const Camp& camp) {
    return agree(camp.answer, answer, detail);
  });
  return found != camps.end() ? *found : camps.emplace_back(Camp{answer});
}

/// Ties go by the order of the dialects, which are all in one array.
void put_largest_first(std::vector<Camp>& camps) {
  std::sort(camps.begin(), camps.end(), [](const Camp& a, const Camp& b) {
    return std::pair(b.dialects.size(), a.dialects.front()) <
           std::pair(a.dialects.size(), b.dialects.front());
  });
}

/// The fewest traits between two camps, sought among their most alike pairs of dialects.
std::optional<Separation> separate(const Camp& from, const Camp& to, const Query& query,
                                   const std::string& subject) {
  constexpr std::size_t pairs_tried = 8;
  std::vector<Separation> pairs;
  for (const Dialect* a : from.dialects) {
    for (const Dialect* b : to.dialects) {
      pairs.push_back({a, b, differences(*a, *b)});
    }
  }
  std::sort(pairs.begin(), pairs.end(), [](const Separation& a, const Separation& b) {
    return std::tuple(a.traits.size(), a.from, a.to) < std::tuple(b.traits.size(), b.from, b.to);
  });
  pairs.resize(std::min(pairs.size(), pairs_tried));

  std::optional<Separation> best;
  for (Separation& pair : pairs) {
    pair.traits = separating_traits(*pair.from, *pair.to, query, subject);
    if (!pair.traits.empty() && (!best || pair.traits.size() < best->traits.size())) {
      best = pair;
    }
    if (best && best->traits.size() == 1) {
      break;
    }
  }
  return best;
}

void place_engine(Comparison& comparison, const EngineAnswer& engine, const Query& query,
                  const std::string& subject) {
  Detail detail = Detail::groups;
  if (engine.dialect != nullptr) {
    detail = detail_of(*engine.dialect);
    Answer expected = ask_reference(*engine.dialect, query, subject);
    const auto* failure = std::get_if<Failure>(&expected);
    const bool reference_knows = failure == nullptr || failure->kind == FailureKind::syntax;
    if (reference_knows && !agree(expected, engine.answer, detail)) {
      comparison.departures.push_back({engine, std::move(expected)});
    }
  }
  camp_for(comparison.camps, engine.answer, detail).engines.push_back(engine.name);
}

}  // namespace

std::vector<TraitDifference> separating_traits(const Dialect& from, const Dialect& to,
                                               const Query& query, const std::string& subject) {
  const Answer goal = ask_reference(to, query, subject);
  const bool spans_only =
      detail_of(from) == Detail::span_only || detail_of(to) == Detail::span_only;
  const auto suffice = [&](const std::vector<TraitDifference>& traits) {
    Dialect hybrid = from;
    for (const TraitDifference& trait : traits) {
      copy_trait(trait.name, to, hybrid);
    }
    return agree(goal, ask_reference(hybrid, query, subject),
                 spans_only ? Detail::span_only : Detail::groups);
  };
  if (suffice({})) {
    return {};
  }
  std::vector<TraitDifference> traits = differences(from, to);
  for (const TraitDifference& trait : traits) {
    if (suffice({trait})) {
      return {trait};
    }
  }
  // One trait can be needed only because of another, so go round until none can be dropped.
  for (std::size_t before = 0; before != traits.size();) {
    before = traits.size();
    for (auto i = std::ssize(traits); i-- > 0;) {
      std::vector<TraitDifference> fewer = traits;
      fewer.erase(fewer.begin() + i);
      if (suffice(fewer)) {
        traits = std::move(fewer);
      }
    }
  }
  return traits;
}

Comparison compare(const Query& query, const std::string& subject,
                   std::span<const Dialect> dialects, std::span<const EngineAnswer> engines) {
  Comparison comparison;
  // Those that specify groups found the camps, which the others can then join by span.
  for (const Detail detail : {Detail::groups, Detail::span_only}) {
    for (const Dialect& dialect : dialects) {
      if (detail_of(dialect) == detail) {
        const Answer answer = ask_reference(dialect, query, subject);
        camp_for(comparison.camps, answer, detail).dialects.push_back(&dialect);
      }
    }
    put_largest_first(comparison.camps);
  }
  for (Camp& camp : comparison.camps) {
    std::ranges::sort(camp.dialects);  // Back into the order given.
  }
  for (const EngineAnswer& engine : engines) {
    place_engine(comparison, engine, query, subject);
  }
  for (std::size_t i = 1; i < comparison.camps.size(); ++i) {
    comparison.camps[i].separation =
        separate(comparison.camps.front(), comparison.camps[i], query, subject);
  }
  return comparison;
}

}  // namespace rexam::cases

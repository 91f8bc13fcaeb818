// One input put to many dialects and engines: who agrees, and which traits part the rest.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "rexam/cases/query.hpp"
#include "rexam/dialect.hpp"

namespace rexam::cases {

/// Traits that, copied from `to` into `from`, make it give `to`'s answer, and of which none can be
/// left out. A single trait is preferred. Empty if the two dialects agree.
std::vector<TraitDifference> separating_traits(const Dialect& from, const Dialect& to,
                                               const Query& query, const std::string& subject);

struct EngineAnswer {
  std::string name;
  /// The dialect that models it, or null.
  const Dialect* dialect = nullptr;
  Answer answer;
};

/// How a dialect of the first camp becomes one of another.
struct Separation {
  const Dialect* from = nullptr;
  const Dialect* to = nullptr;
  std::vector<TraitDifference> traits;
};

/// Those who give one answer.
struct Camp {
  Answer answer;
  std::vector<const Dialect*> dialects;
  std::vector<std::string> engines;
  /// Nothing for the first camp, and for one that holds only engines.
  std::optional<Separation> separation;
};

/// An engine that does not give the answer of its own dialect: a defect in one or the other.
struct Departure {
  EngineAnswer engine;
  Answer expected;
};

struct Comparison {
  /// Those with the most dialects first. Under leftmost-longest rules only the overall span counts.
  std::vector<Camp> camps;
  std::vector<Departure> departures;
};

Comparison compare(const Query& query, const std::string& subject,
                   std::span<const Dialect> dialects, std::span<const EngineAnswer> engines);

}  // namespace rexam::cases

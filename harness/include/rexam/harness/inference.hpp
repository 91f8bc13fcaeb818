// Writes the dialect file of an engine, by questioning it.
#pragma once

#include <string>
#include <vector>

#include "rexam/harness/fit.hpp"
#include "rexam/harness/runner.hpp"

namespace rexam::harness {

/// The built-in dialect that needs the fewest changes to give the engine's answers to the examples
/// of the traits.
const Dialect& nearest_dialect(Client& client);

struct Inference {
  /// The text of the dialect file.
  std::string file;
  std::vector<Setting> settings;
  /// The gate's one run in that dialect. What fails in it is suspect.
  reports::Results results;
};

/// Gates the engine and changes traits to suit it, in turn, until the gate shows nothing more.
/// `base` is a built-in dialect, perhaps in another version of Unicode, and `start` has the
/// settings to try first.
Inference infer(Client& client, const Dialect& base, std::vector<Setting> start,
                const BreakdownLimit& limit = {});

}  // namespace rexam::harness

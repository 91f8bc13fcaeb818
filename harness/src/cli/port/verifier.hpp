// Puts the claims of `rexam port` to the real engines.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "cli/port/passage.hpp"
#include "rexam/harness/client.hpp"

namespace rexam::cli {

class Verifier {
 public:
  explicit Verifier(harness::Patience patience) : patience_(patience) {}

  /// Starts the engine that a side models, if it is installed in one of the side's releases. If
  /// there is none to start, says why.
  std::optional<std::string> start(const Side& side);

  /// The source's engine runs the pattern, and the target's both that and the translation: on the
  /// witness, and on the shortest match alone, inside other text and before a newline. Only the
  /// subjects that the terms admit are run, and only what they compare is judged.
  Verification verify(const Inquiry& inquiry, const Findings& findings);

 private:
  /// What each query of one inquiry is run on and held to, and what has come of it.
  struct Trial {
    std::vector<std::string> subjects;
    port::Agreement agreement;
    Verification made;
  };

  void check(const Side& side, const cases::Query& query, Trial& trial);

  harness::Patience patience_;
  std::map<std::string_view, harness::Client> clients_;
};

}  // namespace rexam::cli

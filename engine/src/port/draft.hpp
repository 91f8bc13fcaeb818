// Writes a pattern again for the target dialect, changing only what it must.
//
// Each piece is checked by itself, but pieces affect each other, and where the target lacks a
// construct something else stands in. So a draft is only a guess until it has been proved.
#pragma once

#include <string>
#include <vector>

#include "port/leaves.hpp"

namespace rexam::port {

enum class InlineFlags { kept, spelled_out };

/// What is written for a lookaround that the target lacks.
enum class StandIn { nothing, word_boundary, its_text };

struct Style {
  Escaping escaping = Escaping::as_written;
  InlineFlags flags = InlineFlags::kept;
  StandIn stand_in = StandIn::nothing;
};

struct Draft {
  /// Nothing if some construct has no stand-in.
  Spelling pattern;
  /// The constructs that the target cannot write exactly.
  std::vector<Cause> obstacles;
  std::vector<std::string> notes;
  bool has_stand_in = false;
};

/// Throws `OutOfSteps`.
Draft make_draft(const Reading& source, const Dialect& to, Agreement agreement, Style style,
                 Leaves& leaves, Steps& steps);

}  // namespace rexam::port

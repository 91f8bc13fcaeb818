// Which lookarounds and atomic groups can be worked out in tables, and which need a nested search.
//
// A table holds one answer for each position, so it cannot serve a region whose answer depends on
// the thread (a backreference), on the search (`\G`) or on a call. Nor can it tell where a
// lookbehind of varying length started. And a lookaround's groups can wait until the match is known
// only if nothing reads them sooner, the last pass alone decides them, and there are no calls.
#pragma once

#include <map>
#include <vector>

#include "compile/program.hpp"

namespace rexam::compile {

struct RegionPlan {
  Evaluation evaluation = Evaluation::table;
  bool has_groups = false;
};

struct Plan {
  /// For each `Look` and `Atomic`.
  std::map<const Expr*, RegionPlan> regions;
  /// For each group, whether a backreference names it.
  std::vector<bool> referenced;
};

Plan make_plan(const Form& form);

}  // namespace rexam::compile

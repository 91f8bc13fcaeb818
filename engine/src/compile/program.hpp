// A compiled pattern: an automaton whose choices are in order of preference.
//
// A thread is an instruction and a row of slots, each holding a position. Slots 2g and 2g + 1 are
// the span of group g; the compiler's own slots come after those. Loops have no counters, so but
// for backreferences a thread's future depends on its instruction and position alone.
#pragma once

#include <cstddef>
#include <cstdint>
#include <limits>
#include <optional>
#include <vector>

#include "compile/extent.hpp"
#include "compile/form.hpp"

namespace rexam::compile {

/// An index into `Program::code`.
using Pc = std::uint32_t;
inline constexpr Pc no_pc = std::numeric_limits<Pc>::max();

/// The value of a slot that holds no position.
inline constexpr std::size_t unset = std::numeric_limits<std::size_t>::max();

/// Unless it says otherwise, an instruction goes on to `next`.
enum class Op : std::uint8_t {
  character,     ///< Consumes the character `arg`.
  one_of,        ///< Consumes a member of set `arg`.
  split,         ///< Goes to both `next` and `alt`, preferring `next`.
  save,          ///< Puts the position in slot `arg`.
  clear,         ///< Unsets slot `arg`.
  close_group,   ///< Sets the span of `referenced[arg]`, from its open slot to here.
  boundary,      ///< Passes if boundary `arg` holds.
  anchor,        ///< Passes if the `Anchor` in `arg` holds.
  look,          ///< Passes if the table of region `arg` says so.
  choose,        ///< Goes to `next` if table `arg` says so, else to `alt`.
  atomic_begin,  ///< Marks where region `arg` starts.
  atomic_end,    ///< Marks where it ends.
  reference,     ///< Consumes the text of reference `arg`; goes to `alt` if that is empty.
  nested,        ///< Runs region `arg` from here; goes to `alt` if that consumes nothing.
  call,          ///< Goes on at each end of region `arg`; to `alt` at one that is here.
  match,         ///< Ends the program, or region `arg`.
  // These two are only in a program with `Parts::marked`, around each sequence, choice and loop.
  enter_part,
  leave_part,
  // These two are gone from a finished program; see unfold.cpp.
  enter_iteration,
  leave_if_empty,  ///< Goes to `alt` if the iteration consumed nothing.
};

struct Instruction {
  Op op = Op::match;
  std::uint32_t arg = 0;
  Pc next = no_pc;
  Pc alt = no_pc;

  constexpr bool consumes() const { return op == Op::character || op == Op::one_of; }
  constexpr bool is_search_start() const {
    return op == Op::anchor && static_cast<Anchor>(arg) == Anchor::search_start;
  }
};

/// The `arg` of the `match` that ends the whole program.
inline constexpr std::uint32_t no_region = std::numeric_limits<std::uint32_t>::max();

enum class RegionKind : std::uint8_t { positive_look, negative_look, atomic, routine };

enum class Evaluation : std::uint8_t {
  table,   ///< For every position at once, before the search: linear.
  nested,  ///< By a search of its own each time that a thread comes to it, under the budget.
};

/// A lookaround, an atomic group or a routine. A region comes before those inside it, and the
/// routines come first.
struct Region {
  RegionKind kind = RegionKind::positive_look;
  Evaluation evaluation = Evaluation::table;
  Direction direction = Direction::forward;
  /// Its own code, which ends in a `match`. An atomic group with tables is inline, and has none.
  Pc entry = no_pc;
  /// For a lookaround with groups: the slot for where a thread passed it. The groups are found by
  /// running it from there, once the match is known.
  std::optional<std::uint32_t> passed_slot;
  /// Table `first_table + i` tells where one of `goals` can be reached from `watched[i]`.
  std::vector<Pc> goals;
  std::vector<Pc> watched;
  std::uint32_t first_table = 0;
  /// As in `Look`.
  std::uint32_t reach = 0;
  bool nearest = false;
};

/// A group that a backreference names. Until it closes, its start waits in a slot of its own, so
/// that a reference from inside it sees the span from the iteration before.
struct ReferencedGroup {
  std::uint32_t group = 0;
  std::uint32_t open_slot = 0;
};

/// The edges of the code, reversed.
class Predecessors {
 public:
  Predecessors() = default;
  explicit Predecessors(const std::vector<Instruction>& code);

  std::span<const Pc> of(Pc pc) const {
    return std::span(sources_).subspan(starts_[pc], starts_[pc + 1] - starts_[pc]);
  }

 private:
  std::vector<std::uint32_t> starts_;
  std::vector<Pc> sources_;
};

struct Program {
  std::vector<Instruction> code;
  Pc entry = 0;
  std::vector<CharSet> sets;
  std::vector<Boundary> boundaries;
  std::vector<Reference> references;
  std::vector<Region> regions;
  std::vector<ReferencedGroup> referenced;
  /// Filled if there are tables or references.
  Predecessors predecessors;
  /// Filled if there are references: for each instruction, bit 2i says that a reference may yet
  /// read the span of `referenced[i]`, and bit 2i + 1 its open slot. Groups past 32 share the
  /// bits, by i mod 32.
  std::vector<std::uint64_t> live;
  /// Filled if parts are marked: for each instruction, whether it is inside a shortest repeat.
  std::vector<bool> in_shortest;
  std::uint32_t group_count = 1;
  std::uint32_t slot_count = 2;
  std::uint32_t table_count = 0;
  Semantics semantics;
  Extent extent;

  const CharSet& set(SetId id) const { return sets[static_cast<std::size_t>(id)]; }

  /// Such a program is for `CallSimulation` alone.
  bool has_calls() const { return !regions.empty() && regions[0].kind == RegionKind::routine; }

  bool accepts(const Instruction& consumer, char32_t c) const {
    return consumer.op == Op::character ? consumer.arg == c : sets[consumer.arg].contains(c);
  }
};

/// A program with marked parts is for `PosixSimulation` alone.
enum class Parts { unmarked, marked };

/// Throws `Exception` past `Limits::program_size`.
Program make_program(const Form& form, const Limits& limits, Parts parts = Parts::unmarked);

// The steps of `make_program`, in order.
Program emit_code(const Form& form, const Limits& limits, Parts parts);
void unfold_iterations(Program& program, const Limits& limits, Span pattern);
void find_live_groups(Program& program);

}  // namespace rexam::compile

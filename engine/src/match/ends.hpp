// Where each call can end: the table behind `CallSimulation`.
//
// A call at a position has a list of ends, in order of preference. The list is kept as a Cartesian
// tree (Vuillemin, 1980), whose root is the nearest end. So one sleeping thread can stand for a
// whole list, and when it wakes it splits into the ends before the root, the root, and those after.
#pragma once

#include <cstddef>
#include <cstdint>
#include <map>
#include <optional>
#include <span>
#include <tuple>
#include <vector>

#include "compile/program.hpp"

namespace rexam::match {

enum class EndId : std::uint32_t { none };

struct End {
  std::size_t at = 0;
  /// Where a `\K` on the way has put the start of the match.
  std::size_t start = compile::unset;
  /// The call has consumed nothing.
  bool is_empty = false;
  /// This way calls itself for ever. It comes last in its list.
  bool is_endless = false;
  EndId before = EndId::none;
  EndId after = EndId::none;
};

class EndTable {
 public:
  /// A routine, a position, and the spans that backreferences in the routine may read.
  using Key = std::tuple<std::uint32_t, std::size_t, std::vector<std::size_t>>;

  /// The root of the call's list, if it has been worked out.
  std::optional<EndId> find(const Key& key) const;
  EndId store(const Key& key, std::span<const End> ends);
  const End& operator[](EndId id) const { return ends_[static_cast<std::size_t>(id)]; }

  std::size_t bytes() const { return key_bytes_ + ends_.size() * sizeof(End); }

 private:
  End& at(EndId id) { return ends_[static_cast<std::size_t>(id)]; }

  std::map<Key, EndId> roots_;
  std::size_t key_bytes_ = 0;
  std::vector<End> ends_{1};
  std::vector<EndId> spine_;
};

}  // namespace rexam::match

// The threads that have been seen at one position, where an instruction alone does not tell them
// apart: a hash set of instructions with the spans that backreferences may still read.
#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "compile/program.hpp"

namespace rexam::match {

/// Adds those of `slots` that a backreference may still read at `pc`.
void append_live_slots(const compile::Program& program, compile::Pc pc,
                       std::span<const std::size_t> slots, std::vector<std::size_t>& key);

class SeenThreads {
 public:
  /// Takes constant time.
  void clear() {
    base_ += keys_.size();
    keys_.clear();
    count_ = 0;
  }

  /// False if such a thread has been seen already.
  bool insert(const compile::Program& program, compile::Pc pc, std::span<const std::size_t> slots);

  std::size_t bytes() const { return (keys_.size() + buckets_.size()) * sizeof(std::size_t); }

 private:
  std::span<const std::size_t> key_at(std::size_t offset) const {
    return std::span(keys_).subspan(offset, keys_[offset]);
  }
  std::size_t& bucket_for(std::span<const std::size_t> key);
  void grow();

  // Each key is its own length, the instruction, and the live slots.
  std::vector<std::size_t> keys_;
  // A key's offset plus `base_`. Anything below `base_` is left from an earlier position.
  std::vector<std::size_t> buckets_;
  std::size_t base_ = 1;
  std::size_t count_ = 0;
};

}  // namespace rexam::match

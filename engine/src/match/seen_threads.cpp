#include "match/seen_threads.hpp"

#include <algorithm>
#include <cstdint>

namespace rexam::match {

void append_live_slots(const compile::Program& program, compile::Pc pc,
                       std::span<const std::size_t> slots, std::vector<std::size_t>& key) {
  for (std::size_t i = 0; i < program.referenced.size(); ++i) {
    const auto [group, open_slot] = program.referenced[i];
    const std::uint64_t live = program.live[pc] >> 2 * (i % 32);
    if ((live & 1) != 0) {
      key.push_back(slots[std::size_t{2} * group]);
      key.push_back(slots[std::size_t{2} * group + 1]);
    }
    if ((live & 2) != 0) {
      key.push_back(slots[open_slot]);
    }
  }
}

bool SeenThreads::insert(const compile::Program& program, compile::Pc pc,
                         std::span<const std::size_t> slots) {
  if (2 * count_ >= buckets_.size()) {
    grow();
  }
  const std::size_t offset = keys_.size();
  keys_.push_back(0);
  keys_.push_back(pc);
  append_live_slots(program, pc, slots, keys_);
  keys_[offset] = keys_.size() - offset;
  std::size_t& bucket = bucket_for(key_at(offset));
  if (bucket >= base_) {
    keys_.resize(offset);
    return false;
  }
  bucket = base_ + offset;
  ++count_;
  return true;
}

// The bucket that holds the key, or the free one where it would go.
std::size_t& SeenThreads::bucket_for(std::span<const std::size_t> key) {
  std::uint64_t hash = 0;
  for (const std::size_t word : key) {
    hash = (hash ^ word) * 0x9E3779B97F4A7C15;
    hash ^= hash >> 32;
  }
  for (;; ++hash) {
    std::size_t& bucket = buckets_[hash & (buckets_.size() - 1)];
    if (bucket < base_ || std::ranges::equal(key_at(bucket - base_), key)) {
      return bucket;
    }
  }
}

void SeenThreads::grow() {
  buckets_.assign(std::max<std::size_t>(2 * buckets_.size(), 64), 0);
  for (std::size_t offset = 0; offset < keys_.size(); offset += keys_[offset]) {
    bucket_for(key_at(offset)) = base_ + offset;
  }
}

}  // namespace rexam::match

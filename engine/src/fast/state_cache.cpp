#include "fast/state_cache.hpp"

#include <algorithm>
#include <bit>
#include <limits>

namespace rexam::fast {
namespace {

// An array starts with room for so many requests of its first size, as each growth is a copy.
constexpr std::size_t first_requests = 16;

std::uint32_t hash_of(State state) {
  std::uint64_t hash = 0;
  for (const Word word : state) {
    hash = std::rotl(hash, 23) + word * 0x9E3779B97F4A7C15;
  }
  return static_cast<std::uint32_t>((hash ^ hash >> 32) * 0x9E3779B97F4A7C15 >> 32);
}

}  // namespace

// Indices have 32 bits, whatever the allowance.
StateCache::StateCache(std::size_t symbols, Allowance& allowance, std::size_t most_bytes)
    : symbols_(symbols),
      allowance_(allowance),
      most_bytes_(std::min<std::size_t>(most_bytes, std::numeric_limits<std::uint32_t>::max())) {}

void StateCache::clear() {
  edges_.clear();
  words_.clear();
  runs_.clear();
  comparisons_.clear();
  std::ranges::fill(buckets_, Bucket());
  state_count_ = 0;
}

// An array doubles, but leaves half of what is free to the others.
template <typename T>
bool StateCache::grow(std::vector<T>& array, std::size_t more) {
  const std::size_t had = array.capacity();
  const std::size_t free = std::min(allowance_.left, most_bytes_ - bytes_) / sizeof(T);
  const std::size_t wanted = had > 0 ? had : std::min(first_requests * more, 4096 / sizeof(T));
  const std::size_t added =
      std::max(array.size() + more - had, std::min(wanted, free / (had > 0 ? 2 : 16)));
  if (added > free || added < had / 16) {
    return false;
  }
  array.reserve(had + added);
  bytes_ += added * sizeof(T);
  allowance_.left -= added * sizeof(T);
  return true;
}

StateCache::Bucket& StateCache::bucket_for(State state, std::uint32_t hash) {
  for (std::size_t index = hash;; ++index) {
    Bucket& bucket = buckets_[index & (buckets_.size() - 1)];
    if (bucket.row == 0 ||
        (bucket.hash == hash && std::ranges::equal(state_at(words_of(bucket.row - 1)), state))) {
      return bucket;
    }
  }
}

// A small cache starts with few buckets, so that they leave room for states.
bool StateCache::grow_buckets() {
  const std::size_t first_size = most_bytes_ >= std::size_t{64} << 10 ? 64 : 4;
  const std::size_t added = std::max(buckets_.size(), first_size);
  if (added * sizeof(Bucket) > std::min(allowance_.left, most_bytes_ - bytes_)) {
    return false;
  }
  bytes_ += added * sizeof(Bucket);
  allowance_.left -= added * sizeof(Bucket);
  const std::vector<Bucket> old =
      std::exchange(buckets_, std::vector<Bucket>(buckets_.size() + added));
  for (const Bucket bucket : old) {
    if (bucket.row != 0) {
      // No state is empty, so this finds a free bucket.
      bucket_for({}, bucket.hash) = bucket;
    }
  }
  return true;
}

std::optional<Row> StateCache::intern(State state) {
  if (2 * state_count_ >= buckets_.size() && !grow_buckets()) {
    return std::nullopt;
  }
  const std::uint32_t hash = hash_of(state);
  Bucket& bucket = bucket_for(state, hash);
  if (bucket.row == 0) {
    const std::size_t width = is_final(state) ? 1 : symbols_;
    if (!make_room(edges_, width) || !make_room(words_, state.size() + 1)) {
      return std::nullopt;
    }
    bucket = {static_cast<Row>(edges_.size() + 1), hash};
    edges_.resize(edges_.size() + width);
    edges_[bucket.row - 1].next = static_cast<std::uint32_t>(words_.size());
    words_.push_back(static_cast<Word>(state.size()));
    words_.insert(words_.end(), state.begin(), state.end());
    ++state_count_;
  }
  return bucket.row - 1;
}

std::optional<Row> StateCache::add_question() {
  if (!make_room(edges_, 2)) {
    return std::nullopt;
  }
  edges_.resize(edges_.size() + 2);
  return static_cast<Row>(edges_.size() - 2);
}

std::optional<Register> StateCache::add_comparison(const Comparison& comparison) {
  if (comparisons_.size() > std::numeric_limits<Register>::max() || !make_room(comparisons_, 1)) {
    return std::nullopt;
  }
  comparisons_.push_back(comparison);
  return static_cast<Register>(comparisons_.size() - 1);
}

Run* StateCache::add_run(Row row, const Run& run) {
  if (runs_.size() == std::numeric_limits<Register>::max() || !make_room(runs_, 1)) {
    return nullptr;
  }
  runs_.push_back(run);
  edges_[row].written = static_cast<Register>(runs_.size());
  return &runs_.back();
}

}  // namespace rexam::fast

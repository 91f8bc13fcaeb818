#include "match/ends.hpp"

namespace rexam::match {

std::optional<EndId> EndTable::find(const Key& key) const {
  const auto known = roots_.find(key);
  return known != roots_.end() ? std::optional(known->second) : std::nullopt;
}

// Each end goes on the tree's right spine, and takes those that are further away below it.
EndId EndTable::store(const Key& key, std::span<const End> ends) {
  spine_.clear();
  for (End end : ends) {
    for (; !spine_.empty() && at(spine_.back()).at > end.at; spine_.pop_back()) {
      end.before = spine_.back();
    }
    const auto id = static_cast<EndId>(ends_.size());
    if (!spine_.empty()) {
      at(spine_.back()).after = id;
    }
    ends_.push_back(end);
    spine_.push_back(id);
  }
  const auto [entry, is_new] =
      roots_.insert_or_assign(key, spine_.empty() ? EndId::none : spine_.front());
  key_bytes_ += is_new ? 2 * sizeof(*entry) + std::get<2>(key).size() * sizeof(std::size_t) : 0;
  return entry->second;
}

}  // namespace rexam::match

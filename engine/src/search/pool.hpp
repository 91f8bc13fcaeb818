// Keeps a pattern's searchers between searches, so that their automata are built once.
//
// A search borrows one for itself alone, at the price of one atomic exchange. Threads are spread
// over several lists, so they seldom meet; a list only grows, so it needs no lock.
#pragma once

#include <array>
#include <atomic>
#include <string_view>

#include "rexam/regex.hpp"

namespace rexam::detail {

/// What the pool knows of a searcher.
struct Pooled {
  std::atomic<bool> is_lent = true;
  /// False for one that was made when its list was full, and is destroyed on its return.
  bool is_kept = false;
  Searcher* next = nullptr;
};

class SearcherPool {
 public:
  SearcherPool() = default;
  SearcherPool(const SearcherPool&) = delete;
  SearcherPool& operator=(const SearcherPool&) = delete;
  ~SearcherPool();

  /// A searcher that is set to the subject. It must be returned before the pool is destroyed.
  Loan lend(const Compiled& compiled, std::string_view subject);

 private:
  Searcher* take(const Compiled& compiled);
  static Searcher* add(std::atomic<Searcher*>& list, std::size_t length, const Compiled& compiled);

  std::array<std::atomic<Searcher*>, 16> lists_{};
};

}  // namespace rexam::detail

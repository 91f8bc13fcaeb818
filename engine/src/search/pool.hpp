// Keeps a pattern's searchers between searches, so that their automata are built once.
//
// A search borrows one for itself alone. The first thread to search has one of its own, which it
// takes with a plain load and store. Any other costs one atomic exchange. Threads are spread over
// several lists, so they seldom meet; a list only grows, so it needs no lock.
#pragma once

#include <array>
#include <atomic>
#include <memory>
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
  SearcherPool();
  SearcherPool(const SearcherPool&) = delete;
  SearcherPool& operator=(const SearcherPool&) = delete;
  ~SearcherPool();

  /// A searcher that is set to the subject. It must be returned before the pool is destroyed.
  Loan lend(const Compiled& compiled, std::string_view subject);

 private:
  Searcher* take(const Compiled& compiled);

  // The number of the thread that alone may borrow `first_`, or 0.
  std::atomic<std::size_t> owner_ = 0;
  std::unique_ptr<Searcher> first_;
  std::array<std::atomic<Searcher*>, 16> lists_{};
};

}  // namespace rexam::detail

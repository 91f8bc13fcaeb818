#include "search/pool.hpp"

#include <memory>

#include "search/searcher.hpp"

namespace rexam::detail {
namespace {

constexpr std::size_t longest_searcher_list = 16;

// Threads are numbered from 1 as they first search.
std::size_t thread_number() {
  static std::atomic<std::size_t> threads = 0;
  thread_local std::size_t number = 0;
  if (number == 0) {
    number = threads.fetch_add(1, std::memory_order_relaxed) + 1;
  }
  return number;
}

}  // namespace

SearcherPool::~SearcherPool() {
  for (const std::atomic<Searcher*>& list : lists_) {
    for (Searcher* next = list.load(std::memory_order_acquire); next != nullptr;) {
      const std::unique_ptr<Searcher> searcher(next);
      next = searcher->pooled.next;
    }
  }
}

[[gnu::always_inline]] inline Searcher* SearcherPool::take(const Compiled& compiled) {
  std::atomic<Searcher*>& list = lists_[thread_number() % lists_.size()];
  std::size_t length = 0;
  for (Searcher* kept = list.load(std::memory_order_acquire); kept != nullptr;
       kept = kept->pooled.next, ++length) {
    if (!kept->pooled.is_lent.exchange(true, std::memory_order_acquire)) {
      return kept;
    }
  }
  return add(list, length, compiled);
}

[[gnu::noinline]] Searcher* SearcherPool::add(std::atomic<Searcher*>& list, std::size_t length,
                                              const Compiled& compiled) {
  Searcher* const made = std::make_unique<Searcher>(compiled, fast::Tuning{}).release();
  made->pooled.is_kept = length < longest_searcher_list;
  while (made->pooled.is_kept && !list.compare_exchange_weak(made->pooled.next, made)) {
  }
  return made;
}

Loan SearcherPool::lend(const Compiled& compiled, std::string_view subject) {
  Loan loan(take(compiled));
  loan->begin_subject(subject);
  return loan;
}

void Return::operator()(Searcher* searcher) const {
  if (!searcher->pooled.is_kept) {
    std::default_delete<Searcher>()(searcher);
    return;
  }
  searcher->end_subject();
  searcher->pooled.is_lent.store(false, std::memory_order_release);
}

}  // namespace rexam::detail

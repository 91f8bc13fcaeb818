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

SearcherPool::SearcherPool() = default;

SearcherPool::~SearcherPool() {
  for (const std::atomic<Searcher*>& list : lists_) {
    for (Searcher* next = list.load(std::memory_order_acquire); next != nullptr;) {
      const std::unique_ptr<Searcher> searcher(next);
      next = searcher->pooled.next;
    }
  }
}

Searcher* SearcherPool::take(const Compiled& compiled) {
  if (std::size_t nobody = 0; owner_.load(std::memory_order_relaxed) == nobody &&
                              owner_.compare_exchange_strong(nobody, thread_number())) {
    first_ = std::make_unique<Searcher>(compiled, fast::Tuning{});
    first_->pooled.is_kept = true;
    return first_.get();
  }
  std::atomic<Searcher*>& list = lists_[thread_number() % lists_.size()];
  std::size_t length = 0;
  for (Searcher* kept = list.load(std::memory_order_acquire); kept != nullptr;
       kept = kept->pooled.next, ++length) {
    if (!kept->pooled.is_lent.exchange(true, std::memory_order_acquire)) {
      return kept;
    }
  }
  Searcher* const made = std::make_unique<Searcher>(compiled, fast::Tuning{}).release();
  made->pooled.is_kept = length < longest_searcher_list;
  while (made->pooled.is_kept && !list.compare_exchange_weak(made->pooled.next, made)) {
  }
  return made;
}

Loan SearcherPool::lend(const Compiled& compiled, std::string_view subject) {
  // It may have been returned by another thread.
  const bool takes_first = owner_.load(std::memory_order_relaxed) == thread_number() && first_ &&
                           !first_->pooled.is_lent.load(std::memory_order_acquire);
  if (takes_first) {
    first_->pooled.is_lent.store(true, std::memory_order_relaxed);
  }
  Loan loan(takes_first ? first_.get() : take(compiled));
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

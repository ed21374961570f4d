#pragma once

#include <array>

#include "search/item.h"

namespace luxml::search {

// A pool of reusable node lists, so that a predicate which runs for many nodes allocates only for the first.
class ListPool {
 public:
  class Loan {
   public:
    explicit Loan(ListPool& pool) : pool_(pool) {
      if (pool_.count_ > 0) list_.swap(pool_.spare_[--pool_.count_]);
    }
    Loan(const Loan&) = delete;
    Loan& operator=(const Loan&) = delete;
    ~Loan() {
      list_.clear();
      if (pool_.count_ < pool_.spare_.size()) list_.swap(pool_.spare_[pool_.count_++]);
    }

    NodeSet& operator*() { return list_; }
    NodeSet* operator->() { return &list_; }

   private:
    ListPool& pool_;
    NodeSet list_;
  };

  // It outlives queries, because faulting a long list's pages in again costs more than filling them.
  static ListPool& ofThisThread();

  Loan borrow() { return Loan(*this); }
  // Frees what is more than worth keeping.
  void trim() noexcept;

 private:
  std::array<NodeSet, 8> spare_;
  size_t count_ = 0;
};

}  // namespace luxml::search

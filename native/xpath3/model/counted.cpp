#include "xpath3/model/counted.h"

#include "base/platform.h"
#include "xpath3/model/errors.h"

namespace luxml::xpath3 {
namespace {

struct Account {
  uint64_t used = 0;
  uint64_t most = UINT64_MAX;
  bool isFreeing = false;
  Counted* toFree = nullptr;
};

Account& account() { return platform::ofThisThread<Account>(); }

}  // namespace

Counted::~Counted() { account().used -= charged_; }

void Counted::charge(uint64_t bytes) {
  MemoryCap::checkRoom(bytes);
  account().used += bytes;
  charged_ += static_cast<size_t>(bytes);
}

// A deep value is freed in a loop, since recursion could overflow the stack.
void Counted::destroy() noexcept {
  constexpr uint32_t kShallow = 8;
  if (depth < kShallow) return std::default_delete<Counted>()(this);
  Account& own = account();
  nextToFree_ = std::exchange(own.toFree, this);
  if (std::exchange(own.isFreeing, true)) return;
  while (own.toFree) std::default_delete<Counted>()(std::exchange(own.toFree, own.toFree->nextToFree_));
  own.isFreeing = false;
}

MemoryCap::MemoryCap() : outer_(std::exchange(account().most, account().used + (uint64_t{1} << 30))) {}
MemoryCap::~MemoryCap() { account().most = outer_; }

void MemoryCap::raise(uint64_t bytes) { account().most += bytes; }

void MemoryCap::checkRoom(uint64_t bytes) {
  const Account& own = account();
  if (bytes > own.most - own.used || bytes > SIZE_MAX / 2)
    failLimit("found a query whose values need more than 1 GiB of memory, expected it to keep fewer or smaller ones");
}

}  // namespace luxml::xpath3

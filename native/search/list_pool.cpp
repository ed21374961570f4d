#include "search/list_pool.h"

#include "base/platform.h"

namespace luxml::search {

ListPool& ListPool::ofThisThread() { return platform::ofThisThread<ListPool>(); }

void ListPool::trim() noexcept {
  constexpr size_t kMostBytes = size_t{24} << 20;
  size_t room = kMostBytes / sizeof(Item);
  for (size_t i = count_; i-- > 0;) {
    if (spare_[i].capacity() > room) NodeSet().swap(spare_[i]);
    room -= spare_[i].capacity();
  }
}

}  // namespace luxml::search

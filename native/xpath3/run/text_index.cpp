#include "xpath3/run/text_index.h"

#include "xpath3/model/keys.h"

namespace luxml::xpath3 {

void TextIndex::add(const Item& key, uint32_t position) {
  charge(2 * sizeof(Entry));
  entries_.push_back({key, position, kNone});
}

size_t TextIndex::bucketOf(std::string_view key) const {
  return static_cast<size_t>(hashOfText(key) % buckets_.size());
}

void TextIndex::link() {
  buckets_.assign(2 * entries_.size() + 1, kNone);
  for (size_t at = entries_.size(); at-- > 0;)
    entries_[at].next = std::exchange(buckets_[bucketOf(entries_[at].key.text())], static_cast<uint32_t>(at));
}

uint32_t TextIndex::next(std::string_view key, uint32_t from) const {
  while (from != kNone && entries_[from].key.text() != key) from = entries_[from].next;
  return from;
}

void TextIndex::findAll(std::string_view key, std::vector<uint32_t>& positions) const {
  for (uint32_t at = next(key, buckets_[bucketOf(key)]); at != kNone; at = next(key, entries_[at].next))
    positions.push_back(entries_[at].position);
}

}  // namespace luxml::xpath3

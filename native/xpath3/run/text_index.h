#pragma once

#include "xpath3/model/sequence.h"

namespace luxml::xpath3 {

// A hash table from strings to positions in a sequence, for a comparison that a loop repeats.
class TextIndex : public Counted {
 public:
  // It is kept in a slot of a frame, where no query can reach it.
  static constexpr Type kType = Type::Function;

  // Those that = compares as strings, whichever of them they meet.
  static bool takes(const Item& key) { return key.is(kPlainTexts); }

  // Gives the index in `slot`, or null while it would not pay. `fill` adds the keys, and gives false if one cannot be.
  template <typename Fill>
  static const TextIndex* in(Sequence& slot, uint64_t itemCount, const Fill& fill) {
    constexpr uint64_t kFewItems = 8;
    if (itemCount <= kFewItems || itemCount >= UINT32_MAX) return nullptr;
    const Item& kept = slot.only();
    if (kept.isAbsent()) {
      slot = Item::ofBoolean(true);
    } else if (kept.type() == Type::Boolean && kept.boolean()) {
      const Ref<TextIndex> index = make<TextIndex>();
      slot = fill(*index) ? Item::of(index) : Item::ofBoolean(false);
      index->link();
    }
    return kept.type() == kType ? &kept.as<TextIndex>() : nullptr;
  }

  void add(const Item& key, uint32_t position);
  bool has(std::string_view key) const { return next(key, buckets_[bucketOf(key)]) != kNone; }
  // Appends them in ascending order.
  void findAll(std::string_view key, std::vector<uint32_t>& positions) const;

 private:
  static constexpr uint32_t kNone = UINT32_MAX;
  struct Entry {
    Item key;
    uint32_t position;
    uint32_t next;
  };

  void link();
  size_t bucketOf(std::string_view key) const;
  uint32_t next(std::string_view key, uint32_t from) const;

  std::vector<Entry> entries_;
  std::vector<uint32_t> buckets_;
};

}  // namespace luxml::xpath3

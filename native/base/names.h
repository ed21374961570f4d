#pragma once

#include <cstdint>
#include <cstring>
#include <memory>
#include <string_view>
#include <vector>

#include "base/memory.h"
#include "base/simd.h"

namespace luxml {

// An interned name. Names are numbered from 1 as they are first seen, so equal names have equal numbers.
using NameId = uint32_t;
constexpr NameId kNoName = 0;

struct Name {
  std::string_view text() const { return {data, size}; }
  // `other` is readable for 16 bytes.
  [[gnu::always_inline]] bool is(std::string_view other) const {
    if (other.size() != size) return false;
    if (size > simd::kWidth) return text() == other;
    return (simd::bits(head != simd::load(other.data())) & ((1U << size) - 1)) == 0;
  }
  // A colon at either end of a name does not make a prefix.
  std::string_view prefix() const { return {data, prefixSize}; }
  std::string_view local() const { return prefixSize ? text().substr(prefixSize + 1) : text(); }
  // "xmlns" or "xmlns:p".
  bool declaresNamespace() const { return (prefixSize ? prefix() : text()) == "xmlns"; }
  // For a name that declares a namespace: the prefix it binds, "" for the default.
  std::string_view declaredPrefix() const { return prefixSize ? local() : std::string_view(); }

  simd::Bytes head;  // the first 16 bytes, filled up with NULs
  const char* data;  // stable, followed by a NUL, and readable for a multiple of 16 bytes
  uint32_t size;
  uint32_t prefixSize;
};

// Interns names in a hash table with linear probing. It is copy-on-write: a copy shares its entries until either gains
// a name, so that each record of a stream can have the stream's table.
class NameTable {
 public:
  NameTable();
  // There is no moving, which would leave a table without entries.
  NameTable(const NameTable&) = default;
  NameTable& operator=(const NameTable&) = default;

  NameId intern(std::string_view text) { return intern(headOf(text), text); }
  // Faster, for text that is readable for 16 bytes.
  [[gnu::always_inline]] NameId internPadded(std::string_view text) {
    return intern(simd::firstLanes(simd::load(text.data()), text.size()), text);
  }
  // kNoName if the table lacks the name.
  NameId find(std::string_view text) const { return slots_[slotOf(headOf(text), text)]; }
  [[gnu::always_inline]] NameId findPadded(std::string_view text) const {
    return slots_[slotOf(simd::firstLanes(simd::load(text.data()), text.size()), text)];
  }

  const Name& operator[](NameId id) const { return names_[id]; }
  // One more than the highest number.
  size_t size() const { return size_; }
  bool sharesEntriesWith(const NameTable& other) const { return entries_ == other.entries_; }
  // About how many bytes the entries take, and this table's share of them.
  size_t footprint() const { return footprint_; }
  size_t memoryUsed() const { return entries_ ? footprint_ / static_cast<size_t>(entries_.use_count()) : 0; }

 private:
  struct Entries;

  static simd::Bytes headOf(std::string_view text) {
    simd::Bytes head{};
    if (!text.empty()) std::memcpy(&head, text.data(), std::min(text.size(), simd::kWidth));
    return head;
  }

  static uint64_t mix(uint64_t a, uint64_t b) {
#if defined(__wasm__)
    // A product of 128 bits is a call there. These two take in every bit of both numbers too.
    return a * (b << 32 | b >> 32) + (a >> 32) * b;
#else
    const __uint128_t product = static_cast<__uint128_t>(a) * b;
    return static_cast<uint64_t>(product) ^ static_cast<uint64_t>(product >> 64);
#endif
  }

  [[gnu::always_inline]] size_t slotOf(simd::Bytes head, std::string_view text) const {
    using Words = uint64_t __attribute__((vector_size(simd::kWidth)));
    const auto words = reinterpret_cast<Words>(head);
    const bool isLong = text.size() > simd::kWidth;
    const uint64_t hash = mix(words[0] ^ seed_, words[1] ^ (isLong ? hashOfRest(text) : ~seed_)) * kSpread >> 32;
    for (size_t slot = hash & mask_;; slot = (slot + 1) & mask_) {
      const NameId id = slots_[slot];
      const Name& name = names_[id];
      if (simd::bits(name.head != head) == 0 && name.size == text.size() && (!isLong || name.text() == text))
        return slot;
      if (id == kNoName) return slot;
    }
  }

  [[gnu::always_inline]] NameId intern(simd::Bytes head, std::string_view text) {
    const NameId id = slots_[slotOf(head, text)];
    return id != kNoName ? id : add(text);
  }

  uint64_t hashOfRest(std::string_view text) const;
  NameId add(std::string_view text);
  void pointAtEntries();

  static constexpr uint64_t kSpread = 0x9E3779B97F4A7C15;
  uint64_t seed_;  // random, so that no document can be written to collide
  std::shared_ptr<Entries> entries_;
  // What look-ups need of the entries, one step nearer.
  const NameId* slots_ = nullptr;
  const Name* names_ = nullptr;
  uint32_t mask_ = 0;
  uint32_t size_ = 0;
  size_t footprint_ = 0;
};

}  // namespace luxml

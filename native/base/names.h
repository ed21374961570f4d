#pragma once

#include <cstdint>
#include <cstring>
#include <string_view>
#include <vector>

#include "base/memory.h"
#include "base/simd.h"

namespace luxml {

// Names are numbered from 1, in the order met. Equal names have equal numbers.
using NameId = uint32_t;
constexpr NameId kNoName = 0;

struct Name {
  std::string_view text() const { return {data, size}; }
  // `other` is readable for 16 bytes.
  bool is(std::string_view other) const {
    if (other.size() != size) return false;
    if (size > simd::kWidth) return text() == other;
    return (simd::bits(simd::load(data) != simd::load(other.data())) & ((1U << size) - 1)) == 0;
  }
  // A colon at either end of a name does not make a prefix.
  std::string_view prefix() const { return {data, prefixSize}; }
  std::string_view local() const { return prefixSize ? text().substr(prefixSize + 1) : text(); }
  // "xmlns" or "xmlns:p".
  bool declaresNamespace() const { return (prefixSize ? prefix() : text()) == "xmlns"; }
  // For a name that declares a namespace: the prefix it binds, "" for the default.
  std::string_view declaredPrefix() const { return prefixSize ? local() : std::string_view(); }

  // The first and the last bytes. With the size, they are the whole of a name of up to 16 bytes.
  uint64_t head;
  uint64_t tail;
  const char* data;  // stable, followed by a NUL, and readable for a multiple of 16 bytes
  uint32_t size;
  uint32_t prefixSize;
};

class NameTable {
 public:
  NameTable();

  NameId intern(std::string_view text) {
    const Key key = keyOf(text);
    const NameId id = slots_[slotOf(key, text)];
    return id != kNoName ? id : add(key, text);
  }
  // kNoName if the table lacks the name.
  NameId find(std::string_view text) const { return slots_[slotOf(keyOf(text), text)]; }

  const Name& operator[](NameId id) const { return names_[id]; }
  // One more than the highest number.
  size_t size() const { return names_.size(); }
  size_t memoryUsed() const {
    return text_.capacity() + names_.capacity() * sizeof(Name) + slots_.capacity() * sizeof(NameId);
  }

 private:
  struct Key {
    uint64_t head;
    uint64_t tail;
    uint64_t hash;
  };

  template <typename Word>
  static uint64_t load(const char* at) {
    Word word;
    std::memcpy(&word, at, sizeof word);
    return word;
  }

  static uint64_t mix(uint64_t a, uint64_t b) {
    const __uint128_t product = static_cast<__uint128_t>(a) * b;
    return static_cast<uint64_t>(product) ^ static_cast<uint64_t>(product >> 64);
  }

  Key keyOf(std::string_view text) const {
    const char* data = text.data();
    const size_t size = text.size();
    uint64_t head = 0;
    uint64_t tail = 0;
    uint64_t middle = seed_ + size;
    if (size >= 8) {
      head = load<uint64_t>(data);
      tail = load<uint64_t>(data + size - 8);
      for (size_t i = 8; i + 8 < size; i += 8) middle = mix(middle ^ load<uint64_t>(data + i), seed_);
    } else if (size >= 4) {
      head = load<uint32_t>(data);
      tail = load<uint32_t>(data + size - 4);
    } else if (size > 0) {
      head = load<uint8_t>(data) | load<uint8_t>(data + size / 2) << 8;
      tail = load<uint8_t>(data + size - 1);
    }
    return {head, tail, mix(mix(head ^ seed_, tail ^ middle), 0x9E3779B97F4A7C15)};
  }

  size_t slotOf(const Key& key, std::string_view text) const {
    for (size_t slot = key.hash & mask_;; slot = (slot + 1) & mask_) {
      const NameId id = slots_[slot];
      if (id == kNoName) return slot;
      const Name& name = names_[id];
      if (name.head == key.head && name.tail == key.tail && name.size == text.size() &&
          (name.size <= 16 || name.text() == text)) {
        return slot;
      }
    }
  }

  NameId add(const Key& key, std::string_view text);

  uint64_t seed_;  // random, so that no document can be written to collide
  size_t mask_;
  std::vector<NameId> slots_;
  std::vector<Name> names_;
  Arena text_;
};

}  // namespace luxml

#include "base/names.h"

#include <random>

#include "base/error.h"

namespace luxml {
namespace {

constexpr size_t kFirstSlots = 128;
constexpr size_t kMostNames = size_t{1} << 24;
constexpr size_t kLongestName = size_t{1} << 28;
constexpr char kEmptyName[16] = {};

uint64_t processSeed() {
  static const uint64_t seed = [] {
    std::random_device device;
    return uint64_t{device()} << 32 | device() | uint64_t{1} << 63;
  }();
  return seed;
}

}  // namespace

NameTable::NameTable() : seed_(processSeed()), mask_(kFirstSlots - 1), slots_(kFirstSlots) {
  names_.reserve(24);
  names_.push_back({0, 0, kEmptyName, 0, 0});
}

NameId NameTable::add(const Key& key, std::string_view text) {
  if (text.empty()) return kNoName;
  if (text.size() > kLongestName) throw Error(ErrorCode::Limit, "a name is longer than 256 MiB");
  if (names_.size() >= kMostNames) throw Error(ErrorCode::Limit, "a document has more than 16,777,215 different names");
  if (names_.size() * 4 > slots_.size()) {
    slots_ = std::vector<NameId>(slots_.size() * 4);
    mask_ = slots_.size() - 1;
    for (NameId id = 1; id < names_.size(); id++) slots_[slotOf(keyOf(names_[id].text()), names_[id].text())] = id;
  }

  const size_t padded = roundUp(text.size() + 1, 16);
  char* copy = text_.allocate(padded);
  std::memset(copy + padded - 16, 0, 16);
  std::memcpy(copy, text.data(), text.size());
  const size_t colon = text.find(':');
  const size_t prefixSize = colon < text.size() - 1 ? colon : 0;
  names_.push_back({key.head, key.tail, copy, static_cast<uint32_t>(text.size()), static_cast<uint32_t>(prefixSize)});
  return slots_[slotOf(key, text)] = static_cast<NameId>(names_.size() - 1);
}

}  // namespace luxml

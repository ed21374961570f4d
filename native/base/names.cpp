#include "base/names.h"

#include "base/error.h"
#include "base/platform.h"

namespace luxml {
namespace {

constexpr size_t kFirstSlots = 128;
constexpr size_t kMostNames = size_t{1} << 24;
constexpr size_t kLongestName = size_t{1} << 28;
constexpr char kEmptyText[16] = {};
constexpr Name kEmptyName{{}, kEmptyText, 0, 0};

uint64_t processSeed() {
  static const uint64_t seed = platform::randomNumber();
  return seed;
}

}  // namespace

struct NameTable::Entries {
  std::vector<NameId> slots;
  std::vector<Name> names;
  std::vector<std::shared_ptr<Arena>> texts;  // the last is its own, the others those of what it was copied from
};

NameTable::NameTable() : seed_(processSeed()), slots_(&kNoName), names_(&kEmptyName), size_(1) {}

uint64_t NameTable::hashOfRest(std::string_view text) const {
  uint64_t hash = ~seed_ + text.size();
  for (size_t at = simd::kWidth; at < text.size(); at += sizeof hash) {
    uint64_t word = 0;
    std::memcpy(&word, text.data() + std::min(at, text.size() - sizeof word), sizeof word);
    hash = mix(hash ^ word, seed_ | 1);
  }
  return hash;
}

void NameTable::pointAtEntries() {
  slots_ = entries_->slots.data();
  names_ = entries_->names.data();
  mask_ = static_cast<uint32_t>(entries_->slots.size() - 1);
  size_ = static_cast<uint32_t>(entries_->names.size());
}

NameId NameTable::add(std::string_view text) {
  if (text.empty()) return kNoName;
  if (text.size() > kLongestName) throw Error(ErrorCode::Limit, "a name is longer than 256 MiB");
  if (size_ >= kMostNames) throw Error(ErrorCode::Limit, "a document has more than 16,777,215 different names");
  if (!entries_) {
    Entries first{std::vector<NameId>(kFirstSlots), {}, {std::make_shared<Arena>()}};
    first.names.reserve(24);
    first.names.push_back(kEmptyName);
    entries_ = std::make_shared<Entries>(std::move(first));
  } else if (entries_.use_count() > 1) {
    auto own = std::make_shared<Entries>(*entries_);
    own->texts.push_back(std::make_shared<Arena>());
    entries_ = std::move(own);
  }
  pointAtEntries();
  std::vector<NameId>& slots = entries_->slots;
  if (size_t{size_} * 4 > slots.size()) {
    slots = std::vector<NameId>(slots.size() * 4);
    pointAtEntries();
    for (NameId id = 1; id < size_; id++) slots[slotOf(names_[id].head, names_[id].text())] = id;
  }

  const size_t padded = roundUp(text.size() + 1, simd::kWidth);
  char* copy = entries_->texts.back()->allocate(padded);
  footprint_ += padded + sizeof(Name) + 8 * sizeof(NameId);
  simd::store(copy + padded - simd::kWidth, simd::Bytes{});
  std::memcpy(copy, text.data(), text.size());
  const size_t colon = text.find(':');
  const size_t prefixSize = colon < text.size() - 1 ? colon : 0;
  const Name name{simd::load(copy), copy, static_cast<uint32_t>(text.size()), static_cast<uint32_t>(prefixSize)};
  entries_->names.push_back(name);
  pointAtEntries();
  return slots[slotOf(name.head, text)] = size_ - 1;
}

}  // namespace luxml

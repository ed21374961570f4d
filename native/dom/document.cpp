#include "dom/document.h"

#include <algorithm>

#include "scan/references.h"

namespace luxml::dom {
namespace {

constexpr size_t kLineMarkStep = 1024;
constexpr size_t kMostHandles = size_t{1} << 30;

}  // namespace

const char* Document::storeMarked(std::string_view value) {
  char* plain = heap.allocate(2 * (value.size() + 1));
  char* marked = std::replace_copy(value.begin(), value.end(), plain, scan::kReferenceMark, '&');
  *marked++ = '\0';
  *std::copy(value.begin(), value.end(), marked) = '\0';
  return plain;
}

void Document::freeValue(const char* value, uint16_t flags) noexcept {
  if (flags & kOwnsValue) heap.free(value, (std::strlen(value) + 1) * (flags & kHasReferences ? 2 : 1));
}

void Document::setGap(Gap& gap, std::string_view text) {
  const char* stored = store(text, false);
  clearGap(gap);
  gap = {stored, text.size(), 1};
}

void Document::clearGap(Gap& gap) noexcept {
  if (gap.owned) heap.free(gap.data, gap.size + 1);
  gap = {};
}

void Document::destroy(Attribute& attribute) noexcept {
  freeValue(attribute.value, attribute.flags);
  heap.free(&attribute, hasSpans_ ? sizeof(SpannedAttribute) : sizeof(Attribute));
}

void Document::destroy(Node& top) noexcept {
  for (Node* node = &top; node;) {
    if (node->firstChild) {
      node = std::exchange(node->firstChild, nullptr);
      continue;
    }
    Node* following = node == &top ? nullptr : node->next ? node->next : node->parent;
    for (Attribute* attribute = node->firstAttribute; attribute;) destroy(*std::exchange(attribute, attribute->next));
    freeValue(node->value, node->flags);
    if (node->handle) {
      handles_[node->handle - 1] = nullptr;
      try {
        freeHandles_.push_back(node->handle);
      } catch (const std::bad_alloc&) {
        // The number is then never used again.
      }
    }
    if (hasSpans_) {
      clearGap(spanOf(*node).lead);
      clearGap(spanOf(*node).tail);
    }
    heap.free(node, hasSpans_ ? sizeof(SpannedNode) : sizeof(Node));
    nodeCount--;
    node = following;
  }
}

uint32_t Document::newHandle(Node& node) {
  if (freeHandles_.empty()) {
    if (handles_.size() >= kMostHandles) throw Error(ErrorCode::Limit, "too many nodes are in use in JavaScript");
    if (handles_.empty()) handles_.reserve(std::min<size_t>(nodeCount, 32));
    handles_.push_back(&node);
    return node.handle = static_cast<uint32_t>(handles_.size());
  }
  node.handle = freeHandles_.back();
  freeHandles_.pop_back();
  handles_[node.handle - 1] = &node;
  return node.handle;
}

void Document::restoreHandle(Node& node, uint32_t handle) {
  if (handle > handles_.size()) handles_.resize(handle);
  handles_[handle - 1] = &node;
  node.handle = handle;
}

void Document::freeUnrestoredHandles() {
  for (uint32_t handle = 1; handle <= handles_.size(); handle++) {
    if (!handles_[handle - 1]) freeHandles_.push_back(handle);
  }
}

Place Document::placeOf(Offset offset) {
  if (!places.empty()) {
    return *std::partition_point(places.begin(), places.end() - 1, [&](Place place) { return place.offset < offset; });
  }
  if (lineMarks_.empty()) lineMarks_.emplace_back();
  while (lineMarks_.size() <= offset / kLineMarkStep) {
    LineCounter next = lineMarks_.back();
    next.advance(source.view().substr(next.place().offset, kLineMarkStep));
    lineMarks_.push_back(next);
  }
  LineCounter counter = lineMarks_[offset / kLineMarkStep];
  counter.advance(source.view().substr(counter.place().offset, offset % kLineMarkStep));
  return counter.place();
}

size_t Document::memoryUsed() const {
  return sizeof(Document) + heap.memoryUsed() + source.capacity() + names.memoryUsed() +
         handles_.capacity() * sizeof(void*) + faults.capacity() * 2 * sizeof(Error) +
         (queryCache ? queryCache->memoryUsed() : 0);
}

}  // namespace luxml::dom

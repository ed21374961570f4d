#include "dom/document.h"

#include <algorithm>

#include "scan/references.h"

namespace luxml::dom {
namespace {

constexpr size_t kLineMarkStep = 1024;
constexpr size_t kMostHandles = size_t{1} << 30;
constexpr size_t kShortGap = 128;

// Stands in front of the text of a gap that the document owns: how far that can grow at each end.
struct GapRoom {
  static GapRoom before(const char* text) {
    GapRoom room;
    std::memcpy(&room, text - sizeof room, sizeof room);
    return room;
  }
  void putBefore(char* text) const { std::memcpy(text - sizeof *this, this, sizeof *this); }

  size_t ahead;
  size_t behind;
};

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

Gap Document::newGap(std::initializer_list<std::string_view> pieces, size_t room) {
  size_t size = 0;
  for (const std::string_view piece : pieces) size += piece.size();
  const GapRoom header{room, room};
  char* data = heap.allocate(sizeof header + size + 2 * room) + room + sizeof header;
  header.putBefore(data);
  char* out = data;
  for (const std::string_view piece : pieces) out = std::copy(piece.begin(), piece.end(), out);
  return {data, size, 1};
}

void Document::setGap(Gap& gap, std::string_view text) {
  const Gap made = newGap({text}, 0);
  clearGap(gap);
  gap = made;
}

void Document::joinGaps(Gap& left, size_t cutLeft, std::string_view seam, size_t cutRight, Gap& right) {
  const std::string_view head = left.text().substr(0, left.size - cutLeft);
  const std::string_view rest = right.text().substr(cutRight);
  const size_t size = head.size() + seam.size() + rest.size();
  Gap& longer = head.size() >= rest.size() ? left : right;
  GapRoom room = longer.owned ? GapRoom::before(longer.data) : GapRoom{};
  size_t& side = &longer == &left ? room.behind : room.ahead;
  Gap joined{};
  if (longer.owned && size <= longer.size + side) {
    side = side + longer.size - size;
    char* data = const_cast<char*>(&longer == &left ? left.data : right.data + right.size - size);
    if (&longer == &left) std::copy(rest.begin(), rest.end(), data + head.size() + seam.size());
    if (&longer == &right) std::copy(head.begin(), head.end(), data);
    std::copy(seam.begin(), seam.end(), data + head.size());
    room.putBefore(data);
    joined = {data, size, 1};
    longer = {};
  } else {
    joined = newGap({head, seam, rest}, size > kShortGap ? size / 2 : 0);
  }
  clearGap(left);
  clearGap(right);
  right = joined;
}

void Document::clearGap(Gap& gap) noexcept {
  if (gap.owned) {
    const GapRoom room = GapRoom::before(gap.data);
    heap.free(gap.data - sizeof room - room.ahead, room.ahead + sizeof room + gap.size + room.behind);
  }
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
      for (size_t i = 0; shortcuts && i < shortcuts->starts.size(); i++) {
        if (shortcuts->starts[i].parent == node) shortcuts->starts[i] = {};
      }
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

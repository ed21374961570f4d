#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "dom/spacing.h"
#include "write/joints.h"

// Decides what stands between the children of an element of a preserved source that was edited: the source's own
// gaps, and for new nodes the lines that the file's habits ask for.
namespace luxml::dom {

// For the lines of a subtree that has moved: the indentation that its first line had, and has now.
struct Shift {
  bool isActive() const { return from != to; }
  std::string apply(std::string_view indentation) const;
  // The last line break of a gap that ends with the start of a line, and that line's indentation now.
  std::string lineFor(std::string_view gap) const;

  std::string_view from;
  std::string to;
};

// What goes in one slot.
struct Filling {
  Slot slot;
  std::string_view kept;   // from the source
  std::string added;       // after that
  bool isNew = false;      // the source has no gap for it
  bool isTyped = false;    // the node is white space to write as it is, though a reader will drop it
  bool isOmitted = false;  // the node is white space that laid out other nodes, where it came from
};

struct Surround {
  bool isFlat;          // it has text, or is inside some: white space here would be more of that
  bool startsLine;      // nothing stands before its start tag on that line
  bool endsLine;        // nothing but a comment stands after its end tag
  std::string ownLine;  // the line break and the indentation of that line
  Shift shift;
  size_t depth;
};

// A node that only lays out its siblings, in a document that was read with all its white space.
inline bool isSourceSpace(const Document& document, const Node& node) {
  return document.traits.keepsAllSpace && node.has(kLayoutSpace) && node.has(kHasSpan) &&
         !(node.flags & (kPlaced | kFromEntity));
}

// One filling for each child but source spaces, and one before the end tag. Some may point into `storage`.
std::vector<Filling> layOut(const Document& document, const Node& parent, const Surround& surround, LazyJoints& glued,
                            std::vector<std::unique_ptr<std::string>>& storage);

}  // namespace luxml::dom

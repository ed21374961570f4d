#pragma once

#include <cstdint>
#include <string_view>
#include <vector>

#include "base/tape.h"
#include "dom/document.h"

// Whole trees to and from JavaScript, each in one crossing. tree-reader.ts and tree-writer.ts are the other side.
namespace luxml::dom {

enum class TreeStep : uint32_t { Open, Close, Text, CData, Comment, Pi, Entity, Node, Leaf, References };
constexpr uint32_t kTreeStepBits = 4;

// Writes `top` and all below it, but for a declaration and a doctype. Names are the document's numbers.
// A Leaf is an element with one text. With `standsAlone`, `top` has the namespace declarations that it needs.
// References spell out an attribute's value as pieces, each a Text or an Entity, where it has an unknown reference.
// They come before their element on the way to JavaScript, and after its attributes on the way here.
void writeTree(const Document& document, const Node& top, bool standsAlone, Tape& tape);

// Steps from JavaScript: words, and a string that each text is cut from by its length.
class TreeReader {
 public:
  TreeReader(const uint32_t* words, size_t count, std::u16string_view text)
      : next_(words), end_(words + count), text_(text) {}

  bool isDone() const { return next_ == end_; }
  uint32_t word();
  // Makes and checks the node that starts with `step`, and all below it.
  Subtree read(Document& document, TreeStep step);

 private:
  std::string_view text(std::string& scratch);
  Subtree readOne(Document& document, TreeStep step);
  Subtree readElement(Document& document);
  void readReferences(Document& document, Node& element);

  const uint32_t* next_;
  const uint32_t* end_;
  std::u16string_view text_;
  std::string name_;
  std::string value_;
};

}  // namespace luxml::dom

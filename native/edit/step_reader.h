#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <string_view>

#include "dom/document.h"
#include "dom/tree_step.h"

namespace luxml::dom {

// Steps from JavaScript: words, and a string that each text is cut from by its length.
class StepReader {
 public:
  StepReader(const uint32_t* words, size_t count, std::u16string_view text)
      : next_(words), end_(words + count), text_(text) {}

  bool isDone() const { return next_ == end_; }
  uint32_t word();
  // Makes and checks the node that starts with `step`, and all below it. For each Node step in it, a stand-in is
  // linked and given to `onNode`, which reads the rest of that step.
  Subtree read(Document& document, TreeStep step, const std::function<void(Node& standIn)>& onNode);

 private:
  std::string_view text(std::string& scratch);
  Subtree readOne(Document& document, TreeStep step);
  Subtree readElement(Document& document);
  void readLayout(Node& element);
  void readReferences(Document& document, Node& element);

  const uint32_t* next_;
  const uint32_t* end_;
  std::u16string_view text_;
  std::string name_;
  std::string value_;
};

}  // namespace luxml::dom

#pragma once

#include <memory>
#include <string>

#include "dom/spacing.h"
#include "write/options.h"

namespace luxml::dom {

// Serialises the items given to a streaming writer one at a time, as a save of the whole document would. It rejects an
// item that would make the output not well-formed.
class ItemPrinter {
 public:
  struct Printed {
    Output output;
    Spacing spacing;  // for what follows in the same element
  };

  explicit ItemPrinter(WriteOptions options) : options_(std::move(options)), margin_(options_.margin) {}

  // An empty one, to build a piece in.
  std::unique_ptr<Document> newDocument() const;
  bool hasRoot() const { return hasRoot_; }
  void sortAttributesAs(std::vector<std::string> names) { options_.attributeOrder = std::move(names); }

  // All the nodes of the document, which stand outside any element. `isStartTag`: the root is empty, and stays open.
  Printed printTopLevel(Document& document, bool isStartTag);
  // The children of the document's root, which stands for the open elements and has the declarations in scope there.
  Printed printContent(Document& document, size_t depth, Spacing around, bool isStartTag);

 private:
  void check(std::string_view before, std::string_view piece, std::string_view after);

  WriteOptions options_;
  const std::string margin_;
  NameTable names_;      // of the latest piece, which the next is likely to share
  std::string doctype_;  // as it was printed
  bool hasRoot_ = false;
};

}  // namespace luxml::dom

#pragma once

#include <functional>
#include <string_view>

#include "dom/namespaces.h"
#include "write/emitter.h"
#include "write/layout.h"

namespace luxml::dom {

// What a start tag needs to know of where it is written.
struct TagPlace {
  const Surround& surround;
  const Node* model;  // a sibling from the source whose attributes a new element's are laid out like
  std::vector<Binding> carried;
  bool holdsSpace;  // it has no child, but white space that separates two words
  bool lacksDtd;    // the output has none, so what the DTD supplied is written out
};

// Writes the pieces of a preserved document, each from the source as far as it is unchanged.
class SourceCopier {
 public:
  SourceCopier(const Document& document, const WriteOptions& options, Emitter& emitter, Output& output)
      : source_(document.source.view()), document_(document), options_(options), out_(emitter), output_(output) {}

  std::string_view between(size_t start, size_t end) const { return source_.substr(start, end - start); }
  // False if the output encoding lacks a character of this piece of the source.
  bool canCopy(std::string_view text) const;
  void copy(std::string_view text);
  // As `copy`, with what `indent(old, isLast)` gives at the start of each line that is not blank or in a comment.
  void copyIndented(std::string_view gap, const std::function<std::string(std::string_view, bool)>& indent);
  void copyShifted(std::string_view gap, const Shift& shift);
  // Leaves out the white space around the comments and the like that `gap` may hold.
  void copyWithoutSpace(std::string_view gap);

  // Says whether the tag closed the element.
  bool writeStartTag(const Node& element, const TagPlace& place);
  void writeEndTag(const Node& element);
  void writeDeclaration(const Node& declaration);

 private:
  // Calls `visit(piece, watchedIndex)`: the index is npos except for a watched character.
  template <typename Visit>
  void splitAtWatched(std::string_view text, Visit visit) const;
  bool movesUp(const Node& element, const Attribute& first) const;
  void writeAttributes(const Node& element, const TagPlace& place);
  std::string separatorFor(const Node& element, const Attribute& attribute, size_t index, const TagPlace& place) const;
  bool closesItself(const Node& element) const;

  std::string_view source_;
  const Document& document_;
  const WriteOptions& options_;
  Emitter& out_;
  Output& output_;
  // The latest character that the encoding lacked, so that each element around it need not look for it again.
  mutable const char* lacking_ = nullptr;
};

}  // namespace luxml::dom

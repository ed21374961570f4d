#pragma once

#include <string_view>

#include "write/emitter.h"

namespace luxml::dom {

// Writes the pieces of a preserved document, each from the source as far as it is unchanged.
class SourceCopier {
 public:
  SourceCopier(const Document& document, const WriteOptions& options, Emitter& emitter, Output& output)
      : source_(document.source.view()), document_(document), options_(options), out_(emitter), output_(output) {}

  std::string_view between(size_t start, size_t end) const { return source_.substr(start, end - start); }
  // False if the output encoding lacks a character of this piece of the source.
  bool canCopy(std::string_view text) const;
  void copy(std::string_view text);
  // Leaves out the white space around the comments and the like that `gap` may hold.
  void copyWithoutSpace(std::string_view gap);

  // Says whether the tag closed the element.
  bool writeStartTag(const Node& element);
  void writeEndTag(const Node& element);
  void writeDeclaration(const Node& declaration);

 private:
  // Calls `visit(piece, watchedIndex)`: the index is npos except for a watched character.
  template <typename Visit>
  void splitAtWatched(std::string_view text, Visit visit) const;
  void writeAttributes(const Node& element);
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

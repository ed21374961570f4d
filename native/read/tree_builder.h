#pragma once

#include "base/stack.h"
#include "dom/document.h"
#include "dom/space_rule.h"
#include "scan/scanner.h"

namespace luxml::dom {

struct TreeOptions {
  bool keepsAllSpace = false;
  bool comments = true;
  bool processingInstructions = true;
  bool preserve = false;
  bool positions = false;
};

// What holds inside the element that `tag` opens.
Surroundings surroundingsIn(const scan::Token& tag, const NameTable& names, Surroundings outside);

// Makes a tree of a scanner's tokens, under the white-space rule.
class TreeBuilder {
 public:
  // The scanner numbers names in `names`, which is or will become the document's table.
  TreeBuilder(scan::Scanner& scanner, const NameTable& names, const TreeOptions& options)
      : scanner_(scanner), token_(scanner.token()), names_(names), options_(options) {}

  // A record inherits `surroundings` from its ancestors.
  void start(Document& document, Surroundings surroundings = {});
  void add(scan::TokenKind kind) {
    if (kind == scan::TokenKind::Text) return addTextToken();
    if (kind == scan::TokenKind::Close) return closeToken();
    if (kind == scan::TokenKind::Open) return openToken();
    addLeaf(kind);
  }
  // Adds the plain tokens that come next, if the document has no spans.
  void addPlainRun(size_t leastDepth = 1);
  // `end` is the offset at which the input ended.
  void finish(Offset end);

 private:
  struct Level {
    Node* element;
    size_t firstDropped;  // in the log
    Surroundings inside;
    bool hasText;  // of its own
  };
  // White space that is left out unless real text turns up around it. Its text follows it in the log, which has an
  // entry for most lines of a file, and so is packed.
  struct __attribute__((packed)) Dropped {
    Node* anchor;      // the node that it comes after, or its parent if it is first
    uint8_t size : 7;  // kLongSpace stands for a size_t that comes next
    bool isFirst : 1;
  };
  static constexpr uint8_t kLongSpace = 127;
  struct Origin {
    Offset start;
    Offset end;
    bool fromEntity;
  };

  void addLeaf(scan::TokenKind kind);
  void addTextToken();
  void openToken();
  void closeToken();
  friend class scan::Scanner;
  template <typename Text>
  bool addText(const Text& token);
  template <typename Text>
  void drop(const Text& token);
  void open(const scan::PlainTag& tag);
  Node& close();
  void settleInlineSpace(NodeType next);
  void enter(Node& element, Surroundings inside);
  void addAttributes(Node& element);
  Node& append(Node& node);
  void appendPlain(Node& node);
  void restoreDropped(size_t from);
  void setOrigin(Node& node, Origin origin);

  scan::Scanner& scanner_;
  const scan::Token& token_;
  const NameTable& names_;
  const TreeOptions& options_;
  Document* document_ = nullptr;
  Stack<Level> levels_;
  Bytes dropped_;
  static constexpr size_t kNone = SIZE_MAX;
  size_t inlineSpace_ = kNone;  // in the log: the last token, if it was white space with no line break
  Blank blank_ = Blank::None;   // dropped since the last node or tag
  bool needsTidying_ = false;
};

}  // namespace luxml::dom

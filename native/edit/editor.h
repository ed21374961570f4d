#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "dom/document.h"
#include "edit/checks.h"

namespace luxml::dom {

enum class Placement { Append, Prepend, Before, After, Replace };

// A node to insert: one that is moved within its document, or a new one.
struct Item {
  Node& node() const { return moved ? *moved : *made; }
  // For linking it.
  Node& take() { return moved ? *moved : *made.release(); }

  Node* moved = nullptr;
  Subtree made{nullptr, {}};
  Node* standIn = nullptr;          // if it goes inside another item: the node there whose place it takes
  const void* oldParent = nullptr;  // only to compare
  Blank oldLead = Blank::None;
  const void* origin = nullptr;   // the node that was given; only to compare
  const void* touched = nullptr;  // the sibling whose last word ran on into that node; only to compare
};

// What a query found: a node, or an attribute of it. Adjacent text and CDATA are one match, named by the first.
struct Match {
  Node* node;
  const Attribute* attribute;
};

// Makes checked edits to one document. Each checks all before it changes anything.
class Editor {
 public:
  explicit Editor(Document& document) : document_(document) {}

  // content.cpp
  void setText(Node& node, std::string_view value);
  void setName(Node& node, std::string_view name);
  void setAttributes(Node& element, const std::vector<Field>& fields);
  void setAttribute(Node& element, std::string_view name, std::string_view value);
  void removeAttribute(Node& element, std::string_view name);
  void renameAttribute(Node& element, NameId from, std::string_view to);
  void setNamespace(Node& element, std::string_view uri, std::string_view prefix);
  // Joins adjacent text and CDATA, and removes empty text.
  void normalize(Node& top);

  // structure.cpp
  Node& addElement(Node& parent, std::string_view name, Placement placement);
  // The item for a node of this document, which will move, or of another, which is copied.
  Item itemFor(const Document& owner, Node& node);
  void insert(Node& target, Placement placement, std::vector<Item> items);
  void replaceChildren(Node& parent, std::vector<Item> items);
  void remove(Node& node);
  void removeChild(Node& parent, std::string_view name);
  // Nothing removes them.
  void setDeclaration(const std::optional<std::vector<Field>>& fields);
  void setDoctype(std::optional<std::string_view> text);

  // matches.cpp. The matches are in document order.
  // Says whether anything changed: a match that has the value already is left as it is spelt.
  bool setMatches(const std::vector<Match>& matches, std::string_view value);
  // An attribute keeps its place. If one name is refused, others may have changed already.
  bool renameMatches(const std::vector<Match>& matches, std::string_view name);
  void removeMatches(const std::vector<Match>& matches);

  // The tops of the subtrees that were removed and that have a handle somewhere. The others are freed.
  std::vector<Node*> removed;

 private:
  void checkIsElement(const Node& node, std::string_view action) const;
  void checkRemoval(const Node& element, std::string_view name) const;
  void putAttribute(Node& element, std::string_view name, std::string_view value);
  void putAttribute(Node& element, Attribute* existing, NameId name, std::string_view value);
  void noteAttributeChange(Node& element, NameId name);
  template <typename IsDropped>
  void dropAttributes(Node& element, IsDropped isDropped);
  void discardRestOfRun(Node& text);
  void rename(Node& node, std::string_view name);
  Node& joinText(Node& first, const Node& last);
  void putValue(Node& node, std::string_view value, bool marked);

  // What an insertion does about the children that its parent already has.
  enum class Siblings { Keep, KeepEvenRoots, Replace };
  std::shared_ptr<const scan::Dtd> checkTopLevel(const Node* before, const Node* replaced, std::vector<Item>& items,
                                                 Siblings siblings);
  void insertItems(Node& target, Placement placement, std::vector<Item> items, Siblings siblings);
  void discardChildren(Node& parent, const std::vector<Item>& successors);
  void place(Node& parent, Node& node, Node* before);
  void takeOut(Node& node);
  void detach(Node& node);
  void discard(Node& node);
  void replaceTopLevel(NodeType type, Subtree node, Node* before);

  Document& document_;
};

}  // namespace luxml::dom

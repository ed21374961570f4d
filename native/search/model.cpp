#include "search/model.h"

#include "dom/text.h"

namespace luxml::search {
namespace {

// Calls `visit` with each piece of a joined value until it returns true, and returns whether it did.
template <typename Visit>
bool anyPiece(const dom::Node& node, Deadline& deadline, Visit visit) {
  const auto offer = [&](std::string_view piece) {
    deadline.spendOnText(piece.size());
    return visit(piece);
  };
  for (const dom::Node* part = &node; part && part->isText(); part = part->next) {
    if ((part != &node && offer(dom::separatorInRun(*part))) || offer(part->value)) return true;
  }
  return dom::anyTextBelow(node, offer, [&] { deadline.spend(); });
}

}  // namespace

std::string_view joinedValue(const dom::Node& node, std::string& scratch, Deadline& deadline) {
  scratch.clear();
  anyPiece(node, deadline, [&](std::string_view piece) {
    scratch += piece;
    return false;
  });
  return scratch;
}

bool joinedValueEquals(const dom::Node& node, std::string_view text, Deadline& deadline) {
  const bool differs = anyPiece(node, deadline, [&](std::string_view piece) {
    if (!startsWith(text, piece)) return true;
    text.remove_prefix(piece.size());
    return false;
  });
  return !differs && text.empty();
}

std::string_view qualifiedNameOf(const NameTable& names, const Item& item) {
  if (item.isNamespace) return item.attribute ? names[item.attribute->name].declaredPrefix() : "xml";
  if (item.attribute) return names[item.attribute->name].text();
  return item.node->isElement() || item.node->type == dom::NodeType::Pi ? names[item.node->name].text() : "";
}

std::string_view localNameOf(const NameTable& names, const Item& item) {
  if (item.isNamespace || !item.node->isElement()) return qualifiedNameOf(names, item);
  return names[item.attribute ? item.attribute->name : item.node->name].local();
}

}  // namespace luxml::search

#include "search/ids.h"

#include "datatypes/strings.h"

namespace luxml::search {
namespace {

// Calls `visit` with each ID and its element until it returns true. Returns the number of nodes looked at.
template <typename Visit>
size_t forEachId(const dom::Document& document, dom::Node& top, Deadline& deadline, Visit visit) {
  const NameId xmlId = document.names.find("xml:id");
  const scan::Dtd* dtd = document.dtd && !document.dtd->elements.all().empty() ? document.dtd.get() : nullptr;
  if (xmlId == kNoName && !dtd) return 0;

  size_t steps = 0;
  for (dom::Node* node = &top; node; node = dom::nextInOrder(node, &top)) {
    steps++;
    deadline.spend();
    if (!node->isElement() || !node->firstAttribute) continue;
    const scan::ElementRules* rules = dtd ? dtd->elements.find(document.nameOf(*node)) : nullptr;
    for (const dom::Attribute* attribute = node->firstAttribute; attribute; attribute = attribute->next) {
      const scan::AttributeRule* rule = rules ? rules->attributes.find(document.nameOf(*attribute)) : nullptr;
      const bool isId = attribute->name == xmlId || (rule && rule->isId);
      if (isId && !attribute->has(dom::kRepeated) && visit(datatypes::trimmed(attribute->value), *node)) return steps;
    }
  }
  return steps;
}

}  // namespace

dom::Node* findById(const dom::Document& document, dom::Node& top, std::string_view id, Indexes& indexes,
                    Deadline& deadline) {
  if (!indexes.findIds(top) && indexes.hasPaid(Work::FindingIds)) {
    IdTable table{indexes.findOrBuild(top, Work::FindingIds), {}};
    forEachId(document, top, deadline, [&](std::string_view value, dom::Node& element) {
      table.elements.emplace(value, &element);
      return false;
    });
    indexes.keepIds(std::move(table));
  }
  if (const IdTable* table = indexes.findIds(top)) {
    const auto entry = table->elements.find(id);
    return entry == table->elements.end() ? nullptr : entry->second;
  }

  dom::Node* found = nullptr;
  indexes.charge(Work::FindingIds, forEachId(document, top, deadline, [&](std::string_view value, dom::Node& element) {
                   if (value == id) found = &element;
                   return found != nullptr;
                 }));
  return found;
}

}  // namespace luxml::search

#include "xpath3/serialize/markup.h"

#include "xpath3/model/errors.h"
#include "xpath3/operators/atomise.h"
#include "xpath3/operators/text.h"
#include "xpath3/serialize/tree_printer.h"

namespace luxml::xpath3 {
namespace {

// Sequence normalization: the strings and the nodes that would be the children of one document.
Sequence normalised(const Sequence& items, Output& out) {
  const std::optional<std::string>& separator = out.parameters.itemSeparator;
  Sequence children;
  std::optional<bool> followsAtom;
  const auto add = [&](const Item& item) {
    if (item.is(kFunctions) || (item.isNode() && !search::isInTree(item.node())))
      failFound("SENR0001", describe(item),
                "something that a document can hold; the methods json and adaptive write more");
    if (followsAtom && (separator || (*followsAtom && !item.isNode())))
      children.add(Item::viewing(separator ? std::string_view(*separator) : " "));
    followsAtom = !item.isNode();
    if (item.isNode() && kindOf(item) == NodeKind::Document) {
      for (const Item& child : nodesOn(search::Axis::Child, item)) children.add(child);
    } else {
      children.add(item.isNode() ? item : stringOf(item));
    }
    return false;
  };
  items.any(out.context.deadline, [&](const Item& item) { return visitFlattened(item, out.context, add); });
  return children;
}

bool isText(const Item& child) { return !child.isNode() || kindOf(child) == NodeKind::Text; }

void checkXmlParameters(const OutputParameters& parameters, const Sequence& children) {
  const std::string version = parameters.version.value_or("1.0");
  if (version != "1.0" && version != "1.1") failFound("SESU0013", "the XML version " + quoted(version), "1.0 or 1.1");
  if (parameters.omitsDeclaration && (parameters.standalone || (version != "1.0" && parameters.doctypeSystem)))
    failFound("SEPM0009", "omit-xml-declaration with a parameter that only the declaration can say",
              "one or the other");
  if (parameters.undeclaresPrefixes && version == "1.0")
    failFound("SEPM0010", "undeclare-prefixes", "version 1.1 with it");
  const auto roots = std::count_if(children.begin(), children.end(), [](const Item& child) {
    return child.isNode() && kindOf(child) == NodeKind::Element;
  });
  const bool hasText = std::any_of(children.begin(), children.end(),
                                   [](const Item& child) { return isText(child) && !stringOf(child).text().empty(); });
  if ((parameters.standalone || parameters.doctypeSystem) && (roots > 1 || hasText))
    failFound("SEPM0004", "text or several elements at the top", "one root element, for standalone or doctype-system");
}

}  // namespace

void writeMarkup(const Sequence& items, Method method, Output& out) {
  const OutputParameters& parameters = out.parameters;
  const Sequence children = normalised(items, out);
  if (method == Method::Text) {
    for (const Item& child : children) {
      if (isText(child) || kindOf(child) == NodeKind::Element) out.write(stringOf(child).text(), Output::Place::Plain);
    }
    return;
  }
  if (method != Method::Html) checkXmlParameters(parameters, children);
  const bool indents = parameters.indents && std::none_of(children.begin(), children.end(), isText);
  bool isFirst = method == Method::Html || parameters.omitsDeclaration;
  if (!isFirst) {
    const char* standalone = !parameters.standalone   ? ""
                             : *parameters.standalone ? " standalone=\"yes\""
                                                      : " standalone=\"no\"";
    out.put("<?xml version=\"" + parameters.version.value_or("1.0") + "\" encoding=\"" + parameters.encoding + '"' +
            standalone + "?>");
  }
  TreePrinter printer(method, out);
  for (const Item& child : children) {
    if (indents && !std::exchange(isFirst, false)) out.startLine(0);
    isText(child) ? out.write(stringOf(child).text(), Output::Place::Text) : printer.print(child);
  }
}

}  // namespace luxml::xpath3

#include "xpath3/serialize/tree_printer.h"

#include "datatypes/strings.h"
#include "xpath3/model/errors.h"
#include "xpath3/operators/collation.h"
#include "xpath3/operators/nodes.h"
#include "xpath3/operators/uris.h"
#include "xpath3/serialize/html_names.h"

namespace luxml::xpath3 {
namespace {

std::string_view prefixOf(const Item& node) {
  const std::string_view name = lexicalNameOf(node);
  return name.substr(0, name.size() - std::min(name.size(), localNameOf(node).size() + 1));
}

std::string quotedId(const std::string& id) {
  const char quote = id.find('"') == std::string::npos ? '"' : '\'';
  if (id.find(quote) != std::string::npos)
    failFound("SEPM0016", "both kinds of quote in " + quoted(id), "an identifier that a doctype can hold");
  return std::string{' ', quote} + id + quote;
}

}  // namespace

TreePrinter::TreePrinter(Method method, Output& out) : method_(method), out_(out), parameters_(out.parameters) {
  const bool takesVersion = method == Method::Html && parameters_.version && !parameters_.htmlVersion;
  const double version = takesVersion ? parseNumber(*parameters_.version) : parameters_.htmlVersion.value_or(5);
  if (method != Method::Xml && !(version >= 1 && version < 6))
    failFound("SESU0013", "an unknown version of HTML", "4.0, 4.01 or 5");
  isHtml5_ = method != Method::Xml && version >= 5;
}

std::string TreePrinter::htmlNameOf(const Item& element) const {
  if (method_ == Method::Xml) return "";
  const std::string_view uri = namespaceOf(element);
  const bool isHtml = uri.empty() ? method_ == Method::Html || isHtml5_
                                  : uri == kXhtmlNamespace && (method_ == Method::Xhtml || isHtml5_);
  return isHtml ? asciiLowerCase(localNameOf(element)) : "";
}

bool TreePrinter::isListed(const Item& element, const std::vector<QName>& names) const {
  out_.context.deadline.spend(names.size());
  return std::any_of(names.begin(), names.end(), [&](const QName& name) {
    return name.local == localNameOf(element) && name.uri == namespaceOf(element);
  });
}

bool TreePrinter::canIndentInside(const Item& element) const {
  if (isInlineElement(htmlNameOf(element))) return false;
  bool hasMarkup = false;
  for (dom::Node* child = element.node().node->firstChild; child; child = child->next) {
    if (child->isText() ? !isBlankText(child->value)
                        : child->isElement() && isInlineElement(htmlNameOf(element.withNode({child}))))
      return false;
    hasMarkup = hasMarkup || !child->isText();
  }
  return hasMarkup;
}

bool TreePrinter::isReplacedMeta(const Item& node) const {
  if (open_.empty() || open_.back().htmlName != "head" || !parameters_.includesContentType ||
      htmlNameOf(node) != "meta")
    return false;
  const char* header = attributeValue(node, "http-equiv");
  return header && equalsIgnoringCase(trimmed(header), "content-type");
}

// White space that the reader dropped is written, or two words could be joined.
void TreePrinter::writeSpaceBefore(dom::Blank dropped, size_t depth) {
  if (open_.empty()) return;
  if (open_.back().indents) return out_.startLine(depth);
  if (dropped != dom::Blank::None) out_.put(dropped == dom::Blank::Break ? "\n" : " ");
}

void TreePrinter::print(const Item& top) {
  const dom::Node* skipped = nullptr;
  const auto enter = [&](dom::Node& node) {
    if (skipped) return;
    const Item item = top.withNode({&node});
    if (!node.isElement()) return writeLeaf(item);
    if (isReplacedMeta(item)) {
      skipped = &node;
      return;
    }
    writeSpaceBefore(node.lead, open_.size());
    open(item);
  };
  dom::walk(*top.node().node, enter, [&](const dom::Node& node) {
    if (!skipped && node.isElement()) close(node);
    if (skipped == &node) skipped = nullptr;
  });
}

void TreePrinter::writeLeaf(const Item& node) {
  const dom::Node& leaf = *node.node().node;
  if (!search::isNode(leaf) || (leaf.isText() && open_.back().indents)) return;
  writeSpaceBefore(leaf.lead, open_.size());
  const Item value = stringValueOf(node);
  if (leaf.isText()) {
    const Output::Place place = open_.back().textPlace;
    if (place == Output::Place::Plain &&
        asciiLowerCase(value.text()).find("</" + open_.back().htmlName) != std::string::npos)
      failFound("SERE0015", "the end tag of <" + open_.back().htmlName + "> in its text",
                "a text that HTML can hold there");
    if (place == Output::Place::CData) out_.put("<![CDATA[");
    out_.write(value.text(), place);
    if (place == Output::Place::CData) out_.put("]]>");
  } else if (leaf.type == dom::NodeType::Comment) {
    out_.write("<!--" + std::string(value.text()) + "-->", Output::Place::Markup);
  } else {
    const bool isHtml = method_ == Method::Html;
    if (isHtml && value.text().find('>') != std::string_view::npos)
      failFound("SERE0015", "\">\" in a processing instruction", "none in HTML");
    const std::string start = "<?" + std::string(lexicalNameOf(node)) + (value.text().empty() ? "" : " ");
    out_.write(start + std::string(value.text()) + (isHtml ? ">" : "?>"), Output::Place::Markup);
  }
}

void TreePrinter::writeDoctype(const OpenElement& root) {
  const std::optional<std::string>& system = parameters_.doctypeSystem;
  const bool isPublic = parameters_.doctypePublic && (system || method_ == Method::Html);
  if (!system && !isPublic && !(isHtml5_ && root.htmlName == "html")) return;
  const std::string ids = (isPublic ? " PUBLIC" + quotedId(*parameters_.doctypePublic)
                           : system ? " SYSTEM"
                                    : "") +
                          (system ? quotedId(*system) : "");
  out_.write("<!DOCTYPE " + (method_ == Method::Html ? "html" : root.name) + ids + '>', Output::Place::Markup);
  if (parameters_.indents) out_.startLine(0);
}

void TreePrinter::open(const Item& element) {
  const std::string_view prefix = isHtml5_ && isHtml5Namespace(namespaceOf(element)) ? "" : prefixOf(element);
  OpenElement own{std::string(prefix.empty() ? localNameOf(element) : lexicalNameOf(element)),
                  htmlNameOf(element),
                  bound_.size(),
                  false,
                  false,
                  Output::Place::Text};
  const bool isHtml = method_ == Method::Html && !own.htmlName.empty();
  if (parameters_.indents) {
    const char* space = attributeValue(element, "xml:space");
    const bool keepsSpace = (!open_.empty() && !open_.back().indents) || (space && equals(space, "preserve")) ||
                            isPreformatted(own.htmlName) || isListed(element, parameters_.unindentedElements);
    own.indents = !keepsSpace && canIndentInside(element);
  }
  if (!isHtml && isListed(element, parameters_.cdataElements)) own.textPlace = Output::Place::CData;
  if (isHtml && (own.htmlName == "script" || own.htmlName == "style")) own.textPlace = Output::Place::Plain;
  if (!std::exchange(hasRoot_, true)) writeDoctype(own);

  out_.write('<' + own.name, Output::Place::Markup);
  writeNamespaces(element, prefix);
  for (const Item& attribute : nodesOn(search::Axis::Attribute, element)) writeAttribute(attribute, own);
  const bool needsMeta = own.htmlName == "head" && parameters_.includesContentType;
  const bool mayBeEmptyTag = own.htmlName.empty() || isVoidElement(own.htmlName);
  own.isClosed = mayBeEmptyTag && !element.node().node->firstChild && element.node().node->tail == dom::Blank::None;
  out_.put(!own.isClosed || isHtml ? ">" : own.htmlName.empty() ? "/>" : " />");
  open_.push_back(std::move(own));
  if (!needsMeta) return;
  writeSpaceBefore(dom::Blank::None, open_.size());
  out_.write('<' + std::string(prefix) + (prefix.empty() ? "" : ":") + "meta http-equiv=\"Content-Type\" content=\"",
             Output::Place::Markup);
  out_.write(parameters_.mediaType.value_or("text/html") + "; charset=" + parameters_.encoding,
             Output::Place::Attribute);
  out_.put(isHtml ? "\">" : "\" />");
}

void TreePrinter::declare(std::string_view prefix, std::string_view uri) {
  std::vector<std::string_view>& uris = uris_[prefix];
  if (prefix == "xml" || uri == (uris.empty() ? "" : uris.back()) || (uri.empty() && !prefix.empty())) return;
  uris.push_back(uri);
  bound_.push_back(prefix);
  out_.write(prefix.empty() ? " xmlns=\"" : " xmlns:" + std::string(prefix) + "=\"", Output::Place::Markup);
  out_.write(uri, Output::Place::Attribute);
  out_.put("\"");
}

// The top element declares all that is in scope, and each other what it adds.
void TreePrinter::writeNamespaces(const Item& element, std::string_view prefix) {
  Tree& tree = element.tree();
  const dom::Node& node = *element.node().node;
  std::vector<const dom::Attribute*> attributes;
  if (open_.empty()) attributes = tree.scopes.declarationsAt(node);
  for (const dom::Attribute* attribute = node.firstAttribute; attribute; attribute = attribute->next) {
    if (!attribute->has(dom::kRepeated)) attributes.push_back(attribute);
  }
  declare(prefix, namespaceOf(element));
  for (const dom::Attribute* attribute : attributes) {
    const Name& name = tree.document.names[attribute->name];
    if (!name.declaresNamespace()) {
      if (name.prefixSize > 0) declare(name.prefix(), tree.scopes.uriOf(node, attribute->name));
    } else if (name.declaredPrefix() != prefix && !(isHtml5_ && isHtml5Namespace(attribute->value))) {
      declare(name.declaredPrefix(), attribute->value);
    }
  }
}

void TreePrinter::writeAttribute(const Item& attribute, const OpenElement& element) {
  const std::string name(lexicalNameOf(attribute));
  const std::string_view value = attribute.node().attribute->value;
  const std::string htmlName = element.htmlName.empty() ? "" : asciiLowerCase(name);
  const bool isHtml = method_ == Method::Html && !htmlName.empty();
  out_.write(' ' + name, Output::Place::Markup);
  if (isHtml && isBooleanAttribute(htmlName) && equalsIgnoringCase(value, htmlName)) return;
  const bool isUri =
      !htmlName.empty() && parameters_.escapesUriAttributes && isUriAttribute(element.htmlName, htmlName);
  out_.put("=\"");
  out_.write(isUri ? std::string_view(escapeUri(value, "")) : value,
             isHtml ? Output::Place::HtmlAttribute : Output::Place::Attribute);
  out_.put("\"");
}

void TreePrinter::close(const dom::Node& element) {
  const OpenElement& own = open_.back();
  if (!own.isClosed) {
    writeSpaceBefore(element.tail, open_.size() - 1);
    out_.write("</" + own.name + '>', Output::Place::Markup);
  }
  for (; bound_.size() > own.outerBindings; bound_.pop_back()) uris_[bound_.back()].pop_back();
  open_.pop_back();
}

}  // namespace luxml::xpath3

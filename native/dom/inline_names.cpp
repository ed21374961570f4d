#include "dom/inline_names.h"

#include <unordered_set>

#include "base/characters.h"
#include "dom/namespaces.h"
#include "dom/spacing.h"

namespace luxml::dom {
namespace {

constexpr std::string_view kXhtmlNamespace = "http://www.w3.org/1999/xhtml";
constexpr std::string_view kSvgNamespace = "http://www.w3.org/2000/svg";

// HTML's phrasing content that shows within a line, and the older elements of that kind.
bool isPhrasing(std::string_view name) {
  static const std::unordered_set<std::string_view> kNames = {
      "a",        "abbr",   "acronym", "area",    "audio",    "b",        "bdi",    "bdo",    "big", "br",
      "button",   "canvas", "cite",    "code",    "data",     "datalist", "del",    "dfn",    "em",  "embed",
      "font",     "i",      "iframe",  "img",     "input",    "ins",      "kbd",    "label",  "map", "mark",
      "meter",    "object", "output",  "picture", "progress", "q",        "rb",     "rp",     "rt",  "ruby",
      "s",        "samp",   "select",  "slot",    "small",    "span",     "strike", "strong", "sub", "sup",
      "textarea", "time",   "tt",      "u",       "var",      "video",    "wbr"};
  return name.size() <= 8 && kNames.count(name) > 0;
}

bool isInSvgText(std::string_view name) { return name == "tspan" || name == "textPath"; }

// Whether a save of the document adds no white space between its elements.
bool hasExactSpace(const Document& document) {
  return document.style || document.traits.keepsAllSpace || document.traits.isHtml;
}

// The text that an element starts or ends with, if no white space was dropped on the way down to it.
std::string_view textAtEdge(const Node& element, bool isEnd) {
  const Node* node = &element;
  while (node->firstChild) {
    if ((isEnd ? node->tail : node->firstChild->lead) != Blank::None) return {};
    node = isEnd ? node->lastChild() : node->firstChild;
  }
  return node->isText() ? node->value : "";
}

}  // namespace

void markInline(Document& document, NameId name) {
  if (name >= document.inlineNames.size()) document.inlineNames.resize(name + 1);
  document.inlineNames[name] = true;
}

void markInline(Document& document, Node& element) {
  element.flags |= kInlineElement;
  // An empty table tells writers that they need not look for inline elements.
  if (document.inlineNames.empty()) document.inlineNames.resize(1);
}

void markJoinedWords(Document& document, Node& copy, const Document& source) {
  if (!hasExactSpace(source)) return;
  const auto isBlock = [&](const Node& node) {
    return source.traits.isHtml && node.isElement() && !isPhrasing(document.nameOf(node));
  };
  bool endsInWord = false;
  const Node* latestParent = nullptr;
  walk(
      copy,
      [&](Node& node) {
        endsInWord &= node.lead == Blank::None && !isBlock(node);
        if (!node.holdsText()) return;
        const bool goesOn = endsInWord && !isSpace(*node.value) && node.parent != latestParent;
        if (goesOn && node.parent != &copy && !isBlock(*node.parent)) markInline(document, *node.parent);
        endsInWord = !isSpace(std::string_view(node.value).back());
        latestParent = node.parent;
      },
      [&](const Node& node) { endsInWord &= node.tail == Blank::None && !isBlock(node); });
}

bool continuesWord(const Document& document, const Node& element, bool isLeavingDocument) {
  const Node* previous = element.previous();
  if (!element.isElement() || !previous || !previous->isElement() || element.lead != Blank::None) return false;
  const std::string_view end = textAtEdge(*previous, true);
  const std::string_view start = textAtEdge(element, false);
  if (end.empty() || start.empty() || isSpace(end.back()) || isSpace(start.front())) return false;
  if (isLeavingDocument && hasExactSpace(document) && !document.traits.isHtml) return true;
  InlineTest test(document);
  return test.passes(element) || test.passes(*previous);
}

void noteIfMixed(Document& document, Node& parent) {
  const Node* text = parent.firstChild;
  if (text == parent.lastChild()) return;
  while (text && !isRealText(*text)) text = text->next;
  if (!text) return;
  parent.flags |= kMixed;
  for (const Node* child = parent.firstChild; child; child = child->next) {
    if (child->isElement()) markInline(document, child->name);
  }
}

void noteInContent(Document& document, Node& node) {
  Node* parent = node.parent;
  if (!parent || parent->firstChild == parent->lastChild()) return;
  if (parent->has(kMixed)) {
    if (node.isElement()) markInline(document, node.name);
    return;
  }
  // A text that was alone has not made its parent mixed.
  const auto isTextBeside = [](const Node* other) { return other && isRealText(*other); };
  if (isRealText(node) || isTextBeside(node.previous()) || isTextBeside(node.next)) noteIfMixed(document, *parent);
}

bool InlineTest::mayPass() const {
  return !document_.inlineNames.empty() || document_.traits.isHtml || mayHavePhrasing(document_.names);
}

bool mayHavePhrasing(const NameTable& names) {
  // Looking through many names would cost more than it saves.
  constexpr size_t kFewNames = 256;
  if (names.size() > kFewNames) return true;
  const bool hasDefault = names.find("xmlns") != kNoName;
  for (NameId id = 1; id < names.size(); id++) {
    const std::string_view local = names[id].local();
    if ((hasDefault || names[id].prefixSize > 0) && (isPhrasing(local) || isInSvgText(local))) return true;
  }
  return false;
}

bool InlineTest::passes(const Node& element) {
  if (element.has(kInlineElement) || isMarkedInline(document_, element.name)) return true;
  const std::string_view local = document_.names[element.name].local();
  const bool isSvg = isInSvgText(local);
  if (!isSvg && !isPhrasing(local)) return false;
  return document_.traits.isHtml || uriOf(element) == (isSvg ? kSvgNamespace : kXhtmlNamespace);
}

std::string_view InlineTest::uriOf(const Node& element) {
  const NameId name = document_.names.find(declarationName(document_.names[element.name].prefix()));
  if (name == kNoName) return {};
  if (const Attribute* own = findAttribute(element, name)) return own->value;
  std::string_view uri;
  for (const Node* above = element.parent; above; above = above->parent) {
    const bool isRecent = above == recentParent_ && name == recentDeclaration_;
    const Attribute* declaration = isRecent ? nullptr : findAttribute(*above, name);
    if (!isRecent && !declaration) continue;
    uri = isRecent ? recentUri_ : declaration->value;
    break;
  }
  recentParent_ = element.parent;
  recentDeclaration_ = name;
  return recentUri_ = uri;
}

}  // namespace luxml::dom

#include "write/canonical.h"

#include "base/sort.h"
#include "dom/text.h"
#include "edit/checks.h"
#include "write/canonical_scope.h"
#include "write/escapes.h"
#include "write/xml_base.h"

namespace luxml::dom {
namespace {

struct TagItem {
  std::string_view uri;
  std::string_view local;
  NameId name;
  const char* stored;  // its value; null for the xml:base that was worked out
};

constexpr Escapes kInText{"&&amp;", "<&lt;", ">&gt;", "\r&#xD;"};
constexpr Escapes kInValue{"&&amp;", "<&lt;", "\"&quot;", "\t&#x9;", "\n&#xA;", "\r&#xD;"};

bool operator<(const TagItem& a, const TagItem& b) { return a.uri != b.uri ? a.uri < b.uri : a.local < b.local; }

[[noreturn]] void refuseLoss(std::string_view what, std::string_view option) {
  refuseEdit("the canonical form needs " + std::string(what) + " that this tree was read without; parse it with " +
             std::string(option) + " or `preserve: true`");
}

template <typename NodeOrAttribute>
void refuseReferences(const NodeOrAttribute& holder) {
  splitAtReferences(markedValue(holder), [](std::string_view name, bool isReference) {
    if (isReference)
      refuseEdit("the canonical form needs the entity " + quoted(name) +
                 ", which nothing defines; parse with `resolve` or `entities`");
  });
}

class CanonicalWriter {
 public:
  CanonicalWriter(const Document& document, const Node& top, const CanonicalOptions& options)
      : document_(document), top_(top), options_(options), scope_(document, top, options) {}

  Bytes write() {
    if (document_.traits.lostInstructions) refuseLoss("processing instructions", "`processingInstructions: true`");
    if (document_.traits.lostComments && (options_.comments || options_.subset))
      refuseLoss("comments", "`comments: true`");
    // A query may have gone by text anywhere.
    for (const Node* node = options_.subset ? topOf(&top_) : nullptr; node; node = nextInOrder(node, nullptr))
      checkSpace(*node, true);
    out_.reserve(top_.parent ? 0 : document_.heap.memoryUsed() / 4);
    for (const Node* around = &top_; around; around = around->parent) {
      if (options_.excluded.count(around)) return {};
    }
    walk(
        top_, [this](const Node& node) { enter(node); }, [this](const Node& node) { leave(node); });
    if (top_.type == NodeType::Document && !hasRoot_)
      refuseEdit("a document needs a root element to have a canonical form");
    return std::move(out_);
  }

 private:
  static bool isAtTop(const Node* node) { return node->parent && node->parent->type == NodeType::Document; }
  bool isSelected(const Node* node) const { return !options_.subset || options_.subset->nodes.count(node) > 0; }

  static void checkSpace(const Node& node, bool withLead) {
    if ((withLead && node.lead != Blank::None && !isAtTop(&node)) || (node.tail != Blank::None && node.isElement())) {
      refuseLoss("white space", "`whitespace: \"all\"`");
    }
  }

  void enter(const Node& node) {
    if (skipped_) return;
    if (!options_.excluded.empty() && options_.excluded.count(&node)) {
      if (node.lead != Blank::None) checkSpace(node, true);
      skipped_ = &node;
      hasRoot_ |= isAtTop(&node);
      return;
    }
    checkSpace(node, &node != &top_);
    if (node.isElement()) return open(node);
    if (node.isText()) return writeText(node);
    if ((node.type != NodeType::Pi && (node.type != NodeType::Comment || !options_.comments)) || !isSelected(&node))
      return;
    if (isAtTop(&node) && hasRoot_) add("\n");
    if (node.type == NodeType::Comment) {
      add("<!--", node.value, "-->");
    } else {
      add("<?", document_.nameOf(node), *node.value ? " " : "", node.value, "?>");
    }
    if (isAtTop(&node) && !hasRoot_) add("\n");
  }

  void leave(const Node& node) {
    if (skipped_) {
      if (skipped_ == &node) skipped_ = nullptr;
      return;
    }
    if (!node.isElement()) return;
    if (isSelected(&node)) add("</", document_.nameOf(node), ">");
    scope_.leave();
  }

  void writeText(const Node& node) {
    if (isAtTop(&node)) {
      if (!isBlankText(node.value)) refuseEdit("a document with text outside its root has no canonical form");
      return;
    }
    if (options_.subset && !(node.previous() && node.previous()->isText())) isRunSelected_ = isSelected(&node);
    if (!isRunSelected_) return;
    if (node.has(kHasReferences)) refuseReferences(node);
    kInText.writeAll(node.value, '>', out_);
  }

  void open(const Node& element) {
    if (isAtTop(&element) && std::exchange(hasRoot_, true))
      refuseEdit("a document with several root elements has no canonical form");
    scope_.enter(element);
    scope_.uriOf(element.name);
    const bool isWritten = isSelected(&element);
    listAttributes(element);
    const bool lacksParent = &element == &top_ || !isSelected(element.parent);
    if (isWritten && lacksParent && options_.method != CanonicalMethod::Exclusive) inheritAttributes(element);
    if (items_.size() > 1) sortAttributes();
    if (isWritten) add("<", document_.nameOf(element));
    for (const auto& [prefix, uri] : scope_.declarationsFor(element, isWritten, names_)) {
      add(prefix.empty() ? " xmlns" : " xmlns:", prefix);
      addValue(uri);
    }
    for (const TagItem& item : items_) {
      add(" ", document_.names[item.name].text());
      if (!item.stored) {
        addValue(base_);
        continue;
      }
      add("=\"");
      kInValue.writeAll(item.stored, '"', out_);
      add("\"");
    }
    if (isWritten) add(">");
  }

  void listAttributes(const Node& element) {
    items_.clear();
    names_.clear();
    for (const Attribute* attribute = element.firstAttribute; attribute; attribute = attribute->next) {
      const Name& name = document_.names[attribute->name];
      if (attribute->has(kRepeated))
        refuseEdit("an element with the attribute " + quoted(name.text()) + " twice has no canonical form");
      if (attribute->has(kHasReferences)) refuseReferences(*attribute);
      if (name.declaresNamespace() || (options_.subset && options_.subset->attributes.count(attribute) == 0)) continue;
      items_.push_back(
          {name.prefixSize ? scope_.uriOf(attribute->name) : "", name.local(), attribute->name, attribute->value});
      if (name.prefixSize) names_.push_back(attribute->name);
    }
  }

  void sortAttributes() {
    constexpr size_t kFew = 16;
    if (items_.size() > kFew) return stableSort(items_);
    for (auto item = items_.begin() + 1; item != items_.end(); ++item)
      std::rotate(std::upper_bound(items_.begin(), item, *item), item, item + 1);
  }

  // The xml: attributes of the elements around it that are left out.
  void inheritAttributes(const Node& element) {
    const bool is11 = options_.method == CanonicalMethod::V11;
    std::set<NameId> seen;
    for (const Node* holder = &element; holder && holder->isElement(); holder = holder->parent) {
      for (const Attribute* attribute = holder->firstAttribute; attribute; attribute = attribute->next) {
        const Name& name = document_.names[attribute->name];
        if (name.prefix() != "xml" || !seen.insert(attribute->name).second || holder == &element) continue;
        if (!is11 || name.local() == "lang" || name.local() == "space")
          items_.push_back({kXmlNamespace, name.local(), attribute->name, attribute->value});
      }
    }
    if (is11) fixBase(element);
  }

  void fixBase(const Node& element) {
    const NameId name = document_.names.find("xml:base");
    const Attribute* own = name == kNoName ? nullptr : findAttribute(element, name);
    std::optional<std::string> base = own ? std::optional<std::string>(own->value) : std::nullopt;
    bool isOutside = false;
    bool isJoined = false;
    for (const Node* inner = &element; name != kNoName && inner->parent; inner = inner->parent) {
      isOutside |= inner == &top_;
      if (!isOutside && isSelected(inner->parent)) break;
      const Attribute* outer = findAttribute(*inner->parent, name);
      if (outer) base = base ? joinBases(outer->value, *base) : outer->value;
      isJoined |= outer != nullptr;
    }
    if (!base) return;
    base_ = std::move(*base);
    items_.erase(std::remove_if(items_.begin(), items_.end(), [&](const TagItem& item) { return item.name == name; }),
                 items_.end());
    if (!base_.empty() || !isJoined) items_.push_back({kXmlNamespace, "base", name, nullptr});
  }

  template <typename... Pieces>
  [[gnu::always_inline]] void add(const Pieces&... pieces) {
    (copyText(pieces, out_.extend(std::string_view(pieces).size())), ...);
  }

  void addValue(std::string_view value) {
    add("=\"");
    for (const char byte : value) {
      if (!kInValue.write(byte, out_)) *out_.extend(1) = byte;
    }
    add("\"");
  }

  const Document& document_;
  const Node& top_;
  const CanonicalOptions& options_;
  CanonicalScope scope_;
  Bytes out_;
  std::vector<TagItem> items_;
  std::vector<NameId> names_;  // of those that have a prefix
  std::string base_;
  const Node* skipped_ = nullptr;
  bool hasRoot_ = false;
  bool isRunSelected_ = true;
};

}  // namespace

Bytes canonicalForm(const Document& document, const Node& top, const CanonicalOptions& options) {
  return CanonicalWriter(document, top, options).write();
}

}  // namespace luxml::dom

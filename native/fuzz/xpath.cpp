// The input is a query. Besides surviving it, the engine must agree with itself: with and without its index, for
// all matches and for the first, and on document order.

#include "xpath/xpath.h"

#include <cmath>
#include <random>
#include <unordered_map>

#include "fuzz/require.h"
#include "scan/input/byte_check.h"

namespace {

using namespace luxml;
using dom::NodeType;

// A document with a wide part, a deep part and a removed subtree, full of what XPath must see past.
class Sample {
 public:
  Sample() {
    add(document.top(), NodeType::Declaration, "xml", "");
    add(document.top(), NodeType::Doctype, "r", "r");
    dom::Node& root = addElement(document.top());
    grow(root, 60);
    dom::Node& wide = addElement(root);
    for (int i = 0; i < 140; i++) add(wide, i % 70 == 69 ? NodeType::Element : NodeType::Comment, "a", "1");
    dom::Node* deep = &root;
    for (int i = 0; i < 36; i++) deep = &addElement(*deep);
    dom::Node& removed = addElement(root);
    grow(removed, 20);
    dom::unlink(removed);

    for (dom::Node* top : {&document.top(), &removed}) {
      for (dom::Node* node = top; node; node = dom::nextInOrder(node, top)) {
        places[node] = nodes.size();
        nodes.push_back(node);
      }
    }
  }

  dom::Document document;
  std::vector<dom::Node*> nodes;
  std::unordered_map<const dom::Node*, size_t> places;

 private:
  const char* pick(std::initializer_list<const char*> choices) { return choices.begin()[random_() % choices.size()]; }
  const char* pickText() { return pick({"", "1", "2", " -0.5 ", "a b", "é😀", "en-GB", "u"}); }

  dom::Node& add(dom::Node& parent, NodeType type, std::string_view name, std::string_view value) {
    const bool isNamed = type != NodeType::Text && type != NodeType::CData && type != NodeType::Comment;
    const NameId id = isNamed ? document.names.intern(name) : kNoName;
    dom::Node& node = type == NodeType::Element ? document.newNode(type, id) : document.newLeaf(type, id, value);
    dom::link(parent, node);
    return node;
  }

  dom::Node& addElement(dom::Node& parent) {
    dom::Node& element = add(parent, NodeType::Element, pick({"a", "b", "c", "p:a", "q:b", "é"}), "");
    for (size_t count = random_() % 3; count > 0; count--) {
      const NameId name = document.names.intern(pick({"a", "b", "p:a", "xmlns", "xmlns:p", "xml:id", "xml:lang"}));
      dom::Attribute& attribute = document.newAttribute(name, pickText());
      if (dom::findAttribute(element, name)) attribute.flags |= dom::kRepeated;
      dom::link(element, attribute);
    }
    return element;
  }

  void grow(dom::Node& top, int count) {
    constexpr NodeType kLeaves[] = {NodeType::Text, NodeType::Text, NodeType::CData, NodeType::Comment, NodeType::Pi};
    std::vector<dom::Node*> elements{&top};
    while (count-- > 0) {
      dom::Node& parent = *elements[random_() % elements.size()];
      if (random_() % 5 < 2) {
        elements.push_back(&addElement(parent));
      } else {
        const NodeType type = kLeaves[random_() % std::size(kLeaves)];
        add(parent, type, "a", pickText());
      }
    }
  }

  std::minstd_rand random_;
};

xpath::Options optionsFor(const Sample& sample, bool withNamespaces) {
  xpath::NodeSet nodes;
  for (size_t i = 0; i < 24; i++) nodes.push_back({sample.nodes[i * 97 % sample.nodes.size()]});
  xpath::Options options;
  options.variables = {{"v", nodes}, {"e", xpath::NodeSet{}}, {"s", std::string("1")}, {"n", 2.0}, {"t", true}};
  if (withNamespaces) options.namespaces = {{"p", "u"}, {"q", "1"}, {"", "2"}};
  options.timeoutMilliseconds = 50;
  return options;
}

bool isSameItem(const xpath::Item& a, const xpath::Item& b) {
  return a.node == b.node && a.attribute == b.attribute && a.rank == b.rank && a.isNamespace == b.isNamespace;
}

bool isSameValue(const xpath::Value& a, const xpath::Value& b) {
  if (a.index() != b.index()) return false;
  if (const auto* nodes = std::get_if<xpath::NodeSet>(&a)) {
    const auto& others = std::get<xpath::NodeSet>(b);
    return std::equal(nodes->begin(), nodes->end(), others.begin(), others.end(), isSameItem);
  }
  if (const auto* number = std::get_if<double>(&a)) {
    return *number == std::get<double>(b) || (std::isnan(*number) && std::isnan(std::get<double>(b)));
  }
  if (const auto* text = std::get_if<std::string>(&a)) return *text == std::get<std::string>(b);
  return std::get<bool>(a) == std::get<bool>(b);
}

void checkOrder(const Sample& sample, const xpath::NodeSet& nodes) {
  for (size_t i = 1; i < nodes.size(); i++) {
    if (dom::topOf(nodes[i - 1].node) != dom::topOf(nodes[i].node)) continue;
    const auto place = [&](const xpath::Item& item) { return std::pair(sample.places.at(item.node), item.rank); };
    require(place(nodes[i - 1]) < place(nodes[i]), "nodes are in document order, without repeats");
  }
}

void check(Sample& sample, xpath::QueryCache& queries, const std::string& source, const xpath::Item& context) {
  const xpath::Options options = optionsFor(sample, source.size() % 2 == 1);
  const auto evaluate = [&](const std::string& text, bool onlyFirst = false) {
    xpath::Evaluator evaluator(sample.document, options);
    const auto query = queries.get(text);
    return onlyFirst ? evaluator.evaluateFirst(*query, context) : evaluator.evaluate(*query, context);
  };

  sample.document.queryCache.reset();
  const xpath::Value all = evaluate(source);
  xpath::Value first = all;
  if (auto* nodes = std::get_if<xpath::NodeSet>(&first)) {
    checkOrder(sample, *nodes);
    require(isSameValue(evaluate("count(" + source + ")"), static_cast<double>(nodes->size())), "count() agrees");
    require(isSameValue(evaluate("boolean(" + source + ")"), !nodes->empty()), "boolean() agrees");
    nodes->resize(std::min<size_t>(nodes->size(), 1));
  }
  sample.document.queryCache.reset();
  require(isSameValue(evaluate(source, true), first), "the first match is the first of all");

  evaluate("count(//comment()) + count(//comment()) + count(//comment())");
  require(isSameValue(evaluate(source), all), "the index changes no result");
  require(isSameValue(evaluate(source, true), first), "the index changes no first match");
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
  static Sample sample;
  static xpath::QueryCache queries;
  std::string source(reinterpret_cast<const char*>(data), size);
  source.resize(scan::acceptedSizeScalar(source, false));
  try {
    check(sample, queries, source, {&sample.document.top()});
    check(sample, queries, source, {sample.nodes[std::hash<std::string>()(source) % sample.nodes.size()]});
  } catch (const Error& error) {
    require(error.code == ErrorCode::Limit || (error.code == ErrorCode::XPath && error.place), "errors have a place");
  }
  return 0;
}

#pragma once

#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <variant>
#include <vector>

#include "dom/document.h"

// XPath 1.0 over a dom::Document. All text is valid UTF-8. Failures are luxml::Error, with a place in the query.
namespace luxml::xpath {

// A node of XPath's data model.
struct Item {
  // For adjacent text and CDATA, the first of them. For an attribute or a namespace node, its element.
  dom::Node* node = nullptr;
  // The attribute; or, for a namespace node, the declaration that makes it (null for "xml").
  const dom::Attribute* attribute = nullptr;
  // 0 for a node of the tree; else what orders the namespace nodes and attributes of one element.
  uint32_t rank = 0;
  bool isNamespace = false;
};

// In document order, without repeats.
using NodeSet = std::vector<Item>;
using Value = std::variant<NodeSet, std::string, double, bool>;

struct Options {
  // A node-set given here may be in any order, and may repeat nodes. Its nodes are of the queried document.
  std::vector<std::pair<std::string, Value>> variables;
  // Prefix and URI. Without this list, names match as they are written.
  std::optional<std::vector<std::pair<std::string, std::string>>> namespaces;
  std::optional<double> timeoutMilliseconds;
};

// A compiled query. It does not depend on a document or on options.
class Query;

// Compiles each query once, and keeps a bounded number of them.
class QueryCache {
 public:
  QueryCache();
  ~QueryCache();
  std::shared_ptr<const Query> get(std::string_view source);

 private:
  struct Entries;
  std::unique_ptr<Entries> entries_;
};

// Runs queries on one document with one set of options and one deadline. No edit may happen while it lives.
class Evaluator {
 public:
  Evaluator(dom::Document& document, Options options);
  ~Evaluator();

  Value evaluate(const Query& query, const Item& context);
  // As `evaluate`, but a node-set is cut to its first node, and the search stops there where it can.
  Value evaluateFirst(const Query& query, const Item& context);
  // As the two above, but a result that is not a node-set is an error.
  NodeSet select(const Query& query, const Item& context);
  NodeSet selectFirst(const Query& query, const Item& context);
  // Throws what `evaluate`, or with `needsNodes` what `select`, would throw before it starts to search.
  void check(const Query& query, bool needsNodes);

  // The view points into the document or into `scratch`.
  // It counts against the timeout: the values of nested elements can add up to far more than the document.
  std::string_view timedStringValue(const Item& item, std::string& scratch);

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace luxml::xpath

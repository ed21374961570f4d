#pragma once

#include <memory>
#include <string>
#include <string_view>

#include "xpath/values/item.h"

// XPath 1.0 over a dom::Document. All text is valid UTF-8. Failures are luxml::Error, with a place in the query.
namespace luxml::xpath {

// A compiled query. It depends on no document, and of the options only on the names of the functions.
class Query;

// Compiles each query once, and keeps a bounded number of them.
class QueryCache {
 public:
  QueryCache();
  ~QueryCache();
  std::shared_ptr<const Query> get(std::string_view source, const std::vector<std::string>& ownFunctions = {});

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

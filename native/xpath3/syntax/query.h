#pragma once

#include <deque>

#include "xpath3/format/decimal_format.h"
#include "xpath3/model/errors.h"
#include "xpath3/syntax/expr.h"

namespace luxml::xpath3 {

// What a function's name and arity stand for. At most one of these is set.
struct Callee {
  bool exists() const { return builtin || ownIndex || constructed; }

  const Builtin* builtin = nullptr;
  std::optional<uint32_t> ownIndex = {};
  // For xs:date and the like: its target, and whether that is a list.
  std::optional<SequenceType> constructed = {};
  bool isList = false;
};

struct StaticContext {
  Namespaces namespaces;
  std::optional<std::string> baseUri;
  std::vector<QName> variables;     // they take the first slots
  std::vector<QName> ownFunctions;  // the caller's, of any arity
  std::string defaultCollation{kCodepointCollation};
  bool isCompatible = false;  // with XPath 1.0
  bool isOptimised = true;    // tests compare the results with and without
  // The unnamed one has an empty name.
  std::vector<std::pair<QName, DecimalFormat>> decimalFormats;
  const Builtin* (*findBuiltin)(const QName& name, uint64_t arity) = nullptr;
};

// A query and its expressions. Once it is compiled it never changes, so threads may share it.
class Query {
 public:
  Query(std::string source, StaticContext context) : source(std::move(source)), context(std::move(context)) {}
  Query(const Query&) = delete;
  Query& operator=(const Query&) = delete;

  Expr* make(Expr::Kind kind, size_t offset, std::vector<Expr*> operands = {});
  // These copy the value into the query.
  Expr* makeText(size_t offset, std::string text);
  Expr* makeDecimal(size_t offset, Decimal value, Type type);
  Expr* makeLiteral(size_t offset, Item value);

  Callee findFunction(const QName& name, uint64_t arity) const;
  QueryError errorAt(size_t offset, std::string_view code, std::string_view found, std::string_view expected) const;

  const std::string source;
  const StaticContext context;
  Expr* root = nullptr;
  uint32_t slotCount = 0;
  uint32_t stepCount = 0;

 private:
  std::deque<Expr> expressions_;  // it owns them all, so that freeing never recurses
  std::deque<std::string> texts_;
  std::deque<Decimal> decimals_;
};

// The atomic or union type of this local name in XML Schema's namespace, as exactly one item.
std::optional<SequenceType> schemaTypeNamed(std::string_view local);
// The type of the members of xs:NMTOKENS, xs:IDREFS or xs:ENTITIES.
std::optional<SequenceType> listTypeNamed(std::string_view local);

}  // namespace luxml::xpath3

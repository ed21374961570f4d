#pragma once

#include <vector>

#include "xpath/compile/query.h"

namespace luxml::xpath {

// Builds a query's syntax tree from the bottom up. It checks types, and optimises expressions into faster equivalents.
class Builder {
 public:
  explicit Builder(Query& query) : query_(query) {}

  Expr* literal(std::string_view text, size_t offset);
  Expr* number(double value, size_t offset);
  Expr* variable(std::string_view name, size_t offset);
  Expr* call(const Signature& signature, std::vector<Expr*> arguments, size_t offset);
  Expr* ownCall(size_t callee, std::vector<Expr*> arguments, size_t offset);
  // `count` minus signs before `operand`.
  Expr* negation(Expr* operand, size_t count, size_t offset);
  // Or, And, Comparison, Arithmetic or Union.
  Expr* chain(Expr::Kind kind, std::vector<Expr*> operands, std::vector<Operator> operators);
  Expr* filter(Expr* nodes, Predicates predicates);
  // `start` is null unless the origin is Operand.
  Expr* path(Expr::Origin origin, Expr* start, std::vector<Step> steps, size_t offset);
  void addPredicate(Predicates& predicates, Expr* predicate);

 private:
  Expr* make(Expr::Kind kind, Type type, size_t offset, std::vector<Expr*> operands = {});
  void requireNodes(const Expr& expr);
  void checkPattern(const Expr& call) const;
  void hoistConstants(Expr*& expr);
  void appendStep(std::vector<Step>& steps, Step step);
  void appendAfterDoubleSlash(std::vector<Step>& steps, Step child);

  Query& query_;
};

}  // namespace luxml::xpath

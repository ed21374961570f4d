#include "xpath3/syntax/parser.h"

#include "xpath3/syntax/grammar.h"

namespace luxml::xpath3 {

Expr* parse(Query& query, StackGuard& stack) {
  Grammar grammar(query, stack);
  Expr* root = grammar.readExpr();
  grammar.expectEnd();
  return root;
}

}  // namespace luxml::xpath3

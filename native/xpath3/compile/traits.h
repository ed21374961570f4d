#pragma once

#include "xpath3/syntax/expr.h"

namespace luxml::xpath3 {

// Works out an expression's traits from those of its operands. `focusTypes` are those that the context item may have.
void inferTraits(Expr& expr, TypeSet focusTypes = kItems);

// Whether it evaluates its second operand with each item of its first as the focus.
inline bool setsFocus(const Expr& expr) {
  return expr.kind == Expr::Kind::Path || expr.kind == Expr::Kind::Filter || expr.kind == Expr::Kind::SimpleMap;
}

inline bool isOnlyNodes(const Expr& expr) { return (expr.traits.types & ~kNodes) == 0; }

}  // namespace luxml::xpath3

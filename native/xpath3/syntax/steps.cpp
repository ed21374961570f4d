// The grammar of paths.
#include "xpath3/syntax/grammar.h"

namespace luxml::xpath3 {
namespace {

using search::Axis;

// In the order of Axis.
constexpr std::string_view kAxisNames[] = {
    "ancestor",  "ancestor-or-self",  "attribute", "child",  "descendant", "descendant-or-self",
    "following", "following-sibling", "namespace", "parent", "preceding",  "preceding-sibling",
    "self"};

}  // namespace

Expr* Grammar::makeStep(size_t offset, Axis axis, SequenceType test) {
  Expr* step = query_.make(Kind::Step, offset);
  step->axis = axis;
  step->type = std::move(test);
  return step;
}

bool Grammar::atStep() const {
  return peek().kind == Token::Kind::Name || peek().kind == Token::Kind::Wildcard || at("*") || at("@") || at("..") ||
         atPrimary();
}

// PathExpr ::= ("/" RelativePathExpr?) | ("//" RelativePathExpr) | StepExpr (("/" | "//") StepExpr)*
Expr* Grammar::readPath() {
  const bool isAbsolute = at("/") || at("//");
  Expr* path = isAbsolute ? query_.make(Kind::Root, peek().offset) : readStep();
  for (bool isFirst = isAbsolute; at("/") || at("//"); isFirst = false) {
    const Token& slash = take();
    if (slash.text == "//")
      path = query_.make(Kind::Path, slash.offset, {path, makeStep(slash.offset, Axis::DescendantOrSelf)});
    if (isFirst && slash.text == "/" && !atStep()) break;
    path = query_.make(Kind::Path, slash.offset, {path, readStep()});
  }
  return path;
}

// StepExpr ::= PostfixExpr | AxisStep
Expr* Grammar::readStep() {
  if (!atStep()) failExpecting("an expression");
  if (atPrimary()) return readPostfix();
  Expr* expr = readAxisStep();
  const bool isReverse = search::isReverse(expr->axis);
  while (at("[")) expr = readPredicate(expr);
  return isReverse ? query_.make(Kind::Reversed, expr->offset, {expr}) : expr;
}

// ((Axis "::") | "@")? (KindTest | NameTest) | ".."
Expr* Grammar::readAxisStep() {
  const size_t offset = peek().offset;
  if (accept("..")) return makeStep(offset, Axis::Parent);
  std::optional<Axis> axis;
  if (at("::", 1)) {
    const std::string_view* name = std::find(std::begin(kAxisNames), std::end(kAxisNames), peek().text);
    if (name == std::end(kAxisNames)) failExpecting("an axis such as child, ancestor or following-sibling");
    axis = static_cast<Axis>(name - kAxisNames);
    take();
    take();
  } else if (accept("@")) {
    axis = Axis::Attribute;
  }
  if (!atKindTest()) {
    const Axis chosen = axis.value_or(Axis::Child);
    return makeStep(offset, chosen, readNameTest(principalKindOf(chosen)));
  }
  const SequenceType test = readKindTest();
  const Axis usual = test.nodeKind == NodeKind::Attribute   ? Axis::Attribute
                     : test.nodeKind == NodeKind::Namespace ? Axis::Namespace
                                                            : Axis::Child;
  return makeStep(offset, axis.value_or(usual), test);
}

// Predicate ::= "[" Expr "]"
Expr* Grammar::readPredicate(Expr* base) {
  Expr* filter = query_.make(Kind::Filter, take().offset, {base});
  filter->operands.push_back(readExpr());
  expect("]");
  return filter;
}

}  // namespace luxml::xpath3

// The grammar from a whole expression down to a path.
#include "xpath3/syntax/grammar.h"

namespace luxml::xpath3 {
namespace {

struct BinaryOperator {
  std::string_view text;
  int precedence;
  Expr::Kind kind;
  Comparison comparison = Comparison::Equal;
  Arithmetic arithmetic = Arithmetic::Add;
};

// These two do not chain.
constexpr int kComparing = 3;
constexpr int kRanging = 5;

constexpr BinaryOperator kBinaryOperators[] = {
    {"or", 1, Expr::Kind::Or},
    {"and", 2, Expr::Kind::And},
    {"=", kComparing, Expr::Kind::GeneralComparison, Comparison::Equal},
    {"!=", kComparing, Expr::Kind::GeneralComparison, Comparison::NotEqual},
    {"<", kComparing, Expr::Kind::GeneralComparison, Comparison::Less},
    {"<=", kComparing, Expr::Kind::GeneralComparison, Comparison::LessEqual},
    {">", kComparing, Expr::Kind::GeneralComparison, Comparison::Greater},
    {">=", kComparing, Expr::Kind::GeneralComparison, Comparison::GreaterEqual},
    {"eq", kComparing, Expr::Kind::ValueComparison, Comparison::Equal},
    {"ne", kComparing, Expr::Kind::ValueComparison, Comparison::NotEqual},
    {"lt", kComparing, Expr::Kind::ValueComparison, Comparison::Less},
    {"le", kComparing, Expr::Kind::ValueComparison, Comparison::LessEqual},
    {"gt", kComparing, Expr::Kind::ValueComparison, Comparison::Greater},
    {"ge", kComparing, Expr::Kind::ValueComparison, Comparison::GreaterEqual},
    {"is", kComparing, Expr::Kind::NodeComparison, Comparison::Equal},
    {"<<", kComparing, Expr::Kind::NodeComparison, Comparison::Less},
    {">>", kComparing, Expr::Kind::NodeComparison, Comparison::Greater},
    {"||", 4, Expr::Kind::Call},
    {"to", kRanging, Expr::Kind::Range},
    {"+", 6, Expr::Kind::Arithmetic, {}, Arithmetic::Add},
    {"-", 6, Expr::Kind::Arithmetic, {}, Arithmetic::Subtract},
    {"*", 7, Expr::Kind::Arithmetic, {}, Arithmetic::Multiply},
    {"div", 7, Expr::Kind::Arithmetic, {}, Arithmetic::Divide},
    {"idiv", 7, Expr::Kind::Arithmetic, {}, Arithmetic::IntegerDivide},
    {"mod", 7, Expr::Kind::Arithmetic, {}, Arithmetic::Modulo},
    {"union", 8, Expr::Kind::Union},
    {"|", 8, Expr::Kind::Union},
    {"intersect", 9, Expr::Kind::Intersect},
    {"except", 9, Expr::Kind::Except},
};

const BinaryOperator* binaryOperator(std::string_view text) {
  for (const BinaryOperator& candidate : kBinaryOperators) {
    if (candidate.text == text) return &candidate;
  }
  return nullptr;
}

// A chain of these is one expression, so its length takes no stack.
bool takesMany(Expr::Kind kind) {
  return kind == Expr::Kind::Or || kind == Expr::Kind::And || kind == Expr::Kind::Union || kind == Expr::Kind::Call;
}

}  // namespace

// Expr ::= ExprSingle ("," ExprSingle)*
Expr* Grammar::readExpr() {
  Expr* first = readSingle();
  if (!at(",")) return first;
  Expr* sequence = query_.make(Kind::Sequence, first->offset, {first});
  while (accept(",")) sequence->operands.push_back(readSingle());
  return sequence;
}

// ExprSingle ::= ForExpr | LetExpr | QuantifiedExpr | IfExpr | OrExpr
Expr* Grammar::readSingle() {
  if (at("$", 1)) {
    if (accept("for")) return readBindings(Kind::For);
    if (accept("let")) return readBindings(Kind::Let);
    if (accept("some")) return readBindings(Kind::Some);
    if (accept("every")) return readBindings(Kind::Every);
  }
  return at("if") && at("(", 1) ? readIf() : readBinary(0);
}

// "$" VarName ("in" | ":=") ExprSingle ("," …)* ("return" | "satisfies") ExprSingle
Expr* Grammar::readBindings(Kind kind) {
  const StackGuard::Level level(stack_, 2);
  Expr* binding = query_.make(kind, peek().offset);
  binding->name = readVariableName();
  expect(kind == Kind::Let ? ":=" : "in");
  Expr* value = readSingle();
  const bool hasMore = accept(",");
  if (!hasMore) expect(kind == Kind::Let || kind == Kind::For ? "return" : "satisfies");
  binding->operands = {value, hasMore ? readBindings(kind) : readSingle()};
  return binding;
}

// IfExpr ::= "if" "(" Expr ")" "then" ExprSingle "else" ExprSingle
Expr* Grammar::readIf() {
  const StackGuard::Level level(stack_);
  Expr* choice = query_.make(Kind::If, take().offset);
  expect("(");
  choice->operands.push_back(readExpr());
  expect(")");
  expect("then");
  choice->operands.push_back(readSingle());
  expect("else");
  choice->operands.push_back(readSingle());
  return choice;
}

// OrExpr down to IntersectExceptExpr, by precedence climbing.
Expr* Grammar::readBinary(int leastPrecedence) {
  const StackGuard::Level level(stack_, 5);
  Expr* left = readTyped();
  for (const BinaryOperator* previous = nullptr;;) {
    const BinaryOperator* found = binaryOperator(peek().text);
    if (!found || found->precedence < leastPrecedence) return left;
    const bool repeats = previous && previous->precedence == found->precedence;
    if (repeats && (found->precedence == kComparing || found->precedence == kRanging))
      failExpecting("parentheses around what stands before it");
    if (!repeats || !takesMany(found->kind)) left = query_.make(found->kind, peek().offset, {left});
    take();
    left->comparison = found->comparison;
    left->arithmetic = found->arithmetic;
    if (found->kind == Kind::Call) left->name = {std::string(kFunctionNamespace), "concat"};
    left->operands.push_back(readBinary(found->precedence + 1));
    previous = found;
  }
}

// ArrowExpr ("cast" "as" SingleType)? ("castable" "as" SingleType)? ("treat" "as" SequenceType)? ("instance" "of"
// SequenceType)?
Expr* Grammar::readTyped() {
  constexpr std::pair<std::string_view, Kind> kKeywords[] = {
      {"cast", Kind::Cast}, {"castable", Kind::Castable}, {"treat", Kind::Treat}, {"instance", Kind::InstanceOf}};
  Expr* expr = readArrows();
  for (const auto& [keyword, kind] : kKeywords) {
    if (!at(keyword)) continue;
    expr = query_.make(kind, take().offset, {expr});
    expect(kind == Kind::InstanceOf ? "of" : "as");
    if (kind == Kind::Cast || kind == Kind::Castable) {
      readCastTarget(*expr);
    } else {
      expr->type = readSequenceType();
    }
  }
  return expr;
}

// ArrowExpr ::= UnaryExpr ("=>" (EQName | VarRef | ParenthesizedExpr) ArgumentList)*
Expr* Grammar::readArrows() {
  Expr* expr = readUnary();
  while (accept("=>")) {
    const size_t offset = peek().offset;
    expr = at("$") || at("(") ? readDynamicCall({readPrimary(), expr})
                              : readStaticCall(offset, readName(kFunctionNamespace), {expr});
  }
  return expr;
}

// UnaryExpr ::= ("-" | "+")* PathExpr ("!" PathExpr)*
Expr* Grammar::readUnary() {
  const size_t offset = peek().offset;
  const bool hasSign = at("-") || at("+");
  bool isNegative = false;
  while (at("-") || at("+")) isNegative ^= take().text == "-";
  Expr* expr = readPath();
  while (at("!")) {
    expr = query_.make(Kind::SimpleMap, take().offset, {expr});
    expr->operands.push_back(readPath());
  }
  return hasSign ? query_.make(isNegative ? Kind::Minus : Kind::Plus, offset, {expr}) : expr;
}

}  // namespace luxml::xpath3

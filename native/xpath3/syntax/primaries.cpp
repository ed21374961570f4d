// The grammar of literals, calls, functions, maps and arrays.
#include "xpath3/syntax/grammar.h"

namespace luxml::xpath3 {

bool Grammar::atPrimary() const {
  switch (peek().kind) {
    case Token::Kind::Name:
      return (at("(", 1) && !atKindTest()) || at("#", 1) || (at("{", 1) && (at("map") || at("array")));
    case Token::Kind::Symbol: return at("$") || at("(") || at(".") || at("[") || at("?");
    case Token::Kind::Wildcard:
    case Token::Kind::End: return false;
    default: return true;
  }
}

// PostfixExpr ::= PrimaryExpr (Predicate | ArgumentList | Lookup)*
Expr* Grammar::readPostfix() {
  Expr* expr = readPrimary();
  while (at("[") || at("(") || at("?"))
    expr = at("[") ? readPredicate(expr) : at("(") ? readDynamicCall({expr}) : readLookup(expr);
  return expr;
}

Expr* Grammar::readPrimary() {
  const size_t offset = peek().offset;
  if (peek().kind == Token::Kind::String) return query_.makeText(offset, readString());
  if (peek().kind == Token::Kind::Name) return readNamed();
  if (peek().kind != Token::Kind::Symbol) return readNumber();
  if (accept(".")) return query_.make(Kind::ContextItem, offset);
  if (accept("(")) return readEnclosed(")");
  if (at("[")) return readSquareArray();
  if (at("?")) return readLookup(query_.make(Kind::ContextItem, offset));
  Expr* variable = query_.make(Kind::Variable, offset);
  variable->name = readVariableName();
  return variable;
}

Expr* Grammar::readNumber() {
  const Token& token = take();
  if (token.kind == Token::Kind::Double)
    return query_.makeLiteral(token.offset, Item::ofDouble(parseDouble(token.text)));
  try {
    const Type type = token.kind == Token::Kind::Integer ? Type::Integer : Type::Decimal;
    return query_.makeDecimal(token.offset, Decimal::parse(token.text).value_or(Decimal()), type);
  } catch (const Decimal::Overflow&) {
    throw query_.errorAt(token.offset, "FOAR0002", "a number of more than 10,000 digits", "a smaller one");
  }
}

// Expr?, and then the bracket that closes it.
Expr* Grammar::readEnclosed(std::string_view closer) {
  Expr* expr = at(closer) ? query_.make(Kind::Sequence, peek().offset) : readExpr();
  expect(closer);
  return expr;
}

QName Grammar::readFunctionName() {
  for (const char* reserved : {"array", "attribute", "comment", "document-node", "element", "empty-sequence",
                               "function", "if", "item", "map", "namespace-node", "node", "processing-instruction",
                               "schema-attribute", "schema-element", "switch", "text", "typeswitch"}) {
    if (at(reserved)) failExpecting("the name of a function, which this word cannot be");
  }
  return readName(kFunctionNamespace);
}

// FunctionCall | NamedFunctionRef | InlineFunctionExpr | MapConstructor | CurlyArrayConstructor
Expr* Grammar::readNamed() {
  const size_t offset = peek().offset;
  if (at("function") && at("(", 1)) return readInlineFunction();
  if (at("map") && at("{", 1)) return readMap();
  if (at("{", 1) && accept("array") && accept("{")) return query_.make(Kind::CurlyArray, offset, {readEnclosed("}")});
  QName name = readFunctionName();
  if (!accept("#")) return readStaticCall(offset, std::move(name), {});
  if (peek().kind != Token::Kind::Integer) failExpecting("the number of the function's parameters");
  Expr* reference = query_.make(Kind::FunctionReference, offset);
  reference->name = std::move(name);
  reference->value = readNumber()->value;
  return reference;
}

// ArgumentList ::= "(" (Argument ("," Argument)*)? ")". Gives whether one of them is a placeholder.
bool Grammar::readArguments(std::vector<Expr*>& arguments) {
  expect("(");
  bool isPartial = false;
  if (accept(")")) return false;
  do {
    const bool isPlaceholder = at("?") && (at(",", 1) || at(")", 1));
    arguments.push_back(isPlaceholder ? query_.make(Kind::Placeholder, take().offset) : readSingle());
    isPartial = isPartial || isPlaceholder;
  } while (accept(","));
  if (!accept(")")) failExpecting("\",\" or \")\"");
  return isPartial;
}

Expr* Grammar::readStaticCall(size_t offset, QName name, std::vector<Expr*> arguments) {
  const bool isPartial = readArguments(arguments);
  Expr* named = query_.make(isPartial ? Kind::FunctionReference : Kind::Call, offset);
  named->name = std::move(name);
  if (!isPartial) {
    named->operands = std::move(arguments);
    return named;
  }
  named->value = Item::ofCount(arguments.size());
  arguments.insert(arguments.begin(), named);
  return query_.make(Kind::PartialCall, offset, std::move(arguments));
}

Expr* Grammar::readDynamicCall(std::vector<Expr*> operands) {
  const size_t offset = peek().offset;
  const bool isPartial = readArguments(operands);
  return query_.make(isPartial ? Kind::PartialCall : Kind::DynamicCall, offset, std::move(operands));
}

// Lookup ::= "?" (NCName | IntegerLiteral | ParenthesizedExpr | "*")
Expr* Grammar::readLookup(Expr* base) {
  Expr* lookup = query_.make(Kind::Lookup, take().offset, {base});
  const Token key = peek();
  if (key.kind == Token::Kind::Integer || at("(")) {
    lookup->operands.push_back(readPrimary());
    return lookup;
  }
  const bool isName = key.kind == Token::Kind::Name || key.kind == Token::Kind::Wildcard;
  if (!at("*") && (!isName || startsWith(key.text, "Q{"))) failExpecting("a name, an integer, \"(\" or \"*\"");
  if (const std::string_view name = takeUpToColon(); name != "*")
    lookup->operands.push_back(query_.makeText(key.offset, std::string(name)));
  return lookup;
}

// InlineFunctionExpr ::= "function" "(" ("$" EQName ("as" SequenceType)? ("," …)*)? ")" ("as" SequenceType)? "{" Expr?
// "}"
Expr* Grammar::readInlineFunction() {
  Expr* expr = query_.make(Kind::InlineFunction, take().offset);
  expr->function = std::make_unique<FunctionBody>();
  FunctionBody& function = *expr->function;
  expect("(");
  for (bool hasMore = !at(")"); hasMore; hasMore = accept(",")) {
    const size_t offset = peek().offset;
    QName name = readVariableName();
    if (std::find(function.parameters.begin(), function.parameters.end(), name) != function.parameters.end())
      note(offset, "XQST0039", "a second parameter $" + name.shown(), "another name");
    function.parameters.push_back(std::move(name));
    function.signature.parameters.push_back(accept("as") ? readSequenceType() : SequenceType());
  }
  expect(")");
  if (accept("as")) function.signature.result = readSequenceType();
  expect("{");
  expr->operands.push_back(readEnclosed("}"));
  return expr;
}

// MapConstructor ::= "map" "{" (ExprSingle ":" ExprSingle ("," …)*)? "}"
Expr* Grammar::readMap() {
  Expr* map = query_.make(Kind::MapConstructor, take().offset);
  expect("{");
  for (bool hasMore = !at("}"); hasMore; hasMore = accept(",")) {
    map->operands.push_back(readSingle());
    expect(":");
    map->operands.push_back(readSingle());
  }
  expect("}");
  return map;
}

// SquareArrayConstructor ::= "[" (ExprSingle ("," ExprSingle)*)? "]"
Expr* Grammar::readSquareArray() {
  Expr* array = query_.make(Kind::SquareArray, take().offset);
  for (bool hasMore = !at("]"); hasMore; hasMore = accept(",")) array->operands.push_back(readSingle());
  expect("]");
  return array;
}

}  // namespace luxml::xpath3

#include "xpath3/syntax/query.h"

namespace luxml::xpath3 {

Expr* Query::make(Expr::Kind kind, size_t offset, std::vector<Expr*> operands) {
  constexpr size_t kMostExpressions = 500'000;
  if (expressions_.size() == kMostExpressions)
    failLimit("found a query of more than 500,000 parts, expected a shorter one");
  Expr& expr = expressions_.emplace_back();
  expr.kind = kind;
  expr.offset = offset;
  expr.operands = std::move(operands);
  return &expr;
}

Expr* Query::makeLiteral(size_t offset, Item value) {
  Expr* literal = make(Expr::Kind::Literal, offset);
  literal->value = std::move(value);
  return literal;
}

Expr* Query::makeText(size_t offset, std::string text) {
  return makeLiteral(offset, Item::viewing(texts_.emplace_back(std::move(text))));
}

Expr* Query::makeDecimal(size_t offset, Decimal value, Type type) {
  return makeLiteral(offset, Item::viewing(decimals_.emplace_back(std::move(value)), type));
}

Callee Query::findFunction(const QName& name, uint64_t arity) const {
  const std::vector<QName>& own = context.ownFunctions;
  if (const auto found = std::find(own.begin(), own.end(), name); found != own.end())
    return {nullptr, static_cast<uint32_t>(found - own.begin())};
  if (name.uri != kSchemaNamespace) return {context.findBuiltin(name, arity)};
  if (arity != 1 || name.local == "anyAtomicType" || name.local == "NOTATION") return {};
  const std::optional<SequenceType> members = listTypeNamed(name.local);
  Callee callee{nullptr, std::nullopt, members ? members : schemaTypeNamed(name.local), members.has_value()};
  if (callee.constructed) callee.constructed->allowsNone = true;
  return callee;
}

QueryError Query::errorAt(size_t offset, std::string_view code, std::string_view found,
                          std::string_view expected) const {
  QueryError error(ErrorCode::XPath, std::string(code),
                   std::string("found ").append(found).append(", expected ").append(expected));
  error.at(source, offset);
  return error;
}

std::optional<SequenceType> schemaTypeNamed(std::string_view local) {
  SequenceType type{0, false, false};
  type.text = "xs:" + std::string(local);
  if (const std::optional<Type> atomic = atomicTypeNamed(local)) {
    type.types = withSubtypes(*atomic);
    type.target = *atomic;
  } else if (local == "numeric") {
    type.types = kNumbers;
    type.target = Type::Double;
  } else if (local == "anyAtomicType") {
    type.types = kAtomics;
  } else if (local != "error") {
    return std::nullopt;
  }
  return type;
}

std::optional<SequenceType> listTypeNamed(std::string_view local) {
  if (local == "ENTITIES") return schemaTypeNamed("ENTITY");
  if (local == "NMTOKENS" || local == "IDREFS") return schemaTypeNamed(local.substr(0, local.size() - 1));
  return std::nullopt;
}

}  // namespace luxml::xpath3

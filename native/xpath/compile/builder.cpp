#include "xpath/compile/builder.h"

#include <algorithm>

#include "xpath/values/patterns.h"

namespace luxml::xpath {
namespace {

using Kind = Expr::Kind;

// Each step of a stage takes stack, at every level of nesting.
constexpr ptrdiff_t kMostStageSteps = 4;

bool isAnyNode(const Step& step, Axis axis) {
  return step.axis == axis && step.test.kind == NodeTest::Kind::Node && step.predicates.empty();
}

bool staysLocal(Axis axis) {
  return axis == Axis::Child || axis == Axis::Attribute || axis == Axis::Namespace || axis == Axis::Self;
}

std::vector<Stage> splitIntoStages(const std::vector<Step>& steps) {
  std::vector<Stage> stages;
  for (const Step& step : steps) {
    const bool leads = !staysLocal(step.axis);
    if (leads || stages.empty() || &step - stages.back().begin == kMostStageSteps) {
      stages.push_back({&step, &step, leads, false});
    }
    stages.back().end++;
    stages.back().hasChildStep |= step.axis == Axis::Child;
  }
  if (stages.empty()) stages.push_back({nullptr, nullptr, false, false});
  return stages;
}

bool onlyDescendsAfterFirst(const std::vector<Stage>& stages) {
  return stages.size() > 1 && std::all_of(stages.begin() + 1, stages.end(), [](const Stage& stage) {
           return stage.begin->axis == Axis::Descendant && stage.begin->predicates.positional.empty();
         });
}

Expr::Shape shapeOf(const std::vector<Step>& steps) {
  if (steps.empty()) return Expr::Shape::Self;
  const bool isAttribute = steps.size() == 1 && steps[0].axis == Axis::Attribute && steps[0].predicates.empty();
  return isAttribute ? Expr::Shape::OwnAttribute : Expr::Shape::Other;
}

bool isAtom(const Expr& expr) {
  return expr.kind == Kind::Literal || expr.kind == Kind::Number || expr.kind == Kind::Variable;
}

// Turns *[local-name() = "a"], the usual way to ignore namespaces, into a node test.
void absorbLocalName(Step& step) {
  std::vector<Expr*>& filters = step.predicates.filters;
  if (step.test.kind != NodeTest::Kind::Principal || step.axis == Axis::Namespace || filters.empty()) return;
  const Expr& filter = *filters[0];
  if (filter.kind != Kind::Comparison || filter.operators.size() != 1 || filter.operators[0] != Operator::Equal) return;
  const Expr& left = *filter.operands[0];
  const Expr& right = *filter.operands[1];
  if (!left.calls(Function::LocalName) || left.operands[0]->shape != Expr::Shape::Self || right.kind != Kind::Literal)
    return;
  step.test = {NodeTest::Kind::Local, right.text, step.test.offset};
  filters.erase(filters.begin());
}

bool comparesPosition(const Expr& expr) {
  return expr.kind == Kind::Comparison && expr.operators.size() == 1 && expr.operands[0]->calls(Function::Position);
}

// See Predicates::bound.
const Expr* boundOf(const Expr& predicate) {
  if (isAtom(predicate)) return &predicate;
  const auto boundOfCondition = [](const Expr& condition) -> const Expr* {
    if (!comparesPosition(condition) || !isAtom(*condition.operands[1])) return nullptr;
    const Operator op = condition.operators[0];
    return op == Operator::Equal || op == Operator::Less || op == Operator::LessEqual ? condition.operands[1] : nullptr;
  };
  if (predicate.kind != Kind::And) return boundOfCondition(predicate);
  for (const Expr* condition : predicate.operands) {
    if (const Expr* bound = boundOfCondition(*condition)) return bound;
  }
  return nullptr;
}

}  // namespace

Expr* Builder::make(Kind kind, Type type, size_t offset, std::vector<Expr*> operands) {
  Expr& expr = query_.expressions.emplace_back();
  expr.kind = kind;
  expr.type = type;
  expr.offset = offset;
  expr.operands = std::move(operands);
  for (const Expr* operand : expr.operands) expr.uses |= operand->uses;
  return &expr;
}

void Builder::requireNodes(const Expr& expr) {
  if (expr.kind == Kind::OwnCall) return;
  if (expr.type == Type::Unknown) {
    query_.nodeSetVariables.push_back(&expr);
  } else if (expr.type != Type::Nodes) {
    query_.failNotNodes(expr, expr.type);
  }
}

Expr* Builder::literal(std::string_view text, size_t offset) {
  Expr* expr = make(Kind::Literal, Type::String, offset);
  expr->text = text;
  return expr;
}

Expr* Builder::number(double value, size_t offset) {
  Expr* expr = make(Kind::Number, Type::Number, offset);
  expr->number = value;
  return expr;
}

Expr* Builder::variable(std::string_view name, size_t offset) {
  Expr* expr = make(Kind::Variable, Type::Unknown, offset);
  expr->text = name;
  expr->slot = static_cast<uint32_t>(query_.variables.size());
  query_.variables.push_back(expr);
  return expr;
}

Expr* Builder::call(const Signature& signature, std::vector<Expr*> arguments, size_t offset) {
  if (arguments.empty() && signature.defaultsToContext()) {
    arguments.push_back(path(Expr::Origin::Context, nullptr, {}, offset));
  }
  if (signature.needsNodes) requireNodes(*arguments[0]);
  Expr* expr = make(Kind::Call, signature.result, offset, std::move(arguments));
  expr->function = signature.function;
  if (expr->function == Function::Lang) expr->uses |= kUsesNode;
  if (expr->function == Function::Position) expr->uses |= kUsesPosition;
  if (expr->function == Function::Last) expr->uses |= kUsesSize;
  if (expr->function == Function::Matches || expr->function == Function::Replace) checkPattern(*expr);
  return expr;
}

// What is typed in the query is tried now, so that its faults do not depend on the document.
void Builder::checkPattern(const Expr& call) const {
  const std::vector<Expr*>& arguments = call.operands;
  const size_t flagsAt = call.function == Function::Replace ? 3 : 2;
  const auto isTyped = [&](size_t at) { return at >= arguments.size() || arguments[at]->kind == Kind::Literal; };
  if (!isTyped(1) || !isTyped(flagsAt)) return;
  try {
    Deadline never(std::nullopt);
    const auto pattern =
        Pattern::get(arguments[1]->text, flagsAt < arguments.size() ? arguments[flagsAt]->text : "", never);
    if (call.function == Function::Replace) pattern->replace("", isTyped(2) ? arguments[2]->text : "", never);
  } catch (const regex::BadPattern& bad) {
    query_.fail(call.offset, bad.message, bad.isLimit ? ErrorCode::Limit : ErrorCode::XPath);
  }
}

Expr* Builder::ownCall(size_t callee, std::vector<Expr*> arguments, size_t offset) {
  Expr* expr = make(Kind::OwnCall, Type::Unknown, offset, std::move(arguments));
  expr->callee = static_cast<uint32_t>(callee);
  Expr* result = make(Kind::Variable, Type::Unknown, offset);
  result->slot = static_cast<uint32_t>(query_.variables.size());
  query_.variables.push_back(expr);
  expr->result = result;
  // It may give another result each time, so it is no constant.
  expr->uses |= kUsesNode;
  return expr;
}

Expr* Builder::negation(Expr* operand, size_t count, size_t offset) {
  Expr* negated = make(Kind::Negation, Type::Number, offset, {operand});
  return count % 2 == 1 ? negated : make(Kind::Negation, Type::Number, offset, {negated});
}

Expr* Builder::chain(Kind kind, std::vector<Expr*> operands, std::vector<Operator> operators) {
  const size_t offset = operands[0]->offset;
  if (kind == Kind::Union) {
    for (const Expr* operand : operands) requireNodes(*operand);
  }
  // From here on, a constant side of a comparison is the second.
  if (kind == Kind::Comparison && operands[0]->uses == 0 && operands[1]->uses != 0) {
    std::swap(operands[0], operands[1]);
    operators[0] = mirrored(operators[0]);
  }
  const Type type = kind == Kind::Union ? Type::Nodes : kind == Kind::Arithmetic ? Type::Number : Type::Boolean;
  Expr* expr = make(kind, type, offset, std::move(operands));
  expr->operators = std::move(operators);
  return expr;
}

// Inside a predicate, which runs for many nodes, marks the largest parts that are the same for all of them.
void Builder::hoistConstants(Expr*& expr) {
  if (isAtom(*expr)) return;
  if (expr->uses == 0) {
    expr = make(Kind::Once, expr->type, expr->offset, {expr});
    expr->slot = query_.memoCount++;
    return;
  }
  // A probe that fails repeats work, which nested predicates would multiply.
  expr->probes = false;
  if (expr->kind == Kind::Comparison) {
    const Expr& second = *expr->operands[1];
    if (second.uses == 0 && (second.type == Type::Nodes || second.type == Type::Unknown))
      expr->slot = query_.memoCount++;
  }
  for (Expr*& operand : expr->operands) hoistConstants(operand);
}

void Builder::addPredicate(Predicates& predicates, Expr* predicate) {
  // [position() = n] is [n].
  if (comparesPosition(*predicate) && predicate->operators[0] == Operator::Equal &&
      predicate->operands[1]->type == Type::Number) {
    predicate = predicate->operands[1];
  }
  hoistConstants(predicate);
  if (predicates.positional.empty()) {
    const bool mayBeNumber = predicate->type == Type::Number || predicate->type == Type::Unknown;
    if (!mayBeNumber && (predicate->uses & (kUsesPosition | kUsesSize)) == 0) {
      predicates.filters.push_back(predicate);
      return;
    }
    predicates.picksLast = predicate->calls(Function::Last);
    if ((predicate->uses & kUsesSize) == 0) predicates.bound = boundOf(*predicate);
  }
  predicates.positional.push_back(predicate);
}

Expr* Builder::filter(Expr* nodes, Predicates predicates) {
  requireNodes(*nodes);
  // (a/b)[c] is a/b[c], where a search can stop early.
  if (nodes->kind == Kind::Path && !nodes->steps.empty()) {
    Predicates& last = nodes->steps.back().predicates;
    std::vector<Expr*>& end = last.positional.empty() ? last.filters : last.positional;
    end.insert(end.end(), predicates.filters.begin(), predicates.filters.end());
    predicates.filters.clear();
    nodes->shape = Expr::Shape::Other;
  }
  if (predicates.empty()) return nodes;
  // One forward step from one node counts positions as the filter would: (//a)[last()] is /descendant::a[last()].
  if (nodes->kind == Kind::Path && nodes->origin != Expr::Origin::Operand && nodes->steps.size() == 1) {
    if (Step& step = nodes->steps[0]; !isReverse(step.axis) && step.predicates.positional.empty()) {
      predicates.filters = std::move(step.predicates.filters);
      step.predicates = std::move(predicates);
      return nodes;
    }
  }
  Expr* expr = make(Kind::Filter, Type::Nodes, nodes->offset, {nodes});
  expr->predicates = std::move(predicates);
  return expr;
}

// Replaces descendant-or-self::node()/child::x, which would look at the children of every node.
void Builder::appendAfterDoubleSlash(std::vector<Step>& steps, Step child) {
  Step& descendants = steps.back();
  descendants.axis = Axis::Descendant;
  descendants.test = child.test;
  const Predicates& predicates = child.predicates;
  if (predicates.positional.empty()) {
    descendants.predicates = std::move(child.predicates);
    return;
  }

  const Expr& first = *predicates.positional[0];
  const bool picksFirst = first.kind == Kind::Number && first.number == 1;
  if (predicates.filters.empty() && predicates.positional.size() == 1 && (picksFirst || predicates.picksLast)) {
    // //x[1] is descendant::x[not(preceding-sibling::x)].
    const Step sibling{picksFirst ? Axis::PrecedingSibling : Axis::FollowingSibling, child.test};
    Expr* siblings = path(Expr::Origin::Context, nullptr, {sibling}, first.offset);
    descendants.predicates.filters.push_back(call(*findSignature("not"), {siblings}, first.offset));
    return;
  }
  // //x[n] is descendant::x/../x[n].
  steps.push_back({Axis::Parent});
  steps.push_back(std::move(child));
}

void Builder::appendStep(std::vector<Step>& steps, Step step) {
  if (isAnyNode(step, Axis::Self)) return;
  absorbLocalName(step);
  if (!steps.empty() && isAnyNode(steps.back(), Axis::DescendantOrSelf)) {
    if (step.axis == Axis::Child) return appendAfterDoubleSlash(steps, std::move(step));
    if (step.axis == Axis::Attribute || step.axis == Axis::Namespace)
      steps.back().test.kind = NodeTest::Kind::Principal;
  }
  steps.push_back(std::move(step));
}

Expr* Builder::path(Expr::Origin origin, Expr* start, std::vector<Step> steps, size_t offset) {
  if (start) requireNodes(*start);
  Expr* expr = start ? make(Kind::Path, Type::Nodes, offset, {start}) : make(Kind::Path, Type::Nodes, offset);
  expr->origin = origin;
  for (Step& step : steps) appendStep(expr->steps, std::move(step));
  for (Step& step : expr->steps) {
    step.slot = static_cast<uint32_t>(query_.steps.size());
    step.isFollowed = &step != &expr->steps.back();
    query_.steps.push_back(&step);
  }
  if (origin == Expr::Origin::Context) {
    expr->uses = kUsesNode;
    expr->shape = shapeOf(expr->steps);
  }
  expr->stages = splitIntoStages(expr->steps);
  expr->probes = !start && onlyDescendsAfterFirst(expr->stages);
  return expr;
}

}  // namespace luxml::xpath

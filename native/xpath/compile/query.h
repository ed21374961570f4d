#pragma once

#include <cstdint>
#include <deque>
#include <string>
#include <string_view>
#include <vector>

#include "base/error.h"
#include "search/axis.h"
#include "xpath/compile/signatures.h"
#include "xpath/values/item.h"

// The compiled form of a query. Chains of operators and of steps are flat lists, so only nesting makes it deep.
namespace luxml::xpath {

struct NodeTest {
  // Name is "a" or "p:a", Prefix is "p:*", Principal is "*", Local is *[local-name() = "a"], and NamedPi is
  // processing-instruction("a").
  enum class Kind : uint8_t { Name, Prefix, Principal, Local, Node, Text, Comment, Pi, NamedPi };

  Kind kind = Kind::Node;
  std::string_view name = {};  // as written; of a Prefix test, the prefix
  size_t offset = 0;
};

struct Expr;

struct Predicates {
  bool empty() const { return filters.empty() && positional.empty(); }

  std::vector<Expr*> filters;     // those before the first that looks at the position or the size
  std::vector<Expr*> positional;  // the rest
  const Expr* bound = nullptr;    // a literal or a variable; if it is a number, no later position passes
  bool picksLast = false;         // `positional` starts with [last()]
};

struct Step {
  Axis axis = Axis::Child;
  NodeTest test = {};
  Predicates predicates = {};
  uint32_t slot = 0;        // in Query::steps
  bool isFollowed = false;  // by another step
};

// Steps that run as nested loops, with no list of nodes in between: one on any axis, the lead, and then a few that
// cannot reach a node twice (child, attribute, namespace, self).
struct Stage {
  const Step* tail() const { return begin + (hasLead ? 1 : 0); }

  const Step* begin;
  const Step* end;
  bool hasLead;
  bool hasChildStep;  // which breaks document order if one lead lies inside another
};

enum class Operator : uint8_t {
  Equal,
  NotEqual,
  Less,
  LessEqual,
  Greater,
  GreaterEqual,
  Add,
  Subtract,
  Multiply,
  Divide,
  Modulo
};

// `a op b` is `b mirrored(op) a`.
inline Operator mirrored(Operator comparison) {
  switch (comparison) {
    case Operator::Less: return Operator::Greater;
    case Operator::LessEqual: return Operator::GreaterEqual;
    case Operator::Greater: return Operator::Less;
    case Operator::GreaterEqual: return Operator::LessEqual;
    default: return comparison;
  }
}

// The parts of the context that an expression reads. The root does not count.
enum Use : uint8_t { kUsesNode = 1, kUsesPosition = 2, kUsesSize = 4 };

constexpr uint32_t kNoSlot = UINT32_MAX;

struct Expr {
  // Once stands for its operand, which reads no context and so is evaluated a single time.
  // OwnCall is of one of the caller's functions. Its result goes into a variable's slot, and is then read as `result`.
  enum class Kind : uint8_t {
    Or,
    And,
    Comparison,
    Arithmetic,
    Negation,
    Union,
    Filter,
    Path,
    Literal,
    Number,
    Variable,
    Call,
    OwnCall,
    Once
  };
  enum class Origin : uint8_t { Context, Root, Operand };
  // The paths that most predicates are made of: "." and "@name".
  enum class Shape : uint8_t { Other, Self, OwnAttribute };

  bool calls(Function wanted) const { return kind == Kind::Call && function == wanted; }

  Kind kind = Kind::Number;
  Type type = Type::Number;
  uint8_t uses = 0;
  Function function = Function::True;
  Origin origin = Origin::Context;
  Shape shape = Shape::Other;
  bool probes = false;  // a Path such as //a//b, whose first match is likely to lie under the first a
  // Of a Variable, in Query::variables. Of a Once, or a Comparison whose second operand is constant, its memo.
  uint32_t slot = kNoSlot;
  const Expr* result = nullptr;  // of an OwnCall
  uint32_t callee = 0;           // of an OwnCall, in Query::ownFunctions
  std::vector<Expr*> operands;
  std::vector<Operator> operators;  // between the operands, applied from the left
  std::vector<Stage> stages;
  std::vector<Step> steps;
  Predicates predicates;  // of a Filter
  double number = 0;
  std::string_view text;  // a Literal's value, a Variable's name
  size_t offset = 0;
};

class Query {
 public:
  Query(std::string_view text, std::vector<std::string> ownFunctions);
  Query(const Query&) = delete;
  Query& operator=(const Query&) = delete;

  [[noreturn]] void fail(size_t offset, std::string message, ErrorCode code = ErrorCode::XPath) const {
    throw Error(code, std::move(message)).at(source, offset);
  }
  [[noreturn]] void failNotNodes(const Expr& expr, Type found) const {
    fail(expr.offset, "found " + std::string(describe(found)) + ", expected a node-set");
  }

  const std::string source;
  const std::vector<std::string> ownFunctions;  // the names that the caller gave
  std::deque<Expr> expressions;                 // owns them all, so that freeing never recurses
  const Expr* root = nullptr;
  std::vector<const Step*> steps;
  std::vector<const Expr*> variables;         // an OwnCall has a place among them
  std::vector<const Expr*> nodeSetVariables;  // those used where only a node-set will do
  uint32_t memoCount = 0;
};

}  // namespace luxml::xpath

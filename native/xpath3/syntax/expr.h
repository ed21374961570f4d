#pragma once

#include "xpath3/model/function.h"
#include "xpath3/operators/arithmetic.h"
#include "xpath3/operators/compare.h"

namespace luxml::xpath3 {

// The parts of the focus that an expression reads. kUsesRoot is for one that needs only the root of the context item.
enum FocusUse : uint8_t { kUsesItem = 1, kUsesPosition = 2, kUsesSize = 4, kUsesRoot = 8 };

// What is known of an expression's value before it runs. The defaults say that nothing is.
struct Traits {
  TypeSet types = kItems;
  bool isAtMostOne = false;
  bool isOrdered = false;  // its nodes are in document order, each once
  bool isFlat = false;     // and none of them lies inside another
  bool isPure = false;     // two evaluations in one context cannot be told apart
  uint8_t uses = kUsesItem | kUsesPosition | kUsesSize;
};

// The parameters and the variables of an inline function.
struct FunctionBody {
  struct Capture {
    uint32_t outerSlot;
    uint32_t slot;
  };

  Signature signature;
  std::vector<QName> parameters;  // in the first slots
  std::vector<Capture> captures;
  uint32_t slotCount = 0;
};

// A node of the syntax tree. compile/ fills in and rewrites the same nodes, and then they never change.
struct Expr {
  // The operands of each are in its comment.
  enum class Kind : uint8_t {
    Literal,
    ContextItem,
    Root,
    Variable,
    Sequence,  // any number
    Let,       // the value, the body
    For,       // the items, the body; as are the next two
    Some,
    Every,
    If,  // the condition, then, else
    Or,  // two or more, as And and Union have
    And,
    Union,
    Intersect,  // the left and the right, down to Path
    Except,
    GeneralComparison,
    ValueComparison,
    NodeComparison,
    Range,
    Arithmetic,
    SimpleMap,
    Path,
    Plus,  // one, down to Castable
    Minus,
    InstanceOf,
    Treat,
    Cast,
    Castable,
    Step,         // none. Its nodes come in the direction of its axis
    Filter,       // the items, the predicate
    Reversed,     // a step on a reverse axis, with its filters
    Call,         // the arguments
    OwnCall,      // the same, for one of the caller's functions
    DynamicCall,  // the function, the arguments
    PartialCall,  // the same, some of which are a Placeholder
    Placeholder,
    FunctionReference,
    InlineFunction,  // the body
    MapConstructor,  // a key and a value in turn
    SquareArray,     // the members
    CurlyArray,      // the items
    Lookup,          // the maps or arrays; the keys, unless it is ?*

    // compile/ makes the rest. These are calls that need not list their arguments, or that have none.
    Boolean,
    Not,
    Exists,
    Empty,
    Count,
    Position,
    Last,
    Contains,  // as the next two, by code point
    StartsWith,
    EndsWith,
    Once,  // an expression that a loop around it does not change, and whose value is kept
  };

  // How a Path or a Filter is evaluated.
  enum class Plan : uint8_t {
    General,
    Streamed,  // a path whose results need no sorting, or a filter that does not look at positions
    Downward,  // a path whose results need sorting only if one node on its left lies inside another
    FromAll,   // a path whose step is taken from all the nodes on its left at once
    Nth,       // a filter whose predicate does not depend on the item
    LastOne,   // [last()]
    Indexed,   // a streamed filter [key = value] of kept items, which are then found by their keys
  };

  const Expr& operator[](size_t index) const { return *operands[index]; }

  Kind kind;
  Plan plan = Plan::General;
  Comparison comparison = Comparison::Equal;  // for nodes, Equal is `is` and Less is <<
  Arithmetic arithmetic = Arithmetic::Add;
  search::Axis axis = search::Axis::Child;
  bool isListCast = false;   // to xs:NMTOKENS and the like
  bool isResumable = false;  // see compile/calls_first.h
  // Of a variable or its binder, the place in the frame. Of a Once, the first of three. Of a Step or an OwnCall, its
  // number.
  uint32_t slot = 0;
  std::vector<Expr*> operands;
  const Builtin* builtin = nullptr;
  Traits traits;
  Item value;  // a Literal; a FunctionReference's arity
  // Of a loop: the Once expressions in it that it makes stale when it starts.
  std::vector<uint32_t> onceSlots;

  size_t offset = 0;             // in the query
  QName name;                    // of a variable or a function
  const Expr* binder = nullptr;  // of a Variable, if that is in the same function
  SequenceType type;             // to test or to cast to; a Step's node test
  std::unique_ptr<FunctionBody> function;
  uint64_t scopesRead = 0;  // see compile/hoist.cpp
};

// What a name test on this axis selects.
inline NodeKind principalKindOf(search::Axis axis) {
  using search::Axis;
  return axis == Axis::Attribute   ? NodeKind::Attribute
         : axis == Axis::Namespace ? NodeKind::Namespace
                                   : NodeKind::Element;
}

// The step that this is, or that it filters; else null.
inline const Expr* stepOf(const Expr& expr) {
  const Expr* base = &expr;
  while (base->kind == Expr::Kind::Filter) base = base->operands[0];
  return base->kind == Expr::Kind::Step ? base : nullptr;
}

// Whether it is a step that finds only the context node, its attributes and what lies inside it.
inline bool staysBelow(const Expr& expr) {
  using search::Axis;
  const Expr* step = stepOf(expr);
  return step && (step->axis == Axis::Child || step->axis == Axis::Attribute || step->axis == Axis::Namespace ||
                  step->axis == Axis::Self || step->axis == Axis::Descendant || step->axis == Axis::DescendantOrSelf);
}

}  // namespace luxml::xpath3

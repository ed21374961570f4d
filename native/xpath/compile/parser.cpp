#include <algorithm>
#include <optional>

#include "base/unicode.h"
#include "datatypes/numbers.h"
#include "xpath/compile/builder.h"
#include "xpath/compile/lexer.h"
#include "xpath/compile/query.h"

namespace luxml::xpath {
namespace {

// Parentheses, predicates and calls inside one another. It bounds the stack that parsing and evaluating take.
constexpr size_t kMostNesting = 100;

struct BinaryOperator {
  std::string_view text;
  int precedence;
  Expr::Kind kind;
  Operator op = Operator::Equal;
};

constexpr BinaryOperator kBinaryOperators[] = {
    {"or", 1, Expr::Kind::Or},
    {"and", 2, Expr::Kind::And},
    {"=", 3, Expr::Kind::Comparison, Operator::Equal},
    {"!=", 3, Expr::Kind::Comparison, Operator::NotEqual},
    {"<", 4, Expr::Kind::Comparison, Operator::Less},
    {"<=", 4, Expr::Kind::Comparison, Operator::LessEqual},
    {">", 4, Expr::Kind::Comparison, Operator::Greater},
    {">=", 4, Expr::Kind::Comparison, Operator::GreaterEqual},
    {"+", 5, Expr::Kind::Arithmetic, Operator::Add},
    {"-", 5, Expr::Kind::Arithmetic, Operator::Subtract},
    {"*", 6, Expr::Kind::Arithmetic, Operator::Multiply},
    {"div", 6, Expr::Kind::Arithmetic, Operator::Divide},
    {"mod", 6, Expr::Kind::Arithmetic, Operator::Modulo},
};

// In the order of Axis.
constexpr std::string_view kAxisNames[] = {
    "ancestor",  "ancestor-or-self",  "attribute", "child",  "descendant", "descendant-or-self",
    "following", "following-sibling", "namespace", "parent", "preceding",  "preceding-sibling",
    "self",
};

// NodeType ::= 'comment' | 'text' | 'processing-instruction' | 'node'
std::optional<NodeTest::Kind> nodeTypeNamed(std::string_view name) {
  if (name == "comment") return NodeTest::Kind::Comment;
  if (name == "text") return NodeTest::Kind::Text;
  if (name == "processing-instruction") return NodeTest::Kind::Pi;
  if (name == "node") return NodeTest::Kind::Node;
  return std::nullopt;
}

std::string describe(const Token& token) {
  if (token.kind == Token::Kind::End) return "the end of the query";
  if (token.kind == Token::Kind::Literal) return "the string " + quoted(token.content());
  const char* text = token.text.data();
  const char32_t first = readCharacter(text);
  const bool mayBeInvisible = token.kind == Token::Kind::Symbol && (first < ' ' || first > '~');
  return mayBeInvisible ? codePointName(first) : quoted(token.text);
}

std::string describeArguments(size_t count) {
  return std::to_string(count) + (count == 1 ? " argument" : " arguments");
}

class Parser {
 public:
  explicit Parser(Query& query) : query_(query), builder_(query), tokens_(tokenize(query)) {}

  const Expr* readQuery() {
    const Expr* expr = readBinary(0);
    if (peek().kind != Token::Kind::End) failAfterOperand("the end of the query");
    return expr;
  }

 private:
  const Token& peek(size_t ahead = 0) const { return tokens_[std::min(next_ + ahead, tokens_.size() - 1)]; }
  const Token& take() { return tokens_[next_++]; }
  bool at(std::string_view text) const { return peek().text == text; }
  bool accept(std::string_view text) {
    if (!at(text)) return false;
    next_++;
    return true;
  }
  bool atCall() const { return peek().kind == Token::Kind::Name && peek(1).text == "(" && !nodeTypeNamed(peek().text); }
  bool atStep() const {
    return peek().kind == Token::Kind::Name || peek().kind == Token::Kind::Prefix || at("*") || at("@") || at(".") ||
           at("..");
  }
  bool atPrimary() const {
    const Token::Kind kind = peek().kind;
    return kind == Token::Kind::Variable || kind == Token::Kind::Literal || kind == Token::Kind::Number || at("(") ||
           atCall();
  }

  [[noreturn]] void failExpecting(std::string_view expected) const {
    query_.fail(peek().offset, "found " + describe(peek()) + ", expected " + std::string(expected));
  }
  [[noreturn]] void failLater(const std::string& found) const { failLaterSyntax(query_, peek().offset, found); }
  [[noreturn]] void failAfterOperand(std::string_view expected) const {
    if (peek().kind != Token::Kind::Literal && isLaterOperator(peek().text))
      failLater("the operator " + quoted(peek().text));
    if (at(",")) failLater("a sequence");
    failExpecting("an operator or " + std::string(expected));
  }

  // Expr ::= OrExpr
  Expr* readNested() {
    if (++depth_ > kMostNesting) {
      query_.fail(tokens_[next_ - 1].offset,
                  "found a query nested more than " + std::to_string(kMostNesting) +
                      " deep, expected fewer levels of parentheses, predicates and calls",
                  ErrorCode::Limit);
    }
    Expr* expr = readBinary(0);
    depth_--;
    return expr;
  }

  const BinaryOperator* peekOperator() const {
    for (const BinaryOperator& candidate : kBinaryOperators) {
      if (at(candidate.text)) return &candidate;
    }
    return nullptr;
  }

  // OrExpr ::= AndExpr ('or' AndExpr)*, and so on down to MultiplicativeExpr. Reads operators above `floor`.
  Expr* readBinary(int floor) {
    Expr* left = readUnary();
    for (const BinaryOperator* first = peekOperator(); first && first->precedence > floor; first = peekOperator()) {
      std::vector<Expr*> operands{left};
      std::vector<Operator> operators;
      for (const BinaryOperator* next = first; next && next->precedence == first->precedence; next = peekOperator()) {
        take();
        operators.push_back(next->op);
        operands.push_back(readBinary(first->precedence));
      }
      left = builder_.chain(first->kind, std::move(operands), std::move(operators));
    }
    return left;
  }

  // UnaryExpr ::= '-'* UnionExpr
  Expr* readUnary() {
    const size_t offset = peek().offset;
    size_t signs = 0;
    while (accept("-")) signs++;
    Expr* operand = readUnion();
    return signs == 0 ? operand : builder_.negation(operand, signs, offset);
  }

  // UnionExpr ::= PathExpr ('|' PathExpr)*
  Expr* readUnion() {
    Expr* first = readPath();
    if (!at("|")) return first;
    std::vector<Expr*> operands{first};
    while (accept("|")) operands.push_back(readPath());
    return builder_.chain(Expr::Kind::Union, std::move(operands), {});
  }

  // PathExpr ::= LocationPath | FilterExpr (('/' | '//') RelativeLocationPath)?
  // LocationPath ::= RelativeLocationPath | '/' RelativeLocationPath? | '//' RelativeLocationPath
  Expr* readPath() {
    const size_t offset = peek().offset;
    std::vector<Step> steps;
    Expr::Origin origin = Expr::Origin::Root;
    Expr* start = nullptr;
    if (atPrimary()) {
      start = readFilter();
      if (!at("/") && !at("//")) return start;
      origin = Expr::Origin::Operand;
    } else if (atStep()) {
      if (peek(1).kind == Token::Kind::Variable && (at("for") || at("let") || at("some") || at("every"))) {
        failLater("a " + quoted(peek().text) + " expression");
      }
      origin = Expr::Origin::Context;
      readStep(steps);
    } else if (accept("/")) {
      if (!atStep()) return builder_.path(origin, nullptr, {}, offset);
      readStep(steps);
    } else if (!at("//")) {
      failExpecting("an expression");
    }
    while (at("/") || at("//")) {
      if (take().text == "//") steps.push_back({Axis::DescendantOrSelf});
      readStep(steps);
    }
    return builder_.path(origin, start, std::move(steps), offset);
  }

  // Step ::= AxisSpecifier NodeTest Predicate* | '.' | '..'
  void readStep(std::vector<Step>& steps) {
    if (at("(") || atCall()) failLater(at("(") ? "parentheses as a step" : "a function call as a step");
    if (!atStep()) failExpecting("a step");
    Step& step = steps.emplace_back();
    if (at(".") || at("..")) {
      step.axis = take().text == "." ? Axis::Self : Axis::Parent;
      if (at("[")) failLater("a predicate after \".\" or \"..\"");
      return;
    }
    step.axis = readAxis();
    step.test = readNodeTest();
    readPredicates(step.predicates);
  }

  // AxisSpecifier ::= AxisName '::' | '@'?
  Axis readAxis() {
    if (accept("@")) return Axis::Attribute;
    if (peek(1).text != "::") return Axis::Child;
    for (size_t i = 0; i < std::size(kAxisNames); i++) {
      if (!accept(kAxisNames[i])) continue;
      take();
      return static_cast<Axis>(i);
    }
    failExpecting("the name of an axis");
  }

  // NodeTest ::= '*' | NCName ':' '*' | QName | NodeType '(' ')' | 'processing-instruction' '(' Literal ')'
  NodeTest readNodeTest() {
    const Token& token = peek();
    if (accept("*")) return {NodeTest::Kind::Principal, {}, token.offset};
    if (token.kind == Token::Kind::Prefix) {
      return {NodeTest::Kind::Prefix, take().text.substr(0, token.text.size() - 2), token.offset};
    }
    if (atCall() && isLaterFunction(token.text)) failLater(shortened(token.text) + "()");
    if (token.kind != Token::Kind::Name || atCall()) failExpecting("a name, \"*\" or a node test such as text()");
    take();
    if (!accept("(")) return {NodeTest::Kind::Name, token.text, token.offset};
    NodeTest test{*nodeTypeNamed(token.text), {}, token.offset};
    if (test.kind == NodeTest::Kind::Pi && peek().kind == Token::Kind::Literal) {
      test = {NodeTest::Kind::NamedPi, take().content(), token.offset};
    }
    if (!accept(")")) failExpecting(test.kind == NodeTest::Kind::Pi ? "a string or \")\"" : "\")\"");
    return test;
  }

  // Predicate ::= '[' Expr ']'
  void readPredicates(Predicates& predicates) {
    while (accept("[")) {
      builder_.addPredicate(predicates, readNested());
      if (!accept("]")) failAfterOperand("\"]\"");
    }
  }

  // FilterExpr ::= PrimaryExpr Predicate*
  Expr* readFilter() {
    Expr* primary = readPrimary();
    if (!at("[")) return primary;
    Predicates predicates;
    readPredicates(predicates);
    return builder_.filter(primary, std::move(predicates));
  }

  // PrimaryExpr ::= VariableReference | '(' Expr ')' | Literal | Number | FunctionCall
  Expr* readPrimary() {
    if (atCall()) return readCall();
    if (at("(") && peek(1).text == ")") failLater("an empty sequence");
    const Token& token = take();
    if (token.kind == Token::Kind::Variable) return builder_.variable(token.text.substr(1), token.offset);
    if (token.kind == Token::Kind::Literal) return builder_.literal(token.content(), token.offset);
    if (token.kind == Token::Kind::Number) return builder_.number(parseNumber(token.text), token.offset);
    Expr* inner = readNested();
    if (!accept(")")) failAfterOperand("\")\"");
    return inner;
  }

  // FunctionCall ::= FunctionName '(' (Expr (',' Expr)*)? ')'
  Expr* readCall() {
    // The caller's come first, so that a function which we add later breaks no program.
    const std::vector<std::string>& own = query_.ownFunctions;
    const size_t callee = std::find(own.begin(), own.end(), peek().text) - own.begin();
    const Signature* signature = findSignature(peek().text);
    if (!signature && callee == own.size()) failUnknownFunction();
    const size_t offset = take().offset;
    take();
    std::vector<Expr*> arguments;
    if (!at(")")) {
      do {
        arguments.push_back(readNested());
      } while (accept(","));
    }
    if (!accept(")")) failAfterOperand("\")\"");
    if (callee < own.size()) return builder_.ownCall(callee, std::move(arguments), offset);
    if (arguments.size() < signature->fewest || arguments.size() > signature->most) {
      failArgumentCount(*signature, arguments.size(), offset);
    }
    return builder_.call(*signature, std::move(arguments), offset);
  }

  [[noreturn]] void failUnknownFunction() const {
    if (at("if")) failLater("an \"if\" expression");
    const std::string found = shortened(peek().text) + "()";
    if (isLaterFunction(peek().text)) failLater(found);
    query_.fail(peek().offset, "found the unknown function " + found + ", expected a function of XPath 1.0");
  }

  [[noreturn]] void failArgumentCount(const Signature& signature, size_t count, size_t offset) const {
    std::string expected = std::to_string(signature.fewest);
    if (signature.most > signature.fewest) {
      expected += signature.most == kAnyCount ? " or more" : " or " + std::to_string(signature.most);
    }
    query_.fail(offset, "found " + std::string(signature.name) + "() with " + describeArguments(count) + ", expected " +
                            expected);
  }

  Query& query_;
  Builder builder_;
  const std::vector<Token> tokens_;
  size_t next_ = 0;
  size_t depth_ = 0;
};

}  // namespace

Query::Query(std::string_view text, std::vector<std::string> ownFunctions)
    : source(text), ownFunctions(std::move(ownFunctions)) {
  root = Parser(*this).readQuery();
}

}  // namespace luxml::xpath

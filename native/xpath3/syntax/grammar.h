#pragma once

#include "xpath3/syntax/type_parser.h"

namespace luxml::xpath3 {

// A recursive-descent parser. The rule of the recommendation's grammar stands above the function that reads it.
class Grammar : public TypeParser {
 public:
  using TypeParser::TypeParser;

  Expr* readExpr();

 private:
  using Kind = Expr::Kind;

  // operators.cpp
  Expr* readSingle();
  Expr* readBindings(Kind kind);
  Expr* readIf();
  Expr* readBinary(int leastPrecedence);
  Expr* readTyped();
  Expr* readArrows();
  Expr* readUnary();

  // steps.cpp
  Expr* readPath();
  bool atStep() const;
  Expr* readStep();
  Expr* readAxisStep();
  Expr* readPredicate(Expr* base);
  Expr* makeStep(size_t offset, search::Axis axis, SequenceType test = {kNodes});

  // primaries.cpp
  bool atPrimary() const;
  Expr* readPostfix();
  Expr* readPrimary();
  Expr* readNumber();
  Expr* readEnclosed(std::string_view closer);
  Expr* readNamed();
  QName readFunctionName();
  Expr* readStaticCall(size_t offset, QName name, std::vector<Expr*> arguments);
  Expr* readDynamicCall(std::vector<Expr*> operands);
  bool readArguments(std::vector<Expr*>& arguments);
  Expr* readLookup(Expr* base);
  Expr* readInlineFunction();
  Expr* readMap();
  Expr* readSquareArray();
};

}  // namespace luxml::xpath3

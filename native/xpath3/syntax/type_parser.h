#pragma once

#include "xpath3/syntax/lexer.h"

namespace luxml::xpath3 {

// The place in a query's tokens, and the grammar of names and types.
class TypeParser {
 public:
  TypeParser(Query& query, StackGuard& stack) : query_(query), stack_(stack), tokens_(tokenize(query)) {}

  const Token& peek(size_t ahead = 0) const { return tokens_[std::min(next_ + ahead, tokens_.size() - 1)]; }
  // For a symbol or a keyword.
  bool at(std::string_view text, size_t ahead = 0) const { return peek(ahead).text == text; }
  const Token& take();
  bool accept(std::string_view text);
  void expect(std::string_view text);
  [[noreturn]] void failExpecting(std::string_view expected) const;
  // Throws the first fault that was no fault of syntax. Those come first, wherever they are.
  void expectEnd() const;

  QName readName(std::string_view defaultUri);
  // "$" and a name.
  QName readVariableName();
  SequenceType readSequenceType();

 protected:
  bool atKindTest() const;
  SequenceType readKindTest();
  // NameTest ::= EQName | Wildcard
  SequenceType readNameTest(NodeKind kind);
  void readCastTarget(Expr& cast);
  std::string readString();
  // After "?", where `a:b` is a key, and the ":" of a map's entry. Gives the key, and leaves the rest to be read.
  std::string_view takeUpToColon();
  void note(size_t offset, std::string_view code, std::string_view found, std::string_view expected);

  Query& query_;
  StackGuard& stack_;

 private:
  std::string uriIn(const Token& name, std::string_view defaultUri);
  std::string_view defaultElementUri() const { return query_.context.namespaces.uriOf("").value_or(""); }
  SequenceType readItemType();
  SequenceType readFunctionTest();
  SequenceType readAtomicType();
  void readElementOrAttributeTest(SequenceType& test);

  std::vector<Token> tokens_;
  size_t next_ = 0;
  std::optional<QueryError> noted_;
};

}  // namespace luxml::xpath3

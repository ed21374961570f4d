#include "xpath/compile/lexer.h"

#include "base/characters.h"
#include "base/unicode.h"
#include "datatypes/numbers.h"

namespace luxml::xpath {
namespace {

// NCName ::= Name - (Char* ':' Char*)
size_t localNameSize(std::string_view text) {
  size_t size = 0;
  while (size < text.size() && text[size] != ':') {
    const char* next = text.data() + size;
    const char32_t character = readCharacter(next);
    if (!(size == 0 ? isNameStart(character) : isNameCharacter(character))) break;
    size = next - text.data();
  }
  return size;
}

// QName ::= (NCName ':')? NCName
size_t qualifiedNameSize(std::string_view text) {
  const size_t first = localNameSize(text);
  if (first == 0 || !startsWith(text.substr(first), ":")) return first;
  const size_t second = localNameSize(text.substr(first + 1));
  return second == 0 ? first : first + 1 + second;
}

bool startsWithExponent(std::string_view text) {
  if (text.size() < 2 || (text[0] != 'e' && text[0] != 'E')) return false;
  return isDigit(text[1]) || (text.size() > 2 && (text[1] == '+' || text[1] == '-') && isDigit(text[2]));
}

size_t symbolSize(std::string_view text) {
  for (const std::string_view pair : {"//", "::", "..", "!=", "<=", ">=", "||", "=>", "<<", ">>"}) {
    if (startsWith(text, pair)) return pair.size();
  }
  return sequenceSize(text[0]);
}

// ExprToken ::= '(' | ')' | '[' | ']' | '.' | '..' | '@' | ',' | '::' | NameTest | NodeType | Operator
//             | FunctionName | AxisName | Literal | Number | VariableReference
Token readToken(const Query& query, size_t offset) {
  const std::string_view rest = std::string_view(query.source).substr(offset);
  const auto token = [&](Token::Kind kind, size_t size) { return Token{kind, rest.substr(0, size), offset}; };
  if (rest.empty()) return token(Token::Kind::End, 0);

  if (rest[0] == '"' || rest[0] == '\'') {
    const size_t close = rest.find(rest[0], 1);
    if (close == std::string_view::npos) {
      query.fail(offset, std::string("found a string that never ends, expected a closing ") + rest[0]);
    }
    if (close + 1 < rest.size() && rest[close + 1] == rest[0])
      failLaterSyntax(query, offset + close, "a doubled quote");
    return token(Token::Kind::Literal, close + 1);
  }
  if (const size_t size = numberSize(rest)) {
    if (startsWithExponent(rest.substr(size))) failLaterSyntax(query, offset + size, "an exponent");
    return token(Token::Kind::Number, size);
  }
  if (rest[0] == '$') {
    const size_t size = qualifiedNameSize(rest.substr(1));
    if (size == 0) query.fail(offset, "found \"$\" alone, expected a variable's name right after it");
    return token(Token::Kind::Variable, size + 1);
  }
  if (const size_t size = localNameSize(rest)) {
    if (startsWith(rest.substr(size), ":*")) return token(Token::Kind::Prefix, size + 2);
    return token(Token::Kind::Name, qualifiedNameSize(rest));
  }
  if (startsWith(rest, "(:")) failLaterSyntax(query, offset, "a comment");
  if (startsWith(rest, "*:") && localNameSize(rest.substr(2)) > 0)
    failLaterSyntax(query, offset, "the wildcard \"*:\"");
  return token(Token::Kind::Symbol, symbolSize(rest));
}

}  // namespace

void failLaterSyntax(const Query& query, size_t offset, const std::string& found) {
  query.fail(offset, "found " + found + ", which needs XPath 2 or later, expected XPath 1.0; luxml/xpath3 has it");
}

std::vector<Token> tokenize(const Query& query) {
  std::vector<Token> tokens;
  size_t offset = 0;
  do {
    while (offset < query.source.size() && isSpace(query.source[offset])) offset++;
    tokens.push_back(readToken(query, offset));
    offset += tokens.back().text.size();
  } while (tokens.back().kind != Token::Kind::End);
  return tokens;
}

}  // namespace luxml::xpath

#include "xpath3/syntax/lexer.h"

namespace luxml::xpath3 {
namespace {

class Lexer {
 public:
  explicit Lexer(const Query& query) : query_(query), rest_(query.source) {}

  Token next() {
    skipSpace();
    if (rest_.empty()) return take(Token::Kind::End, 0);
    if (rest_[0] == '"' || rest_[0] == '\'') return readString();
    if (numberSize(rest_) > 0) return readNumber();
    if (startsWith(rest_, "Q{")) return readBracedName();
    if (const size_t size = ncNameSize(0)) {
      if (startsWith(rest_.substr(size), ":*")) return take(Token::Kind::Wildcard, size + 2);
      const size_t local = startsWith(rest_.substr(size), ":") ? ncNameSize(size + 1) : 0;
      return take(Token::Kind::Name, local > 0 ? size + 1 + local : size);
    }
    if (startsWith(rest_, "*:") && ncNameSize(2) > 0) return take(Token::Kind::Wildcard, 2 + ncNameSize(2));
    for (const char* pair : {"//", "::", ":=", "..", "!=", "<=", ">=", "<<", ">>", "||", "=>"}) {
      if (startsWith(rest_, pair)) return take(Token::Kind::Symbol, 2);
    }
    return take(Token::Kind::Symbol, sequenceSize(rest_[0]));
  }

 private:
  size_t offset() const { return query_.source.size() - rest_.size(); }
  [[noreturn]] void failHere(std::string_view found, std::string_view expected) const {
    throw query_.errorAt(offset(), "XPST0003", found, expected);
  }

  Token take(Token::Kind kind, size_t size) {
    const Token token{kind, rest_.substr(0, size), offset()};
    rest_.remove_prefix(token.text.size());
    return token;
  }

  size_t ncNameSize(size_t start) const {
    const char* const first = rest_.data() + start;
    const char* end = first;
    for (const char* at = end; at != rest_.data() + rest_.size(); end = at) {
      const char32_t character = readCharacter(at);
      if (character == ':' || !(end == first ? isNameStart(character) : isNameCharacter(character))) break;
    }
    return end - first;
  }

  // Comment ::= "(:" (CommentContents | Comment)* ":)"
  void skipSpace() {
    for (;;) {
      while (!rest_.empty() && isSpace(rest_[0])) rest_.remove_prefix(1);
      if (!startsWith(rest_, "(:")) return;
      size_t at = 2;
      for (size_t depth = 1; depth > 0;) {
        if (at >= rest_.size()) failHere("a comment that does not end", "\":)\"");
        const std::string_view pair = rest_.substr(at, 2);
        if (pair == "(:") depth++;
        if (pair == ":)") depth--;
        at += pair == "(:" || pair == ":)" ? 2 : 1;
      }
      rest_.remove_prefix(at);
    }
  }

  // A quote is written twice.
  Token readString() {
    size_t end = 0;
    do {
      end = rest_.find(rest_[0], end + 1);
      if (end++ == std::string_view::npos) failHere("a string that does not end", "its closing quote");
    } while (end < rest_.size() && rest_[end] == rest_[0]);
    return take(Token::Kind::String, end);
  }

  Token readNumber() {
    size_t size = numberSize(rest_);
    Token::Kind kind =
        rest_.substr(0, size).find('.') == std::string_view::npos ? Token::Kind::Integer : Token::Kind::Decimal;
    const auto isAt = [&](size_t at, std::string_view set) {
      return at < rest_.size() && set.find(rest_[at]) != set.npos;
    };
    if (size_t end = size + (isAt(size + 1, "+-") ? 2 : 1); isAt(size, "eE") && isAt(end, "0123456789")) {
      while (isAt(end, "0123456789")) end++;
      size = end;
      kind = Token::Kind::Double;
    }
    const Token token = take(kind, size);
    if (ncNameSize(0) > 0) failHere("a name right after a number", "a space between them");
    return token;
  }

  // BracedURILiteral ::= "Q{" [^{}]* "}"
  Token readBracedName() {
    const size_t end = rest_.find_first_of("{}", 2);
    if (end != std::string_view::npos && rest_[end] == '}') {
      if (startsWith(rest_.substr(end), "}*")) return take(Token::Kind::Wildcard, end + 2);
      if (const size_t size = ncNameSize(end + 1)) return take(Token::Kind::Name, end + 1 + size);
    }
    failHere("\"Q{\"", "a name such as Q{urn:example}item");
  }

  const Query& query_;
  std::string_view rest_;
};

}  // namespace

std::vector<Token> tokenize(const Query& query) {
  Lexer lexer(query);
  std::vector<Token> tokens{lexer.next()};
  while (tokens.back().kind != Token::Kind::End) tokens.push_back(lexer.next());
  return tokens;
}

}  // namespace luxml::xpath3

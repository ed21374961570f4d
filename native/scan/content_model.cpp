#include "scan/content_model.h"

namespace luxml::scan {
namespace {

// Mixed ::= '(' S? '#PCDATA' (S? '|' S? Name)* S? ')*' | '(' S? '#PCDATA' S? ')'
void readMixed(Cursor& cursor, NamespaceRules rules) {
  bool hasNames = false;
  for (cursor.skipSpace(); cursor.accept("|"); cursor.skipSpace()) {
    cursor.skipSpace();
    checkQualified(cursor.name(), rules);
    hasNames = true;
  }
  cursor.expect(")");
  if (!cursor.accept("*") && hasNames) cursor.fail("\"*\" after a list that starts with #PCDATA");
}

void skipRepetition(Cursor& cursor) {
  if (cursor.peek("?") || cursor.peek("*") || cursor.peek("+")) cursor.take(1);
}

// cp ::= (Name | choice | seq) ('?' | '*' | '+')?
// choice ::= '(' S? cp (S? '|' S? cp)+ S? ')'    seq ::= '(' S? cp (S? ',' S? cp)* S? ')'
void readChildren(Cursor& cursor, NamespaceRules rules) {
  constexpr char kUndecided = ' ';
  std::string separators(1, kUndecided);  // one for each open group
  for (;;) {
    for (cursor.skipSpace(); cursor.accept("("); cursor.skipSpace()) separators.push_back(kUndecided);
    checkQualified(cursor.name(), rules);
    skipRepetition(cursor);
    for (cursor.skipSpace(); cursor.accept(")"); cursor.skipSpace()) {
      skipRepetition(cursor);
      separators.pop_back();
      if (separators.empty()) return;
    }
    char& separator = separators.back();
    if (separator == kUndecided && (cursor.peek("|") || cursor.peek(","))) separator = cursor.rest[0];
    if (separator == kUndecided) cursor.fail("\"|\", \",\" or \")\"");
    cursor.expect({&separator, 1});
  }
}

}  // namespace

void readContentModel(Cursor& cursor, NamespaceRules rules) {
  if (cursor.accept("EMPTY") || cursor.accept("ANY")) return;
  if (!cursor.accept("(")) cursor.fail("EMPTY, ANY or \"(\"");
  cursor.skipSpace();
  if (cursor.accept("#PCDATA")) {
    readMixed(cursor, rules);
  } else {
    readChildren(cursor, rules);
  }
}

}  // namespace luxml::scan

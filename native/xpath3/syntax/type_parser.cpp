#include "xpath3/syntax/type_parser.h"

#include "datatypes/strings.h"

namespace luxml::xpath3 {
namespace {

constexpr std::pair<std::string_view, NodeKind> kKindTests[] = {
    {"node", NodeKind::Any},
    {"text", NodeKind::Text},
    {"comment", NodeKind::Comment},
    {"namespace-node", NodeKind::Namespace},
    {"processing-instruction", NodeKind::Pi},
    {"document-node", NodeKind::Document},
    {"element", NodeKind::Element},
    {"schema-element", NodeKind::Element},
    {"attribute", NodeKind::Attribute},
    {"schema-attribute", NodeKind::Attribute},
};

std::optional<NodeKind> kindTestNamed(std::string_view name) {
  for (const auto& [known, kind] : kKindTests) {
    if (known == name) return kind;
  }
  return std::nullopt;
}

SequenceType exactlyOne(TypeSet types, NodeKind kind = NodeKind::Any) {
  return {types, false, false, SequenceType::Form::Plain, kind};
}

std::string_view localPartOf(std::string_view name) { return name.substr(name.find_last_of(":}") + 1); }

// The annotations that are this type, or are derived from it.
std::optional<TypeSet> annotationsOf(const QName& name) {
  if (name.uri != kSchemaNamespace) return std::nullopt;
  if (name.local == "anyType") return kItems;
  if (name.local == "untyped") return kNodes;
  if (name.local == "anySimpleType") return kAtomics | setOf(Type::Array);
  if (listTypeNamed(name.local)) return setOf(Type::Array);
  const std::optional<SequenceType> atomic = schemaTypeNamed(name.local);
  return atomic ? std::optional(atomic->types) : std::nullopt;
}

}  // namespace

const Token& TypeParser::take() {
  const Token& token = peek();
  if (token.kind != Token::Kind::End) next_++;
  return token;
}

bool TypeParser::accept(std::string_view text) {
  if (!at(text)) return false;
  take();
  return true;
}

void TypeParser::expect(std::string_view text) {
  if (!accept(text)) failExpecting(quoted(text));
}

void TypeParser::failExpecting(std::string_view expected) const {
  const Token& token = peek();
  const std::string found = token.kind == Token::Kind::End      ? "the end"
                            : token.kind == Token::Kind::String ? "the string " + shortened(token.text)
                                                                : quoted(token.text);
  throw query_.errorAt(token.offset, "XPST0003", found, expected);
}

void TypeParser::note(size_t offset, std::string_view code, std::string_view found, std::string_view expected) {
  if (!noted_) noted_ = query_.errorAt(offset, code, found, expected);
}

void TypeParser::expectEnd() const {
  if (peek().kind != Token::Kind::End) failExpecting("an operator or the end");
  if (noted_) throw QueryError(*noted_);
}

std::string TypeParser::readString() {
  const std::string_view text = take().text;
  std::string value;
  for (size_t at = 1; at + 1 < text.size(); at += text[at] == text[0] ? 2 : 1) value += text[at];
  return value;
}

std::string_view TypeParser::takeUpToColon() {
  const Token whole = take();
  const size_t colon = whole.text.find(':');
  if (colon == std::string_view::npos) return whole.text;
  // The two tokens take the places of this one and of the "?".
  next_ -= 2;
  const std::string_view rest = whole.text.substr(colon + 1);
  tokens_[next_] = {Token::Kind::Symbol, whole.text.substr(colon, 1), whole.offset + colon};
  tokens_[next_ + 1] = {rest == "*" ? Token::Kind::Symbol : Token::Kind::Name, rest, whole.offset + colon + 1};
  return whole.text.substr(0, colon);
}

std::string TypeParser::uriIn(const Token& name, std::string_view defaultUri) {
  if (startsWith(name.text, "Q{")) {
    std::string uri;
    normalizeSpace(name.text.substr(2, name.text.find('}') - 2), uri);
    if (uri == kXmlnsNamespace) note(name.offset, "XQST0070", "the namespace of xmlns", "one that a name can be in");
    return uri;
  }
  const size_t colon = name.text.find(':');
  if (colon == std::string_view::npos) return std::string(defaultUri);
  const std::string_view prefix = name.text.substr(0, colon);
  const std::optional<std::string_view> uri = query_.context.namespaces.uriOf(prefix);
  if (!uri)
    note(name.offset, "XPST0081", "the unbound prefix " + quoted(prefix), "one that the `namespaces` option binds");
  return std::string(uri.value_or(""));
}

// EQName ::= QName | URIQualifiedName
QName TypeParser::readName(std::string_view defaultUri) {
  if (peek().kind != Token::Kind::Name) failExpecting("a name");
  const Token& token = take();
  const std::string prefix = startsWith(token.text, "Q{") ? "" : splitName(token.text).prefix;
  return {uriIn(token, defaultUri), std::string(localPartOf(token.text)), prefix};
}

QName TypeParser::readVariableName() {
  expect("$");
  return readName("");
}

SequenceType TypeParser::readNameTest(NodeKind kind) {
  SequenceType test = exactlyOne(kNodes, kind);
  if (accept("*")) return test;
  if (peek().kind != Token::Kind::Name && peek().kind != Token::Kind::Wildcard) failExpecting("a name or a node test");
  const Token& token = take();
  if (!startsWith(token.text, "*")) test.uri = uriIn(token, kind == NodeKind::Element ? defaultElementUri() : "");
  if (!endsWith(token.text, "*")) test.local = localPartOf(token.text);
  return test;
}

bool TypeParser::atKindTest() const { return at("(", 1) && kindTestNamed(peek().text); }

// "(" ((EQName | "*") ("," TypeName "?"?)?)? ")"
void TypeParser::readElementOrAttributeTest(SequenceType& test) {
  if (peek().kind == Token::Kind::Wildcard) failExpecting("a name or \"*\"");
  test = readNameTest(test.nodeKind);
  if (!accept(",")) return;
  const size_t offset = peek().offset;
  const QName name = readName(defaultElementUri());
  const std::optional<TypeSet> annotations = annotationsOf(name);
  if (!annotations) note(offset, "XPST0008", "the unknown type " + name.shown(), "one of XML Schema's own");
  const bool mayBeNilled = test.nodeKind == NodeKind::Attribute || accept("?");
  test.annotations = annotations.value_or(0) | (mayBeNilled ? setOf(Type::Absent) : 0);
}

SequenceType TypeParser::readKindTest() {
  const Token& keyword = take();
  SequenceType test = exactlyOne(kNodes, kindTestNamed(keyword.text).value_or(NodeKind::Any));
  expect("(");
  if (startsWith(keyword.text, "schema-")) {
    const std::string name = readName("").shown();
    note(keyword.offset, "XPST0008", "a test for the declaration " + name,
         "element() or attribute(); no schema is imported");
  } else if (at(")")) {
    // It is the kind alone.
  } else if (test.nodeKind == NodeKind::Element || test.nodeKind == NodeKind::Attribute) {
    readElementOrAttributeTest(test);
  } else if (test.nodeKind == NodeKind::Document && (at("element") || at("schema-element"))) {
    test.parts.push_back(readKindTest());
  } else if (test.nodeKind == NodeKind::Pi && peek().kind == Token::Kind::String) {
    const size_t offset = peek().offset;
    test.local = trimmed(readString());
    if (!isNcName(*test.local)) note(offset, "XPTY0004", quoted(*test.local), "the target of a processing instruction");
  } else if (test.nodeKind == NodeKind::Pi && isNcName(peek().text)) {
    test.local = take().text;
  }
  expect(")");
  return test;
}

SequenceType TypeParser::readAtomicType() {
  const size_t offset = peek().offset;
  const QName name = readName(defaultElementUri());
  const std::optional<SequenceType> type = name.uri == kSchemaNamespace ? schemaTypeNamed(name.local) : std::nullopt;
  if (!type) note(offset, "XPST0051", "the unknown type " + name.shown(), "an atomic type such as xs:string");
  return type.value_or(SequenceType());
}

// "function" "(" (SequenceType ("," SequenceType)*)? ")" "as" SequenceType
// "map" "(" AtomicOrUnionType "," SequenceType ")"      "array" "(" SequenceType ")"      and each with "(" "*" ")"
SequenceType TypeParser::readFunctionTest() {
  using Form = SequenceType::Form;
  const Form form = at("map") ? Form::Map : at("array") ? Form::Array : Form::Function;
  SequenceType type =
      exactlyOne(form == Form::Function ? kFunctions : setOf(form == Form::Map ? Type::Map : Type::Array));
  take();
  expect("(");
  if (accept("*")) {
    expect(")");
    return type;
  }
  type.form = form;
  if (form == Form::Map) {
    type.parts.push_back(readAtomicType());
    expect(",");
  }
  if (form != Form::Function || !at(")")) type.parts.push_back(readSequenceType());
  while (form == Form::Function && accept(",")) type.parts.push_back(readSequenceType());
  expect(")");
  if (form != Form::Function) return type;
  expect("as");
  type.parts.push_back(readSequenceType());
  return type;
}

// ItemType ::= KindTest | "item" "(" ")" | FunctionTest | MapTest | ArrayTest | AtomicOrUnionType | "(" ItemType ")"
SequenceType TypeParser::readItemType() {
  const StackGuard::Level level(stack_, 8);
  if (atKindTest()) return readKindTest();
  if (accept("(")) {
    SequenceType type = readItemType();
    expect(")");
    return type;
  }
  if (peek().kind != Token::Kind::Name) failExpecting("a type");
  if (!at("(", 1)) return readAtomicType();
  if (at("function") || at("map") || at("array")) return readFunctionTest();
  if (!accept("item")) failExpecting("a type");
  expect("(");
  expect(")");
  return exactlyOne(kItems);
}

// SequenceType ::= "empty-sequence" "(" ")" | ItemType ("?" | "*" | "+")?
SequenceType TypeParser::readSequenceType() {
  const size_t start = peek().offset;
  SequenceType type{0, true, false};
  if (at("(", 1) && accept("empty-sequence")) {
    expect("(");
    expect(")");
  } else {
    type = readItemType();
    type.allowsNone = at("?") || at("*");
    type.allowsMany = at("+") || at("*");
    if (type.allowsNone || type.allowsMany) take();
  }
  const Token& last = tokens_[next_ - 1];
  type.text = shortened(std::string_view(query_.source).substr(start, last.offset + last.text.size() - start));
  return type;
}

// SingleType ::= SimpleTypeName "?"?
void TypeParser::readCastTarget(Expr& cast) {
  const size_t offset = peek().offset;
  const QName name = readName(defaultElementUri());
  const Callee callee = name.uri == kSchemaNamespace ? query_.findFunction(name, 1) : Callee();
  const bool isAbstract = name.uri == kSchemaNamespace &&
                          (name.local == "NOTATION" || name.local == "anyAtomicType" || name.local == "anySimpleType");
  if (!callee.constructed)
    note(offset, isAbstract ? "XPST0080" : "XQST0052", "the type " + name.shown(),
         "one to cast to, such as xs:decimal");
  cast.type = callee.constructed.value_or(SequenceType());
  cast.isListCast = callee.isList;
  cast.type.allowsNone = accept("?");
}

}  // namespace luxml::xpath3

#include "scan/dtd_reader.h"

#include "base/unicode.h"
#include "scan/content_model.h"
#include "scan/cursor.h"
#include "scan/token_end.h"

namespace luxml::scan {
namespace {

struct ExternalId {
  std::optional<std::string> publicId;
  std::optional<std::string> systemId;
};

// PubidChar ::= #x20 | #xD | #xA | [a-zA-Z0-9] | [-'()+,./:=?;!*#@$_%]
bool isPublicIdCharacter(char byte) {
  return ((byte | 0x20) >= 'a' && (byte | 0x20) <= 'z') || (byte >= '0' && byte <= '9') ||
         std::string_view(" \r\n-'()+,./:=?;!*#@$_%").find(byte) != std::string_view::npos;
}

std::string withLineFeeds(std::string_view text) {
  std::string normalised;
  appendWithLineFeeds(normalised, text);
  return normalised;
}

class DtdReader {
 public:
  DtdReader(std::string_view body, Dtd& dtd, const Options& options, Entities& entities, Reporter& reporter)
      : in_(body),
        dtd_(dtd),
        options_(options),
        rules_(options.strict ? options.namespaces : NamespaceRules::None),
        entities_(entities),
        reporter_(reporter) {}

  // doctypedecl ::= '<!DOCTYPE' S Name (S ExternalID)? S? ('[' intSubset ']' S?)? '>'
  void read() {
    if (!attempt([this] { readHead(); })) in_.take(std::min(in_.rest.find('['), in_.rest.size()));
    if (!in_.peek("[")) return;
    if (options_.doctype == DoctypePolicy::RejectSubset) {
      reporter_.fail(in_.at(), "found an internal subset, which `doctype: \"reject-subset\"` refuses");
    }
    in_.take(1);
    const std::string_view subset = in_.rest;
    readSubset();
    dtd_.subset = withLineFeeds(subset.substr(0, in_.at() - subset.data()));
    attempt([this] {
      in_.expect("]");
      in_.skipSpace();
      if (!in_.rest.empty()) in_.fail("\">\" to end the doctype");
    });
  }

 private:
  struct Suspended {
    std::string_view rest;
    const Entity* entity;
  };

  template <typename Read>
  bool attempt(Read read) {
    try {
      read();
      return true;
    } catch (Malformed& malformed) {
      if (options_.strict) reporter_.fault(malformed.at, std::move(malformed.message));
      return false;
    }
  }

  void readHead() {
    if (!in_.skipSpace() && options_.strict) in_.fail("white space");
    const std::string_view name = in_.name();
    dtd_.name = name;
    checkQualified(name, rules_);
    if (in_.skipSpace() && !in_.rest.empty() && !in_.peek("[")) {
      dtd_.mayDeclareMore = true;
      ExternalId id = readExternalId(options_.strict);
      dtd_.publicId = std::move(id.publicId);
      dtd_.systemId = std::move(id.systemId);
      in_.skipSpace();
    }
    if (!in_.rest.empty() && !in_.peek("[")) in_.fail("\"[\" or \">\"");
  }

  // ExternalID ::= 'SYSTEM' S SystemLiteral | 'PUBLIC' S PubidLiteral S SystemLiteral
  ExternalId readExternalId(bool needsSystemId) {
    ExternalId id;
    if (in_.accept("PUBLIC")) {
      in_.expectSpace();
      const std::string_view literal = in_.literal();
      const auto* odd = std::find_if_not(literal.begin(), literal.end(), isPublicIdCharacter);
      if (odd != literal.end() && options_.strict) Cursor({odd, 1}).fail("a letter, a digit or plain punctuation");
      id.publicId = withLineFeeds(literal);
      Cursor ahead = in_;
      ahead.skipSpace();
      if (!needsSystemId && !ahead.peekQuote()) return id;
      if (!ahead.peekQuote()) ahead.fail("a system identifier in quotes after the public one");
    } else if (!in_.accept("SYSTEM")) {
      in_.fail("SYSTEM or PUBLIC");
    }
    in_.expectSpace();
    id.systemId = withLineFeeds(in_.literal());
    return id;
  }

  // intSubset ::= (markupdecl | PEReference | S)*
  void readSubset() {
    for (;;) {
      in_.skipSpace();
      if (suspended_.empty() && (in_.rest.empty() || in_.peek("]"))) return;
      if (in_.rest.empty()) {
        in_.rest = suspended_.back().rest;
        entities_.leave(*suspended_.back().entity);
        suspended_.pop_back();
        continue;
      }
      const std::string_view start = in_.rest;
      if (!attempt([this] { readDeclaration(); })) skipMalformed(start);
    }
  }

  void skipMalformed(std::string_view start) {
    in_.rest = start;
    if (!in_.peek("<")) {
      in_.take(std::min(start.find_first_of("<]", 1), start.size()));
    } else if (in_.peek("<![")) {
      in_.take(std::min(std::min(start.find("]]>"), start.size()) + 3, start.size()));
    } else {
      using Shape = TokenEnd::Shape;
      const Syntax syntax;
      TokenEnd end(in_.peek("<!--") ? Shape::Comment : in_.peek("<?") ? Shape::Pi : Shape::Doctype, syntax);
      in_.take(end.search(start) ? end.size() : start.size());
    }
  }

  // markupdecl ::= elementdecl | AttlistDecl | EntityDecl | NotationDecl | PI | Comment
  void readDeclaration() {
    if (in_.peek("%")) return readParameterReference();
    if (in_.accept("<!--")) {
      const std::string_view content = in_.until("-->");
      if (options_.strict) checkComment(content);
      return;
    }
    if (in_.accept("<?")) {
      const std::string_view content = in_.until("?>");
      if (options_.strict) checkPi(content, rules_);
      return;
    }
    if (in_.accept("<!ELEMENT")) {
      readElement();
    } else if (in_.accept("<!ATTLIST")) {
      readAttributeList();
    } else if (in_.accept("<!ENTITY")) {
      readEntity();
    } else if (in_.accept("<!NOTATION")) {
      readNotation();
    } else {
      in_.fail("<!ELEMENT, <!ATTLIST, <!ENTITY, <!NOTATION, a comment or \"]\"");
    }
    in_.skipSpace();
    in_.expect(">");
  }

  // PEReference ::= '%' Name ';'
  void readParameterReference() {
    const char* at = in_.take(1).data();
    const std::string_view name = in_.name();
    in_.expect(";");
    dtd_.mayDeclareMore = true;
    const Entity* entity = parameters_.find(name);
    if (entity && !entity->external) {
      entities_.enter(*entity, at);
      suspended_.push_back({std::exchange(in_.rest, entity->replacement.view()), entity});
    } else if (!entities_.standalone) {
      // What we have not read may override the declarations that follow, so XML says to leave them out.
      applies_ = false;
    } else if (!entity && options_.strict) {
      reporter_.fault(at, "found %" + shortened(name) + ";, which nothing declares; declare it first");
    }
  }

  // elementdecl ::= '<!ELEMENT' S Name S contentspec S? '>'
  void readElement() {
    in_.expectSpace();
    checkQualified(in_.name(), rules_);
    in_.expectSpace();
    readContentModel(in_, rules_);
  }

  // NotationDecl ::= '<!NOTATION' S Name S (ExternalID | PublicID) S? '>'
  void readNotation() {
    in_.expectSpace();
    checkUnprefixed(in_.name(), rules_);
    in_.expectSpace();
    readExternalId(false);
  }

  // AttlistDecl ::= '<!ATTLIST' S Name (S Name S AttType S DefaultDecl)* S? '>'
  void readAttributeList() {
    in_.expectSpace();
    const std::string_view element = in_.name();
    checkQualified(element, rules_);
    while (in_.skipSpace() && !in_.peek(">")) {
      AttributeRule rule;
      const std::string_view name = in_.name();
      checkQualified(name, rules_);
      rule.name = name;
      in_.expectSpace();
      readAttributeType(rule);
      in_.expectSpace();
      readDefault(rule);
      if (applies_) addRule(element, std::move(rule));
    }
  }

  void addRule(std::string_view element, AttributeRule rule) {
    if (dtd_.rule(element, rule.name)) return;
    ElementRules& rules = dtd_.elements.named(element);
    const AttributeRule& added = rules.attributes.add(std::move(rule));
    rules.anyTokenized |= added.tokenized;
    if (added.defaultValue) rules.defaults.push_back(&added);
  }

  // AttType ::= 'CDATA' | TokenizedType | 'NOTATION' S '(' Name ('|' Name)* ')' | '(' Nmtoken ('|' Nmtoken)* ')'
  void readAttributeType(AttributeRule& rule) {
    if (in_.accept("CDATA")) return;
    rule.tokenized = true;
    for (const std::string_view type : {"IDREFS", "IDREF", "ID", "ENTITY", "ENTITIES", "NMTOKENS", "NMTOKEN"}) {
      rule.isId = type == "ID";
      if (in_.accept(type)) return;
    }
    const bool isNotation = in_.accept("NOTATION");
    if (isNotation) in_.expectSpace();
    if (!in_.accept("(")) in_.fail("an attribute type such as CDATA, or \"(\"");
    do {
      in_.skipSpace();
      if (in_.take(isNotation ? nameSize(in_.rest) : nameTokenSize(in_.rest)).empty()) in_.fail("a name");
      in_.skipSpace();
    } while (in_.accept("|"));
    in_.expect(")");
  }

  // DefaultDecl ::= '#REQUIRED' | '#IMPLIED' | (('#FIXED' S)? AttValue)
  void readDefault(AttributeRule& rule) {
    if (in_.accept("#REQUIRED") || in_.accept("#IMPLIED")) return;
    if (in_.accept("#FIXED")) in_.expectSpace();
    std::string value;
    entities_.appendAttributeValue(in_.literal(), value);
    rule.defaultValue = rule.tokenized ? collapseSpaces(value) : std::move(value);
  }

  // EntityDecl ::= '<!ENTITY' S ('%' S)? Name S (EntityValue | ExternalID (S 'NDATA' S Name)?) S? '>'
  void readEntity() {
    in_.expectSpace();
    const bool isParameter = in_.accept("%");
    if (isParameter) in_.expectSpace();
    const std::string_view name = in_.name();
    checkUnprefixed(name, rules_);
    in_.expectSpace();

    Entity entity;
    entity.name = name;
    entity.declaredInEntity = !suspended_.empty();
    if (in_.peekQuote()) {
      entity.replacement.append(replacementOf(in_.literal()));
      entity.hasMarkup = entity.replacement.view().find('<') != std::string_view::npos;
    } else {
      entity.external = true;
      readExternalId(true);
      entity.unparsed = in_.skipSpace() && !isParameter && in_.accept("NDATA");
      if (entity.unparsed) {
        in_.expectSpace();
        checkUnprefixed(in_.name(), rules_);
      }
    }
    if (applies_) (isParameter ? parameters_ : dtd_.entities).add(std::move(entity));
  }

  // EntityValue ::= '"' ([^%&"] | PEReference | Reference)* '"'
  // Character references are replaced now, and entity references when the entity is used.
  std::string replacementOf(std::string_view literal) {
    std::string text;
    for (;;) {
      const std::string_view plain = literal.substr(0, literal.find_first_of("&%"));
      if (suspended_.empty()) {
        appendWithLineFeeds(text, plain);
      } else {
        text.append(plain);
      }
      literal.remove_prefix(plain.size());
      if (literal.empty()) return text;

      const Reference reference = literal[0] == '&' ? readReference(literal) : Reference();
      const bool isCharacter = reference.isNumeric() && isXmlCharacter(reference.character);
      if (options_.strict && !isCharacter && (reference.isNumeric() || reference.kind == Reference::Kind::Malformed)) {
        throw Malformed{literal.data(), literal[0] == '%' ? "found \"%\" in an entity's value; write it as &#37;"
                                                          : "found \"&\" without a valid reference; write it as &amp;"};
      }
      if (isCharacter) {
        appendCharacter(text, reference.character);
      } else {
        text.append(literal.substr(0, reference.size));
      }
      literal.remove_prefix(reference.size);
    }
  }

  Cursor in_;
  Dtd& dtd_;
  const Options& options_;
  NamespaceRules rules_;
  Entities& entities_;
  Reporter& reporter_;
  Declarations<Entity> parameters_;
  std::vector<Suspended> suspended_;
  bool applies_ = true;
};

}  // namespace

void readDtd(std::string_view body, Dtd& dtd, const Options& options, Entities& entities, Reporter& reporter) {
  DtdReader(body, dtd, options, entities, reporter).read();
}

}  // namespace luxml::scan

#include "scan/dtd_reader.h"

#include "base/unicode.h"
#include "scan/content_model.h"
#include "scan/dtd_input.h"
#include "scan/token_end.h"

namespace luxml::scan {
namespace {

using Use = DtdInput::Use;

constexpr size_t kMostWarnings = 1000;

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
      : in_(body, dtd, options, entities, reporter),
        dtd_(dtd),
        options_(options),
        rules_(options.strict ? options.namespaces : NamespaceRules::None),
        entities_(entities),
        reporter_(reporter) {}

  // doctypedecl ::= '<!DOCTYPE' S Name (S ExternalID)? S? ('[' intSubset ']' S?)? '>'
  void read() {
    const char* start = in_.at();
    if (!attempt([this] { readHead(); })) in_.take(std::min(in_.rest.find('['), in_.rest.size()));
    if (in_.peek("[")) readInternalSubset();
    if (in_.enterExternalSubset(start)) readSubset();
  }

 private:
  void readInternalSubset() {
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

  template <typename Read>
  bool attempt(Read read) {
    const size_t unreadBefore = in_.unreadCount;
    try {
      read();
      return true;
    } catch (Malformed& malformed) {
      // A declaration that lacks the text of an entity cannot be judged.
      if (options_.strict && in_.unreadCount == unreadBefore)
        reporter_.fault(malformed.at, std::move(malformed.message));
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
      const bool hasSpace = in_.skipSpace();
      if (!needsSystemId && !in_.peekQuote()) return id;
      if (!in_.peekQuote()) in_.fail("a system identifier in quotes after the public one");
      if (!hasSpace) in_.fail("white space");
    } else {
      if (!in_.accept("SYSTEM")) in_.fail("SYSTEM or PUBLIC");
      in_.expectSpace();
    }
    id.systemId = withLineFeeds(in_.literal());
    return id;
  }

  // intSubset ::= (markupdecl | PEReference | S)*      extSubsetDecl ::= (markupdecl | conditionalSect | PEReference |
  // S)*
  void readSubset() {
    for (;;) {
      in_.skipTypedSpace();
      if (in_.depth() == 0 && (in_.rest.empty() || in_.peek("]"))) return;
      if (in_.rest.empty()) {
        in_.leave();
        continue;
      }
      const std::string_view start = in_.rest;
      const size_t depth = in_.depth();
      if (attempt([this] { readDeclaration(); })) continue;
      while (in_.depth() > depth) in_.leave();
      // If it has gone on past the entity that it started in, that much is skipped already.
      const bool isInSameText = in_.at() + in_.rest.size() == start.data() + start.size();
      if (isInSameText) skipMalformed(start);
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
    const char* start = in_.at();
    if (in_.peek("%")) return in_.enterReference(Use::BetweenDeclarations);
    if (in_.isExternal() && in_.accept("<![")) return readSectionStart();
    if (in_.canEndSection() && in_.accept("]]>")) {
      in_.openSections--;
      return;
    }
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
      readEntity(start);
    } else if (in_.accept("<!NOTATION")) {
      readNotation();
    } else {
      in_.fail("<!ELEMENT, <!ATTLIST, <!ENTITY, <!NOTATION, a comment or " +
               std::string(in_.depth() > 0 ? "the end" : "\"]\""));
    }
    in_.skipSpace();
    in_.expect(">");
  }

  // conditionalSect ::= '<![' S? ('INCLUDE' | 'IGNORE') S? '[' … ']]>'
  void readSectionStart() {
    in_.skipSpace();
    const bool isIncluded = in_.accept("INCLUDE");
    if (!isIncluded && !in_.accept("IGNORE")) in_.fail("INCLUDE or IGNORE");
    in_.skipSpace();
    in_.expect("[");
    if (isIncluded) in_.openSections++;
    for (size_t open = isIncluded ? 0 : 1; open > 0;) {
      in_.take(std::min(in_.rest.find_first_of("<]"), in_.rest.size()));
      if (in_.leaveWithinDeclaration()) continue;
      if (in_.rest.empty()) in_.fail("\"]]>\" to end a conditional section");
      if (in_.accept("<![")) {
        open++;
      } else if (in_.accept("]]>")) {
        open--;
      } else {
        in_.take(1);
      }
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
      if (in_.applies) addRule(element, std::move(rule));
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
      rule.refersToIds = startsWith(type, "IDREF");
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
  void readEntity(const char* start) {
    Entity entity;
    entity.declaredInEntity = in_.depth() > 0;
    entity.base = in_.location();
    in_.expectSpace();
    entity.isParameter = in_.accept("%");
    if (entity.isParameter) in_.expectSpace();
    const std::string_view name = in_.name();
    checkUnprefixed(name, rules_);
    entity.name = name;
    in_.expectSpace();

    if (in_.peekQuote()) {
      entity.replacement.append(readEntityValue());
      entity.hasMarkup = entity.replacement.view().find('<') != std::string_view::npos;
    } else {
      ExternalId id = readExternalId(true);
      entity.external = true;
      entity.publicId = std::move(id.publicId);
      entity.systemId = id.systemId.value_or("");
      entity.unparsed = in_.skipSpace() && !entity.isParameter && in_.accept("NDATA");
      if (entity.unparsed) {
        in_.expectSpace();
        const std::string_view notation = in_.name();
        checkUnprefixed(notation, rules_);
        entity.notation = notation;
      }
    }
    if (in_.applies) addEntity(std::move(entity), start);
  }

  void addEntity(Entity entity, const char* start) {
    Declarations<Entity>& known = entity.isParameter ? dtd_.parameters : dtd_.entities;
    if (!known.find(entity.name)) {
      entity.ordinal = dtd_.parameters.all().size() + dtd_.entities.all().size();
      if (options_.placesDeclarations) entity.place = reporter_.placeInDocument(start);
      known.add(std::move(entity));
    } else if (dtd_.warnings.size() < kMostWarnings) {
      const std::string kind = entity.isParameter ? "the parameter entity " : "the entity ";
      dtd_.warnings.push_back(
          reporter_.warning(start, kind + quoted(entity.name) + " is declared twice; the first counts"));
    }
  }

  // EntityValue ::= '"' ([^%&"] | PEReference | Reference)* '"'
  // Character references and parameter entities are replaced now, and other references when the entity is used.
  std::string readEntityValue() {
    const std::string_view literal = in_.literal();
    const std::string_view after = std::exchange(in_.rest, literal);
    const size_t depth = in_.depth();
    const auto goOnAfter = [&] {
      while (in_.depth() > depth) in_.leave();
      in_.rest = after;
    };
    std::string text;
    try {
      appendEntityValue(text, depth);
    } catch (const Malformed&) {
      goOnAfter();
      throw;
    }
    goOnAfter();
    return text;
  }

  void appendEntityValue(std::string& text, size_t depth) {
    for (std::string_view& literal = in_.rest;;) {
      const std::string_view plain = in_.take(std::min(literal.find_first_of("&%"), literal.size()));
      if (in_.depth() == 0) {
        appendWithLineFeeds(text, plain);
      } else {
        text.append(plain);
      }
      if (literal.empty() && in_.depth() == depth) return;
      if (literal.empty() || (in_.isExternal() && in_.atReference())) {
        literal.empty() ? in_.leave() : in_.enterReference(Use::InValue);
        continue;
      }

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

  DtdInput in_;
  Dtd& dtd_;
  const Options& options_;
  NamespaceRules rules_;
  Entities& entities_;
  Reporter& reporter_;
};

}  // namespace

void readDtd(std::string_view body, Dtd& dtd, const Options& options, Entities& entities, Reporter& reporter) {
  DtdReader(body, dtd, options, entities, reporter).read();
}

}  // namespace luxml::scan

// Functions that read other files, and that parse XML.
#include "read/load.h"
#include "xpath3/functions/helpers.h"

namespace luxml::xpath3 {
namespace {

template <Sequence (*read)(Call&)>
Sequence isAvailable(Call& call) {
  try {
    return asBoolean(!read(call).empty());
  } catch (const QueryError& error) {
    if (error.code == ErrorCode::Limit) throw;
    return asBoolean(false);
  }
}

Sequence readDocument(Call& call) { return call.has(0) ? call.run().ask(Question::Document, {call[0]}) : Sequence(); }

Sequence readText(Call& call) {
  if (!call.has(0)) return {};
  Sequence text = call.run().ask(Question::Text, call.arguments, call.count);
  if (hasForbidden(text.only().text()))
    failFound("FOUT1190", "a character that XML forbids in " + quoted(call.text(0)), "text");
  return text;
}

Sequence readLines(Call& call) {
  const Sequence whole = readText(call);
  Sequence lines;
  for (std::string_view rest = whole.empty() ? "" : whole.only().text(); !rest.empty();) {
    const auto size = static_cast<size_t>(std::find_if(rest.begin(), rest.end(), isLineBreak) - rest.begin());
    lines.add(whole.only().withText(rest.substr(0, size)));
    rest.remove_prefix(std::min(rest.size(), size + (rest.substr(size, 2) == "\r\n" ? 2 : 1)));
  }
  return lines;
}

Sequence readCollection(Call& call) { return call.run().ask(Question::Collection, call.arguments, call.count); }

Sequence urisOfCollection(Call& call) {
  Sequence uris;
  for (const Item& item : readCollection(call)) {
    if (!item.isNode()) continue;
    const Sequence uri = call.run().ask(Question::DocumentUri, {Item::ofInteger(item.tree().hostNumber)});
    if (!uri.empty()) uris.add(uri.only().withType(Type::AnyUri));
  }
  return uris;
}

// TextDecl ::= '<?xml' VersionInfo? EncodingDecl S? '?>'
std::string_view withoutTextDeclaration(std::string_view text) {
  if (!startsWith(text, "<?xml") || text.size() < 6 || !isSpace(text[5])) return text;
  const std::string_view declaration = text.substr(0, text.find("?>"));
  if (declaration.size() == text.size() || declaration.find("encoding") == text.npos ||
      declaration.find("standalone") != text.npos)
    failFound("FODC0006", quoted(declaration), "a declaration with an encoding and no standalone, or none");
  return text.substr(declaration.size() + 2);
}

template <bool kIsFragment>
Sequence parseXml(Call& call) {
  if (!call.has(0)) return {};
  std::string_view text = call.text(0);
  if (startsWith(text, "\xEF\xBB\xBF")) text.remove_prefix(3);
  if (kIsFragment) text = withoutTextDeclaration(text);
  // A tree can take many times the room of its source.
  MemoryCap::checkRoom(uint64_t{16} * text.size());
  dom::LoadOptions options;
  options.scan.strict = options.scan.rejectUnknownEntities = options.tree.keepsAllSpace = true;
  options.scan.fragment = kIsFragment;
  options.scan.encoding = scan::kFromString;
  std::shared_ptr<dom::Document> document;
  try {
    document = dom::load([&] { return PaddedText(text); }, options);
  } catch (const Error& error) {
    const std::string place = error.place ? " at line " + std::to_string(error.place->line) + ", column " +
                                                std::to_string(error.place->column)
                                          : "";
    const std::string message = "in the XML to parse" + place + ", " + error.message;
    error.code == ErrorCode::Limit ? failLimit(message) : fail("FODC0006", message);
  }
  return Item::ofNode(*call.run().adoptTree(document), {&document->top()});
}

}  // namespace

Definitions documentFunctions() {
  return {
      {"fn:doc($uri as xs:string?) as document-node()?", readDocument},
      {"fn:doc-available($uri as xs:string?) as xs:boolean", isAvailable<readDocument>},
      {"fn:collection([$arg as xs:string?]) as item()*", readCollection},
      {"fn:uri-collection([$arg as xs:string?]) as xs:anyURI*", urisOfCollection},
      {"fn:unparsed-text($href as xs:string?[, $encoding as xs:string]) as xs:string?", readText},
      {"fn:unparsed-text-lines($href as xs:string?[, $encoding as xs:string]) as xs:string*", readLines},
      {"fn:unparsed-text-available($href as xs:string?[, $encoding as xs:string]) as xs:boolean",
       isAvailable<readText>},
      // A query sees no environment variable.
      {"fn:environment-variable($name as xs:string) as xs:string?", giveNothing},
      {"fn:available-environment-variables() as xs:string*", giveNothing},
      {"fn:parse-xml($arg as xs:string?) as document-node(element(*))?", parseXml<false>, Builtin::kIsImpure},
      {"fn:parse-xml-fragment($arg as xs:string?) as document-node()?", parseXml<true>, Builtin::kIsImpure},
  };
}

}  // namespace luxml::xpath3

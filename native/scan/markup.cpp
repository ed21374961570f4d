// The scanner's reading of comments, CDATA, processing instructions, the declaration and the doctype.
#include "scan/declaration.h"
#include "scan/dtd_reader.h"
#include "scan/scanner.h"

namespace luxml::scan {

// Ends the token at its closer, and gives what stands inside; nothing if the text is cut short.
std::optional<std::string_view> Scanner::readDelimited(const Delimiters& delimiters) {
  const std::string_view text(at_, end_ - at_);
  TokenEnd end(delimiters.shape, syntax_);
  const bool isClosed = end.search(text);
  if (!isClosed) {
    if (isCutShort(end_)) return std::nullopt;
    reporter_.fault(at_, "found the end of the input, expected " + quoted(delimiters.closer) + " to end this " +
                             std::string(delimiters.name));
  }
  const size_t size = isClosed ? end.size() : text.size();
  endToken(at_ + size);
  return text.substr(0, isClosed ? size - delimiters.closer.size() : size).substr(delimiters.openerSize);
}

std::string_view Scanner::withLineFeeds(std::string_view text) {
  if (!frames_.empty() || text.find('\r') == std::string_view::npos) return text;
  scratch_.clear();
  appendWithLineFeeds(scratch_, text);
  return scratch_;
}

TokenKind Scanner::readComment() {
  const auto content = readDelimited({TokenEnd::Shape::Comment, "comment", 4, "-->"});
  if (!content) return suspend(TokenEnd::Shape::Comment);
  checkStrictly([&] { checkComment(*content); });
  token_.text = withLineFeeds(*content);
  return TokenKind::Comment;
}

// CDSect ::= '<![CDATA[' (Char* - (Char* ']]>' Char*)) ']]>'
TokenKind Scanner::readCData() {
  if (open_.empty() && !options_.fragment) reporter_.fault(at_, "found CDATA outside the root element; move it inside");
  const auto content = readDelimited({TokenEnd::Shape::CData, "CDATA section", 9, "]]>"});
  if (!content) return suspend(TokenEnd::Shape::CData);
  token_.text = withLineFeeds(*content);
  return TokenKind::CData;
}

TokenKind Scanner::readPi() {
  const auto content = readDelimited({TokenEnd::Shape::Pi, "processing instruction", 2, "?>"});
  if (!content) return suspend(TokenEnd::Shape::Pi);
  const std::string_view target = content->substr(0, lexicon_.skipName(content->data()) - content->data());
  Cursor data(content->substr(target.size()));
  const bool startsDocument = equalsIgnoringCase(target, "xml") && open_.empty() && frames_.empty();
  const bool isDeclaration = startsDocument && rootCount_ == 0 && !seenDeclaration_;
  if (!isDeclaration || target != "xml" || token_.start > 0) {
    checkStrictly([&] { checkPi(*content, options_.namespaces); });
  }
  token_.name = names_.intern(isDeclaration ? "xml" : target);
  if (isDeclaration) return readDeclaration(data.rest);
  if (startsDocument && rootCount_ > 0 && !options_.fragment) startLaterDocument(data.rest);
  data.skipSpace();
  token_.text = withLineFeeds(data.rest);
  return TokenKind::Pi;
}

TokenKind Scanner::readDeclaration(std::string_view content) {
  checkStrictly([&] { checkDeclaration(content); });
  seenDeclaration_ = true;
  token_.attributes.clear();
  for (const DeclarationField& field : readDeclarationFields(content)) {
    TokenAttribute& attribute = token_.attributes.emplace_back();
    attribute.name = names_.intern(field.name);
    attribute.value = field.value;
    if (field.name == "standalone") entities_.standalone = field.value == "yes";
    if (field.name == "encoding") firstEncodingLabel_ = field.value;
    if (field.name == "version") entities_.isXml11 = field.value == "1.1";
  }
  return TokenKind::Declaration;
}

TokenKind Scanner::readDoctype() {
  const char* start = at_;
  if (options_.doctype == DoctypePolicy::Reject) {
    reporter_.fail(start, "found a doctype, which `doctype: \"reject\"` refuses");
  }
  if (options_.fragment) reporter_.fail(start, "found a doctype, which a fragment cannot hold");
  if (!startsWith({start + 2, 7}, "DOCTYPE")) reporter_.fault(start, "found a doctype in lower case; write <!DOCTYPE");
  const bool isFirst = !dtd_ && rootCount_ == 0;
  if (!isFirst && options_.strict) reporter_.fault(start, "found a doctype, expected at most one, before the root");
  const auto body = readDelimited({TokenEnd::Shape::Doctype, "doctype", 9, ">"});
  if (!body) return suspend(TokenEnd::Shape::Doctype);

  if (isFirst) {
    applyDoctype(*body);
  } else if (rootCount_ > rootsBeforeDoctype_) {
    readLaterDoctype(*body);
  } else if (options_.doctype == DoctypePolicy::RejectSubset) {
    // It declares nothing here, but a save would hand its subset on.
    Dtd unused;
    Options closed = options_;
    closed.resolveExternal = nullptr;
    Entities none(closed, syntax_, window_, reporter_);
    readDtd(*body, unused, closed, none, reporter_);
  }
  Cursor text(*body);
  text.skipSpace();
  token_.name = names_.intern(text.rest.substr(0, nameSize(text.rest)));
  token_.text = withLineFeeds(text.rest);
  token_.defined = isFirst;
  return TokenKind::Doctype;
}

}  // namespace luxml::scan

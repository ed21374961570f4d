#include "xpath3/serialize/output.h"

#include "xpath3/format/json_reader.h"
#include "xpath3/model/errors.h"
#include "xpath3/operators/collation.h"
#include "xpath3/operators/text.h"

namespace luxml::xpath3 {

Output::Output(const OutputParameters& parameters, DynamicContext& context)
    : parameters(parameters), context(context), isUnicode_(startsWith(asciiLowerCase(parameters.encoding), "utf-")) {
  // The host refuses an encoding that it does not know.
  if (parameters.encoding != "UTF-8")
    context.ask(Question::CanEncode, {Item::viewing(parameters.encoding), Item::viewing("a")});
  const std::string& form = parameters.normalizationForm;
  if (form != "none" && form != "NFC" && form != "NFD" && form != "NFKC" && form != "NFKD")
    failFound("SESU0011", "the normalization form " + quoted(form), "NFC, NFD, NFKC, NFKD or none");
}

void Output::put(std::string_view piece) {
  context.deadline.spendOnText(piece.size());
  appendText(text, piece);
}

// The indentation stops growing, or a deep tree would take quadratic room.
void Output::startLine(size_t depth) {
  constexpr size_t kDeepest = 100;
  put('\n' + std::string(2 * std::min(depth, kDeepest), ' '));
}

bool Output::canEncode(char32_t character) {
  if (character < 0x80 || isUnicode_) return true;
  if (const auto known = encodable_.find(character); known != encodable_.end()) return known->second;
  std::string one;
  appendCharacter(one, character);
  return encodable_[character] =
             context.ask(Question::CanEncode, {Item::viewing(parameters.encoding), Item::viewing(one)})
                 .only()
                 .boolean();
}

std::string Output::escapeOf(char32_t character, char next, Place place) {
  if (place == Place::JsonString) {
    const bool isSpecial =
        character == '"' || character == '\\' || character == '/' || isControl(character) || isSurrogate(character);
    return isSpecial || !canEncode(character) ? jsonEscapeOf(character) : "";
  }
  const bool isUnescaped = place == Place::Markup || place == Place::Plain;
  if (isUnescaped && !canEncode(character))
    failFound("SERE0008", codePointName(character) + " where it cannot be escaped",
              "a character that " + parameters.encoding + " has");
  if (isUnescaped) return "";
  if (!isXmlCharacter(character)) failFound("SERE0006", codePointName(character), "a character that XML allows");
  const bool isAttribute = place == Place::Attribute || place == Place::HtmlAttribute;
  const bool isKeptSpace = !isAttribute && (character == '\n' || character == '\t');
  if ((isControl(character) && !isKeptSpace) || character == 0x2028 || !canEncode(character)) {
    const std::string reference = "&#x" + toHex(character, 1) + ';';
    return place == Place::CData ? "]]>" + reference + "<![CDATA[" : reference;
  }
  if (place == Place::CData) return "";
  if (character == '&') return place == Place::HtmlAttribute && next == '{' ? "" : "&amp;";
  if (character == '"') return isAttribute ? "&quot;" : "";
  return place == Place::HtmlAttribute ? "" : character == '<' ? "&lt;" : character == '>' ? "&gt;" : "";
}

void Output::writeUnmapped(std::string_view run, Place place) {
  Sequence normalised;
  if (parameters.normalizationForm != "none" && !isAscii(run)) {
    normalised = context.ask(Question::Normalize, {Item::viewing(run), Item::viewing(parameters.normalizationForm)});
    run = normalised.only().text();
  }
  const char* const end = run.data() + run.size();
  const char* done = run.data();
  for (const char* at = done; at != end;) {
    const char* const start = at;
    const char32_t character = readCharacter(at);
    if (character == ' ' || (character > '>' && character < 0x7F && character != '\\')) continue;
    const bool endsCData =
        place == Place::CData && character == '>' && start - run.data() >= 2 && start[-1] == ']' && start[-2] == ']';
    const std::string escape = endsCData ? "]]><![CDATA[>" : escapeOf(character, at == end ? '\0' : *at, place);
    if (escape.empty()) continue;
    put({done, static_cast<size_t>(start - done)});
    put(escape);
    done = at;
  }
  put({done, static_cast<size_t>(end - done)});
}

void Output::write(std::string_view piece, Place place) {
  const char* const end = piece.data() + piece.size();
  const char* done = piece.data();
  const bool isMapped = !parameters.characterMap.empty() && place != Place::Markup && place != Place::CData;
  for (const char* at = done; isMapped && at != end;) {
    const char* const start = at;
    const auto mapping = parameters.characterMap.find(readCharacter(at));
    if (mapping == parameters.characterMap.end()) continue;
    writeUnmapped({done, static_cast<size_t>(start - done)}, place);
    put(mapping->second);
    done = at;
  }
  writeUnmapped({done, static_cast<size_t>(end - done)}, place);
}

}  // namespace luxml::xpath3

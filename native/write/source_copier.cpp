#include "write/source_copier.h"

#include "base/characters.h"
#include "dom/gaps.h"
#include "scan/declaration.h"

namespace luxml::dom {
namespace {

constexpr size_t npos = std::string_view::npos;

bool isQuote(char byte) { return byte == '"' || byte == '\''; }
bool hasOwnSource(const Node& node) { return node.has(kHasSpan) && !node.has(kFromEntity); }

}  // namespace

template <typename Visit>
void SourceCopier::splitAtWatched(std::string_view text, Visit visit) const {
  const std::vector<size_t>& watched = options_.watchedOffsets;
  const bool isInSource =
      !std::less()(text.data(), source_.data()) && std::less()(text.data(), source_.data() + source_.size());
  if (watched.empty() || !isInSource) return visit(text, npos);
  size_t at = text.data() - source_.data();
  const size_t end = at + text.size();
  for (auto next = std::lower_bound(watched.begin(), watched.end(), at); next != watched.end() && *next < end; ++next) {
    if (*next < at) continue;
    visit(between(at, *next), npos);
    at = std::min(end, *next + sequenceSize(source_[*next]));
    visit(between(*next, at), next - watched.begin());
  }
  visit(between(at, end), npos);
}

bool SourceCopier::canCopy(std::string_view text) const {
  if (!options_.repertoire) return true;
  if (lacking_ && text.data() <= lacking_ && lacking_ < text.data() + text.size()) return false;
  bool isEncodable = true;
  splitAtWatched(text, [&](std::string_view piece, size_t watched) {
    if (!isEncodable || watched != npos) return;
    const size_t size = out_.encodableSize(piece);
    isEncodable = size == piece.size();
    if (!isEncodable) lacking_ = piece.data() + size;
  });
  return isEncodable;
}

void SourceCopier::copy(std::string_view text) {
  splitAtWatched(text, [&](std::string_view piece, size_t watched) {
    if (watched != npos) {
      output_.sightings.emplace_back(output_.text.size(), watched);
    } else {
      out_.checkEncodable(piece, "the markup");
    }
    if (options_.newline) {
      out_.putLines(piece);
    } else {
      output_.text.append(piece);
    }
  });
}

void SourceCopier::copyWithoutSpace(std::string_view gap) {
  for (size_t at = gap.find_first_not_of(" \t\r\n"); at != npos; at = gap.find_first_not_of(" \t\r\n", at)) {
    const std::string_view rest = gap.substr(at);
    const std::string_view closer = startsWith(rest, "<!--") ? "-->" : startsWith(rest, "<?") ? "?>" : "";
    const size_t size = closer.empty() ? rest.find_first_of(" \t\r\n<", 1) : rest.find(closer, closer.size() + 1);
    const std::string_view piece = rest.substr(0, size == npos ? npos : size + closer.size());
    copy(piece);
    at += piece.size();
  }
}

bool SourceCopier::closesItself(const Node& element) const {
  const NodeSpan& span = spanOf(element);
  return span.contentStart == span.end && between(span.contentStart - 2, span.contentStart) == "/>";
}

bool SourceCopier::writeStartTag(const Node& element) {
  const NodeSpan& span = spanOf(element);
  const bool isTyped = hasOwnSource(element);
  const bool isEmpty = !element.firstChild && (isTyped ? closesItself(element) : !element.has(kPairedTags));
  const std::string_view tag = isTyped ? between(span.start, span.contentStart) : "";
  const bool keepsEnd = isTyped && tag.back() == '>' && isEmpty == closesItself(element);
  if (keepsEnd && !element.has(kChanged) && canCopy(tag)) {
    copy(tag);
    return isEmpty;
  }
  out_.put('<');
  out_.putName(element.name);
  writeAttributes(element);
  if (keepsEnd) {
    copy(tag.substr(tag.find_last_not_of(" \t\r\n", tag.size() - (isEmpty ? 3 : 2)) + 1));
  } else {
    out_.put(isEmpty ? " />" : ">");
  }
  return isEmpty;
}

// A new attribute takes its quotes, and a line of its own, from the one before it.
void SourceCopier::writeAttributes(const Node& element) {
  std::string_view separator = " ";
  char quote = '"';
  for (const Attribute* attribute = element.firstAttribute; attribute; attribute = attribute->next) {
    if (attribute->flags & (kDefaulted | kInherited)) continue;
    const AttributeSpan& span = spanOf(*attribute);
    const std::string_view lead = attribute->has(kHasSpan) ? between(span.start, span.valueStart) : "";
    const bool isQuoted = !lead.empty() && isSpace(lead[0]) && isQuote(lead.back()) && span.end > span.valueEnd;
    if (!isQuoted) {
      copy(separator);
      out_.putAttribute(*attribute, quote);
      continue;
    }
    quote = lead.back();
    separator = lineStartOf(lead.substr(0, lead.find_first_not_of(" \t\r\n")));
    if (separator.empty()) separator = " ";
    copy(lead);
    if (const std::string_view value = between(span.valueStart, span.valueEnd);
        !attribute->has(kChanged) && canCopy(value)) {
      copy(value);
    } else {
      out_.putValue(*attribute, quote);
    }
    out_.put(quote);
  }
}

void SourceCopier::writeEndTag(const Node& element) {
  const std::string_view tag = hasOwnSource(element) ? between(spanOf(element).contentEnd, spanOf(element).end) : "";
  if (!startsWith(tag, "</") || tag.back() != '>') return out_.putEndTag(element.name);
  const size_t nameEnd = tag.find_first_of(" \t\r\n>");
  if (tag.substr(2, nameEnd - 2) == document_.nameOf(element)) return copy(tag);
  out_.put("</");
  out_.putName(element.name);
  copy(tag.substr(nameEnd));
}

// Changes the name of the encoding alone.
void SourceCopier::writeDeclaration(const Node& declaration) {
  if (!declaration.has(kHasSpan)) return out_.putDeclaration(&declaration);
  const std::string_view typed = between(spanOf(declaration).start, spanOf(declaration).end);
  if (!options_.declaredEncoding) return copy(typed);
  const auto fields = scan::readDeclarationFields(typed.substr(5, typed.size() - 7));
  for (const std::string_view name : {"encoding", "version"}) {
    const auto field = std::find_if(fields.begin(), fields.end(), [&](auto one) { return one.name == name; });
    if (field == fields.end()) continue;
    const size_t start = field->value.data() - typed.data();
    const size_t end = start + field->value.size();
    if (!isQuote(typed[start - 1]) || end >= typed.size() || typed[end] != typed[start - 1]) break;
    copy(typed.substr(0, name == "encoding" ? start : end + 1));
    if (name == "version") out_.put(std::string(" encoding=") + typed[end]);
    out_.put(*options_.declaredEncoding);
    return copy(typed.substr(end));
  }
  out_.putDeclaration(&declaration);
}

}  // namespace luxml::dom

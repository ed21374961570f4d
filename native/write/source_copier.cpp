#include "write/source_copier.h"

#include "base/characters.h"
#include "dom/doctype.h"
#include "dom/gaps.h"
#include "dom/lines.h"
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

void SourceCopier::copyIndented(std::string_view gap,
                                const std::function<std::string(std::string_view, bool)>& indent) {
  size_t copied = 0;
  for (size_t at = 0; at < gap.size();) {
    if (!isLineBreak(gap[at])) {
      at += std::max<size_t>(markupSize(gap.substr(at)), 1);
      continue;
    }
    const size_t end = std::min(gap.find_first_not_of(" \t", ++at), gap.size());
    if (end < gap.size() && isLineBreak(gap[end])) continue;
    copy(gap.substr(copied, at - copied));
    out_.put(indent(gap.substr(at, end - at), end == gap.size()));
    copied = at = end;
  }
  copy(gap.substr(copied));
}

void SourceCopier::copyShifted(std::string_view gap, const Shift& shift) {
  if (!shift.isActive()) return copy(gap);
  copyIndented(gap, [&](std::string_view old, bool /*isLast*/) { return shift.apply(old); });
}

void SourceCopier::copyWithoutSpace(std::string_view gap) {
  for (size_t at = gap.find_first_not_of(" \t\r\n"); at != npos; at = gap.find_first_not_of(" \t\r\n", at)) {
    const std::string_view rest = gap.substr(at);
    const std::string_view piece =
        rest.substr(0, markupSize(rest) > 0 ? markupSize(rest) : rest.find_first_of(" \t\r\n<", 1));
    copy(piece);
    at += piece.size();
  }
}

bool SourceCopier::closesItself(const Node& element) const {
  const NodeSpan& span = spanOf(element);
  return span.contentStart == span.end && between(span.contentStart - 2, span.contentStart) == "/>";
}

bool SourceCopier::writeStartTag(const Node& element, const TagPlace& place) {
  const NodeSpan& span = spanOf(element);
  const Shift& shift = place.surround.shift;
  const bool isTyped = hasOwnSource(element);
  const bool isEmpty =
      !element.firstChild && (isTyped ? closesItself(element) : !element.has(kPairedTags) && !place.holdsSpace);
  const std::string_view tag = isTyped ? between(span.start, span.contentStart) : "";
  const bool keepsEnd = isTyped && tag.back() == '>' && isEmpty == closesItself(element);
  const bool isAsTyped = !element.has(kChanged) && place.carried.empty() && !place.lacksDtd &&
                         !out_.escapesAnyOf(tag) && !(shift.isActive() && hasLineBreak(tag));
  if (keepsEnd && isAsTyped && canCopy(tag)) {
    copy(tag);
    return isEmpty;
  }
  out_.put('<');
  out_.putName(element.name);
  writeAttributes(element, place);
  if (keepsEnd) {
    copyShifted(tag.substr(tag.find_last_not_of(" \t\r\n", tag.size() - (isEmpty ? 3 : 2)) + 1), shift);
  } else {
    out_.put(!isEmpty ? ">" : document_.style->spacesEmptyTags ? " />" : "/>");
  }
  return isEmpty;
}

// For an attribute that is not from the source: its own line, if it had one or if its model's has; else "".
std::string SourceCopier::separatorFor(const Node& element, const Attribute& attribute, size_t index,
                                       const TagPlace& place) const {
  Column column = attribute.column;
  if (place.model && element.firstAttribute->next && column == 0 && index < 2) {
    const Attribute* first = place.model->firstAttribute;
    column = columnOf(document_, *place.model, index == 0 ? *first : *first->next);
  }
  return column != 0 && place.surround.startsLine ? place.surround.ownLine + indentationFor(column) : "";
}

// Whether the first attribute is in the place of one that stood beside the element's name.
bool SourceCopier::movesUp(const Node& element, const Attribute& first) const {
  if (!hasOwnSource(element) || spanOf(first).start <= spanOf(element).start) return false;
  const std::string_view before = between(spanOf(element).start, spanOf(first).start);
  const size_t nameEnd = before.find_first_of(" \t\r\n");
  return nameEnd != npos &&
         !hasLineBreak(before.substr(nameEnd, before.find_first_not_of(" \t\r\n", nameEnd) - nameEnd));
}

// A new attribute takes its quotes, and a line of its own, from the one before it.
void SourceCopier::writeAttributes(const Node& element, const TagPlace& place) {
  const Shift& shift = place.surround.shift;
  std::string separator = " ";
  char quote = document_.style->quote;
  for (const Binding binding : place.carried) {
    out_.put(' ');
    out_.putAttribute({0, 0, document_.names.find(declarationName(binding.prefix)), binding.uri.data(), {}, {}}, quote);
  }
  size_t index = 0;
  for (const Attribute* attribute = element.firstAttribute; attribute; attribute = attribute->next, index++) {
    if (attribute->has(kInherited) || (attribute->has(kDefaulted) && !place.lacksDtd)) continue;
    const AttributeSpan& span = spanOf(*attribute);
    const std::string_view lead = attribute->has(kHasSpan) ? between(span.start, span.valueStart) : "";
    const bool isQuoted = !lead.empty() && isSpace(lead[0]) && isQuote(lead.back()) && span.end > span.valueEnd;
    if (!isQuoted) {
      if (std::string own = separatorFor(element, *attribute, index, place); !own.empty()) separator = std::move(own);
      copy(separator);
      out_.putAttribute(*attribute, quote);
      continue;
    }
    quote = lead.back();
    const std::string_view space = lead.substr(0, lead.find_first_not_of(" \t\r\n"));
    separator = lineStartOf(space).empty() ? " " : shift.lineFor(space);
    copyShifted(index == 0 && hasLineBreak(space) && movesUp(element, *attribute) ? " " : space, shift);
    const std::string_view typedName =
        lead.substr(space.size(), lead.find_first_of(" \t\r\n=", space.size()) - space.size());
    typedName == document_.nameOf(*attribute) ? copy(typedName) : out_.putName(attribute->name);
    copy(lead.substr(space.size() + typedName.size()));
    const std::string_view value = between(span.valueStart, span.valueEnd);
    const bool isAsTyped =
        !attribute->has(kChanged) && !(place.lacksDtd && owesToDtd(document_, *attribute)) && !out_.escapesAnyOf(value);
    if (isAsTyped && canCopy(value)) {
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

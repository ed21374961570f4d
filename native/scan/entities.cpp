#include "scan/entities.h"

#include <algorithm>

#include "base/characters.h"
#include "base/unicode.h"
#include "scan/input/byte_check.h"

namespace luxml::scan {
namespace {

constexpr uint64_t kLeastEntityBytes = uint64_t{8} << 20;
constexpr size_t kEntityBytesPerInputByte = 10;
constexpr size_t kMostRemembered = 4096;

std::string written(std::string_view name) { return "&" + shortened(name) + ";"; }

void appendAsTyped(const Reference& reference, std::string& out) {
  out.append(1, kReferenceMark).append(reference.name).push_back(';');
}

}  // namespace

Entities::Expansion Entities::expand(std::string_view text, std::string& out, bool inAttribute) {
  const char* at = text.data();
  const Reference reference = readReference(text, syntax_.entityEnd);
  if (reference.kind == Reference::Kind::Malformed) {
    if (options_.strict) reporter_.fault(at, "found a bare \"&\", expected a reference; write it as &amp;");
    out.push_back(*at);
    return {1, nullptr};
  }
  if (reference.isNumeric()) return {appendNumeric(reference, text, out), nullptr};
  if (reference.kind == Reference::Kind::Character) {
    out.push_back(static_cast<char>(reference.character));
    return {reference.size, nullptr};
  }

  const Entity* entity = isOverridden(reference.name, at) ? nullptr : declared(reference.name, at, inAttribute);
  if (!inAttribute) entity = withText(entity);
  if (entity && !entity->external) {
    enter(*entity, at);
    return {reference.size, entity};
  }
  if (const std::optional<std::string>& value = supplied(reference.name, at)) {
    charge(value->size(), at);
    out.append(*value);
  } else {
    reportUnknown(reference.name, at);
    if (options_.syntax) {
      out.append(text.substr(0, reference.size));
    } else {
      appendAsTyped(reference, out);
    }
  }
  return {reference.size, nullptr};
}

size_t Entities::appendNumeric(const Reference& reference, std::string_view text, std::string& out) {
  const char32_t character = reference.character;
  const bool isForbidden = !isXmlCharacter(character);
  const auto found = [&] { return "found " + written(reference.name) + ", which is no character of XML; "; };
  if (isForbidden && !options_.replacesInvalid && (options_.strict || character == 0)) {
    reporter_.fault(text.data(), found() + "remove it");
  }
  // Some writers give a character as the two references of its surrogate pair.
  const std::string_view rest = text.substr(reference.size);
  if (isHighSurrogate(character) && !rest.empty() && rest[0] == text[0]) {
    const Reference second = readReference(rest, syntax_.entityEnd);
    if (isLowSurrogate(second.character)) {
      appendCharacter(out, joinSurrogates(character, second.character));
      return reference.size + second.size;
    }
  }
  if (isForbidden && options_.replacesInvalid && !(isXml11 && character > 0 && character < ' ')) {
    if (replacedCount_++ < kMostListedReplacements) reporter_.note(text.data(), found() + "it reads as U+FFFD");
    out.append(kReplacementCharacter);
    return reference.size;
  }
  if (character == 0 || isSurrogate(character) || character > 0x10FFFF) {
    appendAsTyped(reference, out);
  } else {
    appendCharacter(out, character);
  }
  return reference.size;
}

const Entity* Entities::declared(std::string_view name, const char* at, bool inAttribute) {
  const Entity* entity = dtd ? dtd->entities.find(name) : nullptr;
  if (!entity || !options_.strict) return entity;
  if (entity->unparsed) {
    reporter_.fault(at, "found " + written(name) + ", an unparsed entity; only an ENTITY attribute may name it");
  } else if (entity->external && inAttribute) {
    reporter_.fault(at, "found " + written(name) + ", an external entity, in an attribute; declare it with a value");
  } else if (standalone && entity->declaredInEntity && !isInExternalDtd) {
    reporter_.fault(at, "found " + written(name) +
                            ", which a parameter entity or an external DTD declares; remove standalone=\"yes\"");
  }
  return entity;
}

const std::optional<std::string>& Entities::supplied(std::string_view name, const char* at) {
  static const std::optional<std::string> none;
  if (!options_.resolveEntity) return none;
  std::string key(name);
  if (const auto found = supplied_.find(key); found != supplied_.end()) return found->second;
  std::optional<std::string> value = options_.resolveEntity(name);
  if (value && acceptedSize(*value, true) < value->size()) {
    reporter_.fail(at, "the `entities` option gives " + written(name) + " a character that XML forbids");
  }
  if (supplied_.size() >= kMostRemembered) supplied_.clear();
  return supplied_.emplace(std::move(key), std::move(value)).first->second;
}

void Entities::reportUnknown(std::string_view name, const char* at) {
  const bool isExternal = dtd && dtd->entities.find(name);
  const bool mayBeDeclared = isExternal || (dtd && dtd->mayDeclareMore && !standalone);
  if (!options_.rejectUnknownEntities && (!options_.strict || mayBeDeclared)) return;
  reporter_.fault(
      at, "found " + written(name) +
              (isExternal ? ", an external entity, which is not read; give its file in `resolve`, or its text in"
                          : ", which nothing defines; declare it in the doctype or in") +
              " the `entities` option");
}

std::optional<std::string> Entities::valueOf(const Reference& reference, const char* at) {
  if (reference.kind == Reference::Kind::Character) return std::string(1, static_cast<char>(reference.character));
  const Entity* entity = isOverridden(reference.name, at) ? nullptr : withText(declared(reference.name, at, false));
  std::optional<std::string> value = entity ? std::string(entity->replacement.view()) : supplied(reference.name, at);
  if (value) {
    charge(value->size(), at);
  } else {
    reportUnknown(reference.name, at);
  }
  return value;
}

void Entities::enter(const Entity& entity, const char* at, bool isFree) {
  if (window_.holds(at)) reporter_.referenceStart = window_.offsetOf(at);
  if (!open_.emplace(&entity, reporter_.referenceInFile).second) {
    reporter_.fail(at, "the entity " + quoted(entity.name) + " refers to itself; break the cycle");
  }
  if (reporter_.isInFile(at)) reporter_.referenceInFile = at;
  if (!isFree) charge(entity.replacement.size(), at);
}

void Entities::leave(const Entity& entity) { reporter_.referenceInFile = open_.extract(&entity).mapped(); }

void Entities::charge(size_t bytes, const char* at) {
  // A stream has no known size, so there the limit grows with what has been read.
  const Offset input = window_.isWhole() ? window_.endOffset() : reporter_.seenEnd;
  const uint64_t limit =
      options_.maxEntityBytes.value_or(std::max(kLeastEntityBytes, kEntityBytesPerInputByte * input));
  spent_ += bytes;
  if (spent_ <= limit) return;
  reporter_.fail(at, "entities expand to more than " + std::to_string(limit) + " bytes; raise limits.maxEntityBytes",
                 ErrorCode::Limit);
}

// AttValue ::= '"' ([^<&"] | Reference)* '"' | "'" ([^<&'] | Reference)* "'"
void Entities::appendAttributeValue(std::string_view raw, std::string& out) {
  struct Suspended {
    std::string_view rest;
    const Entity* entity;
  };
  std::vector<Suspended> suspended;
  for (std::string_view rest = raw;;) {
    const auto isSpecial = [this](char byte) { return byte == syntax_.entityStart || byte == '<' || isSpace(byte); };
    const size_t plain = std::find_if(rest.begin(), rest.end(), isSpecial) - rest.begin();
    out.append(rest.data(), plain);
    rest.remove_prefix(plain);
    if (rest.empty()) {
      if (suspended.empty()) return;
      rest = suspended.back().rest;
      leave(*suspended.back().entity);
      suspended.pop_back();
    } else if (rest[0] == syntax_.entityStart) {
      const Expansion expansion = expand(rest, out, true);
      rest.remove_prefix(expansion.size);
      if (expansion.entity) {
        suspended.push_back({std::exchange(rest, expansion.entity->replacement.view()), expansion.entity});
      }
    } else {
      if (rest[0] == '<' && options_.strict && syntax_.tagStart == '<') {
        reporter_.fault(rest.data(), "found \"<\" in an attribute value; write it as &lt;");
      }
      out.push_back(rest[0] == '<' ? '<' : ' ');
      rest.remove_prefix(startsWith(rest, "\r\n") && window_.holds(rest.data()) ? 2 : 1);
    }
  }
}

}  // namespace luxml::scan

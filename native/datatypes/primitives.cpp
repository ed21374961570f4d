#include "datatypes/primitives.h"

#include <cmath>
#include <tuple>

#include "base/characters.h"
#include "base/unicode.h"
#include "datatypes/calendar.h"
#include "datatypes/numbers.h"

namespace luxml::datatypes {
namespace {

bool isLetter(char byte) { return (byte | 0x20) >= 'a' && (byte | 0x20) <= 'z'; }
bool isHexDigit(char byte) { return isDigit(byte) || ((byte | 0x20) >= 'a' && (byte | 0x20) <= 'f'); }
bool isOneOf(char byte, std::string_view set) { return set.find(byte) != std::string_view::npos; }

// [+-]? ([0-9]+ ('.' [0-9]*)? | '.' [0-9]+)
bool readDecimal(std::string_view text, Atom& atom) {
  const bool hasMinus = !text.empty() && text[0] == '-';
  if (hasMinus || (!text.empty() && text[0] == '+')) text.remove_prefix(1);
  atom.whole = takeDigits(text);
  atom.fraction = accept(text, '.') ? takeDigits(text) : std::string_view();
  if (!text.empty() || atom.whole.size() + atom.fraction.size() == 0) return false;
  while (!atom.whole.empty() && atom.whole.front() == '0') atom.whole.remove_prefix(1);
  atom.fraction = withoutTrailingZeros(atom.fraction);
  atom.isNegative = hasMinus && atom.whole.size() + atom.fraction.size() > 0;
  return true;
}

bool readFloating(std::string_view text, Atom& atom) {
  if (text != "INF" && text != "-INF" && text != "NaN") {
    const size_t mark = std::min(text.find_first_of("eE"), text.size());
    if (!readDecimal(text.substr(0, mark), atom)) return false;
    std::string_view exponent = text.substr(std::min(mark + 1, text.size()));
    if (!accept(exponent, '-')) accept(exponent, '+');
    if (mark < text.size() && (takeDigits(exponent).empty() || !exponent.empty())) return false;
  }
  return true;
}

double numberOf(const Atom& atom) {
  const double number = parseDouble(atom.text);
  return atom.kind == Primitive::Double ? number : toFloat(number);
}

// The bits that padding leaves over have to be zero.
bool isBase64(std::string_view text) {
  size_t count = 0;
  size_t padding = 0;
  char last = 0;
  for (const char byte : text) {
    if (byte == ' ') continue;
    count++;
    if (byte == '=') {
      padding++;
    } else if (padding == 0 && (isLetter(byte) || isDigit(byte) || byte == '+' || byte == '/')) {
      last = byte;
    } else {
      return false;
    }
  }
  if (count % 4 != 0 || padding > 2) return false;
  return padding == 0 || isOneOf(last, padding == 1 ? "AEIMQUYcgkosw048" : "AQgw");
}

// Characters that a URI cannot hold count as escaped, so only a bad escape, fragment or scheme is left to refuse.
bool isUri(std::string_view text) {
  for (size_t at = text.find('%'); at != std::string_view::npos; at = text.find('%', at + 1)) {
    if (at + 2 >= text.size() || !isHexDigit(text[at + 1]) || !isHexDigit(text[at + 2])) return false;
  }
  if (text.find('#') != text.rfind('#')) return false;
  const size_t end = text.find_first_of(":/?#");
  if (end == std::string_view::npos || text[end] != ':') return true;
  const auto isInScheme = [](char byte) { return isLetter(byte) || isDigit(byte) || isOneOf(byte, "+-."); };
  return isLetter(text[0]) && std::all_of(text.begin(), text.begin() + end, isInScheme);
}

template <typename Value>
Order orderOf(const Value& a, const Value& b) {
  return a < b ? Order::Less : b < a ? Order::Greater : Order::Same;
}

Order compareDecimals(const Atom& a, const Atom& b) {
  if (a.isNegative != b.isNegative) return a.isNegative ? Order::Less : Order::Greater;
  const auto sizeOf = [](const Atom& atom) { return std::tuple(atom.whole.size(), atom.whole, atom.fraction); };
  return a.isNegative ? orderOf(sizeOf(b), sizeOf(a)) : orderOf(sizeOf(a), sizeOf(b));
}

template <typename Value>
void appendBytes(const Value& value, std::string& key) {
  key.append(reinterpret_cast<const char*>(&value), sizeof value);
}

}  // namespace

bool readAtom(Primitive kind, std::string_view text, Atom& atom) {
  atom.kind = kind;
  atom.text = text;
  switch (kind) {
    case Primitive::Any:
    case Primitive::String: return true;
    case Primitive::Boolean: return text == "true" || text == "false" || text == "1" || text == "0";
    case Primitive::Decimal: return readDecimal(text, atom);
    case Primitive::Float:
    case Primitive::Double: return readFloating(text, atom);
    case Primitive::Duration: return readDuration(text, atom);
    case Primitive::Hex: return text.size() % 2 == 0 && std::all_of(text.begin(), text.end(), isHexDigit);
    case Primitive::Base64: return isBase64(text);
    case Primitive::Uri: return isUri(text);
    case Primitive::QName:
    case Primitive::Notation: return isQualifiedName(text);
    default: return readDate(text, atom);
  }
}

Order compare(const Atom& a, const Atom& b) {
  if (a.kind == Primitive::Decimal) return compareDecimals(a, b);
  if (a.kind == Primitive::Duration) return compareDurations(a, b);
  if (isCalendar(a.kind)) return compareDates(a, b);
  const double first = numberOf(a);
  const double second = numberOf(b);
  return std::isnan(first) == std::isnan(second) ? orderOf(first, second) : Order::Unrelated;
}

void appendKey(const Atom& atom, std::string& key) {
  key += static_cast<char>(atom.kind == Primitive::Any ? Primitive::String : atom.kind);
  switch (atom.kind) {
    case Primitive::Any:
    case Primitive::String:
    case Primitive::Uri: key += atom.text; break;
    case Primitive::Boolean: key += atom.text[0] == 't' || atom.text[0] == '1' ? '1' : '0'; break;
    case Primitive::Decimal:
      key.append(atom.isNegative ? "-" : "").append(atom.whole).append(".").append(atom.fraction);
      break;
    case Primitive::Float:
    case Primitive::Double:
      // Adding zero makes the two zeros one.
      atom.text == "NaN" ? void(key += atom.text) : appendBytes(numberOf(atom) + 0.0, key);
      break;
    case Primitive::Hex:
      for (const char digit : atom.text) key += static_cast<char>(digit | 0x20);
      break;
    case Primitive::Base64: std::remove_copy(atom.text.begin(), atom.text.end(), std::back_inserter(key), ' '); break;
    case Primitive::QName:
    case Primitive::Notation: key.append(atom.text.substr(atom.text.find(':') + 1)).append(" ").append(atom.uri); break;
    case Primitive::Duration:
      appendBytes(atom.months, key);
      appendBytes(atom.seconds, key);
      key.append(atom.isNegative ? "-" : "+").append(atom.fraction);
      break;
    default: appendBytes(instantOf(atom), key); key.append(atom.hasZone ? "Z" : "?").append(atom.fraction);
  }
  key += '\0';
}

uint64_t lengthOf(const Atom& atom) {
  const auto count = [&](auto counts) -> uint64_t { return std::count_if(atom.text.begin(), atom.text.end(), counts); };
  if (atom.kind == Primitive::Hex) return atom.text.size() / 2;
  if (atom.kind == Primitive::Base64) return count([](char byte) { return byte != ' ' && byte != '='; }) * 3 / 4;
  return count([](char byte) { return !isContinuation(byte); });
}

// [a-zA-Z]{1,8} ('-' [a-zA-Z0-9]{1,8})*
bool isLanguageTag(std::string_view text) {
  size_t size = 0;
  bool isFirst = true;
  for (const char byte : text) {
    const bool isLetter = (byte | 0x20) >= 'a' && (byte | 0x20) <= 'z';
    if (byte == '-' && size > 0) {
      size = 0;
      isFirst = false;
    } else if (++size > 8 || !(isLetter || (isDigit(byte) && !isFirst))) {
      return false;
    }
  }
  return size > 0;
}

}  // namespace luxml::datatypes

#include "datatypes/numbers.h"

#include <charconv>
#include <cmath>
#include <cstdint>
#include <cstdlib>

#include "base/platform.h"
#include "datatypes/strings.h"

namespace luxml::datatypes {
namespace {

// A double holds this many digits, and as many powers of ten, exactly. One division then rounds correctly.
constexpr size_t kExactDigits = 15;

double parseShort(std::string_view number) {
  int64_t digits = 0;
  int64_t scale = 0;
  for (const char byte : number) {
    if (byte == '.') {
      scale = 1;
    } else {
      digits = digits * 10 + (byte - '0');
      scale *= 10;
    }
  }
  return scale > 1 ? static_cast<double>(digits) / static_cast<double>(scale) : static_cast<double>(digits);
}

// strtod gets an exponent in place of the point, whose spelling depends on the locale.
double parseLong(std::string_view number, int64_t exponent = 0) {
  std::string text(number);
  if (const size_t point = number.find('.'); point != std::string_view::npos) {
    text.erase(point, 1);
    exponent -= static_cast<int64_t>(number.size() - point - 1);
  }
  text += 'e' + std::to_string(exponent);
#if defined(__wasm__)
  return platform::readScientific(text);
#else
  return std::strtod(text.c_str(), nullptr);
#endif
}

// Removes a sign, and gives 1 or -1.
int takeSign(std::string_view& text) {
  const bool isNegative = startsWith(text, "-");
  if (isNegative || startsWith(text, "+")) text.remove_prefix(1);
  return isNegative ? -1 : 1;
}

}  // namespace

// Number ::= Digits ('.' Digits?)? | '.' Digits
size_t numberSize(std::string_view text) {
  size_t size = 0;
  while (size < text.size() && isDigit(text[size])) size++;
  if (size == text.size() || text[size] != '.') return size;
  size++;
  while (size < text.size() && isDigit(text[size])) size++;
  return size > 1 ? size : 0;
}

double parseNumber(std::string_view text) {
  text = trimmed(text);
  const bool negative = !text.empty() && text[0] == '-';
  if (negative) text.remove_prefix(1);
  if (text.empty() || numberSize(text) != text.size()) return NAN;
  const double magnitude = text.size() <= kExactDigits ? parseShort(text) : parseLong(text);
  return negative ? -magnitude : magnitude;
}

double parseDouble(std::string_view text) {
  if (const double plain = parseNumber(text); !std::isnan(plain)) return plain;
  text = trimmed(text);
  const int sign = takeSign(text);
  if (text == "INF") return sign * HUGE_VAL;
  const std::string_view number = text.substr(0, numberSize(text));
  text.remove_prefix(number.size());
  if (number.empty()) return NAN;
  if (text.empty()) return sign * parseLong(number);
  if (text[0] != 'e' && text[0] != 'E') return NAN;
  text.remove_prefix(1);
  const int exponentSign = takeSign(text);
  if (text.empty() || !std::all_of(text.begin(), text.end(), isDigit)) return NAN;
  return sign * parseLong(number, exponentSign * static_cast<int64_t>(std::min(parseNumber(text), 1e12)));
}

std::string_view formatNumber(double number, std::string& scratch) {
  if (std::isnan(number)) return "NaN";
  if (std::isinf(number)) return number > 0 ? "Infinity" : "-Infinity";
  if (number == 0) return "0";

  char buffer[32];
#if defined(__wasm__)
  const char* end = platform::writeScientific(buffer, std::abs(number));
#else
  const char* end = std::to_chars(buffer, buffer + sizeof buffer, std::abs(number), std::chars_format::scientific).ptr;
#endif
  const char* at = buffer;
  scratch.clear();
  for (; *at != 'e'; at++) {
    if (*at != '.') scratch += *at;
  }
  size_t exponent = 0;
  std::from_chars(at + 2, end, exponent);

  if (at[1] == '-') {
    scratch.insert(0, exponent, '0').insert(1, 1, '.');
  } else if (exponent + 1 < scratch.size()) {
    scratch.insert(exponent + 1, 1, '.');
  } else {
    scratch.resize(exponent + 1, '0');
  }
  if (number < 0) scratch.insert(0, 1, '-');
  return scratch;
}

double toFloat(double number) {
  // Halfway between the greatest float and the next power of two.
  constexpr double kOverflow = 0x1.ffffffp127;
  return std::fabs(number) >= kOverflow ? std::copysign(HUGE_VAL, number) : static_cast<float>(number);
}

// floor(number + 0.5) is wrong where the sum itself rounds, as for 0.49999999999999994.
double roundNumber(double number) {
  const double below = std::floor(number);
  return std::copysign(number - below >= 0.5 ? below + 1 : below, number);
}

}  // namespace luxml::datatypes

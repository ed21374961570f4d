#include "xpath3/format/numbers.h"

#include <cmath>

#include "xpath3/format/digits.h"
#include "xpath3/model/errors.h"
#include "xpath3/operators/arithmetic.h"

namespace luxml::xpath3 {
namespace {

// The picture for positive numbers, or that for negative ones.
class SubPicture {
 public:
  SubPicture(std::u32string_view text, const DecimalFormat& format) : text_(text), format_(format) {
    size_t first = 0;
    size_t end = text.size();
    while (first < end && !isActive(text[first])) first++;
    while (end > first && !isActive(text[end - 1])) end--;
    prefix = text.substr(0, first);
    suffix = text.substr(end);
    for (const char32_t character : prefix + suffix) {
      if (character != format.percent && character != format.perMille) continue;
      require(factor == 1, "one percent or per-mille sign at most");
      factor = character == format.percent ? 100 : 1000;
    }
    const std::u32string_view active = text.substr(first, end - first);
    const size_t exponent = std::min(active.find(format.exponentSeparator), active.size());
    if (exponent < active.size()) readExponent(active.substr(exponent + 1));
    readMantissa(active.substr(0, exponent));
  }

  std::u32string write(Decimal value) const {
    int64_t exponent = 0;
    if (exponentDigits_ > 0 && value.sign() != 0) {
      exponent = value.exponent() + 1 - scalingFactor_;
      value = value.timesPowerOfTen(-exponent);
    }
    const std::string text = value.rounded(static_cast<int64_t>(fraction_.digitCount), Rounding::HalfEven).toString();
    const size_t point = std::min(text.find('.'), text.size());
    std::u32string written = whole_.apply(text[0] == '0' ? "" : text.substr(0, point));
    std::string places = text.substr(std::min(point + 1, text.size()));
    places.resize(std::max(places.size(), fraction_.mandatoryCount), '0');
    if (!places.empty()) {
      const std::u32string reversed = fraction_.apply(std::string(places.rbegin(), places.rend()));
      written.append(1, format_.decimalSeparator).append(reversed.rbegin(), reversed.rend());
    }
    if (exponentDigits_ == 0) return written;
    written += format_.exponentSeparator;
    if (exponent < 0) written += format_.minusSign;
    return written + DigitPattern{format_.zeroDigit, exponentDigits_}.apply(std::to_string(std::abs(exponent)));
  }

  std::u32string prefix;
  std::u32string suffix;
  int factor = 1;

 private:
  bool isDigit(char32_t character) const { return character - format_.zeroDigit < 10; }
  bool isActive(char32_t character) const {
    return isDigit(character) || character == format_.digit || character == format_.decimalSeparator ||
           character == format_.groupingSeparator;
  }
  void require(bool condition, std::string_view expected) const {
    if (!condition) failFound("FODF1310", "the picture " + quoted(fromCharacters(text_)), expected);
  }

  void readExponent(std::u32string_view digits) {
    require(factor == 1, "an exponent or a percent sign, not both");
    require(std::all_of(digits.begin(), digits.end(), [this](char32_t one) { return isDigit(one); }),
            "only digits in the exponent");
    exponentDigits_ = digits.size();
  }

  // From the decimal separator outwards.
  DigitPattern readSide(const std::u32string& side) const {
    DigitPattern pattern{format_.zeroDigit, 0, 0};
    for (const char32_t character : side) {
      if (character == format_.groupingSeparator) {
        const size_t before = pattern.separators.empty() ? 0 : pattern.separators.back().digitsAfter;
        require(pattern.digitCount > before, "a digit between a grouping separator and the next separator or the end");
        pattern.separators.push_back({pattern.digitCount, character});
        continue;
      }
      require(character == format_.digit || isDigit(character),
              "only digits, grouping separators and one decimal separator in the number");
      require(character == format_.digit || pattern.mandatoryCount++ == pattern.digitCount,
              "the optional digits on the outside, as in #0.0#");
      pattern.digitCount++;
    }
    return pattern;
  }

  void readMantissa(std::u32string_view mantissa) {
    const size_t point = std::min(mantissa.find(format_.decimalSeparator), mantissa.size());
    whole_ = readSide({mantissa.rend() - static_cast<ptrdiff_t>(point), mantissa.rend()});
    fraction_ = readSide(std::u32string(mantissa.substr(std::min(point + 1, mantissa.size()))));
    fraction_.repeatsGroups = false;
    require(whole_.digitCount + fraction_.digitCount > 0, "at least one digit, as in #,##0.00");
    scalingFactor_ = static_cast<int64_t>(whole_.mandatoryCount);
    if (whole_.mandatoryCount == 0 && fraction_.digitCount == 0) {
      if (exponentDigits_ > 0) fraction_.mandatoryCount = fraction_.digitCount = 1;
      if (exponentDigits_ == 0) whole_.mandatoryCount = 1;
    }
    if (exponentDigits_ > 0 && whole_.mandatoryCount == 0 && whole_.digitCount > 0) whole_.mandatoryCount = 1;
    if (whole_.mandatoryCount == 0 && fraction_.mandatoryCount == 0) fraction_.mandatoryCount = 1;
  }

  std::u32string_view text_;
  const DecimalFormat& format_;
  DigitPattern whole_;
  DigitPattern fraction_;  // backwards
  int64_t scalingFactor_ = 0;
  size_t exponentDigits_ = 0;
};

}  // namespace

std::string formatByPicture(const Item& number, std::string_view picture, const DecimalFormat& format,
                            DynamicContext& context) {
  const std::u32string characters = toCharacters(picture);
  const std::u32string_view both = characters;
  const size_t split = both.find(format.patternSeparator);
  if (split != both.rfind(format.patternSeparator))
    failFound("FODF1310", "the picture " + quoted(picture), "two parts at most");
  const SubPicture positive(both.substr(0, split), format);
  SubPicture negative(split == both.npos ? both : both.substr(split + 1), format);
  if (split == both.npos) negative.prefix.insert(0, 1, format.minusSign);

  const bool isExact = number.is(kDecimals);
  if (!isExact && std::isnan(number.number())) return format.notANumber;
  const bool isNegative = isExact ? number.decimal().sign() < 0 : std::signbit(number.number());
  const SubPicture& chosen = isNegative ? negative : positive;
  const Item scaled =
      calculate(number, Arithmetic::Multiply, Item::ofInteger(isNegative ? -chosen.factor : chosen.factor), context);
  if (!isExact && std::isinf(scaled.number()))
    return fromCharacters(chosen.prefix) + format.infinity + fromCharacters(chosen.suffix);
  const Decimal value = isExact                        ? scaled.decimal()
                        : scaled.type() == Type::Float ? Decimal::shortestOfFloat(static_cast<float>(scaled.number()))
                                                       : Decimal::shortest(scaled.number());
  return fromCharacters(chosen.prefix + chosen.write(value) + chosen.suffix);
}

}  // namespace luxml::xpath3

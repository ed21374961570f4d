// Functions on numbers, with those of math: and the random ones.
#include "xpath3/format/numbers.h"

#include <cmath>

#include "base/platform.h"
#include "datatypes/strings.h"
#include "xpath3/format/integers.h"
#include "xpath3/functions/helpers.h"
#include "xpath3/operators/cast.h"
#include "xpath3/operators/text.h"

namespace luxml::xpath3 {
namespace {

template <Rounding rounding>
Sequence rounded(Call& call) {
  return call.has(0) ? roundedTo(call.item(0), call.has(1) ? clamped(call.item(1)) : 0, rounding) : Item();
}

Sequence absolute(Call& call) {
  if (!call.has(0)) return {};
  const Item& number = call.item(0);
  return (number.is(kDecimals) ? number.decimal().sign() < 0 : std::signbit(number.number())) ? negated(number)
                                                                                              : asNumber(number);
}

template <double (*function)(double)>
Sequence ofDouble(Call& call) {
  return call.has(0) ? Item::ofDouble(function(call.item(0).number())) : Item();
}

double powerOfTen(double exponent) { return std::pow(10, exponent); }

Sequence formatNumberCall(Call& call) {
  const StaticContext& settings = call.run().query.context;
  const std::optional<QName> name = call.has(2) ? settings.namespaces.expand(trimmed(call.text(2))) : QName();
  const auto& formats = settings.decimalFormats;
  const auto found =
      std::find_if(formats.begin(), formats.end(), [&](const auto& entry) { return name && entry.first == *name; });
  if (found == formats.end() && call.has(2))
    failFound("FODF1280", "the decimal format " + quoted(call.text(2)), "one that is declared");
  const Item number = call.has(0) ? call.item(0) : Item::ofDouble(NAN);
  try {
    return asString(
        formatByPicture(number, call.text(1), found == formats.end() ? DecimalFormat() : found->second, call.run()));
  } catch (const Decimal::Overflow&) {
    failFound("FOAR0002", "a number of more than 10,000 digits", "a smaller one");
  }
}

// A counter, mixed so that its bits look random. It is the same for one seed on every platform.
uint64_t nextRandom(uint64_t& state) {
  uint64_t bits = state += 0x9E3779B97F4A7C15;
  bits = (bits ^ bits >> 30) * 0xBF58476D1CE4E5B9;
  bits = (bits ^ bits >> 27) * 0x94D049BB133111EB;
  return bits ^ bits >> 31;
}

Sequence randomGenerator(uint64_t state);

// The "next" and the "permute" of a generator.
class RandomFunction : public Function {
 public:
  RandomFunction(uint64_t state, bool permutes) : state_(state), permutes_(permutes) {}

  const Signature& signature() const override {
    static const Signature next{{}, typeWritten("map(xs:string, item())")};
    static const Signature permute{{SequenceType()}, SequenceType()};
    return permutes_ ? permute : next;
  }

  Sequence call(Run& run, Sequence* arguments) const override {
    if (!permutes_) return randomGenerator(state_);
    std::vector<Item> items(arguments[0].begin(), arguments[0].end());
    Sequence shuffled;
    for (uint64_t state = state_; !items.empty(); items.pop_back()) {
      run.deadline.spend();
      std::swap(items[static_cast<size_t>(nextRandom(state) % items.size())], items.back());
      shuffled.add(std::move(items.back()));
    }
    return shuffled;
  }

 private:
  uint64_t state_;
  bool permutes_;
};

Sequence randomGenerator(uint64_t state) {
  const Ref<Map> generator = make<Map>();
  generator->put(Item::viewing("number"), Item::ofDouble(static_cast<double>(nextRandom(state) >> 11) * 0x1p-53));
  generator->put(Item::viewing("next"), Item::of(make<RandomFunction>(state, false)));
  generator->put(Item::viewing("permute"), Item::of(make<RandomFunction>(~state, true)));
  return Item::of(generator);
}

Sequence seededGenerator(Call& call) {
  std::optional<uint64_t>& ofRun = call.run().randomSeed;
  if (!call.has(0)) return randomGenerator(ofRun ? *ofRun : ofRun.emplace(platform::randomNumber()));
  const Item seed = stringOf(call.item(0));
  uint64_t state = 0;
  for (const char byte : seed.text()) state = nextRandom(state) + static_cast<uint8_t>(byte);
  return randomGenerator(state);
}

}  // namespace

Definitions numericFunctions() {
  return {
      {"fn:abs($arg as xs:numeric?) as xs:numeric?", absolute},
      {"fn:ceiling($arg as xs:numeric?) as xs:numeric?", rounded<Rounding::Ceiling>},
      {"fn:floor($arg as xs:numeric?) as xs:numeric?", rounded<Rounding::Floor>},
      {"fn:round($arg as xs:numeric?[, $precision as xs:integer]) as xs:numeric?", rounded<Rounding::HalfCeiling>},
      {"fn:round-half-to-even($arg as xs:numeric?[, $precision as xs:integer]) as xs:numeric?",
       rounded<Rounding::HalfEven>},
      {"fn:number([$arg as xs:anyAtomicType? := .]) as xs:double",
       [](Call& call) -> Sequence { return Item::ofDouble(call.has(0) ? numberOf(call.item(0)) : NAN); }},
      {"fn:format-integer($value as xs:integer?, $picture as xs:string[, $lang as xs:string?]) as xs:string",
       [](Call& call) { return asString(call.has(0) ? formatInteger(call.item(0).decimal(), call.text(1)) : ""); }},
      {"fn:format-number($value as xs:numeric?, $picture as xs:string[, $decimal-format-name as xs:string?]) as "
       "xs:string",
       formatNumberCall},
      {"fn:random-number-generator([$seed as xs:anyAtomicType?]) as map(xs:string, item())", seededGenerator},
      {"math:pi() as xs:double", [](Call&) -> Sequence { return Item::ofDouble(3.141592653589793); }},
      {"math:exp($arg as xs:double?) as xs:double?", ofDouble<std::exp>},
      {"math:exp10($arg as xs:double?) as xs:double?", ofDouble<powerOfTen>},
      {"math:log($arg as xs:double?) as xs:double?", ofDouble<std::log>},
      {"math:log10($arg as xs:double?) as xs:double?", ofDouble<std::log10>},
      {"math:sqrt($arg as xs:double?) as xs:double?", ofDouble<std::sqrt>},
      {"math:sin($arg as xs:double?) as xs:double?", ofDouble<std::sin>},
      {"math:cos($arg as xs:double?) as xs:double?", ofDouble<std::cos>},
      {"math:tan($arg as xs:double?) as xs:double?", ofDouble<std::tan>},
      {"math:asin($arg as xs:double?) as xs:double?", ofDouble<std::asin>},
      {"math:acos($arg as xs:double?) as xs:double?", ofDouble<std::acos>},
      {"math:atan($arg as xs:double?) as xs:double?", ofDouble<std::atan>},
      {"math:atan2($y as xs:double, $x as xs:double) as xs:double",
       [](Call& call) -> Sequence { return Item::ofDouble(std::atan2(call.item(0).number(), call.item(1).number())); }},
      {"math:pow($x as xs:double?, $y as xs:numeric) as xs:double?",
       [](Call& call) -> Sequence {
         return call.has(0) ? Item::ofDouble(std::pow(call.item(0).number(), call.item(1).number())) : Item();
       }},
  };
}

}  // namespace luxml::xpath3

// The function conversion rules.
#include <cmath>

#include "xpath3/operators/cast.h"
#include "xpath3/operators/instances.h"
#include "xpath3/operators/text.h"
#include "xpath3/run/run.h"

namespace luxml::xpath3 {
namespace {

[[noreturn, gnu::cold]] void failConversion(const std::string& found, const SequenceType& type, Role role) {
  const std::string name = role.name ? role.name->lexical() + "()" : "the function";
  const std::string place = role.index == Role::kOption ? "the option " + quoted(role.name->local)
                            : role.index == Role::kResult
                                ? "the result of " + name
                                : "argument " + std::to_string(role.index + 1) + " of " + name;
  failFound("XPTY0004", found + " as " + place, type.text);
}

void convertAsVersionOne(Sequence& value, const SequenceType& type, Run& run) {
  if (type.allowsMany) return;
  value = value.slice(0, 1);
  if (type.target == Type::String) value = value.empty() ? Item::viewing("") : stringOf(value.only());
  if (type.target != Type::Double) return;
  value = atomised(value, run).slice(0, 1);
  value = Item::ofDouble(value.empty() ? NAN : numberOf(value.only()));
}

[[gnu::noinline]] void convertSlowly(Sequence& value, const SequenceType& type, Run& run, Role role) {
  const bool coerces = type.form == SequenceType::Form::Function;
  if (!coerces && isInstance(value, type, run)) return;
  if (run.query.context.isCompatible && role.index != Role::kResult) convertAsVersionOne(value, type, run);
  if (coerces || (type.isAtomic() && (type.allowsMany || !value.isRange()))) {
    Sequence converted;
    value.any(run.deadline, [&](const Item& item) {
      if (!coerces)
        return visitAtoms(item, run, [&](const Item& atom) { return converted.add(convertAtom(atom, type)), false; });
      if (!item.is(kFunctions) || arityOf(item) + 1 != type.parts.size()) failConversion(describe(item), type, role);
      return converted.add(coerced(item, type)), false;
    });
    value = std::move(converted);
  }
  if (coerces ? !type.allows(value.size()) : !isInstance(value, type, run))
    failConversion(describeMisfit(value, type, run), type, role);
}

}  // namespace

Item convertAtom(const Item& atom, const SequenceType& type) {
  const Type target = type.target;
  if (atom.is(type.types) || target == Type::Absent) return atom;
  if (target == Type::String && atom.is(kTexts)) return atom.withType(target);
  const bool isPromoted =
      (target == Type::Double && atom.is(kNumbers)) || (target == Type::Float && atom.is(kDecimals));
  return isPromoted || atom.type() == Type::UntypedAtomic ? cast(atom, target) : atom;
}

void convert(Sequence& value, const SequenceType& type, Run& run, Role role) {
  if (type.isAnything() || (value.only().is(type.types) && type.isPlain())) return;
  convertSlowly(value, type, run, role);
}

}  // namespace luxml::xpath3

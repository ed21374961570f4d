// Predicates.
#include <cmath>

#include "xpath3/run/run.h"
#include "xpath3/run/text_index.h"

namespace luxml::xpath3 {
namespace {

// The position that a number names; 0 if it names none.
uint64_t positionNamed(const Item& number) {
  if (number.is(kDecimals)) {
    const Decimal value = number.decimal();
    return value.isSmall() && value.scale() == 0 && value.sign() > 0 ? value.coefficient() : 0;
  }
  const double value = number.number();
  return value >= 1 && value < 0x1p63 && value == std::floor(value) ? static_cast<uint64_t>(value) : 0;
}

// The last position that can pass [position() < 10] and the like.
uint64_t lastPositionFor(const Expr& predicate) {
  const bool compares =
      predicate.kind == Expr::Kind::GeneralComparison || predicate.kind == Expr::Kind::ValueComparison;
  const bool isBounded = compares &&
                         (predicate.comparison == Comparison::Less || predicate.comparison == Comparison::LessEqual) &&
                         predicate[0].kind == Expr::Kind::Position && predicate[1].kind == Expr::Kind::Literal &&
                         predicate[1].value.isSmallInteger();
  return isBounded ? positionNamed(predicate[1].value) : UINT64_MAX;
}

bool passes(const Expr& predicate, const Context& context) {
  if (!(predicate.traits.types & kNumbers)) return test(predicate, context);
  const Sequence value = evaluate(predicate, context);
  context.run.at = &predicate;
  return value.only().is(kNumbers) ? positionNamed(value.only()) == context.position : booleanOf(value);
}

[[gnu::noinline]] bool visitByPosition(const Expr& filter, const Context& context, const Sink& sink) {
  const uint64_t last = lastPositionFor(filter[1]);
  bool hasEnded = false;
  visitFocuses(filter, context, [&](const Context& inner) {
    hasEnded = passes(filter[1], inner) && sink(*inner.item);
    return hasEnded || inner.position >= last;
  });
  return hasEnded;
}

// The predicate is evaluated once, and only if there is an item.
[[gnu::noinline]] bool visitNth(const Expr& filter, const Context& context, const Sink& sink) {
  constexpr uint64_t kEvery = UINT64_MAX;
  const auto findWanted = [&] {
    const Sequence value = evaluate(filter[1], context);
    context.run.at = &filter[1];
    return value.only().is(kNumbers) ? positionNamed(value.only()) : booleanOf(value) ? kEvery : 0;
  };
  if (!isLazy(filter[0])) {
    const Sequence items = evaluate(filter[0], context);
    const uint64_t wanted = items.empty() ? 0 : findWanted();
    return wanted == kEvery ? items.any(context.run.deadline, sink)
                            : wanted - 1 < items.size() && sink(items.at(wanted - 1));
  }
  uint64_t wanted = 0;
  uint64_t position = 0;
  bool hasEnded = false;
  visit(filter[0], context, [&](const Item& item) {
    if (++position == 1) wanted = findWanted();
    hasEnded = (position == wanted || wanted == kEvery) && sink(item);
    return hasEnded || position >= wanted;
  });
  return hasEnded;
}

[[gnu::noinline]] bool visitLast(const Expr& filter, const Context& context, const Sink& sink) {
  Item last;
  if (canVisitBackwards(filter[0])) {
    visitBackwards(filter[0], context, [&](const Item& item) { return last = item, true; });
  } else if (isLazy(filter[0])) {
    visit(filter[0], context, [&](const Item& item) { return last = item, false; });
  } else if (const Sequence items = evaluate(filter[0], context); !items.empty()) {
    last = items.at(items.size() - 1);
  }
  return !last.isAbsent() && sink(last);
}

// False where the index cannot give the answer, since a value is no string.
bool findByIndex(const Expr& filter, const Sequence& items, const Context& context, std::vector<uint32_t>& positions) {
  const Expr& comparison = filter[1];
  const size_t mostValues = comparison.kind == Expr::Kind::ValueComparison ? 1 : SIZE_MAX;
  const auto takesAll = [&](const Expr& operand, const Context& inner, const auto& take) {
    size_t count = 0;
    return !visitAtoms(operand, inner, [&](const Item& atom) {
      return !TextIndex::takes(atom) || ++count > mostValues || (take(atom), false);
    });
  };
  const TextIndex* index = TextIndex::in(context.slots[filter[0].slot + 2], items.size(), [&](TextIndex& empty) {
    uint32_t position = 0;
    return !items.any(context.run.deadline, [&](const Item& item) {
      position++;
      return !takesAll(comparison[filter.slot], context.withFocus(item),
                       [&](const Item& key) { empty.add(key, position - 1); });
    });
  });
  const auto find = [&](const Item& value) {
    index->findAll(value.text(), positions);
    context.run.deadline.spendOnText(value.text().size());
    if (positions.size() <= 2 * items.size()) return;
    std::sort(positions.begin(), positions.end());
    context.run.deadline.spend(positions.size());
    positions.erase(std::unique(positions.begin(), positions.end()), positions.end());
  };
  if (!index || !takesAll(comparison[1 - filter.slot], context, find)) return false;
  std::sort(positions.begin(), positions.end());
  positions.erase(std::unique(positions.begin(), positions.end()), positions.end());
  return true;
}

[[gnu::noinline]] bool visitJoined(const Expr& filter, const Context& context, const Sink& sink) {
  const Sequence items = keptValue(filter[0], context);
  std::vector<uint32_t> positions;
  if (!context.run.collation.isByCodepoint() || !findByIndex(filter, items, context, positions))
    return items.any(context.run.deadline,
                     [&](const Item& item) { return test(filter[1], context.withFocus(item)) && sink(item); });
  context.run.deadline.spend(positions.size());
  return std::any_of(positions.begin(), positions.end(), [&](uint32_t position) { return sink(items.at(position)); });
}

}  // namespace

bool visitFiltered(const Expr& filter, const Context& context, const Sink& sink) {
  switch (filter.plan) {
    case Expr::Plan::Nth: return visitNth(filter, context, sink);
    case Expr::Plan::LastOne: return visitLast(filter, context, sink);
    case Expr::Plan::Indexed: forgetKeptValues(filter, context); return visitJoined(filter, context, sink);
    case Expr::Plan::Streamed:
      forgetKeptValues(filter, context);
      return visit(filter[0], context,
                   [&](const Item& item) { return test(filter[1], context.withFocus(item)) && sink(item); });
    default: return visitByPosition(filter, context, sink);
  }
}

}  // namespace luxml::xpath3

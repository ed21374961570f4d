#include "xpath/extract.h"

#include "search/prefetch.h"

namespace luxml::xpath {
namespace {

enum ValueTag : uint32_t { kNothing, kText, kNumber, kFalse, kTrue };

void writeValue(Evaluator& evaluator, const Value& value, Tape& tape) {
  if (const auto* nodes = std::get_if<NodeSet>(&value)) {
    std::string scratch;
    tape.add(nodes->empty() ? kNothing : kText);
    if (!nodes->empty()) tape.addText(evaluator.timedStringValue(nodes->front(), scratch));
  } else if (const auto* text = std::get_if<std::string>(&value)) {
    tape.add(kText);
    tape.addText(*text);
  } else if (const auto* number = std::get_if<double>(&value)) {
    uint64_t bits = 0;
    std::memcpy(&bits, number, sizeof bits);
    tape.add(kNumber);
    tape.addLarge(bits);
  } else {
    tape.add(std::get<bool>(value) ? kTrue : kFalse);
  }
}

// A part under a query that matches nothing never runs, but its faults should not depend on the document.
void check(Evaluator& evaluator, const Shape& shape) {
  if (shape.query) evaluator.check(*shape.query, shape.kind != Shape::Kind::Value);
  for (const Shape& part : shape.parts) check(evaluator, part);
}

void writeShape(Evaluator& evaluator, const Shape& shape, const Item& context, Tape& tape) {
  if (shape.kind == Shape::Kind::Value)
    return writeValue(evaluator, evaluator.evaluateFirst(*shape.query, context), tape);
  if (shape.kind == Shape::Kind::Fields) {
    for (const Shape& part : shape.parts) writeShape(evaluator, part, context, tape);
    return;
  }
  const NodeSet matches = evaluator.select(*shape.query, context);
  tape.add(static_cast<uint32_t>(matches.size()));
  std::string scratch;
  for (const Item& match : matches) {
    prefetchValuesAfter(match, matches);
    if (shape.kind == Shape::Kind::Values) {
      tape.addText(evaluator.timedStringValue(match, scratch));
    } else {
      writeShape(evaluator, shape.parts.at(0), match, tape);
    }
  }
}

}  // namespace

void extract(Evaluator& evaluator, const Shape& shape, const Item& context, Tape& tape) {
  for (const Shape& part : shape.parts) check(evaluator, part);
  writeShape(evaluator, shape, context, tape);
}

}  // namespace luxml::xpath

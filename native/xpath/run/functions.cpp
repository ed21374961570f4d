#include <cmath>

#include "datatypes/numbers.h"
#include "datatypes/strings.h"
#include "regex/unicode_data.h"
#include "search/ids.h"
#include "search/prefetch.h"
#include "xpath/run/interpreter.h"

// The function library, by the type of the result.
namespace luxml::xpath {

bool Interpreter::callBoolean(const Expr& call, const Context& context) {
  const std::vector<Expr*>& arguments = call.operands;
  switch (call.function) {
    case Function::Boolean: return boolean(*arguments[0], context);
    case Function::Not: return !boolean(*arguments[0], context);
    case Function::StartsWith:
    case Function::EndsWith:
    case Function::Contains: {
      std::string scratch[2];
      const std::string_view text = string(*arguments[0], context, scratch[0]);
      const std::string_view part = string(*arguments[1], context, scratch[1]);
      if (call.function == Function::Contains) return findPart(text, part) != std::string_view::npos;
      return call.function == Function::StartsWith ? startsWith(text, part) : endsWith(text, part);
    }
    case Function::Matches: return callMatches(call, context);
    case Function::Lang: {
      const char* tag = scopes_.languageOf(*context.item.node);
      std::string scratch;
      return tag && isLanguage(tag, string(*arguments[0], context, scratch));
    }
    default: return call.function == Function::True;
  }
}

double Interpreter::callNumber(const Expr& call, const Context& context) {
  const std::vector<Expr*>& arguments = call.operands;
  switch (call.function) {
    case Function::Last: return static_cast<double>(context.size);
    case Function::Position: return static_cast<double>(context.position);
    case Function::Count: {
      size_t count = 0;
      if (arguments[0]->kind == Expr::Kind::Path) {
        visitPath(*arguments[0], context, [&](const Item&) {
          count++;
          return false;
        });
      } else {
        auto nodes = lists_.borrow();
        collect(*arguments[0], context, *nodes);
        count = nodes->size();
      }
      return static_cast<double>(count);
    }
    case Function::Sum: {
      // In document order, since rounding depends on the order.
      auto nodes = lists_.borrow();
      collect(*arguments[0], context, *nodes);
      double sum = 0;
      for (const Item& item : *nodes) {
        prefetchValuesAfter(item, *nodes);
        sum += numberOf(item);
      }
      return sum;
    }
    case Function::StringLength: {
      std::string scratch;
      return static_cast<double>(countCharacters(string(*arguments[0], context, scratch)));
    }
    case Function::Min:
    case Function::Max:
    case Function::Avg: return aggregate(call, context);
    case Function::Abs: {
      const Expr& operand = settle(*arguments[0], context);
      std::string scratch;
      const bool isNode = typeOf(operand) == Type::Nodes;
      return std::fabs(isNode ? parseDouble(string(operand, context, scratch)) : number(operand, context));
    }
    case Function::Floor: return std::floor(number(*arguments[0], context));
    case Function::Ceiling: return std::ceil(number(*arguments[0], context));
    case Function::Round: return roundNumber(number(*arguments[0], context));
    default: return number(*arguments[0], context);
  }
}

std::string_view Interpreter::callString(const Expr& call, const Context& context, std::string& scratch) {
  const std::vector<Expr*>& arguments = call.operands;
  switch (call.function) {
    case Function::String: return string(*arguments[0], context, scratch);
    case Function::Concat: {
      std::string part;
      scratch.clear();
      for (const Expr* argument : arguments) scratch += string(*argument, context, part);
      return scratch;
    }
    case Function::SubstringBefore:
    case Function::SubstringAfter: {
      std::string partScratch;
      const std::string_view text = string(*arguments[0], context, scratch);
      const std::string_view part = string(*arguments[1], context, partScratch);
      const size_t found = findPart(text, part);
      if (found == std::string_view::npos) return "";
      return call.function == Function::SubstringBefore ? text.substr(0, found) : text.substr(found + part.size());
    }
    case Function::Substring: {
      const std::string_view text = string(*arguments[0], context, scratch);
      const double first = roundNumber(number(*arguments[1], context));
      const double end = arguments.size() > 2 ? first + roundNumber(number(*arguments[2], context)) : INFINITY;
      return charactersBetween(text, first, end);
    }
    case Function::NormalizeSpace: {
      std::string text;
      return normalizeSpace(string(*arguments[0], context, text), scratch);
    }
    case Function::Translate: {
      std::string texts[3];
      return translate(string(*arguments[0], context, texts[0]), string(*arguments[1], context, texts[1]),
                       string(*arguments[2], context, texts[2]), scratch);
    }
    case Function::LowerCase: return scratch = regex::toLowerCase(string(*arguments[0], context, scratch));
    case Function::UpperCase: return scratch = regex::toUpperCase(string(*arguments[0], context, scratch));
    case Function::Replace: return callReplace(call, context, scratch);
    case Function::StringJoin: return joinStrings(call, context, scratch);
    default: {
      std::string_view name = "";
      visitFirst(*arguments[0], context, [&](const Item& item) { name = nameOf(item, call.function); });
      return name;
    }
  }
}

std::string_view Interpreter::nameOf(const Item& item, Function function) {
  const NameTable& names = document_.names;
  if (function == Function::Name) return qualifiedNameOf(names, item);
  if (function == Function::LocalName) return localNameOf(names, item);
  if (item.isNamespace || !item.node->isElement()) return "";
  if (!item.attribute) return scopes_.uriOf(*item.node, item.node->name);
  return names[item.attribute->name].prefixSize > 0 ? scopes_.uriOf(*item.node, item.attribute->name) : "";
}

void Interpreter::callId(const Expr& call, const Context& context, NodeSet& out) {
  dom::Node& root = rootOf(context);
  const auto addEach = [&](std::string_view ids) {
    for (std::string_view id = takeWord(ids); !id.empty(); id = takeWord(ids)) {
      deadline_.spend();
      if (dom::Node* element = findById(document_, root, id, indexes_, deadline_)) out.push_back({element});
    }
    return false;
  };
  const Expr& argument = settle(*call.operands[0], context);
  std::string scratch;
  if (typeOf(argument) == Type::Nodes) {
    visit(argument, context, [&](const Item& item) { return addEach(valueOf(item, scratch)); });
  } else {
    addEach(string(argument, context, scratch));
  }
  order_.sort(out);
}

}  // namespace luxml::xpath

#pragma once

#include <cstdint>
#include <string_view>

// The types of XPath 1.0, and what its functions take and give.
namespace luxml::xpath {

// In the order of Value's alternatives. Unknown is that of a variable, and of a call of the caller's own function.
enum class Type : uint8_t { Nodes, String, Number, Boolean, Unknown };

// "a number".
std::string_view describe(Type type);

enum class Function : uint8_t {
  Last,
  Position,
  Count,
  Id,
  LocalName,
  NamespaceUri,
  Name,
  String,
  Concat,
  StartsWith,
  Contains,
  SubstringBefore,
  SubstringAfter,
  Substring,
  StringLength,
  NormalizeSpace,
  Translate,
  Boolean,
  Not,
  True,
  False,
  Lang,
  Number,
  Sum,
  Floor,
  Ceiling,
  Round,
  // From XPath 2.0.
  LowerCase,
  UpperCase,
  EndsWith,
  Matches,
  Replace,
  StringJoin,
  Min,
  Max,
  Avg,
  Abs,
};

constexpr size_t kAnyCount = SIZE_MAX;

struct Signature {
  // With its one argument left out, it takes the context node.
  bool defaultsToContext() const { return fewest == 0 && most == 1; }

  std::string_view name;
  Function function;
  Type result;
  size_t fewest;
  size_t most;
  bool needsNodes = false;
};

// Null if there is no such function.
const Signature* findSignature(std::string_view name);

// Functions, node tests and operators of XPath 2 or 3 that we lack.
bool isLaterFunction(std::string_view name);
bool isLaterOperator(std::string_view name);

}  // namespace luxml::xpath

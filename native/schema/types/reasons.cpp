// Why a value was refused, in words for someone who has never read the schema.
#include "schema/types/value_checker.h"

namespace luxml::schema {
namespace {

// By Primitive, and by Form.
constexpr std::array<std::string_view, 20> kKinds{"a text",
                                                  "a text",
                                                  "a boolean: true, false, 1 or 0",
                                                  "a decimal number such as 1234.50",
                                                  "a number",
                                                  "a number",
                                                  "a duration such as P1Y2M3DT4H",
                                                  "a date and time such as 2024-12-31T23:59:00",
                                                  "a time such as 23:59:00",
                                                  "a date",
                                                  "a year and month such as 2024-12",
                                                  "a year such as 2024",
                                                  "a month and day such as --12-31",
                                                  "a day such as ---31",
                                                  "a month such as --12",
                                                  "hexadecimal data",
                                                  "Base64 data",
                                                  "a URI",
                                                  "a qualified name",
                                                  "the name of a notation"};
constexpr std::array<std::string_view, 9> kForms{"",
                                                 "a whole number",
                                                 "a language code such as en-GB",
                                                 "a name token",
                                                 "an XML name",
                                                 "a name without a colon",
                                                 "an ID: a name without a colon",
                                                 "the name of an ID",
                                                 "the name of an entity"};

std::vector<std::string> quotedSome(const std::vector<std::string>& texts) {
  std::vector<std::string> shown;
  for (size_t at = 0; at < std::min(texts.size(), kMostListed); at++) shown.push_back(quoted(texts[at]));
  return shown;
}

std::string describe(const SimpleType& type) {
  if (type.variety == Variety::List) return "a list";
  if (type.variety == Variety::Union) return "another value";
  return std::string(type.form == Form::Any ? kKinds[static_cast<size_t>(type.primitive)]
                                            : kForms[static_cast<size_t>(type.form)]);
}

std::string describeMembers(const SimpleType& type) {
  std::vector<std::string> members;
  for (const SimpleType* member : type.members) {
    if (members.size() == kMostListed) break;
    const Enumeration* listed = member->facets.enumeration.get();
    const bool isNamed = !member->isBuiltIn && !member->name.empty();
    members.push_back(listed    ? listOf(quotedSome(listed->texts), listed->texts.size())
                      : isNamed ? "a value of the type " + shortened(member->name)
                                : describe(*member) + (member->isBuiltIn ? "" : " that the schema allows"));
  }
  return listOf(members, type.members.size());
}

std::string counted(uint64_t count, std::string_view unit) {
  return std::to_string(count) + " " + std::string(unit) + (count == 1 ? "" : "s");
}

}  // namespace

std::string listOf(const std::vector<std::string>& items, size_t total) {
  std::string list;
  for (size_t at = 0; at < items.size(); at++) list += (at == 0 ? "" : at + 1 == total ? " or " : ", ") + items[at];
  return total > items.size() ? list + " or " + std::to_string(total - items.size()) + " more" : list;
}

std::string ValueChecker::facetReason() const {
  const SimpleType& type = *failure_.type;
  const Facet facet = failure_.facet;
  const auto index = static_cast<size_t>(facet);
  if (facet == Facet::Enumeration) {
    const std::vector<std::string>& texts = type.facets.enumeration->texts;
    return (texts.size() > 1 ? "is not one of " : "is not ") + listOf(quotedSome(texts), texts.size());
  }
  if (facet == Facet::Pattern) {
    const auto& choices = failure_.patterns->choices;
    return "does not match the pattern " + quoted(choices[0].first) + (choices.size() > 1 ? " or any other" : "");
  }
  if (facet >= Facet::MinInclusive) {
    constexpr std::array kRelations{"at least ", "more than ", "at most ", "less than "};
    constexpr std::array kTimes{"on or after ", "after ", "on or before ", "before "};
    return std::string("has to be ") +
           (isCalendar(type.primitive) ? kTimes : kRelations)[index - static_cast<size_t>(Facet::MinInclusive)] +
           shortened(type.facets.bound(facet).text);
  }
  const bool isBinary = type.primitive == Primitive::Hex || type.primitive == Primitive::Base64;
  const char* unit = facet == Facet::TotalDigits      ? "digit"
                     : facet == Facet::FractionDigits ? "decimal place"
                     : type.variety == Variety::List  ? "item"
                     : isBinary                       ? "byte"
                                                      : "character";
  const char* relation = facet == Facet::Length ? "exactly " : facet == Facet::MinLength ? "at least " : "at most ";
  return "has " + counted(failure_.count, unit) + ", expected " + relation + std::to_string(type.facets.count(facet));
}

std::string ValueChecker::reason() const {
  const std::string subject = failure_.item ? "whose item " + quoted(*failure_.item) + " " : "which ";
  const SimpleType& type = *failure_.type;
  switch (failure_.cause) {
    case Cause::Facet: return subject + facetReason();
    case Cause::Prefix: return subject + "has a prefix that is not declared";
    case Cause::Notation: return subject + "is no notation of the schema";
    case Cause::Entity: return subject + "is no unparsed entity of the doctype";
    default: break;
  }
  if (type.variety == Variety::Union) return subject + "is not " + describeMembers(type);
  // 2024-02-30 has the right form.
  const bool needsExample =
      type.primitive == Primitive::Date && (text.size() != 10 || text[4] != '-' || text[7] != '-');
  return subject + "is not " + describe(type) + (needsExample ? " such as 2024-12-31" : "");
}

}  // namespace luxml::schema

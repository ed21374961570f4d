#include "schema/types/simple_type.h"

#include <map>

namespace luxml::schema {
namespace {

class BuiltIns {
 public:
  BuiltIns() {
    SimpleType& any = types_["anySimpleType"];
    any.name = "anySimpleType";
    any.isSimple = any.isBuiltIn = true;
    addPrimitives();
    addStrings();
    addIntegers();
    for (const char* name : {"float", "double"}) types_[name].scalar = Scalar::Number;
    types_["boolean"].scalar = Scalar::Boolean;
  }

  const SimpleType* find(std::string_view name) const {
    const auto found = types_.find(name);
    return found == types_.end() ? nullptr : &found->second;
  }

  std::vector<const SimpleType*> all() const {
    std::vector<const SimpleType*> list;
    list.reserve(types_.size());
    for (const auto& [name, type] : types_) list.push_back(&type);
    return list;
  }

 private:
  SimpleType& add(std::string_view name, std::string_view base) {
    SimpleType& type = types_[name] = derivedFrom(types_[base]);
    type.name = name;
    type.isBuiltIn = true;
    return type;
  }

  static void fixCollapse(SimpleType& type) {
    type.facets.whiteSpace = WhiteSpace::Collapse;
    type.facets.fixed |= bitOf(Facet::WhiteSpace);
  }

  void addPrimitives() {
    auto kind = static_cast<uint8_t>(Primitive::String);
    for (const char* name :
         {"string", "boolean", "decimal", "float", "double", "duration", "dateTime", "time", "date", "gYearMonth",
          "gYear", "gMonthDay", "gDay", "gMonth", "hexBinary", "base64Binary", "anyURI", "QName", "NOTATION"}) {
      SimpleType& type = add(name, "anySimpleType");
      type.primitive = static_cast<Primitive>(kind++);
      if (type.primitive != Primitive::String) fixCollapse(type);
    }
  }

  void addStrings() {
    add("normalizedString", "string").facets.whiteSpace = WhiteSpace::Replace;
    add("token", "normalizedString").facets.whiteSpace = WhiteSpace::Collapse;
    add("language", "token").form = Form::Language;
    add("NMTOKEN", "token").form = Form::NameToken;
    add("Name", "token").form = Form::Name;
    add("NCName", "Name").form = Form::PlainName;
    add("ID", "NCName").form = Form::Id;
    add("IDREF", "NCName").form = Form::IdReference;
    add("ENTITY", "NCName").form = Form::Entity;
    for (const auto& [name, item] : {std::pair("NMTOKENS", "NMTOKEN"), {"IDREFS", "IDREF"}, {"ENTITIES", "ENTITY"}}) {
      SimpleType& list = add(name, "anySimpleType");
      list.variety = Variety::List;
      list.item = &types_[item];
      fixCollapse(list);
      list.facets.present = bitOf(Facet::MinLength);
      list.facets.count(Facet::MinLength) = 1;
    }
  }

  SimpleType& addRange(std::string_view name, std::string_view base, std::string_view least, std::string_view most) {
    SimpleType& type = add(name, base);
    for (const auto& [facet, text] : {std::pair(Facet::MinInclusive, least), {Facet::MaxInclusive, most}}) {
      if (text.empty()) continue;
      const auto bound = std::make_shared<Bound>();
      bound->text = text;
      readAtom(Primitive::Decimal, bound->text, bound->value);
      type.facets.bound(facet) = bound;
      type.facets.present |= bitOf(facet);
    }
    return type;
  }

  void addIntegers() {
    SimpleType& integer = add("integer", "decimal");
    integer.form = Form::Integer;
    integer.facets.present = bitOf(Facet::FractionDigits);
    integer.facets.fixed |= bitOf(Facet::FractionDigits);
    addRange("nonPositiveInteger", "integer", "", "0");
    addRange("negativeInteger", "nonPositiveInteger", "", "-1");
    addRange("long", "integer", "-9223372036854775808", "9223372036854775807");
    addRange("int", "long", "-2147483648", "2147483647").scalar = Scalar::Number;
    addRange("short", "int", "-32768", "32767");
    addRange("byte", "short", "-128", "127");
    addRange("nonNegativeInteger", "integer", "0", "");
    addRange("positiveInteger", "nonNegativeInteger", "1", "");
    addRange("unsignedLong", "nonNegativeInteger", "", "18446744073709551615");
    addRange("unsignedInt", "unsignedLong", "", "4294967295").scalar = Scalar::Number;
    addRange("unsignedShort", "unsignedInt", "", "65535");
    addRange("unsignedByte", "unsignedShort", "", "255");
  }

  std::map<std::string_view, SimpleType> types_;
};

const BuiltIns& builtIns() {
  // Never destroyed, since another thread may still be validating when the process ends.
  static const union Lasting {
    Lasting() : types() {}
    ~Lasting() {}  // NOLINT(modernize-use-equals-default): that would be deleted
    BuiltIns types;
  } lasting;
  return lasting.types;
}

}  // namespace

const SimpleType* builtInType(std::string_view name) { return builtIns().find(name); }
std::vector<const SimpleType*> builtInTypes() { return builtIns().all(); }

SimpleType derivedFrom(const SimpleType& base) {
  SimpleType type = base;
  static_cast<Type&>(type) = {"", &base, true, false, kRestriction, 0, base.depth + 1};
  return type;
}

}  // namespace luxml::schema

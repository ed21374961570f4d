#pragma once

#include <map>
#include <vector>

#include "xpath3/model/names.h"

namespace luxml::xpath3 {

enum class Method : uint8_t { Xml, Xhtml, Html, Text, Json, Adaptive };

// The serialization parameters, with the defaults of fn:serialize.
struct OutputParameters {
  Method method = Method::Xml;
  Method jsonNodeMethod = Method::Xml;
  bool allowsDuplicateNames = false;
  bool escapesUriAttributes = true;
  bool includesContentType = true;
  bool indents = false;
  bool omitsDeclaration = true;
  bool undeclaresPrefixes = false;
  std::optional<bool> standalone;
  std::optional<double> htmlVersion;
  std::optional<std::string> version;
  std::optional<std::string> doctypePublic;
  std::optional<std::string> doctypeSystem;
  std::optional<std::string> itemSeparator;
  std::optional<std::string> mediaType;
  std::string encoding = "UTF-8";
  std::string normalizationForm = "none";
  std::vector<QName> cdataElements;
  std::vector<QName> unindentedElements;
  std::map<char32_t, std::string> characterMap;
};

}  // namespace luxml::xpath3

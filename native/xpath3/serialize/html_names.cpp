#include "xpath3/serialize/html_names.h"

namespace luxml::xpath3 {
namespace {

bool isListed(std::string_view name, std::string_view list) {
  return list.find(' ' + std::string(name) + ' ') != std::string_view::npos;
}

}  // namespace

bool isVoidElement(std::string_view name) {
  return isListed(
      name, " area base basefont br col embed frame hr img input isindex keygen link meta param source track wbr ");
}

bool isInlineElement(std::string_view name) {
  return isListed(
      name,
      " a abbr acronym applet area audio b basefont bdi bdo big br button canvas cite code data datalist del dfn "
      "em embed font i iframe img input ins kbd keygen label map mark math meter noscript object output picture "
      "progress q ruby s samp select small span strike strong sub sup svg template textarea time tt u var video wbr ");
}

bool isPreformatted(std::string_view name) { return isListed(name, " pre script style textarea title "); }

bool isBooleanAttribute(std::string_view name) {
  return isListed(
      name,
      " async autofocus autoplay checked compact controls declare default defer disabled formnovalidate hidden "
      "ismap loop multiple muted nohref noresize noshade novalidate nowrap open readonly required reversed selected ");
}

bool isUriAttribute(std::string_view element, std::string_view name) {
  return (element == "a" && name == "name") ||
         isListed(name,
                  " action archive background cite classid codebase data datasrc formaction href icon longdesc "
                  "manifest poster profile src usemap ");
}

bool isHtml5Namespace(std::string_view uri) {
  return uri == kXhtmlNamespace || uri == "http://www.w3.org/2000/svg" || uri == "http://www.w3.org/1998/Math/MathML";
}

}  // namespace luxml::xpath3

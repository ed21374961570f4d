#pragma once

#include <memory>
#include <string_view>

#include "dom/document.h"

// What a document's doctype does to its elements, so that an edited tree reads back the same.
namespace luxml::dom {

// Whether the declaration says version 1.1, which has references for control characters.
bool isXml11(const Document& document);

// Adds the attributes that the element lacks and that the DTD gives a default.
void addDefaults(Document& document, Node& element, const scan::ElementRules& rules);
void addDefaults(Document& document, Node& element);

// Reads `text`, what stands between "<!DOCTYPE " and ">". A fault is an ErrorCode::Edit.
std::shared_ptr<const scan::Dtd> readDoctype(std::string_view text, bool strict);

// Throws if `dtd` would read an attribute at or below `top` otherwise than the tree has it.
void checkAgainstDtd(const Document& document, const Node& top, const scan::Dtd* dtd);
void checkAgainstDtd(const scan::Dtd* dtd, std::string_view element, std::string_view attribute,
                     std::string_view value);

// Makes `dtd`, which may be null, the one that applies. What the old one supplied is written out from now on.
void replaceDtd(Document& document, std::shared_ptr<const scan::Dtd> dtd);

// Whether its text in the preserved source would read otherwise without the DTD.
bool owesToDtd(const Document& document, const Node& node);
bool owesToDtd(const Document& document, const Attribute& attribute);
// A gap holds the references that gave no node. Comments and PIs in it stay whole.
std::string withoutReferences(std::string_view text);

// Marks what an element and its descendants owe to a DTD, so that it no longer comes from the preserved source.
void detachFromDtd(Document& document, Node& top);

}  // namespace luxml::dom

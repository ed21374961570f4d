#pragma once

#include "xpath3/serialize/output.h"

namespace luxml::xpath3 {

// Writes elements, comments and processing instructions by the xml, xhtml or html method. It never recurses.
class TreePrinter {
 public:
  TreePrinter(Method method, Output& out);

  void print(const Item& top);

 private:
  struct OpenElement {
    std::string name;
    std::string htmlName;  // in lower case; "" unless the method takes it for an element of HTML
    size_t outerBindings;  // the size of `bound_` around it
    bool indents;
    bool isClosed;  // by its start tag
    Output::Place textPlace;
  };

  std::string htmlNameOf(const Item& element) const;
  bool isListed(const Item& element, const std::vector<QName>& names) const;
  bool canIndentInside(const Item& element) const;
  bool isReplacedMeta(const Item& node) const;

  void writeSpaceBefore(dom::Blank dropped, size_t depth);
  void writeLeaf(const Item& node);
  void writeDoctype(const OpenElement& root);
  void open(const Item& element);
  void declare(std::string_view prefix, std::string_view uri);
  void writeNamespaces(const Item& element, std::string_view prefix);
  void writeAttribute(const Item& attribute, const OpenElement& element);
  void close(const dom::Node& element);

  const Method method_;
  Output& out_;
  const OutputParameters& parameters_;
  bool isHtml5_;
  bool hasRoot_ = false;
  std::vector<OpenElement> open_;
  // What the output has declared: by prefix the URIs, innermost last; and the prefixes in their order.
  std::unordered_map<std::string_view, std::vector<std::string_view>> uris_;
  std::vector<std::string_view> bound_;
};

}  // namespace luxml::xpath3

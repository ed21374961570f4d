// The input is a document. pugixml and the scanner must read it alike, a save must read back the same, and a
// preserved source must come back whole and survive edits.
#include "read/load.h"

#include <random>

#include "dom/compare.h"
#include "edit/editor.h"
#include "fuzz/require.h"
#include "scan/input/byte_check.h"
#include "write/write.h"

namespace {

using namespace luxml;
using dom::Document;
using dom::Node;

struct Outcome {
  std::unique_ptr<Document> document;
  std::string error;
};

Outcome read(std::string_view text, dom::LoadOptions options, dom::Parser parser = dom::Parser::Scanner) {
  options.scan.maxEntityBytes = 1 << 14;
  options.scan.maxDepth = 24;
  options.parser = parser;
  try {
    return {dom::load([text] { return PaddedText(text); }, options), {}};
  } catch (const Error& error) {
    return {nullptr, error.message + " at " + std::to_string(error.place.value_or(Place()).offset)};
  }
}

std::string written(const Document& document, bool preserve, bool raw = false) {
  dom::WriteOptions options;
  options.preserve = preserve;
  options.raw = raw;
  return std::string(dom::write(document, document.top(), options).text.view());
}

bool haveEqualRoots(const Document& first, const Document& second) {
  return dom::areEqual(first, *dom::firstElement(first.top()), second, *dom::firstElement(second.top()));
}

// For trees of the same shape.
bool haveEqualBlanks(const Document& first, const Document& second) {
  const Node* other = &second.top();
  for (const Node* node = &first.top(); node; node = dom::nextInOrder(node, &first.top())) {
    if (!other || node->lead != other->lead || node->tail != other->tail) return false;
    other = dom::nextInOrder(other, &second.top());
  }
  return first.inlineNames.empty() == second.inlineNames.empty();
}

void editAtRandom(Document& document, std::minstd_rand& random) {
  std::vector<Node*> nodes;
  for (Node* node = &document.top(); node; node = dom::nextInOrder(node, &document.top())) {
    // A handle keeps a removed node from being freed.
    document.handleOf(*nodes.emplace_back(node));
  }
  for (int count = 0; count < 4; count++) {
    Node& node = *nodes[random() % nodes.size()];
    dom::Editor editor(document);
    try {
      switch (random() % 8) {
        case 0: editor.setText(node, random() % 2 ? "]]>" : " "); break;
        case 1: editor.setAttribute(node, "a", "'\""); break;
        case 2: editor.setName(node, "b"); break;
        case 3: editor.remove(node); break;
        case 4: editor.addElement(node, "a", dom::Placement::Prepend); break;
        case 5: editor.normalize(node); break;
        case 6: editor.setDoctype(std::nullopt); break;
        default:
          std::vector<dom::Item> items;
          items.push_back(editor.itemFor(document, *nodes[random() % nodes.size()]));
          editor.insert(node, static_cast<dom::Placement>(random() % 5), std::move(items));
      }
    } catch (const Error& error) {
      require(error.code == ErrorCode::Edit, "a refused edit is an edit error");
    }
  }
}

void checkPreserved(std::string_view text, bool recover) {
  dom::LoadOptions options;
  options.tree.preserve = true;
  options.tree.comments = text.size() % 4 != 0;
  options.scan.recover = recover;
  const Outcome preserved = read(text, options);
  if (!preserved.document) return;
  require(written(*preserved.document, true) == text, "a preserved source comes back whole");
  std::minstd_rand random(std::hash<std::string_view>()(text));
  editAtRandom(*preserved.document, random);
  dom::WriteOptions reindenting;
  reindenting.preserve = reindenting.indentOnly = true;
  dom::write(*preserved.document, preserved.document->top(), reindenting);
  for (const bool preserve : {true, false}) {
    const std::string saved = written(*preserved.document, preserve);
    require(scan::acceptedSize(saved, false) >= std::min(saved.size(), saved.find('\0')), "a save is valid UTF-8");
  }
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
  const std::string_view text(reinterpret_cast<const char*>(data), size);
  for (const bool strict : {false, true}) {
    require(scan::acceptedSize(text, strict) == scan::acceptedSizeScalar(text, strict), "the byte checks agree");
  }

  const Outcome fast = read(text, {}, dom::Parser::Pugixml);
  const Outcome simple = read(text, {});
  require(fast.error == simple.error, "pugixml and the scanner refuse the same");
  checkPreserved(text, !simple.document);
  if (!simple.document) return 0;
  require(written(*fast.document, false, true) == written(*simple.document, false, true), "both write the same");
  require(dom::areEqual(*fast.document, fast.document->top(), *simple.document, simple.document->top()),
          "pugixml and the scanner give the same tree");
  require(haveEqualBlanks(*fast.document, *simple.document), "both remember the same white space");

  dom::LoadOptions strict;
  strict.scan.strict = true;
  const Outcome checked = read(text, strict);
  // A document with positions is read token by token.
  strict.tree.positions = true;
  require(read(text, strict).error == checked.error, "plain runs hide no fault");
  if (!checked.document) return 0;
  require(haveEqualRoots(*checked.document, *simple.document), "strict only refuses");
  const Outcome again = read(written(*simple.document, false), strict);
  require(again.document != nullptr, "a well-formed document saves well-formed");
  require(written(*again.document, false) == written(*simple.document, false), "a second save equals the first");
  return 0;
}

#include "read/pugixml_parser.h"

#if defined(LUXML_WITHOUT_PUGIXML)

namespace luxml::dom {

bool canUsePugixml() { return false; }
bool pugixmlCanParse(std::string_view /*body*/, const scan::Dtd* /*dtd*/) { return false; }
bool parseWithPugixml(Document& /*document*/, size_t /*offset*/, size_t /*maxDepth*/) { return false; }

}  // namespace luxml::dom

#else

#include <new>
#include <pugixml.hpp>

#include "base/characters.h"
#include "read/adopt.h"
#include "scan/references.h"

namespace luxml::dom {
namespace {

// White space between tags is left out here, and `adopt` puts back the little that counts.
constexpr unsigned kFlags = pugi::parse_full | pugi::parse_fragment;

// pugixml's pages come from the arena of the document that this thread is parsing, and go with that document.
thread_local Arena* pageSource = nullptr;

void* allocatePage(size_t size) {
  try {
    return pageSource->allocate(roundUp(size, 8));
  } catch (const std::bad_alloc&) {
    return nullptr;
  }
}

void keepPage(void* /*page*/) {}

// Its records are not public, so their layout is checked against its accessors before we rely on it.
bool hasExpectedLayout() {
  pugi::set_memory_management_functions(allocatePage, keepPage);
  Arena arena;
  pageSource = &arena;
  pugi::xml_document sample;
  if (!sample.load_string("<r><a x='1' y='2'>t</a><b/><c/></r>")) throw std::bad_alloc();
  const pugi::xml_node a = sample.first_child().first_child();
  const pugi::xml_attribute x = a.first_attribute();
  const auto same = [](const void* ours, auto theirs) { return ours == theirs.internal_object(); };
  const auto distance = [](auto from, auto to) {
    return static_cast<size_t>(reinterpret_cast<char*>(to.internal_object()) -
                               reinterpret_cast<char*>(from.internal_object()));
  };
  if (distance(a, x) != sizeof(Node) || distance(x, x.next_attribute()) != sizeof(Attribute)) return false;
  const auto& node = *reinterpret_cast<const Node*>(a.internal_object());
  const auto& attribute = *reinterpret_cast<const Attribute*>(x.internal_object());
  return PugixmlHeader(&node).type() == NodeType::Element && PugixmlHeader(&node).name == a.name() && !node.value &&
         same(node.parent, a.parent()) && same(node.firstChild, a.first_child()) && same(node.next, a.next_sibling()) &&
         same(node.previousCyclic, a.parent().last_child()) && same(node.firstAttribute, x) &&
         PugixmlHeader(&attribute).name == x.name() && attribute.value == x.value() &&
         same(attribute.next, x.next_attribute()) && same(attribute.previous, a.last_attribute());
}

bool hasLargeDefaults(const scan::ElementRules& rules) {
  size_t bytes = 0;
  for (const scan::AttributeRule* rule : rules.defaults) bytes += rule->defaultSize();
  return bytes > scan::kFreeDefaultBytes;
}

}  // namespace

bool canUsePugixml() {
  static const bool isUsable = hasExpectedLayout();
  return isUsable;
}

bool pugixmlCanParse(std::string_view body, const scan::Dtd* dtd) {
  if (dtd && std::any_of(dtd->elements.all().begin(), dtd->elements.all().end(), hasLargeDefaults)) return false;
  for (size_t at = body.find('&'); at != std::string_view::npos; at = body.find('&', at + 1)) {
    if (scan::findPredefined(body.data() + at)) continue;
    const scan::Reference reference = scan::readReference(body.substr(at));
    if (reference.kind != scan::Reference::Kind::Malformed && !isXmlCharacter(reference.character)) return false;
  }
  return true;
}

bool parseWithPugixml(Document& document, size_t offset, size_t maxDepth) {
  pageSource = &document.heap.arena;
  pugi::xml_document parsed;
  // The NUL after the text goes along, because pugixml overwrites the last byte that it is given.
  const pugi::xml_parse_result result = parsed.load_buffer_inplace(
      document.source.data() + offset, document.source.size() - offset + 1, kFlags, pugi::encoding_utf8);
  if (result.status == pugi::status_out_of_memory) throw std::bad_alloc();
  return result && adopt(document, reinterpret_cast<Node*>(parsed.first_child().internal_object()), maxDepth);
}

}  // namespace luxml::dom

#endif

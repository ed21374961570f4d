#include "read/pugixml_parser.h"

#if defined(LUXML_WITHOUT_PUGIXML)

namespace luxml::dom {

bool canUsePugixml() { return false; }
bool pugixmlCanParse(std::string_view /*body*/, const scan::Dtd* /*dtd*/) { return false; }
bool parseWithPugixml(Document& /*document*/, size_t /*offset*/, size_t /*maxDepth*/) { return false; }
size_t pugixmlCount() { return 0; }

}  // namespace luxml::dom

#else

#include <atomic>
#include <new>
#include <pugixml.hpp>

#include "base/characters.h"
#include "read/adopt.h"
#include "scan/references.h"

namespace luxml::dom {
namespace {

// White space between tags is left out here, and `adopt` puts back the little that counts.
constexpr unsigned kFlags = pugi::parse_full | pugi::parse_fragment;

std::atomic<size_t> parsedCount{0};

// pugixml takes its memory from the arena of the document that this thread is parsing, so it goes with that document.
struct Pages {
  Arena& arena;
  std::vector<std::pair<char*, size_t> > taken;
};
thread_local Pages* currentPages = nullptr;

void* allocatePage(size_t size) {
  try {
    return currentPages->taken.emplace_back(currentPages->arena.allocate(roundUp(size, 8)), size).first;
  } catch (const std::bad_alloc&) {
    return nullptr;
  }
}

void keepPage(void* /*page*/) {}

// A copy of one of pugixml's records, as ours would read it.
template <typename Record, typename Handle>
Record copyOf(Handle handle) {
  Record record;
  std::memcpy(&record, handle.internal_object(), sizeof record);
  return record;
}

// Its records are not public, so their layout is checked against its accessors before we rely on it.
bool hasExpectedLayout() {
  pugi::set_memory_management_functions(allocatePage, keepPage);
  Arena arena;
  Pages pages{arena, {}};
  currentPages = &pages;
  pugi::xml_document sample;
  const bool isLoaded = sample.load_string("<r><a x='1' y='2'>t</a><b/><c/></r>");
  currentPages = nullptr;
  if (!isLoaded) throw std::bad_alloc();
  const pugi::xml_node a = sample.first_child().first_child();
  const pugi::xml_attribute x = a.first_attribute();
  const auto same = [](const void* ours, auto theirs) { return ours == theirs.internal_object(); };
  const auto distance = [](auto from, auto to) {
    return reinterpret_cast<uintptr_t>(to.internal_object()) - reinterpret_cast<uintptr_t>(from.internal_object());
  };
  if (distance(a, x) != sizeof(Node) || distance(x, x.next_attribute()) != sizeof(Attribute)) return false;
  const auto node = copyOf<Node>(a);
  const auto attribute = copyOf<Attribute>(x);
  return PugixmlHeader(&node).type() == NodeType::Element && PugixmlHeader(&node).name == a.name() && !node.value &&
         same(node.parent, a.parent()) && same(node.firstChild, a.first_child()) && same(node.next, a.next_sibling()) &&
         same(node.previousCyclic, a.parent().last_child()) && same(node.firstAttribute, x) &&
         PugixmlHeader(&attribute).name == x.name() && attribute.value == x.value() &&
         same(attribute.next, x.next_attribute()) && same(attribute.previous, a.last_attribute());
}

// The first top-level record, or null for a fault. pugixml never touches its records after this.
void* parseInPlace(char* text, size_t size, Pages& pages) {
  currentPages = &pages;
  pugi::xml_document parsed;
  // The NUL after the text goes along, because pugixml overwrites the last byte that it is given.
  const pugi::xml_parse_result result = parsed.load_buffer_inplace(text, size + 1, kFlags, pugi::encoding_utf8);
  currentPages = nullptr;
  if (result.status == pugi::status_out_of_memory) throw std::bad_alloc();
  return result ? parsed.first_child().internal_object() : nullptr;
}

// The records were made as pugixml's types, and to read them as ours would break the rule of strict aliasing. memmove
// ends those objects and makes ours in their place (P0593), and compilers emit no code for it. Every build also keeps
// pugixml out of link-time optimisation, so that no optimiser sees both types.
Node* takeOver(const Pages& pages, void* first) {
  static_assert(std::is_trivially_copyable_v<Node> && std::is_trivially_copyable_v<Attribute>);
  for (const auto& [page, size] : pages.taken) std::memmove(page, page, size);
  return std::launder(static_cast<Node*>(first));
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
  Pages pages{document.heap.arena, {}};
  void* first = parseInPlace(document.source.data() + offset, document.source.size() - offset, pages);
  if (!first || !adopt(document, takeOver(pages, first), offset, maxDepth)) return false;
  parsedCount.fetch_add(1, std::memory_order_relaxed);
  return true;
}

size_t pugixmlCount() { return parsedCount.load(std::memory_order_relaxed); }

}  // namespace luxml::dom

#endif

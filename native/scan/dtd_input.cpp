#include "scan/dtd_input.h"

namespace luxml::scan {
namespace {

// The first reading of a DTD's file is no expansion. Past this many it counts all the same, so that files cannot go on
// naming new ones for ever.
constexpr size_t kMostFreeFiles = 1000;

}  // namespace

bool DtdInput::enter(const Entity& declared, const char* at, Use use) {
  const Entity* entity = entities_.withText(&declared);
  if (!entity) return false;
  const bool isFree = declared.external && use != Use::InValue && seenFiles_.size() < kMostFreeFiles &&
                      seenFiles_.insert(entity).second;
  entities_.enter(*entity, at, isFree);
  const Frame outer = frames_.empty() ? Frame{} : frames_.back();
  frames_.push_back({std::exchange(rest, entity->replacement.view()), entity, declared.external ? entity : outer.file,
                     use, use == Use::BetweenDeclarations ? openSections : outer.sectionsOutside});
  dtd_.hasExternalParts |= declared.external;
  entities_.isInExternalDtd = isExternal();
  return true;
}

void DtdInput::enterReference(Use use) {
  const char* start = take(1).data();
  const std::string_view wanted = name();
  expect(";");
  dtd_.mayDeclareMore = true;
  const Entity* entity = dtd_.parameters.find(wanted);
  if (entity && enter(*entity, start, use)) return;
  unreadCount++;
  if (!entities_.standalone || use != Use::BetweenDeclarations) {
    // What we have not read may override the declarations that follow, so XML says to leave them out.
    applies = false;
  } else if (!entity && options_.strict && !isExternal()) {
    reporter_.fault(start, "found %" + shortened(wanted) + ";, which nothing declares; declare it first");
  }
}

bool DtdInput::enterExternalSubset(const char* doctype) {
  if (!dtd_.systemId) return false;
  Entity& subset = entities_.externalSubset;
  subset.external = subset.isParameter = true;
  subset.publicId = dtd_.publicId;
  subset.systemId = *dtd_.systemId;
  rest = {};
  return enter(subset, doctype, Use::BetweenDeclarations);
}

void DtdInput::leave() {
  const Frame frame = frames_.back();
  if (frame.use == Use::BetweenDeclarations &&
      std::exchange(openSections, frame.sectionsOutside) > frame.sectionsOutside && options_.strict) {
    reporter_.expected(at(), "\"]]>\" to end a conditional section");
  }
  rest = frame.rest;
  entities_.leave(*frame.entity);
  frames_.pop_back();
  entities_.isInExternalDtd = isExternal();
}

bool DtdInput::leaveWithinDeclaration() {
  if (!rest.empty() || frames_.empty() || frames_.back().use != Use::InDeclaration) return false;
  leave();
  return true;
}

bool DtdInput::pass() {
  if (!isExternal() || !atReference()) return leaveWithinDeclaration();
  enterReference(Use::InDeclaration);
  return true;
}

}  // namespace luxml::scan

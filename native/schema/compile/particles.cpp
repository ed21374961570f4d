// The compiler's particles: sequences, choices, groups and wildcards.
#include "schema/compile/compiler.h"
#include "schema/compile/grammar.h"
#include "schema/compile/restriction.h"

namespace luxml::schema {
namespace {

using Kind = Particle::Kind;

std::pair<uint64_t, uint64_t> occurrencesOf(const Tag& tag) {
  const uint64_t least = readCount(tag.get("minOccurs", "1")).value_or(1);
  const uint64_t most = readCount(tag.get("maxOccurs", "1")).value_or(kUnbounded);
  if (least > most) tag.fail("minOccurs is greater than maxOccurs");
  return {least, most};
}

}  // namespace

// Null if it may never occur.
const Particle* Compiler::particle(const Tag& tag) {
  Particle made = term(tag);
  std::tie(made.least, made.most) = occurrencesOf(tag);
  const bool isNested = isAmong(tag.parent->kind, "sequence|choice");
  if (made.kind == Kind::All && (isNested || made.most != 1))
    tag.fail("an <all> has to be the whole content of a type, and occur once");
  if (tag.parent->kind == "all" && made.most > 1) refuseLaterVersion(tag, "an element that repeats in an <all>");
  return made.most == 0 ? nullptr : &add(tag, std::move(made));
}

Particle Compiler::term(const Tag& tag) {
  if (tag.kind == "group") return group(library_.resolve(tag, "group", tag.get("ref")));
  Particle made;
  if (tag.kind == "element") {
    const bool isReference = tag.has("ref");
    if (isReference == tag.has("name")) tag.fail("this <element> needs either \"name\" or \"ref\"");
    for (const auto& [name, value] : tag.attributes) {
      if (isReference && !isAmong(name, "ref|id|minOccurs|maxOccurs|xml:lang"))
        tag.fail("an <element> with \"ref\" cannot have " + quoted(name));
    }
    if (isReference && !tag.children.empty())
      tag.fail("an <element> with \"ref\" cannot have a <" + tag.children[0]->kind + ">");
    made.kind = Kind::Element;
    made.element = &element(isReference ? library_.resolve(tag, "element", tag.get("ref")) : tag);
  } else if (tag.kind == "any") {
    made.kind = Kind::Any;
    made.wildcard = &schema_.wildcards.emplace_back(wildcard(tag));
  } else {
    const Making making(*this, tag);
    made.kind = tag.kind == "all" ? Kind::All : tag.kind == "choice" ? Kind::Choice : Kind::Sequence;
    for (const Tag* child : tag.children) {
      if (const Particle* part = particle(*child)) made.children.push_back(part);
    }
  }
  return made;
}

const Particle& Compiler::add(const Tag& tag, Particle particle) {
  budget_.spend(particle.children.size() * sizeof(void*));
  for (const Particle* child : particle.children) particle.depth = std::max(particle.depth, child->depth + 1);
  checkDepth(tag, particle.depth);
  const Particle& added = schema_.particles.emplace_back(std::move(particle));
  if (tag.has("ref")) keepDocumentation(tag, &added);
  return added;
}

const Particle& Compiler::group(const Tag& tag) {
  if (const auto known = groups_.find(&tag); known != groups_.end()) return *known->second;
  const Making making(*this, tag);
  const Particle& made = add(tag, term(*tag.children[0]));
  groups_[&tag] = &made;
  const Tag* original = library_.originalOf(tag);
  if (!original) return made;
  const std::vector<const Tag*> references = selfReferences(tag);
  if (!references.empty()) {
    if (occurrencesOf(*references[0]) != std::pair<uint64_t, uint64_t>(1, 1))
      references[0]->fail("a redefined group has to hold itself exactly once");
    return made;
  }
  checkLater(tag, [this, &tag, &made, &old = group(*original)] {
    const std::string fault = faultInRestriction(&made, &old, budget_);
    if (!fault.empty()) tag.fail("this group neither holds the one that it redefines, nor restricts it: " + fault);
  });
  return made;
}

// For a group of either kind that is a redefinition. There is one at most.
std::vector<const Tag*> Compiler::selfReferences(const Tag& tag) {
  std::vector<const Tag*> found;
  for (std::vector<const Tag*> pending = tag.children; !pending.empty();) {
    const Tag& next = *pending.back();
    pending.pop_back();
    if (next.kind != "element") pending.insert(pending.end(), next.children.begin(), next.children.end());
    if (next.kind == tag.kind && &library_.resolve(next, tag.kind, next.get("ref")) == library_.originalOf(tag))
      found.push_back(&next);
  }
  if (found.size() > 1) tag.fail("a redefined group can hold itself only once");
  return found;
}

Wildcard Compiler::wildcard(const Tag& tag) {
  const std::string_view processing = tag.get("processContents");
  const std::string_view listed = tag.get("namespace", "##any");
  const Namespace target = schema_.addUri(tag.file->targetNamespace);
  std::set<Namespace> namespaces;
  for (const std::string_view word : wordsOf(listed)) {
    if (word == "##other" || word == "##targetNamespace") namespaces.insert(target);
    if (word == "##other" || word == "##local") namespaces.insert(kNoNamespace);
    if (word.substr(0, 2) != "##") namespaces.insert(schema_.addUri(word));
  }
  return {listed == "##any" || listed == "##other",
          {namespaces.begin(), namespaces.end()},
          processing == "skip"  ? Processing::Skip
          : processing == "lax" ? Processing::Lax
                                : Processing::Strict};
}

}  // namespace luxml::schema

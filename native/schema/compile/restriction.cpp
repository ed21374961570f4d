#include "schema/compile/restriction.h"

#include "base/sort.h"

namespace luxml::schema {
namespace {

using Kind = Particle::Kind;

struct Range {
  uint64_t least;
  uint64_t most;
};

uint64_t sumOf(uint64_t a, uint64_t b) { return a > kUnbounded - b ? kUnbounded : a + b; }
uint64_t productOf(uint64_t a, uint64_t b) { return b != 0 && a > kUnbounded / b ? kUnbounded : a * b; }

// How many elements it takes, in all.
Range totalOf(const Particle& particle, Budget& budget) {
  budget.spend(4);
  if (!particle.isGroup()) return {particle.least, particle.most};
  const bool isChoice = particle.kind == Kind::Choice;
  Range once{isChoice && !particle.children.empty() ? kUnbounded : 0, 0};
  for (const Particle* child : particle.children) {
    const Range part = totalOf(*child, budget);
    once = isChoice ? Range{std::min(once.least, part.least), std::max(once.most, part.most)}
                    : Range{sumOf(once.least, part.least), sumOf(once.most, part.most)};
  }
  return {productOf(once.least, particle.least), productOf(once.most, particle.most)};
}

std::string describe(const Particle& particle) {
  constexpr std::array kNames{"", "an <any>", "a <sequence>", "a <choice>", "an <all>"};
  return particle.element ? "<" + shortened(particle.element->name.local) + ">"
                          : kNames[static_cast<size_t>(particle.kind)];
}

class RestrictionCheck {
 public:
  explicit RestrictionCheck(Budget& budget) : budget_(budget) {}

  std::string run(const Particle* derived, const Particle* base) {
    derived = derived ? simplified(*derived) : nullptr;
    base = base ? simplified(*base) : nullptr;
    if (!derived) return !base || canBeEmpty(*base, budget_) ? "" : "the base cannot be empty";
    if (!base) return "the base has no elements";
    if (restricts(*derived, *base)) return "";
    return describe(*culprit_) + " " + reason_;
  }

 private:
  // Without the groups that make no difference, and with a choice for each substitution group. Null if nothing is left.
  const Particle* simplified(const Particle& particle) {
    budget_.spend(sizeof(Particle));
    if (particle.element && !particle.element->substitutes.empty()) return &choiceFor(particle);
    if (!particle.isGroup()) return &particle;
    Particle& group =
        made_.emplace_back(Particle{particle.kind, particle.least, particle.most, nullptr, nullptr, {}, 0});
    for (const Particle* child : particle.children) {
      const Particle* part = simplified(*child);
      if (!part) continue;
      const bool isPointless = part->kind == group.kind && part->least == 1 && part->most == 1;
      if (isPointless) group.children.insert(group.children.end(), part->children.begin(), part->children.end());
      if (!isPointless) group.children.push_back(part);
    }
    if (group.children.empty()) return nullptr;
    return group.children.size() == 1 && group.least == 1 && group.most == 1 ? group.children[0] : &group;
  }

  // In the order of their declarations, so that two such choices line up.
  const Particle& choiceFor(const Particle& head) {
    std::vector<const ElementDeclaration*> members = head.element->substitutes;
    members.push_back(head.element);
    budget_.spend(members.size() * sizeof(Particle));
    stableSort(members, [](const auto* a, const auto* b) { return a->name.symbol < b->name.symbol; });
    Particle& choice = made_.emplace_back(Particle{Kind::Choice, head.least, head.most, nullptr, nullptr, {}, 0});
    for (const ElementDeclaration* member : members)
      choice.children.push_back(&made_.emplace_back(Particle{Kind::Element, 1, 1, member, nullptr, {}, 0}));
    return choice;
  }

  // Many pairs are tried, so a reason is kept unless it only says that two do not belong together.
  bool refuse(const Particle& culprit, const char* reason) {
    culprit_ = &culprit;
    reason_ = reason;
    return false;
  }
  bool refuseStranger(const Particle& culprit) {
    return culprit_ != &culprit && refuse(culprit, "has no counterpart at that place in the base");
  }

  bool isWithin(const Particle& derived, Range range, const Particle& base) {
    return (range.least >= base.least && range.most <= base.most) ||
           refuse(derived, "may occur more often, or less often, than in the base");
  }

  bool restricts(const Particle& derived, const Particle& base) {
    budget_.spend(4);
    const Range range{derived.least, derived.most};
    if (base.kind == Kind::Any)
      return isAllowedBy(derived, *base.wildcard) && isWithin(derived, totalOf(derived, budget_), base);
    if (derived.kind == Kind::Element && base.kind == Kind::Element)
      return restrictsElement(derived, base) && isWithin(derived, range, base);
    if (derived.kind == Kind::Element)
      return (isWithin(derived, {1, 1}, base) && mapsInOrder({&derived}, base)) || repeatsBranch(derived, base);
    if (derived.kind == base.kind) return isWithin(derived, range, base) && mapsInOrder(derived.children, base);
    if (derived.kind != Kind::Sequence || !base.isGroup()) return refuseStranger(derived);
    const uint64_t count = base.kind == Kind::Choice ? derived.children.size() : 1;
    return isWithin(derived, {productOf(range.least, count), productOf(range.most, count)}, base) &&
           mapsInAnyOrder(derived, base);
  }

  // The recommendation's rules overlook that a* is a part of (a | b)*.
  bool repeatsBranch(const Particle& derived, const Particle& base) {
    const Particle once{Kind::Element, 1, 1, derived.element, nullptr, {}, 0};
    const bool fits = base.kind == Kind::Choice && base.most > 1 &&
                      isWithin(derived, {derived.least, derived.most}, base) && mapsInOrder({&once}, base);
    if (culprit_ == &once) culprit_ = &derived;
    return fits;
  }

  bool isAllowedBy(const Particle& derived, const Wildcard& base) {
    budget_.spend(4);
    if (derived.element) return base.allows(derived.element->name.uri) || refuseStranger(derived);
    if (!derived.wildcard) {
      return std::all_of(derived.children.begin(), derived.children.end(),
                         [&](const Particle* child) { return isAllowedBy(*child, base); });
    }
    budget_.spend(base.namespaces.size() + derived.wildcard->namespaces.size());
    return (base.covers(*derived.wildcard) && derived.wildcard->processing >= base.processing) ||
           refuse(derived, "allows more than that of the base");
  }

  bool restrictsElement(const Particle& particle, const Particle& baseParticle) {
    const ElementDeclaration& derived = *particle.element;
    const ElementDeclaration& base = *baseParticle.element;
    if (derived.name.symbol != base.name.symbol) return refuseStranger(particle);
    if (&derived == &base) return true;
    if (derived.isNillable && !base.isNillable) return refuse(particle, "is nillable, and in the base it is not");
    if (base.value && base.value->isFixed &&
        !(derived.value && derived.value->isFixed && derived.value->key == base.value->key)) {
      return refuse(particle, "lacks the fixed value that it has in the base");
    }
    if (!derived.constraints.empty()) return refuse(particle, "has an identity constraint that it lacks in the base");
    if (base.block & ~derived.block) return refuse(particle, "blocks less than in the base");
    budget_.spend(derived.type->depth * (base.type->isSimple ? asSimple(*base.type)->weight : 1));
    return derivesFrom(*derived.type, *base.type, kExtension) ||
           refuse(particle, "has a type that does not restrict that in the base");
  }

  bool canBeLeftOut(const Particle& base) {
    return canBeEmpty(base, budget_) || refuse(base, "of the base is required, but missing");
  }

  // Each particle of the base serves one at most. Those in `reach` can come next, on some way of pairing the earlier
  // ones.
  bool mapsInOrder(const std::vector<const Particle*>& parts, const Particle& base) {
    const size_t size = base.children.size();
    std::vector<bool> isOptional;
    for (const Particle* child : base.children)
      isOptional.push_back(base.kind == Kind::Choice || canBeEmpty(*child, budget_));
    std::vector<size_t> reach{0};
    for (const Particle* part : parts) {
      std::vector<size_t> next;
      size_t at = 0;
      for (const size_t start : reach) {
        // A later pairing is of use only beyond a particle that cannot be passed over.
        bool isServed = false;
        if (start < at) continue;
        for (at = start; at < size;) {
          const bool isLast = !isOptional[at];
          if ((!isServed || isLast) && restricts(*part, *base.children[at])) {
            next.push_back(at + 1);
            isServed = true;
          }
          at++;
          if (isLast || (isServed && base.kind == Kind::Choice)) break;
        }
        budget_.spend(at - start);
      }
      if (next.empty()) return reach.back() == size ? refuseStranger(*part) : false;
      reach = std::move(next);
    }
    for (size_t at = reach.back(); at < size; at++) {
      if (!isOptional[at]) return canBeLeftOut(*base.children[at]);
    }
    return true;
  }

  // A sequence against a choice, whose branches serve any number, or against an <all>.
  bool mapsInAnyOrder(const Particle& derived, const Particle& base) {
    std::vector<const Particle*> left = base.children;
    for (const Particle* part : derived.children) {
      const auto found =
          std::find_if(left.begin(), left.end(), [&](const Particle* other) { return restricts(*part, *other); });
      if (found == left.end()) return refuseStranger(*part);
      if (base.kind == Kind::All) left.erase(found);
    }
    return base.kind == Kind::Choice ||
           std::all_of(left.begin(), left.end(), [&](const Particle* other) { return canBeLeftOut(*other); });
  }

  Budget& budget_;
  std::deque<Particle> made_;
  const Particle* culprit_ = nullptr;
  const char* reason_ = "";
};

}  // namespace

bool canBeEmpty(const Particle& particle, Budget& budget) {
  return particle.least == 0 || totalOf(particle, budget).least == 0;
}

std::string faultInRestriction(const Particle* derived, const Particle* base, Budget& budget) {
  return RestrictionCheck(budget).run(derived, base);
}

}  // namespace luxml::schema

#include "schema/run/identities.h"

namespace luxml::schema {
namespace {

std::string describe(const IdentityConstraint& constraint) {
  constexpr std::array kKinds{"the unique constraint ", "the key ", "the key reference "};
  return kKinds[static_cast<size_t>(constraint.kind)] + quoted(constraint.name);
}

}  // namespace

// From the element at the depth `from` to the innermost.
bool Identities::leadsHere(const Path& path, size_t from) {
  const size_t count = path.steps.size();
  const size_t distance = names_.size() - from;
  budget_.spend(1);
  if (path.startsAnywhere ? distance < count : distance != count) return false;
  budget_.spend(count);
  return std::equal(path.steps.rbegin(), path.steps.rend(), names_.rbegin(),
                    [](const NameTest& test, const QualifiedName& name) { return test.passes(name); });
}

void Identities::open(const QualifiedName& name, const ElementDeclaration* declaration) {
  names_.push_back(name);
  const size_t depth = names_.size();
  serial_++;
  for (size_t at = 0; declaration && at < declaration->constraints.size(); at++) {
    budget_.spend(sizeof(Scope) / 4);
    scopes_.push_back({declaration->constraints[at], depth, serial_, {}, {}, {}});
  }
  for (size_t at = 0; at < scopes_.size(); at++) {
    const IdentityConstraint& constraint = *scopes_[at].constraint;
    const auto selects = [&](const Path& path) { return leadsHere(path, scopes_[at].depth); };
    if (std::none_of(constraint.selector.paths.begin(), constraint.selector.paths.end(), selects)) continue;
    budget_.spend(constraint.fields.size() * sizeof(Field));
    targets_.push_back({at, depth, std::vector<Field>(constraint.fields.size())});
  }
  for (size_t at = 0; at < targets_.size(); at++) {
    const std::vector<Selection>& fields = scopes_[targets_[at].scope].constraint->fields;
    const auto selects = [&](const Path& path) { return leadsHere(path, targets_[at].depth) && !path.attribute; };
    for (size_t field = 0; field < fields.size(); field++) {
      if (std::any_of(fields[field].paths.begin(), fields[field].paths.end(), selects))
        awaited_.push_back({at, field, depth});
    }
  }
}

bool Identities::wantsAttribute(const QualifiedName& name) {
  attributeSlots_.clear();
  for (size_t at = 0; at < targets_.size(); at++) {
    const std::vector<Selection>& fields = scopes_[targets_[at].scope].constraint->fields;
    const auto selects = [&](const Path& path) {
      return leadsHere(path, targets_[at].depth) && path.attribute && path.attribute->passes(name);
    };
    for (size_t field = 0; field < fields.size(); field++) {
      if (std::any_of(fields[field].paths.begin(), fields[field].paths.end(), selects))
        attributeSlots_.push_back({at, field, 0});
    }
  }
  return !attributeSlots_.empty();
}

void Identities::takeAttribute(const Value& value) {
  for (const Slot& slot : attributeSlots_) fill(slot, value);
}

void Identities::fill(const Slot& slot, const Value& value) {
  Target& target = targets_[slot.target];
  Field& field = target.fields[slot.field];
  const IdentityConstraint& constraint = *scopes_[target.scope].constraint;
  const char* fault = std::exchange(field.isSet, true) ? "finds a second value in "
                      : !value.key                     ? "needs a single value, and there is none in "
                      : value.isNillable && constraint.kind == IdentityConstraint::Kind::Key
                          ? "cannot be the nillable element "
                          : nullptr;
  if (target.isVoid) return;
  target.isVoid = fault || value.isFaulty;
  if (fault && !value.isFaulty) {
    faults_.add("the field " + quoted(constraint.fields[slot.field].text) + " of " + describe(constraint) + " " +
                fault + faults_.tag());
  }
  if (target.isVoid || value.isNil) return;
  budget_.spend(value.key->size());
  field.key = *value.key;
  field.shown = quoted(value.text);
}

void Identities::close(const Value& content) {
  for (; wantsContent(); awaited_.pop_back()) fill(awaited_.back(), content);
  for (; !targets_.empty() && targets_.back().depth == names_.size(); targets_.pop_back()) {
    if (!targets_.back().isVoid) finish(targets_.back());
  }
  if (scopes_.back().depth == names_.size()) finishScopes();
  names_.pop_back();
}

void Identities::finish(const Target& target) {
  Scope& scope = scopes_[target.scope];
  const IdentityConstraint& constraint = *scope.constraint;
  std::string key;
  std::string shown;
  for (size_t at = 0; at < target.fields.size(); at++) {
    const Field& field = target.fields[at];
    if (field.key.empty()) {
      if (constraint.kind != IdentityConstraint::Kind::Key) return;
      return faults_.add(faults_.tag() + " lacks " + quoted(constraint.fields[at].text) + ", which " +
                         describe(constraint) + " needs");
    }
    key.append(field.key).append("|");
    shown.append(at == 0 ? "" : ", ").append(field.shown);
  }
  if (constraint.kind == IdentityConstraint::Kind::Reference) {
    const Scope* beside = keyBeside(scope);
    if (!beside || beside->keys.count(key) == 0)
      scope.references.push_back({std::move(key), std::move(shown), faults_.here()});
  } else if (!scope.keys.insert(std::move(key)).second) {
    faults_.add(faults_.tag() + " has " + shown + ", as an earlier element does; " + describe(constraint) +
                " allows it once");
  }
}

// The key that it refers to, if that is on the same element.
const Identities::Scope* Identities::keyBeside(const Scope& reference) {
  for (auto scope = scopes_.rbegin(); scope != scopes_.rend() && scope->depth >= reference.depth; ++scope) {
    budget_.spend(1);
    if (scope->depth == reference.depth && scope->constraint == reference.constraint->referred) return &*scope;
  }
  return nullptr;
}

void Identities::finishScopes() {
  size_t first = scopes_.size();
  while (first > 0 && scopes_[first - 1].depth == names_.size()) first--;
  for (size_t at = first; at < scopes_.size(); at++) {
    const Scope& scope = scopes_[at];
    if (!scope.keys.empty()) handUp(scope);
    const Scope* beside = scope.references.empty() ? nullptr : keyBeside(scope);
    for (const Reference& reference : scope.references) {
      const auto below = scope.keysBelow.find(reference.key);
      if ((beside && beside->keys.count(reference.key)) ||
          (below != scope.keysBelow.end() && !below->second.isAmbiguous))
        continue;
      faults_.addAt(reference.spot, describe(*scope.constraint) + " is " + reference.shown + ", which is " +
                                        (below == scope.keysBelow.end() ? "no value" : "more than one value") + " of " +
                                        describe(*scope.constraint->referred));
    }
  }
  scopes_.resize(first);
}

// An element's own keys go before those from inside it; two that stand side by side cancel each other.
void Identities::handUp(const Scope& scope) {
  for (Scope& outer : scopes_) {
    budget_.spend(1);
    if (outer.depth == scope.depth || outer.constraint->referred != scope.constraint) continue;
    for (const std::string& key : scope.keys) {
      budget_.spend(key.size() + sizeof(Field));
      const auto [entry, isNew] = outer.keysBelow.try_emplace(key, Origin{scope.serial, false});
      if (isNew) continue;
      Origin& origin = entry->second;
      origin = {std::min(origin.serial, scope.serial), origin.serial < scope.serial};
    }
  }
}

}  // namespace luxml::schema

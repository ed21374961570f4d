// What the validator records for the exact shape.
#include "schema/run/validator.h"

namespace luxml::schema {

// For the innermost element, once its type is chosen.
void Validator::recordOpen(const QualifiedName& name, const Special& special) {
  const Level& level = levels_.back();
  const ContentMatcher::State& siblings = levels_[levels_.size() - 2].children;
  const bool hasLeaf = siblings.model && siblings.leaf != ContentModel::kNone;
  const ElementDeclaration* declared = hasLeaf ? siblings.model->nodes[siblings.leaf].particle->element : nullptr;
  const bool isOnlyName = declared && declared->substitutes.empty();
  if (isOnlyName && !special.type) return exact_->open(siblings.leaf, {}, {}, level.isNil);
  std::string scratch;
  const std::string type = special.type && level.type
                               ? expander_.expandName(normalised(special.type->value, WhiteSpace::Collapse, scratch))
                               : "";
  exact_->open(hasLeaf ? siblings.leaf : 0, isOnlyName ? "" : expandedName(latestUri(), name.local), type, level.isNil);
}

// xsi:type, xsi:nil or a hint at a schema's location.
void Validator::recordInstanceAttribute(const InstanceNames::Meaning& meaning, std::string_view text) {
  if (meaning.role == Role::Declaration || (meaning.role == Role::Nil && levels_.back().isNil)) return;
  std::string scratch;
  const std::string_view value = normalised(text, WhiteSpace::Collapse, scratch);
  exact_->otherAttribute(expandedName(kInstanceNamespace, meaning.name.local),
                         meaning.role == Role::Type ? expander_.expandName(value) : std::string(value));
}

// `written` is the attribute's name in the document.
void Validator::recordAttribute(const QualifiedName& name, std::string_view written, std::string_view value) {
  const Type* type = levels_.back().type;
  const ComplexType* complex = type ? asComplex(*type) : nullptr;
  if (const AttributeUse* use = complex ? complex->useOf(name.symbol) : nullptr)
    return exact_->attribute(static_cast<size_t>(use - complex->attributes.data()), value);
  exact_->otherAttribute(name.uri == kNoNamespace ? std::string(written) : expander_.expandName(written), value);
}

}  // namespace luxml::schema

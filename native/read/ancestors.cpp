#include "read/ancestors.h"

#include "dom/namespaces.h"
#include "scan/references.h"

namespace luxml::dom {

Ancestors::Ancestors(std::vector<RecordMatch> matches, const NameTable& names)
    : matches_(std::move(matches)), names_(names), levels_(1) {
  for (const RecordMatch& match : matches_) candidates_.push_back(&match);
}

std::string_view Ancestors::uriOf(const scan::Token& tag) const {
  const std::string_view prefix = names_[tag.name].prefix();
  if (prefix == "xml") return kXmlNamespace;
  const std::string name = declarationName(prefix);
  for (const scan::TokenAttribute& attribute : tag.attributes) {
    if (names_[attribute.name].text() == name) return attribute.value;
  }
  for (auto declaration = declarations_.rbegin(); declaration != declarations_.rend(); ++declaration) {
    if (declaration->first == name) return declaration->second;
  }
  return {};
}

bool Ancestors::passes(const NameTest& test, const scan::Token& tag) const {
  const Name& name = names_[tag.name];
  return (!test.name || name.text() == *test.name) && (!test.local || name.local() == *test.local) &&
         (!test.uri || uriOf(tag) == *test.uri);
}

bool Ancestors::open(const scan::Token& tag) {
  const size_t end = candidates_.size();
  for (size_t i = levels_.back().candidatesOutside; i < end; i++) {
    const RecordMatch* match = candidates_[i];
    const size_t step = match->isPath ? depth() : 0;
    const bool isOnPath = passes(match->steps[step], tag);
    if (isOnPath && step + 1 == match->steps.size()) {
      candidates_.resize(end);
      return true;
    }
    if (!tag.selfClosing && (isOnPath || !match->isPath)) candidates_.push_back(match);
  }
  if (tag.selfClosing) return false;
  levels_.push_back({inside(), end, declarations_.size(), tags_.size(), 0});
  inside() = surroundingsIn(tag, names_, inside());
  keepTag(tag);
  return false;
}

void Ancestors::keepTag(const scan::Token& tag) {
  const auto firstDeclaration = static_cast<ptrdiff_t>(declarations_.size());
  tags_.append(names_[tag.name].text()).push_back('\0');
  for (const scan::TokenAttribute& attribute : tag.attributes) {
    if (attribute.repeated) continue;
    const Name& name = names_[attribute.name];
    tags_.append(name.text()).push_back('\0');
    const size_t start = tags_.size();
    tags_.append(attribute.value);
    if (attribute.marked) std::replace(tags_.begin() + start, tags_.end(), scan::kReferenceMark, '&');
    if (name.declaresNamespace()) declarations_.emplace_back(name.text(), tags_.substr(start));
    tags_.push_back('\0');
    levels_.back().attributeCount++;
  }
  // They are read from the end, and so in the order typed.
  std::reverse(declarations_.begin() + firstDeclaration, declarations_.end());
}

void Ancestors::closeTo(size_t wanted) {
  for (; depth() > wanted; levels_.pop_back()) {
    candidates_.resize(levels_.back().candidatesOutside);
    declarations_.resize(levels_.back().declarationsOutside);
    tags_.resize(levels_.back().tagsOutside);
  }
  unchangedDepth_ = std::min(unchangedDepth_, depth());
}

void Ancestors::writeChanges(uint32_t record, Tape& tape) {
  if (unchangedDepth_ == depth() && writtenDepth_ == depth()) return;
  tape.add(record);
  tape.add(static_cast<uint32_t>(unchangedDepth_));
  tape.add(static_cast<uint32_t>(depth() - unchangedDepth_));
  for (size_t i = unchangedDepth_ + 1; i < levels_.size(); i++) {
    const char* next = tags_.data() + levels_[i].tagsOutside;
    const auto writeText = [&] {
      const std::string_view text = next;
      tape.addText(text);
      next += text.size() + 1;
    };
    writeText();
    tape.add(levels_[i].attributeCount);
    for (uint32_t count = 2 * levels_[i].attributeCount; count > 0; count--) writeText();
  }
  unchangedDepth_ = writtenDepth_ = depth();
}

}  // namespace luxml::dom

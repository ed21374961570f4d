#include "read/records.h"

namespace luxml::dom {
namespace {

using scan::TokenKind;

// Records share the table of names, and one that brings a new name copies it, so it is kept small.
constexpr size_t kNameBytes = size_t{32} << 10;
constexpr size_t kBatchMemory = size_t{256} << 10;

}  // namespace

RecordReader::RecordReader(LoadOptions options, std::vector<RecordMatch> matches)
    : options_(std::move(options)),
      scanner_(options_.scan, names_),
      builder_(scanner_, names_, options_.tree),
      ancestors_(std::move(matches), names_) {}

TokenKind RecordReader::read(std::vector<std::shared_ptr<Document>>& records, Tape& ancestorChanges) {
  if (failure_) std::rethrow_exception(failure_);
  try {
    for (size_t batchMemory = 0;;) {
      if (!record_) scanner_.forgetNamesOver(kNameBytes);
      const TokenKind kind = scanner_.next();
      if (kind == TokenKind::NeedInput) return kind;
      if (!record_) readOutside(kind);
      if (record_) readInside(kind);
      if (!scanner_.faults().empty()) scanner_.faults().clear();
      if (record_ && (scanner_.depth() <= ancestors_.depth() || kind == TokenKind::End)) {
        ancestors_.writeChanges(static_cast<uint32_t>(records.size()), ancestorChanges);
        records.push_back(finishRecord());
        batchMemory += records.back()->memoryUsed();
        ancestors_.closeTo(scanner_.depth());
      }
      if (kind == TokenKind::End || batchMemory + ancestorChanges.size() >= kBatchMemory) return kind;
    }
  } catch (const Error&) {
    failure_ = std::current_exception();
    return TokenKind::Close;
  }
}

void RecordReader::readOutside(TokenKind kind) {
  const scan::Token& token = scanner_.token();
  if (kind == TokenKind::Close) ancestors_.closeTo(scanner_.depth());
  if (kind == TokenKind::Text && !token.blank) ancestors_.inside().hasWords = true;
  if (kind == TokenKind::Open && ancestors_.open(token)) startRecord(ancestors_.inside());
}

void RecordReader::startRecord(Surroundings surroundings) {
  record_ = std::make_shared<Document>(options_.tree.positions);
  record_->heap.arena.expect(lastRecordMemory_);
  record_->dtd = scanner_.currentDtd();
  record_->traits.allowsAnyColon = options_.scan.namespaces == scan::NamespaceRules::None;
  recordStart_ = scanner_.token().start;
  builder_.start(*record_, surroundings);
}

[[gnu::always_inline]] inline void RecordReader::readInside(TokenKind kind) {
  if (scanner_.token().end - recordStart_ > options_.scan.maxBytes) {
    scanner_.failAtToken(
        "this record is longer than " + std::to_string(options_.scan.maxBytes) + " bytes; raise limits.maxBytes",
        ErrorCode::Limit);
  }
  if (options_.tree.positions) record_->places.push_back(scanner_.tokenPlace());
  for (Error& fault : scanner_.faults()) record_->faults.push_back(std::move(fault));
  builder_.add(kind);
  const bool fits = scanner_.offset() + scanner_.rest().size() - recordStart_ <= options_.scan.maxBytes;
  if (fits && scanner_.depth() > ancestors_.depth()) builder_.addPlainRun(ancestors_.depth() + 1);
}

// The innermost declaration of a prefix counts. Searching the attributes for each would be quadratic.
void RecordReader::inheritBindings(Node& root) {
  const auto& declarations = ancestors_.declarations();
  isOnRoot_.assign(names_.size() + declarations.size(), false);
  for (const Attribute* own = root.firstAttribute; own; own = own->next) isOnRoot_[own->name] = true;
  for (auto binding = declarations.rbegin(); binding != declarations.rend(); ++binding) {
    const NameId name = names_.intern(binding->first);
    if (isOnRoot_[name]) continue;
    isOnRoot_[name] = true;
    Attribute& attribute = record_->newAttribute(name, binding->second);
    attribute.flags |= kInherited;
    link(root, attribute);
  }
}

std::shared_ptr<Document> RecordReader::finishRecord() {
  builder_.finish(scanner_.token().end);
  if (!ancestors_.declarations().empty()) inheritBindings(*record_->top().firstChild);
  record_->names = names_;
  // Records are alike as a rule, so the next one starts with about as much room as the last ones filled.
  lastRecordMemory_ = std::min<size_t>((lastRecordMemory_ + record_->heap.arena.used() * 5 / 4) / 2 + 32, 64 << 10);
  return std::move(record_);
}

}  // namespace luxml::dom

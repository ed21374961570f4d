#include "scan/event_reader.h"

namespace luxml::scan {
namespace {

constexpr size_t kNameBytes = size_t{1} << 20;
constexpr size_t kBatchBytes = size_t{48} << 10;

[[gnu::always_inline]] inline void writePlain(std::string_view text, bool marked, Tape& tape) {
  if (!marked) return tape.addText(text);
  std::string plain(text);
  std::replace(plain.begin(), plain.end(), kReferenceMark, '&');
  tape.addText(plain);
}

}  // namespace

EventReader::EventReader(Options options, EventOptions events)
    : options_(std::move(options)), events_(events), scanner_(options_, names_) {}

TokenKind EventReader::read(Tape& tape, std::vector<Error>& faults) {
  if (failure_) std::rethrow_exception(failure_);
  if (scanner_.forgetNamesOver(kNameBytes)) {
    tape.add(static_cast<uint32_t>(Event::Forget));
    namesSent_ = 1;
  }
  tape.reserve(kBatchBytes + kBatchBytes / 8);
  // Few tokens may be wanted, and the names still have to be forgotten in time.
  for (size_t count = 0;; count++) {
    TokenKind kind = TokenKind::Text;
    try {
      kind = scanner_.next();
    } catch (const Error&) {
      failure_ = std::current_exception();
    }
    if (!scanner_.faults().empty()) writeFaults(tape, faults);
    if (failure_ || kind == TokenKind::NeedInput || kind == TokenKind::End) return kind;
    write(kind, tape);
    if (tape.size() >= kBatchBytes || count >= kBatchBytes) return kind;
  }
}

void EventReader::writeFaults(Tape& tape, std::vector<Error>& faults) {
  for (Error& fault : std::exchange(scanner_.faults(), {})) {
    if (!wants(Event::Fault)) return;
    tape.add(static_cast<uint32_t>(Event::Fault));
    faults.push_back(std::move(fault));
  }
}

[[gnu::always_inline]] inline bool EventReader::begin(Event event, NameId name, Tape& tape) {
  if (!wants(event)) return false;
  for (; namesSent_ < names_.size(); namesSent_++) {
    tape.add(static_cast<uint32_t>(Event::Name));
    tape.addText(names_[namesSent_].text());
  }
  tape.add(name << kEventBits | static_cast<uint32_t>(event));
  if (events_.positions) {
    const Place place = scanner_.tokenPlace();
    for (const uint64_t number : {place.line, place.column, place.offset}) tape.addLarge(number);
  }
  return true;
}

// Twice the count, plus one for a tag that closes itself; then the names and values.
void EventReader::writeAttributes(Tape& tape) {
  const Token& token = scanner_.token();
  const size_t blank = tape.addBlank();
  uint32_t count = 0;
  for (const TokenAttribute& attribute : token.attributes) {
    if (attribute.repeated) continue;
    tape.add(attribute.name);
    writePlain(attribute.value, attribute.marked, tape);
    count++;
  }
  tape.fill(blank, count * 2 + (token.selfClosing ? 1 : 0));
}

void EventReader::write(TokenKind kind, Tape& tape) {
  const Token& token = scanner_.token();
  switch (kind) {
    case TokenKind::Open:
      if (begin(Event::Open, token.name, tape)) writeAttributes(tape);
      if (token.selfClosing) begin(Event::Close, token.name, tape);
      break;
    case TokenKind::Close: begin(Event::Close, token.name, tape); break;
    case TokenKind::Text:
      if (begin(Event::Text, kNoName, tape)) writePlain(token.text, token.marked, tape);
      break;
    case TokenKind::CData:
      if (begin(Event::CData, kNoName, tape)) tape.addText(token.text);
      break;
    case TokenKind::Comment:
      if (begin(Event::Comment, kNoName, tape)) tape.addText(token.text);
      break;
    case TokenKind::Pi:
      if (begin(Event::Pi, token.name, tape)) tape.addText(token.text);
      break;
    case TokenKind::Entity:
      if (!begin(Event::Entity, token.name, tape)) break;
      tape.add(token.defined ? 1 : 0);
      if (token.defined) tape.addText(token.text);
      break;
    case TokenKind::Declaration:
      if (begin(Event::Declaration, kNoName, tape)) writeAttributes(tape);
      break;
    case TokenKind::Doctype:
      if (!token.defined || !begin(Event::Doctype, kNoName, tape)) break;
      writeDoctype(*scanner_.dtd(), tape);
      writeEntities(*scanner_.dtd(), tape);
      break;
    default: break;
  }
}

void writeDoctype(const Dtd& dtd, Tape& tape) {
  tape.addText(dtd.name);
  for (const std::optional<std::string>* field : {&dtd.publicId, &dtd.systemId, &dtd.subset}) {
    tape.add(field->has_value() ? 1 : 0);
    if (*field) tape.addText(**field);
  }
}

void writeEntities(const Dtd& dtd, Tape& tape) {
  const size_t blank = tape.addBlank();
  uint32_t count = 0;
  for (const Entity& entity : dtd.entities.all()) {
    if (entity.external) continue;
    tape.addText(entity.name);
    tape.addText(entity.replacement.view());
    count++;
  }
  tape.fill(blank, count);
}

}  // namespace luxml::scan

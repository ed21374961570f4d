#pragma once

#include <cstdint>
#include <exception>
#include <vector>

#include "base/tape.h"
#include "scan/scanner.h"

namespace luxml::scan {

// What starts each entry on the tape.
enum class Event : uint32_t {
  Open,
  Close,
  Text,
  CData,
  Comment,
  Pi,
  Entity,
  Declaration,
  Doctype,
  Fault,
  Name,
  Forget
};
constexpr uint32_t kEventBits = 4;

struct EventOptions {
  uint32_t wanted = ~0U;  // a bit for each Event
  bool positions = false;
};

// Writes tokens to a tape, a batch at a time.
class EventReader {
 public:
  EventReader(Options options, EventOptions events);

  // Adds events until the batch is full, the input runs out or the document ends, and gives the last token's kind.
  // A failure is thrown only once the events before it have been given.
  TokenKind read(Tape& tape, std::vector<Error>& faults);
  Scanner& scanner() { return scanner_; }

 private:
  bool wants(Event event) const { return (events_.wanted >> static_cast<uint32_t>(event) & 1) != 0; }
  void write(TokenKind kind, Tape& tape);
  void writeFaults(Tape& tape, std::vector<Error>& faults);
  bool begin(Event event, NameId name, Tape& tape);
  void writeAttributes(Tape& tape);

  Options options_;
  EventOptions events_;
  NameTable names_;
  Scanner scanner_;
  size_t namesSent_ = 1;
  std::exception_ptr failure_;
};

// The doctype's name, identifiers and subset, each optional text as a flag and then the text.
void writeDoctype(const Dtd& dtd, Tape& tape);
// A count, then the name and the value of each internal entity.
void writeEntities(const Dtd& dtd, Tape& tape);

}  // namespace luxml::scan

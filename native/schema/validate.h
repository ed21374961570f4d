#pragma once

#include "dom/document.h"
#include "scan/scanner.h"
#include "schema/run/validator.h"

// The two ways in which an instance reaches the validator.
namespace luxml::schema {

// An element, or a whole document. The tape gets the reading that the request asks for.
std::vector<Fault> validateTree(const Schema& schema, dom::Document& document, const dom::Node& top,
                                const Request& request, Tape& tape);

// Reads on past the last fault that it may list, since the input still has to be well-formed.
class StreamValidator {
 public:
  StreamValidator(std::shared_ptr<const Schema> schema, scan::Options options, Request request);

  // The whole input, which it borrows; or else chunks, and `finish` after the last.
  void validate(PaddedText& whole);
  void feed(std::string_view chunk);
  void finish();

  const std::vector<Fault>& faults() const { return faults_.list; }
  const Request& request() const { return request_; }
  Tape tape;

 private:
  void read();
  void pass(scan::TokenKind kind);
  void openUnmarked();

  std::shared_ptr<const Schema> schema_;
  scan::Options options_;
  Request request_;
  NameTable names_;
  scan::Scanner scanner_;
  Faults faults_;
  Validator validator_;
};

}  // namespace luxml::schema

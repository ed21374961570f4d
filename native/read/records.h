#pragma once

#include <exception>
#include <memory>
#include <string>
#include <vector>

#include "read/ancestors.h"
#include "read/load.h"

namespace luxml::dom {

// Makes each outermost match of a stream a document of its own.
class RecordReader {
 public:
  RecordReader(LoadOptions options, std::vector<RecordMatch> matches);

  // Adds records until the batch is full, the input runs out or the document ends, and gives the last token's kind.
  // A failure is thrown only once the records before it have been given.
  scan::TokenKind read(std::vector<std::shared_ptr<Document>>& records, Tape& ancestorChanges);
  scan::Scanner& scanner() { return scanner_; }

 private:
  void readOutside(scan::TokenKind kind);
  void readInside(scan::TokenKind kind);
  void startRecord(Surroundings surroundings);
  void inheritBindings(Node& root);
  std::shared_ptr<Document> finishRecord();

  LoadOptions options_;
  NameTable names_;
  scan::Scanner scanner_;
  TreeBuilder builder_;
  Ancestors ancestors_;
  std::vector<bool> isOnRoot_;  // by name: the attributes of the record's root
  std::shared_ptr<Document> record_;
  Offset recordStart_ = 0;
  size_t lastRecordMemory_ = 512;
  std::exception_ptr failure_;
};

}  // namespace luxml::dom

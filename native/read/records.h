#pragma once

#include <exception>
#include <memory>
#include <string>
#include <vector>

#include "read/load.h"

namespace luxml::dom {

// Which elements are records: one name at any depth, or the steps of a path from the root. "*" is any name.
struct RecordMatch {
  std::vector<std::string> steps;
  bool isPath = false;
};

// Makes each outermost match of a stream a document of its own.
class RecordReader {
 public:
  RecordReader(LoadOptions options, RecordMatch match);

  // Adds records until the batch is full, the input runs out or the document ends, and gives the last token's kind.
  // A failure is thrown only once the records before it have been given.
  scan::TokenKind read(std::vector<std::unique_ptr<Document>>& records);
  scan::Scanner& scanner() { return scanner_; }

 private:
  struct Ancestor {
    Surroundings inside;
    bool isOnPath;
    size_t bindingsOutside;
  };

  void readOutside(scan::TokenKind kind);
  void leaveAncestors();
  void readInside(scan::TokenKind kind);
  void startRecord(Surroundings surroundings);
  void inheritBindings(Node& root);
  std::unique_ptr<Document> finishRecord();

  LoadOptions options_;
  RecordMatch match_;
  NameTable names_;
  scan::Scanner scanner_;
  TreeBuilder builder_;
  std::vector<Ancestor> ancestors_;  // the document, then the open elements outside any record
  std::vector<std::pair<std::string, std::string>> bindings_;  // their xmlns attributes, innermost last
  std::vector<bool> isOnRoot_;                                 // by name: the attributes of the record's root
  std::unique_ptr<Document> record_;
  Offset recordStart_ = 0;
  size_t lastRecordMemory_ = 512;
  std::exception_ptr failure_;
};

}  // namespace luxml::dom

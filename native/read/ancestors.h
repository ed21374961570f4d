#pragma once

#include <string>
#include <vector>

#include "base/tape.h"
#include "read/record_match.h"
#include "read/tree_builder.h"

namespace luxml::dom {

// The open elements of a stream that lie outside any record.
class Ancestors {
 public:
  // The name and the value of an xmlns attribute.
  using Declaration = std::pair<std::string, std::string>;

  Ancestors(std::vector<RecordMatch> matches, const NameTable& names);

  // Says whether the tag starts a record. If not, its element becomes an ancestor.
  bool open(const scan::Token& tag);
  void closeTo(size_t depth);

  size_t depth() const { return levels_.size() - 1; }
  Surroundings& inside() { return levels_.back().inside; }
  // Innermost last.
  const std::vector<Declaration>& declarations() const { return declarations_; }
  // If they have changed since the last call, writes `record`, how many stay, how many are new, and each new one's
  // name, count of attributes, and their names and values.
  void writeChanges(uint32_t record, Tape& tape);

 private:
  // The sizes are those of the lists below, outside this element.
  struct Level {
    Surroundings inside;
    size_t candidatesOutside;
    size_t declarationsOutside;
    size_t tagsOutside;
    uint32_t attributeCount;
  };

  bool passes(const NameTest& test, const scan::Token& tag) const;
  std::string_view uriOf(const scan::Token& tag) const;
  void keepTag(const scan::Token& tag);

  const std::vector<RecordMatch> matches_;
  const NameTable& names_;
  std::vector<Level> levels_;                   // the document first
  std::vector<const RecordMatch*> candidates_;  // for each level, the matches that can still lie within it
  std::vector<Declaration> declarations_;
  std::string tags_;  // names and values, each with a NUL after it
  size_t writtenDepth_ = 0;
  size_t unchangedDepth_ = 0;
};

}  // namespace luxml::dom

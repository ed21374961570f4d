#pragma once

#include <unordered_set>
#include <vector>

#include "scan/cursor.h"
#include "scan/entities.h"

namespace luxml::scan {

// The text of a DTD, which goes on into each parameter entity that it refers to.
class DtdInput : public Cursor, private Cursor::Gaps {
 public:
  DtdInput(std::string_view body, Dtd& dtd, const Options& options, Entities& entities, Reporter& reporter)
      : Cursor(body), dtd_(dtd), options_(options), entities_(entities), reporter_(reporter) {
    gaps = this;
  }

  enum class Use { BetweenDeclarations, InDeclaration, InValue };

  // PEReference ::= '%' Name ';'
  void enterReference(Use use);
  bool atReference() const { return peek("%") && nameSize(rest.substr(1)) > 0; }
  // Says whether the file is read.
  bool enterExternalSubset(const char* doctype);
  // At the end of an entity's text.
  void leave();
  // Leaves an entity that has ended, if a declaration may go on after it.
  bool leaveWithinDeclaration();

  size_t depth() const { return frames_.size(); }
  // Only there can a parameter entity stand within a declaration.
  bool isExternal() const { return !frames_.empty() && frames_.back().file; }
  std::string_view location() const { return isExternal() ? std::string_view(frames_.back().file->base) : ""; }
  // Whether a conditional section can end here: not in an entity that was entered between declarations inside it.
  bool canEndSection() const { return openSections > (frames_.empty() ? 0 : frames_.back().sectionsOutside); }

  size_t openSections = 0;
  size_t unreadCount = 0;  // references whose text we do not have
  bool applies = true;     // false once the declarations that follow have to be left out

 private:
  struct Frame {
    std::string_view rest;
    const Entity* entity;
    const Entity* file;  // the innermost external one
    Use use;
    size_t sectionsOutside;
  };

  bool pass() override;
  bool enter(const Entity& declared, const char* at, Use use);

  Dtd& dtd_;
  const Options& options_;
  Entities& entities_;
  Reporter& reporter_;
  std::vector<Frame> frames_;
  std::unordered_set<const Entity*> seenFiles_;
};

}  // namespace luxml::scan

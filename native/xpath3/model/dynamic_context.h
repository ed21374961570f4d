#pragma once

#include "xpath3/model/sequence.h"
#include "xpath3/model/stack_guard.h"

namespace luxml::xpath3 {

// What a run asks JavaScript for: the caller's code, files, and all that needs large tables. src/xpath3/host.ts
// answers.
enum class Question : uint32_t {
  Call,            // (the function's index, its arguments…)
  Message,         // (text)
  Document,        // (URI) gives a document node
  Text,            // (URI, encoding?) gives a string
  Collection,      // (URI?) gives items
  DocumentUri,     // (the host's number for a tree) gives a string, or nothing
  Normalize,       // (text, form) gives a string
  CheckCollation,  // (URI) throws if it is unknown
  Compare,         // (a collation's URI, a, b) gives -1, 0 or 1
  CollationKey,    // (a collation's URI, text) gives a string
  Zone,            // (a zone's name, seconds since 1970) gives its offset in minutes and its abbreviation, or nothing
  CanEncode,       // (encoding, character) gives a boolean
};

class Host {
 public:
  // It may throw a QueryError.
  virtual Sequence answer(Question question, const Sequence* arguments, size_t count) = 0;

 protected:
  ~Host() = default;
};

struct RunSettings {
  std::optional<double> timeoutMilliseconds;
  Moment now;  // its zone is the implicit one
};

// What the operators need of a run.
class DynamicContext {
 public:
  DynamicContext(Host& host, const RunSettings& settings)
      : deadline(settings.timeoutMilliseconds), now(settings.now), host_(host) {}

  Sequence ask(Question question, const Sequence* arguments, size_t count) {
    Sequence answer = host_.answer(question, arguments, count);
    deadline.checkNow();
    return answer;
  }
  Sequence ask(Question question, std::initializer_list<Sequence> arguments) {
    return ask(question, arguments.begin(), arguments.size());
  }

  // For a document that outlives the run.
  Ref<Tree> borrowTree(dom::Document& document) {
    MemoryCap::raise(2 * uint64_t{document.memoryUsed()});
    return make<Tree>(document, nullptr, treeCount_++, deadline);
  }
  // For one that the run made, and that will not change again.
  Ref<Tree> adoptTree(const std::shared_ptr<dom::Document>& document) {
    Ref<Tree> tree = make<Tree>(*document, document, treeCount_++, deadline);
    tree->charge(document->memoryUsed());
    return tree;
  }

  search::Deadline deadline;
  StackGuard stack;
  const Moment now;

 private:
  Host& host_;
  MemoryCap cap_;
  uint64_t treeCount_ = 0;
};

}  // namespace luxml::xpath3

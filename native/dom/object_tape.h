#pragma once

#include "base/names.h"
#include "base/stack.h"
#include "base/tape.h"

namespace luxml::dom {

// Which elements JavaScript gives as a list, in order.
enum class ObjectOrder : uint32_t { None, Mixed, All };

// An element is one word with its name, a count of attributes, a name and a value for each, and the text that it
// starts with. A Leaf has no more. The others go on up to a Close; a Mixed one has a Text or a Gap beside an element.
// A Gap is dropped white space that separates two words.
enum class ObjectStep : uint32_t { Leaf, Branch, Mixed, Text, Gap, Close };
constexpr uint32_t kObjectStepBits = 3;

// Elements, attributes and text on their way to src/convert/object-reader.ts, from tokens or from a tree.
class ObjectTape {
 public:
  ObjectTape() { levels_.push() = {}; }

  // The attributes come next, and then `endAttributes`.
  [[gnu::always_inline]] void open(NameId name) {
    goOn(kHasElements);
    Level& level = levels_.push();
    level.start = tape.addBlank();
    level.name = name;
    level.content = 0;
    tape.add(0);
  }
  [[gnu::always_inline]] void attribute(NameId name, std::string_view value) {
    tape.add(name);
    tape.addText(value);
  }
  [[gnu::always_inline]] void endAttributes(uint32_t count) {
    tape.fill(levels_.back().start + sizeof count, count);
    awaitsFirstText_ = true;
  }
  [[gnu::always_inline]] void text(std::string_view text) {
    if (text.empty()) return;
    if (!std::exchange(awaitsFirstText_, false)) {
      levels_.back().content |= kHasMore;
      tape.add(static_cast<uint32_t>(ObjectStep::Text));
    }
    levels_.back().content |= kHasText;
    tape.addText(text);
  }
  void gap() {
    goOn(kHasText);
    tape.add(static_cast<uint32_t>(ObjectStep::Gap));
  }
  [[gnu::always_inline]] void close() {
    if (std::exchange(awaitsFirstText_, false)) tape.add(0);
    const Level level = levels_.back();
    levels_.pop();
    ObjectStep step = ObjectStep::Leaf;
    if (level.content & kHasMore) {
      step = level.content == (kHasMore | kHasText | kHasElements) ? ObjectStep::Mixed : ObjectStep::Branch;
      tape.add(static_cast<uint32_t>(ObjectStep::Close));
    }
    tape.fill(level.start, level.name << kObjectStepBits | static_cast<uint32_t>(step));
  }

  Tape tape;

 private:
  enum Content : uint32_t { kHasText = 1, kHasElements = 2, kHasMore = 4 };
  struct Level {
    size_t start;
    NameId name;
    uint32_t content;
  };

  [[gnu::always_inline]] void goOn(Content with) {
    if (std::exchange(awaitsFirstText_, false)) tape.add(0);
    levels_.back().content |= with | kHasMore;
  }

  Stack<Level> levels_;  // the first is around all that is written
  bool awaitsFirstText_ = false;
};

}  // namespace luxml::dom

#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "base/line_counter.h"
#include "base/names.h"

namespace luxml::schema {

struct Fault {
  std::string message;
  std::string path;
  std::optional<Place> place;
};

// Collects faults, and knows the open elements so that it can say where each is.
class Faults {
 public:
  // An element that can be pointed at later, when it is closed.
  using Spot = size_t;
  // Asked in document order.
  using Locate = std::function<std::optional<Place>(Offset)>;
  static constexpr Offset kNowhere = UINT64_MAX;

  Faults(const NameTable& names, uint64_t most, Locate locate)
      : names_(names), most_(most), locate_(std::move(locate)) {}

  [[gnu::always_inline]] void open(NameId name, Offset start) {
    if (name >= counts_.size()) counts_.resize(names_.size() * 3 / 2);
    Count& count = counts_[name];
    if (count.depth != open_.size()) {
      hidden_.emplace_back(name, count);
      count = {open_.size(), 0};
    }
    Open& element = open_.emplace_back();
    element.name = name;
    element.number = ++count.siblings;
    element.start = start;
    element.hiddenCount = hidden_.size();
  }
  [[gnu::always_inline]] void close() {
    for (; hidden_.size() > open_.back().hiddenCount; hidden_.pop_back())
      counts_[hidden_.back().first] = hidden_.back().second;
    open_.pop_back();
    placed_ = std::min(placed_, open_.size());
    spotted_ = std::min(spotted_, open_.size());
  }

  // "<p:name>", of the innermost element or of one around it.
  std::string tag(size_t outwards = 0) const;
  // To be called before a stream forgets the start tags.
  void placeOpenElements();
  Spot here();
  void add(std::string message, std::string_view attribute = "") { addAt(here(), std::move(message), attribute); }
  void addAt(Spot spot, std::string message, std::string_view attribute = "");
  bool isFull() const { return list.size() >= most_; }

  std::vector<Fault> list;

 private:
  struct Open {
    NameId name;
    uint64_t number;  // among its siblings of that name
    Offset start;
    size_t hiddenCount;
    std::optional<Place> place;
    Spot spot;
  };
  struct Count {
    size_t depth = SIZE_MAX;
    uint64_t siblings = 0;
  };
  struct Step {
    Spot parent;
    NameId name;
    uint64_t number;
    std::optional<Place> place;
  };

  const NameTable& names_;
  uint64_t most_;
  Locate locate_;
  std::vector<Open> open_;
  size_t placed_ = 0;                             // how many of them have their place
  size_t spotted_ = 0;                            // and their spot
  std::vector<Count> counts_;                     // by name
  std::vector<std::pair<NameId, Count>> hidden_;  // what deeper elements have written over
  std::vector<Step> steps_{1};                    // by Spot; the first is the document
};

}  // namespace luxml::schema

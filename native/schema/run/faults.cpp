#include "schema/run/faults.h"

#include "base/error.h"

namespace luxml::schema {

std::string Faults::tag(size_t outwards) const {
  return "<" + shortened(names_[open_[open_.size() - 1 - outwards].name].text()) + ">";
}

void Faults::placeOpenElements() {
  for (; placed_ < open_.size(); placed_++) {
    if (open_[placed_].start != kNowhere) open_[placed_].place = locate_(open_[placed_].start);
  }
}

Faults::Spot Faults::here() {
  placeOpenElements();
  for (; spotted_ < open_.size(); spotted_++) {
    Open& element = open_[spotted_];
    element.spot = steps_.size();
    steps_.push_back({spotted_ == 0 ? 0 : open_[spotted_ - 1].spot, element.name, element.number, element.place});
  }
  return open_.empty() ? 0 : open_.back().spot;
}

void Faults::addAt(Spot spot, std::string message, std::string_view attribute) {
  if (isFull()) return;
  std::vector<const Step*> lineage;
  for (Spot at = spot; at != 0; at = steps_[at].parent) lineage.push_back(&steps_[at]);
  std::string path;
  for (auto step = lineage.rbegin(); step != lineage.rend(); ++step) {
    path.append("/").append(names_[(*step)->name].local());
    if ((*step)->number > 1) path.append("[").append(std::to_string((*step)->number)).append("]");
  }
  if (!attribute.empty()) path.append("/@").append(attribute);
  list.push_back({std::move(message), path.empty() ? "/" : path, steps_[spot].place});
}

}  // namespace luxml::schema

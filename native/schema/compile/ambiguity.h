#pragma once

#include "schema/model/content_model.h"

namespace luxml::schema {

// Throws, with no place, unless each element has one particle that it can belong to, and each name one type.
void checkUnambiguous(const ContentModel& model, Budget& budget);

}  // namespace luxml::schema

#pragma once

#include "schema/model/schema.h"

namespace luxml::schema {

bool canBeEmpty(const Particle& particle, Budget& budget);

// Why `derived` does not restrict `base`, by the rules of "Particle Valid (Restriction)"; empty if it does. Null is no
// content.
std::string faultInRestriction(const Particle* derived, const Particle* base, Budget& budget);

}  // namespace luxml::schema

#include "turtle/turtle.h"

#include <fmt/format.h>

#include "base/error.h"
#include "base/text.h"

namespace linden {

void refuseNesting(std::string_view things) {
    throw Error(fmt::format("{} nest deeper than the limit of {}", things, groupDigits(limits::nesting)));
}

Bearing startBearing(const CommandTable& table) {
    const Angle heading = table.spatial() ? 0 : table.circle.fromDegrees(table.setup.startHeading);
    return {{heading, heading}, table.turningAngle, {}, scramble(table.setup.seed), false};
}

}  // namespace linden

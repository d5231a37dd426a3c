#pragma once

#include "viewer/ui/desk.h"

namespace linden {

/// What lies over the picture: the turtle, notices, progress, and why there is nothing to see.
void drawOverlays(Desk& desk);

}  // namespace linden

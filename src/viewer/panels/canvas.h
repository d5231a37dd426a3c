#pragma once

#include "viewer/ui/desk.h"

namespace linden {

/// Turns the mouse over the picture into moves of the camera.
void drawCanvas(Desk& desk);

}  // namespace linden

#pragma once

#include "viewer/ui/desk.h"

namespace linden {

/// The camera.
void drawViewTab(Desk& desk);

}  // namespace linden

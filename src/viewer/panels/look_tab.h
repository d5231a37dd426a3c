#pragma once

#include "viewer/ui/desk.h"

namespace linden {

/// Colours and line widths.
void drawLookTab(Desk& desk);

}  // namespace linden

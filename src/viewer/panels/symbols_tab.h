#pragma once

#include "viewer/ui/desk.h"

namespace linden {

/// What each symbol of the present notation does.
void drawSymbolsTab(Desk& desk);

}  // namespace linden

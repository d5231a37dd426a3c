#pragma once

#include "viewer/ui/desk.h"

namespace linden {

/// The key table, laid out as a page.
void drawHelpDialog(Desk& desk);

}  // namespace linden

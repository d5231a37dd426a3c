#pragma once

#include "viewer/ui/desk.h"

namespace linden {

/// The bar along the top: files, the gallery, exports and help.
void drawToolbar(Desk& desk);

}  // namespace linden

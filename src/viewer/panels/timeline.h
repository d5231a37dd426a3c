#pragma once

#include "viewer/ui/desk.h"

namespace linden {

/// The bar under the picture: growth from order to order, and the trace from stroke to stroke.
void drawTimeline(Desk& desk);

}  // namespace linden

#pragma once

#include "viewer/jobs/string_preview.h"
#include "viewer/ui/desk.h"

namespace linden {

/// The start of the present order's string.
void drawStringTab(Desk& desk, StringPreview& preview);

}  // namespace linden

#pragma once

#include "notation/draft.h"

namespace linden {

/// Warns of what is allowed but hardly ever meant. Call it while the grammar still has its unreachable rules.
void warnOfSlips(Draft& draft);

}  // namespace linden

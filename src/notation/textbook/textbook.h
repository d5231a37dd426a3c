#pragma once

#include "notation/draft.h"

namespace linden {

/// Reads cpfg files too.
void readTextbook(Text& text, Draft& draft);

}  // namespace linden

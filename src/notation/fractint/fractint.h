#pragma once

#include "notation/draft.h"

namespace linden {

/// `text` is one entry, regular or arc.
void readFractint(Text& text, Draft& draft);

}  // namespace linden

#pragma once

#include "notation/text.h"

namespace linden {

/// It has an `Lsystem:` line.
bool isCpfg(const Text& text);

/// `#` and `/` are commands too, so this looks at where they stand. Returns the `/*` of a comment that never
/// ends.
std::optional<Stretch> blankTextbookComments(Text& text);

}  // namespace linden

#pragma once

#include "notation/draft.h"
#include "notation/textbook/commands.h"

namespace linden {

/// Takes the angle, line widths and tropism from the draft's cpfg `.v` file. Returns whether it gave an angle.
bool readViewFile(Draft& draft, TextbookSettings& settings);

}  // namespace linden

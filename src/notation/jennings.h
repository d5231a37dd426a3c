#pragma once

#include "notation/draft.h"

namespace linden {

void readJennings(Text& text, Draft& draft);

void blankJenningsComments(Text& text);
/// Takes one symbol, with its number, off `symbols`, which is not empty.
Command takeJenningsCommand(Stretch& symbols);

}  // namespace linden

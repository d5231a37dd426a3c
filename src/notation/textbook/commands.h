#pragma once

#include "grammar/grammar.h"
#include "notation/stretch.h"

namespace linden {

struct TextbookSettings {
    /// If set, `!` and `#` subtract and add this, as in cpfg, and do not scale.
    std::optional<double> widthIncrement;
};

Command textbookCommand(Stretch name, bool hasParameter, const TextbookSettings& settings = {});

/// Palettes that suit the way in which the symbols choose their pens.
void chooseTextbookPalettes(Grammar& grammar);

}  // namespace linden

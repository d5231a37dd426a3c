#pragma once

#include "grammar/grammar.h"
#include "notation/stretch.h"

namespace linden {

struct TextbookSettings {
    /// If set, `!` and `#` subtract and add this, as in cpfg, and do not scale.
    std::optional<double> widthIncrement;
    /// Neighbouring pens are meant to look different, even if the system only steps between them.
    bool distinctPens = false;
};

Command textbookCommand(Stretch name, bool hasParameter, const TextbookSettings& settings = {});

/// Palettes that suit the way in which the symbols choose their pens.
void chooseTextbookPalettes(Grammar& grammar, const TextbookSettings& settings);

}  // namespace linden

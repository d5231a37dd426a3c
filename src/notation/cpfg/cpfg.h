#pragma once

#include "notation/grammar_builder.h"

namespace linden {

/// The comments of `text` have been blanked.
void readCpfg(Text& text, GrammarBuilder& builder);

}  // namespace linden

#pragma once

#include "grammar/grammar.h"

namespace linden {

/// Works out a set's replacements and its tables of contexts, once its rules are sorted and have their rivals.
void buildRewriteTables(RuleSet& set, const Grammar& grammar);

}  // namespace linden

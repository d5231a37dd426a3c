#pragma once

#include <vector>

#include "base/error.h"
#include "grammar/word.h"

namespace linden {

struct Rule {
    Symbol predecessor = 0;
    Place place;
};

struct RuleSet {
    std::vector<Rule> rules;
    /// How often interpretation or decomposition rules are applied to their own results.
    int maximumDepth = 1;
};

}  // namespace linden

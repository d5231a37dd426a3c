#pragma once

#include <cstdint>
#include <functional>
#include <span>
#include <vector>

#include "grammar/rule.h"

namespace linden {

/// The first three keep the random choices of each kind of rule apart, so their numbers must stay.
enum class RuleKind : std::uint8_t { production, decomposition, interpretation, axiom, spelling };

/// One application of a set of rules to a stretch of a word. The modules around the stretch stay as they are.
struct RewritePass {
    RuleKind kind;
    const RuleSet& rules;
    std::size_t first;
    std::span<const Symbol> symbols;
    std::span<const Choice> choices;

    /// Null for a module that is copied or removed.
    const Rule* ruleOf(std::size_t index) const {
        return choices[index] >= removeModule
                   ? nullptr
                   : &rules.rules[rules.bySymbol[symbols[index]].first + choices[index]];
    }
    std::uint32_t offspringOf(std::size_t index) const {
        const Rule* rule = ruleOf(index);
        return rule != nullptr                ? static_cast<std::uint32_t>(rule->successor.symbols.size())
               : choices[index] == copyModule ? 1
                                              : 0;
    }
};

/// Hears of each pass that changes a word.
using PassSink = std::function<void(const RewritePass&)>;

/// For each module of a word, how many modules of a later word came from it.
using Offspring = std::vector<std::uint32_t>;

/// Keeps `offspring` up to date, from a word of so many modules.
PassSink countOffspring(std::size_t modules, Offspring& offspring);

}  // namespace linden

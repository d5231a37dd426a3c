#pragma once

#include <array>
#include <cstdint>

#include "base/hash.h"
#include "derive/rewrite.h"
#include "derive/surroundings.h"

namespace linden {

/// A module about to be rewritten.
struct Site {
    std::size_t index = 0;
    const double* parameters = nullptr;
    /// Decides all that is random about it.
    std::uint64_t chance = 0;
    /// Set for a module that a serial pass has just written: those after it in its successor. Its contexts are
    /// then those of the word's modules from `index` to `last`.
    std::optional<std::span<const Symbol>> following;
    std::size_t last = 0;
};

/// Chooses and applies the rules of one set. Each thread needs its own.
/// An undefined number is an Error at its rule.
class RuleMatcher {
public:
    /// For a parallel pass, which changes no memory.
    RuleMatcher(const Grammar& grammar, const RewriteStep& step, const Surroundings& surroundings,
                const Job& job)
        : rules_(*step.rules),
          step_(step),
          surroundings_(surroundings),
          machine_(grammar.program, step.memory != nullptr ? *step.memory : grammar.program.memory, job) {}
    /// For a serial one.
    RuleMatcher(const Grammar& grammar, const RewriteStep& step, const Surroundings& surroundings,
                Memory& memory, const Job& job)
        : rules_(*step.rules),
          step_(step),
          surroundings_(surroundings),
          machine_(grammar.program, memory, &job) {}

    Machine& machine() { return machine_; }

    /// For a symbol that has a choice to make.
    Choice choose(const SymbolRules& entry, std::size_t index, const double* parameters) {
        if (entry.selection == Selection::neighbours)
            return rules_.contextChoices[entry.firstContextChoice + surroundings_.contextPair(index)];
        if (entry.selection == Selection::search) return search(entry, siteOf(index, parameters));
        // Counting, where searching would mispredict a branch for most modules.
        const double draw = unitInterval(chanceAt(step_, index));
        const Rule* rules = &rules_.rules[entry.first];
        Choice choice = 0;
        for (int rule = 0; rule + 1 < entry.count; ++rule)
            choice += draw >= rules[rule].cumulativeChance ? 1 : 0;
        return choice;
    }

    /// Works out the parameters of a chosen rule's successor.
    void writeArguments(const Rule& rule, std::size_t index, const double* own, double* output);

    /// For a serial pass: chooses a rule, runs each statement once, and adds the successor's parameters to
    /// `output`.
    Choice apply(const SymbolRules& entry, const Site& site, Buffer<double>& output);

private:
    using Bound = std::array<double, offsetParameter + 1>;

    Site siteOf(std::size_t index, const double* parameters) const {
        return {index, parameters, rules_.isRandom ? chanceAt(step_, index) : 0};
    }
    Choice search(const SymbolRules& entry, const Site& site);
    Choice drawAmongRivals(std::span<const Rule> rules, std::size_t first, const Site& site);
    /// What the rule's expressions read, or null if a context does not match.
    const double* bind(const Rule& rule, const Site& site);
    /// The same, once the rule's first statements have run; null also if its condition fails.
    const double* match(const Rule& rule, const Site& site);
    double weightOf(const Rule& rule, const double* parameters);
    void finish(const Rule& rule, const double* parameters, double* output);
    double evaluate(const Expression& expression, const double* parameters, const char* part,
                    const Rule& rule) const;

    const RuleSet& rules_;
    const RewriteStep& step_;
    const Surroundings& surroundings_;
    Machine machine_;
    Bound bound_{};
    /// The site's, as the statements of the rule in hand have left it.
    std::uint64_t chance_ = 0;
};

}  // namespace linden

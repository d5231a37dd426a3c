#include "notation/slips.h"

#include <fmt/format.h>

#include <algorithm>

#include "base/text.h"

namespace linden {
namespace {

/// A rule for a module that is never made, beside a module of nearly that spelling.
void warnOfIdleRules(GrammarBuilder& builder, std::span<const Rule* const> rules,
                     const std::vector<bool>& reached) {
    const std::vector<SymbolInfo>& symbols = builder.grammar.symbols;
    std::vector<bool> hasRule(symbols.size());
    for (const Rule* rule : rules) hasRule[rule->predecessor] = true;
    std::map<std::string, int> arities;
    std::map<std::string, Symbol> ruleless;
    for (std::size_t index = 0; index < symbols.size(); ++index) {
        if (!reached[index]) continue;
        const SymbolInfo& symbol = symbols[index];
        arities[symbol.text] = symbol.arity;
        if (!hasRule[index]) ruleless[lowerCase(symbol.text)] = static_cast<Symbol>(index);
    }
    // A spare rule for f beside an F is ordinary, unless it is written in terms of F.
    const auto meantFor = [&](const Rule& rule, Symbol twin) {
        const std::vector<Symbol>& made = rule.successor.symbols;
        return symbols[twin].command.action == Action::none ||
               std::find(made.begin(), made.end(), twin) != made.end();
    };
    for (const Rule* rule : rules) {
        if (reached[rule->predecessor] || rule->place.line == 0) continue;
        const SymbolInfo& symbol = symbols[rule->predecessor];
        if (const auto made = arities.find(symbol.text); made != arities.end()) {
            builder.warn(rule->place,
                         fmt::format("this rule never applies: the number of parameters of '{}' is "
                                     "{} here, but {} where it is made",
                                     symbol.text, symbol.arity, made->second));
        } else if (const auto twin = ruleless.find(lowerCase(symbol.text));
                   twin != ruleless.end() && meantFor(*rule, twin->second)) {
            builder.warn(rule->place,
                         fmt::format("this rule never applies: letter case matters, and the system "
                                     "makes '{}', not '{}'",
                                     symbols[twin->second].text, symbol.text),
                         {{fmt::format("Write '{}'", symbols[twin->second].text),
                           {{rule->source.begin, rule->source.begin + symbol.text.size(),
                             symbols[twin->second].text}}}});
        }
    }
}

/// Branches opened, less branches closed.
std::ptrdiff_t branchesLeftOpen(const Grammar& grammar, std::span<const Symbol> symbols) {
    std::ptrdiff_t open = 0;
    for (const Symbol symbol : symbols) {
        const Action action = grammar.symbols[symbol].command.action;
        open += action == Action::push ? 1 : action == Action::pop ? -1 : 0;
    }
    return open;
}

std::vector<Cure> closingCure(const Grammar& grammar, const Successor& successor) {
    const std::ptrdiff_t open = branchesLeftOpen(grammar, successor.symbols);
    if (open <= 0) return {};
    const std::size_t end = successor.sources.back().end;
    return {{"Close this bracket", {{end, end, std::string(static_cast<std::size_t>(open), ']')}}}};
}

std::vector<Cure> removingCure(const Grammar& grammar, const Successor& successor) {
    std::vector<TextEdit> edits;
    std::ptrdiff_t open = 0;
    for (std::size_t index = 0; index < successor.symbols.size(); ++index) {
        open += branchesLeftOpen(grammar, {&successor.symbols[index], 1});
        if (open >= 0) continue;
        const TextRange source = successor.sources[index];
        // It may stand in a variable or a #define, which other rules use too.
        if (source.size() != 1 || (!edits.empty() && source.begin < edits.back().end)) return {};
        edits.push_back({source.begin, source.end, ""});
        open = 0;
    }
    if (edits.empty()) return {};
    return {{"Remove this bracket", std::move(edits)}};
}

/// A branch may open in one rule and close in another, so only a surplus that nothing makes up for is a slip.
void warnOfLoneBrackets(GrammarBuilder& builder, std::span<const Rule* const> rules,
                        const std::vector<bool>& reached) {
    const Grammar& grammar = builder.grammar;
    const std::ptrdiff_t inAxiom = branchesLeftOpen(grammar, grammar.axiom.symbols);
    std::vector<const Rule*> opening;
    std::vector<const Rule*> closing;
    for (const Rule* rule : rules) {
        if (!reached[rule->predecessor]) continue;
        const std::ptrdiff_t surplus = branchesLeftOpen(grammar, rule->successor.symbols) -
                                       branchesLeftOpen(grammar, {&rule->predecessor, 1});
        if (surplus != 0) (surplus > 0 ? opening : closing).push_back(rule);
    }
    if (closing.empty() && inAxiom >= 0) {
        for (const Rule* rule : opening)
            builder.warn(rule->place, "this rule opens a branch that nothing closes",
                         closingCure(grammar, rule->successor));
    }
    if (opening.empty() && inAxiom <= 0) {
        for (const Rule* rule : closing)
            builder.warn(rule->place, "this rule closes a branch that it did not open",
                         removingCure(grammar, rule->successor));
    }
}

}  // namespace

void warnOfSlips(GrammarBuilder& builder) {
    const std::vector<const Rule*> rules = everyRuleOf(builder.grammar);
    const std::vector<bool> reached = reachableSymbols(builder.grammar);
    warnOfIdleRules(builder, rules, reached);
    warnOfLoneBrackets(builder, rules, reached);
}

}  // namespace linden

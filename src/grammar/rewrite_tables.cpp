#include "grammar/rewrite_tables.h"

#include <algorithm>

namespace linden {
namespace {

/// Past these, rules are searched: a table would no longer lie in the cache.
constexpr std::size_t mostContextClasses = 64;
constexpr std::size_t mostContextChoices = std::size_t{1} << 18;

Replacement& addReplacement(RuleSet& set, const SymbolRules& entry, std::span<const Symbol> symbols,
                            std::size_t parameters, std::size_t shapes) {
    Replacement& replacement = set.replacements.emplace_back(
        Replacement{.symbols = static_cast<std::uint32_t>(symbols.size()),
                    .parameters = static_cast<std::uint32_t>(parameters),
                    .shapes = static_cast<std::uint32_t>(std::min<std::size_t>(shapes, UINT32_MAX)),
                    .arity = entry.arity,
                    .firstTerm = static_cast<std::uint32_t>(set.terms.size())});
    std::copy_n(symbols.begin(), std::min(symbols.size(), replacement.head.size()), replacement.head.begin());
    return replacement;
}

void listReplacements(RuleSet& set) {
    for (std::size_t index = 0; index < set.bySymbol.size(); ++index) {
        SymbolRules& entry = set.bySymbol[index];
        const auto symbol = static_cast<Symbol>(index);
        entry.firstReplacement = static_cast<std::uint32_t>(set.replacements.size());
        entry.fixedChoice = entry.count > 0 ? 0 : copyModule;
        addReplacement(set, entry, {}, 0, 0);
        addReplacement(set, entry, {&symbol, 1}, entry.arity, entry.shapes);
        for (std::uint32_t slot = 0; slot < entry.arity; ++slot) set.terms.push_back({slot});
        for (const Rule& rule : set.rulesOf(entry)) {
            const std::vector<Expression>& arguments = rule.successor.arguments;
            Replacement& replacement =
                addReplacement(set, entry, rule.successor.symbols, arguments.size(), rule.shapes);
            replacement.isLinear =
                !rule.hasStatements() && std::ranges::all_of(arguments, [&](const Expression& argument) {
                    return argument.asLinear() && argument.parametersRead() >> entry.arity == 0;
                });
            if (!replacement.isLinear) continue;
            for (const Expression& argument : arguments)
                set.terms.push_back(argument.asLinear().value_or(LinearTerm{}));
        }
    }
}

/// Whether the two nearest neighbours alone tell if the rule is taken.
bool goesByNeighbours(const Rule& rule, const std::vector<SymbolInfo>& symbols) {
    const auto isBracket = [&](Symbol symbol) {
        return symbols[symbol].command.action == Action::push || symbols[symbol].command.action == Action::pop;
    };
    return !rule.condition && !rule.contested && rule.rest.empty() && rule.left.size() <= 1 &&
           rule.right.size() <= 1 && std::ranges::none_of(rule.right, isBracket);
}

void tabulateContexts(RuleSet& set, const std::vector<SymbolInfo>& symbols) {
    std::vector<SymbolRules*> entries;
    set.contextClassOf.resize(symbols.size());
    for (SymbolRules& entry : set.bySymbol) {
        const std::span<const Rule> rules = set.rulesOf(entry);
        if (entry.selection != Selection::search ||
            !std::ranges::all_of(rules, [&](const Rule& rule) { return goesByNeighbours(rule, symbols); }))
            continue;
        entries.push_back(&entry);
        for (const Rule& rule : rules) {
            for (const std::vector<Symbol>* context : {&rule.left, &rule.right}) {
                if (context->empty() || set.contextClassOf[context->front()] != 0) continue;
                if (set.contextClasses == mostContextClasses) return;
                set.contextClassOf[context->front()] = static_cast<std::uint8_t>(set.contextClasses++);
            }
        }
    }
    const std::size_t pairs = set.contextClasses * set.contextClasses;
    if (entries.size() * pairs > mostContextChoices) return;
    const auto fits = [&](const std::vector<Symbol>& context, std::size_t neighbour) {
        return context.empty() || set.contextClassOf[context.front()] == neighbour;
    };
    for (SymbolRules* entry : entries) {
        entry->selection = Selection::neighbours;
        entry->firstContextChoice = static_cast<std::uint32_t>(set.contextChoices.size());
        const std::span<const Rule> rules = set.rulesOf(*entry);
        for (std::size_t pair = 0; pair < pairs; ++pair) {
            const auto taken = std::ranges::find_if(rules, [&](const Rule& rule) {
                return fits(rule.left, pair / set.contextClasses) &&
                       fits(rule.right, pair % set.contextClasses);
            });
            set.contextChoices.push_back(taken == rules.end() ? copyModule
                                                              : static_cast<Choice>(taken - rules.begin()));
        }
    }
}

}  // namespace

void buildRewriteTables(RuleSet& set, const Grammar& grammar) {
    listReplacements(set);
    for (const SymbolRules& entry : set.bySymbol)
        set.fixedReplacements.push_back(set.replacements[entry.replacementFor(entry.fixedChoice)]);
    if ((set.looksLeft || set.looksRight) && !hasIrregularContexts(grammar))
        tabulateContexts(set, grammar.symbols);
}

}  // namespace linden

#include "grammar/grammar.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <span>

#include "base/limits.h"
#include "grammar/rewrite_tables.h"

namespace linden {
namespace {

std::array<RuleSet*, 4> ruleSetsOf(Grammar& grammar) {
    return {&grammar.productions, &grammar.decompositions, &grammar.interpretations, &grammar.spellings};
}

void dropUnreachable(Grammar& grammar) {
    const std::vector<bool> reached = reachableSymbols(grammar);
    std::vector<Symbol> renumbered(reached.size());
    std::vector<SymbolInfo> kept;
    for (std::size_t symbol = 0; symbol < reached.size(); ++symbol) {
        renumbered[symbol] = static_cast<Symbol>(kept.size());
        if (reached[symbol]) kept.push_back(std::move(grammar.symbols[symbol]));
    }
    grammar.symbols = std::move(kept);

    const auto allReached = [&](std::span<const Symbol> symbols) {
        return std::all_of(symbols.begin(), symbols.end(), [&](Symbol symbol) { return reached[symbol]; });
    };
    const auto renumber = [&](std::span<Symbol> symbols) {
        for (Symbol& symbol : symbols) symbol = renumbered[symbol];
    };
    renumber(grammar.axiom.symbols);
    for (RuleSet* set : ruleSetsOf(grammar)) {
        std::erase_if(set->rules, [&](const Rule& rule) {
            return !reached[rule.predecessor] || !allReached(rule.left) || !allReached(rule.right) ||
                   !allReached(rule.rest);
        });
        for (Rule& rule : set->rules) {
            rule.predecessor = renumbered[rule.predecessor];
            renumber(rule.rest);
            renumber(rule.left);
            renumber(rule.right);
            renumber(rule.successor.symbols);
        }
    }
}

/// For each symbol, the shapes of its richest interpretation.
std::vector<std::uint32_t> estimateShapes(const Grammar& grammar) {
    std::vector<std::uint32_t> direct;
    for (const SymbolInfo& symbol : grammar.symbols) {
        const Command& command = symbol.command;
        const std::size_t count =
            command.action == Action::surface ? grammar.turtle.surfaces[command.index]->triangles.size() : 1;
        direct.push_back(makesShape(command) ? static_cast<std::uint32_t>(count) : 0);
    }
    std::vector<std::uint32_t> shapes = direct;
    for (const Rule& rule : grammar.spellings.rules) {
        std::uint32_t& last = shapes[rule.rest.back()];
        last = std::max(last, direct[rule.successor.symbols.front()]);
    }
    for (const Rule& rule : grammar.interpretations.rules) {
        std::uint32_t drawn = 0;
        for (const Symbol symbol : rule.successor.symbols) drawn += direct[symbol];
        shapes[rule.predecessor] = std::max(shapes[rule.predecessor], drawn);
    }
    return shapes;
}

/// Finds which of one symbol's rules are drawn against each other.
void findRivals(std::span<Rule> rules) {
    for (std::size_t index = 0; index < rules.size(); ++index) {
        Rule& rule = rules[index];
        const auto mate = std::find_if(rules.begin(), rules.end(), [&](const Rule& other) {
            return other.left == rule.left && other.right == rule.right && other.condition == rule.condition;
        });
        rule.team = static_cast<std::uint32_t>(mate - rules.begin());
        if (rule.team != index && (!rule.condition || rule.weight)) mate->contested = true;
    }
}

/// Drops the rules that an earlier one always comes before. They are sorted by predecessor.
void dropShadowed(std::vector<Rule>& rules) {
    std::optional<Symbol> settled;
    std::vector<Rule> kept;
    for (Rule& rule : rules) {
        if (rule.predecessor == settled) continue;
        if (rule.isGeneral() && !rule.weight) settled = rule.predecessor;
        kept.push_back(std::move(rule));
    }
    rules = std::move(kept);
}

/// Sets the chances, if they are the same for every module.
bool setUpLottery(std::span<Rule> rules) {
    double total = 0;
    for (Rule& rule : rules) {
        const std::optional<double> weight = rule.weight ? rule.weight->constantValue() : 1.0;
        if (!rule.isGeneral() || !weight || *weight < 0) return false;
        total += *weight;
        rule.cumulativeChance = total;
    }
    if (!(total > 0 && std::isfinite(total))) return false;
    for (Rule& rule : rules) rule.cumulativeChance /= total;
    return true;
}

template <typename Test>
bool anyExpression(const Rule& rule, Test test) {
    const auto& arguments = rule.successor.arguments;
    return (rule.condition && test(*rule.condition)) || (rule.weight && test(*rule.weight)) ||
           std::any_of(arguments.begin(), arguments.end(), test);
}

bool drawsNumbers(const Rule& rule) {
    return anyExpression(rule, [](const Expression& e) { return e.isRandom(); }) || isRandom(rule.before) ||
           isRandom(rule.after);
}

bool readsSite(const Rule& rule) {
    return anyExpression(rule, [](const Expression& e) {
        return e.readsParameter(generationParameter) || e.readsParameter(offsetParameter);
    });
}

bool hasFixedSuccessor(const Rule& rule) {
    const auto& arguments = rule.successor.arguments;
    return std::all_of(arguments.begin(), arguments.end(),
                       [](const Expression& argument) { return argument.constantValue().has_value(); });
}

void indexSymbol(RuleSet& set, std::span<Rule> rules) {
    if (rules.size() > limits::rulesForSymbol) {
        throw Error(fmt::format("one symbol has more rules than the limit of {}", limits::rulesForSymbol),
                    rules.back().place);
    }
    SymbolRules& entry = set.bySymbol[rules.front().predecessor];
    entry.first = static_cast<std::uint32_t>(rules.data() - set.rules.data());
    entry.count = static_cast<std::uint16_t>(rules.size());
    if (!set.inFileOrder) findRivals(rules);
    entry.selection = Selection::search;
    if (setUpLottery(rules)) entry.selection = rules.size() == 1 ? Selection::only : Selection::lottery;
    for (Rule& rule : rules) {
        for (const Symbol symbol : rule.successor.symbols) rule.shapes += set.bySymbol[symbol].shapes;
        rule.arity = entry.arity;
        for (const Symbol symbol : rule.rest) rule.arity += set.bySymbol[symbol].arity;
        rule.contested |= rule.weight.has_value();
        rule.drawsNumbers = drawsNumbers(rule);
        set.joinsModules |= !rule.rest.empty();
        set.isRandom |= (rule.contested && rules.size() > 1) || rule.drawsNumbers;
        set.readsSite |= readsSite(rule);
        set.looksLeft |= !rule.left.empty();
        set.looksRight |= !rule.right.empty();
        set.isPlain &= entry.selection == Selection::only && hasFixedSuccessor(rule);
    }
}

/// In cpfg a result is rewritten at once, in the context of the module that it came from, and a module that no
/// rule took is not tried again. Passes over the whole word give the same, but for these rules.
bool needsDepthFirst(const RuleSet& set) {
    return set.inFileOrder && set.maximumDepth > 1 && std::ranges::any_of(set.rules, [](const Rule& rule) {
               return rule.hasContext() || !rule.rest.empty() ||
                      (rule.condition && (rule.condition->isRandom() || isRandom(rule.before)));
           });
}

void indexRules(RuleSet& set, const Grammar& grammar, const std::vector<std::uint32_t>& shapes) {
    for (std::size_t symbol = 0; symbol < shapes.size(); ++symbol) {
        set.bySymbol.push_back({.arity = grammar.symbols[symbol].arity, .shapes = shapes[symbol]});
    }
    std::stable_sort(set.rules.begin(), set.rules.end(), [&](const Rule& a, const Rule& b) {
        return std::pair(a.predecessor, !set.inFileOrder && a.isGeneral()) <
               std::pair(b.predecessor, !set.inFileOrder && b.isGeneral());
    });
    if (set.inFileOrder) dropShadowed(set.rules);
    set.serial |= needsDepthFirst(set);
    for (auto first = set.rules.begin(); first != set.rules.end();) {
        const auto last = std::find_if(
            first, set.rules.end(), [&](const Rule& rule) { return rule.predecessor != first->predecessor; });
        indexSymbol(set, {first, last});
        first = last;
    }
    buildRewriteTables(set, grammar);
    for (const SymbolRules& entry : set.bySymbol) set.selection = std::max(set.selection, entry.selection);
}

void noteSettingsInUse(Grammar& grammar) {
    for (const SymbolInfo& symbol : grammar.symbols) {
        const Command& command = symbol.command;
        grammar.usesAngle |= command.inTurns || command.action == Action::alignMain;
        grammar.usesSeed |= command.chance != Chance::none;
    }
    grammar.usesSeed |= hasRandomRules(grammar);
    if (!grammar.characters) return;
    for (const auto& options : grammar.characters->rules) grammar.usesSeed |= options.size() > 1;
}

}  // namespace

bool makesShape(const Command& command) {
    constexpr std::array modelling = {ModelAction::tubePoint, ModelAction::endTube, ModelAction::closeTube,
                                      ModelAction::drawPatch, ModelAction::disc,    ModelAction::hoop};
    constexpr std::array drawing = {Action::draw,          Action::arc,          Action::arcTo,
                                    Action::dot,           Action::corner,       Action::mark,
                                    Action::markAndForget, Action::closePolygon, Action::surface};
    return std::ranges::count(drawing, command.action) + std::ranges::count(modelling, command.model) > 0;
}

bool hasIrregularContexts(const Grammar& grammar) {
    return grammar.ring || std::ranges::any_of(grammar.symbols, [](const SymbolInfo& symbol) {
               return symbol.ignored &&
                      (symbol.command.action == Action::push || symbol.command.action == Action::pop);
           });
}

std::vector<const Rule*> everyRuleOf(const Grammar& grammar) {
    std::vector<const Rule*> rules;
    for (const RuleSet* set :
         {&grammar.productions, &grammar.decompositions, &grammar.interpretations, &grammar.spellings}) {
        for (const Rule& rule : set->rules) rules.push_back(&rule);
    }
    return rules;
}

std::vector<bool> reachableSymbols(const Grammar& grammar) {
    std::vector<std::vector<const Rule*>> rulesOf(grammar.symbols.size());
    for (const Rule* rule : everyRuleOf(grammar)) rulesOf[rule->predecessor].push_back(rule);
    std::vector<bool> reached(grammar.symbols.size());
    std::vector<Symbol> pending(grammar.axiom.symbols.begin(), grammar.axiom.symbols.end());
    while (!pending.empty()) {
        const Symbol symbol = pending.back();
        pending.pop_back();
        if (reached[symbol]) continue;
        reached[symbol] = true;
        for (const Rule* rule : rulesOf[symbol]) {
            pending.insert(pending.end(), rule->successor.symbols.begin(), rule->successor.symbols.end());
        }
    }
    return reached;
}

std::vector<bool> symbolsLeadingTo(const Grammar& grammar, std::vector<bool> symbols) {
    std::vector<std::vector<Symbol>> parents(symbols.size());
    for (const Rule* rule : everyRuleOf(grammar)) {
        for (const Symbol child : rule->successor.symbols) parents[child].push_back(rule->predecessor);
    }
    std::vector<Symbol> pending;
    for (std::size_t symbol = 0; symbol < symbols.size(); ++symbol) {
        if (symbols[symbol]) pending.push_back(static_cast<Symbol>(symbol));
    }
    while (!pending.empty()) {
        const Symbol child = pending.back();
        pending.pop_back();
        for (const Symbol parent : parents[child]) {
            if (!symbols[parent]) pending.push_back(parent);
            symbols[parent] = true;
        }
    }
    return symbols;
}

bool hasRandomRules(const Grammar& grammar) {
    return grammar.productions.isRandom || grammar.decompositions.isRandom || grammar.interpretations.isRandom;
}

void finishGrammar(Grammar& grammar) {
    if (!grammar.characters) dropUnreachable(grammar);
    const std::vector<std::uint32_t> shapes = estimateShapes(grammar);
    for (RuleSet* set : ruleSetsOf(grammar)) indexRules(*set, grammar, shapes);
    noteSettingsInUse(grammar);
    grammar.draws = std::any_of(shapes.begin(), shapes.end(), [](std::uint32_t count) { return count > 0; });
    grammar.cuts = std::any_of(grammar.symbols.begin(), grammar.symbols.end(),
                               [](const SymbolInfo& symbol) { return symbol.command.action == Action::cut; });
}

}  // namespace linden

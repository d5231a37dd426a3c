#include "derive/birth.h"

#include <algorithm>

namespace linden {
namespace {

constexpr std::array kindsOfRule{RuleKind::production, RuleKind::decomposition, RuleKind::interpretation,
                                 RuleKind::spelling};

const RuleSet& rulesOf(const Grammar& grammar, RuleKind kind) {
    return kind == RuleKind::production      ? grammar.productions
           : kind == RuleKind::decomposition ? grammar.decompositions
           : kind == RuleKind::spelling      ? grammar.spellings
                                             : grammar.interpretations;
}

const Rule& ruleAt(const Grammar& grammar, RuleSite site) {
    return rulesOf(grammar, site.kind).rules[site.rule];
}

std::vector<RuleSite> sitesOver(const Grammar& grammar, std::size_t offset) {
    std::vector<RuleSite> sites;
    const auto search = [&](RuleKind kind, std::uint32_t rule, std::span<const TextRange> sources) {
        for (std::uint32_t position = 0; position < sources.size(); ++position) {
            if (sources[position].begin <= offset && offset < sources[position].end)
                sites.push_back({kind, rule, position});
        }
    };
    search(RuleKind::axiom, 0, grammar.axiomSources);
    for (const RuleKind kind : kindsOfRule) {
        const std::vector<Rule>& rules = rulesOf(grammar, kind).rules;
        for (std::uint32_t rule = 0; rule < rules.size(); ++rule)
            search(kind, rule, rules[rule].successor.sources);
    }
    return sites;
}

/// For each symbol, whether this one can lead to it. It leads to itself.
std::vector<bool> symbolsFrom(const Grammar& grammar, Symbol start) {
    std::vector<bool> reached(grammar.symbols.size());
    reached[start] = true;
    for (std::vector<Symbol> waiting{start}; !waiting.empty();) {
        const Symbol symbol = waiting.back();
        waiting.pop_back();
        for (const RuleKind kind : kindsOfRule) {
            const RuleSet& set = rulesOf(grammar, kind);
            if (set.rules.empty()) continue;
            for (const Rule& rule :
                 std::span(set.rules).subspan(set.bySymbol[symbol].first, set.bySymbol[symbol].count)) {
                for (const Symbol next : rule.successor.symbols) {
                    if (!reached[next]) waiting.push_back(next);
                    reached[next] = true;
                }
            }
        }
    }
    return reached;
}

}  // namespace

Symbol symbolAt(const Grammar& grammar, RuleSite site) {
    return site.kind == RuleKind::axiom ? grammar.axiom.symbols[site.position]
                                        : ruleAt(grammar, site).successor.symbols[site.position];
}

TextRange sourceAt(const Grammar& grammar, RuleSite site) {
    return (site.kind == RuleKind::axiom ? grammar.axiomSources
                                         : ruleAt(grammar, site).successor.sources)[site.position];
}

TextRange sourceOfLast(const Grammar& grammar, std::span<const Birth> births) {
    while (births.size() > 1 && sourceAt(grammar, births.back().site).empty())
        births = births.first(births.size() - 1);
    return sourceAt(grammar, births.back().site);
}

std::optional<SymbolReach> SymbolReach::at(const Grammar& grammar, std::size_t caret) {
    std::vector<RuleSite> sites = sitesOver(grammar, caret);
    if (sites.empty() && caret > 0) sites = sitesOver(grammar, caret - 1);
    SymbolReach reach;
    std::vector<std::vector<bool>> known(grammar.symbols.size());
    bool draws = false;
    for (const RuleSite site : sites) {
        const Symbol own = symbolAt(grammar, site);
        std::vector<bool>& reached = known[own];
        if (reached.empty()) {
            reached = symbolsFrom(grammar, own);
            for (std::size_t symbol = 0; symbol < reached.size(); ++symbol)
                draws = draws || (reached[symbol] && makesShape(grammar.symbols[symbol].command));
        }
        if (site.kind != RuleKind::axiom && reached[ruleAt(grammar, site).predecessor])
            reach.recursive_.push_back(own);
    }
    if (!draws) return std::nullopt;
    reach.source_ = sourceAt(grammar, sites.front());
    reach.sites_ = std::move(sites);
    return reach;
}

std::optional<bool> SymbolReach::claims(const Grammar& grammar, RuleSite site) const {
    if (std::ranges::find(sites_, site) != sites_.end()) return true;
    if (std::ranges::find(recursive_, symbolAt(grammar, site)) != recursive_.end()) return false;
    return std::nullopt;
}

}  // namespace linden

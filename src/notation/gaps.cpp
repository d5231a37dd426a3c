#include "notation/gaps.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "base/text.h"

namespace linden {
namespace {

/// The first place where a symbol that passes the test is written, among those that the axiom leads to.
template <typename Test>
std::optional<TextRange> firstUse(const Grammar& grammar, const std::vector<bool>& reached, Test test) {
    std::optional<TextRange> first;
    const auto search = [&](std::span<const Symbol> symbols, std::span<const TextRange> sources) {
        for (std::size_t index = 0; index < symbols.size(); ++index) {
            if (test(grammar.symbols[symbols[index]]) && (!first || sources[index].begin < first->begin))
                first = sources[index];
        }
    };
    search(grammar.axiom.symbols, grammar.axiomSources);
    for (const Rule* rule : everyRuleOf(grammar)) {
        if (reached[rule->predecessor]) search(rule->successor.symbols, rule->successor.sources);
    }
    return first;
}

}  // namespace

void refuseMissingAxiom(const GrammarBuilder& builder, std::string_view keyword, std::string_view mark) {
    const Grammar& grammar = builder.grammar;
    const std::vector<Rule>& rules = grammar.productions.rules;
    const auto first = std::min_element(rules.begin(), rules.end(), [](const Rule& a, const Rule& b) {
        return a.source.begin < b.source.begin;
    });
    std::string start = "F";
    std::vector<Cure> cures;
    if (first != rules.end() && grammar.symbols[first->predecessor].arity == 0) {
        start = grammar.symbols[first->predecessor].text;
        cures.push_back({"Start from " + start, {builder.form().addingSymbols(keyword, start)}});
    }
    builder.text().fail(
        builder.text().all(),
        fmt::format("there is no {}: add a line such as '{}{}{}'", lowerCase(keyword), keyword, mark, start),
        std::move(cures));
}

void refuseSecondAxiom(const GrammarBuilder& builder, Stretch keyword, Stretch value, Stretch first) {
    const Text& text = builder.text();
    const TextRange statement{text.rangeOf(keyword).begin, text.rangeOf(value).end};
    text.fail(keyword,
              fmt::format("this is a second axiom, after the one on line {}; a text holds one system",
                          text.placeOf(first).line),
              {{"Remove all from here on", {{statement.begin, std::max(statement.begin, text.endByte()), ""}}},
               {"Remove this axiom", {{statement.begin, std::max(statement.begin, statement.end), ""}}}});
}

void warnOfMissingAngle(GrammarBuilder& builder, Notation notation, std::string_view cause) {
    if (builder.options().overrides.angle) return;
    const Grammar& grammar = builder.grammar;
    const std::optional<TextRange> turn = firstUse(
        grammar, reachableSymbols(grammar), [](const SymbolInfo& symbol) { return symbol.command.inTurns; });
    if (!turn) return;
    std::vector<Cure> cures;
    for (const double degrees : {90, 60, 45, 25}) {
        // A line `angle` could make a jennings text look like a textbook one.
        const TextEdit edit = notation == Notation::jennings
                                  ? builder.form().addingNumber("turns", fmt::format("{}", 360 / degrees))
                                  : builder.form().addingNumber("angle", fmt::format("{}", degrees));
        cures.push_back({fmt::format("{}°", degrees), {edit}});
    }
    builder.warn(builder.text().placeOf(*turn),
                 fmt::format("{}, so it is 45 degrees; a line '{}' sets it", cause,
                             notation == Notation::jennings ? "angle 60°" : "angle: 60"),
                 std::move(cures));
}

void drawRuledSymbols(GrammarBuilder& builder, Notation notation, bool mayGuess) {
    Grammar& grammar = builder.grammar;
    const std::vector<bool> reached = reachableSymbols(grammar);
    bool turns = false;
    for (std::size_t index = 0; index < reached.size(); ++index) {
        const Action action = grammar.symbols[index].command.action;
        if (reached[index] && makesShape(grammar.symbols[index].command)) return;
        turns |=
            reached[index] && (action == Action::turn || action == Action::pitch || action == Action::roll);
    }
    const bool guesses = turns && mayGuess;
    std::set<std::string> names;
    Place place;
    for (const Rule& rule : grammar.productions.rules) {
        SymbolInfo& symbol = grammar.symbols[rule.predecessor];
        if (!reached[rule.predecessor] ||
            (symbol.command.action != Action::none && symbol.command.action != Action::move))
            continue;
        if (names.empty()) place = rule.place;
        names.insert(symbol.text);
        if (guesses) symbol.command = {Action::draw};
    }
    if (names.empty()) return;
    const std::string list = fmt::format("{}", fmt::join(names, " "));
    constexpr std::size_t longestList = 40;
    const std::string shown =
        list.size() > longestList ? printableLine(list.substr(0, longestList)) + "..." : list;
    if (notation != Notation::textbook) {
        return builder.warn(
            place,
            guesses ? fmt::format("there is no F to draw with, so the symbols that have rules draw: {}", shown)
                    : "nothing here draws, as F does; in the textbook notation a line 'draw:' names others "
                      "that do");
    }
    builder.warn(place,
                 fmt::format("{}; a line 'draw: {}' {}",
                             guesses ? "there is no F or G, so the symbols that have rules draw"
                                     : "nothing here draws, as F and G do",
                             shown, guesses ? "says so" : "would change that"),
                 {{"Make these symbols draw", {builder.form().addingSymbols("draw", list)}}});
}

}  // namespace linden

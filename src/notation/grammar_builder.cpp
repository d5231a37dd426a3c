#include "notation/grammar_builder.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "base/hash.h"
#include "base/limits.h"
#include "base/unicode.h"

namespace linden {

bool GrammarBuilder::takesWarnings() const {
    constexpr std::size_t mostWarnings = 50;
    return warnings_.size() < mostWarnings;
}

void GrammarBuilder::warn(Place place, std::string message, std::vector<Cure> cures) {
    if (takesWarnings()) warnings_.push_back({Severity::warning, place, std::move(message), std::move(cures)});
}

Symbol GrammarBuilder::symbol(const std::string& name, const Command& command, std::size_t arity,
                              std::size_t family) {
    const auto [entry, isNew] =
        symbols_.try_emplace({name, arity, family}, static_cast<Symbol>(grammar.symbols.size()));
    if (isNew) {
        if (grammar.symbols.size() == limits::distinctSymbols) {
            throw Error(
                fmt::format("there are more different symbols than the limit of {}", limits::distinctSymbols));
        }
        grammar.symbols.push_back({name, static_cast<std::uint8_t>(arity), command});
    }
    return entry->second;
}

Symbol GrammarBuilder::symbol(char32_t character, const Command& command) {
    return symbol(toUtf8({&character, 1}), command);
}

void GrammarBuilder::append(Successor& successor, Symbol symbol, Stretch written) const {
    successor.symbols.push_back(symbol);
    successor.sources.push_back(text_.rangeOf(written));
}

void GrammarBuilder::setAxiom(const Successor& axiom) {
    grammar.axiom.symbols.assign(axiom.symbols.begin(), axiom.symbols.end());
    grammar.axiomSources = axiom.sources;
    const std::uint64_t chance = hashOf(options_.overrides.seed.value_or(grammar.seed));
    for (const Expression& argument : axiom.arguments) {
        grammar.usesSeed |= argument.isRandom();
        grammar.axiom.parameters.push_back(argument.evaluate(nullptr, chance));
        if (!std::isfinite(grammar.axiom.parameters.back()))
            throw Error("a parameter of the axiom is infinite or undefined",
                        text_.placeOf(axiom.sources.front()));
    }
}

Rule& GrammarBuilder::addRule(Symbol predecessor, Successor successor, Stretch written) {
    return grammar.productions.rules.emplace_back(Rule{.predecessor = predecessor,
                                                       .place = text_.placeOf(written),
                                                       .successor = std::move(successor),
                                                       .source = text_.rangeOf(written)});
}

void GrammarBuilder::divideCircle(double parts, Stretch where) {
    if (parts < 1 || parts > limits::divisions) {
        text_.fail(where, fmt::format("the number of turns in a circle must be from 1 to the limit of {}",
                                      limits::divisions));
    }
    grammar.turtle.angle = 360 / parts;
    grammar.turtle.divisions = parts == std::floor(parts) ? static_cast<int>(parts) : 0;
}

double GrammarBuilder::number(Stretch value, std::string_view setting) const {
    Stretch rest = value;
    const std::optional<double> found = takeNumber(rest);
    if (trim(value).empty()) text_.fail(value, fmt::format("{} needs a number", setting));
    if (!found || !trim(rest).empty())
        text_.fail(value, fmt::format("{} needs a number, not {}", setting, quote(value)));
    if (!std::isfinite(*found)) text_.fail(value, "this number is too large");
    return *found;
}

int GrammarBuilder::wholeNumber(double value, Stretch where, std::string_view setting, int low,
                                int high) const {
    if (!(value >= low && value <= high) || value != std::floor(value)) {
        text_.fail(where,
                   fmt::format("{} must be a whole number from {} to the limit of {}", setting, low, high));
    }
    return static_cast<int>(value);
}

void GrammarBuilder::setOrder(double order, Stretch where) {
    grammar.order = wholeNumber(order, where, "the order", 0, limits::order);
    grammar.orderGiven = true;
}

void GrammarBuilder::setSeed(double seed, Stretch where) {
    if (seed < 0 || seed >= 0x1p64 || seed != std::floor(seed))
        text_.fail(where, "the seed must be a whole number from 0 up");
    grammar.seed = static_cast<std::uint64_t>(seed);
}

Color GrammarBuilder::color(Stretch value) const {
    const std::optional<Color> found = parseColor(toUtf8(trim(value)));
    if (!found) text_.fail(value, fmt::format("a colour is written #rrggbb, not {}", quote(value)));
    return *found;
}

std::optional<double> GrammarBuilder::overrideOf(const std::string& name) {
    const auto found = options_.overrides.constants.find(name);
    if (found == options_.overrides.constants.end()) return std::nullopt;
    if (!std::isfinite(found->second))
        throw Error(fmt::format("the value given for {} is not a finite number", name));
    usedOverrides_.insert(name);
    return found->second;
}

std::shared_ptr<const Grammar> GrammarBuilder::finish() {
    const Overrides& overrides = options_.overrides;
    if (overrides.angle && !std::isfinite(*overrides.angle))
        throw Error("the angle given is not a finite number");
    if (overrides.angle && *overrides.angle != grammar.turtle.angle) {
        grammar.turtle.angle = *overrides.angle;
        grammar.turtle.divisions = 0;
    }
    grammar.seed = overrides.seed.value_or(grammar.seed);
    grammar.turtle.seed = grammar.seed;
    for (const auto& [name, value] : overrides.constants) {
        if (!usedOverrides_.contains(name))
            warn(Place{}, fmt::format("this system has no constant named '{}'", name));
    }
    for (const SymbolInfo& symbol : grammar.symbols) {
        if (std::isfinite(symbol.command.amount)) continue;
        throw Error(fmt::format("the amount of '{}' is too large", symbol.text.substr(0, 20)));
    }
    finishGrammar(grammar);
    return std::make_shared<const Grammar>(std::move(grammar));
}

}  // namespace linden

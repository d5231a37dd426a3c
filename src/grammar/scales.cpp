#include "grammar/scales.h"

#include <algorithm>
#include <cmath>

namespace linden {
namespace {

/// For each symbol, some of its parameters.
using Slots = std::vector<ParameterSet>;
using CommandTest = bool (*)(const SymbolInfo&);

constexpr ParameterSet firstSlot = 1;
/// Each pass follows a parameter through at least one more rule. A longer chain would take quadratic time.
constexpr int mostPasses = 200;

bool hasLength(const SymbolInfo& symbol) {
    const Action action = symbol.command.action;
    return action == Action::draw || action == Action::move || action == Action::arc ||
           action == Action::arcTo || action == Action::setStep || action == Action::surface ||
           (action == Action::dot && symbol.arity > 0);
}

bool hasWidth(const SymbolInfo& symbol) {
    return symbol.command.action == Action::setWidth || symbol.command.action == Action::addWidth;
}

bool hasLengthOrWidth(const SymbolInfo& symbol) {
    return hasLength(symbol) || hasWidth(symbol);
}

/// For a command with a length or a width: that is its first parameter.
bool takesItsSize(const SymbolInfo& symbol) {
    const Action action = symbol.command.action;
    return symbol.arity > 0 && !symbol.command.absolute && action != Action::arc && action != Action::arcTo &&
           action != Action::setStep;
}

/// An argument of a successor: from a rule's predecessor into one parameter of another symbol.
struct Flow {
    Symbol from;
    Symbol to;
    ParameterSet slot;
    const Expression* argument;
    ParameterSet read;
};

/// Looks for the scales of the commands that pass a test. `guess` only proposes, and `prove` decides.
class ScaleSearch {
public:
    ScaleSearch(const Grammar& grammar, CommandTest isSized)
        : grammar_(grammar), isSized_(isSized), rules_(everyRuleOf(grammar)) {
        for (const Rule* rule : rules_) {
            const Expression* argument = rule->successor.arguments.data();
            for (const Symbol to : rule->successor.symbols) {
                for (std::uint32_t slot = 0; slot < grammar.symbols[to].arity; ++slot, ++argument)
                    flows_.push_back(
                        {rule->predecessor, to, parameterBit(slot), argument, argument->parametersRead()});
            }
        }
    }

    /// The parameters that end up in a size, change from step to step, and are never put to another use.
    Slots guess() const {
        Slots sizes(grammar_.symbols.size());
        Slots others(sizes.size());
        for (std::size_t symbol = 0; symbol < sizes.size(); ++symbol) {
            if (isSized_(grammar_.symbols[symbol]) && takesItsSize(grammar_.symbols[symbol]))
                sizes[symbol] = firstSlot;
        }
        for (const Rule* rule : rules_) others[rule->predecessor] |= readByGuards(*rule);
        for (const Flow& flow : flows_) others[flow.from] |= flow.argument->parametersThatCannotScale();
        const Slots commands = sizes;
        spreadBack(sizes);
        spreadBack(others);
        const Slots varying = varyingSlots();
        for (std::size_t symbol = 0; symbol < sizes.size(); ++symbol)
            sizes[symbol] &= (commands[symbol] | varying[symbol]) & ~others[symbol];
        return sizes;
    }

    /// Keeps the guess for the largest set of symbols that scale if each other do.
    Slots prove(Slots scales) const {
        const std::vector<bool> sized = leadingTo(isSized_);
        for (std::size_t symbol = 0; symbol < scales.size(); ++symbol) {
            if (!commandScales(grammar_.symbols[symbol], scales[symbol])) scales[symbol] = 0;
        }
        for (int pass = 0; pass < mostPasses; ++pass) {
            bool changed = false;
            const auto require = [&](Symbol symbol, bool holds) {
                if (!holds && std::exchange(scales[symbol], 0) != 0) changed = true;
            };
            for (const Rule* rule : rules_) {
                require(rule->predecessor, (readByGuards(*rule) & scales[rule->predecessor]) == 0);
                for (const Symbol child : rule->successor.symbols)
                    require(rule->predecessor, !sized[child] || scales[child] != 0);
            }
            for (const Flow& flow : flows_) {
                if (scales[flow.from] == 0) continue;
                require(flow.from, (scales[flow.to] & flow.slot) != 0
                                       ? flow.argument->isProportionalTo(scales[flow.from])
                                       : (flow.read & scales[flow.from]) == 0);
            }
            if (!changed) return scales;
        }
        return Slots(scales.size());
    }

    /// Empties the sets of the symbols that lead to no such command.
    Slots onlyLeadingTo(CommandTest test, Slots slots) const {
        const std::vector<bool> leads = leadingTo(test);
        for (std::size_t symbol = 0; symbol < slots.size(); ++symbol) {
            if (!leads[symbol]) slots[symbol] = 0;
        }
        return slots;
    }

private:
    /// Statements may put any parameter to any use.
    static ParameterSet readByGuards(const Rule& rule) {
        if (rule.hasStatements()) return ~ParameterSet{0};
        return (rule.condition ? rule.condition->parametersRead() : 0) |
               (rule.weight ? rule.weight->parametersRead() : 0);
    }

    bool commandScales(const SymbolInfo& symbol, ParameterSet scales) const {
        if (isSized_(symbol)) return takesItsSize(symbol) && (scales & firstSlot) != 0;
        if (symbol.command.action == Action::none) return true;
        return symbol.command.action != Action::aim && (scales & firstSlot) == 0;
    }

    std::vector<bool> leadingTo(CommandTest test) const {
        std::vector<bool> leads;
        for (const SymbolInfo& symbol : grammar_.symbols) leads.push_back(test(symbol));
        return symbolsLeadingTo(grammar_, std::move(leads));
    }

    /// Adds every parameter that flows into one of these.
    void spreadBack(Slots& slots) const {
        Slots before;
        for (int pass = 0; pass < mostPasses && before != slots; ++pass) {
            before = slots;
            for (const Flow& flow : flows_) {
                if ((slots[flow.to] & flow.slot) != 0) slots[flow.from] |= flow.read;
            }
        }
    }

    /// The rest only ever hold constants of the text, as a ratio that is handed down does.
    Slots varyingSlots() const {
        Slots varying(grammar_.symbols.size());
        Slots before;
        for (int pass = 0; pass < mostPasses && before != varying; ++pass) {
            before = varying;
            for (const Flow& flow : flows_) {
                const std::optional<LinearTerm> term = flow.argument->asLinear();
                const bool copies = term && term->factor == 1 && term->offset == 0;
                if (copies ? (varying[flow.from] & flow.read) != 0 : !flow.argument->constantValue())
                    varying[flow.to] |= flow.slot;
            }
        }
        return varying;
    }

    const Grammar& grammar_;
    CommandTest isSized_;
    std::vector<const Rule*> rules_;
    std::vector<Flow> flows_;
};

/// Divides by the largest, so that none can overflow.
double divideOut(ParameterSet slots, std::span<double> parameters) {
    double size = 0;
    for (std::uint32_t slot = 0; slot < parameters.size(); ++slot) {
        if ((slots & parameterBit(slot)) != 0) size = std::max(size, std::abs(parameters[slot]));
    }
    if (size == 0) return 1;
    for (std::uint32_t slot = 0; slot < parameters.size(); ++slot) {
        if ((slots & parameterBit(slot)) != 0) parameters[slot] /= size;
    }
    return size;
}

}  // namespace

Scales::Scales(const Grammar& grammar, Scaled wanted)
    : lengths_(grammar.symbols.size()), widths_(grammar.symbols.size()) {
    if (wanted == Scaled::nothing) return;
    const ScaleSearch ofLengths(grammar, hasLength);
    const Slots lengths = ofLengths.guess();
    lengths_ = ofLengths.prove(lengths);
    if (wanted == Scaled::lengths) return;

    const ScaleSearch ofWidths(grammar, hasWidth);
    const Slots widths = ofWidths.guess();
    const auto apart = [](ParameterSet a, ParameterSet b) { return (a & b) == 0; };
    if (std::ranges::equal(lengths, widths, apart)) {
        widths_ = ofWidths.prove(widths);
        return;
    }
    // One parameter gives both, as in `!(s/10)F(s)`.
    const ScaleSearch ofBoth(grammar, hasLengthOrWidth);
    const Slots both = ofBoth.prove(ofBoth.guess());
    lengths_ = ofBoth.onlyLeadingTo(hasLength, both);
    widths_ = ofBoth.onlyLeadingTo(hasWidth, both);
}

Scale Scales::normalize(Symbol symbol, std::span<double> parameters) const {
    if (parameters.empty()) return {};
    const double length = divideOut(lengths_[symbol], parameters);
    if (widths_[symbol] == lengths_[symbol]) return {length, length};
    return {length, divideOut(widths_[symbol], parameters)};
}

}  // namespace linden

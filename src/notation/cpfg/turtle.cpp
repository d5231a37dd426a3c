#include "notation/cpfg/turtle.h"

#include <algorithm>

namespace linden::cpfg {
namespace {

bool changesPenInPolygon(const Grammar& grammar, std::span<const Symbol> symbols) {
    std::ptrdiff_t open = 0;
    for (const Symbol symbol : symbols) {
        const Action action = grammar.symbols[symbol].command.action;
        open += action == Action::openPolygon ? 1 : action == Action::closePolygon ? -1 : 0;
        if (open > 0 && (action == Action::setPen || action == Action::shiftPen)) return true;
    }
    return false;
}

bool needsModeller(const Command& command, const Modelling& modelling) {
    switch (command.model) {
        case ModelAction::none: return command.action == Action::cut && !modelling.drawsPastCuts;
        case ModelAction::endCall:
        case ModelAction::setSides:
        case ModelAction::setContour:
        case ModelAction::setTangents:
        case ModelAction::setRadiusTangents: return false;
        default: return true;
    }
}

}  // namespace

void chooseTurtle(Grammar& grammar, Modelling modelling) {
    bool steers = modelling.startScale != 1 || std::ranges::any_of(modelling.stimuli, [](const Stimulus& one) {
                      return one.elasticity != 0;
                  });
    bool changesWidth = false;
    bool usesWidth = false;
    const std::vector<bool> reached = reachableSymbols(grammar);
    for (std::size_t index = 0; index < reached.size(); ++index) {
        if (!reached[index]) continue;
        const Command& command = grammar.symbols[index].command;
        steers |= needsModeller(command, modelling);
        usesWidth |= command.action == Action::draw ||
                     (command.action == Action::model && needsModeller(command, modelling)) ||
                     (command.action == Action::dot && grammar.symbols[index].arity == 0);
        changesWidth |=
            command.action == Action::setWidth || (command.action == Action::addWidth && command.amount != 0);
    }
    // A fitted view leaves room for the widest pen, even if nothing shows it.
    if (!usesWidth) grammar.turtle.startWidth = 0;
    modelling.tapers &= changesWidth;
    modelling.isCosmetic = !steers;
    const bool recolors = changesPenInPolygon(grammar, grammar.axiom.symbols) ||
                          std::ranges::any_of(everyRuleOf(grammar), [&](const Rule* rule) {
                              return changesPenInPolygon(grammar, rule->successor.symbols);
                          });
    const bool shadesSurfaces = modelling.surfaceBrightness != 1 && !grammar.turtle.surfaces.empty();
    if (steers || modelling.tapers || recolors || shadesSurfaces)
        grammar.turtle.modelling = std::make_shared<const Modelling>(std::move(modelling));
}

}  // namespace linden::cpfg

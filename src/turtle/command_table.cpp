#include "turtle/command_table.h"

#include <algorithm>

namespace linden {
namespace {

Features featuresOf(const Command& command, const TurtleSetup& setup) {
    const Features heading = command.heading == Heading::main ? feature::mainHeading : feature::freeHeading;
    switch (command.action) {
        case Action::draw:
        case Action::move: return heading | (command.absolute ? feature::step : 0);
        case Action::arc: return heading | feature::arcsOrDots;
        case Action::arcTo: return heading | feature::arcsOrDots | feature::compass;
        case Action::turnTo: return feature::compass;
        case Action::turnAround: return setup.divisions % 2 == 1 ? feature::handedness : 0;
        case Action::pitch:
        case Action::roll: return feature::leavesPlane;
        case Action::bend:
        case Action::aim:
        case Action::level: return feature::leavesPlane | feature::vertical;
        case Action::alignFree:
        case Action::alignMain: return feature::bothHeadings;
        case Action::mirror: return feature::mirrors;
        case Action::changeAngle: return feature::changesAngle;
        case Action::scaleAngle: return feature::changesAngle | feature::turningAngle;
        case Action::scale: return feature::scales;
        case Action::setStep: return feature::scales | feature::step;
        case Action::setPen:
        case Action::shiftPen: return feature::changesPen;
        case Action::setWidth: return feature::setsWidth | feature::changesWidth;
        case Action::addWidth:
        case Action::scaleWidth: return feature::changesWidth;
        case Action::openPolygon:
        case Action::closePolygon: return feature::polygons;
        case Action::dot: return feature::arcsOrDots | feature::changesWidth;
        case Action::surface: return feature::leavesPlane | feature::surfaces;
        case Action::mark:
        case Action::markAndForget: return feature::rememberedPlace;
        case Action::seedRandom:
        case Action::skipRandom:
        case Action::storeRandom: return feature::generator;
        default: return 0;
    }
}

Footprint footprintOf(const SymbolInfo& symbol, const TurtleSetup& setup) {
    switch (symbol.command.action) {
        case Action::push: return {1, symbol.arity};
        case Action::pop: return {-1, symbol.arity};
        case Action::draw:
        case Action::arc:
        case Action::arcTo:
        case Action::dot: return {0, symbol.arity, 1};
        case Action::surface:
            return {0, symbol.arity,
                    static_cast<std::uint16_t>(setup.surfaces[symbol.command.index]->triangles.size())};
        default: return {0, symbol.arity};
    }
}

}  // namespace

CommandTable::CommandTable(const Grammar& grammar)
    : setup(grammar.turtle),
      circle(setup.divisions),
      turningAngle(setup.divisions > 0 ? circle.add(circle.full() / setup.divisions, 0)
                                       : circle.fromDegrees(setup.angle)) {
    if (setup.tropism && setup.tropism->elasticity != 0) features |= feature::leavesPlane | feature::vertical;
    if (setup.modelling) features |= feature::modelled | feature::leavesPlane;
    if (grammar.appearance.solid) features |= feature::leavesPlane;
    bool rollsDice = false;
    for (const SymbolInfo& symbol : grammar.symbols) {
        const Command& command = symbol.command;
        Features own = featuresOf(command, setup);
        if (command.inTurns) own |= feature::turningAngle;
        if (command.action == Action::surface && symbol.arity >= 3) own |= feature::stretchesSurfaces;
        if (command.ofPrevious) own |= feature::previousFactor;
        if (command.chance != Chance::none) own |= feature::generator;
        instructions.push_back({command, circle.fromDegrees(command.sign * command.amount), own, symbol.arity});
        footprints.push_back(footprintOf(symbol, setup));
        features |= own;
        rollsDice = rollsDice || command.chance != Chance::none;
    }
    // What never changes is no dependency.
    const Features idle = (has(feature::mirrors) ? 0 : feature::handedness) |
                          (has(feature::changesAngle) ? 0 : feature::turningAngle) |
                          (rollsDice ? 0 : feature::generator);
    features &= ~idle;
    for (Instruction& instruction : instructions) instruction.features &= ~idle;
}

bool CommandTable::isolatesBranches() const {
    const auto writesDown = [](const Instruction& instruction) {
        return instruction.command.action == Action::storeRandom;
    };
    return setup.branchesSaveAll && !has(feature::rememberedPlace) &&
           !(has(feature::generator) && std::ranges::any_of(instructions, writesDown));
}

bool CommandTable::composable() const {
    using namespace feature;
    return setup.branchesSaveAll && (features & bothHeadings) != bothHeadings &&
           !has(compass | handedness | step | previousFactor | feature::turningAngle | generator |
                rememberedPlace | vertical);
}

}  // namespace linden

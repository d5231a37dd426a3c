#include "notation/cpfg/commands.h"

#include <algorithm>

#include "notation/textbook/commands.h"

namespace linden::cpfg {
namespace {

constexpr Stretch compounds[] = {U"@Di", U"@Dd", U"@bo", U"@bc", U"@PS", U"@PC", U"@PD", U"@Gs", U"@Gc", U"@Ge",
                                 U"@Gt", U"@Gr", U"@Tx", U"@Ts", U"@Ti", U"@Td", U"@Tp", U"@Tf", U"@mc", U"@M",
                                 U"@R",  U"@v",  U"@;",  U"@,",  U"@D",  U"@o",  U"@c",  U"@O",  U"@!",  U"@#",
                                 U"@L",  U"@S",  U"@I",  U"@J",  U"?P",  U"?H",  U"?L",  U"?U",  U"?E"};

constexpr std::pair<Stretch, ModelAction> modelActions[] = {
    {U"@M", ModelAction::moveTo},
    {U"@R", ModelAction::setHeading},
    {U"@v", ModelAction::level},
    {U"@D", ModelAction::setScale},
    {U"@Di", ModelAction::multiplyScale},
    {U"@Dd", ModelAction::multiplyScale},
    {U"$", ModelAction::endCall},
    {U"_", ModelAction::setOldElasticity},
    {U"@Ts", ModelAction::setElasticity},
    {U"@Ti", ModelAction::addElasticity},
    {U"@Td", ModelAction::addElasticity},
    {U"@!", ModelAction::setSides},
    {U"@#", ModelAction::setContour},
    {U"@Gt", ModelAction::setTangents},
    {U"@Gr", ModelAction::setRadiusTangents},
    {U"@Gs", ModelAction::startTube},
    {U"@Gc", ModelAction::tubePoint},
    {U"@Ge", ModelAction::endTube},
    {U"@PS", ModelAction::startPatch},
    {U"@PC", ModelAction::patchPoint},
    {U"@PD", ModelAction::drawPatch},
    {U"@bo", ModelAction::hoop},
    {U"@bc", ModelAction::hoop},
};

Command modelling(ModelAction action) {
    return {.action = Action::model, .model = action};
}

}  // namespace

std::span<const Stretch> compoundNames() {
    return compounds;
}

Command commandOf(Stretch name, std::size_t arity, const View& view) {
    if (const auto* found = std::ranges::find(modelActions, name, &std::pair<Stretch, ModelAction>::first);
        found != std::end(modelActions)) {
        Command command = modelling(found->second);
        if (command.model == ModelAction::multiplyScale) command.amount = view.scaleMultiplier;
        command.inverse = name == U"@Dd";
        command.sign = static_cast<std::int8_t>(name == U"@Td" ? -1 : 1);
        return command;
    }
    if (name == U"@c" && view.modelling.lineStyle == LineStyle::cylinders) return modelling(ModelAction::disc);
    if (name == U"@c" || name == U"@o" || name == U"@O") return {Action::dot};
    if (name.size() != 1 || name == U"'") return {};
    if (arity > 0) {
        if (name == U"{") return modelling(ModelAction::openTube);
        if (name == U".") return modelling(ModelAction::tubePoint);
        if (name == U"}") return modelling(ModelAction::closeTube);
        if (name == U"%") return {};
    }
    Command command = textbookCommand(name, arity > 0, {.widthIncrement = view.widthIncrement});
    command.leads = false;
    if (command.action == Action::shiftPen) command.amount = view.colorIncrement;
    return command;
}

Query queryOf(Stretch name) {
    return name == U"?P"   ? Query::position
           : name == U"?H" ? Query::heading
           : name == U"?L" ? Query::left
           : name == U"?U" ? Query::up
                           : Query::none;
}

const char* whyLeftOut(Stretch name) {
    if (name == U"?E") return "it talks to an environment program, and a model runs none";
    if (name == U"@S") return "it runs a shell command, and a model runs none";
    if (name == U"@Tx") return "textures are not drawn";
    if (name == U"@L") return "labels are not drawn";
    return nullptr;
}

}  // namespace linden::cpfg

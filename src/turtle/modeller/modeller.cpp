#include "turtle/modeller/modeller.h"

#include <algorithm>
#include <numbers>

#include "turtle/facets.h"
#include "turtle/modeller/steering.h"

namespace linden {
namespace {

double parameterOr(std::span<const double> parameters, std::size_t index, double otherwise) {
    return index < parameters.size() ? parameters[index] : otherwise;
}

int wholeParameter(std::span<const double> parameters, std::size_t index, int otherwise, int low, int high) {
    return static_cast<int>(std::clamp<double>(parameterOr(parameters, index, otherwise), low, high));
}

int numberIn(std::span<const double> parameters) {
    return wholeParameter(parameters, 0, 0, -1, UINT16_MAX);
}

/// A line ends at the width that the turtle has when it next moves on that axis, or when the axis ends.
std::vector<double> findEndWidths(const CommandTable& table, std::span<const Symbol> symbols,
                                  const double* parameters) {
    struct Axis {
        double width;
        std::optional<std::size_t> line;
    };
    std::vector<double> widths;
    std::vector<Axis> axes{{table.setup.startWidth}};
    const auto endLine = [&] {
        if (const auto line = std::exchange(axes.back().line, std::nullopt)) widths[*line] = axes.back().width;
    };
    for (const Symbol symbol : symbols) {
        const auto& [command, angle, features, arity] = table.instructions[symbol];
        const double amount = command.sign * (arity > 0 ? *parameters : command.amount);
        parameters += arity;
        const Action action = command.action;
        if (action == Action::setWidth) axes.back().width = amount;
        if (action == Action::addWidth) axes.back().width += amount;
        if (action == Action::push) axes.push_back({axes.back().width});
        if (action == Action::draw || action == Action::move || action == Action::pop) endLine();
        if (action == Action::pop && axes.size() > 1) axes.pop_back();
        if (action != Action::draw) continue;
        axes.back().line = widths.size();
        widths.push_back(0);
    }
    for (; !axes.empty(); axes.pop_back()) endLine();
    return widths;
}

/// The same patch by its Bezier points. `basis` is 2 for a B-spline, and 3 for a cardinal one.
BezierPatch inBezierBasis(BezierPatch points, int basis) {
    if (basis != 2 && basis != 3) return points;
    for (const auto& [along, across] : {std::pair(1, 4), std::pair(4, 1)}) {
        for (int line = 0; line < 4; ++line) {
            const std::array own{&points[line * across], &points[line * across + along],
                                 &points[line * across + 2 * along], &points[line * across + 3 * along]};
            const std::array<glm::dvec3, 4> p{*own[0], *own[1], *own[2], *own[3]};
            *own[0] = basis == 2 ? pointOnSpan(p, 0) : p[1];
            *own[3] = basis == 2 ? pointOnSpan(p, 1) : p[2];
            *own[1] = *own[0] + (p[2] - p[0]) / 6.0;
            *own[2] = *own[3] - (p[3] - p[1]) / 6.0;
        }
    }
    return points;
}

}  // namespace

Modeller::Modeller(const CommandTable& table, std::span<const Symbol> symbols, const double* parameters,
                   ShapeSink sink)
    : modelling_(*table.setup.modelling), sink_(std::move(sink)) {
    if (sink_ && modelling_.tapers) endWidths_ = findEndWidths(table, symbols, parameters);
    for (const Stimulus& stimulus : modelling_.stimuli) now_.elasticities.push_back(stimulus.elasticity);
}

void Modeller::leaveBranch() {
    now_ = std::move(stack_.back());
    stack_.pop_back();
}

Pen Modeller::scaled(Pen pen, const TracedState& state) const {
    if (modelling_.lineStyle != LineStyle::pixels) pen.width.offset *= std::abs(state.pose.step);
    return pen;
}

Pen Modeller::forSurface(Pen pen) const {
    pen.color.value = static_cast<std::int16_t>(shadeOf(pen.color.value, modelling_.surfaceBrightness));
    return pen;
}

CrossSection Modeller::sectionAt(const TracedState& state) const {
    return {state.pose.position, state.pose.rotation, scaled(state.pen, state), now_.settings};
}

void Modeller::beforeMove(TracedState& state) const {
    for (std::size_t index = 1; index < modelling_.stimuli.size(); ++index)
        state.pose.rotation =
            pulledBy(modelling_.stimuli[index], now_.elasticities[index], state.pose.rotation);
}

void Modeller::afterMove(TracedState& state, const glm::dvec3& from, const Command& command) {
    const bool isLine = command.action == Action::draw;
    if (now_.tube && now_.tubeFollowsMoves && command.outlines) {
        corner(state);
    } else if (isLine && draws()) {
        CrossSection start = sectionAt(state);
        CrossSection end = start;
        start.position = from;
        if (modelling_.tapers) end.pen.width.offset = endWidths_[lines_] * std::abs(state.pose.step);
        drawSegment(modelling_, start, end, sink_);
    }
    lines_ += isLine ? 1 : 0;
    state.pose.rotation = pulledBy(modelling_.stimuli.front(), now_.elasticities.front(), state.pose.rotation);
}

void Modeller::corner(const TracedState& state) {
    if (now_.tube && draws()) now_.tube->add(sectionAt(state), std::nullopt, sink_);
}

void Modeller::obey(TracedState& state, const Command& command, std::span<const double> parameters) {
    TubeSettings& settings = now_.settings;
    switch (command.model) {
        case ModelAction::none:
            now_.hidden |= command.action == Action::cut && !modelling_.drawsPastCuts;
            return;
        case ModelAction::setSides:
            settings.sides = wholeParameter(parameters, 0, 0, 0, limits::tubeDivisions);
            return;
        case ModelAction::setContour: {
            const auto found = modelling_.contours.find(numberIn(parameters));
            settings.contour = found != modelling_.contours.end() ? &found->second : nullptr;
            return;
        }
        case ModelAction::setTangents:
            settings.tangents = {parameterOr(parameters, 0, TubeSettings().tangents.x),
                                 parameterOr(parameters, 1, TubeSettings().tangents.y)};
            return;
        case ModelAction::setRadiusTangents:
            if (parameters.size() < 4) return;
            settings.radiusBefore = {parameters[0], parameters[1] * state.pose.step};
            settings.radiusAfter = {parameters[2], parameters[3] * state.pose.step};
            return;
        case ModelAction::openTube:
        case ModelAction::startTube:
        case ModelAction::tubePoint:
        case ModelAction::endTube:
        case ModelAction::closeTube: return buildTube(state, command.model, parameters);
        case ModelAction::startPatch:
        case ModelAction::patchPoint:
        case ModelAction::drawPatch: return buildPatch(state, command.model, parameters);
        case ModelAction::disc:
        case ModelAction::hoop: return drawCircle(state, command.model == ModelAction::disc, parameters);
        default: return steer(state, command, parameters);
    }
}

void Modeller::steer(TracedState& state, const Command& command, std::span<const double> parameters) {
    TracedPose& pose = state.pose;
    const auto vectorAt = [&](std::size_t first) {
        return glm::dvec3(parameterOr(parameters, first, 0), parameterOr(parameters, first + 1, 0),
                          parameterOr(parameters, first + 2, 0));
    };
    const auto stimulus = static_cast<std::size_t>(std::max(0, numberIn(parameters)));
    const bool isStimulus = stimulus > 0 && stimulus < now_.elasticities.size();
    switch (command.model) {
        case ModelAction::moveTo: pose.position = vectorAt(0); return;
        case ModelAction::setHeading:
            pose.rotation = withUpToward(vectorAt(3), aimedAlong(vectorAt(0), pose.rotation));
            return;
        case ModelAction::level: pose.rotation = withUpToward({0, 1, 0}, pose.rotation); return;
        case ModelAction::setScale: pose.step = parameterOr(parameters, 0, pose.step); return;
        case ModelAction::multiplyScale:
            pose.step *= Factor{parameterOr(parameters, 0, command.amount), false, command.inverse}.value();
            return;
        case ModelAction::call:
            if (outerScales_.size() >= limits::nesting) refuseNesting("sub-systems");
            outerScales_.push_back(std::exchange(pose.step, pose.step * parameterOr(parameters, 1, 1)));
            return;
        case ModelAction::endCall:
            if (outerScales_.empty()) return;
            pose.step = outerScales_.back();
            return outerScales_.pop_back();
        case ModelAction::setOldElasticity:
            now_.elasticities[0] =
                parameterOr(parameters, 0, now_.elasticities[0] + modelling_.stimuli[0].elasticityStep);
            return;
        case ModelAction::setElasticity:
            if (isStimulus)
                now_.elasticities[stimulus] = parameterOr(parameters, 1, now_.elasticities[stimulus]);
            return;
        case ModelAction::addElasticity:
            if (isStimulus)
                now_.elasticities[stimulus] +=
                    command.sign * parameterOr(parameters, 1, modelling_.stimuli[stimulus].elasticityStep);
            return;
        default: return;
    }
}

void Modeller::buildTube(const TracedState& state, ModelAction action, std::span<const double> parameters) {
    if (!draws()) return;
    std::optional<Tube>& tube = now_.tube;
    if (action == ModelAction::openTube || action == ModelAction::startTube) {
        constexpr int stripsForMoves = 4;
        const bool opens = action == ModelAction::openTube;
        const int kind = opens ? wholeParameter(parameters, 0, 1, 1, 4) : 1;
        tube.emplace(modelling_, kind > 2 ? Tube::Spline::bSpline : Tube::Spline::hermite, kind % 2 == 0,
                     opens ? wholeParameter(parameters, 1, stripsForMoves, 1, limits::tubeDivisions) : 1);
        now_.tubeFollowsMoves = opens;
        if (opens) return;
    }
    if (!tube) return;
    if (action != ModelAction::closeTube) {
        const int strips = wholeParameter(parameters, 0, 1, 1, limits::tubeDivisions);
        tube->add(sectionAt(state), parameters.empty() ? std::nullopt : std::optional(strips), sink_);
    }
    if (action != ModelAction::endTube && action != ModelAction::closeTube) return;
    tube->finish(sink_);
    tube.reset();
}

void Modeller::buildPatch(const TracedState& state, ModelAction action, std::span<const double> parameters) {
    constexpr int usualDivisions = 5;
    constexpr int mostDivisions = 32;
    Patch& patch = patches_[numberIn(parameters)];
    if (action == ModelAction::startPatch) {
        patch = {wholeParameter(parameters, 1, 1, 1, 3)};
    } else if (action == ModelAction::patchPoint) {
        patch.points[4 * wholeParameter(parameters, 1, 0, 0, 3) + wholeParameter(parameters, 2, 0, 0, 3)] =
            state.pose.position;
    } else if (draws()) {
        Surface surface;
        surface.addPatch(inBezierBasis(patch.points, patch.basis),
                         wholeParameter(parameters, 1, usualDivisions, 1, mostDivisions),
                         wholeParameter(parameters, 2, usualDivisions, 1, mostDivisions));
        emitSurface(surface, glm::dvec3(1), {1, 0, 0, 0}, glm::dvec3(0), forSurface(state.pen), sink_);
    }
}

void Modeller::drawCircle(const TracedState& state, bool filled, std::span<const double> parameters) const {
    if (!draws()) return;
    constexpr int sides = 32;
    const double radius = parameterOr(parameters, 0, state.pen.width.offset) * state.pose.step / 2;
    std::array<glm::dvec3, sides> corners{};
    for (int side = 0; side < sides; ++side) {
        const double angle = 2 * std::numbers::pi * side / sides;
        corners[side] = state.pose.position +
                        state.pose.rotation * glm::dvec3(std::cos(angle), std::sin(angle), 0) * radius;
    }
    Shape shape;
    scaled(state.pen, state).mark(shape);
    shape.widthBefore = shape.width;
    for (int side = 0; side < sides && !filled; ++side) {
        shape.from = corners[side];
        shape.to = corners[(side + 1) % sides];
        sink_(shape);
    }
    if (!filled) return;
    shape.kind = ShapeKind::polygon;
    shape.from = corners.front();
    shape.to = corners.back();
    shape.corners = corners;
    sink_(shape);
}

}  // namespace linden

#include "engine/shared/recorder.h"

#include "engine/shared/exact_values.h"
#include "turtle/facets.h"

namespace linden {

std::uint32_t Recorder::take(State& state, Step step) {
    step.from = state.pose.index;
    steps.push_back(step);
    state.pose.index = static_cast<std::uint32_t>(steps.size());
    return state.pose.index - 1;
}

Part& Recorder::addPart(Part::Kind kind, std::uint32_t step, const Pen& pen) {
    return parts.emplace_back(Part{
        .kind = kind, .level = static_cast<std::uint32_t>(outlines_.size() - 1), .step = step, .pen = pen});
}

void Recorder::countCorners(int count, bool leads) {
    Outline& outline = outlines_.back();
    if (outline.corners == 0 && count > 0) outline.leads = leads;
    outline.corners = std::min(3, outline.corners + count);
}

void Recorder::stride(State& state, Angle heading, double length, const Command& command) {
    const bool outlines = takesCorners() && command.outlines;
    if (outlines && command.leads && !std::exchange(outlines_.back().leadWritten, true)) {
        addPart(Part::Kind::lead, state.pose.index, state.pen);
    }
    const std::uint32_t step =
        take(state, {.kind = Step::Kind::stride, .heading = heading, .factor = {length}});
    if (command.action == Action::draw) addPart(Part::Kind::line, step, state.pen);
    if (outlines) {
        addPart(Part::Kind::corner, state.pose.index, state.pen);
        countCorners(1, command.leads);
    }
}

void Recorder::arc(State& state, Angle heading, Angle turn, double sweep) {
    const std::uint32_t step =
        take(state, {.kind = Step::Kind::arc, .heading = heading, .turn = turn, .factor = {sweep}});
    addPart(Part::Kind::arc, step, state.pen).sweep = sweep;
}

void Recorder::rotate(State& state, Axis axis, Angle angle) {
    take(state, {.kind = Step::Kind::rotate, .axis = axis, .turn = angle});
}

void Recorder::scale(State& state, Factor factor) {
    take(state, {.kind = Step::Kind::scale, .factor = factor});
    // Once as it is read, once for a root or an inverse, and once in the product.
    state.pose.scale.multiply({wideValue(factor), 3});
}

void Recorder::setStep(State& state, Factor factor) {
    const double ratio = factor.value() / absoluteStep(state);
    if (!std::isfinite(ratio)) throw NotShareable("it sets the step after the step has shrunk to nothing");
    scale(state, {ratio});
}

void Recorder::returnTo(State& state, const Pose& saved) {
    take(state, {.kind = Step::Kind::rejoin, .rejoined = saved.index});
}

void Recorder::dot(const State& state, const Pen& pen, double diameter) {
    addPart(Part::Kind::dot, state.pose.index, pen).transform.scale = diameter;
}

Recorder::Pose Recorder::reach(State state, const glm::dvec3& point, double size) {
    rotate(state, Axis::up, circle_.fromDegrees(glm::degrees(std::atan2(point.y, point.x))));
    rotate(state, Axis::left,
           circle_.fromDegrees(glm::degrees(std::atan2(-point.z, std::hypot(point.x, point.y)))));
    take(state, {.kind = Step::Kind::stride, .factor = {glm::length(point) * size}});
    return state.pose;
}

void Recorder::surface(State& state, const Surface& surface, const glm::dvec3& stretch) {
    std::vector<Pose> poses;
    poses.reserve(surface.vertices.size());
    for (const Surface::Vertex& vertex : surface.vertices)
        poses.push_back(reach(state, vertex.position, stretch.x));
    for (const Surface::Triangle& triangle : surface.triangles) {
        State at{state.bearing, penOf(triangle, state.pen)};
        std::array<glm::dvec3, 3> corners{};
        FacetNormals normals{};
        openPolygon();
        for (std::size_t index = 0; index < corners.size(); ++index) {
            const Surface::Vertex& vertex = surface.vertices[triangle.corners[index]];
            corners[index] = vertex.position * (stretch.x < 0 ? -1.0 : 1.0);
            normals[index] = vertex.normal;
            at.pose = poses[triangle.corners[index]];
            corner(at);
        }
        closePolygon(at);
        parts.back().bulge = bulgeOf(corners, normals);
    }
    if (surface.end != glm::dvec3(0)) returnTo(state, reach(state, surface.end, stretch.x));
}

void Recorder::openPolygon() {
    outlines_.push_back({static_cast<std::uint32_t>(parts.size())});
}

void Recorder::corner(const State& state) {
    if (!takesCorners()) return;
    addPart(Part::Kind::corner, state.pose.index, state.pen);
    countCorners(1, false);
}

void Recorder::closePolygon(const State& state) {
    if (outlines_.size() == 1) {
        unbalanced_ = true;
        return;
    }
    const Outline outline = outlines_.back();
    outlines_.pop_back();
    const bool filled = outline.corners + (outline.leads ? 1 : 0) >= 3;
    for (std::size_t index = outline.firstPart; index < parts.size(); ++index) {
        if (parts[index].level == outlines_.size()) parts[index].outlines = filled;
    }
    // A polygon that comes to nothing keeps its place, so that the parts of two orders stay in step.
    addPart(filled ? Part::Kind::polygon : Part::Kind::nothing, state.pose.index, state.pen).firstInside =
        outline.firstPart;
}

void Recorder::level(State& /*state*/) {
    throw NotShareable("levelling depends on which way is up");
}

void Recorder::mark(const State& /*state*/, Pose& /*holder*/, bool /*forget*/) {
    throw NotShareable("it draws lines to remembered places");
}

Part& Recorder::child(State& state, const Step& call, const StepRatio& scale, const Outline& corners) {
    Part& part = addPart(Part::Kind::child, take(state, call), state.pen);
    part.node = call.node;
    state.pose.scale.multiply(scale);
    countCorners(corners.corners, corners.leads);
    return part;
}

}  // namespace linden

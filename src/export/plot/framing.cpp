#include "export/plot/framing.h"

#include <algorithm>
#include <cmath>

#include "math/chords.h"
#include "math/extent.h"

namespace linden {
namespace {

/// In millimetres. Programs that read SVG in floats lose an arc of a larger radius, so it becomes lines.
constexpr double largestArcRadius = 1e4;

PenStroke flattened(const PenStroke& stroke, double scale, glm::dvec2 offset) {
    const auto moved = [&](glm::dvec2 point) { return point * scale + offset; };
    return {{moved(stroke.from), 0}, {moved(stroke.to), 0}, stroke.color, stroke.sweep, moved(stroke.center)};
}

void cropLine(const PenStroke& stroke, const Rectangle& area, std::vector<PenStroke>& kept) {
    Shape line = stroke.shape();
    if (clipLine(line, area)) kept.push_back({line.from, line.to, stroke.color});
}

void cropArc(const PenStroke& stroke, const Rectangle& area, std::vector<PenStroke>& kept) {
    const Shape arc = stroke.shape();
    const double radius = arcRadius(arc);
    if (radius > largestArcRadius) {
        return forEachChord(arc, plotTolerance, area, [&](const Chord& chord) {
            cropLine({chord.from, chord.to, stroke.color}, area, kept);
        });
    }
    const double start = glm::degrees(std::atan2(arc.from.y - arc.center.y, arc.from.x - arc.center.x));
    std::vector<double> cuts{0, 1};
    for (int axis = 0; axis < 2; ++axis) {
        for (const double side : {area.low[axis], area.high[axis]}) {
            if (std::abs(side - arc.center[axis]) >= radius) continue;
            const double spread = glm::degrees(std::acos((side - arc.center[axis]) / radius));
            for (const double angle : {90 * axis - spread, 90 * axis + spread}) {
                const double turn = std::fmod((arc.sweep > 0 ? angle - start : start - angle) + 720, 360);
                if (turn < std::abs(arc.sweep)) cuts.push_back(turn / std::abs(arc.sweep));
            }
        }
    }
    std::ranges::sort(cuts);
    for (std::size_t index = 1; index < cuts.size(); ++index) {
        if (cuts[index - 1] < cuts[index] && area.holds(pointOnArc(arc, (cuts[index - 1] + cuts[index]) / 2)))
            kept.push_back(stroke.part(cuts[index - 1], cuts[index]));
    }
}

}  // namespace

void fitStrokes(std::span<PenStroke> strokes, const Rectangle& area) {
    Extent extent;
    for (const PenStroke& stroke : strokes) {
        const Shape shape = stroke.shape();
        extent.add({{-supportOf(shape, {-1, 0, 0}), -supportOf(shape, {0, -1, 0}), 0},
                    {supportOf(shape, {1, 0, 0}), supportOf(shape, {0, 1, 0}), 0}});
    }
    const glm::dvec2 fill = glm::dvec2(extent.sides()) / (area.high - area.low);
    const double fullest = std::max(fill.x, fill.y);
    // A lone dab has no size to fit.
    const double scale = glm::length(extent.sides()) > plotTolerance ? 1 / fullest : 1;
    const glm::dvec2 offset = (area.low + area.high - glm::dvec2(extent.low + extent.high) * scale) / 2.0;
    for (PenStroke& stroke : strokes) stroke = flattened(stroke, scale, offset);
}

std::vector<PenStroke> cropStrokes(std::span<const PenStroke> strokes, const Rectangle& area) {
    std::vector<PenStroke> kept;
    for (const PenStroke& stroke : strokes)
        (stroke.isArc() ? cropArc : cropLine)(flattened(stroke, 1, area.low), area, kept);
    return kept;
}

}  // namespace linden

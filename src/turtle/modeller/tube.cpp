#include "turtle/modeller/tube.h"

#include "grammar/curves.h"
#include "turtle/modeller/sweep.h"
#include "turtle/traced_state.h"

namespace linden {
namespace {

/// A line takes its start from the stroke before it, if that was this much narrower or wider at most.
constexpr double leastTaper = 0.8;
constexpr double greatestTaper = 1.45;
/// A steeper taper is a few lines if it is so many widths long, and otherwise a cone of facets.
constexpr double slenderLength = 3;
constexpr int linesForTaper = 4;
/// In widths. Shorter lines are drawn as discs, which gape at a bend.
constexpr double shortestStrip = 0.5;
/// With no more sides than this, a model wants them to show.
constexpr int mostVisibleSides = 5;

bool tapersGently(const CrossSection& start, const CrossSection& end) {
    return start.width() >= leastTaper * end.width() && start.width() <= greatestTaper * end.width();
}

bool isSlender(const CrossSection& start, const CrossSection& end, double widths) {
    return glm::distance(start.position, end.position) >= widths * std::max(start.width(), end.width());
}

bool isRound(const TubeSettings& settings) {
    return settings.contour == nullptr && (settings.sides < 3 || settings.sides > mostVisibleSides);
}

void drawLines(const Modelling& modelling, const CrossSection& start, const CrossSection& end, int count,
               const ShapeSink& sink) {
    Shape line;
    start.pen.mark(line);
    for (int index = 0; index < count; ++index) {
        const double from = 1.0 * index / count;
        const double to = (index + 1.0) / count;
        line.from = glm::mix(start.position, end.position, from);
        line.to = glm::mix(start.position, end.position, to);
        line.widthBefore = std::lerp(start.width(), end.width(), from);
        // A flat line has one width all along.
        line.width = modelling.lineStyle == LineStyle::cylinders ? std::lerp(start.width(), end.width(), to)
                                                                 : line.widthBefore;
        line.width = std::max(line.width, line.widthBefore / greatestTaper);
        sink(line);
    }
}

void drawRibbon(const CrossSection& start, const CrossSection& end, const ShapeSink& sink) {
    const glm::dvec3 left = end.rotation * glm::dvec3(0, 0.5, 0);
    const std::array corners{start.position - left * start.width(), end.position - left * end.width(),
                             end.position + left * end.width(), start.position + left * start.width()};
    Shape ribbon{.kind = ShapeKind::polygon, .from = corners.front(), .to = corners.back(), .corners = corners};
    start.pen.mark(ribbon);
    sink(ribbon);
}

template <typename Value>
Value hermite(const Value& from, const Value& fromSlope, const Value& to, const Value& toSlope, double t) {
    const double u = 1 - t;
    return (from * (1 + 2 * t) + fromSlope * t) * (u * u) + (to * (1 + 2 * u) - toSlope * u) * (t * t);
}

double widthAlong(const CrossSection& start, const CrossSection& end, double share) {
    const TubeSettings::Tangent& leaving = start.settings.radiusAfter;
    const TubeSettings::Tangent& arriving = end.settings.radiusBefore;
    const auto slopeOf = [&](const TubeSettings::Tangent& tangent) {
        return tangent.length == 0 ? end.width() - start.width()
                                   : -2 * tangent.length * std::sin(glm::radians(tangent.angle));
    };
    return std::abs(hermite(start.width(), slopeOf(leaving), end.width(), slopeOf(arriving), share));
}

}  // namespace

void drawSegment(const Modelling& modelling, const CrossSection& start, const CrossSection& end,
                 const ShapeSink& sink) {
    const bool isCylinder = modelling.lineStyle == LineStyle::cylinders;
    if (tapersGently(start, end) || start.position == end.position)
        return drawLines(modelling, start, end, 1, sink);
    if (isSlender(start, end, slenderLength) && isCylinder)
        return drawLines(modelling, start, end, linesForTaper, sink);
    if (!isCylinder) return drawRibbon(start, end, sink);
    std::array sections{start, end};
    for (CrossSection& section : sections) section.settings = {};
    std::vector<glm::dvec3> normals;
    sweep(sections, normals, sink);
}

CrossSection Tube::sectionAt(double share) const {
    const std::size_t first = spline_ == Spline::hermite ? 0 : 1;
    const CrossSection& start = last_[first];
    const CrossSection& end = last_[first + 1];
    const auto pointAt = [&](double t) {
        if (spline_ == Spline::bSpline)
            return pointOnSpan(std::array{last_[0].position, start.position, end.position, last_[3].position},
                               t);
        const glm::dvec2 lengths = end.settings.tangents * glm::distance(start.position, end.position);
        return hermite(start.position, headingOf(start.rotation) * lengths.x, end.position,
                       headingOf(end.rotation) * lengths.y, t);
    };
    constexpr double nudge = 1e-4;
    CrossSection section = share < 1 ? start : end;
    section.position = pointAt(share);
    section.pen.color = (share < 0.5 ? start : end).pen.color;
    section.pen.width.offset = widthAlong(start, end, share);
    section.rotation =
        !modelling_->twists && endRotation_ ? *endRotation_ : glm::slerp(start.rotation, end.rotation, share);
    const glm::dvec3 ahead = pointAt(share + nudge) - pointAt(share - nudge);
    // Where two control points coincide, only the turtle knows the way.
    section.rotation =
        aimedAlong(start.position == end.position ? headingOf(end.rotation) : ahead, section.rotation);
    return section;
}

void Tube::add(const CrossSection& point, std::optional<int> strips, const ShapeSink& sink) {
    const std::size_t needed = spline_ == Spline::hermite ? 2 : 4;
    if (closed_ && first_.size() + 1 < needed) first_.push_back(point);
    if (last_.size() == needed) last_.erase(last_.begin());
    last_.push_back(point);
    if (last_.size() < needed) return;

    const int count = strips.value_or(usualStrips_);
    std::vector<CrossSection> sections;
    for (int strip = 0; strip <= count; ++strip) {
        sections.push_back(sectionAt(1.0 * strip / count));
        endRotation_ = sections.back().rotation;
    }
    const CrossSection& start = sections.front();
    const CrossSection& end = sections.back();
    // Lines are rounder than facets, and cheaper, but cannot make a vase.
    const auto needsFacets = [](const CrossSection& from, const CrossSection& to) {
        return !tapersGently(from, to) || !isSlender(from, to, shortestStrip);
    };
    const bool isStem = isRound(start.settings) && isRound(end.settings) &&
                        std::ranges::adjacent_find(sections, needsFacets) == sections.end();
    if (modelling_->lineStyle == LineStyle::cylinders && !isStem) return sweep(sections, endNormals_, sink);
    for (int strip = 0; strip < count; ++strip)
        drawLines(*modelling_, sections[strip], sections[strip + 1], 1, sink);
    endNormals_.clear();
}

void Tube::finish(const ShapeSink& sink) {
    closed_ = false;
    for (const CrossSection& point : std::exchange(first_, {})) add(point, std::nullopt, sink);
}

}  // namespace linden

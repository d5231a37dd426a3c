#include "engine/string/stroke_writer.h"

namespace linden {

StrokeWriter::StrokeWriter(Strokes& out, std::size_t firstStroke, std::size_t firstGroup, std::size_t list)
    : out_(out), first_(firstStroke), nextGroup_(firstGroup), list_(list) {
    openGroup();
}

void StrokeWriter::shape(const Shape& shape) {
    const Pair from{shape.from.x, shape.from.y};
    if (group.count == 0) {
        group.origin = from;
        originZ_ = shape.from.z;
    }
    const Ball ball = ballAround(shape);
    others_.add(Extent::around(ball.center, ball.radius));
    extent_.add({glm::min(shape.from, shape.to), glm::max(shape.from, shape.to)});
    ++totals_.byKind[static_cast<std::size_t>(shape.kind)];
    StrokeExtra& extra = extras_[group.count];
    if (shape.kind == ShapeKind::arc) {
        const glm::vec2 center(shape.center.x - group.origin[0], shape.center.y - group.origin[1]);
        extra.arc = {center.x, center.y, static_cast<float>(shape.sweep)};
        totals_.length += strokeLength(shape);
        // Few arcs come near the edge of the figure, and only those are worth their trigonometry.
        for (int axis = 0; axis < 2; ++axis) {
            const glm::dvec3 along = axisVector(axis);
            if (ball.center[axis] - ball.radius < extent_.low[axis])
                extent_.low[axis] = std::min(extent_.low[axis], -supportOf(shape, -along));
            if (ball.center[axis] + ball.radius > extent_.high[axis])
                extent_.high[axis] = std::max(extent_.high[axis], supportOf(shape, along));
        }
    } else if (shape.kind == ShapeKind::dot) {
        extra.dot = {static_cast<float>(shape.from.z - originZ_), static_cast<float>(shape.diameter)};
        totals_.largestDot = std::max(totals_.largestDot, shape.diameter);
    } else {
        std::vector<glm::dvec3>& corners = out_.cornerLists[list_];
        extra.polygon = {static_cast<std::uint32_t>(list_), shape.isFacet(),
                         static_cast<std::uint32_t>(corners.size()),
                         shape.isFacet() ? static_cast<std::uint32_t>(shape.bulge)
                                         : static_cast<std::uint32_t>(shape.corners.size())};
        corners.insert(corners.end(), shape.corners.begin(), shape.corners.end());
        for (const glm::dvec3& corner : shape.corners) extent_.add({corner, corner});
    }
    write(group, from, Pair{shape.to.x, shape.to.y},
          styleOf(shape.pen, shape.width) + bitsOf({0, 0, static_cast<std::uint32_t>(shape.kind), 0}),
          shape.depth);
}

std::pair<StrokeTotals, Extent> StrokeWriter::finish() {
    if (group.count > 0) closeGroup();
    totals_.length += group.length;
    // Lines are counted as what is left.
    auto& [lines, arcs, dots, polygons] = totals_.byKind;
    lines -= arcs + dots + polygons;
    return {totals_, extent_};
}

void StrokeWriter::learnWidth(KnownWidth& known, double width) {
    known = {width, bitsOf({0, 0, 0, StrokeStyle::codeOf(width)})};
    totals_.thinnest = std::min(totals_.thinnest, std::max(0.0, width));
    totals_.widest = std::max(totals_.widest, width);
}

void StrokeWriter::openGroup() {
    constexpr double far = std::numeric_limits<double>::infinity();
    group = {.low = Pair{far, far},
             .high = Pair{-far, -far},
             .next = out_.strokes.data() + first_,
             .length = group.length};
    extras_ = out_.extras.empty() ? nullptr : out_.extras.data() + first_;
    lowZ_ = extras_ != nullptr ? group.low : Pair{};
    highZ_ = extras_ != nullptr ? group.high : Pair{};
    others_ = {};
}

void StrokeWriter::closeGroup() {
    // A little over a half, for the rounding of floats.
    constexpr double radiusOfDiagonal = 0.50001;
    Extent box{{group.low[0], group.low[1], std::min(lowZ_[0], lowZ_[1])},
               {group.high[0], group.high[1], std::max(highZ_[0], highZ_[1])}};
    extent_.add(box);
    box.add(others_);
    const glm::dvec3 origin(group.origin[0], group.origin[1], originZ_);
    const glm::vec3 low(box.low - origin);
    const glm::vec3 high(box.high - origin);
    const auto radius = static_cast<float>(glm::distance(glm::dvec3(low), glm::dvec3(high)) * radiusOfDiagonal);
    out_.groups[nextGroup_++] = {origin, low * 0.5F + high * 0.5F, radius, first_, group.count};
    totals_.byKind[static_cast<std::size_t>(ShapeKind::line)] += group.count;
    first_ += group.count;
    openGroup();
}

}  // namespace linden

#include "figure/growth/morph.h"

#include <algorithm>
#include <numeric>
#include <unordered_set>

#include "base/hash.h"
#include "math/geometry.h"
#include "math/similarity.h"

namespace linden {
namespace {

constexpr float farthestFloat = 1e18F;
/// The ball of a larger page lies about the origin.
constexpr double largestPageOffCenter = 1e4;

bool onTrunk(const Family& family, const Shape& shape) {
    return shape.isStroke() && shape.depth <= family.depth;
}

Shape stretchOf(Shape stroke, double from, double to) {
    const Shape whole = stroke;
    stroke.from = pointAlong(whole, from);
    stroke.to = pointAlong(whole, to);
    stroke.sweep *= to - from;
    if (from > 0) stroke.widthBefore = stroke.width;
    return stroke;
}

MorphEnd budOf(MorphEnd end, const glm::vec3& point) {
    end.from = end.to = point;
    end.center = point;
    end.diameter = 0;
    end.present = false;
    return end;
}

/// Either shape may be a bud.
void addPair(Morph& morph, const MorphEnd& before, std::span<const glm::dvec3> oldCorners,
             const MorphEnd& after, std::span<const glm::dvec3> newCorners) {
    const std::size_t count = std::max(oldCorners.size(), newCorners.size());
    morph.shapes.push_back(
        {before, after, static_cast<std::uint32_t>(morph.corners.size()), static_cast<std::uint32_t>(count)});
    // The shorter outline gets extra corners along its sides.
    const auto cornerOf = [&](std::span<const glm::dvec3> corners, const MorphEnd& end, std::size_t index) {
        if (corners.empty()) return end.from;
        const auto own = [&](std::size_t at) { return at * (corners.size() - 1) / (count - 1); };
        const std::size_t side = own(index);
        if (side + 1 == corners.size()) return glm::vec3(corners.back());
        const auto firstOf = [&](std::size_t corner) {
            return (corner * (count - 1) + corners.size() - 2) / (corners.size() - 1);
        };
        const double share =
            static_cast<double>(index - firstOf(side)) / static_cast<double>(firstOf(side + 1) - firstOf(side));
        return glm::vec3(glm::mix(corners[side], corners[side + 1], share));
    };
    for (std::size_t index = 0; index < count; ++index) {
        morph.corners.emplace_back(cornerOf(oldCorners, before, index), cornerOf(newCorners, after, index));
    }
}

/// The parent's one stroke on its trunk, if it has just one.
const Shape* soleTrunkStroke(const Family& family) {
    const auto isTrunk = [&](const Shape& shape) { return onTrunk(family, shape); };
    if (std::count_if(family.shapes.begin(), family.shapes.end(), isTrunk) != 1) return nullptr;
    return &*std::find_if(family.shapes.begin(), family.shapes.end(), isTrunk);
}

/// The parent's one polygon, if it divides into several, as a tile does.
const Shape* dividingPolygon(const Family& before, const Family& after) {
    constexpr std::size_t mostCorners = 32;
    const auto isPolygon = [](const Shape& shape) {
        return shape.kind == ShapeKind::polygon && !shape.isFacet();
    };
    if (std::count_if(before.shapes.begin(), before.shapes.end(), isPolygon) != 1 ||
        std::count_if(after.shapes.begin(), after.shapes.end(), isPolygon) < 2) {
        return nullptr;
    }
    const Shape& polygon = *std::find_if(before.shapes.begin(), before.shapes.end(), isPolygon);
    return polygon.corners.size() <= mostCorners ? &polygon : nullptr;
}

/// The point of a convex outline, or of its face, that is nearest to another.
glm::dvec3 nearestWithin(std::span<const glm::dvec3> outline, const glm::dvec3& point) {
    const glm::dvec3 normal = polygonNormal(outline);
    glm::dvec3 nearest = outline.front();
    bool inside = true;
    for (std::size_t index = 0; index < outline.size(); ++index) {
        const glm::dvec3& from = outline[index];
        const glm::dvec3 side = outline[(index + 1) % outline.size()] - from;
        if (side == glm::dvec3(0)) continue;
        inside = inside && glm::dot(glm::cross(side, point - from), normal) > 0;
        const glm::dvec3 onSide =
            from + side * std::clamp(glm::dot(point - from, side) / glm::dot(side, side), 0.0, 1.0);
        if (glm::distance(onSide, point) < glm::distance(nearest, point)) nearest = onSide;
    }
    return inside ? point - normal * glm::dot(point - outline.front(), normal) : nearest;
}

}  // namespace

MorphEnd MorphEnd::of(const Shape& shape, double path) {
    return {shape.from,
            shape.to,
            shape.center,
            asFloat(shape.sweep),
            asFloat(shape.diameter),
            asFloat(shape.width),
            asFloat(shape.widthBefore),
            asFloat(path),
            static_cast<std::uint8_t>(std::min<std::uint32_t>(shape.depth, 255)),
            shape.pen,
            shape.kind,
            true,
            shape.bulge};
}

Shape MorphEnd::shape() const {
    return {kind,  pen,      depth, from,        to, glm::dvec3(center, from.z),
            sweep, diameter, width, widthBefore, {}, bulge};
}

void Family::restart(const glm::dvec3& at, std::uint32_t branches) {
    shapes.clear();
    paths.clear();
    cornerLists_.clear();
    origin = at;
    depth = branches;
}

void Family::add(const Shape& shape, double path) {
    shapes.push_back(shape);
    paths.push_back(path);
    if (!shape.corners.empty())
        shapes.back().corners = cornerLists_.emplace_back(shape.corners.begin(), shape.corners.end());
}

void Morph::addFamilies(const Family& before, const Family& after) {
    constexpr std::size_t lookAhead = 32;
    double trunkLength = 0;
    for (const Shape& shape : after.shapes) trunkLength += onTrunk(after, shape) ? strokeLength(shape) : 0;
    const Shape* parent = trunkLength > 0 ? soleTrunkStroke(before) : nullptr;
    const Shape* tile = dividingPolygon(before, after);
    const MorphEnd wholeTile =
        tile != nullptr ? MorphEnd::of(*tile, before.paths[tile - before.shapes.data()]) : MorphEnd();
    if (tile != nullptr) {
        const glm::dvec3 sum = std::reduce(tile->corners.begin(), tile->corners.end(), glm::dvec3(0));
        addPair(*this, wholeTile, tile->corners,
                budOf(wholeTile, sum / static_cast<double>(tile->corners.size())), {});
    }

    std::size_t nextOld = 0;
    glm::dvec3 bud = parent != nullptr ? parent->from : before.origin;
    glm::dvec3 vanishingPoint = after.origin;
    const auto shrinkUpTo = [&](std::size_t end) {
        for (; nextOld < end; ++nextOld) {
            const Shape& old = before.shapes[nextOld];
            if (&old == parent || &old == tile) continue;
            const MorphEnd whole = MorphEnd::of(old, before.paths[nextOld]);
            addPair(*this, whole, old.corners, budOf(whole, vanishingPoint), {});
        }
    };
    double along = 0;
    for (std::size_t index = 0; index < after.shapes.size(); ++index) {
        const Shape& shape = after.shapes[index];
        const MorphEnd grown = MorphEnd::of(shape, after.paths[index]);
        if (parent != nullptr && onTrunk(after, shape)) {
            const double start = std::exchange(along, along + strokeLength(shape) / trunkLength);
            const Shape piece = stretchOf(*parent, start, along);
            addPair(*this, MorphEnd::of(piece, before.paths[parent - before.shapes.data()]), {}, grown, {});
            bud = piece.to;
            vanishingPoint = shape.to;
            continue;
        }
        if (tile != nullptr && shape.kind == ShapeKind::polygon && !shape.isFacet()) {
            std::vector<glm::dvec3> piece(shape.corners.begin(), shape.corners.end());
            for (glm::dvec3& corner : piece) corner = nearestWithin(tile->corners, corner);
            addPair(*this, wholeTile, piece, grown, shape.corners);
            continue;
        }
        const auto alike = [&](const Shape& old) {
            return &old != parent && old.kind == shape.kind && old.isFacet() == shape.isFacet() &&
                   old.depth - before.depth == shape.depth - after.depth;
        };
        const auto candidates =
            std::span(before.shapes).subspan(nextOld, std::min(lookAhead, before.shapes.size() - nextOld));
        const auto match = std::find_if(candidates.begin(), candidates.end(), alike);
        if (match == candidates.end()) {
            addPair(*this, budOf(grown, bud), {}, grown, shape.corners);
            continue;
        }
        shrinkUpTo(nextOld + (match - candidates.begin()));
        addPair(*this, MorphEnd::of(*match, before.paths[nextOld++]), match->corners, grown, shape.corners);
        if (onTrunk(after, shape)) std::tie(bud, vanishingPoint) = std::pair(match->to, shape.to);
    }
    shrinkUpTo(before.shapes.size());
}

bool Morph::tangles() const {
    constexpr std::size_t mostJudged = 20'000;
    // Of a stroke's length: ends this near are at one place.
    constexpr float samePlace = 1.0F / 16;
    std::size_t lines = 0;
    std::size_t dying = 0;
    std::size_t lasting = 0;
    std::unordered_set<std::uint64_t> places;
    float cell = 0;
    for (const auto& [before, after, firstCorner, cornerCount] :
         std::span(shapes).first(std::min(shapes.size(), mostJudged))) {
        if (before.kind != ShapeKind::line || after.kind != ShapeKind::line) continue;
        if (before.present) ++(after.present ? lasting : dying);
        if (!after.present) continue;
        if (cell == 0) cell = samePlace * glm::distance(after.from, after.to);
        if (!(cell > 0)) continue;
        const glm::i64vec3 middle(
            glm::clamp(glm::floor((after.from + after.to) / (2 * cell) + static_cast<float>(cellOffset)),
                       -farthestFloat, farthestFloat));
        places.insert(hashOf(middle.x, middle.y, middle.z));
        ++lines;
    }
    const bool overdrawn = 4 * places.size() < 3 * lines;
    return dying > lasting && overdrawn;
}

void Morph::turnToFit() {
    std::vector<std::pair<glm::dvec2, glm::dvec2>> points;
    constexpr std::size_t mostFitted = 4000;
    const std::size_t stride = shapes.size() / mostFitted + 1;
    for (std::size_t index = 0; index < shapes.size(); index += stride) {
        points.emplace_back(shapes[index].before.from, shapes[index].after.from);
        points.emplace_back(shapes[index].before.to, shapes[index].after.to);
    }
    frames.before.turn = fitPoints(points).turn;
    const glm::mat3 turn(glm::mat3_cast(turnAboutZ(frames.before.turn)));
    for (MorphShape& shape : shapes) {
        shape.before.from = turn * shape.before.from;
        shape.before.to = turn * shape.before.to;
        shape.before.center = glm::mat2(turn) * shape.before.center;
    }
    for (auto& corner : corners) corner.first = turn * corner.first;
}

void Morph::findPages() {
    for (std::size_t index = 0; index * pageShapes < shapes.size(); ++index) {
        glm::vec3 low(std::numeric_limits<float>::max());
        glm::vec3 high = -low;
        const auto include = [&](const glm::vec3& point, float margin) {
            // Far out of view, a deep zoom's shapes can lie beyond the range of floats.
            if (!(glm::length(point) + margin < farthestFloat)) return;
            low = glm::min(low, point - margin);
            high = glm::max(high, point + margin);
        };
        for (const MorphShape& pair : page(index)) {
            for (const MorphEnd* end : {&pair.before, &pair.after}) {
                // An arc strays from its ends by no more than half of its length.
                const double bulge = end->kind == ShapeKind::arc ? strokeLength(end->shape()) : 0;
                const float margin = (end->diameter + static_cast<float>(bulge)) / 2;
                include(end->from, margin);
                include(end->to, margin);
            }
            for (const auto& [from, to] : std::span(corners).subspan(pair.firstCorner, pair.cornerCount)) {
                include(from, 0);
                include(to, 0);
            }
        }
        Ball ball{(glm::dvec3(low) + glm::dvec3(high)) / 2.0,
                  glm::distance(glm::dvec3(low), glm::dvec3(high)) / 2};
        // A mesh has most digits near its ball's centre, and what is in view lies near the origin.
        if (ball.radius > largestPageOffCenter) ball = {{}, glm::length(ball.center) + ball.radius};
        ball.radius = std::max<double>(ball.radius, std::numeric_limits<float>::min());
        pages.push_back(ball);
    }
}

}  // namespace linden

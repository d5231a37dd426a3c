#include "raster/stamper.h"

#include "base/hash.h"
#include "raster/costs.h"

namespace linden {
namespace {

/// Pieces up to this radius, in pixels, are stamped. Stamps cost its square to make, and the picture's area
/// over that to place, which balance here.
double usualRadius(const Canvas& canvas) {
    return canvas.options().spatial ? 8 : std::clamp(0.75 * std::sqrt(canvas.halfDiagonal()), 12.0, 32.0);
}

/// Any coarser, and a rough curve looks thinner than it is.
constexpr double flatPointSpacing = 0.33;
constexpr double spatialPointSpacing = 0.65;
/// In a piece of this radius, in pixels, the widest line covers the others.
constexpr double largestOfMixedWidths = 1.5;
/// Added before rounding down. It is a little off a half, which keeps round numbers away from the steps.
constexpr double oddHalf = 0.518;
constexpr std::size_t mostSpriteArea = 4'000'000;
constexpr std::size_t mostSpriteKeys = 20'000;

bool hasOneColor(const Piece& piece, const Stamp& stamp, const Ink& ink) {
    const auto colorAt = [&](double share) { return ink.color(ShapeKind::line, 0, 0, piece.phase.at(share)); };
    switch (ink.mode()) {
        case ColorMode::solid: return true;
        case ColorMode::path:
            return piece.phase.span * ink.gradient().frequencyFrom(ink.gradient().phaseBand) < 1.0 / 256 &&
                   colorAt(0) == colorAt(1);
        case ColorMode::depth: return !piece.branches;
        default: return stamp.onePen;
    }
}

}  // namespace

Stamper::Stamper(const Scene& scene, const Ink& ink, Canvas& canvas, const Job& job)
    : ink_(ink), canvas_(canvas), stamps_(scene, canvas.options().spatial, job) {}

double Stamper::largestRadius() const {
    const CanvasOptions& options = canvas_.options();
    const double usual = usualRadius(canvas_);
    // Where pieces shrink slowly there are too many to make large clouds of. Where a few cover each other
    // many times, large clouds pay.
    if (stamps_.work() > options.budget / 2) return usual / 4;
    return canvas_.work > options.budget / 5 && canvas_.work > 3 * stamps_.work() ? usual * 2 : usual;
}

bool Stamper::suits(const Piece& piece, double widest) const {
    const double radius = piece.ball().radius;
    if (radius > largestRadius() || !canvas_.takesDust(widest) || piece.longest * radius > Ink::dustLength)
        return false;
    return radius < largestOfMixedWidths ||
           widest - ink_.pixels(piece.corners > 0 ? 0 : piece.thinnest) < Ink::sameWidthPixels;
}

bool Stamper::stamp(const Piece& piece, double widest) {
    if (!suits(piece, widest)) return false;
    const double spacing = canvas_.options().spatial ? spatialPointSpacing : flatPointSpacing;
    const Stamp* stamp = stamps_.stampOf(piece.id, piece.ball().radius / spacing);
    if (stamp == nullptr) return false;
    const auto styleOf = [&](const MeshPoint& point) { return styleOfPoint(point, piece, ink_, widest); };
    if (hasOneColor(piece, *stamp, ink_)) {
        put(piece, *stamp, styleOf(stamp->points.front()));
    } else if (ink_.mode() == ColorMode::depth) {
        put(piece, *stamp,
            [&ink = ink_, depth = piece.pen.depth,
             width = Dust::styleOf({0, 0, 0}, widest)](const MeshPoint& point) {
                return Dust::recolored(width, ink.colorAtDepth(depth + point.depth));
            });
    } else {
        put(piece, *stamp, styleOf);
    }
    return true;
}

const Sprite* Stamper::spriteOf(const Stamp& stamp, const glm::mat3& toRegion, bool atOnce) {
    if (spriteArea_ > mostSpriteArea || sprites_.size() > mostSpriteKeys) {
        sprites_.clear();
        spriteArea_ = 0;
    }
    const glm::ivec4 way(glm::vec4{toRegion[0].x, toRegion[0].y, toRegion[1].x, toRegion[1].y} * 8.0F);
    const auto [entry, isNew] = sprites_.try_emplace(hashOf(stamp.key, way.x, way.y, way.z, way.w));
    if ((isNew && !atOnce) || entry->second) return entry->second.get();
    std::vector<glm::vec2> points;
    points.reserve(stamp.points.size());
    for (const MeshPoint& point : stamp.points) points.emplace_back(toRegion * point.position);
    entry->second = std::make_unique<Sprite>(points);
    spriteArea_ += entry->second->area();
    canvas_.work += cost::spritePoint * points.size() + entry->second->area();
    return entry->second.get();
}

template <typename PackedStyle>
void Stamper::put(const Piece& piece, const Stamp& stamp, const PackedStyle& style) {
    constexpr bool uniform = std::is_same_v<PackedStyle, Dust::PackedStyle>;
    const auto styleOf = [style]([[maybe_unused]] const MeshPoint& point) {
        if constexpr (uniform) {
            return style;
        } else {
            return style(point);
        }
    };
    const glm::dvec3 transform = canvas_.toRegion(piece.transform.offset);
    // y runs down; and across so small a piece, perspective is a shear.
    const glm::dvec3 shear = piece.transform.offset / canvas_.options().lens.eye;
    glm::mat3 toRegion(glm::dmat3(1, 0, 0, 0, -1, 0, shear.x, -shear.y, 1 + shear.z) *
                       glm::mat3_cast(piece.transform.rotation) * piece.transform.scale);
    if (canvas_.options().spatial) return putClumps<true>(stamp, transform, toRegion, styleOf);
    // Sprites lie on quarter pixels, which would make a thin straight line waver.
    if (!stamp.dense) return putClumps<false>(stamp, transform, toRegion, styleOf);

    // Rounded with or without a sprite, so that tiles agree.
    const glm::vec3 center(glm::floor(transform * 4.0 + oddHalf) / 4.0);
    for (int axis = 0; axis < 2; ++axis)
        toRegion[axis] = glm::floor(toRegion[axis] * 8.0F + static_cast<float>(oddHalf)) / 8.0F;
    const Sprite* sprite = spriteOf(stamp, toRegion, !uniform);
    if (sprite == nullptr) return putClumps<false>(stamp, center, toRegion, styleOf);
    canvas_.work += sprite->area() / cost::spritePixelsPerPoint + cost::sprite;
    const auto dust = canvas_.dust().writer<false>();
    if constexpr (uniform) {
        sprite->lay(dust, center, style);
    } else {
        sprite->lay(dust, center, [style, points = stamp.points.data()](std::uint32_t point) {
            return style(points[point]);
        });
    }
}

template <bool Spatial, typename StyleOf>
void Stamper::putClumps(const Stamp& stamp, const glm::vec3& center, const glm::mat3& toRegion,
                        const StyleOf& styleOf) {
    const float scale =
        std::max({glm::length(toRegion[0]), glm::length(toRegion[1]), glm::length(toRegion[2])});
    const auto dust = canvas_.dust().writer<Spatial>();
    const auto placeOf = [=](const glm::vec3& from) {
        const glm::vec3 flat = center + toRegion[0] * from.x + toRegion[1] * from.y;
        return Spatial ? flat + toRegion[2] * from.z : flat;
    };
    for (const Stamp::Clump& clump : stamp.clumps) {
        const glm::vec3 middle = placeOf(clump.center);
        const float radius = clump.radius * scale + 1;
        canvas_.work += cost::clump;
        if (canvas_.dust().coversNear(middle, radius)) continue;
        canvas_.work += clump.count;
        const std::span<const MeshPoint> points = std::span(stamp.points).subspan(clump.first, clump.count);
        if (!Spatial && dust.holds(middle.x - radius, middle.y - radius) &&
            dust.holds(middle.x + radius, middle.y + radius)) {
            dust.putAll(points, center, toRegion, styleOf);
            continue;
        }
        for (const MeshPoint& point : points) {
            const glm::vec3 at = placeOf(point.position);
            if (dust.holds(at.x, at.y)) dust.put(at.x, at.y, at.z, styleOf(point));
        }
    }
}

}  // namespace linden

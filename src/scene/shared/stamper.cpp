#include "scene/shared/stamper.h"

#include "scene/shared/shared_scene.h"

namespace linden {
namespace {

/// Nodes up to this radius, in pixels, are stamped. Clouds cost its square to make, and the picture's area over
/// that to place, which balance here.
double usualRadius(const Canvas& canvas) {
    return canvas.options().spatial ? 8 : std::clamp(0.75 * std::sqrt(canvas.halfDiagonal()), 12.0, 32.0);
}

/// Any coarser, and a rough curve looks thinner than it is.
constexpr double flatSpeckSpacing = 0.33;
constexpr double spatialSpeckSpacing = 0.65;
constexpr std::size_t mostSpriteArea = 4'000'000;
constexpr std::size_t mostSpriteKeys = 20'000;

bool hasOneColor(const Instance& instance, const Stamp& stamp, const Ink& ink) {
    const auto colorAt = [&](double share) {
        return ink.color(ShapeKind::line, 0, 0, instance.pathFrom + instance.pathSpan * share);
    };
    switch (ink.mode()) {
        case ColorMode::solid: return true;
        case ColorMode::path: return instance.pathSpan < 1.0 / 256 && colorAt(0) == colorAt(1);
        case ColorMode::depth: return instance.node->deepest == 0;
        default: return stamp.onePen;
    }
}

}  // namespace

Stamper::Stamper(const SharedScene& scene, const Ink& ink, Canvas& canvas, const Job& job)
    : ink_(ink), canvas_(canvas), ring_(scene.table().setup.pens), clouds_(scene, job) {}

double Stamper::largestRadius() const {
    const CanvasOptions& options = canvas_.options();
    const double usual = usualRadius(canvas_);
    // Where nodes shrink slowly there are too many to make large clouds of. Where a few cover each other
    // many times, large clouds pay.
    if (clouds_.work > options.budget / 2) return usual / 4;
    return canvas_.work > options.budget / 5 && canvas_.work > 3 * clouds_.work ? usual * 2 : usual;
}

bool Stamper::suits(const Instance& instance, double widest) const {
    const Node& node = *instance.node;
    const double radius = instance.ball().radius;
    if (radius > largestRadius() || !canvas_.takesDust(widest) || node.longest * radius > Canvas::dustLength)
        return false;
    return radius < 1.5 || widest - ink_.pixels(node.thinnest.of(instance.pen.width.offset)) < 0.3;
}

bool Stamper::stamp(const Instance& instance, double widest) {
    if (!suits(instance, widest)) return false;
    const double spacing = canvas_.options().spatial ? spatialSpeckSpacing : flatSpeckSpacing;
    const Stamp* stamp = clouds_.stampOf(*instance.node, instance.ball().radius / spacing);
    if (stamp == nullptr) return false;
    const auto dyeOf = [&](const Speck& speck) { return speck.dyeIn(instance, ink_, ring_, widest); };
    if (hasOneColor(instance, *stamp, ink_)) {
        put(instance, *stamp, dyeOf(stamp->specks.front()));
    } else if (ink_.mode() == ColorMode::depth) {
        put(instance, *stamp,
            [&ink = ink_, depth = instance.pen.depth, width = Dust::dyeOf({0, 0, 0}, widest)](
                const Speck& speck) { return Dust::recolored(width, ink.colorAtDepth(depth + speck.depth)); });
    } else {
        put(instance, *stamp, dyeOf);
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
    points.reserve(stamp.specks.size());
    for (const Speck& speck : stamp.specks) points.emplace_back(toRegion * speck.position);
    entry->second = std::make_unique<Sprite>(points);
    spriteArea_ += entry->second->area();
    canvas_.work += 2 * points.size() + entry->second->area();
    return entry->second.get();
}

template <typename Dye>
void Stamper::put(const Instance& instance, const Stamp& stamp, const Dye& dye) {
    constexpr bool uniform = std::is_same_v<Dye, Dust::Dye>;
    const auto dyeOf = [dye]([[maybe_unused]] const Speck& speck) {
        if constexpr (uniform) {
            return dye;
        } else {
            return dye(speck);
        }
    };
    const glm::dvec3 place = canvas_.toRegion(instance.place.offset);
    glm::mat3 toRegion(glm::dmat3(1, 0, 0, 0, -1, 0, 0, 0, 1) * glm::mat3_cast(instance.place.rotation) *
                       instance.place.scale);
    if (canvas_.options().spatial) return putClumps<true>(stamp, place, toRegion, dyeOf);
    // Sprites lie on quarter pixels, which would make a thin straight line waver.
    if (!stamp.dense) return putClumps<false>(stamp, place, toRegion, dyeOf);

    // Rounded with or without a sprite, so that tiles agree. Odd offsets keep round numbers off the steps.
    const glm::vec3 center(glm::floor(place * 4.0 + 0.518) / 4.0);
    for (int axis = 0; axis < 2; ++axis) toRegion[axis] = glm::floor(toRegion[axis] * 8.0F + 0.518F) / 8.0F;
    const Sprite* sprite = spriteOf(stamp, toRegion, !uniform);
    if (sprite == nullptr) return putClumps<false>(stamp, center, toRegion, dyeOf);
    canvas_.work += sprite->area() / 12 + 20;
    const auto dust = canvas_.dust().writer<false>();
    if constexpr (uniform) {
        sprite->lay(dust, center, dye);
    } else {
        sprite->lay(dust, center,
                    [dye, specks = stamp.specks.data()](std::uint32_t speck) { return dye(specks[speck]); });
    }
}

template <bool Spatial, typename DyeOf>
void Stamper::putClumps(const Stamp& stamp, const glm::vec3& center, const glm::mat3& toRegion,
                        const DyeOf& dyeOf) {
    const float scale = glm::length(toRegion[0]);
    const auto dust = canvas_.dust().writer<Spatial>();
    const auto placeOf = [=](const glm::vec3& from) {
        const glm::vec3 flat = center + toRegion[0] * from.x + toRegion[1] * from.y;
        return Spatial ? flat + toRegion[2] * from.z : flat;
    };
    for (const Stamp::Clump& clump : stamp.clumps) {
        const glm::vec3 middle = placeOf(clump.center);
        const float reach = clump.radius * scale + 1;
        canvas_.work += 10;
        if (canvas_.dust().coversNear(middle, reach)) continue;
        canvas_.work += clump.count;
        const std::span<const Speck> specks = std::span(stamp.specks).subspan(clump.first, clump.count);
        if (!Spatial && dust.holds(middle.x - reach, middle.y - reach) &&
            dust.holds(middle.x + reach, middle.y + reach)) {
            dust.putAll(specks, center, toRegion, dyeOf);
            continue;
        }
        for (const Speck& speck : specks) {
            const glm::vec3 at = placeOf(speck.position);
            if (dust.holds(at.x, at.y)) dust.put(at.x, at.y, at.z, dyeOf(speck));
        }
    }
}

}  // namespace linden

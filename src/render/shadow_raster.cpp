#include "render/shadow_raster.h"

#include <glm/common.hpp>

#include "render/depth_map.h"

namespace linden {
namespace {

/// In vertices, for all of the sky's maps: about a second on two cores.
constexpr double mostSkyCost = 200e6;
constexpr int fewestSkyMaps = 8;

/// Reads a draw list's records as shaders/resident.vert and points.vert do, for their shapes alone.
class CasterReader {
public:
    CasterReader(const DrawList& list, const LayerRequest& request, DepthMap& map)
        : list_(list),
          map_(map),
          toScreen_(list.toScreenOf(request.projection())),
          inks_(request.inks()),
          middle_(request.middle()),
          trace_(request.style.trace) {}

    void read(const DrawList::Draw& draw) {
        place(list_.placements[draw.placement]);
        const PackedMesh& mesh = *list_.meshes[draw.mesh];
        for (std::size_t index = draw.firstShape; index < draw.firstShape + draw.shapeCount; ++index)
            add(mesh.grows ? blended(mesh.shapes[2 * index], mesh.shapes[2 * index + 1])
                           : casterOf(mesh.shapes[index], inks_.before));
        for (const PointRecord& point : mesh.points) {
            if (point.path >= traced_) continue;
            const float width = pixelsOf(widthOf(point.width), inks_.before);
            map_.addBall(toMap_ * glm::vec4(point.position, 1), std::max(width, point.cell * scale_) / 2);
        }
    }

private:
    /// In the units of its mesh, but with radii in texels.
    struct Caster {
        glm::vec3 from;
        glm::vec3 to;
        glm::vec3 apex;
        glm::vec2 radii;
        float rank;
        bool isTriangle;
        bool isStem;
    };

    void place(const PlacementRecord& placement) {
        placement_ = &placement;
        const glm::vec4& turn = placement.rotation;
        const Similarity whole =
            toScreen_ * Similarity{{turn.w, turn.x, turn.y, turn.z}, placement.scale, placement.offset};
        toMap_ = toPixels(whole, middle_);
        scale_ = asFloat(std::abs(whole.scale));
        traced_ = trace_ < 1
                      ? asFloat((trace_ - placement.pathFrom.x - placement.pathFrom.y) / placement.pathSpan)
                      : 2;
    }

    float widthOf(glm::vec2 choice) const {
        return std::max(0.0F, choice.x * placement_->width + choice.y * placement_->offsetUnit);
    }
    float pixelsOf(float width, const Ink& ink) const {
        return static_cast<float>(ink.pixels(width / list_.widthScale));
    }

    Caster casterOf(const ShapeRecord& record, const Ink& ink) const {
        const bool isFacet = record.type() == FacetRecord::type;
        Caster caster{record.from,
                      record.to,
                      std::bit_cast<glm::vec3>(record.extra),
                      {},
                      isFacet ? record.path : record.rank,
                      isFacet || record.type() == TriangleRecord::type};
        if (record.type() == BallRecord::type)
            caster.radii = glm::vec2(std::bit_cast<BallRecord>(record.extra).diameter * scale_ / 2);
        if (record.type() != LineRecord::type) return caster;
        const auto line = std::bit_cast<LineRecord>(record.extra);
        const float width = widthOf(line.width);
        const float before = (record.flags & ShapeRecord::followsStroke) != 0
                                 ? widthOf(line.unpackedWidthBefore())
                                 : placement_->widthBefore;
        const bool joined = ink.smoothsStems() && before >= Ink::leastJoinedWidth * width;
        const float start =
            std::clamp(before, joined ? 0 : width, width * static_cast<float>(Ink::greatestFlare));
        caster.radii = glm::vec2(pixelsOf(start, ink), pixelsOf(width, ink)) / 2.0F;
        caster.isStem = ink.smoothsStems() && !joined;
        return caster;
    }

    Caster blended(const ShapeRecord& before, const ShapeRecord& after) const {
        const Caster old = casterOf(before, inks_.before);
        Caster now = casterOf(after, inks_.after);
        const auto fraction = static_cast<float>(inks_.fraction);
        const bool sprouts = (before.flags & ShapeRecord::present) == 0;
        const bool dies = (after.flags & ShapeRecord::present) == 0;
        now.rank = after.rank;
        now.from = glm::mix(old.from, now.from, fraction);
        now.to = glm::mix(old.to, now.to, fraction);
        if (now.isTriangle) now.apex = glm::mix(old.apex, now.apex, fraction);
        if (after.type() == LineRecord::type && (sprouts || dies)) {
            const float age = sprouts ? fraction : 1 - fraction;
            now.radii = (sprouts ? now.radii : old.radii) *
                        std::min(1.0F, age / static_cast<float>(GrowthInks::sproutShare));
        } else {
            now.radii = glm::mix(old.radii, now.radii, fraction);
        }
        return now;
    }

    void add(const Caster& caster) {
        if (caster.rank >= traced_) return;
        const glm::vec3 from = toMap_ * glm::vec4(caster.from, 1);
        const glm::vec3 to = toMap_ * glm::vec4(caster.to, 1);
        if (caster.isTriangle) return map_.addTriangle(from, to, toMap_ * glm::vec4(caster.apex, 1));
        if (from == to) return map_.addBall(from, caster.radii.y);
        if (caster.isStem && caster.radii.y > 1 && glm::distance(from, to) < caster.radii.y)
            return map_.addDisc(from, to, caster.radii.y);
        map_.addCapsule(from, to, caster.radii.x, caster.radii.y);
    }

    const DrawList& list_;
    DepthMap& map_;
    const Similarity toScreen_;
    const GrowthInks inks_;
    const glm::dvec2 middle_;
    const double trace_;
    const PlacementRecord* placement_ = nullptr;
    glm::mat4x3 toMap_{1};
    float scale_ = 1;
    float traced_ = 2;
};

void paintMap(const StudioLight& light, const StudioLight::Casters& casters, SkyPlace place,
              std::span<std::uint16_t> texels, int side, const Job& job) {
    DepthMap map(texels, side);
    if (!casters.list) return;
    CasterReader reader(*casters.list, light.seenFrom(place, side), map);
    for (const DrawList::Draw& draw : casters.list->draws) {
        job.throwIfCancelled();
        reader.read(draw);
    }
}

}  // namespace

PaintedShadows ShadowRaster::paint(const std::shared_ptr<const StudioLight>& light, SkyPlace sun, int skyMaps,
                                   const Job& job) {
    constexpr std::size_t skyTexels = std::size_t{StudioLight::skySide} * StudioLight::skySide;
    const bool known = light_.lock() == light;
    if (known && sun == sun_) return painted_;
    const double affordable = std::max<double>(fewestSkyMaps, mostSkyCost / (light->casters.cost() + 1));
    const std::size_t count = known ? 0 : static_cast<std::size_t>(std::min<double>(skyMaps, affordable));
    auto sunMap =
        std::make_shared<PaintedShadows::Depths>(std::size_t{StudioLight::sunSide} * StudioLight::sunSide);
    auto skies = std::make_shared<PaintedShadows::Depths>(count * skyTexels);
    job.parallelFor(count + 1, [&](std::size_t task) {
        if (task == 0) {
            paintMap(*light, light->fineCasters.list ? light->fineCasters : light->casters, sun, *sunMap,
                     StudioLight::sunSide, job);
        } else {
            paintMap(*light, light->casters, StudioLight::skyPlace(static_cast<int>(task - 1)),
                     std::span(*skies).subspan((task - 1) * skyTexels, skyTexels), StudioLight::skySide, job);
        }
    });
    light_ = light;
    sun_ = sun;
    return painted_ = {std::move(sunMap), known ? painted_.skies : std::move(skies)};
}

}  // namespace linden

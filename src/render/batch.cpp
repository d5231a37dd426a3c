#include "render/batch.h"

#include <algorithm>

#include <limits>

#include "base/lanes.h"
#include "math/geometry.h"
#include "math/triangulate.h"
#include "scene/pixels.h"

namespace linden {
namespace {

/// x and y of the normal at each corner, as shaders/resident.vert has it.
std::vector<glm::vec2> tiltsOf(const Drawing& drawing, std::span<const glm::dvec3> seen, Bulge bulge) {
    const glm::dvec3 middle(drawing.middle, 0);
    const auto alongSight = [&](const glm::dvec3& normal, const glm::dvec3& point) {
        const glm::dvec3 sight = glm::normalize(glm::dvec3(glm::dvec2(middle - point) / drawing.lens.eye, 1));
        return glm::normalize(glm::dvec3(glm::dvec2(normal - sight * normal.z), glm::dot(normal, sight)));
    };
    // With y up again, as a bulge needs.
    std::vector<glm::dvec3> corners;
    for (const glm::dvec3& corner : seen) corners.push_back(flipY(drawing.lens.unproject(corner - middle)));
    const glm::dvec3 face = alongSight(flipY(polygonNormal(corners)), seen.front());
    const double side = face.z < 0 ? -1 : 1;
    std::vector<glm::vec2> tilts(seen.size(), face * side);
    if (bulge == Bulge::flat) return tilts;
    const FacetNormals normals = normalsOf(std::span(corners).first<3>(), bulge);
    for (std::size_t index = 0; index < normals.size(); ++index)
        tilts[index] = alongSight(flipY(normals[index]), seen[index]) * side;
    return tilts;
}

Primitive::Kind kindOf(const Capsule& capsule, const Drawing& drawing) {
    if (!drawing.spatial || !drawing.smoothsStems || capsule.form == Capsule::Form::round ||
        capsule.from == capsule.to)
        return Primitive::Kind::capsule;
    return capsule.form == Capsule::Form::joinedStem ? Primitive::Kind::joinedStem : Primitive::Kind::stem;
}

void addPatch(const Drawing& drawing, const Patch& patch, Buffer<Primitive>& primitives) {
    const std::vector<glm::dvec3> corners(&drawing.corners[patch.first],
                                          &drawing.corners[patch.first] + patch.count);
    const Color color = patch.color;
    const std::vector<glm::vec2> tilts =
        drawing.spatial ? tiltsOf(drawing, corners, patch.bulge) : std::vector<glm::vec2>(1);
    // A polygon's crossings have the one normal that all of its corners have.
    const auto tiltAt = [&](std::size_t corner) { return tilts[corner < tilts.size() ? corner : 0]; };
    const auto packed = [&](std::size_t from, std::size_t to) {
        return glm::i8vec4(glm::round(glm::vec4(tiltAt(from), tiltAt(to)) * 127.0F));
    };
    const Triangulation triangles = triangulate(corners);
    double area = 0;
    for (std::size_t at = 0; at + 2 < triangles.indices.size(); at += 3) {
        const Primitive triangle{triangles.point(corners, at),
                                 triangles.point(corners, at + 1),
                                 triangles.point(corners, at + 2),
                                 tiltAt(triangles.indices[at + 2]),
                                 color,
                                 Primitive::Kind::triangle,
                                 packed(triangles.indices[at], triangles.indices[at + 1])};
        area += std::abs(glm::cross(triangle.to - triangle.from, triangle.apex - triangle.from).z) / 2;
        primitives.push_back(triangle);
    }
    // A flat triangle has a soft edge of its own.
    if (!drawing.spatial) return;
    double perimeter = 0;
    for (std::size_t index = 0; index < corners.size(); ++index)
        perimeter +=
            glm::distance(glm::dvec2(corners[index]), glm::dvec2(corners[(index + 1) % corners.size()]));
    // Seen edge-on, it has no pixel of its own, and its edges must make an even line. A tiny one must not
    // swell.
    constexpr double thinnestWithoutEdges = 1.5;
    constexpr double leastFullPerimeter = 16;
    const double thickness = 2 * area / std::max(perimeter, 1e-9);
    const auto radius = static_cast<float>(0.5 * std::clamp(thinnestWithoutEdges - thickness, 0.0, 1.0) *
                                           std::min(1.0, perimeter / leastFullPerimeter));
    for (std::size_t index = 0; index < corners.size(); ++index) {
        primitives.push_back({corners[index],
                              corners[(index + 1) % corners.size()],
                              {},
                              glm::vec2(radius),
                              color,
                              Primitive::Kind::edge,
                              packed(index, (index + 1) % corners.size())});
    }
}

/// Opaque faces first, then whatever has a soft edge from back to front, so that each edge blends with what is
/// behind it.
void sortByDepth(Buffer<Primitive>& primitives) {
    const auto soft = std::stable_partition(primitives.begin(), primitives.end(), [](const Primitive& one) {
        return one.kind == Primitive::Kind::triangle;
    });
    std::stable_sort(soft, primitives.end(), [](const Primitive& a, const Primitive& b) {
        return a.from.z + a.to.z < b.from.z + b.to.z;
    });
}

struct PixelBounds {
    glm::ivec2 start{std::numeric_limits<int>::max()};
    glm::ivec2 end{0};

    Region region() const {
        return start.x < end.x ? Region{start.x, start.y, {end.x - start.x, end.y - start.y}} : Region();
    }
};

/// Returns where there is any dust.
PixelBounds putBlueFirst(Drawing& drawing) {
    constexpr int group = sizeof(lanes::Words) / sizeof(Color);
    const int width = drawing.size.width;
    PixelBounds extent;
    for (int row = 0; row < drawing.size.height && !drawing.dust.empty(); ++row) {
        Color* pixels = &drawing.dust[static_cast<std::size_t>(row) * width];
        int first = width;
        int end = 0;
        int column = 0;
        for (; column + group <= width; column += group) {
            const auto bits = lanes::load<lanes::Words>(pixels + column);
            if (!lanes::any(bits)) continue;
            lanes::store(pixels + column, (bits & 0xff00ff00) | (bits & 0xff) << 16 | (bits >> 16 & 0xff));
            first = std::min(first, column);
            end = column + group;
        }
        for (; column < width; ++column) {
            if (pixels[column].alpha == 0) continue;
            std::swap(pixels[column].red, pixels[column].blue);
            first = std::min(first, column);
            end = column + 1;
        }
        if (end > 0) extent = {glm::min(extent.start, {first, row}), glm::max(extent.end, {end, row + 1})};
    }
    return extent;
}

}  // namespace

Batch::Batch(Drawing source) : drawing(std::move(source)) {
    const PixelBounds extent = putBlueFirst(drawing);
    inked = extent.region();
    primitives.reserve(drawing.capsules.size() + 2 * drawing.corners.size());
    auto patch = drawing.patches.begin();
    for (std::size_t index = 0; index <= drawing.capsules.size(); ++index) {
        for (; patch != drawing.patches.end() && patch->after == index; ++patch)
            addPatch(drawing, *patch, primitives);
        if (index == drawing.capsules.size()) break;
        const Capsule& capsule = drawing.capsules[index];
        primitives.push_back({capsule.from,
                              capsule.to,
                              {},
                              {capsule.fromRadius, capsule.toRadius},
                              capsule.color,
                              kindOf(capsule, drawing)});
    }
    drawing.capsules = Buffer<Capsule>();
    drawing.patches.clear();
    if (primitives.empty() && !drawing.unshaded) return;
    if (drawing.spatial) sortByDepth(primitives);

    glm::vec3 low(std::numeric_limits<float>::max());
    glm::vec3 high = -low;
    for (const Primitive& one : primitives) {
        const bool isTriangle = one.kind == Primitive::Kind::triangle;
        const float radius = isTriangle ? 0 : std::max(one.radii.x, one.radii.y);
        // The lens stretches z more than x and y.
        const glm::vec3 margin(glm::vec2(3 + radius),
                               3 + 5 * radius * (1 + std::max(one.from.z, one.to.z) / drawing.lens.eye));
        const glm::vec3& last = isTriangle ? one.apex : one.to;
        low = glm::min(low, glm::min(glm::min(one.from, one.to), last) - margin);
        high = glm::max(high, glm::max(glm::max(one.from, one.to), last) + margin);
    }
    for (const float depth : drawing.dustDepth) {
        if (depth == -std::numeric_limits<float>::max()) continue;
        low.z = std::min(low.z, depth - 1);
        high.z = std::max(high.z, depth + 1);
    }
    const glm::vec2 size(drawing.size.width, drawing.size.height);
    const glm::ivec2 start(glm::clamp(glm::vec2(low), glm::vec2(0), size));
    const glm::ivec2 end(glm::clamp(glm::vec2(high), glm::vec2(0), size));
    touched = PixelBounds{start, end}.region();
    inked = PixelBounds{glm::min(extent.start, start), glm::max(extent.end, end)}.region();
    if (low.z < high.z) std::tie(nearest, farthest) = std::pair(high.z, low.z);
}

}  // namespace linden

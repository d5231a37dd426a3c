#include "export/plot/line_art.h"

#include <fmt/format.h>

#include <unordered_map>

#include "export/solids/budget.h"
#include "math/chords.h"

namespace linden {
namespace {

/// A thinner stem is one line, since its two sides would run together. It hides no more than any line does.
constexpr double thinnestOutlinedStem = 2 * penWidth;
/// In millimetres: how far the outline of a stem may stray, and how many vertices may go into doing better.
constexpr Faceting outlineFaceting{.tolerance = 0.01, .loosestTolerance = penWidth / 3, .bevels = false};
constexpr std::size_t outlineVertices = 600'000;
/// For a vertex of a tube and the triangles that it hides things with.
constexpr std::size_t bytesPerOutlineVertex = 400;
/// Between one flat shape and the next: more than the radius of any dot, which is taken for a ball.
constexpr double layerSpacing = 1e6;

/// The silhouette of a closed mesh is its edges between a face that looks toward the eye and one that does not.
void addSilhouette(const TriangleMesh& mesh, std::vector<PenStroke>& strokes, Occluders& occluders) {
    std::unordered_map<std::uint64_t, bool> open;
    for (const TriangleMesh::Triangle& triangle : mesh.triangles) {
        const std::array<glm::dvec3, 3> corners{mesh.vertices[triangle[0]].position,
                                                mesh.vertices[triangle[1]].position,
                                                mesh.vertices[triangle[2]].position};
        const bool faces = glm::cross(corners[1] - corners[0], corners[2] - corners[0]).z > 0;
        if (faces) occluders.addTriangle({corners});
        for (int side = 0; side < 3; ++side) {
            const int next = (side + 1) % 3;
            const auto [low, high] = std::minmax(triangle[side], triangle[next]);
            const auto [other, isNew] = open.try_emplace(std::uint64_t{low} << 32 | high, faces);
            if (isNew) continue;
            if (other->second != faces)
                strokes.push_back({corners[side], corners[next], mesh.vertices[high].color});
            open.erase(other);
        }
    }
}

void addSeams(std::span<const TubeRing> rings, const TriangleMesh& mesh, std::vector<PenStroke>& strokes) {
    std::size_t first = 0;
    for (const TubeRing& ring : rings) {
        for (int side = 0; ring.isSeam && side < ring.sides; ++side) {
            strokes.push_back({mesh.vertices[first + side].position,
                               mesh.vertices[first + (side + 1) % ring.sides].position, ring.color});
        }
        first += ring.sides;
    }
}

}  // namespace

glm::dvec3 LineArt::placed(const glm::dvec3& pixel) const {
    return {glm::dvec2(pixel) * scale_, spatial_ ? pixel.z * scale_ : layerDepth_};
}

void LineArt::add(StyledShape styled) {
    Shape& shape = styled.shape;
    layerDepth_ += layerSpacing;
    styled.color.alpha = 255;
    if (shape.kind == ShapeKind::polygon) return addPolygon(styled);
    for (glm::dvec3* point : {&shape.from, &shape.to, &shape.center}) *point = placed(*point);
    styled.fromWidth *= scale_;
    styled.toWidth *= scale_;
    if (shape.kind == ShapeKind::dot) return addBall(shape.from, styled.fromWidth / 2, styled.color);
    if (spatial_ && styled.toWidth > thinnestOutlinedStem) return appendStems(styled, thickStems_);
    if (shape.kind == ShapeKind::line) return strokes_.push_back({shape.from, shape.to, styled.color});
    const Shape arc = onceRound(shape);
    strokes_.push_back(
        {arc.from, std::abs(arc.sweep) == 360 ? arc.from : arc.to, styled.color, arc.sweep, arc.center});
}

void LineArt::addPolygon(const StyledShape& styled) {
    std::vector<glm::dvec3> corners;
    for (const glm::dvec3& corner : styled.shape.corners) corners.push_back(placed(corner));
    for (std::size_t index = 0; index < corners.size(); ++index)
        outlines_.push_back({corners[index], corners[(index + 1) % corners.size()], styled.color});
    occluders_.addPolygon(corners);
}

void LineArt::addBall(const glm::dvec3& center, double radius, Color color) {
    if (2 * radius <= penWidth) return outlines_.push_back({center, center, color});
    outlines_.push_back(PenStroke::circle(center, radius, color));
    occluders_.balls.push_back({center, radius});
}

void LineArt::addTubes(Job& job) {
    const Skeleton skeleton = buildSkeleton(thickStems_, {}, plotTolerance, job);
    const Faceting faceting = facetingWithin(outlineVertices, skeleton, outlineFaceting, job);
    if (countVertices(skeleton, faceting, job) * bytesPerOutlineVertex > job.resources().memory) {
        throw Error(fmt::format("this plot needs more than the memory limit of {}; choose a lower order",
                                describeBytes(job.resources().memory)));
    }
    for (const auto& [ball, color] : skeleton.balls) addBall(ball.center, ball.radius, color);
    for (const Limb& limb : skeleton.limbs) {
        job.throwIfCancelled();
        const std::vector<TubeRing> rings = ringsOf(limb, faceting);
        TriangleMesh mesh;
        addTube(rings, mesh);
        addSilhouette(mesh, strokes_, occluders_);
        addSeams(rings, mesh, strokes_);
    }
}

std::vector<PenStroke> LineArt::finish(Job& job) {
    addTubes(job);
    // Where a system strokes the side of a polygon, that stroke's colour is the one that it asks for.
    outlines_.insert(outlines_.end(), strokes_.begin(), strokes_.end());
    strokes_ = std::vector<PenStroke>();
    return visibleParts(outlines_, occluders_, job);
}

}  // namespace linden

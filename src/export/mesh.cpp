#include "export/mesh.h"

#include <fmt/format.h>

#include <algorithm>
#include <set>
#include <unordered_map>

#include "export/lines/welder.h"
#include "export/solids/budget.h"
#include "export/solids/sphere.h"
#include "export/strokes.h"
#include "export/tally.h"
#include "math/extent.h"
#include "math/triangulate.h"

namespace linden {
namespace {

/// How far a face may stray from a round surface, as shares of the figure's size. The loosest is about two
/// thirds of a pixel in a fitted 1080p picture.
constexpr double finestFacets = 1.0 / 20'000;
constexpr double loosestFacets = 1.0 / 1'500;
/// Facets are as fine as this allows. A vertex and its two triangles take 56 bytes of glTF, so it is under 8
/// MB.
constexpr std::size_t vertexBudget = 140'000;
/// Points within this share of their distance from the origin are one: floats could hardly tell them apart.
constexpr double weldedShare = 1e-6;
constexpr double farthestVertex = 1e38;
/// Estimates of the memory for a shape or a corner while they are joined up, and for a vertex and its triangles
/// with the writer's copy of them.
constexpr std::size_t bytesPerPart = 400;
constexpr std::size_t bytesPerVertex = 120;

struct FilledPolygon {
    std::vector<glm::dvec3> corners;
    Color color;
    Bulge bulge;
};

class MeshBuilder {
public:
    explicit MeshBuilder(std::size_t memory) : memory_(memory) {}

    void add(const StyledShape& styled) {
        const Shape& shape = styled.shape;
        const double radius = std::max(styled.fromWidth, styled.toWidth) / 2;
        if (shape.kind == ShapeKind::polygon) {
            polygons_.push_back({{shape.corners.begin(), shape.corners.end()},
                                 styled.color,
                                 shape.isFacet() ? shape.bulge : Bulge::flat});
            for (const glm::dvec3& corner : shape.corners) include(corner, 0);
            corners_ += shape.corners.size();
        } else if (shape.kind == ShapeKind::dot && radius > 0) {
            balls_.push_back({{shape.from, radius}, styled.color});
            include(shape.from, radius);
        } else if (radius > 0) {
            std::size_t next = stems_.size();
            appendStems(styled, stems_);
            include(shape.from, radius);
            for (; next < stems_.size(); ++next) include(stems_[next].to, radius);
        }
        requireRoom((stems_.size() + balls_.size() + corners_) * bytesPerPart);
    }

    TriangleMesh build(Job& job) {
        const double size = std::max({extent_.sides().x, extent_.sides().y, extent_.sides().z});
        if (!(size > 0)) return {};
        const double weld = weldedShare * glm::length(glm::max(-extent_.low, extent_.high));
        addPolygons(weld, job);
        const Skeleton skeleton = buildSkeleton(stems_, balls_, weld, job);
        stems_ = std::vector<Stem>();
        const Faceting faceting = facetingWithin(vertexBudget - std::min(vertexBudget, mesh_.vertices.size()),
                                                 skeleton, {size * finestFacets, size * loosestFacets}, job);
        const std::size_t vertices = countVertices(skeleton, faceting, job);
        requireRoom((mesh_.vertices.size() + vertices) * bytesPerVertex);
        mesh_.vertices.reserve(mesh_.vertices.size() + vertices);
        mesh_.triangles.reserve(mesh_.triangles.size() + 2 * vertices);
        Tally tally(static_cast<double>(skeleton.limbs.size() + skeleton.balls.size()), job);
        for (const Limb& limb : skeleton.limbs) {
            addTube(ringsOf(limb, faceting), mesh_);
            tally.count();
        }
        for (const ColoredBall& ball : skeleton.balls) {
            addSphere(ball, faceting, mesh_);
            tally.count();
        }
        return std::move(mesh_);
    }

private:
    void include(const glm::dvec3& point, double radius) {
        if (!(glm::length(point) + radius < farthestVertex))
            throw Error(
                fmt::format("this figure reaches past the limit of {} steps for a mesh", farthestVertex));
        extent_.add(Extent::around(point, radius));
    }

    /// Of polygons with the same corners, the last drawn shows.
    void addPolygons(double weld, const Job& job) {
        Welder welder(weld, corners_);
        std::set<std::vector<std::uint32_t>> seen;
        std::vector<bool> shows(polygons_.size());
        for (std::size_t index = polygons_.size(); index-- > 0;) {
            job.throwIfCancelled();
            std::vector<std::uint32_t> key;
            for (const glm::dvec3& corner : polygons_[index].corners) key.push_back(welder.weld(corner));
            std::ranges::sort(key);
            key.erase(std::unique(key.begin(), key.end()), key.end());
            shows[index] = seen.insert(std::move(key)).second;
        }
        for (std::size_t index = 0; index < polygons_.size(); ++index) {
            job.throwIfCancelled();
            if (shows[index])
                polygons_[index].bulge == Bulge::flat ? addSheet(polygons_[index])
                                                      : addFacet(polygons_[index], welder);
        }
        for (const auto& [place, vertex] : facetVertices_)
            mesh_.vertices[vertex].normal = glm::normalize(mesh_.vertices[vertex].normal);
    }

    /// Facets share a vertex where they meet with one colour and nearly one normal, which becomes their mean.
    void addFacet(const FilledPolygon& facet, Welder& welder) {
        constexpr float leastCosine = 0.95F;
        const std::span<const glm::dvec3, 3> corners(facet.corners);
        const std::array places{welder.weld(corners[0]), welder.weld(corners[1]), welder.weld(corners[2])};
        if (places[0] == places[1] || places[1] == places[2] || places[2] == places[0]) return;
        const FacetNormals normals = normalsOf(corners, facet.bulge);
        TriangleMesh::Triangle triangle{};
        for (std::size_t corner = 0; corner < corners.size(); ++corner) {
            const glm::vec3 normal = normals[corner];
            const auto [first, last] = facetVertices_.equal_range(places[corner]);
            auto shared = std::find_if(first, last, [&](const auto& entry) {
                const TriangleMesh::Vertex& vertex = mesh_.vertices[entry.second];
                return vertex.color == facet.color &&
                       glm::dot(glm::normalize(vertex.normal), normal) > leastCosine;
            });
            if (shared == last) {
                shared =
                    facetVertices_.emplace(places[corner], static_cast<std::uint32_t>(mesh_.vertices.size()));
                mesh_.vertices.push_back({corners[corner], glm::vec3(0), facet.color});
            }
            mesh_.vertices[shared->second].normal += normal;
            triangle[corner] = shared->second;
        }
        mesh_.triangles.push_back(triangle);
    }

    void addSheet(const FilledPolygon& polygon) {
        constexpr std::uint32_t unused = ~0U;
        // A triangle with a smaller sine at its first corner has no area but for rounding.
        constexpr double leastSine = 1e-6;
        const std::span<const glm::dvec3> corners = polygon.corners;
        const glm::dvec3 normal = polygonNormal(corners);
        const Triangulation triangles = triangulate(corners);
        std::vector<std::uint32_t> vertices(corners.size() + triangles.crossings.size(), unused);
        const auto vertexAt = [&](std::size_t at) {
            std::uint32_t& vertex = vertices[triangles.indices[at]];
            if (vertex != unused) return vertex;
            vertex = mesh_.vertices.size();
            mesh_.vertices.push_back({triangles.point(corners, at), normal, polygon.color});
            return vertex;
        };
        for (std::size_t first = 0; first + 2 < triangles.indices.size(); first += 3) {
            const glm::dvec3 a = triangles.point(corners, first + 1) - triangles.point(corners, first);
            const glm::dvec3 b = triangles.point(corners, first + 2) - triangles.point(corners, first);
            const glm::dvec3 area = glm::cross(a, b);
            if (glm::length(area) <= leastSine * std::max(glm::dot(a, a), glm::dot(b, b))) continue;
            TriangleMesh::Triangle triangle{vertexAt(first), vertexAt(first + 1), vertexAt(first + 2)};
            if (glm::dot(area, normal) < 0) std::swap(triangle[1], triangle[2]);
            mesh_.triangles.push_back(triangle);
        }
    }

    void requireRoom(std::size_t bytes) const {
        if (bytes <= memory_) return;
        throw Error(fmt::format("this mesh needs more than the memory limit of {}; choose a lower order",
                                describeBytes(memory_)));
    }

    std::size_t memory_;
    std::vector<Stem> stems_;
    std::vector<ColoredBall> balls_;
    std::vector<FilledPolygon> polygons_;
    /// From welded places.
    std::unordered_multimap<std::uint32_t, std::uint32_t> facetVertices_;
    std::size_t corners_ = 0;
    Extent extent_;
    TriangleMesh mesh_;
};

}  // namespace

TriangleMesh buildMesh(const Scene& scene, const Style& style, Job& job) {
    // glTF counts bytes in 32 bits.
    constexpr std::size_t mostMemory = std::size_t{8} << 30;
    MeshBuilder builder(std::min(job.resources().memory, mostMemory));
    StraightRuns runs([&](const StyledShape& styled) { builder.add(styled); });
    Tally tally(scene.summary().counts.shapes().get_d(), job);
    scene.forEachStyledShape(
        style,
        [&](const StyledShape& styled) {
            runs.add(styled);
            tally.count();
        },
        job);
    runs.flush();
    return builder.build(job);
}

}  // namespace linden

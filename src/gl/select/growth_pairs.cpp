#include "gl/select/growth_pairs.h"

#include "math/chords.h"
#include "math/triangulate.h"

namespace linden {
namespace {

/// Triangles may stick out of their polygon by this share of its area.
constexpr double strayArea = 0.01;

class PairWriter {
public:
    PairWriter(const Mesh& mesh, double flatness, double fraction, PackedMesh& packed)
        : mesh_(mesh),
          flatness_(flatness),
          fraction_(fraction),
          packed_(packed),
          writer_(packed.shapes, mesh.widthUnit) {}

    /// `rank` and `share` are the pair's within the mesh.
    void add(const MeshShape& before, const MeshShape& after, double rank, double share) {
        ends_ = {&before, &after};
        rank_ = rank;
        if (before.cornerCount == 3 && after.bulge != Bulge::flat) return addFacet();
        if (before.cornerCount > 0) return addPolygon();
        if (before.kind == ShapeKind::arc || after.kind == ShapeKind::arc) return addArc(share);
        const bool isBall = before.diameter > 0 || after.diameter > 0;
        for (const MeshShape* end : ends_) {
            const ShapeRecord record = recordOf(*end, end->from, end->to, end->kind == ShapeKind::line ? 1 : 0);
            Pen pen = end->pen;
            if (end->kind == ShapeKind::dot) pen.lastWidth = pen.width;
            packed_.shapes.push_back(isBall ? record.with(BallRecord{end->diameter})
                                            : record.with(writer_.lineOf(pen)));
        }
    }

private:
    ShapeRecord recordOf(const MeshShape& end, const glm::vec3& from, const glm::vec3& to, int parts) const {
        ShapeRecord record = writer_.recordOf(from, to, end.kind, end.pen, end.path);
        record.rank = static_cast<float>(rank_);
        record.flags |= end.present ? ShapeRecord::present : 0;
        if (parts <= ShapeRecord::mostParts)
            record.flags |= static_cast<std::uint32_t>(parts) << ShapeRecord::partsShift;
        return record;
    }

    void addArc(double share) {
        std::array<Shape, 2> arcs{onceRound(ends_[0]->shape()), onceRound(ends_[1]->shape())};
        int count = 1;
        for (const Shape& arc : arcs)
            count = std::max(count, arc.kind == ShapeKind::arc ? chordCount(arc, flatness_) : 1);
        const int halves = std::max(std::abs(arcs[0].sweep), std::abs(arcs[1].sweep)) > widestBentSweep ? 2 : 1;
        count = (count + halves - 1) / halves;
        for (int half = 0; half < halves; ++half) {
            for (int chord = 0; chord < count; ++chord, rank_ += share / (halves * count)) {
                for (int end = 0; end < 2; ++end) {
                    const Shape& arc = arcs[end];
                    const ChordRecord bend{static_cast<float>(glm::radians(arc.sweep) / halves),
                                           writer_.widthOf(ends_[end]->pen.width).y,
                                           static_cast<std::uint16_t>(chord),
                                           static_cast<std::uint16_t>(count)};
                    packed_.shapes.push_back(recordOf(*ends_[end], pointAlong(arc, 1.0 * half / halves),
                                                      pointAlong(arc, (half + 1.0) / halves), halves * count)
                                                 .with(bend));
                }
            }
        }
    }

    std::span<const glm::dvec3> outlineAt(double fraction) {
        outline_.clear();
        for (std::size_t index = ends_[0]->firstCorner; outline_.size() < ends_[0]->cornerCount; ++index)
            outline_.push_back(
                glm::mix(glm::dvec3(mesh_.corners[index]), glm::dvec3(mesh_.grownCorners[index]), fraction));
        return outline_;
    }

    /// Whether the triangles keep facing one way, and add up to the polygon, at the ends of the step and
    /// between.
    bool fillsThroughout(const Triangulation& triangles) {
        if (!triangles.crossings.empty()) return false;
        if (ends_[0]->cornerCount == 3) return triangles.indices.size() == 3;
        double largest = 0;
        double stray = 0;
        for (const double fraction : {0.0, 0.5, 1.0}) {
            const std::span<const glm::dvec3> corners = outlineAt(fraction);
            const glm::dvec3 normal = polygonNormal(corners);
            const auto areaOf = [&](const glm::dvec3& a, const glm::dvec3& b, const glm::dvec3& c) {
                return glm::dot(glm::cross(b - a, c - a), normal);
            };
            double whole = 0;
            for (std::size_t index = 2; index < corners.size(); ++index)
                whole += areaOf(corners[0], corners[index - 1], corners[index]);
            double covered = 0;
            for (std::size_t at = 0; at < triangles.indices.size(); at += 3)
                covered += std::abs(areaOf(triangles.point(corners, at), triangles.point(corners, at + 1),
                                           triangles.point(corners, at + 2)));
            largest = std::max(largest, whole);
            stray = std::max(stray, std::abs(covered - whole));
        }
        return stray <= strayArea * largest;
    }

    void addFacet() {
        const glm::vec3* old = &mesh_.corners[ends_[0]->firstCorner];
        const glm::vec3* grown = &mesh_.grownCorners[ends_[0]->firstCorner];
        packed_.shapes.push_back(recordOf(*ends_[0], old[0], old[1], 0).asFacet(old[2], ends_[1]->bulge));
        packed_.shapes.push_back(recordOf(*ends_[1], grown[0], grown[1], 0).with(FacetRecord{grown[2]}));
    }

    void addPolygon() {
        Triangulation triangles = triangulate(outlineAt(ends_[1]->present ? 1 : 0));
        if (!fillsThroughout(triangles)) {
            triangles = triangulate(outlineAt(fraction_));
            packed_.tiedToFraction = true;
        }
        for (std::size_t at = 0; at + 2 < triangles.indices.size(); at += 3) {
            for (int end = 0; end < 2; ++end) {
                const auto corner = [&](std::size_t which) -> glm::vec3 {
                    const std::uint32_t index = triangles.indices[at + which];
                    if (index >= ends_[0]->cornerCount)
                        return triangles.crossings[index - ends_[0]->cornerCount];
                    return (end == 0 ? mesh_.corners : mesh_.grownCorners)[ends_[0]->firstCorner + index];
                };
                packed_.shapes.push_back(
                    recordOf(*ends_[end], corner(0), corner(1), 0).with(TriangleRecord{corner(2)}));
            }
        }
    }

    const Mesh& mesh_;
    double flatness_;
    double fraction_;
    PackedMesh& packed_;
    RecordWriter writer_;
    std::array<const MeshShape*, 2> ends_{};
    double rank_ = 0;
    std::vector<glm::dvec3> outline_;
};

}  // namespace

void packGrowthPairs(const Mesh& mesh, double flatness, double fraction, PackedMesh& packed) {
    const std::size_t count = mesh.shapes.size();
    const double share = 1 / static_cast<double>(count);
    packed.shapes.reserve(2 * count);
    PairWriter writer(mesh, flatness, fraction, packed);
    for (std::size_t rank = 0; rank < count; ++rank)
        writer.add(mesh.shapes[count - 1 - rank], mesh.grownShapes[count - 1 - rank],
                   static_cast<double>(rank) * share, share);
}

}  // namespace linden

#include "gl/select/packed_mesh.h"

#include <atomic>

#include "gl/select/growth_pairs.h"
#include "gl/select/shell.h"
#include "math/chords.h"
#include "math/triangulate.h"

namespace linden {
namespace {

/// A chord in a simplified mesh may stray by this share of a cell.
constexpr double flatnessInCells = 0.15;

void addShape(const Mesh& mesh, const MeshShape& kept, double flatness, double share, RecordWriter& writer) {
    if (kept.kind == ShapeKind::polygon) {
        thread_local std::vector<glm::dvec3> corners;
        corners.assign(&mesh.corners[kept.firstCorner], &mesh.corners[kept.firstCorner] + kept.cornerCount);
        return writer.addPolygon(corners, kept.bulge, kept.pen, kept.path);
    }
    if (kept.kind != ShapeKind::arc) return writer.addStroke(kept.shape(), kept.pen, kept.path);
    const Shape arc = onceRound(kept.shape());
    const double count = chordCount(arc, flatness);
    glm::dvec3 to = pointOnArc(arc, 1);
    for (int index = static_cast<int>(count); index-- > 0;) {
        const glm::dvec3 from = pointOnArc(arc, index / count);
        writer.addChord(from, std::exchange(to, from), kept.pen, kept.path, kept.path + share * index / count,
                        count);
    }
}

/// Without widths of their own, points have the placement's.
glm::vec2 widthOfPoint(const Mesh& mesh, std::size_t index) {
    if (mesh.pointStrokes.empty()) return {1, 0};
    return {mesh.pointStrokes[index].factor, mesh.pointStrokes[index].offset};
}

void addFlatPoint(const Mesh& mesh, std::size_t index, float cell, Buffer<ShapeRecord>& records) {
    const MeshPoint& point = mesh.points[index];
    const ShapeRecord record{
        point.position, point.path, point.position, Mark::of(point.pen, point.kind, point.depth), {},
        point.path};
    records.push_back(record.with(FlatPointRecord{widthOfPoint(mesh, index), cell}));
}

void addSpatialPoints(const Mesh& mesh, double cells, Buffer<PointRecord>& records) {
    const Shell shell(mesh.points, cells);
    records.reserve(mesh.points.size());
    for (std::size_t index = 0; index < mesh.points.size(); ++index) {
        const MeshPoint& point = mesh.points[index];
        if (shell.buries(point.position)) continue;
        const PenChoice strokePen = mesh.pointStrokes.empty() ? point.pen : mesh.pointStrokes[index].pen;
        records.push_back({point.position, point.path,
                           Mark::of(point.pen, point.kind, point.depth) | Mark::ofPen(strokePen) << Mark::bits,
                           widthOfPoint(mesh, index), static_cast<float>(1 / cells)});
    }
}

}  // namespace

std::uint64_t nextSerial() {
    static std::atomic<std::uint64_t> last = 0;
    return ++last;
}

glm::vec2 RecordWriter::widthOf(WidthChoice width) const {
    return {asFloat(width.factor), asFloat(width.offset / widthUnit_)};
}

LineRecord RecordWriter::lineOf(const Pen& pen) const {
    const auto before = std::bit_cast<glm::uvec2>(widthOf(pen.lastWidth));
    constexpr std::uint32_t half = 0x8000;
    return {widthOf(pen.width), (before.x + half) >> 16 | ((before.y + half) & 0xffff0000)};
}

ShapeRecord RecordWriter::recordOf(const glm::vec3& from, const glm::vec3& to, ShapeKind kind, const Pen& pen,
                                   double path) const {
    const std::uint32_t flags =
        Mark::of(pen.color, kind, pen.depth) | (pen.hasDrawn ? ShapeRecord::followsStroke : 0);
    return {from, static_cast<float>(path), to, flags, {}, static_cast<float>(path)};
}

void RecordWriter::addStroke(const Shape& shape, const Pen& pen, double path) {
    if (shape.kind == ShapeKind::line) return addChord(shape.from, shape.to, pen, path, path, 1);
    // A dot does not flare.
    Pen own = pen;
    own.lastWidth = pen.width;
    own.hasDrawn = true;
    const ShapeRecord record = recordOf(shape.from, shape.from, shape.kind, own, path);
    records_.push_back(shape.diameter > 0 ? record.with(BallRecord{static_cast<float>(shape.diameter)})
                                          : record.with(lineOf(own)));
}

void RecordWriter::addChord(const glm::dvec3& from, const glm::dvec3& to, const Pen& pen, double path,
                            double rank, double count) {
    ShapeRecord record = recordOf(from, to, ShapeKind::line, pen, path);
    record.rank = static_cast<float>(rank);
    if (count <= ShapeRecord::mostParts)
        record.flags |= static_cast<std::uint32_t>(count) << ShapeRecord::partsShift;
    records_.push_back(record.with(lineOf(pen)));
}

void RecordWriter::addPolygon(std::span<const glm::dvec3> corners, Bulge bulge, const Pen& pen, double path) {
    if (bulge != Bulge::flat && corners.size() == 3)
        return records_.push_back(
            recordOf(corners[0], corners[1], ShapeKind::polygon, pen, path).asFacet(corners[2], bulge));
    const Triangulation triangles = triangulate(corners);
    for (std::size_t at = 0; at + 2 < triangles.indices.size(); at += 3) {
        records_.push_back(recordOf(triangles.point(corners, at), triangles.point(corners, at + 1),
                                    ShapeKind::polygon, pen, path)
                               .with(TriangleRecord{triangles.point(corners, at + 2)}));
    }
}

PackedMesh packMesh(const Mesh& mesh, const PackOptions& options) {
    PackedMesh packed{.widthUnit = mesh.widthUnit, .grows = !mesh.grownShapes.empty()};
    const double cells = options.detail.cells();
    const double flatness =
        (options.detail.kind == Detail::Kind::exact ? arcFlatness : flatnessInCells) / cells;
    if (packed.grows) {
        packGrowthPairs(mesh, flatness, options.fraction, packed);
        return packed;
    }
    if (options.allowsImpostor) packed.impostor = Impostor::of(mesh, cells);
    if (const std::optional<Impostor>& impostor = packed.impostor) {
        const glm::vec2 far = impostor->corner + glm::vec2(impostor->size) * impostor->texel;
        packed.shapes.push_back(ShapeRecord{{impostor->corner, 0}, 0, {far, 0}, 0, {}, 0}.with(
            ImpostorRecord{{1, 0},
                           static_cast<std::uint16_t>(impostor->size.x),
                           static_cast<std::uint16_t>(impostor->size.y)}));
    }

    // In a mesh without widths, the lines that were kept whole are as wide as its points.
    const bool oneWidth = options.detail.kind == Detail::Kind::mixed;
    if (options.spatial) addSpatialPoints(mesh, cells, packed.points);
    const std::size_t flatPoints = options.spatial || packed.impostor ? 0 : mesh.points.size();
    const auto cell = static_cast<float>(1 / cells);
    if (!packed.impostor) packed.shapes.reserve(mesh.shapes.size() + flatPoints);
    RecordWriter writer(packed.shapes, mesh.widthUnit);
    std::size_t point = 0;
    for (MeshShape shape : mesh.shapes) {
        for (; point < flatPoints && mesh.points[point].path > shape.path; ++point)
            addFlatPoint(mesh, point, cell, packed.shapes);
        if (oneWidth) shape.pen.width = {};
        if (!packed.impostor || shape.isFill()) addShape(mesh, shape, flatness, 1 / options.shapes, writer);
    }
    for (; point < flatPoints; ++point) addFlatPoint(mesh, point, cell, packed.shapes);
    std::reverse(packed.shapes.begin(), packed.shapes.end());
    return packed;
}

}  // namespace linden

#include "engine/mesh_builder.h"

#include <bit>

#include "base/hash.h"
#include "base/lanes.h"
#include "math/big.h"
#include "math/sample.h"

namespace linden {
namespace {

/// Shapes up to so many cells across become points, by ShapeKind. A point takes its width from the pen, so a
/// dot with a size of its own must be small indeed.
using CellsByKind = std::array<double, 4>;
/// A point costs a sixth of the vertices that a shape does.
constexpr CellsByKind mostSpatialCellsSampled{4, 4, 1.5, 4};
/// A point costs as much as a shape does.
constexpr CellsByKind mostFlatCellsSampled{2, 2, 2, 2};
/// Points and lines all go into one picture, and only larger dots and polygons cost anything.
constexpr CellsByKind mostOneWidthCellsSampled{2, 2, 3, 7};
/// Kept shapes whose ends agree to this share of a cell are one shape.
constexpr double sameShapeCells = 0.25;

/// In points moved: to start a mesh, to move a point, and to keep a shape.
constexpr std::size_t meshWork = 100;
constexpr std::size_t pointWork = 3;
constexpr std::size_t shapeWork = 40;

lanes::Floats floatsOf(const glm::vec3& point) {
    return lanes::Floats{point.x, point.y, point.z, 0};
}

/// Finds cells, from values that a tight loop can keep in registers.
struct CellFinder {
    int side;
    int layer;
    float cells;

    int operator()(lanes::Floats at) const {
        const lanes::Floats last = lanes::Floats{} + static_cast<float>(side - 1);
        at = (at + 1) * cells;
        at = at > 0 ? at : 0;
        const auto cell = __builtin_convertvector(at < last ? at : last, lanes::Ints);
        return cell[2] * layer + cell[1] * side + cell[0];
    }
};

}  // namespace

void MeshBuilder::start(Detail detail, double widthUnit) {
    detail_ = detail;
    cells_ = detail.cells();
    mesh_ = {.widthUnit = widthUnit > 0 ? widthUnit : 1};
    points_.clear();
    if (!keptShapes_.empty()) keptShapes_ = {};
    work += meshWork;
    if (detail.kind == Detail::Kind::exact) return;
    side_ = static_cast<int>(2 * cells_) + 2;
    const std::size_t count = static_cast<std::size_t>(side_) * side_ * (spatial_ ? side_ : 1);
    if (detail.kind != Detail::Kind::mixedWithWidths) return taken_.assign(count, 0);
    // Few of so many cells are used, so only those are wiped.
    for (const std::size_t cell : ownedCells_) owners_[cell] = 0;
    ownedCells_.clear();
    owners_.resize(std::max(owners_.size(), count));
}

bool MeshBuilder::keepsWhole(const Shape& shape) const {
    if (detail_.kind == Detail::Kind::exact) return true;
    if (detail_.kind == Detail::Kind::cloud) return false;
    const CellsByKind& mostCells = spatial_                              ? mostSpatialCellsSampled
                                   : detail_.kind == Detail::Kind::mixed ? mostOneWidthCellsSampled
                                                                         : mostFlatCellsSampled;
    return 2 * ballAround(shape).radius * cells_ > mostCells.at(static_cast<std::size_t>(shape.kind));
}

bool MeshBuilder::repeatsEarlier(const Shape& shape, const Pen& pen) {
    if (detail_.kind == Detail::Kind::exact) return false;
    const auto hashOfPoint = [&](const glm::dvec3& point) {
        const glm::i64vec3 at(glm::floor(point * (cells_ / sameShapeCells) + cellOffset));
        return hashOf(at.x, at.y, at.z);
    };
    std::uint64_t key = hashOfPoint(shape.from) + hashOfPoint(shape.to);
    if (shape.kind == ShapeKind::arc)
        key = hashOf(key, hashOfPoint(pointOnArc(shape, 0.5)), hashOfPoint(shape.center));
    for (const glm::dvec3& corner : shape.corners) key = hashOf(key, hashOfPoint(corner));
    key =
        hashOf(key, shape.kind, hashOfPoint({shape.diameter, 0, 0}),
               std::bit_cast<std::uint64_t>(pen.width.factor), std::bit_cast<std::uint64_t>(pen.width.offset));
    return !keptShapes_.insert(key).second;
}

PointStroke MeshBuilder::strokeOf(const std::optional<Pen>& pen) const {
    if (!pen) return {};
    return {asFloat(pen->width.factor), asFloat(pen->width.offset / mesh_.widthUnit), pen->color};
}

void MeshBuilder::add(const Shape& shape, const Pen& pen, double path) {
    if (!keepsWhole(shape)) {
        const bool hasWidth = shape.kind != ShapeKind::polygon && shape.diameter == 0;
        const PointStroke stroke = hasWidth ? strokeOf(pen) : PointStroke();
        samplePoints(shape, 1 / cells_, [&](const glm::dvec3& point) {
            addPoint({point, static_cast<float>(path), pen.color, shortDepth(pen.depth), shape.kind}, stroke);
        });
        return;
    }
    work += shapeWork + shape.corners.size();
    if (repeatsEarlier(shape, pen)) return;
    mesh_.shapes.push_back({shape.from, shape.to, shape.center, static_cast<float>(shape.sweep),
                            static_cast<float>(shape.diameter), static_cast<float>(path),
                            static_cast<std::uint32_t>(mesh_.corners.size()),
                            static_cast<std::uint32_t>(shape.corners.size()), shape.kind, true, pen,
                            shape.bulge});
    mesh_.corners.insert(mesh_.corners.end(), shape.corners.begin(), shape.corners.end());
}

void MeshBuilder::add(const MeshPoint& point, const std::optional<Pen>& stroke) {
    addPoint(point, strokeOf(stroke));
}

void MeshBuilder::addPoint(const MeshPoint& point, PointStroke stroke) {
    work += pointWork;
    const int cell =
        CellFinder{side_, spatial_ ? side_ * side_ : 0, static_cast<float>(cells_)}(floatsOf(point.position));
    if (detail_.kind != Detail::Kind::mixedWithWidths) {
        if (std::exchange(taken_[cell], 1) == 0) points_.push_back(point);
    } else if (owners_[cell] == 0) {
        points_.push_back(point);
        mesh_.pointStrokes.push_back(stroke);
        owners_[cell] = static_cast<std::uint32_t>(points_.size());
        ownedCells_.push_back(cell);
    } else if (PointStroke& kept = mesh_.pointStrokes[owners_[cell] - 1];
               stroke.factor + stroke.offset > kept.factor + kept.offset) {
        kept = stroke;
    }
}

void MeshBuilder::add(const Mesh& inner, const Similarity& transform, const Pen& start, PathShare share) {
    addPoints(inner, transform, start, share);
    for (const MeshShape& kept : inner.shapes) {
        Shape shape = transform(kept.shape());
        corners_.clear();
        for (const glm::vec3& corner : std::span(inner.corners).subspan(kept.firstCorner, kept.cornerCount))
            corners_.push_back(transform(glm::dvec3(corner)));
        shape.corners = corners_;
        add(shape, start.then(kept.pen, ring_), share.at(kept.path));
    }
}

void MeshBuilder::addPoints(const Mesh& inner, const Similarity& transform, const Pen& start, PathShare share) {
    const glm::mat3 linear(glm::mat3_cast(transform.rotation) * transform.scale);
    const auto positionOf = [offset = floatsOf(transform.offset), ahead = floatsOf(linear[0]),
                             left = floatsOf(linear[1]), up = floatsOf(linear[2])](const MeshPoint& point) {
        return offset + ahead * point.position.x + left * point.position.y + up * point.position.z;
    };
    const auto moved = [&, ring = ring_](const MeshPoint* point) {
        const lanes::Floats at = positionOf(*point);
        return point->within(start, share, {at[0], at[1], at[2]}, ring);
    };
    if (detail_.kind == Detail::Kind::mixedWithWidths) {
        const PointStroke outer = strokeOf(start);
        const float unit = asFloat(inner.widthUnit / mesh_.widthUnit);
        for (std::size_t index = 0; index < inner.points.size(); ++index) {
            const PointStroke& own = inner.pointStrokes[index];
            addPoint(moved(&inner.points[index]),
                     {own.factor * outer.factor, own.factor * outer.offset + own.offset * unit,
                      start.color.then(own.pen, ring_)});
        }
        return;
    }
    work += pointWork * inner.points.size();
    // Sorting out which to keep comes first, as it can do without branches.
    chosen_.resize(std::max(chosen_.size(), inner.points.size()));
    const MeshPoint** const first = chosen_.data();
    const MeshPoint** end = first;
    const CellFinder cellOf{side_, spatial_ ? side_ * side_ : 0, static_cast<float>(cells_)};
    std::uint8_t* const taken = taken_.data();
    for (const MeshPoint& point : inner.points) {
        *end = &point;
        end += std::exchange(taken[cellOf(positionOf(point))], 1) == 0 ? 1 : 0;
    }
    points_.resize(points_.size() + (end - first));
    std::transform(first, end, points_.end() - (end - first), moved);
}

Mesh MeshBuilder::finish() {
    mesh_.points.assign(points_.begin(), points_.end());
    return std::move(mesh_);
}

}  // namespace linden

#include "gl/select/list_builder.h"

#include "gl/select/quality.h"
#include "math/chords.h"

namespace linden {
namespace {

/// Enough to keep all threads busy, and few enough to notice soon that the list is over its budget.
constexpr std::size_t deferredAtOnce = 128;
/// Shares of the path below this are all one to a float.
constexpr double leastShare = 1e-30;
/// Floats could not tell a deeper piece's parts apart, and it is far behind or before all that the eye can
/// place.
constexpr double deepest = 1e9;

glm::dvec3 withinDepth(glm::dvec3 point) {
    point.z = std::clamp(point.z, -deepest, deepest);
    return point;
}

}  // namespace

ListBuilder::ListBuilder(const LayerRequest& request, const Ink& ink, MeshCache& cache, const Job& job)
    : scene_(*request.scene), cache_(cache), job_(job) {
    list_.geometry = scene_.geometry();
    list_.projection = request.projection();
    list_.lens = request.lens();
    list_.spatial = scene_.spatial();
    // Widths in pixels stay within the range of floats at any zoom.
    list_.widthScale = ink.pixelsPerWidth() > 0 ? ink.pixelsPerWidth() : 1;
    list_.phaseBand = ink.gradient().phaseBand;
    list_.meshes.emplace_back();
    list_.placements.emplace_back();
}

std::uint32_t ListBuilder::indexOf(const std::shared_ptr<const PackedMesh>& mesh) {
    const auto [entry, isNew] =
        indices_.try_emplace(mesh.get(), static_cast<std::uint32_t>(list_.meshes.size()));
    if (isNew) {
        list_.meshes.push_back(mesh);
        list_.bytes += mesh->bytes();
    }
    return entry->second;
}

const PackedMesh* ListBuilder::meshOf(const Piece& piece, const PackOptions& options, std::size_t& work) {
    const auto [entry, isNew] = known_.try_emplace(options.keyFor(piece.id));
    if (!isNew) return entry->second;
    const std::shared_ptr<const PackedMesh> mesh = cache_.get(scene_, piece.id, options, job_, work);
    if (mesh) indexOf(mesh);
    if (mesh && mesh->tiedToFraction) list_.fraction = options.fraction;
    return entry->second = mesh.get();
}

void ListBuilder::include(const Ball& ball) {
    extent_.add({withinDepth(ball.center - ball.radius), withinDepth(ball.center + ball.radius)});
}

void ListBuilder::fill(std::size_t draw, const Piece& piece, std::uint32_t meshIndex,
                       std::optional<double> oneWidth) {
    const PackedMesh& mesh = *list_.meshes[meshIndex];
    const auto shapes = static_cast<std::uint32_t>(mesh.shapeCount());
    list_.draws[draw] = {meshIndex, 0, shapes, static_cast<std::uint32_t>(list_.placements.size())};
    const glm::dquat& turn = piece.transform.rotation;
    const Pen& pen = piece.pen;
    const auto scaled = [&](double width) { return asFloat(width * list_.widthScale); };
    constexpr std::uint32_t deepestBranch = 1U << 23;
    list_.placements.push_back(
        {{turn.x, turn.y, turn.z, turn.w},
         withinDepth(piece.transform.offset),
         static_cast<float>(piece.transform.scale),
         asTwoFloats(piece.path.from),
         static_cast<float>(std::max(piece.path.span, leastShare)),
         static_cast<float>(std::max(1 / piece.shapes, leastShare)),
         static_cast<std::uint32_t>(pen.color.value) | std::min(pen.depth, deepestBranch) << 8,
         scaled(oneWidth.value_or(pen.width.offset)),
         pen.hasDrawn ? scaled(pen.lastWidth.offset) : -1,
         scaled(mesh.widthUnit),
         {piece.phase.from, asFloat(piece.phase.span)}});
    list_.cost += static_cast<double>(PackedMesh::verticesPerShape * shapes + mesh.points.size());
    if (const std::optional<Impostor>& impostor = mesh.impostor) {
        const double texel = impostor->texel * piece.transform.scale;
        list_.cost += impostor->size.x * impostor->size.y * texel * texel / lod::fragmentsPerVertex;
    }
    include(piece.ball());
}

void ListBuilder::add(const Piece& piece, const PackedMesh& mesh, std::optional<double> oneWidth) {
    list_.draws.emplace_back();
    fill(list_.draws.size() - 1, piece, indices_.at(&mesh), oneWidth);
}

void ListBuilder::addLater(const Piece& piece, const PackOptions& options, std::optional<double> oneWidth) {
    deferred_.push_back({list_.draws.size(), piece, options, oneWidth});
    // Not mesh 0, which a loose shape would add to.
    list_.draws.push_back({.mesh = UINT32_MAX});
    if (deferred_.size() >= deferredAtOnce) makeDeferred();
}

void ListBuilder::makeDeferred() {
    std::vector<std::shared_ptr<const PackedMesh>> meshes(deferred_.size());
    std::vector<std::size_t> missing;
    for (std::size_t index = 0; index < deferred_.size(); ++index) {
        meshes[index] = cache_.find(scene_, deferred_[index].piece.id, deferred_[index].options);
        if (!meshes[index]) missing.push_back(index);
    }
    job_.parallelFor(missing.size(), [&](std::size_t task) {
        const Deferred& wanted = deferred_[missing[task]];
        std::size_t work = 0;
        meshes[missing[task]] = cache_.get(scene_, wanted.piece.id, wanted.options, job_, work);
    });
    for (std::size_t index = 0; index < deferred_.size(); ++index) {
        const Deferred& wanted = deferred_[index];
        if (meshes[index]->tiedToFraction) list_.fraction = wanted.options.fraction;
        fill(wanted.draw, wanted.piece, indexOf(meshes[index]), wanted.oneWidth);
    }
    deferred_.clear();
}

void ListBuilder::addLoose(const Shape& given, PathShare path, double phase, const Rectangle& view,
                           bool chord) {
    Shape shape = given;
    shape.from = withinDepth(shape.from);
    shape.to = withinDepth(shape.to);
    const std::size_t first = loose_.shapes.size();
    RecordWriter writer(loose_.shapes, 1 / list_.widthScale);
    const Pen pen = Pen::of(shape);
    if (shape.kind == ShapeKind::polygon) {
        writer.addPolygon(shape.corners, shape.bulge, pen, path.from);
    } else if (shape.kind == ShapeKind::arc) {
        forEachChord(shape, arcFlatness, view, [&](const Chord& part) {
            writer.addChord(part.from, part.to, pen, path.from, path.at(part.start), 1 / part.share);
        });
    } else if (chord) {
        writer.addChord(shape.from, shape.to, pen, path.from, path.from, 0);
    } else {
        writer.addStroke(shape, pen, path.from);
    }
    const auto count = static_cast<std::uint32_t>(loose_.shapes.size() - first);
    for (ShapeRecord& record : std::span(loose_.shapes).last(count)) record.path = static_cast<float>(phase);
    if (list_.draws.empty() || list_.draws.back().mesh != 0)
        list_.draws.push_back({0, static_cast<std::uint32_t>(first), 0, 0});
    list_.draws.back().shapeCount += count;
    list_.cost += static_cast<double>(PackedMesh::verticesPerShape * count);
    list_.bytes += count * sizeof(ShapeRecord);
    looseShare_ = std::min(looseShare_, path.span);
    include(ballAround(shape));
}

DrawList ListBuilder::finish() {
    makeDeferred();
    std::reverse(loose_.shapes.begin(), loose_.shapes.end());
    for (DrawList::Draw& draw : list_.draws) {
        if (draw.mesh == 0)
            draw.firstShape =
                static_cast<std::uint32_t>(loose_.shapes.size()) - draw.firstShape - draw.shapeCount;
    }
    if (!list_.spatial) std::reverse(list_.draws.begin(), list_.draws.end());
    list_.meshes.front() = std::make_shared<PackedMesh>(std::move(loose_));
    list_.placements.front() = {
        {0, 0, 0, 1}, {}, 1, {}, 1, static_cast<float>(std::max(looseShare_, leastShare)), 0, 0, -1, 1, {0, 1}};
    if (!list_.draws.empty()) list_.bounds = {extent_.middle(), glm::length(extent_.sides()) / 2};
    return std::move(list_);
}

}  // namespace linden

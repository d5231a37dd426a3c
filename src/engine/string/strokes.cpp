#include "engine/string/strokes.h"

#include "base/runs.h"
#include "engine/string/line_walker.h"

namespace linden {
namespace {

bool needsExtras(const CommandTable& table) {
    return table.has(feature::leavesPlane | feature::arcsOrDots | feature::polygons);
}

}  // namespace

void StrokeTotals::add(const StrokeTotals& other) {
    for (std::size_t kind = 0; kind < byKind.size(); ++kind) byKind[kind] += other.byKind[kind];
    length += other.length;
    thinnest = std::min(thinnest, other.thinnest);
    widest = std::max(widest, other.widest);
    largestDot = std::max(largestDot, other.largestDot);
    deepest = std::max(deepest, other.deepest);
    pens |= other.pens;
}

const StrokeGroup& Strokes::groupOf(std::size_t index) const {
    // No group is larger than its capacity, and nearly all are that large.
    const StrokeGroup* group = &groups[index / StrokeGroup::capacity];
    while (index >= group->first + std::size_t{group->count})
        group += std::max<std::size_t>(1, (index - group->first) / StrokeGroup::capacity);
    return *group;
}

std::size_t Strokes::bytesPerShape(const CommandTable& table) {
    // Most shapes of a figure with surfaces are their facets. A list of corners grows by doubling.
    const std::size_t corners = table.has(feature::surfaces) ? 2 * 3 * sizeof(glm::dvec3) : 0;
    return sizeof(Stroke) + 1 + (needsExtras(table) ? sizeof(StrokeExtra) : 0) + corners;
}

std::size_t Strokes::bytes() const {
    std::size_t total = strokes.size() * sizeof(Stroke) + extras.size() * sizeof(StrokeExtra);
    for (const auto& corners : cornerLists) total += corners.size() * sizeof(glm::dvec3);
    return total + groups.size() * sizeof(StrokeGroup);
}

Shape Strokes::shape(const StrokeGroup& group, std::size_t index) const {
    const auto [ends, style] = strokes[index];
    Shape shape{.kind = static_cast<ShapeKind>(style.kind),
                .pen = static_cast<std::uint8_t>(style.pen),
                .depth = style.depth,
                .from = group.origin + glm::dvec3(ends.x, ends.y, 0),
                .to = group.origin + glm::dvec3(ends.z, ends.w, 0)};
    shape.width = shape.widthBefore = StrokeStyle::widthOf(style.width);
    if (extras.empty()) return shape;
    const StrokeExtra& extra = extras[index];
    switch (shape.kind) {
        case ShapeKind::line:
            shape.from.z += extra.line.fromZ;
            shape.to.z += extra.line.toZ;
            shape.widthBefore = extra.line.widthBefore;
            break;
        case ShapeKind::arc:
            shape.center = group.origin + glm::dvec3(extra.arc.centerX, extra.arc.centerY, 0);
            shape.sweep = extra.arc.sweep;
            break;
        case ShapeKind::dot:
            shape.to.z = shape.from.z += extra.dot.z;
            shape.diameter = extra.dot.diameter;
            break;
        case ShapeKind::polygon:
            shape.bulge = extra.polygon.isFacet ? Bulge{extra.polygon.count} : Bulge::flat;
            shape.corners = std::span(cornerLists[extra.polygon.list])
                                .subspan(extra.polygon.first, extra.polygon.isFacet ? 3 : extra.polygon.count);
            shape.from = shape.corners.front();
            shape.to = shape.corners.back();
    }
    return shape;
}

Strokes fillStrokes(const CommandTable& table, std::span<const Chunk> chunks, Job& job) {
    std::vector<std::size_t> firstStroke{0};
    std::vector<std::size_t> firstGroup{0};
    for (const Chunk& chunk : chunks) {
        firstStroke.push_back(firstStroke.back() + chunk.shapes);
        firstGroup.push_back(firstGroup.back() +
                             (chunk.shapes + StrokeGroup::capacity - 1) / StrokeGroup::capacity);
    }
    Strokes result;
    result.strokes.resize(firstStroke.back());
    result.extras.resize(needsExtras(table) ? firstStroke.back() : 0);
    result.groups.resize(firstGroup.back());
    result.cornerLists.resize(chunks.size());
    std::vector<std::pair<StrokeTotals, Extent>> totals(chunks.size());
    std::optional<LineWalker> walker;
    if (LineWalker::suits(table)) walker.emplace(table);
    parallelInRuns(job, chunks.size(), [&](std::size_t index) {
        StrokeWriter writer(result, firstStroke[index], firstGroup[index], index);
        walker ? walker->walk(chunks[index], writer, job) : traceChunk(table, chunks[index], writer, job);
        totals[index] = writer.finish();
        job.setProgress(planningShare +
                        (1 - planningShare) * static_cast<double>(index) / static_cast<double>(chunks.size()));
    });
    result.extent.emplace();
    for (const auto& [sums, extent] : totals) {
        result.totals.add(sums);
        result.extent->add(extent);
    }
    return result;
}

}  // namespace linden

#include "scene/aim.h"

#include "base/hash.h"
#include "scene/occupancy.h"

namespace linden {
namespace {

/// Cells each way. A finer grid spans a quarter of that, which holds the edge that the last one found.
constexpr int aimGridSide = 25;
constexpr Wide aimRefinement = 4;
/// A few milliseconds. Only a figure that piles up takes more.
constexpr std::size_t mostAimPieces = 60'000;
/// Of a picture's height: the largest cell that is too small to be noticed as the point shifts.
constexpr Wide unnoticedCell = 1.0 / 3000;
/// In cells: how much further away a place with some detail may be than a bare line.
constexpr double bareLinePenalty = 6;
constexpr int mostCellsOfBareLine = 6;
/// The height, in strokes, of the view that a dive ends on. Fills, and strokes that pile up, need a closer one.
constexpr Wide strokesInCloseView = 20;
constexpr Wide strokesInCrowdedView = 5;

/// Once a grid has no shape smaller than a cell, this share of it holds a handful of shapes, and a zoom ends.
constexpr Wide shareOfLastGrid = 1.0 / 3;
constexpr Wide anyDepth = Wide::infinity();
/// Of the way from the centre to the eye: what is nearer is cut off, or about to be.
constexpr Wide nearestAimed = 0.8;

/// In picture heights. Any farther aside, and what the pointer is on would slide out of the picture.
constexpr double mostStrayOfInnerAim = 0.01;

Lens depthsOf(Wide before, Wide behind, Wide cell) {
    const auto inCells = [&](Wide steps) {
        return steps == anyDepth ? Lens::unlimited : narrowed(steps / cell);
    };
    return {.nearest = inCells(before), .farthest = -inCells(behind)};
}

Wide depthBeforeEye(const View& view) {
    return nearestAimed * view.eyeDistance() * view.span;
}

/// Up to half a cell each way, and always the same for one span. A point with few digits would lie on a seam of
/// every finer lattice, and look the same at every depth.
glm::dvec2 offLattice(Wide span) {
    return glm::dvec2(unitInterval(hashOf(ilogb(span), 0)), unitInterval(hashOf(ilogb(span), 1))) - 0.5;
}

bool isEdge(const Occupancy& grid, glm::ivec2 cell) {
    return !grid.at(cell + glm::ivec2(1, 0)) || !grid.at(cell - glm::ivec2(1, 0)) ||
           !grid.at(cell + glm::ivec2(0, 1)) || !grid.at(cell - glm::ivec2(0, 1));
}

int takenAround(const Occupancy& grid, glm::ivec2 cell) {
    int count = 0;
    for (int index = 0; index < 25; ++index)
        count += grid.at(cell + glm::ivec2(index % 5, index / 5) - 2) ? 1 : 0;
    return count;
}

std::optional<glm::dvec3> bestEdge(const Occupancy& grid, bool detailOnly) {
    std::optional<glm::dvec3> best;
    double bestCost = std::numeric_limits<double>::infinity();
    for (int row = 1; row + 1 < grid.side(); ++row) {
        for (int column = 1; column + 1 < grid.side(); ++column) {
            const glm::ivec2 cell(column, row);
            const std::optional<glm::dvec3> point = detailOnly ? grid.detailAt(cell) : grid.at(cell);
            if (!point || !isEdge(grid, cell)) continue;
            const double cost = glm::length(glm::dvec2(*point)) +
                                (takenAround(grid, cell) <= mostCellsOfBareLine ? bareLinePenalty : 0);
            if (cost < bestCost) std::tie(best, bestCost) = std::pair(point, cost);
        }
    }
    return best;
}

}  // namespace

bool Aim::search(const Scene& scene, Wide span, Wide before, Wide behind, const Job& job) {
    around_.span = span;
    const Wide cell = span / aimGridSide;
    const Occupancy grid(scene, {around_.center, 1 / cell, around_.rotation()}, aimGridSide, mostAimPieces, job,
                         {depthsOf(before, behind, cell), twigsOnly_});
    sawDetail_ = grid.hasDetail();
    std::optional<glm::dvec3> found = bestEdge(grid, detailOnly_);
    const glm::ivec2 middleCell(aimGridSide / 2);
    if (const auto middle = detailOnly_ ? grid.detailAt(middleCell) : grid.at(middleCell);
        !found && middle && insideWillDo_)
        found = {offLattice(span), middle->z};
    onDetail_ = found && grid.detailAt(glm::ivec2(glm::dvec2(*found) + aimGridSide / 2.0));
    if (found)
        around_.center = shifted(around_.center, glm::conjugate(around_.rotation()) * *found, cell, cell);
    return found.has_value();
}

std::optional<Aim> Aim::near(const Scene& scene, const View& view, glm::dvec2 place, double reach,
                             const Style& style, const Job& job) {
    return find(scene, view, place, reach, style, false, job);
}

std::optional<Aim> Aim::find(const Scene& scene, const View& view, glm::dvec2 place, double reach,
                             const Style& style, bool dives, const Job& job) {
    const std::optional<Box>& bounds = scene.summary().bounds;
    if (!bounds) return std::nullopt;
    const bool perspective = view.fov > 0 && scene.spatial();
    Aim aim(view.along(place), false, perspective);
    aim.detailOnly_ = dives;
    // A crown is often hollow, and its near side is the better one to arrive at.
    for (const Wide depth : {0.1, 0.2, 0.4}) {
        Aim inner = aim;
        if (perspective &&
            inner.search(scene, 2 * reach * view.span, depth * view.span, depth / 2 * view.span, job) &&
            (dives || glm::distance(view.placeOf(inner.point()), place) < mostStrayOfInnerAim))
            return inner;
    }
    aim.insideWillDo_ = scene.ink(style, {}).followsView();
    const Wide before = perspective ? depthBeforeEye(view) : anyDepth;
    if (perspective && !dives) {
        // Whoever points at a bare trunk wants to see that.
        if (aim.search(scene, 2 * reach * view.span, before, anyDepth, job)) return aim;
        aim.twigsOnly_ = false;
    }
    // With a grid this large, the whole figure is in sight.
    Wide widest = 0;
    const std::array center{&aim.point().x, &aim.point().y, &aim.point().z};
    for (std::size_t axis = 0; axis < 3; ++axis)
        widest += 4 * (abs(center[axis]->wide() - bounds->min[axis]) + bounds->max[axis] - bounds->min[axis]);
    // Far from anything the steps grow, or a hole in order 1000 would take hundreds.
    Wide growth = aimRefinement;
    for (Wide span = 2 * reach * view.span; !aim.search(scene, span, std::max(before, span / 2), anyDepth, job);
         span = std::min(span * growth, 2 * widest)) {
        if (span > widest) return std::nullopt;
        if (span > aimRefinement * view.span) growth *= growth;
    }
    return aim;
}

std::optional<Aim> Aim::forDive(const Scene& scene, const View& view, const Style& style, const Job& job) {
    // The very middle of a symmetric figure is the least varied place.
    constexpr glm::dvec2 offMiddle{0.016, 0.009};
    constexpr double reach = 0.2;
    const std::optional<Aim> twig = find(scene, view, offMiddle, reach, style, true, job);
    return twig ? twig : near(scene, view, offMiddle, reach, style, job);
}

std::optional<BigPoint> Aim::under(const Scene& scene, const View& view, glm::dvec2 place, const Job& job) {
    // A cell is about two pixels.
    constexpr Wide cellsPerHeight = 400;
    const View sight = view.along(place);
    const Wide cell = view.span / cellsPerHeight;
    const Occupancy grid(scene, {sight.center, 1 / cell, sight.rotation()}, aimGridSide, mostAimPieces, job,
                         {depthsOf(depthBeforeEye(view), anyDepth, cell)});
    std::optional<glm::dvec3> best;
    for (int index = 0; index < aimGridSide * aimGridSide; ++index) {
        const std::optional<glm::dvec3> point = grid.at({index % aimGridSide, index / aimGridSide});
        if (point && (!best || glm::length(glm::dvec2(*point)) < glm::length(glm::dvec2(*best)))) best = point;
    }
    if (!best) return std::nullopt;
    return shifted(sight.center, glm::conjugate(sight.rotation()) * *best, cell, cell);
}

bool Aim::sharpFor(Wide span) const {
    return around_.span / aimGridSide <= span * unnoticedCell;
}

void Aim::sharpen(const Scene& scene, const Job& job) {
    const Wide span = around_.span / aimRefinement;
    const auto searchIn = [&](Wide side) {
        const Wide depth = keepsDepth_ ? side : anyDepth;
        return search(scene, side, depth, depth, job);
    };
    const auto finds = [&](bool twigs) {
        Aim trial = *this;
        trial.twigsOnly_ = twigs;
        return trial.search(scene, span, span, span, job);
    };
    if (twigsOnly_ && !finds(true) && finds(false)) {
        twigsOnly_ = false;
        closestSpan_ = span;
    }
    detailOnly_ = closestSpan_ == 0 && (detailOnly_ || onDetail_);
    bool found = searchIn(span);
    if (detailOnly_ && !sawDetail_) {
        detailOnly_ = false;
        closestSpan_ = span * shareOfLastGrid;
        found = searchIn(span);
    }
    // The last grid may have taken a gap that closes for an edge; a wider one finds another.
    for (const Wide wider : {4, 16}) {
        if (found || (searchIn(span * wider) && searchIn(span * wider / aimRefinement))) break;
    }
    around_.span = span;
}

Wide closeSpanOf(const Summary& summary) {
    if (!summary.bounds) return summary.detail;
    const Box& box = *summary.bounds;
    // A curve that fills the plane is about as long as this.
    const Wide filling = box.side(0) / summary.detail * box.side(1);
    constexpr Wide leastCrowding = 8;
    return summary.detail * (summary.length == 0 || summary.length > leastCrowding * filling
                                 ? strokesInCrowdedView
                                 : strokesInCloseView);
}

View viewOnFlight(const View& from, const View& to, Wide span) {
    const bool inward = to.span <= from.span;
    const View& wide = inward ? from : to;
    const View& close = inward ? to : from;
    const Wide share = wide.span > close.span ? (span - close.span) / (wide.span - close.span) : 0;
    View view = close;
    view.span = span;
    view.center =
        shifted(close.center, offsetBetween(close.center, wide.center, wide.span), share * span, span);
    return view;
}

}  // namespace linden

#include "scene/occupancy.h"

#include <algorithm>

#include "math/chords.h"
#include "math/clip.h"
#include "math/sample.h"
#include "scene/seen_pieces.h"

namespace linden {

class Occupancy::Surveyor final : public Visitor {
public:
    Surveyor(Occupancy& grid, std::size_t mostPieces, const Lens& depths, double cellsPerWidth)
        : grid_(grid),
          half_(grid.side_ / 2.0),
          bounds_(Rectangle{}.grown(half_)),
          depths_(depths),
          cellsPerWidth_(cellsPerWidth),
          piecesLeft_(mostPieces) {}

    Verdict visit(const Piece& piece) override {
        if (piecesLeft_-- == 0) return Verdict::stop;
        if (!depths_.sees(piece, 0, bounds_)) return Verdict::done;
        const Ball ball = piece.ball();
        if (!piece.vast()) {
            if (std::max(piece.widest, piece.pen.width.offset) * cellsPerWidth_ > ball.radius || isTaken(ball))
                return Verdict::done;
            if (ball.radius < spacing) {
                markDetail(ball.center);
                return Verdict::done;
            }
        }
        return piece.repeats && seen_.seenBefore(piece) ? Verdict::done : Verdict::open;
    }

    void add(const StyledShape& styled, PathShare /*path*/) override {
        const Shape& shape = styled.shape;
        const Ball ball = ballAround(shape);
        if (shape.width * cellsPerWidth_ > (shape.kind == ShapeKind::line ? 1 : ball.radius)) return;
        if (!(ball.radius < farthestDouble) || !depths_.sees(ball, bounds_)) return;
        if (ball.radius < spacing) markDetail(ball.center);
        if (shape.kind == ShapeKind::arc) {
            forEachChord(shape, arcFlatness, bounds_,
                         [&](const Chord& chord) { addLine(chord.from, chord.to); });
        } else if (shape.kind == ShapeKind::polygon) {
            addPolygon({shape.corners.begin(), shape.corners.end()});
        } else {
            addLine(shape.from, shape.to);
            if (shape.diameter > 0)
                fill(ball,
                     [&](glm::dvec2 at) { return glm::distance(at, glm::dvec2(ball.center)) < ball.radius; });
        }
    }

private:
    /// In cells. A piece this small that covers a cell's middle has its own middle in that cell.
    static constexpr double spacing = 0.5;

    glm::ivec2 cellOf(glm::dvec2 point) const { return glm::clamp(point + half_, 0.0, grid_.side_ - 1.0); }
    std::optional<glm::dvec3>& pointIn(glm::ivec2 cell) { return grid_.points_[cell.y * grid_.side_ + cell.x]; }

    template <typename Test>
    bool allCellsOf(const Ball& ball, const Test& test) {
        const glm::ivec2 low = cellOf(glm::dvec2(ball.center) - ball.radius);
        const glm::ivec2 high = cellOf(glm::dvec2(ball.center) + ball.radius);
        for (int row = low.y; row <= high.y; ++row) {
            for (int column = low.x; column <= high.x; ++column) {
                if (!test(glm::ivec2(column, row))) return false;
            }
        }
        return true;
    }

    bool isTaken(const Ball& ball) {
        return allCellsOf(ball, [&](glm::ivec2 cell) { return pointIn(cell).has_value(); });
    }

    void mark(const glm::dvec3& point) {
        if (!bounds_.holds(point)) return;
        std::optional<glm::dvec3>& kept = pointIn(cellOf(point));
        if (!kept || point.z > kept->z) kept = point;
    }

    void markDetail(const glm::dvec3& point) {
        if (!bounds_.holds(point)) return;
        mark(point);
        const glm::ivec2 cell = cellOf(point);
        std::optional<glm::dvec3>& kept = grid_.details_[cell.y * grid_.side_ + cell.x];
        if (!kept || point.z > kept->z) kept = point;
    }

    void addLine(const glm::dvec3& from, const glm::dvec3& to) {
        Shape line{.from = from, .to = to};
        if (!clipLine(line, bounds_) || !clipLineInDepth(line, depths_.farthest, depths_.nearest)) return;
        // By its length on the screen, as it may run very far in depth.
        const int pieces =
            static_cast<int>(glm::distance(glm::dvec2(line.from), glm::dvec2(line.to)) / spacing) + 1;
        for (int piece = 0; piece <= std::min(pieces, 4 * grid_.side_); ++piece)
            mark(pointAlong(line, 1.0 * piece / pieces));
    }

    template <typename Covers>
    void fill(const Ball& ball, const Covers& covers) {
        allCellsOf(ball, [&](glm::ivec2 cell) {
            const glm::dvec2 middle = glm::dvec2(cell) + 0.5 - half_;
            if (!pointIn(cell) && covers(middle)) mark({middle, ball.center.z});
            return true;
        });
    }

    void addPolygon(std::vector<glm::dvec3> corners) {
        clipPolygon(corners, bounds_.grown(1));
        clipPolygonInDepth(corners, depths_.farthest, depths_.nearest);
        if (corners.empty()) return;
        for (std::size_t index = 0; index < corners.size(); ++index)
            addLine(corners[index], corners[(index + 1) % corners.size()]);
        fill(ballAround({.kind = ShapeKind::polygon, .from = corners[0], .to = corners[0], .corners = corners}),
             [&](glm::dvec2 at) { return polygonHolds(corners, at); });
    }

    Occupancy& grid_;
    double half_;
    Rectangle bounds_;
    Lens depths_;
    /// 0 where stems count as their centre lines.
    double cellsPerWidth_;
    std::size_t piecesLeft_;
    SeenPieces seen_;
};

Occupancy::Occupancy(const Scene& scene, const Projection& projection, int side, std::size_t mostPieces,
                     const Job& job, const Part& part)
    : side_(side), points_(static_cast<std::size_t>(side) * side), details_(points_.size()) {
    Surveyor surveyor(
        *this, mostPieces, part.depths,
        part.twigs && scene.summary().counts.lines > 0 ? scene.ink({}, projection.zoom()).pixelsPerWidth() : 0);
    scene.walk({.projection = projection,
                .style = {},
                .viewRadius = 1.0 * side,
                .nearestFirst = scene.spatial(),
                .measuresPieces = part.twigs},
               surveyor, job);
}

std::optional<glm::dvec3> Occupancy::at(glm::ivec2 cell) const {
    if (std::min(cell.x, cell.y) < 0 || std::max(cell.x, cell.y) >= side_) return std::nullopt;
    return points_[cell.y * side_ + cell.x];
}

std::optional<glm::dvec3> Occupancy::detailAt(glm::ivec2 cell) const {
    return at(cell) ? details_[cell.y * side_ + cell.x] : std::nullopt;
}

bool Occupancy::hasDetail() const {
    return std::ranges::any_of(details_,
                               [](const std::optional<glm::dvec3>& point) { return point.has_value(); });
}

}  // namespace linden

#include <algorithm>

#include "engine/shared/net_motions.h"
#include "math/geometry.h"

namespace linden {
namespace {

using WidePoint = std::array<Wide, 3>;

/// Near the end of their range, parameters lose their digits, and what they draw is not worth a look.
constexpr double leastSoundLength = 1e-304;

/// A part in its node's own steps, before the node's ball is known.
struct Placement {
    WidePoint offset{};
    Wide scale = 0;
    glm::dquat rotation{1, 0, 0, 0};
    /// The turtle's step there.
    Wide step = 1;
};

/// Neumaier's compensated sum, since `info` prints every digit of a length.
void addLength(Node& node, const Node& inner, Wide step) {
    const Wide more = inner.length * step;
    const Wide sum = node.length + more;
    const Wide lost = node.length < more ? more - sum + node.length : node.length - sum + more;
    node.lengthLost += lost + inner.lengthLost * step;
    node.length = sum;
}

class PartPlacer {
public:
    PartPlacer(Graph& graph, const CommandTable& table, Mover<Wide>& mover)
        : graph_(graph),
          table_(table),
          axes_(table.spatial() ? 3 : 2),
          changesStep_(std::any_of(graph.steps.begin(), graph.steps.end(),
                                   [](const Step& step) {
                                       return step.kind == Step::Kind::scale ||
                                              (step.kind != Step::Kind::arc && step.factor.amount != 1);
                                   })),
          mover_(mover),
          halfAngles_(table.circle) {}

    void place(Node& node) {
        parts_ = std::span(graph_.parts).subspan(node.firstPart, node.partCount);
        Mover<Wide>::Poses poses(node, mover_.start(), {});
        placements_.clear();
        for (const Part& part : parts_) placements_.push_back(placementOf(node, part, poses));
        findBall(node);
        const Wide unit = std::max({abs(node.center[0]), abs(node.center[1]), abs(node.center[2])});
        centers_.emplace_back(relative(node.center, {}, unit > 0 ? 1 / unit : 0), unit);
        const Wide inverse = node.radius > 0 ? 1 / node.radius : 0;
        node.origin = relative({}, node.center, inverse);
        for (std::size_t index = 0; index < parts_.size(); ++index) {
            parts_[index].transform = similarityOf(placements_[index], node.center, inverse);
        }
        summarize(node);
        if (changesStep_) noteStepRange(node, poses);
        if (!(node.radius < largestSize && node.length < largestSize * 1e20))
            throw beyondNumbers(node.stepsToGo - 1);
    }

    std::pair<Wide, Wide> stepRange() const {
        return changesStep_ ? stepRanges_.back() : std::pair<Wide, Wide>(1, 1);
    }

private:
    glm::dvec3 relative(const WidePoint& point, const WidePoint& center, Wide inverse) const {
        const auto along = [&](int axis) { return narrowed((point[axis] - center[axis]) * inverse); };
        return {along(0), along(1), axes_ > 2 ? along(2) : 0};
    }

    Similarity similarityOf(const Placement& placement, const WidePoint& center, Wide inverse) const {
        return {placement.rotation, static_cast<double>(placement.scale * inverse),
                relative(placement.offset, center, inverse)};
    }

    Placement placementOf(const Node& node, const Part& part, Mover<Wide>::Poses& poses) {
        const bool moves =
            part.kind == Part::Kind::child || part.kind == Part::Kind::line || part.kind == Part::Kind::arc;
        const Step* step = moves ? &graph_.stepsOf(node)[part.step] : nullptr;
        const Motion<Wide>& pose = poses.at(moves ? step->from : part.step, mover_);
        Placement result{.offset = {pose.x, pose.y, pose.depth ? pose.depth->z : 0},
                         .step = pose.scale.value_or(1)};
        if (part.kind == Part::Kind::dot) result.scale = result.step * part.transform.scale;
        // Modules that a rule has deleted can be half of all parts.
        if (!moves || (part.kind == Part::Kind::child && graph_.nodes[part.node].partCount == 0)) return result;
        if (const auto& q = pose.depth) {
            result.rotation =
                glm::normalize(glm::dquat(narrowed(q->w), narrowed(q->i), narrowed(q->j), narrowed(q->k)));
        } else {
            const glm::dvec2 half = halfAngles_(step->heading / 2);
            result.rotation =
                step->mirrored ? glm::dquat(0, half.x, half.y, 0) : glm::dquat(half.x, 0, 0, half.y);
        }
        if (part.kind == Part::Kind::child) result.step *= step->factor.amount;
        result.scale = result.step * (part.kind == Part::Kind::line ? step->factor.amount : 1);
        if (part.kind == Part::Kind::child) {
            const Node& child = graph_.nodes[part.node];
            const auto& [direction, unit] = centers_[part.node];
            const glm::dvec3 toCenter = result.rotation * direction;
            const Wide length = unit * result.step;
            for (int axis = 0; axis < axes_; ++axis) result.offset[axis] += toCenter[axis] * length;
            result.scale *= child.radius;
        }
        return result;
    }

    bool hasExtent(const Part& part) const {
        if (part.kind == Part::Kind::child) return graph_.nodes[part.node].hasExtent();
        return part.kind != Part::Kind::polygon && part.kind != Part::Kind::nothing;
    }

    void findBall(Node& node) {
        const WidePoint* base = nullptr;
        Wide unit = 0;
        for (std::size_t index = 0; index < parts_.size(); ++index) {
            if (!hasExtent(parts_[index])) continue;
            const Placement& placement = placements_[index];
            if (base == nullptr) base = &placement.offset;
            Wide extent = abs(placement.scale);
            for (int axis = 0; axis < axes_; ++axis) extent += abs(placement.offset[axis] - (*base)[axis]);
            if (!(extent < largestSize)) throw beyondNumbers(node.stepsToGo - 1);
            unit = std::max(unit, extent);
        }
        if (base != nullptr) node.center = *base;
        if (unit < 1 / largestSize) return;
        balls_.clear();
        const Wide inverse = 1 / unit;
        for (std::size_t index = 0; index < parts_.size(); ++index) {
            const Part& part = parts_[index];
            if (!hasExtent(part)) continue;
            const Similarity transform = similarityOf(placements_[index], node.center, inverse);
            const bool isShape =
                part.kind == Part::Kind::line || part.kind == Part::Kind::arc || part.kind == Part::Kind::dot;
            balls_.push_back(isShape ? ballAround(shapeOf(part, transform))
                                     : Ball{transform.offset, std::abs(transform.scale)});
        }
        const Ball ball = ballAround(balls_);
        for (int axis = 0; axis < 3; ++axis) node.center[axis] += ball.center[axis] * unit;
        node.radius = ball.radius * unit;
    }

    /// A single shape, described as a node would be.
    Node asNode(std::size_t index) const {
        const Part& part = parts_[index];
        Node shape{.shapes = 1};
        if (part.kind == Part::Kind::polygon) {
            balls_.clear();
            for (const Part& inside : parts_.subspan(part.firstInside, index - part.firstInside)) {
                if (inside.outlines && hasExtent(inside))
                    balls_.push_back({inside.transform.offset, std::abs(inside.transform.scale)});
            }
            shape.first = shape.last = balls_.front().center;
            shape.longest = 4 * ballAround(balls_).radius;
            shape.typical = shape.longest / 2;
            shape.lastKind = ShapeKind::polygon;
            shape.thinnest = shape.widest = {0, 0};
            return shape;
        }
        const Shape drawn = shapeOf(part, part.transform);
        shape.first = drawn.from;
        shape.last = drawn.to;
        shape.largestDot = drawn.diameter;
        shape.longest = drawn.kind == ShapeKind::dot ? 4 * drawn.diameter : 2 * ballAround(drawn).radius;
        shape.typical = 2 * ballAround(drawn).radius;
        shape.length = drawn.kind == ShapeKind::dot ? 0 : abs(placements_[index].scale);
        if (drawn.kind == ShapeKind::arc) shape.length *= std::abs(glm::radians(drawn.sweep));
        shape.lastKind = drawn.kind;
        shape.lastStrokePen = Pen();
        return shape;
    }

    void absorb(Node& node, const Node& inner, const Pen& pen, const Similarity& transform, Wide step) const {
        const WidthChoice thinnest = pen.width.then(inner.thinnest);
        const WidthChoice widest = pen.width.then(inner.widest);
        if (!node.draws()) node.first = transform(inner.first);
        if (!node.lastStrokePen) {
            node.thinnest = thinnest;
            node.widest = widest;
        } else if (inner.lastStrokePen) {
            node.thinnest = {std::min(node.thinnest.factor, thinnest.factor),
                             std::min(node.thinnest.offset, thinnest.offset)};
            node.widest = {std::max(node.widest.factor, widest.factor),
                           std::max(node.widest.offset, widest.offset)};
        }
        node.last = transform(inner.last);
        node.shapes += inner.shapes;
        node.typical += (inner.typical * std::abs(transform.scale) - node.typical) *
                        static_cast<double>(inner.shapes / node.shapes);
        addLength(node, inner, abs(step));
        node.longest = std::max(node.longest, inner.longest * std::abs(transform.scale));
        node.largestDot = std::max(node.largestDot, inner.largestDot * std::abs(transform.scale));
        node.deepest = std::max(node.deepest, pen.depth + inner.deepest);
        node.lastPen = pen.then(inner.lastPen, table_.setup.pens);
        node.lastKind = inner.lastKind;
        if (inner.lastStrokePen) node.lastStrokePen = pen.then(*inner.lastStrokePen, table_.setup.pens);
    }

    void summarize(Node& node) {
        bool firstCorner = true;
        const auto noteCorners = [&](const Part& part, const glm::dvec3& first, const glm::dvec3& last) {
            if (part.level > 0) return;
            if (std::exchange(firstCorner, false)) node.firstCorner = part.transform(first);
            node.lastCorner = part.transform(last);
        };
        shapesBefore_.assign(1, 0);
        for (std::size_t index = 0; index < parts_.size(); ++index) {
            const Part& part = parts_[index];
            if (part.kind == Part::Kind::child) {
                const Node& child = graph_.nodes[part.node];
                if (child.draws()) absorb(node, child, part.pen, part.transform, placements_[index].step);
                node.corners += child.corners;
                if (child.hasCorners) noteCorners(part, child.firstCorner, child.lastCorner);
            } else if (part.kind == Part::Kind::corner || part.kind == Part::Kind::lead) {
                ++node.corners;
                noteCorners(part, {}, {});
            } else if (part.kind != Part::Kind::nothing) {
                absorb(node, asNode(index), part.pen, {}, 1);
            }
            shapesBefore_.push_back(node.shapes);
        }
        node.roughShapes = narrowed(node.shapes);
        node.corners = std::min(node.corners, farthestDouble);
        for (std::size_t index = 0; node.draws() && index < parts_.size(); ++index) {
            parts_[index].path = {
                static_cast<double>(shapesBefore_[index] / node.shapes),
                static_cast<double>((shapesBefore_[index + 1] - shapesBefore_[index]) / node.shapes)};
        }
    }

    void noteStepRange(const Node& node, Mover<Wide>::Poses& poses) {
        std::pair<Wide, Wide> range{1, 1};
        for (const Step& step : graph_.stepsOf(node)) {
            std::pair<Wide, Wide> own{1, 1};
            if (step.kind == Step::Kind::child) {
                const auto [shortest, longest] = stepRanges_[step.node];
                own = {shortest * step.factor.amount, longest * step.factor.amount};
            }
            if (step.kind == Step::Kind::stride) own.first = own.second = std::abs(step.factor.amount);
            if (step.kind == Step::Kind::stride && own.first < leastSoundLength) own.first = 0;
            const Wide scale =
                table_.has(feature::scales) ? abs(poses.at(step.from, mover_).scale.value_or(1)) : 1;
            if (own.first * scale > 0) range.first = std::min(range.first, own.first * scale);
            range.second = std::max(range.second, std::min(own.second * scale, largestSize));
        }
        stepRanges_.push_back(range);
    }

    Graph& graph_;
    const CommandTable& table_;
    int axes_;
    bool changesStep_;
    Mover<Wide>& mover_;
    DirectionCache halfAngles_;
    std::vector<std::pair<Wide, Wide>> stepRanges_;
    /// Each node's centre as doubles, with their unit.
    std::vector<std::pair<glm::dvec3, Wide>> centers_;
    std::span<Part> parts_;
    std::vector<Placement> placements_;
    std::vector<Wide> shapesBefore_;
    mutable std::vector<Ball> balls_;
};

}  // namespace

void placeParts(Graph& graph, const CommandTable& table, Job& job) {
    Mover<Wide> mover(graph, table, Wide::digits);
    PartPlacer placer(graph, table, mover);
    withNetMotions(graph, table, mover, job, [&](std::span<Node> nodes) {
        for (Node& node : nodes) {
            job.throwIfCancelled();
            placer.place(node);
        }
    });
    std::tie(graph.shortestMove, graph.longestMove) = placer.stepRange();
}

Shape shapeOf(const Part& part, const Similarity& transform) {
    if (part.kind == Part::Kind::line) return {.from = transform.offset, .to = transform({1, 0, 0})};
    if (part.kind == Part::Kind::dot) {
        return {.kind = ShapeKind::dot,
                .from = transform.offset,
                .to = transform.offset,
                .diameter = std::abs(transform.scale)};
    }
    Shape arc{.kind = ShapeKind::arc, .center = {0, part.sweep < 0 ? -1 : 1, 0}, .sweep = part.sweep};
    arc.to = pointOnArc(arc, 1);
    return transform(arc);
}

}  // namespace linden

#include "engine/shared/survey.h"

#include <bit>
#include <queue>
#include <unordered_map>

#include "base/hash.h"
#include "engine/shared/bottom_up.h"
#include "engine/shared/placer.h"
#include "engine/shared/shared_scene.h"
#include "math/convex_hull.h"
#include "math/sample.h"

namespace linden {
namespace {

/// In radii. A round hull gets about a thousand corners at most, and a hundred once the graph has proved large.
double leastHullTolerance(std::size_t points, std::size_t pointsSoFar) {
    constexpr std::size_t manyPoints = 4000;
    constexpr std::size_t largeGraph = 30'000'000;
    return pointsSoFar > largeGraph ? 5e-4 : points > manyPoints ? 5e-6 : 0;
}

/// An occurrence of a node, seen along one direction.
struct Prospect {
    double offset;
    double radius;
    /// In the node's own frame.
    glm::dvec3 direction;
    const Node* node;
    /// Its loose corners belong to a polygon.
    bool outlines;

    double bound() const { return offset + radius; }
    bool operator<(const Prospect& other) const { return bound() < other.bound(); }

    std::uint64_t key() const {
        const glm::i64vec3 rounded(direction * 0x1p34 + cellOffset);
        return hashOf(std::bit_cast<std::uint64_t>(node), rounded.x, rounded.y, rounded.z,
                      (std::bit_cast<std::uint64_t>(radius) + 0x5555) >> 16, outlines);
    }
};

}  // namespace

Counts countShapes(const Graph& graph) {
    Counts counts{graph.symbols};
    std::vector<mpz_class> uses(graph.nodes.size());
    uses.back() = 1;
    for (; !uses.empty(); uses.pop_back()) {
        const mpz_class& times = uses.back();
        for (const Part& part : graph.partsOf(graph.nodes[uses.size() - 1])) {
            switch (part.kind) {
                case Part::Kind::child:
                    if (graph.nodes[part.node].partCount > 0) uses[part.node] += times;
                    break;
                case Part::Kind::line: counts.lines += times; break;
                case Part::Kind::arc: counts.arcs += times; break;
                case Part::Kind::dot: counts.dots += times; break;
                case Part::Kind::polygon: counts.polygons += times; break;
                default: break;
            }
        }
    }
    return counts;
}

std::pair<double, double> widthRange(const Graph& graph, double startWidth) {
    using Range = std::pair<double, double>;
    constexpr Range none{WidthChoice::greatest, -WidthChoice::greatest};
    std::vector<Range> incoming(graph.nodes.size(), none);
    incoming.back() = {startWidth, startWidth};
    Range drawn = none;
    for (std::size_t index = graph.nodes.size(); index-- > 0;) {
        for (const Part& part : graph.partsOf(graph.nodes[index])) {
            if (!part.isChildOrShape()) continue;
            Range& range = part.kind == Part::Kind::child ? incoming[part.node] : drawn;
            range = {std::min(range.first, part.pen.width.of(incoming[index].first)),
                     std::max(range.second, part.pen.width.of(incoming[index].second))};
        }
    }
    return {std::max(0.0, drawn.first), std::max(0.0, drawn.second)};
}

PenSet pensUsed(const Graph& graph, const TurtleSetup& setup) {
    std::vector<PenSet> incoming(graph.nodes.size());
    incoming.back().set(setup.startPen);
    PenSet used;
    for (std::size_t index = graph.nodes.size(); index-- > 0;) {
        for (const Part& part : graph.partsOf(graph.nodes[index])) {
            if (!part.isChildOrShape()) continue;
            (part.kind == Part::Kind::child ? incoming[part.node] : used) |=
                part.pen.color.of(incoming[index], setup.pens);
        }
    }
    return used;
}

// Branch and bound, best first. Along a straight side of a figure, countless nodes tie; but they are the same
// few nodes facing the same few ways, and only the foremost of each needs a visit.
Support searchSupport(const Graph& graph, const glm::dvec3& direction, double tolerance,
                      std::size_t mostVisits) {
    const Node& root = graph.root();
    double best = glm::dot(root.last, direction);
    std::priority_queue<Prospect> queue;
    std::unordered_map<std::uint64_t, double> foremost;
    queue.push({0, 1, direction, &root, false});
    for (std::size_t visits = 0;
         !queue.empty() && queue.top().bound() > best + tolerance && visits < mostVisits; ++visits) {
        const Prospect at = queue.top();
        queue.pop();
        for (const Part& part : graph.partsOf(*at.node)) {
            const bool outlines = part.outlines || (at.outlines && part.level == 0);
            const double offset = at.offset + at.radius * glm::dot(part.transform.offset, at.direction);
            if (part.kind == Part::Kind::corner || part.kind == Part::Kind::lead) {
                if (outlines) best = std::max(best, offset);
            } else if (part.kind == Part::Kind::child) {
                const Node& child = graph.nodes[part.node];
                if (!child.draws() && !(outlines && child.hasCorners)) continue;
                const glm::dvec3 inward = glm::conjugate(part.transform.rotation) * at.direction;
                const Prospect next{offset, at.radius * std::abs(part.transform.scale),
                                    part.transform.scale < 0 ? -inward : inward, &child, outlines};
                best = std::max(
                    best, offset + next.radius *
                                       glm::dot(child.draws() ? child.last : child.lastCorner, next.direction));
                if (next.bound() <= best + tolerance) continue;
                const auto [seen, isNew] = foremost.try_emplace(next.key(), offset);
                if (!isNew && seen->second >= offset - tolerance / 64) continue;
                seen->second = offset;
                queue.push(next);
            } else if (part.isShape() && part.kind != Part::Kind::polygon) {
                best = std::max(best,
                                at.offset + at.radius * supportOf(shapeOf(part, part.transform), at.direction));
            }
        }
    }
    return {best, queue.empty() ? 0 : queue.top().bound() - best};
}

std::vector<glm::dvec2> hullOf(const SharedScene& scene, double tolerance, const Job& job) {
    using Points = std::vector<glm::dvec2>;
    const Graph& graph = scene.graph();
    Placer placer(scene);
    HullFinder finder;
    Points points;
    std::size_t work = 0;
    const auto addShape = [&](const Shape& shape, double spacing) {
        points.insert(points.end(), {shape.from, shape.to});
        points.insert(points.end(), shape.corners.begin(), shape.corners.end());
        if (shape.kind == ShapeKind::arc)
            samplePoints(shape, spacing, [&](const glm::dvec3& point) { points.emplace_back(point); });
    };
    return bottomUp<Points>(
        graph, tolerance, job, [&](const Node& node, double largest, const auto& hullOfPart) {
            if (largest < tolerance) return Points{node.last};
            const double spacing = std::max(std::sqrt(tolerance / largest), 1e-3);
            points.assign(1, node.last);
            for (const Part& part : graph.partsOf(node)) {
                if (part.kind == Part::Kind::child) {
                    for (const glm::dvec2& point : hullOfPart(part))
                        points.emplace_back(part.transform({point, 0}));
                } else if (part.isShape()) {
                    if (const auto shape = placer.shape({.node = &node}, part, spacing))
                        addShape(*shape, spacing);
                }
            }
            work += points.size();
            const double ownTolerance = std::max(tolerance / largest, leastHullTolerance(points.size(), work));
            Points hull;
            for (const std::uint32_t corner : finder.cornersOf(points, ownTolerance))
                hull.push_back(points[corner]);
            return hull;
        });
}

}  // namespace linden

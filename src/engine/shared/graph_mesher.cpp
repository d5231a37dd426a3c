#include "engine/shared/graph_mesher.h"

#include "base/hash.h"
#include "engine/shared/shared_scene.h"

namespace linden {
namespace {

/// In points: about 100 MB of meshes, and a tenth of a second.
constexpr std::size_t mostStored = 4'000'000;
constexpr std::size_t mostWorkAtOnce = 20'000'000;
/// A child's level falls by only this share of what its size would allow. Otherwise each generation's
/// clustering would open gaps.
constexpr double levelFall = 0.7;
/// Variants have dozens of meshes for each level, and no lattice for gaps to line up in.
constexpr double levelFallOfVariants = 1;

double widthUnitOf(const Node& node) {
    return std::max(std::abs(node.widest.offset), std::abs(node.thinnest.offset));
}

/// Whether going through a node's shapes is quicker than merging its children. It always is down a long chain
/// of nodes that each add a little.
bool takesShapes(const Node& node, Detail detail) {
    if (detail.kind == Detail::Kind::cloud || detail.level == Detail::lowestLevel) return false;
    return node.shapes + node.corners <= detail.cells() * detail.cells() / 4;
}

/// Of the shape at a share of a node's path. `chance` supplies the digits that the share lacks.
PenChoice penAt(const Graph& graph, const Node& top, double share, std::uint64_t chance, PenRing ring) {
    constexpr double digitsSpent = 1e-9;
    PenChoice pen;
    double span = 1;
    for (const Node* node = &top;;) {
        const Part* chosen = nullptr;
        for (const Part& part : graph.partsOf(*node)) {
            if (part.path.span > 0 && (chosen == nullptr || part.path.from <= share)) chosen = &part;
        }
        if (chosen == nullptr) return pen;
        pen = pen.then(chosen->pen.color, ring);
        if (chosen->kind != Part::Kind::child) return pen;
        node = &graph.nodes[chosen->node];
        span *= chosen->path.span;
        share = span > digitsSpent ? (share - chosen->path.from) / chosen->path.span
                                   : unitInterval(chance = scramble(chance));
    }
}

/// Clustering keeps the last shape in each cell, and the last tile of every group has the same colour. So each
/// point takes the pen of any tile near it. Once points are far fewer than tiles, those that are kept are a
/// fair sample.
void sampleTiles(const Graph& graph, const Node& node, double cells, PenRing ring, Mesh& mesh) {
    constexpr double largestTileCells = 3;
    constexpr double tilesNear = 50;
    constexpr double mostTilesPerPoint = 500;
    constexpr double fewPoints = 32;
    const auto points = static_cast<double>(mesh.points.size());
    if (node.typical * cells > largestTileCells ||
        (points > fewPoints && node.roughShapes > mostTilesPerPoint * points))
        return;
    const double window = std::min(1.0, std::max(tilesNear / node.roughShapes, 1 / points));
    std::uint64_t chance = graph.indexOf(node);
    for (MeshPoint& point : mesh.points) {
        const double first = std::clamp(point.path - window / 2, 0.0, 1 - window);
        chance = scramble(chance);
        point.pen = penAt(graph, node, first + window * unitInterval(chance), chance, ring);
    }
}

}  // namespace

GraphMesher::GraphMesher(const SharedScene& scene)
    : placer_(scene),
      ring_(scene.table().setup.pens),
      tiles_(scene.grammar().appearance.bareTiles),
      levelFall_(scene.summary().variants ? levelFallOfVariants : levelFall),
      builder_(ring_, scene.table().spatial()) {}

GraphMesher::Wanted GraphMesher::childOf(Wanted parent, const Part& part) const {
    const double shrink = std::min(1.0, std::abs(part.transform.scale));
    // Rounding by chance, since rounding up would never get anywhere down a chain of slowly shrinking nodes.
    const double level = parent.detail.level +
                         levelFall_ * Detail::levelsPerOctave * std::log2(shrink + 1e-30) +
                         unitInterval(scramble(part.node));
    return {&placer_.graph().nodes[part.node],
            {parent.detail.kind, static_cast<int>(std::max<double>(Detail::lowestLevel, std::floor(level)))}};
}

std::uint64_t GraphMesher::keyOf(Wanted wanted) const {
    return placer_.graph().indexOf(*wanted.node) << 10 | static_cast<std::uint64_t>(wanted.detail.kind) << 8 |
           static_cast<std::uint64_t>(wanted.detail.level - Detail::lowestLevel);
}

const Mesh* GraphMesher::find(Wanted wanted) const {
    const auto known = meshes_.find(keyOf(wanted));
    return known == meshes_.end() ? nullptr : &known->second;
}

const Mesh* GraphMesher::meshOf(PieceId piece, Detail detail, const Job& job) {
    const Wanted wanted{&placer_.graph().nodes[static_cast<std::size_t>(piece)], detail};
    if (stored_ > mostStored) {
        meshes_.clear();
        stored_ = 0;
    }
    const Mesh* mesh =
        detail.kind == Detail::Kind::exact ? &(exact_ = fromShapes(wanted, job)) : findOrBuild(wanted, job);
    work = builder_.work;
    return mesh;
}

const Mesh* GraphMesher::findOrBuild(Wanted top, const Job& job) {
    const Graph& graph = placer_.graph();
    const std::size_t end = builder_.work + mostWorkAtOnce;
    std::vector<Wanted> stack{top};
    while (!stack.empty()) {
        const Wanted wanted = stack.back();
        const std::size_t waiting = stack.size();
        const bool direct = takesShapes(*wanted.node, wanted.detail);
        if (wanted.detail.level > Detail::lowestLevel && !direct && find(wanted) == nullptr) {
            for (const Part& part : graph.partsOf(*wanted.node)) {
                if (!graph.isDrawingChild(part)) continue;
                const Wanted child = childOf(wanted, part);
                if (find(child) == nullptr) stack.push_back(child);
            }
        }
        if (stack.size() > waiting) continue;
        stack.pop_back();
        if (find(wanted) != nullptr) continue;
        job.throwIfCancelled();
        constexpr std::size_t emptyMeshWeight = 8;
        Mesh& mesh = meshes_.emplace(keyOf(wanted), direct ? fromShapes(wanted, job) : fromChildren(wanted))
                         .first->second;
        if (tiles_) sampleTiles(graph, *wanted.node, wanted.detail.cells(), ring_, mesh);
        stored_ += mesh.weight() + emptyMeshWeight;
        if (stored_ > 2 * mostStored || builder_.work > end) return nullptr;
    }
    return find(top);
}

void GraphMesher::addShape(const Instance& owner, const Part& part, Detail detail) {
    const double tolerance = detail.kind == Detail::Kind::exact ? 0 : 1 / detail.cells();
    if (const std::optional<Shape> shape = placer_.shape(owner, part, tolerance))
        builder_.add(*shape, owner.pen.then(part.pen, ring_), owner.path.at(part.path.from));
}

Mesh GraphMesher::fromShapes(Wanted wanted, const Job& job) {
    const Graph& graph = placer_.graph();
    builder_.start(wanted.detail, widthUnitOf(*wanted.node));
    std::vector<std::pair<Instance, std::span<const Part>>> open{
        {{.node = wanted.node}, graph.partsOf(*wanted.node)}};
    while (!open.empty()) {
        auto& [owner, rest] = open.back();
        if (rest.empty()) {
            job.throwIfCancelled();
            open.pop_back();
            continue;
        }
        const Part& part = rest.back();
        rest = rest.first(rest.size() - 1);
        if (part.isShape()) {
            addShape(owner, part, wanted.detail);
        } else if (graph.isDrawingChild(part)) {
            open.emplace_back(placer_.child(owner, part), graph.partsOf(graph.nodes[part.node]));
        }
    }
    return builder_.finish();
}

Mesh GraphMesher::fromChildren(Wanted wanted) {
    const Node& node = *wanted.node;
    builder_.start(wanted.detail, widthUnitOf(node));
    if (wanted.detail.level == Detail::lowestLevel) {
        std::optional<Pen> stroke = node.lastStrokePen;
        if (stroke) stroke->width = node.widest;
        builder_.add(pointStandingFor(node), stroke);
        return builder_.finish();
    }
    const std::span<const Part> parts = placer_.graph().partsOf(node);
    for (std::size_t index = parts.size(); index-- > 0;) {
        const Part& part = parts[index];
        if (part.isShape()) {
            addShape({.node = &node}, part, wanted.detail);
        } else if (placer_.graph().isDrawingChild(part)) {
            builder_.add(*find(childOf(wanted, part)), part.transform, part.pen, part.path);
        }
    }
    return builder_.finish();
}

}  // namespace linden

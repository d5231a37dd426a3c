#include "engine/shared/graph_genealogy.h"

#include "engine/shape_picker.h"
#include "engine/shared/graph_walk.h"
#include "engine/shared/part_births.h"
#include "engine/shared/placer.h"
#include "scene/seen_pieces.h"

namespace linden {
namespace {

using PartAddress = std::vector<std::size_t>;

bool drawsAnything(const Graph& graph, const Part& part) {
    return part.isShape() || graph.isDrawingChild(part);
}

/// Of a node that draws.
std::size_t lastDrawingPart(const Graph& graph, const Node& node) {
    std::size_t index = node.partCount - 1;
    while (!drawsAnything(graph, graph.partsOf(node)[index])) --index;
    return index;
}

/// It ends at a shape, or at a node that is too small to open.
std::optional<PartAddress> pickAddress(const SharedScene& scene, const Projection& projection,
                                       const Style& style, double radius, double greatestZ, const Job& job) {
    const Graph& graph = scene.graph();
    const Ink ink = scene.ink(style, projection.zoom());
    const double margin = ink.widestStroke() / 2 + 1;
    Placer placer(scene, projection, radius + margin, job);
    ShapePicker picker(radius, scene.spatial(), style.trace, greatestZ);
    SeenPieces seen;
    std::vector<Instance> trail{placer.root()};
    PartAddress address{graph.root().partCount};
    std::optional<PartAddress> best;
    const auto offer = [&](const Shape& shape, PathShare path) {
        if (picker.offer(ink.styled(shape, 0), path)) best = address;
    };
    while (!trail.empty()) {
        if (address.back() == 0) {
            trail.pop_back();
            address.pop_back();
            continue;
        }
        const Instance& owner = trail.back();
        const Part& part = graph.partsOf(*owner.node)[--address.back()];
        if (part.isShape()) {
            if (const std::optional<Shape> shape = placer.shape(owner, part, ShapePicker::smallestPiece))
                offer(*shape, owner.path.part(part.path));
            continue;
        }
        if (!drawsAnything(graph, part) || !placer.mayShow(owner, part, 0)) continue;
        job.throwIfCancelled();
        const Instance child = placer.child(owner, part);
        const Piece piece = pieceOf(graph, child);
        if (!picker.mayImprove(piece, ink.pixels(piece.widest)) || seen.seenBefore(piece)) continue;
        if (!piece.vast() && piece.ball().radius < ShapePicker::smallestPiece) {
            offer({.from = child.transform(child.node->first),
                   .to = child.transform(child.node->last),
                   .width = piece.widest},
                  child.path);
        } else {
            trail.push_back(child);
            address.push_back(child.node->partCount);
        }
    }
    return best;
}

PenChoice penOrInherited(std::optional<std::uint8_t> pen) {
    return pen ? PenChoice{*pen, true} : PenChoice{};
}

class GraphGenealogy final : public Genealogy {
public:
    explicit GraphGenealogy(const SharedScene& scene) : scene_(scene), graph_(scene.graph()), births_(scene) {}

    std::optional<Ancestry> pick(const Projection& projection, const Style& style, double radius, Job& job,
                                 double greatestZ) override {
        std::optional<PartAddress> address =
            graph_.root().draws() ? pickAddress(scene_, projection, style, radius, greatestZ, job)
                                  : std::nullopt;
        if (!address) return std::nullopt;
        Ancestry ancestry{.address = std::move(*address)};
        const Node* node = &graph_.root();
        for (std::size_t level = 0;; ++level) {
            if (level == ancestry.address.size()) ancestry.address.push_back(lastDrawingPart(graph_, *node));
            const Part& part = graph_.partsOf(*node)[ancestry.address[level]];
            std::ranges::copy(births_.of(*node, part, job), std::back_inserter(ancestry.births));
            if (part.isShape()) return ancestry;
            node = &graph_.nodes[part.node];
        }
    }

    std::shared_ptr<const Scene> markSites(const PenOfSite& penOf, Job& job) override {
        Graph marked = withoutPens();
        for (const Node& node : graph_.nodes) {
            job.throwIfCancelled();
            for (Part& part : std::span(marked.parts).subspan(node.firstPart, node.partCount)) {
                if (!drawsAnything(graph_, part)) continue;
                for (const Birth& birth : births_.of(node, part, job))
                    part.pen.color = part.pen.color.then(penOrInherited(penOf(birth.site)), {});
            }
        }
        return sceneOf(std::move(marked));
    }

    /// Each node on the way to the shape gets a copy of its own, since its other occurrences are no ancestors.
    std::shared_ptr<const Scene> markAncestors(const Ancestry& ancestry, std::span<const std::uint8_t> pens,
                                               Job& job) override {
        std::vector<const Node*> trail{&graph_.root()};
        for (std::size_t level = 0; level + 1 < ancestry.address.size(); ++level)
            trail.push_back(&graph_.nodes[graph_.partsOf(*trail.back())[ancestry.address[level]].node]);

        Graph marked = withoutPens();
        std::size_t olderBirths = ancestry.births.size();
        for (std::size_t level = trail.size(); level-- > 0;) {
            job.throwIfCancelled();
            const Node& node = *trail[level];
            const std::vector<Birth> line =
                births_.of(node, graph_.partsOf(node)[ancestry.address[level]], job);
            olderBirths -= line.size();
            Node copy = node;
            copy.firstPart = static_cast<std::uint32_t>(marked.parts.size());
            copy.firstStep = static_cast<std::uint32_t>(marked.steps.size());
            std::ranges::copy(graph_.stepsOf(node), std::back_inserter(marked.steps));
            for (Part part : graph_.partsOf(node)) {
                const std::vector<Birth> own =
                    drawsAnything(graph_, part) ? births_.of(node, part, job) : std::vector<Birth>();
                const auto shared =
                    static_cast<std::size_t>(std::ranges::mismatch(line, own).in1 - line.begin());
                part.pen.color =
                    penOrInherited(shared > 0 ? std::optional(pens[olderBirths + shared - 1]) : std::nullopt);
                marked.parts.push_back(part);
            }
            if (Part& onward = marked.parts[copy.firstPart + ancestry.address[level]]; !onward.isShape())
                onward.node = marked.steps[copy.firstStep + onward.step].node =
                    static_cast<std::uint32_t>(marked.nodes.size() - 1);
            marked.nodes.push_back(copy);
        }
        return sceneOf(std::move(marked));
    }

private:
    Graph withoutPens() const {
        Graph copy = graph_;
        for (Part& part : copy.parts) part.pen.color = {};
        return copy;
    }

    /// A node that is too small to open has the pen of its last shape.
    std::shared_ptr<const Scene> sceneOf(Graph marked) const {
        for (Node& node : marked.nodes) {
            if (!node.draws()) continue;
            const Part& last = marked.partsOf(node)[lastDrawingPart(marked, node)];
            node.lastPen.color = last.isShape()
                                     ? last.pen.color
                                     : last.pen.color.then(marked.nodes[last.node].lastPen.color, {});
            if (node.lastStrokePen) node.lastStrokePen->color = node.lastPen.color;
        }
        return std::make_shared<SharedScene>(scene_, std::move(marked));
    }

    const SharedScene& scene_;
    const Graph& graph_;
    PartBirths births_;
};

}  // namespace

std::unique_ptr<Genealogy> graphGenealogy(const SharedScene& scene) {
    return std::make_unique<GraphGenealogy>(scene);
}

}  // namespace linden

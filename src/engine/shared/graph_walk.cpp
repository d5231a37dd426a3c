#include "engine/shared/graph_walk.h"

#include <algorithm>
#include <bit>

#include "engine/shared/shared_scene.h"
#include "scene/ink.h"

namespace linden {
namespace {

class GraphWalker {
public:
    GraphWalker(const SharedScene& scene, const WalkOptions& options, Visitor& visitor, const Job& job)
        : options_(options),
          visitor_(visitor),
          job_(job),
          ink_(scene.ink(options.style, options.projection.zoom())),
          placer_(scene, options.projection, options.viewRadius, job, ink_.gradient().phaseBand) {}

    void walk() {
        stack_.push_back({placer_.root()});
        while (!stack_.empty()) {
            const Pending pending = stack_.back();
            stack_.pop_back();
            if (pending.shape != nullptr) {
                addShape(pending.instance, *pending.shape);
                continue;
            }
            switch (visitor_.visit(pieceOf(placer_.graph(), pending.instance))) {
                case Verdict::done: break;
                case Verdict::open: open(pending.instance); break;
                case Verdict::chord: addChord(pending.instance); break;
                case Verdict::stop: return;
            }
        }
    }

private:
    /// An instance, or one of its own shapes.
    struct Pending {
        Instance instance;
        const Part* shape = nullptr;
    };

    void open(const Instance& instance) {
        job_.throwIfCancelled();
        const std::size_t first = stack_.size();
        const double margin = ink_.widestStroke() / 2 + 2;
        for (const Part& part : placer_.graph().partsOf(*instance.node)) {
            if (part.isShape()) {
                stack_.push_back({instance, &part});
            } else if (placer_.graph().isDrawingChild(part) &&
                       (instance.anchor == nullptr || placer_.mayShow(instance, part, margin))) {
                stack_.push_back({placer_.child(instance, part)});
            }
        }
        if (!options_.nearestFirst) return;
        std::sort(stack_.begin() + static_cast<std::ptrdiff_t>(first), stack_.end(),
                  [](const Pending& a, const Pending& b) {
                      return a.instance.transform.offset.z < b.instance.transform.offset.z;
                  });
    }

    void addShape(const Instance& instance, const Part& part) {
        const PathShare path = instance.path.part(part.path);
        if (const std::optional<Shape> shape = placer_.shape(instance, part, options_.tolerance))
            visitor_.add(ink_.styled(*shape, instance.phase.at(part.path.from)), path);
    }

    void addChord(const Instance& instance) {
        const Node& node = *instance.node;
        Shape chord{.from = instance.transform(node.first), .to = instance.transform(node.last)};
        instance.pen.then(node.lastStrokePen.value_or(node.lastPen), ink_.ring()).mark(chord);
        const double middle = instance.phase.at(0.5);
        if (node.lastStrokePen) return visitor_.add(ink_.styled(chord, middle), instance.path);
        const double width = ink_.pixels(node.widest.of(instance.pen.width.offset));
        visitor_.add({chord, ink_.color(node.lastKind, chord.pen, chord.depth, middle), width, width, middle},
                     instance.path);
    }

    const WalkOptions& options_;
    Visitor& visitor_;
    const Job& job_;
    const Ink ink_;
    Placer placer_;
    std::vector<Pending> stack_;
};

}  // namespace

Piece pieceOf(const Graph& graph, const Instance& instance) {
    const Node& node = *instance.node;
    return {.id = static_cast<PieceId>(graph.indexOf(node)),
            .transform = instance.transform,
            .anchor = std::bit_cast<std::uintptr_t>(instance.anchor),
            .magnification = instance.magnification,
            .repeats = true,
            .branches = node.deepest > 0,
            .pen = instance.pen,
            .path = instance.path,
            .phase = instance.phase.rough(),
            .shapes = node.roughShapes,
            .corners = node.corners,
            .longest = node.longest,
            .typical = node.typical,
            .thinnest = node.thinnest.of(instance.pen.width.offset),
            .widest = node.widest.of(instance.pen.width.offset)};
}

void walkGraph(const SharedScene& scene, const WalkOptions& options, Visitor& visitor, const Job& job) {
    if (scene.graph().root().draws()) GraphWalker(scene, options, visitor, job).walk();
}

}  // namespace linden

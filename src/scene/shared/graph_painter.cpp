#include "scene/shared/graph_painter.h"

#include <algorithm>

#include "scene/shared/seen_instances.h"
#include "scene/shared/stamper.h"

namespace linden {
namespace {

/// An overview's cells, in pixels: up to the first it does better than any walk, and from the second it is of
/// no use.
constexpr double fineCell = 16;
constexpr double uselessCell = 100;

class GraphPainter {
public:
    GraphPainter(const SharedScene& scene, const Projection& projection, const Ink& ink, Canvas& canvas,
                 const Job& job)
        : scene_(scene),
          ink_(ink),
          canvas_(canvas),
          options_(canvas.options()),
          job_(job),
          ring_(scene.table().setup.pens),
          placer_(scene, projection, canvas.halfDiagonal(), job),
          stamper_(scene, ink, canvas, job) {}

    /// Some figures pile up without ever coinciding or filling the picture. What a walk has drawn of them when
    /// its work runs out is right, and the rest is filled in beneath it as well as can be.
    void paint() {
        if (pass(SeenInstances::invisible, options_.budget)) return;
        canvas_.incomplete = true;
        if (options_.dustWidth == 0 || !canvas_.takesDust(0)) return;
        const Instance& figure = placer_.root();
        const Overview* overview =
            scene_.table().spatial() || figure.anchor != nullptr ? nullptr : scene_.overview(job_);
        const double cell = overview != nullptr ? overview->cell() * figure.ball().radius : uselessCell;
        const Counts& counts = scene_.summary().counts;
        const bool allDust = counts.dots == 0 && counts.polygons == 0 && canvas_.takesDust(ink_.widestStroke());
        if (cell > fineCell || !allDust) paintCoarsely();
        if (cell >= uselessCell) return;
        // Thin lines only partly cover the pixels that they claim, which would show as a darker patch.
        if (allDust && cell <= fineCell) canvas_.dust().dropClaims();
        overview->paint(figure, ink_, scene_.table().setup.pens, canvas_, job_);
    }

private:
    /// An instance, or one of its own shapes.
    struct Pending {
        Instance instance;
        const Part* shape = nullptr;
    };

    std::size_t work() const { return canvas_.work + stamper_.work(); }

    /// Takes near occurrences for one: first coarsely, which finds most of the shape and hides its inside, then
    /// more finely.
    void paintCoarsely() {
        canvas_.dropRepeats();
        pass(SeenInstances::coarsest, 2 * options_.budget);
        for (const double tolerance : {64.0, 24.0, 10.0, 4.0}) {
            if (!pass(tolerance, options_.budget)) break;
        }
    }

    /// Returns false if the budget ran out.
    bool pass(double tolerance, std::size_t budget) {
        seen_ = SeenInstances(tolerance);
        const std::size_t end = work() + budget;
        stack_.assign({{placer_.root()}});
        while (!stack_.empty()) {
            if (work() > end && !options_.exact) return false;
            const Pending pending = stack_.back();
            stack_.pop_back();
            if (pending.shape != nullptr) {
                paintShape(pending.instance, *pending.shape);
            } else if (!settle(pending.instance)) {
                expand(pending.instance);
            }
        }
        return true;
    }

    /// Deals with an instance as a whole if it can.
    bool settle(const Instance& instance) {
        canvas_.work += instance.anchor != nullptr ? 400 : 40;
        const Node& node = *instance.node;
        if (options_.trace < 1 && instance.pathFrom + instance.pathSpan > options_.trace) {
            if (instance.pathFrom > options_.trace) return true;
            if (instance.anchor == nullptr) {
                canvas_.placeTurtle(instance.place(node.first),
                                    instance.place(node.last) - instance.place(node.first));
            }
            return false;
        }
        const double widest = ink_.pixels(node.widest.of(instance.pen.width.offset));
        const Ball ball = instance.ball();
        if (instance.anchor != nullptr ? canvas_.allCovered()
                                       : canvas_.hidden({ball.center, ball.radius + widest / 2 + 1})) {
            return true;
        }
        if (options_.exact) return false;
        if (seen_.seenBefore(instance)) return true;
        if (instance.anchor != nullptr) return false;
        if (stamper_.stamp(instance, widest)) return true;
        if (ball.radius >= std::max(options_.grain, widest / 8) || node.shapes == 1) return false;
        Shape chord{.from = instance.place(node.first), .to = instance.place(node.last)};
        instance.pen.then(node.lastStrokePen.value_or(node.lastPen), ring_).mark(chord);
        const double path = instance.pathFrom + instance.pathSpan / 2;
        StyledShape styled = ink_.styled(chord, path);
        if (!node.lastStrokePen)
            styled = {chord, ink_.color(node.lastKind, chord.pen, chord.depth, path), widest, widest};
        canvas_.add(styled);
        return true;
    }

    void expand(const Instance& instance) {
        job_.throwIfCancelled();
        const std::size_t first = stack_.size();
        const double margin = ink_.widestStroke() / 2 + 2;
        for (const Part& part : placer_.graph().partsOf(*instance.node)) {
            if (part.kind != Part::Kind::child) {
                if (part.kind <= Part::Kind::polygon) stack_.push_back({instance, &part});
            } else if (placer_.graph().nodes[part.other].draws() &&
                       (instance.anchor == nullptr || placer_.mayShow(instance, part, margin))) {
                stack_.push_back({placer_.child(instance, part)});
            }
        }
        if (!options_.spatial || options_.exact) return;
        std::sort(stack_.begin() + static_cast<std::ptrdiff_t>(first), stack_.end(),
                  [](const Pending& a, const Pending& b) {
                      return a.instance.place.offset.z < b.instance.place.offset.z;
                  });
    }

    void paintShape(const Instance& instance, const Part& part) {
        const double path = instance.pathFrom + instance.pathSpan * part.pathFrom;
        const double span = instance.pathSpan * part.pathSpan;
        if (options_.trace < 1 && path > options_.trace) return;
        if (instance.anchor != nullptr) canvas_.work += 2000;
        const std::optional<Shape> shape = placer_.shape(instance, part, std::max(options_.grain, 0.25));
        if (!shape) return;
        canvas_.work += 40 * shape->corners.size();
        if (options_.trace < 1 && path + span > options_.trace) {
            return canvas_.addShare(ink_.styled(*shape, path), (options_.trace - path) / span);
        }
        canvas_.add(ink_.styled(*shape, path));
    }

    const SharedScene& scene_;
    const Ink& ink_;
    Canvas& canvas_;
    const CanvasOptions options_;
    const Job& job_;
    PenRing ring_;
    Placer placer_;
    Stamper stamper_;
    SeenInstances seen_;
    std::vector<Pending> stack_;
};

}  // namespace

void paintGraph(const SharedScene& scene, const Projection& projection, const Ink& ink, Canvas& canvas,
                const Job& job) {
    if (scene.graph().root().draws()) GraphPainter(scene, projection, ink, canvas, job).paint();
}

}  // namespace linden

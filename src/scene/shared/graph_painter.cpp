#include "scene/shared/graph_painter.h"

#include <algorithm>

#include "scene/shared/clouds.h"
#include "scene/shared/seen_instances.h"

namespace linden {
namespace {

/// Nodes up to this radius, in pixels, are stamped.
constexpr double flatCloudRadius = 28;
constexpr double spatialCloudRadius = 8;
/// Any coarser, and a rough curve looks thinner than it is.
constexpr double flatSpeckSpacing = 0.33;
constexpr double spatialSpeckSpacing = 0.65;

class GraphPainter {
public:
    GraphPainter(const SharedScene& scene, const Projection& projection, const Ink& ink, Canvas& canvas,
                 const Job& job)
        : ink_(ink),
          canvas_(canvas),
          options_(canvas.options()),
          job_(job),
          ring_(scene.table().setup.pens),
          placer_(scene, projection, canvas.halfDiagonal(), job),
          clouds_(scene) {}

    /// Some figures pile up without ever coinciding or filling the picture. For those, further passes take near
    /// occurrences for one: first coarsely, which finds the whole shape and hides its inside, then more finely.
    void paint() {
        if (pass(SeenInstances::invisible, options_.budget)) return;
        canvas_.incomplete = true;
        canvas_.dropRepeats();
        pass(SeenInstances::coarsest, 4 * options_.budget);
        for (const double tolerance : {64.0, 24.0, 10.0, 4.0}) {
            if (!pass(tolerance, 2 * options_.budget)) break;
        }
    }

private:
    /// An instance, or one of its own shapes.
    struct Pending {
        Instance instance;
        const Part* shape = nullptr;
    };

    std::size_t work() const { return canvas_.work + clouds_.work; }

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

    double largestCloud() const {
        const double usual = options_.spatial ? spatialCloudRadius : flatCloudRadius;
        // Where nodes shrink slowly there are too many to make large clouds of. Where a few cover each other
        // many times, large clouds pay.
        if (clouds_.work > options_.budget / 2) return usual / 4;
        return canvas_.work > options_.budget / 5 && canvas_.work > 3 * clouds_.work ? usual * 2 : usual;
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
        if (suitsCloud(instance, widest) && stamp(instance, widest)) return true;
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

    bool suitsCloud(const Instance& instance, double widest) const {
        const Node& node = *instance.node;
        const double radius = instance.ball().radius;
        if (radius > largestCloud() || !canvas_.takesDust(widest) ||
            node.longest * radius > Canvas::dustLength) {
            return false;
        }
        return radius < 1.5 || widest - ink_.pixels(node.thinnest.of(instance.pen.width.offset)) < 0.3;
    }

    bool stamp(const Instance& instance, double width) {
        const double spacing = options_.spatial ? spatialSpeckSpacing : flatSpeckSpacing;
        const Stamp* cloud = clouds_.stampOf(*instance.node, instance.ball().radius / spacing);
        if (cloud == nullptr) return false;
        const auto pen = static_cast<unsigned>(instance.pen.color.value);
        const auto inkAt = [&](double path) {
            return Dust::inkOf(ink_.color(ShapeKind::line, pen, 0, path), width);
        };
        if (ink_.mode() == ColorMode::solid || ink_.mode() == ColorMode::path) {
            const Dust::Cell first = inkAt(instance.pathFrom);
            if (instance.pathSpan < 1.0 / 256 && first == inkAt(instance.pathFrom + instance.pathSpan)) {
                stampWith(instance, *cloud, [first](const Speck& /*speck*/) { return first; });
            } else {
                stampWith(instance, *cloud, [&](const Speck& speck) {
                    return inkAt(instance.pathFrom + instance.pathSpan * speck.path);
                });
            }
        } else {
            stampWith(instance, *cloud, [&](const Speck& speck) {
                const auto own = static_cast<unsigned>(instance.pen.color.then(speck.pen, ring_).value);
                return Dust::inkOf(ink_.color(speck.kind, own, instance.pen.depth + speck.depth, 0), width);
            });
        }
        return true;
    }

    template <typename InkOf>
    void stampWith(const Instance& instance, const Stamp& cloud, const InkOf& inkOf) {
        options_.spatial ? stampClumps<true>(instance, cloud, inkOf)
                         : stampClumps<false>(instance, cloud, inkOf);
    }

    template <bool Spatial, typename InkOf>
    void stampClumps(const Instance& instance, const Stamp& cloud, const InkOf& inkOf) {
        const glm::vec3 center(canvas_.toRegion(instance.place.offset));
        const glm::mat3 toRegion(glm::dmat3(1, 0, 0, 0, -1, 0, 0, 0, 1) *
                                 glm::mat3_cast(instance.place.rotation) * instance.place.scale);
        const auto scale = static_cast<float>(instance.ball().radius);
        const auto dust = canvas_.dust().writer<Spatial>();
        const auto placeOf = [=](const glm::vec3& from) {
            const glm::vec3 flat = center + toRegion[0] * from.x + toRegion[1] * from.y;
            return Spatial ? flat + toRegion[2] * from.z : flat;
        };
        for (const Stamp::Clump& clump : cloud.clumps) {
            const glm::vec3 middle = placeOf(clump.center);
            const float reach = clump.radius * scale + 1;
            canvas_.work += 10;
            if (canvas_.dust().coversNear(middle, reach)) continue;
            canvas_.work += clump.count;
            const std::span<const Speck> specks = std::span(cloud.specks).subspan(clump.first, clump.count);
            if (!Spatial && dust.holds(middle.x - reach, middle.y - reach) &&
                dust.holds(middle.x + reach, middle.y + reach)) {
                dust.putAll(specks, center, toRegion, inkOf);
                continue;
            }
            for (const Speck& speck : specks) {
                const glm::vec3 at = placeOf(speck.position);
                if (dust.holds(at.x, at.y)) dust.put(at.x, at.y, at.z, inkOf(speck));
            }
        }
    }

    const Ink& ink_;
    Canvas& canvas_;
    const CanvasOptions options_;
    const Job& job_;
    PenRing ring_;
    Placer placer_;
    Clouds clouds_;
    SeenInstances seen_;
    std::vector<Pending> stack_;
};

}  // namespace

void paintGraph(const SharedScene& scene, const Projection& projection, const Ink& ink, Canvas& canvas,
                const Job& job) {
    if (scene.graph().root().draws()) GraphPainter(scene, projection, ink, canvas, job).paint();
}

}  // namespace linden

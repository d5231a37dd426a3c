#include "scene/trace.h"

#include "scene/lens.h"
#include "scene/pixels.h"

namespace linden {
namespace {

class TipFinder final : public Visitor {
public:
    explicit TipFinder(double trace) : trace_(trace) {}

    Verdict visit(const Piece& piece) override {
        if (!holdsTip(piece.path)) return Verdict::done;
        // Doubles cannot follow the path much further down, and no eye could.
        constexpr double smallestPixels = 1.0 / 16;
        return !piece.vast() && piece.ball().radius < smallestPixels ? Verdict::chord : Verdict::open;
    }

    void add(const StyledShape& styled, PathShare path) override {
        if (!holdsTip(path)) return;
        const Shape drawn = firstPartOf(styled.shape, (trace_ - path.from) / path.span);
        const glm::dvec3 spoke = (drawn.to - drawn.center) * styled.shape.sweep;
        position = drawn.to;
        direction = drawn.kind == ShapeKind::arc ? glm::dvec3(-spoke.y, spoke.x, 0)
                                                 : styled.shape.to - styled.shape.from;
    }

    std::optional<glm::dvec3> position;
    glm::dvec3 direction{0};

private:
    bool holdsTip(PathShare path) const { return path.from <= trace_ && trace_ < path.end(); }

    double trace_;
};

}  // namespace

Shape firstPartOf(Shape shape, double share) {
    if (!shape.isStroke()) return shape;
    shape.to = pointAlong(shape, share);
    shape.sweep *= share;
    return shape;
}

std::optional<TurtleMarker> turtleMarker(const Scene& scene, const View& view, Size size, const Style& style,
                                         const Job& job) {
    if (style.trace >= 1) return std::nullopt;
    TipFinder finder(style.trace);
    const double reach = std::hypot(size.width, size.height);
    const Lens lens = Lens::of(scene, view, size);
    scene.walk({Projection::of(view, size), style, lens.reachOf(reach)}, finder, job);
    if (!finder.position || finder.position->z > lens.nearest) return std::nullopt;
    const glm::dvec2 position = lens.project(*finder.position);
    if (!(glm::length(position) < reach)) return std::nullopt;
    const glm::dvec2 direction = glm::dvec2(finder.direction) + position * (finder.direction.z / lens.eye);
    const double length = glm::length(direction);
    return TurtleMarker{toPixels(glm::dvec3(position, 0), middleIn({}, size)),
                        length > 0 ? glm::dvec2(flipY({direction / length, 0})) : glm::dvec2(1, 0)};
}

}  // namespace linden

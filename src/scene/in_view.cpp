#include "scene/in_view.h"

#include "scene/lens.h"

namespace linden {
namespace {

/// A search that takes longer than this is close to something.
constexpr int mostVisits = 100'000;

class InkFinder final : public Visitor {
public:
    InkFinder(const Rectangle& view, const Lens& lens, const Ink& ink) : view_(view), lens_(lens), ink_(ink) {}

    Verdict visit(const Piece& piece) override {
        if (!found && !lens_.sees(piece, 0, view_)) return Verdict::done;
        const std::optional<Ball> ball = piece.vast() ? std::nullopt : lens_.imageOf(piece.ball());
        found = found || ++visits_ > mostVisits || (ball && view_.grown(-ball->radius).holds(ball->center));
        return found ? Verdict::stop : Verdict::open;
    }

    void add(const StyledShape& styled, PathShare /*path*/) override {
        StyledShape own = styled;
        if (!lens_.isNone() && !lens_.project(own, ink_, corners_)) return;
        const Ball ball = ballAround(own.shape);
        found = found || (own.shape.kind == ShapeKind::line ? clipLine(own.shape, view_)
                                                            : view_.touches(ball.center, ball.radius));
    }

    bool found = false;

private:
    Rectangle view_;
    Lens lens_;
    const Ink& ink_;
    std::vector<glm::dvec3> corners_;
    int visits_ = 0;
};

}  // namespace

bool anyInView(const Scene& scene, const View& view, Size size, const Style& style, const Job& job) {
    const Projection projection = Projection::of(view, size);
    const Ink ink = scene.ink(style, projection.zoom());
    const Lens lens = Lens::of(scene, view, size);
    const glm::dvec2 half = glm::dvec2(size.width, size.height) / 2.0 + ink.widestStroke() / 2;
    InkFinder finder({-half, half}, lens, ink);
    scene.walk({projection, style, lens.reachOf(glm::length(half))}, finder, job);
    return finder.found;
}

}  // namespace linden

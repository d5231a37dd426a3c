#include "raster/painter.h"

#include <algorithm>

#include "raster/costs.h"
#include "raster/stamper.h"
#include "scene/overview.h"
#include "scene/seen_pieces.h"
#include "scene/trace.h"

namespace linden {
namespace {

/// An overview's cells, in pixels: up to the first it does better than any walk, and from the second it is of
/// no use.
constexpr double fineCell = 16;
constexpr double uselessCell = 100;
/// In pixels, for the passes that take near occurrences for one.
constexpr std::array coarseTolerances{64.0, 24.0, 10.0, 4.0};
/// Floats place the lines of a run up to this radius, in pixels, to a thousandth of one.
constexpr double largestRunInFloats = 1e4;

class Painter final : public Visitor {
public:
    Painter(const Scene& scene, const Projection& projection, const Style& style, Canvas& canvas,
            const Job& job, Job* watcher)
        : scene_(scene),
          ink_(scene.ink(style, projection.zoom())),
          canvas_(canvas),
          options_(canvas.options()),
          walk_{projection, style, options_.lens.reachOf(canvas.halfDiagonal()),
                std::max(options_.tolerance, 0.25), options_.spatial && !options_.exact},
          trace_(traceLimit(style.trace)),
          job_(job),
          watcher_(watcher),
          stamper_(scene, ink_, canvas, job) {}

    /// Some figures pile up without ever coinciding or filling the picture. What a walk has drawn of them when
    /// its work runs out is right, and the rest is filled in beneath it as well as can be.
    void paint() {
        if (pass(SeenPieces::invisible, options_.budget)) return;
        canvas_.incomplete = true;
        if (options_.dustWidth == 0 || !canvas_.takesDust(0)) return;
        const Overview* overview =
            figure_->vast() || options_.lens.perspective() ? nullptr : scene_.overview(job_);
        const double cell = overview != nullptr ? overview->lattice.cell * figure_->ball().radius : uselessCell;
        const Counts& counts = scene_.summary().counts;
        const bool allDust = counts.dots == 0 && counts.polygons == 0 && canvas_.takesDust(ink_.widestStroke());
        if (cell > fineCell || !allDust) paintCoarsely();
        if (cell >= uselessCell) return;
        // Thin lines only partly cover the pixels that they claim, which would show as a darker patch.
        if (allDust && cell <= fineCell) canvas_.dust().dropClaims();
        paintOverview(*overview, *figure_, ink_, trace_, canvas_, job_);
    }

    Verdict visit(const Piece& piece) override {
        if (!figure_) figure_ = piece;
        // Pieces that never repeat are all in memory, which bounds the work.
        if (piece.repeats && !options_.exact && work() > workLimit_) {
            stopped_ = true;
            return Verdict::stop;
        }
        const Verdict verdict = options_.lens.isNone() ? judge(piece, piece) : judgeThroughLens(piece);
        canvas_.work += !piece.vast()              ? cost::piece
                        : verdict == Verdict::open ? cost::openVastPiece
                                                   : cost::vastPiece;
        awaitsChord_ = verdict == Verdict::chord;
        if (verdict == Verdict::done) painted_ += piece.path.span;
        if (watcher_ != nullptr && verdict == Verdict::open) watcher_->setProgress(painted_);
        return verdict;
    }

    void add(const StyledShape& styled, PathShare path) override {
        painted_ += path.span;
        if (path.from >= trace_) return;
        canvas_.work += cost::corner * styled.shape.corners.size();
        if (path.end() <= trace_ && !options_.spatial) return canvas_.add(styled);
        StyledShape seen = styled;
        seen.chord = std::exchange(awaitsChord_, false);
        if (path.end() > trace_) seen.shape = firstPartOf(styled.shape, (trace_ - path.from) / path.span);
        if (options_.lens.isNone() || options_.lens.project(seen, ink_, corners_)) canvas_.add(seen);
    }

private:
    std::size_t work() const { return canvas_.work + stamper_.work(); }

    /// Takes near occurrences for one: first coarsely, which finds most of the shape and hides its inside, then
    /// more finely.
    void paintCoarsely() {
        canvas_.dropRepeats();
        pass(SeenPieces::coarsest, 2 * options_.budget);
        for (const double tolerance : coarseTolerances) {
            if (!pass(tolerance, options_.budget)) break;
        }
    }

    /// Returns false if the budget ran out.
    bool pass(double tolerance, std::size_t budget) {
        seen_ = SeenPieces(tolerance);
        workLimit_ = work() + budget;
        stopped_ = false;
        painted_ = 0;
        scene_.walk(walk_, *this, job_);
        return !stopped_;
    }

    Verdict judgeThroughLens(const Piece& piece) {
        const Lens& lens = options_.lens;
        const double margin = ink_.pixels(piece.widest) / 2 + 1;
        if (piece.path.from >= trace_ || !lens.sees(piece, margin, canvas_.onScreen())) return Verdict::done;
        if (piece.vast()) return judge(piece, piece);
        const Ball ball = piece.ball();
        if (const std::optional<Ball> image = lens.imageOf({ball.center, ball.radius + margin})) {
            if (canvas_.hidden(*image)) return Verdict::done;
        } else if (!lens.imageOf(ball)) {
            return Verdict::open;
        }
        return judge(lens.project(piece), piece);
    }

    /// `piece` is as it looks, and `placed` as the engine gave it.
    Verdict judge(const Piece& piece, const Piece& placed) {
        if (piece.path.end() > trace_) return piece.path.from >= trace_ ? Verdict::done : Verdict::open;
        const double widest = ink_.pixels(piece.widest);
        const Ball ball = piece.ball();
        if (options_.lens.isNone() &&
            (piece.vast() ? canvas_.allCovered() : canvas_.hidden({ball.center, ball.radius + widest / 2 + 1})))
            return Verdict::done;
        if (options_.exact) return Verdict::open;
        if (!piece.repeats) {
            if (options_.dustWidth == 0 && ball.radius < options_.tolerance) return Verdict::chord;
            if (piece.lines == nullptr || ball.radius > largestRunInFloats ||
                !canvas_.takesDust(ink_.pixels(piece.thinnest)))
                return Verdict::open;
            paintLines(*piece.lines, piece.phase);
            return Verdict::done;
        }
        if (seen_.seenBefore(placed)) return Verdict::done;
        if (piece.vast()) return Verdict::open;
        if (stamper_.stamp(piece, widest)) return Verdict::done;
        const bool withinLine = ball.radius < std::max(options_.tolerance, widest * Ink::detailPerWidth);
        return withinLine && piece.shapes > 1 ? Verdict::chord : Verdict::open;
    }

    /// Flat lines, most of them dust: the loop that fifty million segments pass through.
    void paintLines(const LineRun& run, PathShare share) {
        const auto image = [&](const glm::dvec3& point) { return canvas_.toRegion(run.transform(point)); };
        const glm::dvec3 origin = image({0, 0, 0});
        const glm::vec2 start(origin);
        const glm::vec2 right(image({1, 0, 0}) - origin);
        const glm::vec2 up(image({0, 1, 0}) - origin);
        const double pathStep = share.span / static_cast<double>(run.lines.size());
        const auto dust = canvas_.dust().writer<false>();
        unsigned widthCode = ~0U;
        double width = 0;
        for (std::size_t index = run.lines.size(); index-- > 0;) {
            const auto [ends, style] = run.lines[index];
            if (style.width != widthCode) width = ink_.pixels(StrokeStyle::widthOf(style.width));
            widthCode = style.width;
            const glm::vec2 to = start + right * ends.z + up * ends.w;
            const glm::vec2 back = right * (ends.x - ends.z) + up * (ends.y - ends.w);
            const float length = glm::length(back);
            const Color color = ink_.color(ShapeKind::line, style.pen, style.depth,
                                           share.from + pathStep * static_cast<double>(index));
            if (length > Ink::dustLength || !canvas_.takesDust(width)) {
                const Shape line{.from = {ends.x, ends.y, 0}, .to = {ends.z, ends.w, 0}};
                canvas_.add({run.transform(line), color, width, width});
                continue;
            }
            const Dust::PackedStyle packed = Dust::styleOf(color, width);
            if (dust.holds(to.x, to.y)) dust.put(to.x, to.y, 0, packed);
            if (length < Canvas::dustSpacing / 2) continue;
            const int pieces = static_cast<int>(length * static_cast<float>(1 / Canvas::dustSpacing)) + 1;
            const glm::vec2 step = back / static_cast<float>(pieces);
            glm::vec2 point = to + step;
            for (int piece = 0; piece < pieces; ++piece, point += step) {
                if (dust.holds(point.x, point.y)) dust.put(point.x, point.y, 0, packed);
            }
        }
    }

    const Scene& scene_;
    const Ink ink_;
    Canvas& canvas_;
    const CanvasOptions options_;
    const WalkOptions walk_;
    double trace_;
    const Job& job_;
    Job* watcher_;
    Stamper stamper_;
    SeenPieces seen_;
    std::optional<Piece> figure_;
    std::vector<glm::dvec3> corners_;
    std::size_t workLimit_ = 0;
    bool stopped_ = false;
    bool awaitsChord_ = false;
    /// The share of the path that this pass has dealt with.
    double painted_ = 0;
};

}  // namespace

void paintScene(const Scene& scene, const Projection& projection, const Style& style, Canvas& canvas,
                const Job& job, Job* watcher) {
    Painter(scene, projection, style, canvas, job, watcher).paint();
}

}  // namespace linden

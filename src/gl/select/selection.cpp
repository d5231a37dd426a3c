#include "gl/select/selection.h"

#include <unordered_set>

#include "base/hash.h"
#include "gl/select/list_builder.h"
#include "gl/select/occlusion.h"
#include "gl/select/quality.h"
#include "scene/seen_pieces.h"
#include "scene/trace.h"

namespace linden {
namespace {

/// Arcs are split for one octave of zoom. So are long outlines, whose finest stretches are cut short.
constexpr double mostZoomOfCurves = 2;
constexpr std::size_t longOutline = 16;
/// A piece this many times the size of the view is opened, as most of it would be drawn in vain.
constexpr double largestPieceInViews = 4;

/// Levels that are a multiple of `stride`, so that nearby zooms share their meshes.
int levelOnStride(double cells, int stride) {
    return std::max(
        Detail::lowestLevel,
        static_cast<int>(std::ceil(static_cast<double>(Detail::levelFor(cells)) / stride)) * stride);
}

class ListSelection final : public Visitor {
public:
    ListSelection(const LayerRequest& request, const SelectionOptions& options, MeshCache& cache,
                  SelectionEffort& effort, Job& job)
        : request_(request),
          scene_(*request.scene),
          options_(options),
          quality_(lod::qualities.at(options.quality)),
          effort_(effort),
          job_(job),
          ink_(request.ink()),
          growth_(scene_.growthInks(request.style, request.projection().zoom())),
          builder_(request, ink_, cache, job),
          list_(builder_.list()),
          view_(viewWithMargin()),
          viewRadius_(glm::length(glm::max(-view_.low, view_.high))),
          hasArcs_(scene_.hasArcs()),
          takesAll_(options.margin && scene_.shapeCount() <= lod::wholeFigureShapes &&
                    ink_.figurePixels() <= (hasArcs_ ? largestPieceInViews * viewRadius_ : lod::largestPiece) &&
                    figureIsNear()),
          trace_(traceLimit(options.cutsAtTrace ? request.style.trace : 1)),
          occlusion_(view_) {}

    std::optional<DrawList> select() {
        const Lens& lens = list_.lens;
        if (options_.margin && !lens.isNone())
            list_.padding = lod::mostEyeShift / 2 * (lens.perspective() ? lens.eye : request_.size.height);
        scene_.walk({.projection = list_.projection,
                     .style = request_.style,
                     .viewRadius = takesAll_ ? std::numeric_limits<double>::infinity()
                                             : lens.reachOf(viewRadius_) + list_.padding,
                     .nearestFirst = list_.spatial,
                     .measuresPieces = true},
                    *this, job_);
        if (overLimit()) return std::nullopt;
        if (hidAny_ || std::isfinite(trace_)) list_.trace = std::min(trace_, 1.0);
        if (hasArcs_ || hidAny_) limitZoom(mostZoomOfCurves);
        list_.quality = options_.quality;
        DrawList list = builder_.finish();
        if (list.cost > options_.mostCost || list.bytes > options_.mostBytes) return std::nullopt;
        return list;
    }

    Verdict visit(const Piece& piece) override {
        ++effort_.visits;
        if (!std::exchange(started_, true)) judgeDistance(piece);
        if (overLimit()) return Verdict::stop;
        const Verdict verdict = judge(piece);
        awaitsChord_ = verdict == Verdict::chord;
        if (verdict == Verdict::done) job_.setProgress(selected_ += piece.path.span);
        return verdict;
    }

    void add(const StyledShape& styled, PathShare path) override {
        const bool chord = std::exchange(awaitsChord_, false);
        if (path.from >= trace_) return;
        Shape shape = styled.shape;
        const Ball ball = ballAround(shape);
        const double margin = std::max(styled.fromWidth, styled.toWidth) / 2;
        if (shape.corners.size() > longOutline) limitZoom(mostZoomOfCurves);
        if (takesAll_) {
            limitZoom(lod::largestServedPiece / (glm::length(ball.center) + ball.radius));
            return builder_.addLoose(shape, path, styled.phase, Rectangle{}.grown(lod::largestServedPiece),
                                     chord);
        }
        Rectangle view = view_.grown(shape.diameter > 0 ? 0 : margin);
        if (!list_.lens.isNone()) {
            if (!list_.lens.sees({ball.center, ball.radius + margin + list_.padding}, view_))
                return noteCulled(ball);
            // Floats place it well enough, and the shaders clip it.
            if (ball.radius <= lod::largestPiece)
                return builder_.addLoose(shape, path, styled.phase, view, chord);
            view = Rectangle{}.grown(std::min(list_.lens.reachOf(viewRadius_), lod::largestServedPiece) +
                                     margin + list_.padding);
        }
        if (!view.grown(-ball.radius).holds(ball.center)) noteCulled(ball);
        if (!(ball.radius < farthestDouble) || !view.touches(ball.center, ball.radius)) return;
        limitZoom(lod::largestServedPiece / viewRadius_);
        const double farthest = list_.lens.farthest - list_.padding;
        const double nearest = list_.lens.nearest + list_.padding;
        if (shape.kind == ShapeKind::line && ball.radius > lod::largestPiece &&
            !(clipLine(shape, view) && clipLineInDepth(shape, farthest, nearest)))
            return;
        limitDot(shape, view);
        // A facet that is cut loses its bulge.
        if (shape.kind == ShapeKind::polygon && !(shape.isFacet() && ball.radius < lod::largestPiece)) {
            corners_.assign(shape.corners.begin(), shape.corners.end());
            clipPolygon(corners_, view);
            clipPolygonInDepth(corners_, farthest, nearest);
            if (corners_.size() < 3) return;
            shape = {.kind = shape.kind,
                     .pen = shape.pen,
                     .depth = shape.depth,
                     .from = corners_[0],
                     .to = corners_[0],
                     .corners = corners_};
        }
        builder_.addLoose(shape, path, styled.phase, view, chord);
    }

private:
    Rectangle viewWithMargin() const {
        const Rectangle view = request_.onScreen();
        const double share = !options_.margin ? 0 : scene_.spatial() ? lod::spatialMargin : lod::flatMargin;
        const glm::dvec2 more = (view.high - view.low) * (share / 2) + (ink_.widestStroke() / 2 + 2);
        return {view.low - more, view.high + more};
    }

    /// Floats could not place a figure that lies far off to the side.
    bool figureIsNear() const {
        if (growth_ || !scene_.summary().bounds) return true;
        const std::array<Wide, 3>& corner = scene_.summary().bounds->min;
        const Projection& projection = list_.projection;
        return glm::length(offsetBetween(projection.center, {corner[0], corner[1], corner[2]},
                                         1 / projection.pixelsPerStep)) < 2 * lod::largestPiece;
    }

    void judgeDistance(const Piece& figure) {
        const double eye = list_.lens.eye;
        list_.closeUp =
            list_.lens.perspective() && (figure.vast() || ink_.figurePixels() > eye ||
                                         figure.ball().center.z > lod::nearestDistantFigure * eye / 2);
    }

    /// How many times as large its nearest part looks.
    double scaleOf(const Ball& ball) const {
        return list_.closeUp ? list_.lens.scaleAt(std::min(ball.center.z + ball.radius, list_.lens.nearest))
                             : 1;
    }

    bool overLimit() const {
        return list_.cost > options_.mostCost || list_.bytes > options_.mostBytes ||
               list_.draws.size() > lod::mostDraws || effort_.spent();
    }

    void limitZoom(double most) { list_.mostZoom = std::min(list_.mostZoom, std::max(most, 1.0)); }

    void noteCulled(const Ball& ball) {
        list_.kept = view_;
        list_.culledDepths = {std::min(list_.culledDepths.x, ball.center.z - ball.radius),
                              std::max(list_.culledDepths.y, ball.center.z + ball.radius)};
    }

    Verdict hidden(const Ball& ball) {
        // Only what is in view is known to be covered.
        noteCulled(ball);
        hidAny_ = true;
        return Verdict::done;
    }

    Verdict judge(const Piece& piece) {
        if (piece.path.from >= trace_) return Verdict::done;
        const bool cut = piece.path.end() > trace_;
        const Ball ball = piece.ball();
        if (piece.vast()) {
            noteCulled({{}, farthestDouble});
            if (!list_.lens.sees(piece, list_.padding + ink_.widestStroke() / 2, view_)) return Verdict::done;
            if (occlusion_.hidesAll() || (!cut && seen_.seenBefore(piece))) return hidden(ball);
            return Verdict::open;
        }
        if (!takesAll_) {
            const double margin =
                list_.lens.isNone() ? 0 : std::min(ink_.pixels(piece.widest), ink_.widestStroke()) / 2;
            if (!list_.lens.sees(piece, margin + list_.padding, view_)) {
                noteCulled(ball);
                return Verdict::done;
            }
            if (occlusion_.hides({ball.center, ball.radius + ink_.pixels(piece.widest) / 2}))
                return hidden(ball);
            if (piece.repeats && !cut && seen_.seenBefore(piece)) {
                hidAny_ = true;
                return Verdict::done;
            }
        }
        if (growth_) return takeExactly(piece);
        if (const std::optional<Verdict> verdict = simplify(piece, cut)) return *verdict;
        const double largest =
            takesAll_ ? lod::largestPiece : std::min(lod::largestPiece, largestPieceInViews * viewRadius_);
        if (ball.radius > largest || piece.shapes > lod::exactShapes || piece.corners > lod::exactCorners)
            return Verdict::open;
        return takeExactly(piece);
    }

    Verdict takeExactly(const Piece& piece) {
        const double radius = piece.ball().radius;
        const Detail detail{Detail::Kind::exact, hasArcs_ ? levelOnStride(radius, Detail::levelsPerOctave) : 0};
        // A growing figure has no finer geometry to offer.
        if (!growth_)
            limitZoom(lod::largestServedPiece / (radius + glm::length(glm::dvec2(piece.transform.offset))));
        return take(piece, {detail, list_.spatial, false, piece.shapes, growth_ ? growth_->fraction : 0},
                    std::nullopt) != nullptr ||
                       !piece.repeats
                   ? Verdict::done
                   : Verdict::open;
    }

    /// Nothing if the piece's shapes are large enough to be drawn as they are.
    std::optional<Verdict> simplify(const Piece& piece, bool cut) {
        const bool tilts = scene_.canTilt();
        const double scale = scaleOf(piece.ball());
        const double radius = piece.ball().radius * scale;
        const double widest = ink_.pixels(piece.widest * scale);
        // The point of a polygon is a hairline, but can pass for a line that is not much wider.
        const double leastWidth = piece.corners > 0 && widest > 2 * ink_.pixels(0) ? 0 : piece.thinnest * scale;
        const double thinnest = ink_.pixels(leastWidth);
        const double cell = std::max((tilts ? lod::spatialCell : lod::flatCell) * quality_.coarseness,
                                     thinnest * Ink::detailPerWidth);
        const bool sparse = scene_.shapeCount() <= lod::wholeFigureShapes && options_.quality == 0;
        if (sparse || piece.shapes < 2 ||
            piece.typical * radius > cell * (tilts ? quality_.spatialShapeCells : quality_.flatShapeCells))
            return std::nullopt;
        // Its mesh would lack the earlier shapes that later ones cover.
        if (cut) return Verdict::open;
        if (radius < widest * Ink::detailPerWidth && widest > lod::widestPoint) {
            limitZoom(lod::mostMagnified);
            return Verdict::chord;
        }
        const bool oneWidth = widest - thinnest < Ink::sameWidthPixels;
        const double mostCells = tilts      ? lod::spatialPieceCells
                                 : oneWidth ? lod::flatPieceCells
                                            : lod::mixedWidthPieceCells;
        if (radius > mostCells * cell || (list_.spatial && widest > lod::widestPoint)) return Verdict::open;

        const Detail detail{oneWidth ? Detail::Kind::mixed : Detail::Kind::mixedWithWidths,
                            levelOnStride(radius / cell, Detail::levelsPerOctave / 2)};
        const double ownCell = radius / detail.cells();
        const bool allowsImpostor = oneWidth && !tilts && Impostor::holdsLines(widest, ownCell);
        const PackedMesh* mesh = take(piece, {detail, list_.spatial, allowsImpostor, piece.shapes},
                                      oneWidth ? std::optional(piece.widest) : std::nullopt);
        if (mesh == nullptr && piece.repeats) return Verdict::open;
        note({ownCell, leastWidth, piece.widest * scale, oneWidth,
              mesh != nullptr ? mesh->impostor.has_value() : allowsImpostor});
        return Verdict::done;
    }

    /// Null if the mesh is too much work, or is left for later, as those of pieces that never repeat are.
    const PackedMesh* take(const Piece& piece, const PackOptions& options, std::optional<double> oneWidth) {
        if (!piece.repeats) {
            builder_.addLater(piece, options, oneWidth);
            return nullptr;
        }
        const PackedMesh* mesh = builder_.meshOf(piece, options, effort_.meshWork);
        if (mesh == nullptr) return nullptr;
        if (mesh->impostor && !occlusion_.add(*mesh->impostor, piece.transform)) {
            hidden(piece.ball());
        } else {
            builder_.add(piece, *mesh, oneWidth);
        }
        return mesh;
    }

    /// Pieces that are alike to a few percent are noted once.
    void note(const DrawList::Simplified& piece) {
        const auto rough = [](double value) { return std::bit_cast<std::uint64_t>(value) >> 47; };
        if (noted_
                .insert(hashOf(rough(piece.cell), rough(piece.thinnest), rough(piece.widest), piece.oneWidth,
                               piece.impostor))
                .second)
            list_.simplified.push_back(piece);
    }

    const LayerRequest& request_;
    const Scene& scene_;
    const SelectionOptions options_;
    const lod::Quality quality_;
    SelectionEffort& effort_;
    Job& job_;
    const Ink ink_;
    const std::optional<GrowthInks> growth_;
    ListBuilder builder_;
    DrawList& list_;
    const Rectangle view_;
    const double viewRadius_;
    const bool hasArcs_;
    /// Nothing is left out, in view or not.
    const bool takesAll_;
    const double trace_;
    Occlusion occlusion_;
    SeenPieces seen_;
    std::unordered_set<std::uint64_t> noted_;
    std::vector<glm::dvec3> corners_;
    double selected_ = 0;
    bool started_ = false;
    bool awaitsChord_ = false;
    /// Some piece was left out because later ones cover it.
    bool hidAny_ = false;
};

}  // namespace

std::optional<DrawList> selectOnce(const LayerRequest& request, const SelectionOptions& options,
                                   MeshCache& cache, SelectionEffort& effort, Job& job) {
    return ListSelection(request, options, cache, effort, job).select();
}

}  // namespace linden

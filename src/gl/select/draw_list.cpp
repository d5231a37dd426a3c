#include "gl/select/draw_list.h"

#include "gl/select/quality.h"

namespace linden {
namespace {

/// Whether all of a view lies within a rectangle of another, at every depth of a range.
bool looksWithin(const Rectangle& view, const Similarity& toView, const Rectangle& kept, glm::dvec2 depths) {
    const glm::dquat back = glm::conjugate(toView.rotation);
    const glm::dvec3 sight = back * glm::dvec3(0, 0, 1);
    const bool tilted = std::hypot(sight.x, sight.y) > 1e-12;
    for (int corner = 0; corner < 4; ++corner) {
        const glm::dvec3 seen((corner & 1) != 0 ? view.high.x : view.low.x,
                              (corner & 2) != 0 ? view.high.y : view.low.y, 0);
        const glm::dvec3 point = back * (seen - toView.offset) / toView.scale;
        for (const double depth : {depths.x, depths.y}) {
            if (!kept.holds(tilted ? point + sight * ((depth - point.z) / sight.z) : point)) return false;
        }
    }
    return true;
}

/// The same where either view has a lens.
bool looksWithin(const Rectangle& view, const Lens& lens, const Similarity& toView, const DrawList& list) {
    if (lens.isNone() || list.lens.isNone()) return false;
    const glm::dquat back = glm::conjugate(toView.rotation);
    for (int corner = 0; corner < 4; ++corner) {
        const glm::dvec2 seen((corner & 1) != 0 ? view.high.x : view.low.x,
                              (corner & 2) != 0 ? view.high.y : view.low.y);
        const auto pointAt = [&](double z) {
            return back * (glm::dvec3(seen / lens.scaleAt(z), z) - toView.offset) / toView.scale;
        };
        Shape edge{.from = pointAt(lens.nearest), .to = pointAt(lens.farthest)};
        // Elsewhere along it, nothing was left out.
        if (!clipLineInDepth(edge, list.culledDepths.x, list.culledDepths.y)) continue;
        for (const glm::dvec3& end : {edge.from, edge.to}) {
            if (!list.lens.sees({end, list.padding}, *list.kept)) return false;
        }
    }
    return true;
}

/// Whether each piece is still about as far from the eye as it was.
bool keepsDistances(const DrawList& list, const Lens& lens, const Similarity& toView) {
    if (!list.closeUp) return toView(list.bounds.center).z <= lod::nearestDistantFigure * lens.eye;
    return lens.perspective() &&
           glm::distance(toView({0, 0, list.lens.eye}), {0, 0, lens.eye}) <= lod::mostEyeShift * lens.eye;
}

bool looksRight(const DrawList::Simplified& piece, const Ink& ink, double zoom, double largestCell,
                bool spatial) {
    const double cell = piece.cell * zoom;
    const double thinnest = ink.pixels(piece.thinnest);
    const double widest = ink.pixels(piece.widest);
    if (cell > lod::mostMagnified * std::max(largestCell, thinnest * Ink::detailPerWidth)) return false;
    if (piece.oneWidth && widest - thinnest > 2 * Ink::sameWidthPixels) return false;
    if (spatial && widest > 2 * lod::widestPoint) return false;
    return !piece.impostor || Impostor::holdsLines(widest, cell);
}

}  // namespace

GrowthInks LayerRequest::inks() const {
    if (const std::optional<GrowthInks> growth = scene->growthInks(style, projection().zoom())) return *growth;
    const Ink whole = ink();
    return {whole, whole, 0};
}

Similarity DrawList::toScreenOf(const Projection& other) const {
    const glm::dquat turn = other.rotation == projection.rotation
                                ? glm::dquat(1, 0, 0, 0)
                                : other.rotation * glm::conjugate(projection.rotation);
    return {turn, narrowed(other.pixelsPerStep / projection.pixelsPerStep),
            other.rotation * offsetBetween(other.center, projection.center, 1 / other.pixelsPerStep)};
}

bool DrawList::full() const {
    return quality <= lod::lastFullQuality;
}

bool DrawList::serves(const LayerRequest& request, double slack) const {
    if (geometry.lock() != request.scene->geometry() || (trace && *trace != request.style.trace)) return false;
    const Projection now = request.projection();
    const Similarity toScreen = toScreenOf(now);
    const double zoom = toScreen.scale;
    if (zoom > mostZoom || !(zoom > 1 / lod::largestServedPiece)) return false;
    if (!simplified.empty() && zoom < lod::mostMinified) return false;
    const Ink ink = request.ink();
    const std::optional<GrowthInks> growth = request.scene->growthInks(request.style, now.zoom());
    if (fraction && fraction != growth.value().fraction) return false;
    if (!growth && ink.mode() == ColorMode::path && !ink.gradient().canUsePhasesOf(phaseBand)) return false;
    const Lens through = request.lens();
    if (kept) {
        const Rectangle view = request.onScreen();
        const glm::dvec2 more = (view.high - view.low) * (slack / 2) + (ink.widestStroke() / 2 + 1);
        const Rectangle wanted{view.low - more, view.high + more};
        if (!(lens.isNone() && through.isNone() ? looksWithin(wanted, toScreen, *kept, culledDepths)
                                                : looksWithin(wanted, through, toScreen, *this)))
            return false;
    }
    if (!simplified.empty() && !keepsDistances(*this, through, toScreen)) return false;
    const double largestCell =
        (request.scene->canTilt() ? lod::spatialCell : lod::flatCell) * lod::qualities.at(quality).coarseness;
    return std::all_of(simplified.begin(), simplified.end(), [&](const Simplified& piece) {
        return looksRight(piece, ink, zoom, largestCell, spatial);
    });
}

}  // namespace linden

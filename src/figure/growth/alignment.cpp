#include "figure/growth/alignment.h"

#include <algorithm>
#include <complex>

#include "engine/shared/graph_walk.h"
#include "engine/shared/shared_scene.h"
#include "scene/seen_pieces.h"

namespace linden {
namespace {

/// Bounds the search in a figure that piles up: about a tenth of a second.
constexpr std::size_t mostSearchVisits = 1'000'000;
/// In picture heights, from near the pivot to far out of view.
constexpr std::array searchRadii{1.0 / 32, 1.0 / 4, 2.0, 64.0};
/// More would not steady a fit any further.
constexpr std::size_t mostLandmarks = 2000;
/// Past this misfit, the best turn is one of chance.
constexpr double mostTurnedMisfit = 0.9;
/// Points whose squared distances from their mean add up to less are all in one place.
constexpr double leastSpread = 1e-18;
/// A fit in doubles cannot place a view within a piece that is this many times larger.
constexpr Wide largestPieceInViews = 1e9;

LocalFrame boxFrame(const WholeScene& scene) {
    return {scene.summary().bounds->middle(), scene.measures().size};
}

/// The way down from the axiom to an occurrence: a part's index at each level.
using Address = std::vector<std::size_t>;

/// The address of an occurrence about a quarter of the picture's size, with something drawn within
/// `searchRadius` pixels of the projection's middle.
std::optional<Address> addressNear(const SharedScene& scene, const Projection& projection, double searchRadius,
                                   double pieceRadius, const Job& job) {
    struct Visit {
        Instance instance;
        std::size_t nextPart;
    };
    Placer placer(scene, projection, searchRadius, job);
    SeenPieces seen;
    std::vector<Visit> trail;
    if (placer.mayShow(placer.root(), 0)) trail.push_back({placer.root(), placer.root().node->partCount});
    const auto radiusOf = [](const Instance& instance) {
        return instance.ball().radius * instance.magnification;
    };
    for (std::size_t visits = 0; !trail.empty() && visits < mostSearchVisits; ++visits) {
        Visit& visit = trail.back();
        if (radiusOf(visit.instance) < searchRadius / 2 || visit.instance.node->stepsToGo == 0) {
            Address address;
            for (std::size_t level = 1; level < trail.size() && radiusOf(trail[level].instance) >= pieceRadius;
                 ++level) {
                address.push_back(trail[level - 1].nextPart);
            }
            return address;
        }
        if (visit.nextPart == 0) {
            trail.pop_back();
            continue;
        }
        const Part& part = placer.graph().partsOf(*visit.instance.node)[--visit.nextPart];
        if (part.kind != Part::Kind::child || !placer.graph().nodes[part.node].hasExtent() ||
            !placer.mayShow(visit.instance, part, 0)) {
            continue;
        }
        job.throwIfCancelled();
        const Instance child = placer.child(visit.instance, part);
        if (!seen.seenBefore(pieceOf(placer.graph(), child))) trail.push_back({child, child.node->partCount});
    }
    return std::nullopt;
}

/// An occurrence with its place to every digit.
struct Occurrence {
    const Node* node;
    /// Its turtle's start, and its radius in steps.
    BigPoint origin;
    Wide radius;
    glm::dquat rotation;
};

Occurrence occurrenceAt(const SharedScene& scene, std::span<const std::size_t> address, const Job& job) {
    const Graph& graph = scene.graph();
    Occurrence piece{&graph.root(), {}, graph.root().radius, {1, 0, 0, 0}};
    if (address.empty()) return piece;
    std::unique_lock<std::mutex> lock;
    Anchors& anchors = scene.anchors(lock, graph.shortestStep(), job);
    Anchor* anchor = &anchors.root();
    for (const std::size_t index : address) {
        piece.rotation *= graph.partsOf(*anchor->node)[index].transform.rotation;
        anchor = &anchors.child(*anchor, index);
    }
    const Motion<Big>& pose = anchor->poses.start();
    return {anchor->node, positionOf(pose), anchor->node->radius * (pose.scale ? pose.scale->wide() : 1),
            piece.rotation};
}

/// Where the same modules start in both pieces, from each piece's own start and in its own radii.
std::vector<std::pair<glm::dvec2, glm::dvec2>> landmarks(const Graph& oldGraph, const Occurrence& before,
                                                         const Graph& newGraph, const Occurrence& after) {
    struct Pair {
        const Node* oldNode;
        const Node* newNode;
        Similarity oldTransform;
        Similarity newTransform;
    };
    const auto placeOf = [](const Occurrence& piece) {
        return Similarity{piece.rotation, 1, piece.rotation * -piece.node->origin};
    };
    std::vector<Pair> queue{{before.node, after.node, placeOf(before), placeOf(after)}};
    std::vector<std::pair<glm::dvec2, glm::dvec2>> points;
    for (std::size_t next = 0; next < queue.size() && points.size() < mostLandmarks; ++next) {
        const Pair pair = queue[next];
        if (pair.oldNode->stepsToGo == 0 || pair.newNode->stepsToGo == 0) {
            if (!pair.oldNode->draws() || !pair.newNode->draws()) continue;
            points.emplace_back(pair.oldTransform(pair.oldNode->last), pair.newTransform(pair.newNode->last));
            continue;
        }
        for (std::size_t index = 0; index < pair.oldNode->partCount; ++index) {
            const Part& oldPart = oldGraph.partsOf(*pair.oldNode)[index];
            const Part& newPart = newGraph.partsOf(*pair.newNode)[index];
            Pair inner{nullptr, nullptr, pair.oldTransform * oldPart.transform,
                       pair.newTransform * newPart.transform};
            if (oldPart.kind != Part::Kind::child) {
                if (oldPart.kind != Part::Kind::nothing)
                    points.emplace_back(inner.oldTransform.offset, inner.newTransform.offset);
                continue;
            }
            inner.oldNode = &oldGraph.nodes[oldPart.node];
            inner.newNode = &newGraph.nodes[newPart.node];
            points.emplace_back(inner.oldTransform(inner.oldNode->origin),
                                inner.newTransform(inner.newNode->origin));
            if (inner.oldNode->radius > 0 && inner.newNode->radius > 0) queue.push_back(inner);
        }
    }
    return points;
}

/// Cuts an address short of the last rewriting steps of either graph, where there is too little to compare.
void shortenToCommon(Address& address, const Graph& oldGraph, const Graph& newGraph) {
    constexpr std::uint32_t leastStepsToGo = 2;
    const Node* oldNode = &oldGraph.root();
    const Node* newNode = &newGraph.root();
    for (std::size_t level = 0; level < address.size(); ++level) {
        oldNode = &oldGraph.nodes[oldGraph.partsOf(*oldNode)[address[level]].node];
        newNode = &newGraph.nodes[newGraph.partsOf(*newNode)[address[level]].node];
        if (std::min(oldNode->stepsToGo, newNode->stepsToGo) < leastStepsToGo || newNode->radius == 0)
            return address.resize(level);
    }
}

}  // namespace

View LocalFrame::toLocal(const View& view) const {
    const glm::dvec3 center = turnAboutZ(turn) * offsetBetween(origin, view.center, unit);
    return {{center.x, center.y, center.z}, view.span / unit, view.yaw, view.pitch, view.roll - turn, view.fov};
}

View LocalFrame::toWorld(const View& local) const {
    const Wide span = local.span * unit;
    const glm::dvec3 offset = turnAboutZ(-turn) * offsetBetween({}, local.center, 1);
    return {shifted(origin, offset, unit, span),      span,     local.yaw, local.pitch,
            std::remainder(local.roll + turn, 360.0), local.fov};
}

Projection LocalFrame::projection() const {
    return {origin, 1 / unit, turnAboutZ(turn)};
}

PlaneFit fitPoints(std::span<const std::pair<glm::dvec2, glm::dvec2>> pairs) {
    PlaneFit fit;
    for (const auto& [from, to] : pairs) {
        fit.fromMean += from / static_cast<double>(pairs.size());
        fit.toMean += to / static_cast<double>(pairs.size());
    }
    std::complex<double> agreement = 0;
    double fromSpread = 0;
    double toSpread = 0;
    for (const auto& [from, to] : pairs) {
        const std::complex<double> a(from.x - fit.fromMean.x, from.y - fit.fromMean.y);
        const std::complex<double> b(to.x - fit.toMean.x, to.y - fit.toMean.y);
        agreement += std::conj(a) * b;
        fromSpread += std::norm(a);
        toSpread += std::norm(b);
    }
    if (!(fromSpread > leastSpread && toSpread > leastSpread)) return fit;
    // The scale comes from the spreads, so that it stays sensible where one order is the other's mirror image.
    fit.scale = std::sqrt(toSpread / fromSpread);
    fit.misfit = std::sqrt(std::max(0.0, 1 - std::norm(agreement) / (fromSpread * toSpread)));
    if (fit.misfit < mostTurnedMisfit) fit.turn = std::round(glm::degrees(std::arg(agreement)) * 1e6) / 1e6;
    return fit;
}

Alignment alignBoxes(const WholeScene& before, const WholeScene& after) {
    const bool hasBefore = before.summary().bounds.has_value();
    const bool hasAfter = after.summary().bounds.has_value();
    if (!hasBefore && !hasAfter) return {};
    return {boxFrame(hasBefore ? before : after), boxFrame(hasAfter ? after : before)};
}

std::optional<Alignment> alignAt(const WholeScene& before, const WholeScene& after, const View& view, Size size,
                                 glm::dvec2 pivot, const Job& job) {
    const auto* oldScene = dynamic_cast<const SharedScene*>(&before);
    const auto* newScene = dynamic_cast<const SharedScene*>(&after);
    if (oldScene == nullptr || newScene == nullptr || before.table().spatial() ||
        oldScene->graph().root().radius == 0 || newScene->graph().root().radius == 0) {
        return alignBoxes(before, after);
    }
    const Projection around{view.pointAt(pivot), size.height / view.span, view.rotation()};
    std::optional<Address> found;
    for (const double searchRadius : searchRadii) {
        if (!found) found = addressNear(*oldScene, around, searchRadius * size.height, size.height / 4.0, job);
    }
    Address address = found.value_or(Address());
    shortenToCommon(address, oldScene->graph(), newScene->graph());
    const Occurrence oldPiece = occurrenceAt(*oldScene, address, job);
    if (abs(oldPiece.radius) > view.span * largestPieceInViews) return std::nullopt;
    const Occurrence newPiece = occurrenceAt(*newScene, address, job);
    const PlaneFit fit = fitPoints(landmarks(oldScene->graph(), oldPiece, newScene->graph(), newPiece));
    if (fit.misfit == 1 && address.empty()) return alignBoxes(before, after);
    const auto frameOf = [](const Occurrence& piece, glm::dvec2 mean, double scale, double turn) {
        const Wide unit = abs(piece.radius) * scale;
        return LocalFrame{shifted(piece.origin, glm::dvec3(mean, 0), piece.radius, unit), unit, turn};
    };
    return Alignment{frameOf(oldPiece, fit.fromMean, 1, fit.turn), frameOf(newPiece, fit.toMean, fit.scale, 0),
                     fit.misfit};
}

View blendViews(const View& from, const View& to, double fraction) {
    const auto turned = [&](double a, double b) { return a + std::remainder(b - a, 360.0) * fraction; };
    const glm::dvec3 center =
        glm::mix(offsetBetween({}, from.center, 1), offsetBetween({}, to.center, 1), fraction);
    return {{center.x, center.y, center.z}, from.span * pow(to.span / from.span, fraction),
            turned(from.yaw, to.yaw),       turned(from.pitch, to.pitch),
            turned(from.roll, to.roll),     std::lerp(from.fov, to.fov, fraction)};
}

}  // namespace linden

#include "figure/figure.h"

#include <cmath>

#include "base/limits.h"
#include "base/stopwatch.h"
#include "engine/tiles.h"
#include "figure/growth/growth_scene.h"
#include "figure/local_detail.h"
#include "figure/orders.h"

namespace linden {
namespace {

/// As natural logarithms of the stroke's length: follow-zoom leaves it alone this near to what is wanted, and
/// an order that changes it by less than the second is no finer.
constexpr double followTolerance = 0.3;
constexpr double leastGainOfOrder = 0.05;
/// The share of one order's gain that the zoom must have reached. Over a half, so that it cannot go to and fro.
constexpr double followHysteresis = 0.6;
/// Two orders with a greater misfit (see Alignment) are too unlike for the change to go unnoticed.
constexpr double mostFollowedMisfit = 0.2;
/// Of the picture's diagonal: shapes this near its middle are paired, which leaves room for a small pan.
constexpr double pairedRadius = 0.6;
/// Where the mean stroke is below a pixel, a view is still paired if its own shapes have this many.
constexpr double leastLocalPixels = 3;
/// A morph of the whole figure is kept in floats, which serve up to this zoom.
constexpr double deepestWholeMorph = 500;

using ScenePointer = std::shared_ptr<const WholeScene>;

Wide strokePixels(const WholeScene& scene, const View& view, Size size) {
    return scene.summary().detail * size.height / view.span;
}

bool outlinesGone(const Shot& shot, Size size, const Style& style) {
    const Layer& finest = shot.layers.back();
    const Zoom zoom = Projection::of(finest.view, size).zoom();
    const std::optional<GrowthInks> growth = finest.scene->growthInks(style, zoom);
    return growth ? growth->after.outlinesGone() : finest.scene->ink(style, zoom).outlinesGone();
}

LocalFrame pixelFrame(const View& view, Size size) {
    return {view.center, view.span / size.height, view.roll};
}

}  // namespace

struct Figure::State {
    /// How to get from one order to the next: by a morph, or else by a cross-fade in these frames.
    struct Transition {
        Alignment frames;
        std::shared_ptr<const Morph> morph;
        /// Pictures cross-fade all the same.
        bool tangles = morph && morph->tangles();
    };

    /// A transition for one view, and the same view of the next order.
    struct LocalTransition {
        Transition transition;
        View nextView;
    };

    Orders orders;
    LruCache<int, Transition> transitions{3};
    LruCache<std::tuple<int, View, Size, int>, LocalTransition> localTransitions{2};
    /// For a tiling whose outlines have faded away: from its string, and from variants.
    std::array<std::once_flag, 2> tilesMade;
    std::array<std::unique_ptr<Figure>, 2> tiles;

    /// With fewer shapes they might fit where the whole figure did not, so they are told which way it was made.
    Figure& bareTiles(double order, Job& job) {
        const bool variants = orders.at(static_cast<int>(std::ceil(order)), job)->summary().variants;
        std::call_once(tilesMade[variants ? 1 : 0], [&] {
            Sharing sharing{.literalUpTo = orders.sharing().literalUpTo};
            (variants ? sharing.variantsFrom : sharing.stringUpTo) = variants ? 0 : limits::order;
            tiles[variants ? 1 : 0] = std::make_unique<Figure>(
                std::make_shared<const Grammar>(withoutLines(*orders.grammar())), orders.engine(), sharing);
        });
        return *tiles[variants ? 1 : 0];
    }

    /// `view` is in the transition's local coordinates.
    static Shot shotBetween(const ScenePointer& before, const ScenePointer& after, const Transition& transition,
                            const View& view, double fraction) {
        const View oldView = transition.frames.before.toWorld(view);
        if (transition.morph && !transition.tangles)
            return {{{std::make_shared<GrowthScene>(before, after, transition.morph, fraction), view}},
                    oldView};
        return {{{before, oldView, static_cast<float>(1 - fraction)},
                 {after, transition.frames.after.toWorld(view), static_cast<float>(fraction)}},
                oldView};
    }

    Shot framedShot(double order, const Camera& camera, Size size, Job& job, const Style& style);

    Transition wholeTransition(const WholeScene& before, const WholeScene& after, Job& job) {
        return transitions.getOnce(before.order(), job, [&]() -> Transition {
            const TimedScope timed(job.timings.turtle);
            if (auto morph = wholeMorph(before, after, job)) return {morph->frames, morph};
            // A fitted view lines the orders up alike at any size.
            const Size any{1000, 1000};
            return {alignAt(before, after, before.resolve({}, any), any, {0, 0}, job)
                        .value_or(alignBoxes(before, after))};
        });
    }

    LocalTransition localTransition(const WholeScene& before, const WholeScene& after, const View& view,
                                    Size size, int phaseBand, Job& job) {
        return localTransitions.getOnce({before.order(), view, size, phaseBand}, job, [&]() -> LocalTransition {
            const View next =
                alignAt(before, after, view, size, {0, 0}, job).value_or(alignBoxes(before, after)).carry(view);
            const bool shallow = before.measures().size < view.span * deepestWholeMorph;
            if (shallow || before.summary().engine == Engine::string) {
                const Transition whole = wholeTransition(before, after, job);
                if (whole.morph) return {whole, next};
            }
            const Alignment frames{pixelFrame(view, size), pixelFrame(next, size)};
            if (before.table().spatial() || before.summary().engine == Engine::string ||
                (strokePixels(before, view, size) < 1 &&
                 localShapePixels(before, view, size, job) < leastLocalPixels))
                return {{frames}, next};
            return {{frames, partialMorph(before, after, frames,
                                          pairedRadius * std::hypot(size.width, size.height), phaseBand, job)},
                    next};
        });
    }

    struct Carried {
        View view;
        /// See Alignment.
        double misfit;
    };

    std::optional<Carried> carried(const View& view, int from, int to, Size size, glm::dvec2 pivot, Job& job) {
        const ScenePointer before = orders.at(from, job);
        const ScenePointer after = orders.at(to, job);
        const std::optional<Alignment> frames = alignAt(*before, *after, view, size, pivot, job);
        if (!frames) return std::nullopt;
        View result = frames->carry(view);
        // Growth carries a view upward, so a step down must undo just that, or playing backward would jump.
        const auto upward = to == from - 1 ? alignAt(*after, *before, result, size, pivot, job) : std::nullopt;
        if (upward) result = upward->before.toWorld(upward->after.toLocal(view));
        return Carried{result, frames->misfit};
    }
};

Figure::Figure(std::shared_ptr<const Grammar> grammar, Engine engine, const Sharing& sharing)
    : state_(new State{{std::move(grammar), engine, sharing}}) {}

Figure::~Figure() = default;

const Grammar& Figure::grammar() const {
    return *state_->orders.grammar();
}

Sharing Figure::record(double order) const {
    return state_->orders.record(order);
}

std::unique_ptr<Figure> Figure::sharedOtherwise(const Sharing& sharing) const {
    return std::make_unique<Figure>(state_->orders.grammar(), state_->orders.engine(), sharing);
}

int Figure::autoOrder(Job& job) {
    return state_->orders.automatic(job);
}

int Figure::defaultOrder(Job& job) {
    return state_->orders.usual(job);
}

bool Figure::isBuilt(int order) const {
    return state_->orders.holds(order);
}

void Figure::keepOnly(int order) {
    state_->orders.keepOnly(order);
}

int Figure::quickOrder(int order, Job& job) {
    return state_->orders.quickest(order, job);
}

std::optional<int> Figure::highestOrder(Engine inUse, Job& job) const {
    return state_->orders.highest(inUse, job);
}

std::shared_ptr<const Scene> Figure::scene(double order, Job& job) {
    const int whole = static_cast<int>(std::floor(order));
    const double fraction = order - whole;
    ScenePointer before = state_->orders.at(whole, job);
    if (fraction == 0) return before;
    const ScenePointer after = state_->orders.at(whole + 1, job);
    const auto [frames, morph, tangles] = state_->wholeTransition(*before, *after, job);
    if (!morph) {
        throw Error(
            "between these orders the figure only cross-fades, so it has a picture but no list of shapes; "
            "give a whole order");
    }
    const Similarity toScene{
        turnAboutZ(-frames.before.turn * (1 - fraction)),
        static_cast<double>(frames.before.unit * pow(frames.after.unit / frames.before.unit, fraction)),
        glm::mix(offsetBetween({}, frames.before.origin, 1), offsetBetween({}, frames.after.origin, 1),
                 fraction)};
    return std::make_shared<GrowthScene>(before, after, morph, fraction, toScene);
}

Shot Figure::State::framedShot(double order, const Camera& camera, Size size, Job& job, const Style& style) {
    const int whole = static_cast<int>(std::floor(order));
    const double fraction = order - whole;
    const ScenePointer before = orders.at(whole, job);
    if (fraction == 0) {
        const View view = before->resolve(camera, size, style);
        return {{{before, view}}, view};
    }

    const ScenePointer after = orders.at(whole + 1, job);
    const auto between = [&](const Transition& transition, const View& oldView, const View& newView) {
        const Alignment& frames = transition.frames;
        return shotBetween(before, after, transition,
                           blendViews(frames.before.toLocal(oldView), frames.after.toLocal(newView), fraction),
                           fraction);
    };
    if (camera.fits()) {
        // The figure turns as it grows, and both orders are fitted at the angle that it has reached.
        const Transition transition = wholeTransition(*before, *after, job);
        const auto fitted = [&](const WholeScene& scene, double share) {
            Camera turned = camera;
            turned.roll += transition.frames.before.turn * share;
            return scene.resolve(turned, size, style);
        };
        return between(transition, fitted(before->summary().bounds ? *before : *after, fraction),
                       fitted(after->summary().bounds ? *after : *before, fraction - 1));
    }
    const View oldView = before->resolve(camera, size, style);
    const int phaseBand = before->ink(style, Projection::of(oldView, size).zoom()).gradient().phaseBand;
    const LocalTransition local = localTransition(*before, *after, oldView, size, phaseBand, job);
    Shot result = between(local.transition, oldView, local.nextView);
    result.view = oldView;
    if (result.layers.size() > 1)
        std::tie(result.layers[0].view, result.layers[1].view) = std::pair(oldView, local.nextView);
    return result;
}

Shot Figure::shot(double order, const Camera& camera, Size size, Job& job, const Style& style) {
    Shot shot = state_->framedShot(order, camera, size, job, style);
    return outlinesGone(shot, size, style) ? state_->bareTiles(order, job).shot(order, camera, size, job, style)
                                           : shot;
}

Shot Figure::fixedShot(double order, const View& view, Size size, Job& job, const Style& style) {
    const int whole = static_cast<int>(std::floor(order));
    const double fraction = order - whole;
    if (fraction == 0) return shot(order, Camera::of(view), size, job, style);
    const ScenePointer before = state_->orders.at(whole, job);
    const ScenePointer after = state_->orders.at(whole + 1, job);
    const State::Transition transition = state_->wholeTransition(*before, *after, job);
    const auto& [oldFrame, newFrame, misfit] = transition.frames;
    // The turtle's start keeps its place in the picture, as it does in both orders.
    View start = view;
    start.center = {};
    const glm::dvec3 middle = view.rotation() * offsetBetween({}, view.center, view.span);
    const View local =
        blendViews(oldFrame.toLocal(start), newFrame.toLocal(start), fraction).panned(-glm::dvec2(middle));
    Shot result = State::shotBetween(before, after, transition, local, fraction);
    return outlinesGone(result, size, style)
               ? state_->bareTiles(order, job).fixedShot(order, view, size, job, style)
               : result;
}

Camera Figure::carry(const Camera& camera, int from, int to, Size size, Job& job) {
    if (camera.fits() || from == to) return camera;
    const View view = state_->orders.at(from, job)->resolve(camera, size);
    const auto carried = state_->carried(view, from, to, size, {0, 0}, job);
    return carried ? Camera::of(carried->view)
                   : Camera{.yaw = camera.yaw, .pitch = camera.pitch, .fov = view.fov};
}

std::pair<int, View> Figure::follow(int order, const View& view, Size size, glm::dvec2 pivot,
                                    double strokeLength, Job& job) {
    const auto excessAt = [&](int at, const View& seen) {
        return log(strokePixels(*state_->orders.at(at, job), seen, size) / strokeLength);
    };
    const double excess = excessAt(order, view);
    const int direction = excess > 0 ? 1 : -1;
    // Some figures flip over from one order to the next, and match themselves only every second order.
    for (const int stride : {1, 2}) {
        const int neighbour = order + direction * stride;
        if (neighbour < 0 || std::abs(excess) < followTolerance) break;
        const auto probe = state_->carried(view, order, neighbour, size, pivot, job);
        if (!probe || (stride == 1 && probe->misfit > mostFollowedMisfit)) continue;
        const double gain = direction * (excess - excessAt(neighbour, probe->view));
        if (gain < leastGainOfOrder || std::abs(excess) < followHysteresis * gain) break;
        const int strides = std::max(1, static_cast<int>(std::lround(std::abs(excess) / gain)));
        const int target =
            order + direction * stride * (direction > 0 ? strides : std::min(strides, order / stride));
        if (state_->orders.quickest(target, job) < target && direction > 0) break;
        const auto moved = target == neighbour ? probe : state_->carried(view, order, target, size, pivot, job);
        if (moved) return {target, moved->view};
    }
    return {order, view};
}

}  // namespace linden

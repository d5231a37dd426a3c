#include "export/film_script.h"

#include <fmt/format.h>

#include "base/limits.h"
#include "base/text.h"
#include "scene/aim.h"

namespace linden {
namespace {

constexpr double usualTurnSeconds = 8;
constexpr double usualTraceSeconds = 8;
constexpr double usualSweepSeconds = 5;
/// In doublings a second.
constexpr double usualDivePace = 1.5;
constexpr double leastDiveSeconds = 3;

/// Down to single strokes, along the figure.
View endOfDive(const Scene& scene, const View& start, const Style& style, Job& job) {
    std::optional<Aim> aim = Aim::forDive(scene, start, style, job);
    if (!aim) return start;
    View end = start;
    // Even a figure of a few strokes gets a closer look.
    end.span = std::min(closeSpanOf(scene.summary()), start.span / 4);
    while (!aim->sharpFor(std::max(end.span, aim->closestSpan()))) aim->sharpen(scene, job);
    end.span = std::clamp(aim->closestSpan(), end.span, start.span / 4);
    end.center = aim->point();
    return end;
}

/// From 0 to 1, with a gentle start and end of `ramp` of the whole each.
double eased(double share, double ramp) {
    const auto rising = [&](double at) {
        return (at < ramp ? at * at / (2 * ramp) : at - ramp / 2) / (1 - ramp);
    };
    return share <= 0.5 ? rising(share) : 1 - rising(1 - share);
}

/// A 3D figure turns about the upright axis, and a flat one in its plane.
View turned(View view, bool spatial, double share) {
    double& angle = spatial ? view.yaw : view.roll;
    angle = std::remainder(angle + 360 * share, 360.0);
    return view;
}

/// One that holds the figure all the way round.
View viewForTurning(const Scene& scene, const Recipe& recipe) {
    constexpr int anglesTried = 36;
    View held = scene.resolve(recipe.camera, *recipe.size, recipe.style);
    if (!recipe.camera.fits() || !scene.summary().bounds) return held;
    const auto fittedAt = [&](int tried) {
        const View seen = turned(held, scene.spatial(), 1.0 * tried / anglesTried);
        return scene.resolve(Camera::facing(seen), *recipe.size, recipe.style);
    };
    std::vector<View> fits;
    glm::dvec3 middle(0);
    for (int tried = 0; tried < anglesTried; ++tried) {
        fits.push_back(fittedAt(tried));
        middle += offsetBetween(held.center, fits.back().center, held.span) / double{anglesTried};
    }
    held.center = shifted(held.center, middle, held.span, held.span);
    const double aspect = 1.0 * recipe.size->width / recipe.size->height;
    for (const View& fit : fits) {
        const glm::dvec3 off = glm::abs(fit.rotation() * offsetBetween(held.center, fit.center, fit.span));
        held.span = std::max(held.span, fit.span * (1 + 2 * std::max(off.x / aspect, off.y)));
    }
    return held;
}

void requireSweepable(const Recipe& recipe, const Sweep& sweep) {
    if (sweep.name == "angle") return;
    // The reader complains of a constant that the text does not have.
    Recipe trial = recipe;
    trial.options.overrides.constants[sweep.name] = sweep.from;
    if (trial.read().diagnostics.size() > recipe.read().diagnostics.size())
        throw Error(fmt::format("this system has no constant '{}' to sweep", printableLine(sweep.name)));
}

}  // namespace

FilmScript::FilmScript(const ExportRequest& request, Figure& figure, Job& job)
    : recipe_(request.recipe),
      film_(request.film),
      figure_(figure),
      fromOrder_(film_.motion == FilmMotion::grow ? film_.from.value_or(0) : *recipe_.order),
      toOrder_(film_.motion == FilmMotion::grow ? film_.to.value_or(*recipe_.order) : *recipe_.order),
      camera_(recipe_, figure) {
    if (film_.sweep) requireSweepable(recipe_, *film_.sweep);
    if (film_.motion != FilmMotion::dive) countFrames(secondsFor(0));
    const Size size = *recipe_.size;
    Recipe end = recipe_;
    Figure& last = figureAt(1, end);
    // An order that is too large should fail now, and not after all the frames before it.
    const int highest = static_cast<int>(std::ceil(std::max(fromOrder_, toOrder_)));
    last.scene(highest, job);

    const std::shared_ptr<const Scene> scene = last.scene(std::floor(std::max(fromOrder_, toOrder_)), job);
    if (film_.motion == FilmMotion::turn) {
        held_ = viewForTurning(*scene, recipe_);
    } else if (film_.motion == FilmMotion::dive) {
        start_ = scene->resolve(Camera::facing(scene->resolve(recipe_.camera, size, recipe_.style)), size,
                                recipe_.style);
        held_ = recipe_.camera.fits() ? endOfDive(*scene, start_, recipe_.style, job)
                                      : scene->resolve(recipe_.camera, size, recipe_.style);
        countFrames(secondsFor(std::abs(log2(start_.span / held_->span))));
    } else if (film_.framing == Framing::fixed) {
        held_ = last.shot(std::max(fromOrder_, toOrder_), recipe_.camera, size, job, recipe_.style).view;
    }
}

double FilmScript::secondsFor(double octaves) const {
    if (film_.seconds) return *film_.seconds;
    switch (film_.motion) {
        case FilmMotion::grow: return std::abs(toOrder_ - fromOrder_) * film_.secondsPerOrder;
        case FilmMotion::dive: return std::max(leastDiveSeconds, octaves / usualDivePace);
        case FilmMotion::turn: return usualTurnSeconds;
        case FilmMotion::trace: return usualTraceSeconds;
        case FilmMotion::none: break;
    }
    return usualSweepSeconds;
}

/// Both ends are frames, but a turn leaves out its last, which is its first again.
void FilmScript::countFrames(double seconds) {
    const double steps = std::round(seconds * film_.framesPerSecond);
    if (!(film_.framesPerSecond > 0 && steps >= 0 && steps < limits::filmFrames)) {
        throw Error(fmt::format("this film would have {:.0f} frames, past the limit of {}", steps + 1,
                                groupDigits(limits::filmFrames)));
    }
    const bool moves = film_.motion != FilmMotion::grow || fromOrder_ != toOrder_ || film_.sweep;
    last_ = std::max<std::size_t>(static_cast<std::size_t>(steps), moves ? 1 : 0) -
            (film_.motion == FilmMotion::turn ? 1 : 0);
}

Figure& FilmScript::figureAt(double share, Recipe& recipe) {
    if (!film_.sweep) return figure_;
    const auto& [name, from, to] = *film_.sweep;
    const double value = std::lerp(from, to, share);
    Overrides& overrides = recipe.options.overrides;
    (name == "angle" ? overrides.angle.emplace() : overrides.constants[name]) = value;
    const Reading reading = recipe.read();
    if (!reading.grammar) {
        const Diagnostic& error = reading.diagnostics.back();
        throw Error(fmt::format("with {} at {}, {}", name, value, error.message), error.place);
    }
    return swept_.emplace(reading.grammar, recipe.engine, recipe.sharing);
}

double FilmScript::orderAt(std::size_t index) const {
    // Multiplying first makes whole orders come out exactly.
    return index == last_
               ? toOrder_
               : fromOrder_ + (toOrder_ - fromOrder_) * static_cast<double>(index) / static_cast<double>(last_);
}

Shot FilmScript::growingShot(Figure& figure, Recipe& recipe, Job& job) {
    if (held_) {
        Shot shot = figure.fixedShot(*recipe.order, *held_, *recipe.size, job, recipe.style);
        recipe.camera = Camera::of(shot.view);
        return shot;
    }
    FilmCamera::Take take =
        swept_ ? FilmCamera(recipe_, figure).take(*recipe.order, job) : camera_.take(*recipe.order, job);
    recipe.camera = take.camera;
    return std::move(take.shot);
}

FilmScript::Frame FilmScript::frame(std::size_t index, Job& job) {
    const double share = last_ == 0 ? 1 : static_cast<double>(index) / static_cast<double>(last_);
    Recipe recipe = recipe_;
    recipe.order = orderAt(index);
    Figure& figure = figureAt(share, recipe);
    if (film_.motion == FilmMotion::grow) {
        Shot shot = growingShot(figure, recipe, job);
        return {std::move(shot), std::move(recipe)};
    }
    if (held_) recipe.camera = Camera::of(*held_);
    if (film_.motion == FilmMotion::trace) {
        recipe.style.trace = share * recipe_.style.trace;
    } else if (film_.motion == FilmMotion::turn) {
        const bool spatial = figure.scene(std::floor(*recipe.order), job)->spatial();
        recipe.camera =
            Camera::of(turned(*held_, spatial, static_cast<double>(index) / static_cast<double>(frames())));
    } else if (film_.motion == FilmMotion::dive && index < last_) {
        // A second to gather speed, and one to lose it.
        const double ramp = std::min(0.25, film_.framesPerSecond / static_cast<double>(last_));
        const Wide span = geometricLerp(start_.span, held_->span, eased(share, ramp));
        recipe.camera = Camera::of(index == 0 ? start_ : viewOnFlight(start_, *held_, span));
    }
    Shot shot = figure.shot(*recipe.order, recipe.camera, *recipe.size, job, recipe.style);
    return {std::move(shot), std::move(recipe)};
}

}  // namespace linden

#include "viewer/panels/film_form.h"

#include "base/limits.h"
#include "scene/aim.h"
#include "viewer/state/wording.h"
#include "viewer/ui/buttons.h"
#include "viewer/ui/fields.h"
#include "viewer/ui/labels.h"

namespace linden {
namespace {

constexpr double longestFilmSeconds = 3600;

void filmField(const char* id, double& value, double low, double high, std::string_view after) {
    if (const auto typed = numberField(id, trimmedNumber(value, 3), sliderFieldWidth()))
        value = std::clamp(*typed, low, high);
    ImGui::SameLine();
    label(after, tone::muted);
}

/// It branches, and stands on the place where its turtle starts.
bool isPlant(const Grammar& grammar, const Summary& summary) {
    constexpr Wide mostBelowGround = 0.15;
    const bool branches = std::ranges::any_of(
        grammar.symbols, [](const SymbolInfo& symbol) { return symbol.command.action == Action::push; });
    if (!branches || !summary.bounds) return false;
    const auto standsOn = [&](int axis) {
        return -summary.bounds->min[axis] < mostBelowGround * summary.bounds->max[axis];
    };
    return standsOn(1) || standsOn(0);
}

/// The angle, if it matters, and then the constants. Each runs from its own value to a little more.
std::vector<Sweep> sweepsOf(const Document& document) {
    constexpr double usualGain = 1.25;
    std::vector<Sweep> sweeps;
    if (const std::shared_ptr<const Grammar>& grammar = document.grammar(); grammar && grammar->usesAngle)
        sweeps.push_back({"angle", grammar->turtle.angle, usualGain * grammar->turtle.angle});
    for (const Knob& knob : document.knobs()) {
        if (knob.constant) sweeps.push_back({knob.name, knob.value, usualGain * knob.value});
    }
    return sweeps;
}

}  // namespace

void FilmForm::reset(App& app) {
    Controller& controller = app.controller;
    std::tie(film_.from, film_.to) = controller.ordersToPlay();
    film_.secondsPerOrder = 1 / (app.workspace.settings().speed * controller.playback().pace());
    const std::vector<Sweep> sweeps = sweepsOf(app.document());
    sweep_ = sweeps.empty() ? Sweep{} : sweeps.front();
    const std::shared_ptr<const Summary>& summary = controller.viewport().status().summary;
    if (!summary || !summary->bounds || !app.document().grammar()) return;
    film_.framing = isPlant(*app.document().grammar(), *summary) && controller.viewport().camera().fits()
                        ? Framing::fixed
                        : Framing::fit;
    const Wide depth = controller.magnification().value_or(
        roughFittedSpan(*summary->bounds, app.layout.picture.size) / closeSpanOf(*summary));
    constexpr double shortestDive = 3;
    diveSeconds_ = std::clamp(std::round(log2(depth) / app.workspace.settings().divePace), shortestDive,
                              longestFilmSeconds);
}

FilmOptions FilmForm::options() const {
    FilmOptions film = film_;
    if (film.motion != FilmMotion::grow)
        film.seconds = film.motion == FilmMotion::dive ? diveSeconds_ : seconds_;
    if (film.motion == FilmMotion::none && !sweep_.name.empty()) film.sweep = sweep_;
    return film;
}

void FilmForm::drawSweepRows(const Document& document) {
    rowLabel("Number", "It runs from the first value to the second");
    const std::vector<Sweep> sweeps = sweepsOf(document);
    if (sweeps.empty()) return label("This system has no angle or constant", tone::faint);
    if (beginDropDown("swept", sweep_.name, dp(130))) {
        int id = 0;
        for (const Sweep& sweep : sweeps) {
            if (menuRow(id++, sweep.name, sweep.name == sweep_.name)) sweep_ = sweep;
        }
        ImGui::EndPopup();
    }
    constexpr double any = std::numeric_limits<double>::max();
    ImGui::SameLine();
    filmField("first", sweep_.from, -any, any, "to");
    ImGui::SameLine();
    filmField("last", sweep_.to, -any, any, "");
}

void FilmForm::draw(const Document& document) {
    rowLabel("Motion", "What happens in the film");
    film_.motion = static_cast<FilmMotion>(segments(
        "motion", static_cast<int>(film_.motion),
        {{"Grow", "From order to order"},
         {"Dive", "From the whole figure to the present view; from a fitted view, down to single strokes"},
         {"Turn", "Once round, as a loop"},
         {"Trace", "Stroke by stroke"},
         {"Sweep", "The angle, or a constant, runs from one value to another"}}));
    const bool grows = film_.motion == FilmMotion::grow;
    if (grows) {
        rowLabel("Orders", "Both ends are frames");
        filmField("from", *film_.from, 0, limits::order, "to");
        ImGui::SameLine();
        filmField("to", *film_.to, 0, limits::order, "");
    }
    if (film_.motion == FilmMotion::none) drawSweepRows(document);
    if (grows || film_.motion == FilmMotion::none) {
        rowLabel("Framing", "What the camera does");
        film_.framing = static_cast<Framing>(
            segments("framing", static_cast<int>(film_.framing),
                     {{"Fit each frame", "The figure always fills the picture"},
                      {"Fixed", "The last frame's view is held, so that a plant gets larger"}}));
    }
    rowLabel("Pace", "How long it takes, and how smooth it is");
    double& seconds = grows                              ? film_.secondsPerOrder
                      : film_.motion == FilmMotion::dive ? diveSeconds_
                                                         : seconds_;
    filmField("seconds", seconds, 0.01, longestFilmSeconds, grows ? "seconds an order," : "seconds,");
    ImGui::SameLine();
    filmField("fps", film_.framesPerSecond, 1, 240, "frames a second");
}

}  // namespace linden

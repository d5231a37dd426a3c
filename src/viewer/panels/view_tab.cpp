#include "viewer/panels/view_tab.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "viewer/state/wording.h"
#include "viewer/state/zoom_range.h"
#include "viewer/ui/fields.h"
#include "viewer/ui/keys.h"

namespace linden {
namespace {

void drawOrbitRows(Viewport& viewport, const View& view) {
    Camera camera = viewport.camera();
    rowLabel("Yaw", "Walks around the figure");
    const auto yaw = slider("yaw", std::round(std::remainder(view.yaw, 360)), {-180, 180, 0, "°"});
    rowLabel("Pitch", "Looks from above or below");
    const auto pitch = slider("pitch", std::round(view.pitch), {-90, 90, 0, "°"});
    rowLabel("Lens", "The angle of view. At 0 there is no perspective");
    const auto fov = slider("fov", std::round(view.fov), {0, 100, 0, "°"});
    if (fov) camera.fov = std::clamp(*fov, 0.0, Camera::widestFov);
    if (yaw) camera.yaw = *yaw;
    if (pitch) camera.pitch = std::clamp(*pitch, -90.0, 90.0);
    if (yaw || pitch || fov) viewport.setCamera(camera);
}

/// The wheel would take thousands of notches to cross a high order.
void drawZoomRow(Pilot& pilot, const View& view, const ZoomRange& range) {
    rowLabel("Zoom", "From the whole figure to a single stroke, near the middle of the picture");
    const float width =
        ImGui::GetContentRegionAvail().x - buttonWidth(Icon::none, "Start") - ImGui::GetStyle().ItemSpacing.x;
    if (const std::optional<double> depth = track("zoom", range.depthOf(view.span), width))
        pilot.goToSpan(range.spanAt(*depth));
    ImGui::SameLine();
    if (button(Icon::none, "Start", Emphasis::normal)) pilot.goToStart();
    tooltip("A close look at where the turtle starts");
}

void drawDiveRow(App& app) {
    rowLabel("Dive", "Flies down to single strokes and back, at so many doublings a second");
    verbButton(app, KeyVerb::dive, app.controller.pilot().diving() ? Icon::pause : Icon::play, {},
               Emphasis::normal);
    ImGui::SameLine();
    double& pace = app.workspace.settings().divePace;
    if (const auto chosen = slider("pace", pace, {.low = 0.25, .high = 16, .decimals = 2, .logarithmic = true}))
        pace = std::clamp(*chosen, Settings::slowestDive, Settings::quickestDive);
}

void drawFollowRows(App& app) {
    rowLabel("Follow zoom",
             "The order rises and falls with the zoom, so that there is always more detail to find");
    toggleSwitch("follow", app.controller.followZoom);
    if (!app.controller.followZoom) return;
    rowLabel("Strokes", "How long the order keeps them");
    double& length = app.workspace.settings().followedStroke;
    if (const auto chosen =
            slider("stroke", length, {.low = 2, .high = 60, .decimals = 0, .unit = " px", .logarithmic = true}))
        length = std::clamp(*chosen, Settings::shortestFollowed, Settings::longestFollowed);
}

}  // namespace

void drawViewTab(App& app) {
    Viewport& viewport = app.controller.viewport();
    const std::optional<View> view = viewport.view();
    drawDiveRow(app);
    drawFollowRows(app);
    if (const std::shared_ptr<const Summary>& summary = viewport.status().summary; view && summary) {
        if (const std::optional<ZoomRange> range = ZoomRange::of(*summary))
            drawZoomRow(app.controller.pilot(), *view, *range);
        rowLabel("Height", "Of the picture, in the turtle's steps");
        const std::string span = shortLength(view->span);
        label(fmt::format("{} step{}", span, span == "1" ? "" : "s"));
        if (summary->spatial) drawOrbitRows(viewport, *view);
    }
    ImGui::Dummy({0, 0});
    verbButton(app, KeyVerb::fit, Icon::fit, "Fit", Emphasis::normal);
    ImGui::SameLine();
    verbButton(app, KeyVerb::copyView, Icon::copy, "Copy view as options", Emphasis::normal, view.has_value());
    note("The options give this very view, with all its digits, to linden render or to another window.");
}

}  // namespace linden

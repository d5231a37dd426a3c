#include "viewer/panels/view_tab.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "viewer/state/wording.h"
#include "viewer/ui/fields.h"
#include "viewer/ui/keys.h"

namespace linden {
namespace {

void drawOrbitRows(Stage& stage, const View& view) {
    Camera camera = stage.camera();
    rowLabel("Yaw", "Walks around the figure");
    const auto yaw = slider("yaw", std::round(std::remainder(view.yaw, 360)), {-180, 180, 0, "°"});
    rowLabel("Pitch", "Looks from above or below");
    const auto pitch = slider("pitch", std::round(view.pitch), {-90, 90, 0, "°"});
    if (yaw) camera.yaw = *yaw;
    if (pitch) camera.pitch = std::clamp(*pitch, -90.0, 90.0);
    if (yaw || pitch) stage.setCamera(camera);
}

}  // namespace

void drawViewTab(Desk& desk) {
    Stage& stage = desk.studio.stage();
    const std::optional<View> view = stage.view();
    rowLabel("Follow zoom", "Endless zoom");
    toggleSwitch("follow", desk.studio.followZoom);
    note("The order rises and falls with the zoom, so that there is always more detail to find.");
    if (view) {
        rowLabel("Height", "Of the picture, in the turtle's steps");
        const std::string span = shortLength(view->span);
        label(fmt::format("{} step{}", span, span == "1" ? "" : "s"));
        if (stage.status().summary && stage.status().summary->spatial) drawOrbitRows(stage, *view);
    }
    ImGui::Dummy({0, 0});
    verbButton(desk, KeyVerb::fit, Icon::fit, "Fit", Emphasis::normal);
    ImGui::SameLine();
    verbButton(desk, KeyVerb::copyView, Icon::copy, "Copy view as options", Emphasis::normal, view.has_value());
    note("The options give this very view, with all its digits, to linden render or to another window.");
}

}  // namespace linden

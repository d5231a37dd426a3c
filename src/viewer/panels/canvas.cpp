#include "viewer/panels/canvas.h"

#include <cmath>

namespace linden {

void drawCanvas(Desk& desk) {
    constexpr double zoomPerNotch = 1.25;
    const Region region = desk.layout.picture;
    const PanelScope panel("canvas", region, {}, Edge::none);
    ImGui::InvisibleButton("picture", sizeOf(region),
                           ImGuiButtonFlags_MouseButtonLeft | ImGuiButtonFlags_MouseButtonRight |
                               ImGuiButtonFlags_MouseButtonMiddle);
    const ImGuiIO& io = ImGui::GetIO();
    Stage& stage = desk.studio.stage();

    const glm::dvec2 distance{io.MouseDelta.x, io.MouseDelta.y};
    if (ImGui::IsItemActive() && !ImGui::IsItemActivated() && distance != glm::dvec2(0)) {
        const bool spatial = stage.status().summary && stage.status().summary->spatial;
        if (spatial && ImGui::IsMouseDown(ImGuiMouseButton_Left) && !io.KeyShift) {
            stage.orbit(distance);
        } else {
            stage.pan(distance);
        }
    }
    if (ImGui::IsItemHovered() && io.MouseWheel != 0) {
        const ImVec2 pointer = io.MousePos - cornerOf(region);
        stage.zoom(std::pow(zoomPerNotch, io.MouseWheel), {pointer.x, pointer.y});
    }
}

}  // namespace linden

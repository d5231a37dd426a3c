#include "viewer/panels/minimap.h"

#include "viewer/ui/theme.h"

namespace linden {
namespace {

constexpr int mapCells = 112;
/// A few hundredths of a second. Only a figure that piles up takes more, and its map then has gaps.
constexpr std::size_t mostMapPieces = 500'000;
constexpr Wide leastMappedZoom = 2;

bool facesAs(const View& a, const View& b) {
    return a.yaw == b.yaw && a.pitch == b.pitch && a.roll == b.roll;
}

void drawCells(ImDrawList& list, const Occupancy& cells, ImVec2 corner, float cell) {
    for (int row = 0; row < mapCells; ++row) {
        for (int column = 0; column < mapCells; ++column) {
            const int first = column;
            while (cells.at({column, mapCells - 1 - row})) ++column;
            if (column == first) continue;
            list.AddRectFilled(corner + ImVec2(static_cast<float>(first), static_cast<float>(row)) * cell,
                               corner + ImVec2(static_cast<float>(column), static_cast<float>(row + 1)) * cell,
                               tone::faint);
        }
    }
}

}  // namespace

void Minimap::request(const std::shared_ptr<const Scene>& scene, const View& view) {
    if (tasks_.busy() || failed_.lock() == scene) return;
    tasks_.submit(
        [this, scene, camera = Camera{.yaw = view.yaw, .pitch = view.pitch, .roll = view.roll, .fov = 0}](
            Job& job) -> TaskQueue::Completion {
            const Size size{mapCells, mapCells};
            const View fitted = scene->resolve(camera, size);
            return [this, map = std::make_shared<const Map>(
                              Map{scene,
                                  fitted,
                                  {*scene, Projection::of(fitted, size), mapCells, mostMapPieces, job, {}}})] {
                map_ = map;
            };
        },
        [this, scene = std::weak_ptr(scene)](const std::string& /*cause*/) { failed_ = scene; });
}

void Minimap::draw(App& app) {
    const Viewport& viewport = app.controller.viewport();
    const std::shared_ptr<const Scene>& scene = viewport.viewedScene();
    const float cell = std::max(1.0F, std::floor(themeScale()));
    const float side = cell * mapCells;
    const Region picture = app.layout.picture;
    if (!app.panelsShown || !scene || app.controller.magnification().value_or(1) < leastMappedZoom ||
        std::min(sizeOf(picture).x, sizeOf(picture).y) < 3 * side)
        return;
    const View view = viewport.view().value();
    const bool current = map_ && map_->scene.lock() == scene;
    if (!current || !facesAs(map_->view, view)) request(scene, view);
    if (!map_) return;
    // An older map stays for a moment, so that it does not blink while the order follows the zoom.
    if (current) {
        const glm::dvec3 offset =
            map_->view.rotation() * offsetBetween(map_->view.center, view.center, map_->view.span);
        place_ = glm::clamp(glm::vec2(0.5 + offset.x, 0.5 - offset.y), 0.0F, 1.0F);
        share_ = asFloat(narrowed(view.span / map_->view.span));
    }

    const ImVec2 corner = cornerOf(picture) + ImVec2(dp(14), dp(14));
    const ImVec2 end = corner + ImVec2(side, side);
    ImDrawList& list = *ImGui::GetBackgroundDrawList();
    list.AddRectFilled(corner - ImVec2(dp(2), dp(2)), end + ImVec2(dp(2), dp(2)), tone::well, dp(6));
    list.AddRect(corner - ImVec2(dp(2), dp(2)), end + ImVec2(dp(2), dp(2)), tone::hover, dp(6));
    drawCells(list, map_->cells, corner, cell);
    const ImVec2 middle = corner + ImVec2(place_.x, place_.y) * side;
    const ImVec2 half = sizeOf(picture) * (side * share_ / sizeOf(picture).y / 2);
    list.PushClipRect(corner, end);
    if (half.y > dp(3)) {
        list.AddRect(middle - half, middle + half, tone::accentBright, 0, ImDrawFlags_None,
                     1.5F * themeScale());
    } else {
        list.AddCircle(middle, dp(5), tone::accentBright, 0, 1.5F * themeScale());
        list.AddCircleFilled(middle, 1.5F * themeScale(), tone::accentBright);
    }
    list.PopClipRect();
}

}  // namespace linden

#include "viewer/ui/panel_layout.h"

#include <algorithm>
#include <cmath>

namespace linden {

namespace {

constexpr int narrowestSidebar = 320;
constexpr int narrowestPicture = 260;
constexpr int lowestPanels = 360;

}  // namespace

float interfaceScaleWithin(Size window, float screenScale, float wanted) {
    // A pixel is left for rounding.
    const float room = std::min(static_cast<float>(window.width - 1) / (narrowestSidebar + narrowestPicture),
                                static_cast<float>(window.height) / lowestPanels);
    return std::min(wanted,
                    std::max(1.0F, std::floor(room / screenScale / interfaceScaleStep) * interfaceScaleStep));
}

PanelLayout layOutPanels(Size window, const LayoutWish& wish) {
    const auto scaled = [&](int length) {
        return static_cast<int>(std::lround(static_cast<float>(length) * wish.scale));
    };
    PanelLayout layout{.picture = {0, 0, window}};
    const int leastSidebar = scaled(narrowestSidebar);
    const int leastPicture = scaled(narrowestPicture);
    if (!wish.panels || window.width < leastSidebar + leastPicture || window.height < scaled(lowestPanels))
        return layout;

    const int usualSidebar = std::clamp(window.width * 27 / 100, scaled(380), scaled(480));
    int sidebar = std::clamp(wish.sidebarWidth > 0 ? wish.sidebarWidth : usualSidebar, leastSidebar,
                             window.width - leastPicture);
    const int shelf = std::min(wish.shelfWidth, window.width - leastPicture);
    // Where there is room for only one, the shelf has it until it is closed.
    if (shelf > 0) sidebar = std::min(sidebar, window.width - shelf - leastPicture);
    if (sidebar < leastSidebar) sidebar = 0;

    const int top = scaled(45);
    const int bottom = window.height - scaled(28);
    const int width = window.width - sidebar - shelf;
    const int timeline = scaled(width >= scaled(960) ? 47 : 80);
    layout.toolbar = {0, 0, {window.width, top}};
    layout.status = {0, bottom, {window.width, window.height - bottom}};
    layout.sidebar = {0, top, {sidebar, bottom - top}};
    layout.shelf = {window.width - shelf, top, {shelf, bottom - top}};
    layout.timeline = {sidebar, bottom - timeline, {width, timeline}};
    layout.picture = {sidebar, top, {width, bottom - top - timeline}};
    return layout;
}

}  // namespace linden

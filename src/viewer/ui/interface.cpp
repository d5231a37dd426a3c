#include "viewer/ui/interface.h"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "base/text.h"
#include "viewer/panels/canvas.h"
#include "viewer/panels/help_dialog.h"
#include "viewer/panels/overlays.h"
#include "viewer/panels/timeline.h"
#include "viewer/panels/toolbar.h"
#include "viewer/ui/labels.h"

namespace linden {

Interface::Interface(Desk& desk, Resources resources, const std::function<void()>& wake)
    : desk_(desk), sidebar_(resources, wake), shelf_(resources, wake) {}

void Interface::deliver() {
    desk_.exports.tasks().deliver();
    desk_.screenshots.tasks().deliver();
    sidebar_.deliver();
    shelf_.deliver();
}

void Interface::drawControls() {
    if (std::exchange(desk_.dropFocus, false)) ImGui::SetWindowFocus(nullptr);
    desk_.studio.update();
    layOut();
    const PanelLayout& layout = desk_.layout;
    if (isShown(layout.toolbar)) drawToolbar(desk_);
    shelf_.draw(desk_);
    desk_.studio.update();
    sidebar_.draw(desk_);
    if (isShown(layout.timeline)) drawTimeline(desk_);
    drawCanvas(desk_);
    drawDialog();
    desk_.confirmDialog = false;
}

void Interface::drawReadouts(double frameMilliseconds) {
    if (isShown(desk_.layout.status)) statusBar_.draw(desk_, frameMilliseconds);
    drawOverlays(desk_);
    desk_.window.setTitle(printableLine(
        fmt::format("{}{} - Linden", desk_.document().modified() ? "*" : "", desk_.workspace.title())));
}

std::optional<double> Interface::secondsUntilChange() const {
    constexpr double progressPeriod = 0.1;
    if (desk_.studio.stage().status().progress || desk_.exports.tasks().busy() ||
        desk_.screenshots.tasks().busy()) {
        return progressPeriod;
    }
    std::optional<double> soonest = secondsUntilTooltip();
    for (const Notice& notice : desk_.notices().all()) {
        soonest = std::min(soonest.value_or(notice.secondsLeft()), notice.secondsLeft());
    }
    return soonest;
}

void Interface::layOut() {
    if (desk_.shelf == Shelf::entries && desk_.naturalShelf() != Shelf::entries) desk_.shelf = Shelf::closed;
    const Size window = desk_.window.framebuffer();
    desk_.layout =
        layOutPanels(window, {.panels = desk_.panelsShown,
                              .sidebarWidth = static_cast<int>(dp(desk_.workspace.settings().sidebarWidth)),
                              .shelfWidth = ShelfPanel::widthFor(desk_.shelf, window),
                              .scale = themeScale()});
    const auto fill = [&](Region region, ImU32 color) {
        desk_.backdrop.fill(cornerOf(region), sizeOf(region), color);
    };
    fill(desk_.layout.toolbar, tone::bar);
    fill(desk_.layout.status, tone::bar);
    fill(desk_.layout.sidebar, tone::panel);
    fill(desk_.layout.shelf, tone::panel);
    fill(desk_.layout.timeline, tone::panel);
}

void Interface::drawDialog() {
    const Dialog dialog = desk_.dialog;
    const Dialog before = std::exchange(lastDialog_, dialog);
    if (dialog != before) DialogScope::closeAny();
    if (dialog == Dialog::help) {
        drawHelpDialog(desk_);
    } else if (dialog == Dialog::exportFigure) {
        if (dialog != before && before != Dialog::exportTarget) exportDialog_.reset(desk_);
        exportDialog_.draw(desk_);
    } else if (dialog != Dialog::none) {
        if (dialog != before) fileDialog_.reset(desk_, exportDialog_.target());
        if (const auto target = fileDialog_.draw(desk_)) exportDialog_.setTarget(*target);
    }
}

}  // namespace linden

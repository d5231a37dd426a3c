#include "viewer/ui/interface.h"

#include <fmt/format.h>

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

Interface::Interface(App& app, Resources resources, const std::function<void()>& wake)
    : app_(app), shelf_(resources, wake), minimap_(resources, wake) {}

void Interface::deliver() {
    app_.exports.tasks().deliver();
    app_.screenshots.tasks().deliver();
    app_.inspector.deliver();
    app_.strings.deliver();
    shelf_.deliver();
    minimap_.deliver();
}

void Interface::drawControls() {
    if (std::exchange(app_.dropFocus, false)) ImGui::SetWindowFocus(nullptr);
    app_.controller.update();
    layOut();
    const PanelLayout& layout = app_.layout;
    if (isShown(layout.toolbar)) drawToolbar(app_);
    shelf_.draw(app_);
    app_.controller.update();
    sidebar_.draw(app_);
    if (isShown(layout.timeline)) drawTimeline(app_);
    drawCanvas(app_);
    ancestry_.draw(app_);
    app_.inspector.setCaret(app_.editor.placedCaret(app_.document().buffer()));
    drawDialog();
    app_.confirmDialog = false;
}

void Interface::drawReadouts(double frameMilliseconds) {
    if (isShown(app_.layout.status)) statusBar_.draw(app_, frameMilliseconds);
    minimap_.draw(app_);
    drawOverlays(app_);
    app_.window.setTitle(printableLine(
        fmt::format("{}{} - Linden", app_.document().modified() ? "*" : "", app_.workspace.title())));
}

std::optional<double> Interface::secondsUntilChange() const {
    constexpr double progressPeriod = 0.1;
    if (app_.controller.viewport().status().progress || app_.exports.tasks().busy() ||
        app_.screenshots.tasks().busy() || app_.inspector.working() || app_.pendingClick) {
        return progressPeriod;
    }
    std::optional<double> soonest = secondsUntilTooltip();
    if (const std::optional<double> rest = app_.controller.viewport().secondsUntilRest())
        soonest = std::min(soonest.value_or(*rest), *rest);
    for (const Notice& notice : app_.notices().all()) {
        soonest = std::min(soonest.value_or(notice.secondsLeft()), notice.secondsLeft());
    }
    return soonest;
}

void Interface::layOut() {
    if (app_.shelf == Shelf::entries && app_.naturalShelf() != Shelf::entries) app_.shelf = Shelf::closed;
    const Size window = app_.window.framebuffer();
    app_.layout =
        layOutPanels(window, {.panels = app_.panelsShown,
                              .sidebarWidth = static_cast<int>(dp(app_.workspace.settings().sidebarWidth)),
                              .shelfWidth = ShelfPanel::widthFor(app_.shelf, window),
                              .scale = themeScale()});
    const auto fill = [&](Region region, ImU32 color) {
        app_.backdrop.fill(cornerOf(region), sizeOf(region), color);
    };
    fill(app_.layout.toolbar, tone::bar);
    fill(app_.layout.status, tone::bar);
    fill(app_.layout.sidebar, tone::panel);
    fill(app_.layout.shelf, tone::panel);
    fill(app_.layout.timeline, tone::panel);
}

void Interface::drawDialog() {
    const Dialog dialog = app_.dialog;
    const Dialog before = std::exchange(lastDialog_, dialog);
    if (dialog != before) DialogScope::closeAny();
    if (dialog == Dialog::help) {
        drawHelpDialog(app_);
    } else if (dialog == Dialog::exportFigure) {
        if (dialog != before && before != Dialog::exportTarget) exportDialog_.reset(app_);
        exportDialog_.draw(app_);
    } else if (dialog != Dialog::none) {
        if (dialog != before) fileDialog_.reset(app_, exportDialog_.target());
        if (const auto target = fileDialog_.draw(app_)) exportDialog_.setTarget(*target);
    }
}

}  // namespace linden

#include "viewer/ui/app.h"

#include <fmt/format.h>

#include <algorithm>

#include "base/text.h"
#include "document/values.h"
#include "viewer/state/folder_listing.h"
#include "viewer/state/wording.h"

namespace linden {

void App::show(Dialog next) {
    dialog = next;
    editor.focused = false;
    dropFocus = true;
}

void App::toggleShelf(Shelf which) {
    shelf = shelf == which && panelsShown ? Shelf::closed : which;
    panelsShown = true;
}

Shelf App::naturalShelf() const {
    return document().source().entries.size() > 1 ? Shelf::entries : Shelf::gallery;
}

void App::toggleFollowZoom() {
    controller.followZoom = !controller.followZoom;
    notices().inform(controller.followZoom ? "The order now follows the zoom"
                                           : "The order no longer follows the zoom");
}

void App::focusEditor() {
    show(Dialog::none);
    if (panelsShown && !isShown(layout.sidebar) && isShown(layout.shelf)) shelf = Shelf::closed;
    panelsShown = true;
    editor.focused = true;
    editor.revealCaret = true;
    document().buffer().moveTo(document().buffer().text().size());
}

void App::escape() {
    controller.pilot().stop();
    const bool menuOpen = ImGui::IsPopupOpen(nullptr, ImGuiPopupFlags_AnyPopup);
    if (dialog == Dialog::none && !menuOpen && !editor.focused && !inspector.dismiss() &&
        controller.viewport().status().progress)
        cancelBuilding();
    show(dialog == Dialog::exportTarget ? Dialog::exportFigure : Dialog::none);
}

void App::cancelBuilding() {
    controller.playback().pause();
    controller.viewport().cancel();
}

bool App::open(const std::filesystem::path& path) {
    if (lowerCase(path.extension().native()) == ".map") return loadPalette(path);
    if (!workspace.openFile(path)) return false;
    shelf = naturalShelf() == Shelf::entries ? Shelf::entries : Shelf::closed;
    return true;
}

bool App::loadPalette(const std::filesystem::path& path) {
    try {
        setPalette(controller.style, path.string());
        return true;
    } catch (const Error& error) {
        notices().complain(capitalized(error.what()));
        return false;
    }
}

void App::mend(const Cure& cure) {
    const std::shared_ptr<const Summary>& summary = controller.viewport().status().summary;
    const bool showedNothing = !summary || !summary->bounds;
    document().apply(cure);
    // The order was chosen for a text that drew nothing.
    if (showedNothing) controller.startOver();
}

void App::pasteSystem() {
    const std::string text = window.clipboard();
    if (text.empty()) return;
    workspace.openNew();
    TextBuffer& buffer = document().buffer();
    buffer.select({0, buffer.text().size()});
    editor.insert(buffer, text);
    buffer.moveTo(0);
    controller.update();
    controller.startOver();
}

void App::save() {
    if (!document().source().path) return show(Dialog::saveAs);
    workspace.save();
}

void App::screenshot() {
    const Recipe recipe = controller.recipe();
    if (!document().grammar()) return notices().complain("There is no picture to save: the text has an error");
    screenshots.screenshot(recipe, controller.renderer(), workingFolder());
}

void App::copyView() {
    const std::optional<View> view = controller.viewport().view();
    if (!view) return;
    Camera camera = Camera::of(*view);
    const auto& summary = controller.viewport().status().summary;
    if (!summary || !summary->spatial) camera.yaw = camera.pitch = camera.fov = std::nullopt;
    std::string options = fmt::format("-n {} {}", controller.order(), cameraOptions(camera));
    if (const Style& style = controller.style; summary && summary->spatial && style.light == Light::studio) {
        options += fmt::format(" --light=studio --sun={},{}", style.sun.azimuth, style.sun.elevation);
        if (!style.ground) options += " --ground=off";
    }
    Recipe saved = document().source().recipe(document().entry());
    saved.options.overrides = {};
    const std::shared_ptr<const Grammar> before = saved.read().grammar;
    if (const std::shared_ptr<const Grammar>& now = document().grammar(); now && before) {
        const std::optional<std::uint64_t> seed = document().overrides().seed;
        if (seed || now->seed != before->seed) options += fmt::format(" --seed={}", seed.value_or(now->seed));
        if (now->turtle.angle != before->turtle.angle) options += fmt::format(" --angle={}", now->turtle.angle);
    }
    copy(options, "the view as options");
}

void App::copy(const std::string& text, std::string_view what) {
    window.setClipboard(text);
    notices().inform(fmt::format("Copied {}", what));
}

std::optional<ImVec2> App::placeOf(const BigPoint& point) const {
    constexpr double farPixels = 1e5;
    const std::optional<View> view = controller.viewport().view();
    if (!view) return std::nullopt;
    const glm::dvec2 offset = view->placeOf(point) * static_cast<double>(layout.picture.size.height);
    if (!(glm::length(offset) < farPixels && view->scaleAt(point) > 0)) return std::nullopt;
    return cornerOf(layout.picture) + sizeOf(layout.picture) * 0.5F +
           ImVec2(static_cast<float>(offset.x), static_cast<float>(-offset.y));
}

double App::shapeCount() const {
    const std::shared_ptr<const Summary>& summary = controller.viewport().status().summary;
    if (!summary) return 0;
    const mpz_class shapes = summary->counts.shapes();
    return shapes < farthestDouble ? shapes.get_d() : farthestDouble;
}

void App::zoomAboutMiddle(double factor) {
    controller.pilot().zoom(factor, {0, 0});
}

void App::scaleInterface(int steps) {
    const auto within = [&](float wanted) {
        return interfaceScaleWithin(window.framebuffer(), window.contentScale(),
                                    std::clamp(wanted, Settings::smallestScale, Settings::largestScale));
    };
    float& scale = workspace.settings().interfaceScale;
    scale = within(within(scale) + static_cast<float>(steps) * interfaceScaleStep);
}

void App::quit() {
    constexpr double warningMilliseconds = 10'000;
    const bool warned = quitWarning && quitWarning->milliseconds() < warningMilliseconds;
    const bool textKept = workspace.flush();
    quitting = warned || (textKept && !exports.tasks().busy());
    if (quitting) return;
    quitWarning.emplace();
    notices().complain(textKept ? "An export is still running. Quit again to abandon it."
                                : "Unsaved text could not be backed up. Save it, or quit again to lose it.");
}

}  // namespace linden

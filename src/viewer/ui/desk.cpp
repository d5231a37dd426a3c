#include "viewer/ui/desk.h"

#include <fmt/core.h>

#include <algorithm>

#include "base/text.h"
#include "document/values.h"
#include "viewer/state/folder_listing.h"
#include "viewer/state/wording.h"

namespace linden {

void Desk::show(Dialog next) {
    dialog = next;
    editor.focused = false;
    dropFocus = true;
}

void Desk::toggleShelf(Shelf which) {
    shelf = shelf == which && panelsShown ? Shelf::closed : which;
    panelsShown = true;
}

Shelf Desk::naturalShelf() const {
    return document().source().entries.size() > 1 ? Shelf::entries : Shelf::gallery;
}

void Desk::toggleFollowZoom() {
    studio.followZoom = !studio.followZoom;
    notices().inform(studio.followZoom ? "The order now follows the zoom"
                                       : "The order no longer follows the zoom");
}

void Desk::focusEditor() {
    show(Dialog::none);
    if (panelsShown && !isShown(layout.sidebar) && isShown(layout.shelf)) shelf = Shelf::closed;
    panelsShown = true;
    editor.focused = true;
    editor.revealCaret = true;
    document().buffer().moveTo(document().buffer().text().size());
}

void Desk::escape() {
    const bool menuOpen = ImGui::IsPopupOpen(nullptr, ImGuiPopupFlags_AnyPopup);
    if (dialog == Dialog::none && !menuOpen && !editor.focused && studio.stage().status().progress)
        cancelBuilding();
    show(dialog == Dialog::exportTarget ? Dialog::exportFigure : Dialog::none);
}

void Desk::cancelBuilding() {
    studio.playback().pause();
    studio.stage().cancel();
}

bool Desk::open(const std::filesystem::path& path) {
    if (lowerCase(path.extension().native()) == ".map") return loadPalette(path);
    if (!workspace.openFile(path)) return false;
    shelf = naturalShelf() == Shelf::entries ? Shelf::entries : Shelf::closed;
    return true;
}

bool Desk::loadPalette(const std::filesystem::path& path) {
    try {
        setPalette(studio.style, path.string());
        return true;
    } catch (const Error& error) {
        notices().complain(capitalized(error.what()));
        return false;
    }
}

void Desk::save() {
    if (!document().source().path) return show(Dialog::saveAs);
    workspace.save();
}

void Desk::screenshot() {
    const Recipe recipe = studio.recipe();
    if (!document().grammar()) return notices().complain("There is no picture to save: the text has an error");
    screenshots.screenshot(recipe, workingFolder());
}

void Desk::copyView() {
    const std::optional<View> view = studio.stage().view();
    if (!view) return;
    Camera camera = Camera::of(*view);
    const auto& summary = studio.stage().status().summary;
    if (!summary || !summary->spatial) camera.yaw = camera.pitch = std::nullopt;
    std::string options = fmt::format("-n {} {}", studio.order(), cameraOptions(camera));
    const Overrides& overrides = document().overrides();
    if (overrides.seed) options += fmt::format(" --seed={}", *overrides.seed);
    if (overrides.angle) options += fmt::format(" --angle={}", *overrides.angle);
    copy(options, "the view as options");
}

void Desk::copy(const std::string& text, std::string_view what) {
    window.setClipboard(text);
    notices().inform(fmt::format("Copied {}", what));
}

void Desk::zoomAboutMiddle(double factor) {
    const Size size = layout.picture.size;
    studio.stage().zoom(factor, {size.width / 2.0, size.height / 2.0});
}

void Desk::scaleInterface(int steps) {
    const auto within = [&](float wanted) {
        return interfaceScaleWithin(window.framebuffer(), window.contentScale(),
                                    std::clamp(wanted, Settings::smallestScale, Settings::largestScale));
    };
    float& scale = workspace.settings().interfaceScale;
    scale = within(within(scale) + static_cast<float>(steps) * interfaceScaleStep);
}

void Desk::quit() {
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

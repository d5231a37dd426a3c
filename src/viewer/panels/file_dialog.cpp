#include "viewer/panels/file_dialog.h"

#include <fmt/format.h>
#include <imgui_stdlib.h>

#include <utility>

#include "base/files.h"
#include "viewer/state/wording.h"
#include "viewer/ui/fields.h"

namespace linden {
namespace {

const char* fileDialogTitle(Dialog dialog) {
    if (dialog == Dialog::open) return "Open a system";
    if (dialog == Dialog::palette) return "Open a palette";
    return dialog == Dialog::saveAs ? "Save as" : "Export to";
}

std::string suggestedFileName(const App& app) {
    const Document& document = app.document();
    if (document.source().path) return document.source().path->filename().string();
    const GalleryItem* item = app.workspace.galleryItem();
    const char* usual = document.notation() == Notation::fractint ? ".l"
                        : document.notation() == Notation::script ? ".lsys"
                                                                  : ".txt";
    return plainFileStem(document.entry().name) + (item != nullptr ? item->extension : usual);
}

}  // namespace

void FileDialog::reset(const App& app, const std::filesystem::path& exportTarget) {
    const std::optional<std::filesystem::path>& path = app.document().source().path;
    if (app.dialog == Dialog::exportTarget) {
        enter(exportTarget.parent_path());
        name_ = exportTarget.filename().string();
        return;
    }
    enter(path ? path->parent_path() : listing_.folder.empty() ? workingFolder() : listing_.folder);
    name_ = app.dialog == Dialog::saveAs ? suggestedFileName(app) : "";
}

std::optional<std::filesystem::path> FileDialog::draw(App& app) {
    const DialogScope dialog(fileDialogTitle(app.dialog), {680, 560});
    if (!dialog.open()) return std::nullopt;
    drawPlaces();
    const bool picked = drawItems();
    const bool confirmed = drawFooter(app);
    if (dialog.dismissed()) app.escape();
    return picked || confirmed || app.confirmDialog ? confirm(app) : std::nullopt;
}

void FileDialog::enter(const std::filesystem::path& folder) {
    listing_ = listFolder(folder);
    problem_ = listing_.problem;
    warnedOf_.clear();
    focusName_ = scrollToTop_ = true;
}

void FileDialog::drawPlaces() {
    const auto place = [&](Icon icon, std::string_view tip, const std::filesystem::path& folder) {
        if (button(icon, {}, Emphasis::normal)) enter(folder);
        tooltip(tip);
        ImGui::SameLine(0, dp(4));
    };
    place(Icon::up, "The folder above", listing_.folder.parent_path());
    place(Icon::home, "Your home folder", homeFolder());
    place(Icon::folder, "The working directory", workingFolder());
    if (const auto typed = textField("folder", shortPath(listing_.folder), ImGui::GetContentRegionAvail().x)) {
        enter(resolveTypedPath(listing_.folder, *typed));
    }
}

bool FileDialog::drawItems() {
    ImGui::PushStyleColor(ImGuiCol_ChildBg, tone::panel);
    const ScrollScope scroll("items", {0, -ImGui::GetFrameHeightWithSpacing() - dp(23)}, {dp(4), dp(4)});
    ImGui::PopStyleColor();
    if (std::exchange(scrollToTop_, false)) ImGui::SetScrollY(0);
    std::optional<std::filesystem::path> folder;
    bool picked = false;
    drawRows(listing_.items.size(), listRowHeight(), [&](int row) {
        const FolderItem& item = listing_.items[row];
        if (!listRow(row, item.name, item.name == name_, item.isFolder ? Icon::folder : Icon::page)) return;
        // Out of habit, people click folders twice too; the second click must not land in the new folder.
        const bool second = ImGui::GetIO().MouseClickedLastCount[ImGuiMouseButton_Left] > 1;
        if (item.isFolder && !second) folder = listing_.folder / item.name;
        picked = !item.isFolder && item.name == name_;
        if (!item.isFolder && !second) name_ = item.name;
    });
    if (folder) enter(*folder);
    return picked;
}

bool FileDialog::drawFooter(App& app) {
    const bool replacing = warnedOf_ == resolveTypedPath(listing_.folder, name_);
    const char* action = app.dialog == Dialog::saveAs         ? (replacing ? "Replace" : "Save")
                         : app.dialog == Dialog::exportTarget ? "Choose"
                                                              : "Open";
    const float buttons = buttonWidth(Icon::none, action) + buttonWidth(Icon::none, "Cancel") +
                          2 * ImGui::GetStyle().ItemSpacing.x;
    ImGui::SetNextItemWidth(std::max(1.0F, ImGui::GetContentRegionAvail().x - buttons));
    if (std::exchange(focusName_, false)) focusNextField();
    bool confirmed =
        ImGui::InputTextWithHint("##name", "A name, or a whole path", &name_,
                                 ImGuiInputTextFlags_EnterReturnsTrue | ImGuiInputTextFlags_AutoSelectAll);
    ImGui::SameLine();
    if (button(Icon::none, "Cancel", Emphasis::normal)) app.escape();
    ImGui::SameLine();
    confirmed |= button(Icon::none, action, Emphasis::primary, !name_.empty());
    const TypefaceScope small(Typeface::small);
    const std::string message =
        replacing ? fmt::format("{} exists. Replace it?", warnedOf_.filename().string()) : problem_;
    label(elided(message, ImGui::GetContentRegionAvail().x), replacing ? tone::warning : tone::error);
    tooltip(message);
    return confirmed;
}

std::optional<std::filesystem::path> FileDialog::confirm(App& app) {
    std::error_code ignored;
    const std::filesystem::path typed = resolveTypedPath(listing_.folder, name_);
    if (app.dialog == Dialog::saveAs && !typed.has_extension() && !exists(typed, ignored))
        name_ += std::filesystem::path(suggestedFileName(app)).extension().string();
    const std::filesystem::path path = resolveTypedPath(listing_.folder, name_);
    focusName_ = true;
    if (is_directory(path, ignored)) {
        enter(path);
        name_.clear();
    } else if (app.dialog == Dialog::exportTarget) {
        app.show(Dialog::exportFigure);
        return path;
    } else if (app.dialog == Dialog::saveAs && exists(path, ignored) && path != warnedOf_ &&
               path != app.document().source().path) {
        warnedOf_ = path;
    } else if (app.dialog == Dialog::saveAs    ? app.workspace.saveAs(path)
               : app.dialog == Dialog::palette ? app.loadPalette(path)
                                               : app.open(path)) {
        app.show(Dialog::none);
    } else {
        problem_ = app.notices().takeNewest();
        warnedOf_.clear();
    }
    return std::nullopt;
}

}  // namespace linden

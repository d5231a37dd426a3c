#include "viewer/panels/sidebar.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "viewer/panels/editor.h"
#include "viewer/panels/look_tab.h"
#include "viewer/panels/message_box.h"
#include "viewer/panels/symbols_tab.h"
#include "viewer/panels/view_tab.h"
#include "viewer/state/text_motion.h"
#include "viewer/state/wording.h"
#include "viewer/ui/keys.h"

namespace linden {
namespace {

float sidebarMargin() {
    return dp(14);
}

void drawHistoryButtons(App& app) {
    Document& document = app.document();
    if (document.modified()) {
        if (button(Icon::none, "Revert")) app.workspace.revert();
        tooltip("The text has unsaved changes. Revert goes back to the original, and can be undone.");
        ImGui::SameLine(0, 0);
    }
    verbButton(app, KeyVerb::undo, Icon::undo, {}, Emphasis::flat, document.buffer().canUndo());
    ImGui::SameLine(0, 0);
    verbButton(app, KeyVerb::redo, Icon::redo, {}, Emphasis::flat, document.buffer().canRedo());
}

void drawSystemHeading(App& app) {
    const Document& document = app.document();
    const float buttons =
        2 * buttonWidth(Icon::undo) + (document.modified() ? buttonWidth(Icon::none, "Revert") : 0);
    const float width = ImGui::GetContentRegionAvail().x - 2 * sidebarMargin();
    ImGui::SetCursorPos({sidebarMargin(), dp(12)});
    {
        const TypefaceScope heading(Typeface::heading);
        label(elided(app.workspace.title(), width - buttons));
    }
    ImGui::SetCursorPos({sidebarMargin() + width - buttons + dp(6), dp(10)});
    drawHistoryButtons(app);

    const GalleryItem* item = app.workspace.galleryItem();
    const std::optional<std::filesystem::path>& path = document.source().path;
    const TypefaceScope small(Typeface::small);
    ImGui::SetCursorPos({sidebarMargin(), dp(39)});
    ImGui::PushTextWrapPos(sidebarMargin() + width);
    label(item != nullptr ? item->caption
          : path          ? elided(shortPath(*path), width)
                          : "Not saved in a file yet",
          tone::muted);
    ImGui::PopTextWrapPos();
    if (path) tooltip(path->string());
    ImGui::SetCursorPosY(ImGui::GetCursorPosY() + dp(3));
}

/// The reader's, and the error that only deriving shows, such as a division by zero.
std::vector<Diagnostic> diagnosticsOf(App& app) {
    std::vector<Diagnostic> all = app.document().diagnostics();
    const std::optional<Diagnostic>& failure = app.controller.viewport().status().failure;
    if (failure && failure->place.line > 0 && !app.document().broken()) all.insert(all.begin(), *failure);
    return all;
}

/// How far the user has dragged the handle in this frame, along its short side.
float dragHandle(const char* id, ImVec2 size) {
    const bool vertical = size.y > size.x;
    ImGui::InvisibleButton(id, size);
    if (ImGui::IsItemHovered() || ImGui::IsItemActive()) {
        ImGui::SetMouseCursor(vertical ? ImGuiMouseCursor_ResizeEW : ImGuiMouseCursor_ResizeNS);
    }
    if (!ImGui::IsItemActive() || ImGui::IsItemActivated()) return 0;
    return vertical ? ImGui::GetIO().MouseDelta.x : ImGui::GetIO().MouseDelta.y;
}

/// The message takes its room from the editor, so that the controls below stay where they are.
void drawRules(App& app) {
    constexpr float leastShare = 0.15F;
    constexpr float mostShare = 0.8F;
    const float whole = ImGui::GetWindowHeight();
    float& share = app.workspace.settings().editorShare;
    share = std::clamp(share, leastShare, mostShare);
    const float height = std::floor(whole * share);
    const std::vector<Diagnostic> diagnostics = diagnosticsOf(app);
    const float message = std::min(messageHeight(diagnostics), std::floor(height * 0.7F));
    const float top = ImGui::GetCursorPosY();
    drawEditor(app, diagnostics, height - message);
    ImGui::SetCursorPosY(top + height - message);
    if (message > 0) drawMessage(app, diagnostics, message);
    ImGui::SetCursorPosY(top + height);
    share += dragHandle("split", {ImGui::GetContentRegionAvail().x, dp(5)}) / whole;
    ImGui::SetCursorPosY(top + height + dp(5));
}

}  // namespace

void Sidebar::draw(App& app) {
    const Region region = app.layout.sidebar;
    if (!isShown(region)) app.symbolSteps = 0;
    if (app.symbolSteps != 0) tab_ = Tab::string;
    if (!isShown(region) || tab_ != Tab::string) app.strings.request(nullptr, 0);
    if (!isShown(region)) return;
    if (std::exchange(opening_, app.workspace.openings().entries) != app.workspace.openings().entries) {
        app.editor.revealCaret = true;
    }
    const float handle = dp(4);
    {
        const PanelScope panel(
            "sidebar", {region.left, region.top, {region.size.width - 1, region.size.height}}, {}, Edge::none);
        drawSystemHeading(app);
        drawRules(app);
        drawTabs(app);
    }
    const Region edge{region.size.width - 1, region.top, {static_cast<int>(handle), region.size.height}};
    const PanelScope panel("sidebar edge", edge, {}, Edge::left);
    if (const float dragged = dragHandle("width", sizeOf(edge)); dragged != 0) {
        app.workspace.settings().sidebarWidth = (sizeOf(region).x + dragged) / themeScale();
    }
}

void Sidebar::drawTabs(App& app) {
    constexpr std::array<ChoiceLabel, 5> choices{
        {{"Shape", "Order, angle, seed, and the numbers in the text"},
         {"Look", "Colours and line widths"},
         {"View", "The camera, and endless zoom"},
         {"String", "The string of each order, and the turtle's place in it"},
         {"Symbols", "What each symbol does"}}};
    tab_ = static_cast<Tab>(tabs(static_cast<int>(tab_), choices));
    ImGui::SetCursorPosY(ImGui::GetCursorPosY() - ImGui::GetStyle().ItemSpacing.y);
    const ScrollScope scroll(fmt::format("tab {}", static_cast<int>(tab_)).c_str(), {0, 0},
                             {sidebarMargin(), dp(12)});
    switch (tab_) {
        case Tab::shape: return shapeTab_.draw(app);
        case Tab::look: return drawLookTab(app);
        case Tab::view: return drawViewTab(app);
        case Tab::string: return stringTab_.draw(app);
        case Tab::symbols: return drawSymbolsTab(app);
    }
}

}  // namespace linden

#include "viewer/ui/buttons.h"

#include <algorithm>
#include <cmath>

namespace linden {
namespace {

ImU32 buttonFill(Emphasis emphasis) {
    const bool hovered = ImGui::IsItemHovered();
    if (emphasis == Emphasis::primary) return hovered ? tone::accentBright : tone::accent;
    if (ImGui::IsItemActive()) return tone::pressed;
    if (emphasis == Emphasis::selected) return tone::accentDim;
    if (hovered) return tone::hover;
    return emphasis == Emphasis::normal ? tone::control : 0;
}

void fillItem(ImU32 color, float inset = 0) {
    ImGui::GetWindowDrawList()->AddRectFilled(ImGui::GetItemRectMin() + ImVec2(inset, inset),
                                              ImGui::GetItemRectMax() - ImVec2(inset, inset),
                                              ImGui::GetColorU32(color), dp(5) - inset / 2);
}

/// Equal gaps around texts of unequal widths. `decorate` draws under the text, and returns its colour.
template <typename Decorate>
int choiceRow(int chosen, std::span<const ChoiceLabel> choices, float height, Decorate decorate) {
    float spare = ImGui::GetContentRegionAvail().x;
    for (const ChoiceLabel& choice : choices) spare -= textSize(choice.text).x;
    int index = 0;
    int result = chosen;
    for (const ChoiceLabel& choice : choices) {
        if (index > 0) ImGui::SameLine(0, 0);
        ImGui::PushID(index);
        const ImVec2 size = textSize(choice.text);
        const float gap = std::floor(spare / static_cast<float>(choices.size() - index));
        spare -= gap;
        if (ImGui::InvisibleButton("choice", {std::max(1.0F, size.x + gap), height})) result = index;
        const ImU32 color = decorate(index == chosen);
        drawText(ImGui::GetItemRectMin() + ImVec2(gap, height - size.y) * 0.5F, color, choice.text);
        tooltip(choice.tip);
        ImGui::PopID();
        ++index;
    }
    return result;
}

ImU32 choiceTone(bool chosen) {
    return chosen || ImGui::IsItemHovered() ? tone::text : tone::muted;
}

}  // namespace

float buttonWidth(Icon icon, std::string_view text) {
    if (text.empty()) return ImGui::GetFrameHeight() + dp(2);
    return textSize(text).x + dp(icon == Icon::none ? 24 : 42);
}

bool button(Icon icon, std::string_view text, Emphasis emphasis, bool enabled) {
    const ImVec2 size{buttonWidth(icon, text), ImGui::GetFrameHeight()};
    ImGui::BeginDisabled(!enabled);
    ImGui::PushID(static_cast<int>(icon));
    const bool clicked = ImGui::InvisibleButton((std::string(text) + "#").c_str(), size);
    ImGui::PopID();
    fillItem(buttonFill(emphasis));
    const ImU32 ink = emphasis == Emphasis::primary    ? tone::well
                      : emphasis == Emphasis::selected ? tone::accent
                                                       : tone::text;
    const bool quiet = emphasis == Emphasis::flat && !ImGui::IsItemHovered();
    const ImVec2 corner = ImGui::GetItemRectMin();
    drawIcon(icon, corner + ImVec2(text.empty() ? size.x / 2 : dp(17), size.y / 2), quiet ? tone::muted : ink);
    drawText(corner + ImVec2(dp(icon == Icon::none ? 12 : 32), ImGui::GetStyle().FramePadding.y), ink, text);
    ImGui::EndDisabled();
    return clicked;
}

int segments(const char* id, int chosen, std::initializer_list<ChoiceLabel> choices) {
    const ImVec2 corner = ImGui::GetCursorScreenPos();
    const ImVec2 size{ImGui::GetContentRegionAvail().x, ImGui::GetFrameHeight()};
    ImGui::GetWindowDrawList()->AddRectFilled(corner, corner + size, tone::well, dp(5));
    const TypefaceScope small(Typeface::small);
    ImGui::PushID(id);
    chosen = choiceRow(chosen, choices, size.y, [](bool isChosen) {
        if (isChosen) fillItem(tone::hover, dp(2));
        return choiceTone(isChosen);
    });
    ImGui::PopID();
    return chosen;
}

int tabs(int chosen, std::span<const ChoiceLabel> choices) {
    return choiceRow(chosen, choices, dp(34), [](bool isChosen) {
        const ImVec2 end = ImGui::GetItemRectMax();
        ImGui::GetWindowDrawList()->AddRectFilled({ImGui::GetItemRectMin().x, end.y - (isChosen ? dp(2) : 1)},
                                                  end, isChosen ? tone::accent : tone::border);
        return choiceTone(isChosen);
    });
}

bool toggleSwitch(const char* id, bool& on) {
    const bool clicked = ImGui::InvisibleButton(id, {dp(34), ImGui::GetFrameHeight()});
    if (clicked) on = !on;
    const ImVec2 corner = ImGui::GetItemRectMin() + ImVec2(0, std::floor(ImGui::GetFrameHeight() / 2) - dp(9));
    ImDrawList& list = *ImGui::GetWindowDrawList();
    list.AddRectFilled(corner, corner + ImVec2(dp(34), dp(18)),
                       ImGui::GetColorU32(on ? tone::accent : tone::pressed), dp(9));
    list.AddCircleFilled(corner + ImVec2(dp(on ? 25 : 9), dp(9)), dp(6),
                         ImGui::GetColorU32(on ? tone::well : tone::text));
    return clicked;
}

float listRowHeight() {
    return ImGui::GetFrameHeight();
}

void drawRows(std::size_t count, float rowHeight, const std::function<void(int)>& drawRow) {
    ImGuiListClipper clipper;
    clipper.Begin(static_cast<int>(count), rowHeight);
    while (clipper.Step()) {
        for (int row = clipper.DisplayStart; row < clipper.DisplayEnd; ++row) drawRow(row);
    }
}

bool listRow(int id, std::string_view text, bool selected, Icon icon, std::string_view detail) {
    const ImVec2 size{std::max(1.0F, ImGui::GetContentRegionAvail().x), listRowHeight()};
    ImGui::PushID(id);
    ImGui::PushStyleVar(ImGuiStyleVar_ItemSpacing, {0, 0});
    const bool clicked = ImGui::InvisibleButton("row", size);
    ImGui::PopStyleVar();
    ImGui::PopID();
    fillItem(buttonFill(selectedIf(selected)));

    const ImVec2 corner = ImGui::GetItemRectMin();
    const float left = dp(icon == Icon::none ? 8 : 32);
    const float top = ImGui::GetStyle().FramePadding.y;
    const std::string shown = elided(text, size.x - left - dp(8) - std::min(textSize(detail).x, dp(70)));
    drawIcon(icon, corner + ImVec2(dp(16), size.y / 2), icon == Icon::folder ? tone::accent : tone::muted);
    drawText(corner + ImVec2(left, top), selected ? tone::accent : tone::text, shown);
    const float room = size.x - left - textSize(shown).x - dp(24);
    const TypefaceScope small(Typeface::small);
    const std::string shownDetail = elided(detail, room);
    if (!detail.empty())
        drawText(corner + ImVec2(size.x - textSize(shownDetail).x - dp(8), top + dp(1)), tone::faint,
                 shownDetail);
    return clicked;
}

bool menuRow(int id, std::string_view text, bool selected, Icon icon, std::string_view detail) {
    const bool clicked = listRow(id, text, selected, icon, detail);
    if (clicked) ImGui::CloseCurrentPopup();
    return clicked;
}

bool beginDropDown(const char* id, std::string_view shown, float width) {
    if (width == 0) width = ImGui::GetContentRegionAvail().x;
    const ImVec2 corner = ImGui::GetCursorScreenPos();
    if (ImGui::InvisibleButton(id, {std::max(1.0F, width), ImGui::GetFrameHeight()})) ImGui::OpenPopup(id);
    fillItem(ImGui::IsItemHovered() ? tone::hover : tone::control);
    drawText(corner + ImGui::GetStyle().FramePadding, tone::text, elided(shown, width - dp(32)));
    drawIcon(Icon::down, corner + ImVec2(width - dp(14), ImGui::GetFrameHeight() / 2), tone::muted);

    const float below = ImGui::GetIO().DisplaySize.y - corner.y - ImGui::GetFrameHeight();
    const bool opensDown = below > std::min(corner.y, dp(320));
    ImGui::SetNextWindowPos(corner + ImVec2(0, opensDown ? ImGui::GetFrameHeight() + dp(3) : -dp(3)),
                            ImGuiCond_Always, {0, opensDown ? 0.0F : 1.0F});
    ImGui::SetNextWindowSizeConstraints({width, 0}, {width, (opensDown ? below : corner.y) - dp(12)});
    ImGui::PushStyleVar(ImGuiStyleVar_WindowPadding, {dp(4), dp(4)});
    const bool open = ImGui::BeginPopup(id, ImGuiWindowFlags_NoMove);
    ImGui::PopStyleVar();
    return open;
}

void alignRight(float width) {
    ImGui::SameLine(0, 0);
    ImGui::SetCursorPosX(ImGui::GetCursorPosX() + std::max(0.0F, ImGui::GetContentRegionAvail().x - width));
}

}  // namespace linden

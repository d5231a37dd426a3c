#include "viewer/ui/fields.h"

#include <imgui_stdlib.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "viewer/compat.h"
#include "viewer/state/wording.h"

namespace linden {
namespace {

/// The handle follows the pointer; with Shift, it creeps from where it was.
double draggedFraction(double fraction, float left, float length) {
    constexpr double creep = 0.05;
    // Only one track is dragged at a time, and its value comes back rounded.
    static double dragged = 0;
    const ImGuiIO& io = ImGui::GetIO();
    if (!io.KeyShift) {
        dragged = (io.MousePos.x - left) / length;
    } else {
        dragged = ImGui::IsItemActivated() ? fraction : dragged + creep * io.MouseDelta.x / length;
    }
    dragged = std::isfinite(dragged) ? std::clamp(dragged, 0.0, 1.0) : 0;
    return dragged;
}

}  // namespace

bool rowLabel(std::string_view text, std::string_view tip, bool resettable) {
    const float width = std::clamp(std::floor(ImGui::GetContentRegionAvail().x * 0.28F), dp(100), dp(124));
    const float left = ImGui::GetCursorPosX();
    inlineLabel(elided(text, width - (resettable ? buttonWidth(Icon::undo) + dp(2) : dp(6))));
    tooltip(tip);
    bool reset = false;
    if (resettable) {
        ImGui::SetCursorPosX(left + width - buttonWidth(Icon::undo) - dp(2));
        ImGui::PushID(text.data(), text.data() + text.size());
        reset = button(Icon::undo);
        ImGui::PopID();
        tooltip("Back to the default");
        ImGui::SameLine();
    }
    ImGui::SetCursorPosX(left + width);
    return reset;
}

std::optional<double> track(const char* id, double fraction, float width, int ticks) {
    const float radius = dp(6);
    const float length = std::max(width - 2 * radius, 1.0F);
    ImGui::InvisibleButton(id, {length + 2 * radius, ImGui::GetFrameHeight()});
    const ImVec2 start = ImGui::GetItemRectMin() + ImVec2(radius, std::floor(ImGui::GetFrameHeight() / 2));
    std::optional<double> moved;
    if (ImGui::IsItemActivated() || (ImGui::IsItemActive() && ImGui::GetIO().MouseDelta.x != 0)) {
        moved = draggedFraction(fraction, start.x, length);
    }

    ImDrawList& list = *ImGui::GetWindowDrawList();
    const ImVec2 half{0, dp(2)};
    const double shown = std::isfinite(fraction) ? std::clamp(fraction, 0.0, 1.0) : 0;
    const ImVec2 handle = start + ImVec2(std::round(length * static_cast<float>(moved.value_or(shown))), 0);
    list.AddRectFilled(start - half, start + ImVec2(length, 0) + half, ImGui::GetColorU32(tone::hover), half.y);
    list.AddRectFilled(start - half, handle + half, ImGui::GetColorU32(tone::accent), half.y);
    for (int tick = 0; tick <= ticks && ticks > 0 && length / static_cast<float>(ticks) > dp(6); ++tick) {
        const ImVec2 top =
            start +
            ImVec2(std::round((length - 1) * static_cast<float>(tick) / static_cast<float>(ticks)), dp(7));
        list.AddRectFilled(top, top + ImVec2(1, dp(4)), tone::faint);
    }
    const bool lit = ImGui::IsItemHovered() || ImGui::IsItemActive();
    list.AddCircleFilled(handle, lit ? radius + dp(1) : radius, ImGui::GetColorU32(tone::text));
    return moved;
}

std::optional<std::string> textField(const char* id, std::string shown, float width) {
    // Only one field is edited at a time, and ImGui may not hand its text over on the frame that ends the edit.
    static std::string typed;
    const std::string before = shown;
    ImGui::SetNextItemWidth(std::max(width, 1.0F));
    ImGui::PushID(id);
    if (ImGui::InputText("##field", &shown, ImGuiInputTextFlags_AutoSelectAll)) typed = shown;
    ImGui::PopID();
    if (ImGui::IsItemDeactivatedAfterEdit() && typed != before) return typed;
    return std::nullopt;
}

std::optional<double> numberField(const char* id, std::string shown, float width) {
    const std::optional<std::string> text = textField(id, std::move(shown), width);
    return text ? typedNumber(*text) : std::nullopt;
}

bool fieldEndedByEnter() {
    return ImGui::IsItemDeactivated() && compat::enterIsDown();
}

void focusNextField() {
    // Some versions of ImGui look for the field only within the window that has the focus.
    ImGui::SetWindowFocus();
    ImGui::SetKeyboardFocusHere();
}

float sliderFieldWidth() {
    return dp(68);
}

std::optional<double> slider(const char* id, double value, const SliderRange& range, std::string_view shown) {
    const auto along = [&](double number) { return range.logarithmic ? std::log(number) : number; };
    const double low = along(range.low);
    const double extent = along(range.high) - low;
    const float width = ImGui::GetContentRegionAvail().x - sliderFieldWidth() - ImGui::GetStyle().ItemSpacing.x;
    ImGui::PushID(id);
    std::optional<double> result;
    if (const std::optional<double> fraction = track("track", (along(value) - low) / extent, width)) {
        const double exact = range.logarithmic ? std::exp(low + *fraction * extent) : low + *fraction * extent;
        const double steps = std::pow(10.0, range.decimals + (ImGui::GetIO().KeyShift && !range.whole ? 2 : 0));
        result = std::round(exact * steps) / steps;
    }
    ImGui::SameLine();
    const std::string text =
        trimmedNumber(result.value_or(value), std::max(range.decimals, 3)).append(range.unit);
    if (const auto typed = numberField("number", shown.empty() ? text : std::string(shown), sliderFieldWidth()))
        result = typed;
    ImGui::PopID();
    return result;
}

std::optional<Color> colorField(const char* id, Color color) {
    const ImVec4 old = ImGui::ColorConvertU32ToFloat4(tone::of(color));
    std::array<float, 3> channels{old.x, old.y, old.z};
    ImGui::PushID(id);
    ImGui::PushStyleVar(ImGuiStyleVar_FrameBorderSize, 1);
    const ImGuiColorEditFlags bare = ImGuiColorEditFlags_NoTooltip | ImGuiColorEditFlags_NoDragDrop;
    if (ImGui::ColorButton("swatch", old, bare)) ImGui::OpenPopup("picker");
    ImGui::PopStyleVar();
    bool changed = false;
    if (ImGui::BeginPopup("picker")) {
        ImGui::SetNextItemWidth(dp(220));
        changed = ImGui::ColorPicker3("##picker", channels.data(),
                                      ImGuiColorEditFlags_NoSidePreview | ImGuiColorEditFlags_NoSmallPreview |
                                          ImGuiColorEditFlags_DisplayHex | ImGuiColorEditFlags_NoOptions);
        ImGui::EndPopup();
    }
    ImGui::PopID();
    const auto byte = [&](int index) { return static_cast<std::uint8_t>(std::lround(channels[index] * 255)); };
    return changed ? std::optional(Color{byte(0), byte(1), byte(2)}) : std::nullopt;
}

bool searchField(const char* hint, std::string& query, bool takeFocus) {
    const ImVec2 corner = ImGui::GetCursorScreenPos();
    ImGui::PushStyleVar(ImGuiStyleVar_FramePadding, {dp(30), ImGui::GetStyle().FramePadding.y});
    ImGui::SetNextItemWidth(ImGui::GetContentRegionAvail().x);
    if (takeFocus) focusNextField();
    const bool entered = ImGui::InputTextWithHint(
        "##search", hint, &query, ImGuiInputTextFlags_EnterReturnsTrue | ImGuiInputTextFlags_AutoSelectAll);
    ImGui::PopStyleVar();
    drawIcon(Icon::search, corner + ImVec2(dp(15), ImGui::GetFrameHeight() / 2), tone::faint);
    return entered;
}

}  // namespace linden

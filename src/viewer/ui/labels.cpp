#include "viewer/ui/labels.h"

#include <algorithm>
#include <limits>

namespace linden {
namespace {

constexpr double tooltipDelay = 0.45;

/// The item that the pointer rests on.
struct Rest {
    ImVec2 corner;
    double since = 0;
    int frame = -1;
} pointerRest;

}  // namespace

ImVec2 textSize(std::string_view text, float wrapWidth) {
    if (text.empty()) return {0, ImGui::GetFontSize()};
    return ImGui::CalcTextSize(text.data(), text.data() + text.size(), false, wrapWidth);
}

std::string elided(std::string_view text, float width) {
    if (text.empty() || textSize(text).x <= width) return std::string(text);
    const char* end = text.data();
    ImGui::GetFont()->CalcTextSizeA(ImGui::GetFontSize(), width - textSize("…").x, 0, text.data(),
                                    text.data() + text.size(), &end);
    return std::string(text.data(), end) + "…";
}

void drawText(ImVec2 position, ImU32 color, std::string_view text) {
    if (text.empty()) return;
    ImGui::GetWindowDrawList()->AddText(position, ImGui::GetColorU32(color), text.data(),
                                        text.data() + text.size());
}

void label(std::string_view text, ImU32 color) {
    if (text.empty()) text = " ";
    ImGui::PushStyleColor(ImGuiCol_Text, color);
    ImGui::TextUnformatted(text.data(), text.data() + text.size());
    ImGui::PopStyleColor();
}

void inlineLabel(std::string_view text, ImU32 color) {
    ImGui::AlignTextToFramePadding();
    label(text, color);
    ImGui::SameLine();
}

void note(std::string_view text, ImU32 color) {
    const TypefaceScope small(Typeface::small);
    ImGui::PushTextWrapPos(0);
    label(text, color);
    ImGui::PopTextWrapPos();
}

void sectionTitle(std::string_view text) {
    const TypefaceScope small(Typeface::small);
    ImGui::Dummy({0, 0});
    const float right = ImGui::GetCursorScreenPos().x + ImGui::GetContentRegionAvail().x;
    label(text, tone::muted);
    const ImVec2 start{ImGui::GetItemRectMax().x + dp(8), ImGui::GetItemRectMin().y + dp(8)};
    if (start.x < right) ImGui::GetWindowDrawList()->AddRectFilled(start, {right, start.y + 1}, tone::border);
}

void progressBar(float fraction, float width) {
    const float height = ImGui::GetFrameHeight();
    const ImVec2 start = ImGui::GetCursorScreenPos() + ImVec2(0, height / 2 - dp(2));
    ImDrawList& list = *ImGui::GetWindowDrawList();
    list.AddRectFilled(start, start + ImVec2(width, dp(4)), tone::pressed, dp(2));
    list.AddRectFilled(start, start + ImVec2(width * std::clamp(fraction, 0.03F, 1.0F), dp(4)), tone::accent,
                       dp(2));
    ImGui::Dummy({width, height});
}

void tooltip(std::string_view text, std::string_view keys) {
    if (text.empty() || !ImGui::IsItemHovered(ImGuiHoveredFlags_AllowWhenDisabled)) return;
    const ImVec2 corner = ImGui::GetItemRectMin();
    const bool sameItem = corner.x == pointerRest.corner.x && corner.y == pointerRest.corner.y &&
                          pointerRest.frame + 1 >= ImGui::GetFrameCount();
    pointerRest = {corner, sameItem ? pointerRest.since : ImGui::GetTime(), ImGui::GetFrameCount()};
    // Whoever uses a control needs no more word about it.
    if (ImGui::IsItemActive()) pointerRest.since = std::numeric_limits<double>::infinity();
    if (ImGui::GetTime() < pointerRest.since + tooltipDelay) return;

    const TypefaceScope small(Typeface::small);
    ImGui::PushStyleVar(ImGuiStyleVar_Alpha, 1);
    ImGui::PushStyleVar(ImGuiStyleVar_WindowPadding, {dp(10), dp(7)});
    ImGui::BeginTooltip();
    ImGui::PushTextWrapPos(dp(text.size() > 400 ? 640 : 320));
    label(text);
    ImGui::PopTextWrapPos();
    if (!keys.empty()) {
        ImGui::SameLine();
        label(keys, tone::accent);
    }
    ImGui::EndTooltip();
    ImGui::PopStyleVar(2);
}

std::optional<double> secondsUntilTooltip() {
    const double left = pointerRest.since + tooltipDelay - ImGui::GetTime();
    // A tooltip takes one frame more to learn its size.
    constexpr double settling = 0.1;
    if (pointerRest.frame != ImGui::GetFrameCount() || left < -settling) return std::nullopt;
    return left > 0 ? left : settling / 2;
}

}  // namespace linden

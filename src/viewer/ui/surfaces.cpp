#include "viewer/ui/surfaces.h"

#include <glad/gl.h>

#include <algorithm>

#include "viewer/compat.h"
#include "viewer/ui/buttons.h"

namespace linden {
namespace {

constexpr const char* dialogName = "dialog";
constexpr ImGuiWindowFlags fixedWindow =
    ImGuiWindowFlags_NoTitleBar | ImGuiWindowFlags_NoResize | ImGuiWindowFlags_NoMove;

}  // namespace

void Backdrop::fill(ImVec2 corner, ImVec2 size, ImU32 color) {
    const Size pixels{static_cast<int>(size.x), static_cast<int>(size.y)};
    if (pixels.width <= 0 || pixels.height <= 0) return;
    fills_.push_back({{static_cast<int>(corner.x), static_cast<int>(corner.y), pixels}, color});
}

void Backdrop::paint(Size framebuffer) {
    glBindFramebuffer(GL_FRAMEBUFFER, 0);
    glEnable(GL_SCISSOR_TEST);
    for (const auto& [region, color] : fills_) {
        const ImVec4 channels = ImGui::ColorConvertU32ToFloat4(color);
        glScissor(region.left, framebuffer.height - region.top - region.size.height, region.size.width,
                  region.size.height);
        glClearColor(channels.x, channels.y, channels.z, 1);
        glClear(GL_COLOR_BUFFER_BIT);
    }
    glDisable(GL_SCISSOR_TEST);
    fills_.clear();
}

ImVec2 cornerOf(Region region) {
    return {static_cast<float>(region.left), static_cast<float>(region.top)};
}

ImVec2 sizeOf(Region region) {
    return {static_cast<float>(region.size.width), static_cast<float>(region.size.height)};
}

PanelScope::PanelScope(const char* name, Region region, ImVec2 padding, Edge edge) {
    ImVec2 from = cornerOf(region);
    ImVec2 to = from + sizeOf(region);
    ImGui::SetNextWindowPos(from);
    ImGui::SetNextWindowSize(to - from);
    ImGui::PushStyleVar(ImGuiStyleVar_WindowPadding, padding);
    ImGui::PushStyleVar(ImGuiStyleVar_WindowBorderSize, 0);
    ImGui::Begin(name, nullptr,
                 fixedWindow | ImGuiWindowFlags_NoBackground | ImGuiWindowFlags_NoScrollbar |
                     ImGuiWindowFlags_NoScrollWithMouse | ImGuiWindowFlags_NoBringToFrontOnFocus |
                     ImGuiWindowFlags_NoFocusOnAppearing);
    ImGui::PopStyleVar(2);

    if (edge == Edge::none) return;
    if (edge == Edge::left) to.x = from.x + 1;
    if (edge == Edge::top) to.y = from.y + 1;
    if (edge == Edge::bottom) from.y = to.y - 1;
    ImDrawList& list = *ImGui::GetWindowDrawList();
    list.PushClipRect(from, to);
    list.AddRectFilled(from, to, tone::border);
    list.PopClipRect();
}

ScrollScope::ScrollScope(const char* name, ImVec2 size, ImVec2 padding, ImGuiWindowFlags flags) {
    ImGui::PushStyleVar(ImGuiStyleVar_WindowPadding, padding);
    compat::beginPaddedChild(name, size, flags | ImGuiWindowFlags_NoMove);
    ImGui::PopStyleVar();
}

void scrollToShow(float top, float height) {
    ImGui::SetScrollY(std::min(std::max(ImGui::GetScrollY(), top + height - ImGui::GetWindowHeight()), top));
}

DialogScope::DialogScope(const char* title, ImVec2 designSize) {
    if (!ImGui::IsPopupOpen(dialogName)) ImGui::OpenPopup(dialogName);
    const ImVec2 screen = ImGui::GetIO().DisplaySize;
    const ImVec2 most{std::max(screen.x - dp(24), dp(320)), std::max(screen.y - dp(24), dp(200))};
    ImGui::SetNextWindowPos(screen * 0.5F, ImGuiCond_Always, {0.5F, 0.5F});
    ImGui::SetNextWindowSize({dp(designSize.x), dp(designSize.y)});
    ImGui::SetNextWindowSizeConstraints({1, 1}, most);
    ImGui::PushStyleVar(ImGuiStyleVar_WindowPadding, {dp(20), dp(16)});
    open_ = ImGui::BeginPopupModal(dialogName, nullptr, fixedWindow);
    ImGui::PopStyleVar();
    if (!open_) return;
    {
        const TypefaceScope heading(Typeface::heading);
        label(title);
    }
    alignRight(buttonWidth(Icon::close));
    dismissed_ = button(Icon::close);
    tooltip("Close", "Esc");
}

DialogScope::~DialogScope() {
    if (open_) ImGui::EndPopup();
}

void DialogScope::closeAny() {
    if (!ImGui::IsPopupOpen(dialogName)) return;
    ImGui::SetNextWindowPos({-1e4F, -1e4F});
    if (!ImGui::BeginPopupModal(dialogName, nullptr, fixedWindow)) return;
    ImGui::CloseCurrentPopup();
    ImGui::EndPopup();
}

}  // namespace linden

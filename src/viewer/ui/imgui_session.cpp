#include "viewer/ui/imgui_session.h"

#include <imgui_impl_opengl3.h>

#include <algorithm>
#include <utility>

#include "viewer/compat.h"
#include "viewer/ui/surfaces.h"

namespace linden {
namespace {

constexpr const char* shadingLanguage = "#version 330 core";

Cursor cursorOf(ImGuiMouseCursor cursor) {
    switch (cursor) {
        case ImGuiMouseCursor_TextInput: return Cursor::text;
        case ImGuiMouseCursor_ResizeEW: return Cursor::leftRight;
        case ImGuiMouseCursor_ResizeNS: return Cursor::upDown;
        default: return Cursor::arrow;
    }
}

}  // namespace

ImGuiSession::ImGuiSession(AppWindow& window) : window_(window) {
    ImGui::CreateContext();
    ImGuiIO& io = ImGui::GetIO();
    io.IniFilename = nullptr;
    io.LogFilename = nullptr;
    // Blinking would keep an idle window drawing.
    io.ConfigInputTextCursorBlink = false;
    compat::configureImGui();
    ImGui_ImplOpenGL3_Init(shadingLanguage);
}

ImGuiSession::~ImGuiSession() {
    ImGui_ImplOpenGL3_Shutdown();
    ImGui::DestroyContext();
}

void ImGuiSession::beginFrame(float scale, const FrameInput& input) {
    if (applyTheme(scale)) {
        // Destroying only the device objects leaves the back end believing in its old buffers.
        ImGui_ImplOpenGL3_Shutdown();
        ImGui_ImplOpenGL3_Init(shadingLanguage);
    }
    ImGui_ImplOpenGL3_NewFrame();
    ImGuiIO& io = ImGui::GetIO();
    io.DisplaySize = sizeOf({.size = window_.framebuffer()});
    // ImGui refuses a frame that took no time.
    io.DeltaTime = std::max(1e-6F, static_cast<float>(std::exchange(sinceFrame_, {}).milliseconds() / 1000));
    compat::feedImGui(input);
    ImGui::NewFrame();
}

void ImGuiSession::render() {
    window_.setCursor(cursorOf(ImGui::GetMouseCursor()));
    ImGui::Render();
    ImGui_ImplOpenGL3_RenderDrawData(ImGui::GetDrawData());
}

}  // namespace linden

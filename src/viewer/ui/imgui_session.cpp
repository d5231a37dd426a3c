#include "viewer/ui/imgui_session.h"

#include <backends/imgui_impl_glfw.h>
#include <backends/imgui_impl_opengl3.h>

#include "viewer/ui/surfaces.h"

namespace linden {
namespace {

constexpr const char* shadingLanguage = "#version 330 core";

}  // namespace

ImGuiSession::ImGuiSession(AppWindow& window) : window_(window) {
    ImGui::CreateContext();
    ImGuiIO& io = ImGui::GetIO();
    io.IniFilename = nullptr;
    io.LogFilename = nullptr;
    // Blinking would keep an idle window drawing.
    io.ConfigInputTextCursorBlink = false;
    ImGui_ImplGlfw_InitForOpenGL(window.handle(), false);
    ImGui_ImplOpenGL3_Init(shadingLanguage);
}

ImGuiSession::~ImGuiSession() {
    ImGui_ImplOpenGL3_Shutdown();
    ImGui_ImplGlfw_Shutdown();
    ImGui::DestroyContext();
}

void ImGuiSession::prepareFrame(float scale) {
    if (applyTheme(scale)) {
        // Destroying only the device objects leaves the back end believing in its old buffers.
        ImGui_ImplOpenGL3_Shutdown();
        ImGui_ImplOpenGL3_Init(shadingLanguage);
    }
    ImGui_ImplOpenGL3_NewFrame();
    ImGui_ImplGlfw_NewFrame();
    ImGuiIO& io = ImGui::GetIO();
    io.DisplaySize = sizeOf({.size = window_.framebuffer()});
    io.DisplayFramebufferScale = {1, 1};
}

void ImGuiSession::render() {
    ImGui::Render();
    ImGui_ImplOpenGL3_RenderDrawData(ImGui::GetDrawData());
}

}  // namespace linden

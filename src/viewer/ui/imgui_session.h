#pragma once

#include "viewer/window/app_window.h"

namespace linden {

/// ImGui and its back ends, for one window. Its coordinates are framebuffer pixels.
class ImGuiSession {
public:
    explicit ImGuiSession(AppWindow& window);
    ImGuiSession(const ImGuiSession&) = delete;
    ImGuiSession& operator=(const ImGuiSession&) = delete;
    ~ImGuiSession();

    /// All that comes before the input and `ImGui::NewFrame`.
    void prepareFrame(float scale);
    void render();

private:
    AppWindow& window_;
};

}  // namespace linden

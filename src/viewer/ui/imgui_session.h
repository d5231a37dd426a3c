#pragma once

#include "base/stopwatch.h"
#include "viewer/window/app_window.h"

namespace linden {

/// ImGui and its renderer, for one window. Its coordinates are framebuffer pixels.
///
/// ImGui's own GLFW back end is not used: it would read the mouse and translate the keys a second time.
class ImGuiSession {
public:
    explicit ImGuiSession(AppWindow& window);
    ImGuiSession(const ImGuiSession&) = delete;
    ImGuiSession& operator=(const ImGuiSession&) = delete;
    ~ImGuiSession();

    void beginFrame(float scale, const FrameInput& input);
    void render();

private:
    AppWindow& window_;
    Stopwatch sinceFrame_;
};

}  // namespace linden

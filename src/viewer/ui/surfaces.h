#pragma once

#include <string_view>
#include <vector>

#include "scene/view.h"
#include "viewer/ui/theme.h"

/// The windows that controls go into.
namespace linden {

/// Large plain areas are cleared to their colour, which costs a software renderer far less than blending.
class Backdrop {
public:
    void fill(ImVec2 corner, ImVec2 size, ImU32 color);
    /// Into framebuffer 0, and then forgets them.
    void paint(Size framebuffer);

private:
    struct Fill {
        Region region;
        ImU32 color;
    };

    std::vector<Fill> fills_;
};

ImVec2 cornerOf(Region region);
ImVec2 sizeOf(Region region);

enum class Edge : std::uint8_t { none, left, top, bottom };

/// A fixed part of the window, with a rule along one edge. It has no background of its own.
class PanelScope {
public:
    PanelScope(const char* name, Region region, ImVec2 padding, Edge edge);
    PanelScope(const PanelScope&) = delete;
    PanelScope& operator=(const PanelScope&) = delete;
    ~PanelScope() { ImGui::End(); }
};

/// A part of a window that scrolls. A size of 0 takes the rest, and less than 0 leaves that much.
class ScrollScope {
public:
    ScrollScope(const char* name, ImVec2 size, ImVec2 padding = {}, ImGuiWindowFlags flags = 0);
    ScrollScope(const ScrollScope&) = delete;
    ScrollScope& operator=(const ScrollScope&) = delete;
    ~ScrollScope() { ImGui::EndChild(); }
};

/// Scrolls the present window as little as will show this stretch of its contents.
void scrollToShow(float top, float height);

/// A dialog in the middle of the window, over everything else, with a title and a button that closes it.
class DialogScope {
public:
    /// A height of 0 follows the contents.
    DialogScope(const char* title, ImVec2 designSize);
    DialogScope(const DialogScope&) = delete;
    DialogScope& operator=(const DialogScope&) = delete;
    ~DialogScope();

    /// Draw nothing into a dialog that is not open.
    bool open() const { return open_; }
    bool dismissed() const { return dismissed_; }

    /// Ends the dialog that the last frame showed.
    static void closeAny();

private:
    bool open_;
    bool dismissed_ = false;
};

}  // namespace linden

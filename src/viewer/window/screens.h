#pragma once

#include <optional>
#include <span>

#include "scene/view.h"

/// How large a window opens, and where. Sizes are in the desktop's units, unless they say otherwise.
namespace linden {

struct Screen {
    /// What panels and docks leave free, in pixels.
    Size workArea;
    /// Pixels for each pixel of the design.
    float scale = 1;
    /// Pixels for each of the desktop's units: 1 on X11, and the scale on Wayland.
    float density = 1;
};

/// `exact` is the user's size in pixels; `remembered` gives way to a smaller screen.
Size openingSize(const Screen& screen, std::optional<Size> exact, std::optional<Size> remembered);

/// The index of the screen that shows most of a window, or 0 if none shows any of it.
std::size_t screenUnder(Region window, std::span<const Region> screens);

}  // namespace linden

#pragma once

#include "scene/view.h"

namespace linden {

/// What the user wants to see. Widths are in framebuffer pixels; 0 leaves the sidebar's to the layout, and
/// hides the shelf.
struct LayoutWish {
    bool panels = true;
    int sidebarWidth = 0;
    int shelfWidth = 0;
    float scale = 1;
};

/// Regions that tile the window. Those of panels that are hidden, or have no room, are empty.
struct PanelLayout {
    Region toolbar;
    Region sidebar;
    /// The gallery, or a file's entries.
    Region shelf;
    Region timeline;
    Region status;
    Region picture;
};

PanelLayout layOutPanels(Size window, const LayoutWish& wish);

constexpr float interfaceScaleStep = 0.125F;

/// The user's scale, held back where it would leave no room for the panels.
float interfaceScaleWithin(Size window, float screenScale, float wanted);

inline bool isShown(Region region) {
    return region.size.width > 0 && region.size.height > 0;
}

}  // namespace linden

#pragma once

#include "gl/context.h"
#include "gl/objects.h"
#include "viewer/viewport/viewport.h"

namespace linden {

/// A context and a bound framebuffer, in place of a window.
struct Offscreen {
    explicit Offscreen(Size size) {
        screen.assign(size);
        framebuffer.bind({&screen});
    }

    HeadlessContext context;
    Texture screen{PixelFormat::color};
    Framebuffer framebuffer;
};

inline bool upToDate(const ViewportStatus& status) {
    return status.finished && status.shown == status.requested;
}

}  // namespace linden

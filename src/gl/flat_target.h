#pragma once

#include <functional>

#include "gl/objects.h"
#include "gl/program.h"

namespace linden {

/// Where shaders/flat.frag draws: a plane of colours, and one of coverage.
class FlatTarget {
public:
    void clear(Size size);
    /// `draws` makes the draw calls, perhaps twice.
    void draw(const std::function<void()>& draws);
    /// Into the framebuffer that is bound, as premultiplied pixels. See Ink::smoothing.
    void resolve(float smoothing);

private:
    Texture paints_{PixelFormat::color};
    Texture coverages_{PixelFormat::color};
    Framebuffer framebuffer_;
    Program resolve_{"cover.vert", "flat_resolve.frag", {"paints", "coverages"}};
    Program smoothResolve_{"cover.vert", "flat_resolve.frag", {"paints", "coverages"}, {"SMOOTHED"}};
    Quad quad_;
};

}  // namespace linden

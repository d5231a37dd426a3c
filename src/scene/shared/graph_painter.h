#pragma once

#include "scene/paint/canvas.h"
#include "scene/paint/ink.h"
#include "scene/shared/shared_scene.h"

namespace linden {

/// Walks a graph from its topmost shape down. It skips what is off the canvas, hidden or drawn already, and
/// stamps small nodes as clouds, so that the cost follows the canvas and not the order.
void paintGraph(const SharedScene& scene, const Projection& projection, const Ink& ink, Canvas& canvas,
                const Job& job);

}  // namespace linden

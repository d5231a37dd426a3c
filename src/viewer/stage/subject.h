#pragma once

#include "render/batch.h"
#include "scene/figure.h"
#include "scene/recent.h"

namespace linden {

/// All that decides a layer's pixels.
struct Subject {
    std::shared_ptr<const Scene> scene;
    View view;
    Style style;
    Size size;

    bool operator==(const Subject&) const = default;

    /// Null if nothing is drawn.
    std::shared_ptr<const Batch> paint(Job& job) const {
        Drawing drawing = scene->paint(view, size, {0, 0, size}, style, job);
        return drawing.empty() && !drawing.turtle ? nullptr : std::make_shared<Batch>(std::move(drawing));
    }
};

/// Layers that were painted before anybody asked.
using PaintedAhead = Recent<Subject, std::shared_ptr<const Batch>>;

}  // namespace linden

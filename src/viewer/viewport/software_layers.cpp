#include "viewer/viewport/software_layers.h"

#include <algorithm>

#include "raster/paint.h"

namespace linden {
namespace {

constexpr int previewDivisor = 3;
/// A layer that is moved by more than this factor of zoom has lines that are visibly too bold or too faint.
constexpr Wide mostMovedZoom = 1.7;

bool survivesMove(const View& from, const View& to) {
    return from.yaw == to.yaw && from.pitch == to.pitch &&
           std::max(to.span / from.span, from.span / to.span) < mostMovedZoom;
}

/// Null if nothing is drawn.
std::shared_ptr<const Batch> batchOf(const LayerRequest& request, Care care, Job& job) {
    Drawing drawing =
        paint(*request.scene, request.view, request.size, request.region, request.style, job, care);
    return drawing.empty() && !drawing.unshaded ? nullptr : std::make_shared<Batch>(std::move(drawing));
}

/// Studio light waits until the view rests.
LayerRequest inPlainLight(LayerRequest request) {
    request.style.light = Light::plain;
    return request;
}

}  // namespace

std::vector<PictureLayer> SoftwareLayers::paint(const Shot& shot, const Style& style, Size size, Pace pace,
                                                Job& job) {
    std::vector<Painted> painted;
    std::vector<PictureLayer> layers;
    for (const Layer& layer : shot.layers) {
        const LayerRequest wanted{layer.scene, layer.view, style, size};
        const LayerRequest request = pace == Pace::resting && wanted.inStudio() ? wanted : inPlainLight(wanted);
        const auto known = std::find_if(painted_.begin(), painted_.end(), [&](const Painted& old) {
            if (pace == Pace::resting && old.batch && old.batch->drawing.gainsFromCare) return false;
            const bool moves = pace == Pace::playing && survivesMove(old.request.view, layer.view);
            return old.request ==
                   LayerRequest{layer.scene, moves ? old.request.view : layer.view, request.style, size};
        });
        if (known != painted_.end()) {
            painted.push_back(*known);
        } else if (pace == Pace::resting) {
            painted.push_back({request, batchOf(request, Care::full, job)});
        } else {
            const auto ready = ahead_.find(request);
            painted.push_back({request, ready ? *ready : batchOf(request, Care::quick, job)});
        }
        const View& paintedView = painted.back().request.view;
        layers.push_back(
            {wanted, layer.opacity, nullptr, painted.back().batch,
             paintedView == layer.view ? ScreenMove() : ScreenMove::between(paintedView, layer.view)});
    }
    painted_ = std::move(painted);
    return layers;
}

std::vector<PictureLayer> SoftwareLayers::preview(const Shot& shot, const Style& style, Size size, Job& job) {
    Style rough = style;
    rough.pixelScale = std::max(1.0F, rough.pixelScale / previewDivisor);
    return paint(shot, rough, {size.width / previewDivisor + 1, size.height / previewDivisor + 1},
                 Pace::changing, job);
}

void SoftwareLayers::paintAhead(const LayerRequest& request, Job& job) {
    const LayerRequest plain = inPlainLight(request);
    ahead_.get(plain, [&] { return batchOf(plain, Care::quick, job); });
}

}  // namespace linden

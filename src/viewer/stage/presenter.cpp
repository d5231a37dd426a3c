#include "viewer/stage/presenter.h"

#include <algorithm>
#include <array>

#include "base/stopwatch.h"

namespace linden {
namespace {

constexpr double refineMs = 8;
constexpr std::size_t firstSlice = 2048;

bool uses(const std::optional<Picture>& picture, const std::shared_ptr<const Batch>& batch) {
    return picture && std::any_of(picture->layers.begin(), picture->layers.end(),
                                  [&](const PictureLayer& layer) { return layer.batch == batch; });
}

/// From the corners of the viewport to places in a layer's texture, by columns.
std::array<float, 6> lookUpMatrix(const ScreenMove& move, Size layer, Size region) {
    const auto toTexture = [&](std::complex<double> offset) {
        const std::complex<double> source = offset / move.factor;
        return glm::vec2(source.real() * layer.height / layer.width, -source.imag());
    };
    const glm::vec2 right = toTexture(0.5 * region.width / region.height);
    const glm::vec2 up = toTexture({0, 0.5});
    const glm::vec2 middle = toTexture(-move.shift) + 0.5F;
    return {right.x, right.y, up.x, up.y, middle.x, middle.y};
}

}  // namespace

void Presenter::skipAhead() {
    if (waiting_) drawing_.reset();
}

Presenter::Slot* Presenter::slotOf(const PictureLayer& layer) {
    const auto found =
        std::find_if(slots_.begin(), slots_.end(), [&](const Slot& slot) { return slot.batch == layer.batch; });
    return layer.batch && found != slots_.end() ? &*found : nullptr;
}

Presenter::Slot& Presenter::freeSlot() {
    for (Slot& slot : slots_) {
        if (!slot.batch) return slot;
    }
    return slots_.emplace_back();
}

bool Presenter::finishLayer(const PictureLayer& layer, const Stopwatch& watch) {
    if (!layer.batch) return true;
    Slot* slot = slotOf(layer);
    if (slot == nullptr) {
        slot = &freeSlot();
        slot->batch = layer.batch;
        slot->ready = false;
        renderer_.start(*layer.batch, slot->texture);
        sliceSize_ = firstSlice;
    }
    while (!slot->ready) {
        const Stopwatch slice;
        slot->ready = renderer_.advance(sliceSize_);
        if (slot->ready) break;
        // The only way to learn what a slice cost, on a GPU or off it.
        glFinish();
        const double speedUp = std::clamp(refineMs / (slice.milliseconds() + 0.01), 0.25, 8.0);
        sliceSize_ =
            std::max<std::size_t>(64, static_cast<std::size_t>(static_cast<double>(sliceSize_) * speedUp));
        if (watch.milliseconds() > refineMs) break;
    }
    return slot->ready;
}

bool Presenter::refine() {
    if (!drawing_ && waiting_) {
        drawing_ = std::exchange(waiting_, std::nullopt);
        for (Slot& slot : slots_) {
            if (!slot.ready || !(uses(shown_, slot.batch) || uses(drawing_, slot.batch))) slot.batch.reset();
        }
    }
    if (!drawing_) return false;
    const Stopwatch watch;
    for (const PictureLayer& layer : drawing_->layers) {
        if (!finishLayer(layer, watch)) return true;
    }
    shown_ = std::exchange(drawing_, std::nullopt);
    return waiting_.has_value();
}

void Presenter::present(Size framebuffer, Region region, const ScreenMove& move, Color background) {
    const glm::vec3 behind = glm::vec3(background.red, background.green, background.blue) / 255.0F;
    const int bottom = framebuffer.height - region.top - region.size.height;
    glViewport(region.left, bottom, region.size.width, region.size.height);
    for (const GLenum feature : {GL_SCISSOR_TEST, GL_DEPTH_TEST, GL_BLEND}) glDisable(feature);
    const auto drawn = [](const PictureLayer& layer) { return layer.batch != nullptr; };
    if (!shown_ || std::none_of(shown_->layers.begin(), shown_->layers.end(), drawn)) {
        glEnable(GL_SCISSOR_TEST);
        glScissor(region.left, bottom, region.size.width, region.size.height);
        glClearColor(behind.r, behind.g, behind.b, 1);
        glClear(GL_COLOR_BUFFER_BIT);
        glDisable(GL_SCISSOR_TEST);
        return;
    }
    const Color nothing{0, 0, 0, 0};
    if (blank_.size().width == 0) blank_.assign({1, 1}, &nothing);
    const std::vector<PictureLayer>& layers = shown_->layers;
    const Program& program = layers.size() > 1 ? fade_ : present_;
    program.use();
    for (std::size_t index = layers.size(); index-- > 0;) {
        const Slot* slot = slotOf(layers[index]);
        const Texture& texture = slot != nullptr ? slot->texture : blank_;
        const ScreenMove placement = layers[index].placement.then(move);
        texture.setSmooth(placement.factor != 1.0 || texture.size() != region.size);
        texture.bind(static_cast<int>(index));
        glUniformMatrix3x2fv(program.uniform(index == 0 ? "toFirst" : "toSecond"), 1, GL_FALSE,
                             lookUpMatrix(placement, texture.size(), region.size).data());
    }
    glUniform1f(program.uniform("fade"), layers.back().opacity);
    glUniform3fv(program.uniform("background"), 1, &behind.r);
    glBindVertexArray(noLayout_.name());
    glDrawArrays(GL_TRIANGLE_STRIP, 0, 4);
}

}  // namespace linden

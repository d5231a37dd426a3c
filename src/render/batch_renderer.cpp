#include "render/batch_renderer.h"

#include <cstddef>

namespace linden {
namespace {

/// Small enough for any driver's buffers.
constexpr std::size_t primitivesPerUpload = 1 << 16;

/// What llvmpipe takes on two cores. A model serves, since timing a slice would mean waiting for it.
constexpr double millisecondsPerPrimitive = 2e-3;
constexpr double millisecondsPerPixel = 3e-6;

double millisecondsFor(const Primitive& primitive, double mostPixels) {
    const glm::vec2 run(primitive.to - primitive.from);
    const glm::vec2 rise(primitive.apex - primitive.from);
    const float width = 2 * std::max(primitive.radii.x, primitive.radii.y) + 1;
    const double pixels = primitive.kind == Primitive::Kind::triangle
                              ? std::abs(run.x * rise.y - run.y * rise.x) / 2
                              : (glm::length(run) + width) * width;
    return millisecondsPerPrimitive + millisecondsPerPixel * std::min(pixels, mostPixels);
}

PictureSpace spaceOf(const Batch& batch) {
    return {batch.drawing.lens, batch.drawing.middle, batch.nearest, batch.farthest, batch.drawing.depthRange};
}

}  // namespace

BatchRenderer::BatchRenderer() {
    glBindVertexArray(layout_.name());
    glBindBuffer(GL_ARRAY_BUFFER, instances_.name());
    GLuint location = 0;
    const auto describe = [&](GLint count, GLenum type, std::size_t offset) {
        const auto* start = reinterpret_cast<const void*>(offset);
        glEnableVertexAttribArray(location);
        type == GL_INT ? glVertexAttribIPointer(location, count, type, sizeof(Primitive), start)
                       : glVertexAttribPointer(location, count, type, GL_TRUE, sizeof(Primitive), start);
        glVertexAttribDivisor(location++, 1);
    };
    describe(3, GL_FLOAT, offsetof(Primitive, from));
    describe(3, GL_FLOAT, offsetof(Primitive, to));
    describe(3, GL_FLOAT, offsetof(Primitive, apex));
    describe(2, GL_FLOAT, offsetof(Primitive, radii));
    describe(4, GL_UNSIGNED_BYTE, offsetof(Primitive, color));
    describe(1, GL_INT, offsetof(Primitive, kind));
    describe(4, GL_BYTE, offsetof(Primitive, tilts));
}

void BatchRenderer::bindTarget() {
    if (surfaces_ != nullptr)
        return surfaceFramebuffer_.bind({&surfaces_->paints, &surfaces_->surfaces}, &surfaces_->depths);
    const bool deep = batch_->drawing.spatial && !batch_->primitives.empty();
    if (deep) depth_.assign(target_->size());
    framebuffer_.bind({target_}, deep ? &depth_ : nullptr);
}

void BatchRenderer::start(const Batch& batch, Texture& target) {
    batch_ = &batch;
    target_ = &target;
    surfaces_ = nullptr;
    space_ = spaceOf(batch);
    drawn_ = 0;
    const Drawing& drawing = batch.drawing;
    const bool dustIsReady = !drawing.dust.empty() && (!drawing.spatial || batch.primitives.empty());
    target.assign(drawing.size, dustIsReady ? drawing.dust.data() : nullptr);
    if (!dustIsReady) {
        bindTarget();
        glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
    }
    if (!batch.primitives.empty()) drawing.spatial ? laySpatialDust() : flatTarget_.clear(drawing.size);
}

void BatchRenderer::start(const Batch& batch, Surfaces& surfaces, glm::vec2 jitter) {
    batch_ = &batch;
    target_ = nullptr;
    surfaces_ = &surfaces;
    space_ = spaceOf(batch);
    space_.jitter = jitter;
    drawn_ = 0;
    surfaces.assign(batch.drawing.size);
    surfaces.space = space_;
    bindTarget();
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
    laySpatialDust();
}

void BatchRenderer::laySpatialDust() {
    const Drawing& drawing = batch_->drawing;
    if (drawing.dust.empty()) return;
    dustPaints_.assign(drawing.size, drawing.dust.data());
    dustHeights_.assign(drawing.size, drawing.dustDepth.data());
    glEnable(GL_DEPTH_TEST);
    glDepthFunc(GL_ALWAYS);
    use(surfaces_ != nullptr ? studioDust_ : dust_);
    dustHeights_.bind(1);
    dustPaints_.bind(0);
    quad_.draw();
}

void BatchRenderer::use(Program& program) const {
    const Drawing& drawing = batch_->drawing;
    program.use();
    setViewportUniform(program, {0, 0, drawing.size}, 0);
    space_.setUniforms(program);
    glUniform1i(program.uniform("antialiased"), drawing.antialiased ? 1 : 0);
}

float BatchRenderer::progress() const {
    return batch_->primitives.empty()
               ? 1
               : static_cast<float>(drawn_) / static_cast<float>(batch_->primitives.size());
}

bool BatchRenderer::advance(double milliseconds) {
    const std::span<const Primitive> all = batch_->primitives;
    if (drawn_ == all.size()) return true;
    const Drawing& drawing = batch_->drawing;
    const std::size_t first = drawn_;
    do {
        milliseconds -= millisecondsFor(all[drawn_], 1.0 * drawing.size.width * drawing.size.height);
    } while (++drawn_ < all.size() && milliseconds > 0);
    const std::span<const Primitive> slice = all.subspan(first, drawn_ - first);

    if (drawing.spatial) {
        bindTarget();
        use(surfaces_ != nullptr ? studio_ : lit_);
        glEnable(GL_BLEND);
        glBlendFunc(GL_ONE, GL_ONE_MINUS_SRC_ALPHA);
        glEnable(GL_DEPTH_TEST);
        glDepthFunc(GL_LEQUAL);
        drawPrimitives(slice);
        return drawn_ == all.size();
    }
    use(flat_);
    flatTarget_.draw([&] { drawPrimitives(slice); });
    if (drawn_ < all.size()) return false;
    bindTarget();
    confineTo(batch_->touched);
    if (!drawing.dust.empty()) {
        // Under the dust, which lies only where no larger shape is on top.
        glEnable(GL_BLEND);
        glBlendFunc(GL_ONE_MINUS_DST_ALPHA, GL_ONE);
    }
    flatTarget_.resolve(drawing.smoothing);
    glDisable(GL_SCISSOR_TEST);
    return true;
}

void BatchRenderer::drawPrimitives(std::span<const Primitive> primitives) {
    glBindVertexArray(layout_.name());
    glBindBuffer(GL_ARRAY_BUFFER, instances_.name());
    while (!primitives.empty()) {
        const std::span<const Primitive> some =
            primitives.first(std::min(primitivesPerUpload, primitives.size()));
        glBufferData(GL_ARRAY_BUFFER, static_cast<GLsizeiptr>(some.size_bytes()), some.data(), GL_STREAM_DRAW);
        glDrawArraysInstanced(GL_TRIANGLE_STRIP, 0, 4, static_cast<GLsizei>(some.size()));
        primitives = primitives.subspan(some.size());
    }
}

}  // namespace linden

#include "render/batch_renderer.h"

#include <array>
#include <cstddef>

#include "base/error.h"

namespace linden {
namespace {

/// Small enough for any driver's buffers.
constexpr std::size_t primitivesPerUpload = 1 << 16;

void requireComplete() {
    if (glCheckFramebufferStatus(GL_FRAMEBUFFER) != GL_FRAMEBUFFER_COMPLETE) {
        throw Error("the OpenGL driver cannot draw a picture of this size");
    }
}

void resetState(Size size) {
    glViewport(0, 0, size.width, size.height);
    for (const GLenum feature : {GL_SCISSOR_TEST, GL_DEPTH_TEST, GL_BLEND, GL_CULL_FACE}) glDisable(feature);
    glBlendEquation(GL_FUNC_ADD);
    glClearColor(0, 0, 0, 0);
}

void confineTo(const Region& region) {
    glEnable(GL_SCISSOR_TEST);
    glScissor(region.left, region.top, region.size.width, region.size.height);
}

}  // namespace

BatchRenderer::BatchRenderer() {
    glBindVertexArray(shapeLayout_.name());
    glBindBuffer(GL_ARRAY_BUFFER, instances_.name());
    GLuint location = 0;
    const auto describe = [&](GLint count, GLenum type, std::size_t offset) {
        glEnableVertexAttribArray(location);
        glVertexAttribPointer(location, count, type, type == GL_UNSIGNED_BYTE ? GL_TRUE : GL_FALSE,
                              sizeof(Primitive), reinterpret_cast<const void*>(offset));
        glVertexAttribDivisor(location++, 1);
    };
    describe(3, GL_FLOAT, offsetof(Primitive, first));
    describe(3, GL_FLOAT, offsetof(Primitive, second));
    describe(3, GL_FLOAT, offsetof(Primitive, third));
    describe(4, GL_UNSIGNED_BYTE, offsetof(Primitive, color));
    describe(1, GL_UNSIGNED_INT, offsetof(Primitive, kind));
}

void BatchRenderer::bindTarget() {
    const bool deep = batch_->drawing.spatial && !batch_->primitives.empty();
    if (deep) depth_.assign(target_->size());
    glBindFramebuffer(GL_FRAMEBUFFER, targetFramebuffer_.name());
    glFramebufferTexture2D(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D, target_->name(), 0);
    glFramebufferTexture2D(GL_FRAMEBUFFER, GL_DEPTH_ATTACHMENT, GL_TEXTURE_2D, deep ? depth_.name() : 0, 0);
    requireComplete();
    resetState(target_->size());
}

void BatchRenderer::bindLayers() {
    paint_.assign(target_->size());
    weight_.assign(target_->size());
    glBindTexture(GL_TEXTURE_2D, 0);
    glBindFramebuffer(GL_FRAMEBUFFER, layerFramebuffer_.name());
    glFramebufferTexture2D(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D, paint_.name(), 0);
    glFramebufferTexture2D(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT1, GL_TEXTURE_2D, weight_.name(), 0);
    const std::array<GLenum, 2> both{GL_COLOR_ATTACHMENT0, GL_COLOR_ATTACHMENT1};
    glDrawBuffers(both.size(), both.data());
    requireComplete();
    resetState(target_->size());
}

void BatchRenderer::start(const Batch& batch, Texture& target) {
    batch_ = &batch;
    target_ = &target;
    drawn_ = 0;
    const Drawing& drawing = batch.drawing;
    const bool dustIsReady = !drawing.dust.empty() && (!drawing.spatial || batch.primitives.empty());
    target.assign(drawing.size, dustIsReady ? drawing.dust.data() : nullptr);
    if (!dustIsReady) {
        bindTarget();
        glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
    }
    if (!batch.primitives.empty()) drawing.spatial ? prepareSpatial() : prepareFlat();
}

void BatchRenderer::prepareFlat() {
    bindLayers();
    glClear(GL_COLOR_BUFFER_BIT);
}

void BatchRenderer::prepareSpatial() {
    const Drawing& drawing = batch_->drawing;
    if (drawing.dust.empty()) return;
    paint_.assign(drawing.size, drawing.dust.data());
    dustDepth_.assign(drawing.size, drawing.dustDepth.data());
    glEnable(GL_DEPTH_TEST);
    glDepthFunc(GL_ALWAYS);
    dust_.use();
    setDepths(dust_);
    cover(paint_, dustDepth_);
}

bool BatchRenderer::advance(std::size_t count) {
    const std::span<const Primitive> all = batch_->primitives;
    if (drawn_ == all.size()) return true;
    const Drawing& drawing = batch_->drawing;
    const Program& program = drawing.spatial ? lit_ : flat_;
    drawing.spatial ? bindTarget() : bindLayers();
    program.use();
    glUniform2f(program.uniform("size"), static_cast<float>(drawing.size.width),
                static_cast<float>(drawing.size.height));
    glEnable(GL_BLEND);
    glBlendFunc(GL_ONE, GL_ONE_MINUS_SRC_ALPHA);
    if (drawing.spatial) {
        glEnable(GL_DEPTH_TEST);
        glDepthFunc(GL_LEQUAL);
        setDepths(program);
        glUniform3fv(program.uniform("light"), 1, &lightDirection.x);
    } else {
        glBlendEquationSeparate(GL_FUNC_ADD, GL_MAX);
        glUniform1i(program.uniform("antialiased"), drawing.antialiased ? 1 : 0);
    }
    count = std::min(count, all.size() - drawn_);
    drawPrimitives(all.subspan(drawn_, count));
    drawn_ += count;
    if (drawn_ == all.size() && !drawing.spatial) resolveFlat();
    resetState(drawing.size);
    return drawn_ == all.size();
}

void BatchRenderer::drawPrimitives(std::span<const Primitive> primitives) {
    glBindVertexArray(shapeLayout_.name());
    glBindBuffer(GL_ARRAY_BUFFER, instances_.name());
    while (!primitives.empty()) {
        const std::span<const Primitive> some =
            primitives.first(std::min(primitivesPerUpload, primitives.size()));
        glBufferData(GL_ARRAY_BUFFER, static_cast<GLsizeiptr>(some.size_bytes()), some.data(), GL_STREAM_DRAW);
        glDrawArraysInstanced(GL_TRIANGLE_STRIP, 0, 4, static_cast<GLsizei>(some.size()));
        primitives = primitives.subspan(some.size());
    }
}

void BatchRenderer::resolveFlat() {
    bindTarget();
    confineTo(batch_->touched);
    if (!batch_->drawing.dust.empty()) {
        // Under the dust, which lies only where no larger shape is on top.
        glEnable(GL_BLEND);
        glBlendFunc(GL_ONE_MINUS_DST_ALPHA, GL_ONE);
    }
    resolve_.use();
    cover(paint_, weight_);
}

void BatchRenderer::setDepths(const Program& program) const {
    glUniform3f(program.uniform("depths"), batch_->nearest, 1 / (batch_->nearest - batch_->farthest),
                batch_->drawing.depthRange);
}

void BatchRenderer::cover(const Texture& first, const Texture& second) const {
    second.bind(1);
    first.bind(0);
    glBindVertexArray(noLayout_.name());
    glDrawArrays(GL_TRIANGLE_STRIP, 0, 4);
}

Buffer<Color> BatchRenderer::read() {
    bindTarget();
    const Size size = target_->size();
    Buffer<Color> pixels(static_cast<std::size_t>(size.width) * size.height);
    glReadPixels(0, 0, size.width, size.height, GL_RGBA, GL_UNSIGNED_BYTE, pixels.data());
    if (glGetError() == GL_OUT_OF_MEMORY) throw Error("the OpenGL driver ran out of memory");
    return pixels;
}

}  // namespace linden

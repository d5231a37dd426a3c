#include "gl/objects.h"

#include <algorithm>
#include <array>
#include <cassert>
#include <span>
#include <vector>

namespace linden {
namespace {

struct GlFormat {
    GLenum internal;
    GLenum layout;
    GLenum type;
};

GlFormat glFormatOf(PixelFormat format) {
    switch (format) {
        case PixelFormat::color: return {GL_RGBA, GL_BGRA, GL_UNSIGNED_BYTE};
        case PixelFormat::redFirstColor: return {GL_RGBA8, GL_RGBA, GL_UNSIGNED_BYTE};
        case PixelFormat::byte: return {GL_R8, GL_RED, GL_UNSIGNED_BYTE};
        case PixelFormat::twoBytes: return {GL_RG8, GL_RG, GL_UNSIGNED_BYTE};
        case PixelFormat::number: return {GL_R32F, GL_RED, GL_FLOAT};
        case PixelFormat::word: return {GL_R32UI, GL_RED_INTEGER, GL_UNSIGNED_INT};
        case PixelFormat::fourWords: return {GL_RGBA32UI, GL_RGBA_INTEGER, GL_UNSIGNED_INT};
        case PixelFormat::shortDepth: return {GL_DEPTH_COMPONENT16, GL_DEPTH_COMPONENT, GL_UNSIGNED_SHORT};
        default: return {GL_DEPTH_COMPONENT24, GL_DEPTH_COMPONENT, GL_UNSIGNED_INT};
    }
}

bool ranOutOfMemory() {
    bool ranOut = false;
    // A lost context may report errors without end.
    for (int flags = 0; flags < 8; ++flags) ranOut = glGetError() == GL_OUT_OF_MEMORY || ranOut;
    return ranOut;
}

void unpackTightly() {
    glPixelStorei(GL_UNPACK_ALIGNMENT, 1);
    glPixelStorei(GL_UNPACK_ROW_LENGTH, 0);
}

void startDrawing(std::span<const GLenum> outputs, Size size) {
    glDrawBuffers(static_cast<GLsizei>(outputs.size()), outputs.data());
    if (glCheckFramebufferStatus(GL_FRAMEBUFFER) != GL_FRAMEBUFFER_COMPLETE)
        throw Error("the OpenGL driver cannot draw a picture of this size");
    glViewport(0, 0, size.width, size.height);
    for (const GLenum feature : {GL_SCISSOR_TEST, GL_DEPTH_TEST, GL_BLEND, GL_CULL_FACE}) glDisable(feature);
    glBlendEquation(GL_FUNC_ADD);
    glClearColor(0, 0, 0, 0);
}

}  // namespace

Texture::Texture(PixelFormat format) : format_(format) {
    setSampling(false, false);
}

void Texture::assign(Size size, const void* pixels) {
    if (size == size_) {
        if (pixels != nullptr) write({0, 0, size}, pixels);
        return;
    }
    const GlFormat format = glFormatOf(format_);
    bind(0);
    unpackTightly();
    size_ = {};
    glTexImage2D(GL_TEXTURE_2D, 0, static_cast<GLint>(format.internal), size.width, size.height, 0,
                 format.layout, format.type, pixels);
    if (ranOutOfMemory()) throw OutOfCardMemory();
    size_ = size;
}

void Texture::write(Region region, const void* pixels) const {
    assert(region.left + region.size.width <= size_.width && region.top + region.size.height <= size_.height);
    const GlFormat format = glFormatOf(format_);
    bind(0);
    unpackTightly();
    glTexSubImage2D(GL_TEXTURE_2D, 0, region.left, region.top, region.size.width, region.size.height,
                    format.layout, format.type, pixels);
}

void Texture::bind(int unit) const {
    glActiveTexture(GL_TEXTURE0 + unit);
    glBindTexture(GL_TEXTURE_2D, name());
}

void Texture::setSampling(bool smooth, bool bordered) const {
    bind(0);
    for (const GLenum axis : {GL_TEXTURE_WRAP_S, GL_TEXTURE_WRAP_T}) {
        glTexParameteri(GL_TEXTURE_2D, axis, bordered ? GL_CLAMP_TO_BORDER : GL_CLAMP_TO_EDGE);
    }
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, smooth ? GL_LINEAR : GL_NEAREST);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, smooth ? GL_LINEAR : GL_NEAREST);
}

void SampleBuffer::assign(Size size, int samples) {
    if (size == size_ && samples == samples_) return;
    size_ = {};
    glBindRenderbuffer(GL_RENDERBUFFER, name());
    glRenderbufferStorageMultisample(GL_RENDERBUFFER, samples, glFormatOf(format_).internal, size.width,
                                     size.height);
    if (ranOutOfMemory()) throw OutOfCardMemory();
    size_ = size;
    samples_ = samples;
}

void Framebuffer::bind(std::initializer_list<const Texture*> colors, const Texture* depth) const {
    glBindFramebuffer(GL_FRAMEBUFFER, name());
    std::vector<GLenum> outputs;
    Size size = depth != nullptr ? depth->size() : Size();
    glReadBuffer(GL_NONE);
    for (const Texture* color : colors) {
        const GLenum attachment = GL_COLOR_ATTACHMENT0 + outputs.size();
        glFramebufferTexture2D(GL_FRAMEBUFFER, attachment, GL_TEXTURE_2D, color != nullptr ? color->name() : 0,
                               0);
        outputs.push_back(color != nullptr ? attachment : GL_NONE);
        if (color == nullptr) continue;
        size = color->size();
        glReadBuffer(attachment);
    }
    glFramebufferTexture2D(GL_FRAMEBUFFER, GL_DEPTH_ATTACHMENT, GL_TEXTURE_2D,
                           depth != nullptr ? depth->name() : 0, 0);
    startDrawing(outputs, size);
}

void Framebuffer::bind(std::initializer_list<const SampleBuffer*> colors, const SampleBuffer& depth,
                       Size size) const {
    glBindFramebuffer(GL_FRAMEBUFFER, name());
    std::vector<GLenum> outputs;
    for (const SampleBuffer* color : colors) {
        outputs.push_back(GL_COLOR_ATTACHMENT0 + outputs.size());
        glFramebufferRenderbuffer(GL_FRAMEBUFFER, outputs.back(), GL_RENDERBUFFER, color->name());
    }
    glFramebufferRenderbuffer(GL_FRAMEBUFFER, GL_DEPTH_ATTACHMENT, GL_RENDERBUFFER, depth.name());
    startDrawing(outputs, size);
}

void Quad::draw() const {
    glBindVertexArray(noLayout_.name());
    glDrawArrays(GL_TRIANGLE_STRIP, 0, 4);
}

void confineTo(Region region) {
    glEnable(GL_SCISSOR_TEST);
    glScissor(region.left, region.top, region.size.width, region.size.height);
}

int largestSurfaceSide() {
    GLint texture = 0;
    std::array<GLint, 2> viewport{};
    glGetIntegerv(GL_MAX_TEXTURE_SIZE, &texture);
    glGetIntegerv(GL_MAX_VIEWPORT_DIMS, viewport.data());
    return std::min({texture, viewport[0], viewport[1]});
}

}  // namespace linden

#pragma once

#include <glad/gl.h>

#include <initializer_list>

#include "base/error.h"
#include "scene/view.h"

namespace linden {

/// The card, or its driver, has no room for something.
class OutOfCardMemory : public Error {
public:
    OutOfCardMemory() : Error("the graphics card ran out of memory") {}
};

/// Owns one OpenGL name. The context must be current when it is made and when it goes.
template <auto& Generate, auto& Delete>
class GlName {
public:
    GlName() { Generate(1, &name_); }
    GlName(const GlName&) = delete;
    GlName& operator=(const GlName&) = delete;
    ~GlName() { Delete(1, &name_); }

    GLuint name() const { return name_; }

private:
    GLuint name_ = 0;
};

using GlBuffer = GlName<glGenBuffers, glDeleteBuffers>;
using GlVertexArray = GlName<glGenVertexArrays, glDeleteVertexArrays>;
using GlQuery = GlName<glGenQueries, glDeleteQueries>;

/// A `color` comes blue first, which is the layout of the window itself; Mesa draws from it much faster.
enum class PixelFormat : std::uint8_t {
    color,
    redFirstColor,
    byte,
    twoBytes,
    number,
    word,
    fourWords,
    depth,
    shortDepth
};

/// Its first row is the top of the picture.
class Texture {
public:
    explicit Texture(PixelFormat format);

    /// Leaves the pixels undefined where none are given. Throws OutOfCardMemory.
    void assign(Size size, const void* pixels = nullptr);
    void write(Region region, const void* pixels) const;
    void bind(int unit) const;
    /// With `bordered`, all is transparent outside it.
    void setSampling(bool smooth, bool bordered) const;

    GLuint name() const { return texture_.name(); }
    Size size() const { return size_; }

private:
    GlName<glGenTextures, glDeleteTextures> texture_;
    PixelFormat format_;
    Size size_;
};

/// Pixels of several samples each, which can be drawn into and resolved.
class SampleBuffer {
public:
    explicit SampleBuffer(PixelFormat format) : format_(format) {}

    /// Throws OutOfCardMemory.
    void assign(Size size, int samples);
    GLuint name() const { return buffer_.name(); }

private:
    GlName<glGenRenderbuffers, glDeleteRenderbuffers> buffer_;
    PixelFormat format_;
    Size size_;
    int samples_ = 0;
};

class Framebuffer {
public:
    /// Binds it, with a viewport over all of it, and with tests and blending off. A null colour is not written.
    void bind(std::initializer_list<const Texture*> colors, const Texture* depth = nullptr) const;
    void bind(std::initializer_list<const SampleBuffer*> colors, const SampleBuffer& depth, Size size) const;

    GLuint name() const { return framebuffer_.name(); }

private:
    GlName<glGenFramebuffers, glDeleteFramebuffers> framebuffer_;
};

/// Draws a strip of four vertices that have no attributes.
class Quad {
public:
    void draw() const;

private:
    GlVertexArray noLayout_;
};

void confineTo(Region region);

/// The longest side of a picture that this driver can draw in one piece.
int largestSurfaceSide();

}  // namespace linden

#pragma once

#include <glad/gl.h>

#include <array>
#include <string_view>
#include <vector>

#include "scene/view.h"

namespace linden {

/// Two files of `shaders/`, linked when they are first used.
class Program {
public:
    /// Samplers read the texture units in the order named. The macros choose among the files' variants.
    Program(std::string_view vertexFile, std::string_view fragmentFile, std::vector<const char*> samplers,
            std::vector<const char*> macros = {})
        : files_{vertexFile, fragmentFile}, samplers_(std::move(samplers)), macros_(std::move(macros)) {}
    Program(const Program&) = delete;
    Program& operator=(const Program&) = delete;
    ~Program() { glDeleteProgram(name_); }

    void use();
    GLint uniform(const char* name) const { return glGetUniformLocation(name_, name); }

private:
    std::array<std::string_view, 2> files_;
    std::vector<const char*> samplers_;
    std::vector<const char*> macros_;
    GLuint name_ = 0;
};

/// Tells shaders/expand.glsl where the picture lies, in a viewport that reaches `guard` pixels past it.
void setViewportUniform(const Program& program, Region region, int guard);

}  // namespace linden

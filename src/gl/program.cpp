#include "gl/program.h"

#include <fmt/format.h>

#include <algorithm>
#include <span>
#include <string>

#include "base/embedded.h"
#include "base/error.h"

namespace linden {
namespace {

/// GLSL has no #include. The files declare the extension for it, which validators know and drivers do not.
std::string shaderText(std::string_view file, std::span<const char* const> macros) {
    constexpr std::string_view include = "#include \"";
    std::string_view rest = embeddedFile(fmt::format("shaders/{}", file));
    std::string text;
    while (!rest.empty()) {
        const std::string_view line = rest.substr(0, rest.find('\n'));
        rest.remove_prefix(std::min(rest.size(), line.size() + 1));
        if (line.starts_with(include)) {
            text += shaderText(line.substr(include.size(), line.rfind('"') - include.size()), {});
        } else if (!line.starts_with("#extension GL_GOOGLE_include_directive")) {
            text += fmt::format("{}\n", line);
        }
        if (!line.starts_with("#version")) continue;
        for (const char* macro : macros) text += fmt::format("#define {}\n", macro);
    }
    return text;
}

void attachShader(GLuint program, GLenum stage, std::string_view file, std::span<const char* const> macros) {
    const std::string source = shaderText(file, macros);
    const char* text = source.c_str();
    const GLuint shader = glCreateShader(stage);
    glShaderSource(shader, 1, &text, nullptr);
    glCompileShader(shader);
    GLint compiled = GL_FALSE;
    glGetShaderiv(shader, GL_COMPILE_STATUS, &compiled);
    std::array<char, 2048> log{};
    glGetShaderInfoLog(shader, log.size(), nullptr, log.data());
    glAttachShader(program, shader);
    glDeleteShader(shader);
    if (compiled == GL_FALSE)
        throw Error(fmt::format("the OpenGL driver rejects the shader {}: {}", file, log.data()));
}

}  // namespace

void Program::use() {
    if (name_ != 0) return glUseProgram(name_);
    const GLuint name = glCreateProgram();
    GLint linked = GL_FALSE;
    std::array<char, 2048> log{};
    try {
        attachShader(name, GL_VERTEX_SHADER, files_[0], macros_);
        attachShader(name, GL_FRAGMENT_SHADER, files_[1], macros_);
        glLinkProgram(name);
        glGetProgramiv(name, GL_LINK_STATUS, &linked);
        glGetProgramInfoLog(name, log.size(), nullptr, log.data());
        if (linked == GL_FALSE)
            throw Error(fmt::format("the OpenGL driver cannot link {}: {}", files_[1], log.data()));
    } catch (const Error&) {
        glDeleteProgram(name);
        throw;
    }
    glUseProgram(name_ = name);
    for (std::size_t unit = 0; unit < samplers_.size(); ++unit)
        glUniform1i(uniform(samplers_[unit]), static_cast<GLint>(unit));
}

void setViewportUniform(const Program& program, Region region, int guard) {
    const glm::vec2 half = glm::vec2(region.size.width, region.size.height) / 2.0F;
    const glm::vec4 viewport(half + glm::vec2(region.left, region.top), half + static_cast<float>(guard));
    glUniform4fv(program.uniform("viewport"), 1, &viewport.x);
}

}  // namespace linden

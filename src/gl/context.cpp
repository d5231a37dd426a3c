#include "gl/context.h"

#include <fmt/format.h>
#include <glad/gl.h>

#include <algorithm>
#include <array>
#include <cstdlib>
#include <mutex>
#include <vector>

#include "base/error.h"

namespace linden {
namespace {

void GLAD_API_PTR stopOnGlError(GLenum /*source*/, GLenum type, GLuint /*id*/, GLenum /*severity*/,
                                GLsizei /*length*/, const GLchar* message, const void* /*user*/) {
    if (type != GL_DEBUG_TYPE_ERROR && type != GL_DEBUG_TYPE_UNDEFINED_BEHAVIOR) return;
    fmt::print(stderr, "OpenGL: {}\n", message);
    std::abort();
}

bool isSoftwareRasteriser(std::string_view name) {
    constexpr std::array rasterisers{"llvmpipe",          "softpipe",
                                     "SwiftShader",       "Software Rasterizer",
                                     "Software Renderer", "Basic Render Driver"};
    return std::any_of(rasterisers.begin(), rasterisers.end(),
                       [&](const char* word) { return name.find(word) != std::string::npos; });
}

std::string deviceNameBy(PFNGLGETSTRINGPROC getString) {
    const auto* name = reinterpret_cast<const char*>(getString(GL_RENDERER));
    return name != nullptr ? name : "";
}

}  // namespace

bool wantsGlDebug() {
    return std::getenv("LINDEN_GL_DEBUG") != nullptr;
}

void loadOpenGl(void* (*findFunction)(const char* name)) {
    // The functions are the same for every context, and other threads may be calling them.
    static std::once_flag loaded;
    std::call_once(loaded, [&] {
        const auto find = [](void* finder, const char* name) {
            return reinterpret_cast<GLADapiproc>((*static_cast<decltype(findFunction)*>(finder))(name));
        };
        const int version = gladLoadGLUserPtr(find, &findFunction);
        if (version < GLAD_MAKE_VERSION(3, 3)) {
            throw Error(fmt::format("OpenGL 3.3 is needed, and the driver offers {}.{}",
                                    GLAD_VERSION_MAJOR(version), GLAD_VERSION_MINOR(version)));
        }
    });
    if (wantsGlDebug() && GLAD_GL_KHR_debug != 0) {
        glEnable(GL_DEBUG_OUTPUT_SYNCHRONOUS);
        glDebugMessageCallback(stopOnGlError, nullptr);
    }
}

std::string deviceName() {
    return deviceNameBy(glGetString);
}

bool rendersInSoftware() {
    return isSoftwareRasteriser(deviceName());
}

std::optional<std::size_t> chooseDevice(std::span<const platform::GlDevice> devices, const DeviceProbe& probe) {
    std::optional<std::size_t> fallback;
    for (std::size_t index = 0; index < devices.size(); ++index) {
        if (fallback && devices[index].knownAsSoftware) continue;
        const std::optional<std::string> name = probe(index);
        if (name && !isSoftwareRasteriser(*name)) return index;
        if (name && !fallback) fallback = index;
    }
    return fallback;
}

HeadlessContext::HeadlessContext() {
    const std::vector<platform::GlDevice> devices = platform::glDevices();
    std::size_t opened = 0;
    const auto open = [&](std::size_t index) -> std::optional<std::string> {
        // First, since the end of a context leaves the thread with none.
        context_.reset();
        context_ = platform::openGlContext(devices[index], wantsGlDebug());
        opened = index;
        if (!context_) return std::nullopt;
        // The functions are loaded only once, and so from the device that is chosen.
        return deviceNameBy(reinterpret_cast<PFNGLGETSTRINGPROC>(platform::findGlFunction("glGetString")));
    };
    const std::optional<std::size_t> chosen = chooseDevice(devices, open);
    if (chosen && *chosen != opened) open(*chosen);
    if (!context_)
        throw Error(fmt::format("{} (.svg, .csv, .obj and .glb need no OpenGL)", platform::missingGlAdvice()));
    loadOpenGl(platform::findGlFunction);
}

}  // namespace linden

#include "gl/context.h"

#include <fmt/format.h>
#include <glad/gl.h>

#define EGL_NO_X11
#include <EGL/egl.h>
#include <EGL/eglext.h>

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

/// Mesa's surfaceless platform first; then each device, which is how NVIDIA's driver offers the same.
std::vector<EGLDisplay> candidateDisplays() {
    std::vector<EGLDisplay> displays{
        eglGetPlatformDisplay(EGL_PLATFORM_SURFACELESS_MESA, EGL_DEFAULT_DISPLAY, nullptr)};
    const auto queryDevices =
        reinterpret_cast<PFNEGLQUERYDEVICESEXTPROC>(eglGetProcAddress("eglQueryDevicesEXT"));
    std::array<EGLDeviceEXT, 8> devices{};
    EGLint count = 0;
    if (queryDevices != nullptr && queryDevices(devices.size(), devices.data(), &count) == EGL_TRUE) {
        for (EGLint index = 0; index < count; ++index) {
            displays.push_back(eglGetPlatformDisplay(EGL_PLATFORM_DEVICE_EXT, devices[index], nullptr));
        }
    }
    return displays;
}

EGLContext makeCurrentContext(EGLDisplay display) {
    if (display == EGL_NO_DISPLAY || eglInitialize(display, nullptr, nullptr) == EGL_FALSE ||
        eglBindAPI(EGL_OPENGL_API) == EGL_FALSE) {
        return EGL_NO_CONTEXT;
    }
    const std::array<EGLint, 9> attributes{EGL_CONTEXT_MAJOR_VERSION,
                                           3,
                                           EGL_CONTEXT_MINOR_VERSION,
                                           3,
                                           EGL_CONTEXT_OPENGL_PROFILE_MASK,
                                           EGL_CONTEXT_OPENGL_CORE_PROFILE_BIT,
                                           EGL_CONTEXT_OPENGL_DEBUG,
                                           wantsGlDebug() ? EGL_TRUE : EGL_FALSE,
                                           EGL_NONE};
    EGLContext context = eglCreateContext(display, EGL_NO_CONFIG_KHR, EGL_NO_CONTEXT, attributes.data());
    if (context == EGL_NO_CONTEXT ||
        eglMakeCurrent(display, EGL_NO_SURFACE, EGL_NO_SURFACE, context) == EGL_TRUE)
        return context;
    eglDestroyContext(display, context);
    return EGL_NO_CONTEXT;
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
    const auto* name = reinterpret_cast<const char*>(glGetString(GL_RENDERER));
    return name != nullptr ? name : "";
}

bool rendersInSoftware() {
    const std::string name = deviceName();
    constexpr std::array rasterisers{"llvmpipe",          "softpipe",
                                     "SwiftShader",       "Software Rasterizer",
                                     "Software Renderer", "Basic Render Driver"};
    return std::any_of(rasterisers.begin(), rasterisers.end(),
                       [&](const char* word) { return name.find(word) != std::string::npos; });
}

struct HeadlessContext::State {
    EGLDisplay display = EGL_NO_DISPLAY;
    EGLContext context = EGL_NO_CONTEXT;

    // The display stays initialised: other contexts may share it.
    ~State() {
        if (context == EGL_NO_CONTEXT) return;
        eglMakeCurrent(display, EGL_NO_SURFACE, EGL_NO_SURFACE, EGL_NO_CONTEXT);
        eglDestroyContext(display, context);
    }
};

HeadlessContext::HeadlessContext() : state_(std::make_unique<State>()) {
    for (EGLDisplay display : candidateDisplays()) {
        state_->display = display;
        state_->context = makeCurrentContext(display);
        if (state_->context == EGL_NO_CONTEXT) continue;
        loadOpenGl([](const char* name) { return reinterpret_cast<void*>(eglGetProcAddress(name)); });
        return;
    }
    throw Error(
        "no EGL driver offers OpenGL 3.3 core without a display; on Debian, install libegl-mesa0 and "
        "libgl1-mesa-dri (.svg, .csv, .obj and .glb need no OpenGL)");
}

HeadlessContext::~HeadlessContext() = default;

}  // namespace linden

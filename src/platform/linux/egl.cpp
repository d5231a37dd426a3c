#define EGL_NO_X11
#include <EGL/egl.h>
#include <EGL/eglext.h>

#include <array>
#include <cstdlib>

#include "platform/platform.h"

namespace linden::platform {
namespace {

/// Mesa's own switch, by which a user keeps off a card.
bool softwareIsForced() {
    const char* value = std::getenv("LIBGL_ALWAYS_SOFTWARE");
    return value != nullptr && std::string_view("1tTyY").find(value[0]) != std::string_view::npos;
}

bool isSoftwareDevice(EGLDeviceEXT device) {
    const auto query =
        reinterpret_cast<PFNEGLQUERYDEVICESTRINGEXTPROC>(findGlFunction("eglQueryDeviceStringEXT"));
    const char* extensions = query != nullptr ? query(device, EGL_EXTENSIONS) : nullptr;
    return extensions != nullptr &&
           std::string_view(extensions).find("EGL_MESA_device_software") != std::string_view::npos;
}

}  // namespace

// Mesa's surfaceless platform first; then each device, which is how NVIDIA's driver offers the same.
std::vector<GlDevice> glDevices() {
    std::vector<GlDevice> found{
        {eglGetPlatformDisplay(EGL_PLATFORM_SURFACELESS_MESA, EGL_DEFAULT_DISPLAY, nullptr)}};
    const auto query = reinterpret_cast<PFNEGLQUERYDEVICESEXTPROC>(findGlFunction("eglQueryDevicesEXT"));
    std::array<EGLDeviceEXT, 16> devices{};
    EGLint count = 0;
    if (query == nullptr || query(devices.size(), devices.data(), &count) == EGL_FALSE) return found;
    const bool softwareOnly = softwareIsForced() && found.front().handle != EGL_NO_DISPLAY;
    for (EGLDeviceEXT device : std::span(devices).first(count)) {
        const bool software = isSoftwareDevice(device);
        if (software || !softwareOnly)
            found.push_back({eglGetPlatformDisplay(EGL_PLATFORM_DEVICE_EXT, device, nullptr), software});
    }
    return found;
}

std::shared_ptr<void> openGlContext(const GlDevice& device, bool debug) {
    EGLDisplay display = device.handle;
    if (display == EGL_NO_DISPLAY || eglInitialize(display, nullptr, nullptr) == EGL_FALSE ||
        eglBindAPI(EGL_OPENGL_API) == EGL_FALSE) {
        return nullptr;
    }
    const std::array<EGLint, 9> attributes{EGL_CONTEXT_MAJOR_VERSION,
                                           3,
                                           EGL_CONTEXT_MINOR_VERSION,
                                           3,
                                           EGL_CONTEXT_OPENGL_PROFILE_MASK,
                                           EGL_CONTEXT_OPENGL_CORE_PROFILE_BIT,
                                           EGL_CONTEXT_OPENGL_DEBUG,
                                           debug ? EGL_TRUE : EGL_FALSE,
                                           EGL_NONE};
    EGLContext context = eglCreateContext(display, EGL_NO_CONFIG_KHR, EGL_NO_CONTEXT, attributes.data());
    if (context == EGL_NO_CONTEXT) return nullptr;
    // The display stays initialised: other contexts may share it.
    const auto destroy = [display](EGLContext done) {
        eglMakeCurrent(display, EGL_NO_SURFACE, EGL_NO_SURFACE, EGL_NO_CONTEXT);
        eglDestroyContext(display, done);
    };
    std::shared_ptr<void> owner(context, destroy);
    return eglMakeCurrent(display, EGL_NO_SURFACE, EGL_NO_SURFACE, context) == EGL_TRUE ? owner : nullptr;
}

void* findGlFunction(const char* name) {
    return reinterpret_cast<void*>(eglGetProcAddress(name));
}

std::string_view missingGlAdvice() {
    return "no EGL driver offers OpenGL 3.3 core without a display; on Debian, install libegl-mesa0 and "
           "libgl1-mesa-dri";
}

}  // namespace linden::platform

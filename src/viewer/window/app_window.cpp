#include "viewer/window/app_window.h"

#include <fmt/format.h>
#include <stb_image.h>

#include <algorithm>
#include <utility>
#include <vector>

#include "base/embedded.h"
#include "base/error.h"
#include "base/stopwatch.h"
#include "viewer/compat.h"
#include "viewer/window/glfw.h"
#include "viewer/window/key_layout.h"
#include "viewer/window/screens.h"

namespace linden {
namespace {

std::string lastGlfwError() {
    const char* description = nullptr;
    glfwGetError(&description);
    return description != nullptr ? description : "no cause given";
}

Screen primaryScreen(bool onWayland) {
    Screen screen{.workArea = {1920, 1080}};
    GLFWmonitor* monitor = glfwGetPrimaryMonitor();
    if (monitor == nullptr) return screen;
    Size& area = screen.workArea;
    glfwGetMonitorWorkarea(monitor, nullptr, nullptr, &area.width, &area.height);
    glfwGetMonitorContentScale(monitor, &screen.scale, nullptr);
    screen.scale = std::max(1.0F, screen.scale);
    if (!onWayland) return screen;
    screen.density = screen.scale;
    // Wayland does not say what its panels take.
    constexpr float panelHeight = 48;
    area.height -= static_cast<int>(panelHeight * screen.scale);
    return screen;
}

Region regionOf(GLFWmonitor* monitor) {
    Region region;
    glfwGetMonitorPos(monitor, &region.left, &region.top);
    if (const GLFWvidmode* mode = glfwGetVideoMode(monitor)) region.size = {mode->width, mode->height};
    return region;
}

/// For a window that no desktop entry gives one.
void setWindowIcon(GLFWwindow* window) {
    const std::string_view file = embeddedFile("assets/icon.png");
    GLFWimage image{};
    image.pixels =
        stbi_load_from_memory(reinterpret_cast<const stbi_uc*>(file.data()), static_cast<int>(file.size()),
                              &image.width, &image.height, nullptr, 4);
    if (image.pixels != nullptr) glfwSetWindowIcon(window, 1, &image);
    stbi_image_free(image.pixels);
}

AppWindow& ownerOf(GLFWwindow* window) {
    return *static_cast<AppWindow*>(glfwGetWindowUserPointer(window));
}

/// A modifier key's own event may carry the modifiers from before it, so the keys themselves are asked.
int modifiersHeld(GLFWwindow* window) {
    const auto either = [&](int left, int right) {
        return glfwGetKey(window, left) == GLFW_PRESS || glfwGetKey(window, right) == GLFW_PRESS;
    };
    return (either(GLFW_KEY_LEFT_SHIFT, GLFW_KEY_RIGHT_SHIFT) ? GLFW_MOD_SHIFT : 0) |
           (either(GLFW_KEY_LEFT_CONTROL, GLFW_KEY_RIGHT_CONTROL) ? GLFW_MOD_CONTROL : 0);
}

void queueKey(GLFWwindow* window, int place, int /*scancode*/, int action, int modifiers) {
    std::deque<InputEvent>& events = ownerOf(window).events();
    if (place >= GLFW_KEY_LEFT_SHIFT && place <= GLFW_KEY_RIGHT_SUPER) {
        events.emplace_back(ModifiersEvent{modifiersHeld(window)});
    } else if (action != GLFW_RELEASE) {
        const int key = keyInLayout(place, [](int other) { return glfwGetKeyName(other, 0); });
        events.emplace_back(KeyEvent{key, modifiers, action == GLFW_REPEAT});
    }
}

}  // namespace

AppWindow::Library::Library() {
    compat::hintPlatform();
    if (glfwInit() == GLFW_TRUE) return;
    throw Error(
        fmt::format("the viewer needs a display ({}); `linden render` draws without one", lastGlfwError()));
}

AppWindow::Library::~Library() {
    glfwTerminate();
}

AppWindow::AppWindow(std::optional<Size> exact, std::optional<Size> remembered)
    : onWayland_(compat::onWayland()) {
    const Size size = openingSize(primaryScreen(onWayland_), exact, remembered);
    hintHiddenOpenGlWindow();
    // A full screen stays while the user works on another.
    glfwWindowHint(GLFW_AUTO_ICONIFY, GLFW_FALSE);
    compat::hintApplicationName("linden");
    window_ = glfwCreateWindow(size.width, size.height, "Linden", nullptr, nullptr);
    if (window_ == nullptr) {
        throw Error(
            fmt::format("the display offers no OpenGL 3.3 ({}); install your graphics driver, or Mesa "
                        "(libgl1-mesa-dri)",
                        lastGlfwError()));
    }
    glfwMakeContextCurrent(window_);
    loadOpenGl([](const char* name) { return reinterpret_cast<void*>(glfwGetProcAddress(name)); });
    // Wayland tells of no refresh while a window is hidden, so the wait would never end. Nor does it tear.
    glfwSwapInterval(waitsForRefresh() ? 1 : 0);
    GLFWmonitor* monitor = glfwGetPrimaryMonitor();
    const GLFWvidmode* mode = monitor != nullptr ? glfwGetVideoMode(monitor) : nullptr;
    if (mode != nullptr && mode->refreshRate > 0) refreshPeriod_ = 1.0 / mode->refreshRate;
    setWindowIcon(window_);
    cursors_ = {nullptr, glfwCreateStandardCursor(GLFW_IBEAM_CURSOR),
                glfwCreateStandardCursor(GLFW_HRESIZE_CURSOR), glfwCreateStandardCursor(GLFW_VRESIZE_CURSOR)};
    listen();
    glfwShowWindow(window_);
    measure();
}

void AppWindow::measure() {
    glfwGetWindowSize(window_, &size_.width, &size_.height);
    glfwGetFramebufferSize(window_, &framebuffer_.width, &framebuffer_.height);
    iconified_ = glfwGetWindowAttrib(window_, GLFW_ICONIFIED) == GLFW_TRUE;
    woken_ = true;
}

float AppWindow::contentScale() const {
    float scale = 1;
    glfwGetWindowContentScale(window_, &scale, nullptr);
    return std::clamp(scale, 1.0F, 4.0F);
}

void AppWindow::setTitle(const std::string& title) {
    if (title == title_) return;
    title_ = title;
    glfwSetWindowTitle(window_, title.c_str());
}

void AppWindow::setCursor(Cursor cursor) {
    if (std::exchange(cursor_, cursor) != cursor) glfwSetCursor(window_, cursors_[static_cast<int>(cursor)]);
}

void AppWindow::toggleFullScreen() {
    if (windowed_) {
        leaveFullScreen();
    } else {
        enterFullScreen();
    }
}

void AppWindow::enterFullScreen() {
    int count = 0;
    GLFWmonitor** monitors = glfwGetMonitors(&count);
    if (count == 0) return;
    windowed_ = Region{.size = size_};
    // GLFW must name a screen, and Wayland does not tell it which one we are on. A maximised window stays
    // there.
    if (onWayland_ && count > 1) return glfwMaximizeWindow(window_);
    glfwGetWindowPos(window_, &windowed_->left, &windowed_->top);
    std::vector<Region> screens(count);
    std::transform(monitors, monitors + count, screens.begin(), regionOf);
    GLFWmonitor* monitor = monitors[screenUnder(*windowed_, screens)];
    if (const GLFWvidmode* mode = glfwGetVideoMode(monitor))
        glfwSetWindowMonitor(window_, monitor, 0, 0, mode->width, mode->height, mode->refreshRate);
}

void AppWindow::leaveFullScreen() {
    const auto [left, top, size] = *std::exchange(windowed_, std::nullopt);
    if (glfwGetWindowMonitor(window_) == nullptr) return glfwRestoreWindow(window_);
    glfwSetWindowMonitor(window_, nullptr, left, top, size.width, size.height, GLFW_DONT_CARE);
}

std::string AppWindow::clipboard() const {
    const char* text = glfwGetClipboardString(window_);
    return text != nullptr ? text : "";
}

void AppWindow::setClipboard(const std::string& text) {
    glfwSetClipboardString(window_, text.c_str());
}

void AppWindow::present() {
    glfwSwapBuffers(window_);
}

void AppWindow::wake() {
    woken_ = true;
    glfwPostEmptyEvent();
}

bool AppWindow::wait(double seconds, const std::function<bool()>& hasInput) {
    const Stopwatch watch;
    glfwPollEvents();
    while (!woken_.exchange(false) && !hasInput()) {
        const double left = seconds - watch.milliseconds() / 1000;
        if (left <= 0) return false;
        glfwWaitEventsTimeout(left);
    }
    return true;
}

void AppWindow::queuePointer(double x, double y) {
    const double density = static_cast<double>(framebuffer_.width) / std::max(1, size_.width);
    events_.emplace_back(PointerEvent{glm::vec2(x * density, y * density)});
}

void AppWindow::listen() {
    glfwSetWindowUserPointer(window_, this);
    glfwSetKeyCallback(window_, queueKey);
    glfwSetCharCallback(window_, [](GLFWwindow* window, unsigned character) {
        ownerOf(window).events_.emplace_back(CharacterEvent{character});
    });
    glfwSetCursorPosCallback(
        window_, [](GLFWwindow* window, double x, double y) { ownerOf(window).queuePointer(x, y); });
    glfwSetCursorEnterCallback(window_, [](GLFWwindow* window, int entered) {
        if (entered == GLFW_FALSE) return ownerOf(window).events_.push_back(PointerEvent{});
        glm::dvec2 place(0);
        glfwGetCursorPos(window, &place.x, &place.y);
        ownerOf(window).queuePointer(place.x, place.y);
    });
    glfwSetMouseButtonCallback(window_, [](GLFWwindow* window, int button, int action, int /*modifiers*/) {
        ownerOf(window).events_.emplace_back(ButtonEvent{button, action == GLFW_PRESS});
    });
    glfwSetScrollCallback(window_, [](GLFWwindow* window, double x, double y) {
        ownerOf(window).events_.emplace_back(WheelEvent{{x, y}});
    });
    glfwSetDropCallback(window_, [](GLFWwindow* window, int count, const char** paths) {
        ownerOf(window).events_.emplace_back(DropEvent{{paths, paths + count}});
    });
    glfwSetWindowCloseCallback(window_,
                               [](GLFWwindow* window) { ownerOf(window).events_.emplace_back(CloseEvent{}); });
    glfwSetWindowRefreshCallback(window_, [](GLFWwindow* window) { ownerOf(window).woken_ = true; });
    glfwSetFramebufferSizeCallback(window_, [](GLFWwindow* window, int, int) { ownerOf(window).measure(); });
    glfwSetWindowIconifyCallback(window_, [](GLFWwindow* window, int) { ownerOf(window).measure(); });
    glfwSetWindowContentScaleCallback(window_,
                                      [](GLFWwindow* window, float, float) { ownerOf(window).woken_ = true; });
}

}  // namespace linden

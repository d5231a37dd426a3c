#include "viewer/window/app_window.h"

#include <fmt/format.h>
#include <stb_image.h>

#include <algorithm>

#include "base/embedded.h"
#include "base/error.h"
#include "base/stopwatch.h"
#include "viewer/window/glfw.h"

namespace linden {
namespace {

std::string lastGlfwError() {
    const char* description = nullptr;
    glfwGetError(&description);
    return description != nullptr ? description : "no cause given";
}

Size sizeForScreen(std::optional<Size> remembered) {
    constexpr Size usual{1600, 1000};
    GLFWmonitor* monitor = glfwGetPrimaryMonitor();
    if (monitor == nullptr) return remembered.value_or(usual);
    Size screen;
    float scale = 1;
    glfwGetMonitorWorkarea(monitor, nullptr, nullptr, &screen.width, &screen.height);
    glfwGetMonitorContentScale(monitor, &scale, nullptr);
    const auto fit = [&](int Size::*side) {
        const int wish = remembered ? *remembered.*side
                                    : std::min(static_cast<int>(usual.*side * scale), screen.*side * 15 / 16);
        return std::max(1, std::min(wish, screen.*side));
    };
    return {fit(&Size::width), fit(&Size::height)};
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

/// GLFW names keys by their place on a US keyboard, but Ctrl+Z means the key that types a Z.
int keyInLayout(int key, int scancode) {
    const char* name = key == GLFW_KEY_UNKNOWN ? nullptr : glfwGetKeyName(key, scancode);
    const bool isLetter = name != nullptr && name[0] >= 'a' && name[0] <= 'z' && name[1] == '\0';
    if (isLetter) return GLFW_KEY_A + (name[0] - 'a');
    if (name != nullptr && name[0] == '+') return GLFW_KEY_EQUAL;
    if (name != nullptr && name[0] == '-') return GLFW_KEY_MINUS;
    return key == GLFW_KEY_KP_ENTER ? GLFW_KEY_ENTER : key;
}

void queuePointer(GLFWwindow* window, double x, double y) {
    AppWindow& owner = ownerOf(window);
    const double density = static_cast<double>(owner.framebuffer().width) / std::max(1, owner.size().width);
    owner.events().emplace_back(PointerEvent{glm::vec2(x * density, y * density)});
}

void queueCrossing(GLFWwindow* window, int entered) {
    if (entered == GLFW_FALSE) {
        ownerOf(window).events().emplace_back(PointerEvent{});
        return;
    }
    double x = 0;
    double y = 0;
    glfwGetCursorPos(window, &x, &y);
    queuePointer(window, x, y);
}

}  // namespace

AppWindow::Library::Library() {
    if (glfwInit() == GLFW_TRUE) return;
    throw Error(
        fmt::format("the viewer needs a display ({}); `linden render` draws without one", lastGlfwError()));
}

AppWindow::Library::~Library() {
    glfwTerminate();
}

AppWindow::AppWindow(std::optional<Size> exact, std::optional<Size> remembered) {
    const Size size = exact ? *exact : sizeForScreen(remembered);
    hintHiddenOpenGlWindow();
    glfwWindowHintString(GLFW_X11_CLASS_NAME, "linden");
    glfwWindowHintString(GLFW_X11_INSTANCE_NAME, "linden");
    window_ = glfwCreateWindow(size.width, size.height, "Linden", nullptr, nullptr);
    if (window_ == nullptr) {
        throw Error(
            fmt::format("the display offers no OpenGL 3.3 ({}); install your graphics driver, or Mesa "
                        "(libgl1-mesa-dri)",
                        lastGlfwError()));
    }
    glfwMakeContextCurrent(window_);
    loadOpenGl([](const char* name) { return reinterpret_cast<void*>(glfwGetProcAddress(name)); });
    glfwSwapInterval(1);
    GLFWmonitor* monitor = glfwGetPrimaryMonitor();
    const GLFWvidmode* mode = monitor != nullptr ? glfwGetVideoMode(monitor) : nullptr;
    if (mode != nullptr && mode->refreshRate > 0) refreshPeriod_ = 1.0 / mode->refreshRate;
    setWindowIcon(window_);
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

void AppWindow::toggleFullScreen() {
    if (glfwGetWindowMonitor(window_) != nullptr) {
        glfwSetWindowMonitor(window_, nullptr, windowed_.left, windowed_.top, windowed_.size.width,
                             windowed_.size.height, GLFW_DONT_CARE);
    } else if (GLFWmonitor* monitor = glfwGetPrimaryMonitor()) {
        glfwGetWindowPos(window_, &windowed_.left, &windowed_.top);
        windowed_.size = size();
        const GLFWvidmode* mode = glfwGetVideoMode(monitor);
        glfwSetWindowMonitor(window_, monitor, 0, 0, mode->width, mode->height, mode->refreshRate);
    }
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

void AppWindow::listen() {
    glfwSetWindowUserPointer(window_, this);
    glfwSetKeyCallback(window_, [](GLFWwindow* window, int key, int scancode, int action, int modifiers) {
        ownerOf(window).events_.emplace_back(KeyEvent{keyInLayout(key, scancode), scancode, action, modifiers});
    });
    glfwSetCharCallback(window_, [](GLFWwindow* window, unsigned character) {
        ownerOf(window).events_.emplace_back(CharacterEvent{character});
    });
    glfwSetCursorPosCallback(window_, queuePointer);
    glfwSetCursorEnterCallback(window_, queueCrossing);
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

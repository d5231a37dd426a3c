#include "viewer/window/hidden_context.h"

#include <utility>

#include "base/error.h"
#include "viewer/window/glfw.h"

namespace linden {

HiddenContext::Use::Use(const HiddenContext& context) : before_(glfwGetCurrentContext()) {
    glfwMakeContextCurrent(context.window_);
}

HiddenContext::Use::~Use() {
    glfwMakeContextCurrent(before_);
}

HiddenContext::~HiddenContext() {
    if (window_ != nullptr) glfwDestroyWindow(window_);
}

void HiddenContext::require() const {
    if (window_ == nullptr) throw Error("the graphics driver gave no second OpenGL context");
}

void HiddenContext::prepare() {
    if (std::exchange(prepared_, true)) return;
    hintHiddenOpenGlWindow();
    window_ = glfwCreateWindow(1, 1, "", nullptr, nullptr);
}

}  // namespace linden

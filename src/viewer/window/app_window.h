#pragma once

#include <array>
#include <atomic>
#include <cstdint>
#include <deque>
#include <functional>
#include <optional>
#include <string>

#include "scene/view.h"
#include "viewer/window/input_event.h"

struct GLFWcursor;
struct GLFWwindow;

namespace linden {

enum class Cursor : std::uint8_t { arrow, text, leftRight, upDown };

/// The window, with its OpenGL context current, and its input as a queue.
class AppWindow {
public:
    /// `exact` is the user's size in pixels; `remembered` gives way to a smaller screen. Throws Error.
    AppWindow(std::optional<Size> exact, std::optional<Size> remembered);
    AppWindow(const AppWindow&) = delete;
    AppWindow& operator=(const AppWindow&) = delete;

    /// In the desktop's units, and as it is when it does not fill the screen.
    Size windowedSize() const { return windowed_ ? windowed_->size : size_; }
    Size framebuffer() const { return framebuffer_; }
    /// Framebuffer pixels for each pixel of the design.
    float contentScale() const;
    bool minimized() const { return iconified_ || framebuffer_.width <= 0 || framebuffer_.height <= 0; }
    /// Seconds from one refresh of the screen to the next.
    double refreshPeriod() const { return refreshPeriod_; }
    /// Whether `present` asks the driver to wait for the next refresh.
    bool waitsForRefresh() const { return !onWayland_; }

    void setTitle(const std::string& title);
    void setCursor(Cursor cursor);
    void toggleFullScreen();
    std::string clipboard() const;
    void setClipboard(const std::string& text);
    void present();

    std::deque<InputEvent>& events() { return events_; }
    /// From any thread.
    void wake();
    /// Returns true as soon as `hasInput` does, or there is a `wake` or a damaged window; false if the time
    /// passes first.
    bool wait(double seconds, const std::function<bool()>& hasInput);

private:
    /// Ending GLFW destroys the window too.
    struct Library {
        Library();
        ~Library();
    };

    void listen();
    void measure();
    void queuePointer(double x, double y);
    void enterFullScreen();
    void leaveFullScreen();

    Library library_;
    const bool onWayland_;
    GLFWwindow* window_ = nullptr;
    /// Kept, since asking costs a round trip to the display server.
    Size size_;
    Size framebuffer_;
    bool iconified_ = false;
    std::string title_;
    double refreshPeriod_ = 1.0 / 60;
    /// Where it goes back to, while it fills the screen.
    std::optional<Region> windowed_;
    /// In the order of `Cursor`. Null is the arrow.
    std::array<GLFWcursor*, 4> cursors_{};
    Cursor cursor_ = Cursor::arrow;
    std::deque<InputEvent> events_;
    std::atomic<bool> woken_ = true;
};

}  // namespace linden

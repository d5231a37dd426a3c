#pragma once

#include "viewer/window/glfw.h"
#include "viewer/window_fixture.h"

namespace linden {

/// A display that can also hold Weston, with the program as its Wayland client.
class DesktopTest : public WindowTest {
protected:
    static constexpr Color barColor = Color::fromHex(0x1b2029);

    DesktopTest() { screen = {1600, 1100}; }

    void TearDown() override { viewer.reset(); }

    /// Weston fills the screen, and takes its keyboard layout from there. Skips the test if GLFW has no
    /// Wayland.
    void startWeston(int scale, int idleSeconds = 0) {
        const std::string otherGlfw = LINDEN_WAYLAND_GLFW;
        if (otherGlfw.empty() && std::string_view(glfwGetVersionString()).find("Wayland") == std::string::npos)
            GTEST_SKIP() << "This GLFW has no Wayland; scripts/test finds one that does";
        // On a busy machine a panel can come after the window, and cover its toolbar.
        const std::filesystem::path settings = scratch.write(
            "weston.ini", "[shell]\nlocking=false\nstartup-animation=none\npanel-position=none\n");
        weston.emplace(
            inSession({"weston", "--backend=x11-backend.so", "--use-pixman", "--config=" + settings.string(),
                       "--socket=wayland", "--log=weston.log", fmt::format("--scale={}", scale),
                       fmt::format("--width={}", screen.width / scale),
                       fmt::format("--height={}", screen.height / scale),
                       fmt::format("--idle-time={}", idleSeconds)}),
            STDERR_FILENO);
        ASSERT_TRUE(eventually([&] { return exists(scratch / "wayland"); })) << scratch.read("weston.log");
        // With no X display, the program cannot fall back on it.
        session = {"XDG_SESSION_TYPE=wayland", "WAYLAND_DISPLAY=wayland", "DISPLAY="};
        if (!otherGlfw.empty()) session.push_back("LD_LIBRARY_PATH=" + otherGlfw);
    }

    /// Where the toolbar is on the screen, once it is drawn at this scale.
    Region awaitToolbar(int scale) const {
        Region bar;
        EXPECT_TRUE(eventually([&] {
            const Region bars = boxOf(barColor, {.size = screen});
            bar = boxOf(barColor, {bars.left, bars.top, {std::max(1, bars.size.width), 45 * scale}});
            return bar.size.height > 40 * scale;
        }));
        return bar;
    }

    std::optional<ChildProcess> weston;
};

}  // namespace linden

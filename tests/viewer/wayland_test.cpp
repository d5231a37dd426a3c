#include "viewer/desktop_fixture.h"

namespace linden {
namespace {

using WaylandTest = DesktopTest;

TEST_F(WaylandTest, At200PercentTheWindowFitsAndTakesAClickAndTyping) {
    scratch.write("line.txt", "axiom: F");
    startWeston(2);
    if (IsSkipped()) return;
    start("line.txt", "");
    const Region toolbar = awaitToolbar(2);

    // The New button. At half these coordinates there is only the logo.
    const glm::ivec2 button(toolbar.left + 2 * 62, toolbar.top + 2 * 22);
    // A starting Weston can lose track of the pointer, which a corner puts right. So the click waits until the
    // button lights up. GLFW learns where the pointer is only from a move inside the window.
    const std::string approach =
        fmt::format("mousemove {} {} mousemove 0 0 mousemove {} {} mousemove_relative 2 0", screen.width - 1,
                    screen.height - 1, button.x, button.y);
    int looks = 0;
    ASSERT_TRUE(eventually([&] {
        if (looks++ % 20 == 0) xdotool(approach);
        return boxOf(barColor, {button.x - 2 * 12, button.y, {1, 1}}) == Region{};
    }));
    change("click 1");
    xdotool("key ctrl+a type 'axiom: F+F-F'");
    // With the panels hidden, a screenshot has the window's size.
    change("key Escape Tab");
    const Recipe typed = screenshot("Untitled.png");
    EXPECT_EQ(typed.text, "axiom: F+F-F");
    EXPECT_EQ(typed.size, (Size{1500, 940}));
    quit();
    EXPECT_EQ(scratch.read("line.txt"), "axiom: F");
}

TEST_F(WaylandTest, AHiddenWindowGoesOnWorkingAndEndsOnSigterm) {
    scratch.write("line.txt", "axiom: F");
    // Left alone, Weston blanks the screen, and then lets no window know of a refresh.
    startWeston(1, 1);
    if (IsSkipped()) return;
    start("line.txt", "600x400");
    ASSERT_TRUE(eventually([&] { return boxOf({0, 0, 0}, {.size = {1, 1}}) != Region{}; }));
    for (const char* text : {"axiom: F+F", "axiom: F+F+F", "axiom: F+F+F+F"}) {
        const Frame before = lastFrame();
        scratch.write("line.txt", text);
        ASSERT_TRUE(finishesAfter(before)) << text;
    }
    ASSERT_EQ(scratch.shell("kill -TERM $(<pid)").status, 0);
    EXPECT_NE(ending(), std::nullopt);
}

TEST_F(WaylandTest, F11FillsTheScreenAndGoesBack) {
    scratch.write("line.txt", "axiom: F");
    startWeston(2);
    if (IsSkipped()) return;
    start("line.txt", "1300x800");
    for (const int width : {1300, screen.width, 1300}) {
        ASSERT_TRUE(eventually([&] { return boxOf(barColor, {.size = screen}).size.width == width; })) << width;
        xdotool("key F11");
    }
}

TEST_F(WaylandTest, TheWindowIsNamedAfterItsDesktopEntry) {
    if (GLFW_VERSION_MAJOR == 3 && GLFW_VERSION_MINOR < 4) GTEST_SKIP() << "GLFW 3.3 cannot set an app_id";
    startWeston(1);
    if (IsSkipped()) return;
    scratch.write("line.txt", "axiom: F");
    session.emplace_back("WAYLAND_DEBUG=client");
    start("line.txt", "600x400");
    EXPECT_THAT(viewer->messages(1 << 20), testing::HasSubstr(R"(set_app_id("linden"))"));
}

}  // namespace
}  // namespace linden

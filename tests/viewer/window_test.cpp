#include "figure/figure.h"
#include "support/variety.h"
#include "viewer/window_fixture.h"

namespace linden {
namespace {

using testing::HasSubstr;

TEST_F(WindowTest, TypingRedrawsAndScreenshotsKeepWhatWasShown) {
    const std::string rules = "order: 2\nangle: 60\naxiom: F\nF -> F+F";
    scratch.write("koch.txt", rules);
    start("koch.txt");
    const std::string before = picture();
    ASSERT_FALSE(before.empty());

    change("key --delay 0 ctrl+e type --delay 0 -- '--F+FXX'");
    // GLFW takes two presses of a key in the same millisecond for one.
    xdotool("key --delay 10 BackSpace BackSpace Escape");
    EXPECT_TRUE(eventually([&] { return picture() != before; }));
    EXPECT_EQ(screenshot("koch.png").text, rules + "--F+F");

    change("key --delay 10 Prior Prior");
    change("mousemove 700 200 click 4");
    const Recipe zoomed = screenshot("koch-2.png");
    EXPECT_EQ(zoomed.order, 4);
    EXPECT_FALSE(zoomed.camera.fits());

    xdotool("key ctrl+s");
    quit();
    EXPECT_EQ(scratch.read("koch.txt"), "order: 4\nangle: 60\naxiom: F\nF -> F+F--F+F");
}

TEST_F(WindowTest, AHundredAndFiftyNotchesAtOrder1000StillShowSomething) {
    for (const char* system : systemsToDiveInto) {
        start(system, "1000x700", "--order=1000");
        change("mousemove 700 300 click --repeat 150 --delay 1 4");
        const std::string name = std::string(system) + ".png";
        const Recipe zoomed = screenshot(name);
        Job job;
        const View fitted = Figure(zoomed.read().grammar).scene(1000, job)->resolve({}, zoomed.size.value());
        EXPECT_GT(fitted.span / zoomed.camera.span.value(), 1e14) << system;
        const std::string bytes = scratch.shell("convert " + name + " -depth 8 rgba:-").output;
        EXPECT_GT(varietyOf({reinterpret_cast<const Color*>(bytes.data()), bytes.size() / sizeof(Color)}),
                  0.005)
            << system;
    }
}

TEST_F(WindowTest, UnsavedTextSurvivesACrashAndATinyWindow) {
    scratch.write("line.txt", "axiom: F");
    start("line.txt");
    change("key ctrl+e type +F");
    ASSERT_TRUE(
        eventually([&] { return scratch.shell("grep -q F+F state/linden/drafts/*.json").status == 0; }));
    start("line.txt", "3x2");
    xdotool("key F1 ctrl+o ctrl+shift+e Escape ctrl+g ctrl+s");
    quit();
    EXPECT_EQ(scratch.read("line.txt"), "axiom: F+F");
}

TEST_F(WindowTest, ASecondExportReplacesNothing) {
    scratch.write("line.txt", "axiom: F");
    start("line.txt");
    for (const char* name : {"line.png", "line-2.png"}) {
        xdotool("key ctrl+shift+e Return");
        ASSERT_TRUE(eventually([&] { return exists(scratch / name); })) << name;
        EXPECT_EQ(openSource(scratch / name).text, "axiom: F");
    }
}

TEST_F(WindowTest, TheWindowIsNamedAfterItsDesktopEntry) {
    scratch.write("line.txt", "axiom: F");
    start("line.txt");
    EXPECT_EQ(scratch.shell(display + " xdotool search --onlyvisible --class '^linden$'").status, 0);
}

TEST_F(WindowTest, CtrlFSearchesTheGalleryWhereverTheFocusWas) {
    scratch.write("line.txt", "axiom: F");
    start("line.txt");
    xdotool("mousemove 700 100 click 1 key ctrl+f type 'golden dragon'");
    change("key Return");
    EXPECT_EQ(screenshot("golden-dragon.png").name, "golden-dragon");
}

TEST_F(WindowTest, AFieldCutsAndPastesThroughTheDesktopsClipboard) {
    scratch.write("first.txt", "axiom: F");
    scratch.write("second.txt", "axiom: FF");
    start("first.txt");
    xdotool("key ctrl+o type second");
    xdotool("key shift+Home ctrl+x");
    ASSERT_TRUE(eventually(
        [&] { return scratch.shell(display + " xclip -o -selection clipboard").output == "second"; }));
    xdotool("key ctrl+v type .txt");
    change("key Return");
    EXPECT_EQ(screenshot("second.png").text, "axiom: FF");
}

TEST_F(WindowTest, OpensATypedPathAndFollowsAnotherEditor) {
    scratch.write("first.txt", "axiom: F");
    scratch.write("second.txt", "axiom: FF");
    start("first.txt");
    xdotool("key --delay 0 ctrl+o type --delay 0 secondX");
    // GLFW takes two presses of a key in the same millisecond for one.
    xdotool("key --delay 10 BackSpace type --delay 0 .txt");
    change("key Return");
    const Frame before = lastFrame();
    scratch.write("second.txt", "axiom: F+F+F");
    ASSERT_TRUE(finishesAfter(before));
    EXPECT_THAT(screenshot("second.png").text, HasSubstr("F+F+F"));
    quit();
}

}  // namespace
}  // namespace linden

#include <fcntl.h>
#include <fmt/core.h>

#include <functional>
#include <thread>

#include "base/stopwatch.h"
#include "document/source.h"
#include "export/child_process.h"
#include "support/scratch.h"

namespace linden {
namespace {

using testing::HasSubstr;

/// The real program, in a display of its own with no window manager.
class WindowTest : public testing::Test {
protected:
    struct Frame {
        int requested = 0;
        int shown = 0;
        int finished = 0;
    };

    /// The limit only keeps a broken program from hanging the tests.
    static bool eventually(const std::function<bool()>& holds) {
        const Stopwatch watch;
        while (!holds()) {
            if (watch.milliseconds() > 120'000) return false;
            std::this_thread::sleep_for(std::chrono::milliseconds(10));
        }
        return true;
    }

    void SetUp() override {
        const Descriptor number(open((scratch / "display").c_str(), O_WRONLY | O_CREAT | O_CLOEXEC, 0600));
        server.emplace(std::vector<std::string>{"Xvfb", "-displayfd", "1", "-screen", "0", "1000x700x24",
                                                "-nolisten", "tcp", "-noreset"},
                       number.number());
        ASSERT_TRUE(eventually([&] { return scratch.read("display").ends_with('\n'); }));
        display = fmt::format("DISPLAY=:{}", std::stoi(scratch.read("display")));
    }

    void start(const std::string& file, const std::string& size = "1000x700") {
        viewer.reset();
        remove(scratch / "frames.csv");
        viewer.emplace(
            std::vector<std::string>{"env", "-C", scratch.path(), display,
                                     "XDG_CONFIG_HOME=" + (scratch / "config").string(),
                                     "XDG_STATE_HOME=" + (scratch / "state").string(), LINDEN_PROGRAM, file,
                                     "--size", size, "--frame-log", "frames.csv"},
            STDOUT_FILENO);
        ASSERT_TRUE(finishesAfter({}));
    }

    Frame lastFrame() const {
        std::istringstream log(scratch.read("frames.csv"));
        Frame last;
        for (std::string row; std::getline(log, row);) {
            Frame frame;
            if (std::sscanf(row.c_str(), "%*f,%*f,%d,%d,%d", &frame.requested, &frame.shown, &frame.finished) ==
                3)
                last = frame;
        }
        return last;
    }

    bool finishesAfter(Frame before) const {
        return eventually([&] {
            const Frame frame = lastFrame();
            return frame.requested > before.requested && frame.shown == frame.requested && frame.finished == 1;
        });
    }

    void xdotool(const std::string& words) const {
        ASSERT_EQ(scratch.shell(display + " xdotool " + words).status, 0);
    }

    void change(const std::string& words) const {
        const Frame before = lastFrame();
        xdotool(words);
        ASSERT_TRUE(finishesAfter(before)) << words;
    }

    /// The screen's pixels in the part that only the figure uses.
    std::string picture() const {
        return scratch.shell(display + " import -window root -crop 580x440+400+60 rgb:-").output;
    }

    /// What the screenshot says of itself.
    Recipe screenshot(const std::string& name) const {
        xdotool("key F12");
        EXPECT_TRUE(eventually([&] { return !scratch.read(name).empty(); }));
        const Source source = openSource(scratch / name);
        return source.recipe(source.entries.front());
    }

    void quit() {
        xdotool("key ctrl+q");
        EXPECT_EQ(viewer->finish(Job()), std::nullopt);
    }

    Scratch scratch;
    std::string display;
    std::optional<ChildProcess> server;
    std::optional<ChildProcess> viewer;
};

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
    EXPECT_EQ(scratch.read("koch.txt"), rules + "--F+F");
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

#pragma once

#include <fcntl.h>
#include <fmt/format.h>
#include <unistd.h>

#include <climits>
#include <functional>
#include <thread>

#include "base/stopwatch.h"
#include "document/source.h"
#include "platform/platform.h"
#include "support/scratch.h"

namespace linden {

using platform::ChildProcess;
using platform::Descriptor;

/// The real program, in a display of its own with no window manager.
class WindowTest : public testing::Test {
protected:
    struct Frame {
        int requested = 0;
        int shown = 0;
        int finished = 0;
    };

    /// It only keeps a broken program from hanging the tests.
    static constexpr double patienceMilliseconds = 40'000;

    static bool eventually(const std::function<bool()>& holds) {
        const Stopwatch watch;
        while (!holds()) {
            if (watch.milliseconds() > patienceMilliseconds) return false;
            std::this_thread::sleep_for(std::chrono::milliseconds(10));
        }
        return true;
    }

    void SetUp() override {
        const Descriptor number(open((scratch / "display").c_str(), O_WRONLY | O_CREAT | O_CLOEXEC, 0600));
        server.emplace(std::vector<std::string>{"Xvfb", "-displayfd", "1", "-screen", "0",
                                                fmt::format("{}x{}x24", screen.width, screen.height),
                                                "-nolisten", "tcp", "-noreset"},
                       number.number());
        ASSERT_TRUE(eventually([&] { return scratch.read("display").ends_with('\n'); }));
        display = fmt::format("DISPLAY=:{}", std::stoi(scratch.read("display")));
    }

    /// With no `size`, the program chooses.
    void start(const std::string& file, const std::string& size = "1000x700",
               const std::string& option = "--threads=2") {
        viewer.reset();
        remove(scratch / "frames.csv");
        std::vector<std::string> words = inSession({"sh", "-c", "echo $$ >pid; exec \"$@\"", "sh",
                                                    LINDEN_PROGRAM, file, option, "--frame-log=frames.csv"});
        if (!size.empty()) words.push_back("--size=" + size);
        viewer.emplace(words, STDOUT_FILENO);
        ASSERT_TRUE(finishesAfter({}));
    }

    /// A command that sees neither the user's settings nor the user's own desktop.
    std::vector<std::string> inSession(const std::vector<std::string>& command) const {
        std::vector<std::string> words{"env",
                                       "-C",
                                       scratch.path(),
                                       "-u",
                                       "WAYLAND_DISPLAY",
                                       display,
                                       "XDG_RUNTIME_DIR=" + scratch.path().string(),
                                       "XDG_CONFIG_HOME=" + (scratch / "config").string(),
                                       "XDG_STATE_HOME=" + (scratch / "state").string()};
        words.insert(words.end(), session.begin(), session.end());
        words.insert(words.end(), command.begin(), command.end());
        return words;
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

    /// The box around the pixels of exactly this colour, within a part of the screen. It is empty if there are
    /// none.
    Region boxOf(Color color, Region within) const {
        const auto& [left, top, size] = within;
        const std::string pixels =
            scratch
                .shell(fmt::format("{} import -window root -depth 8 -crop {}x{}+{}+{} rgb:-", display,
                                   size.width, size.height, left, top))
                .output;
        const std::string wanted{static_cast<char>(color.red), static_cast<char>(color.green),
                                 static_cast<char>(color.blue)};
        glm::ivec2 low(INT_MAX);
        glm::ivec2 high(-1);
        for (std::size_t index = 0; 3 * index < pixels.size(); ++index) {
            if (pixels.compare(3 * index, 3, wanted) != 0) continue;
            const glm::ivec2 at(index % size.width, index / size.width);
            low = glm::min(low, at);
            high = glm::max(high, at);
        }
        return high.x < 0 ? Region{}
                          : Region{left + low.x, top + low.y, {high.x - low.x + 1, high.y - low.y + 1}};
    }

    /// The same, once there are some, and they are not where they were.
    Region awaitBoxOf(Color color, Region within, Region before = {}) const {
        Region box;
        EXPECT_TRUE(eventually([&] { return (box = boxOf(color, within)) != before && box != Region{}; }));
        return box;
    }

    /// What the screenshot says of itself.
    Recipe screenshot(const std::string& name) const {
        xdotool("key F12");
        EXPECT_TRUE(eventually([&] { return !scratch.read(name).empty(); }));
        const Source source = openSource(scratch / name);
        return source.recipe(source.entries.front());
    }

    /// Waits for the program to end. Returns how it did, if it failed.
    std::optional<std::string> ending() {
        const Stopwatch watch;
        return viewer->finish([&] {
            if (watch.milliseconds() > patienceMilliseconds) throw Error("the viewer does not end");
        });
    }

    void quit() {
        xdotool("key ctrl+q");
        EXPECT_EQ(ending(), std::nullopt);
    }

    Size screen{1000, 700};
    std::vector<std::string> session{"XDG_SESSION_TYPE=x11"};
    Scratch scratch;
    std::string display;
    std::optional<ChildProcess> server;
    std::optional<ChildProcess> viewer;
};

}  // namespace linden

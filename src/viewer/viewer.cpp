#include "viewer/viewer.h"

#include <algorithm>
#include <limits>
#include <thread>

#include "gl/context.h"
#include "platform/platform.h"
#include "viewer/frame_log.h"
#include "viewer/ui/imgui_session.h"
#include "viewer/ui/input_router.h"
#include "viewer/ui/interface.h"

namespace linden {
namespace {

constexpr double never = std::numeric_limits<double>::infinity();
/// Between looks at the open file. They draw no frame unless it has changed.
constexpr double pollSeconds = 0.4;
/// ImGui learns sizes a frame late. The frame that catches up waits, so as not to delay the picture.
constexpr double catchUpSeconds = 0.15;
/// A slow frame slows growth down, and does not make it jump.
constexpr double longestStepSeconds = 0.1;

Source takeFirstSource(ViewerOptions& options) {
    return options.source ? std::move(*options.source) : sourceOfRecipe(options.welcome.name, options.welcome);
}

std::size_t firstEntry(const ViewerOptions& options) {
    if (!options.source) return 0;
    return &options.source->entry(options.system) - options.source->entries.data();
}

/// The parts of the viewer, in the order that they depend on each other, and the loop that drives them.
class MainLoop {
public:
    MainLoop(ViewerOptions& options, std::size_t entry, const UserFolders& folders)
        : window_(options.size, loadSettings(folders.settingsFile).value_or(Settings{}).windowSize),
          wake_([this] { window_.wake(); }),
          workspace_(folders, takeFirstSource(options), entry),
          controller_(workspace_, options, wake_),
          navigator_(workspace_, controller_, folders.bookmarks()),
          exports_(options.resources, workspace_.notices(), wake_),
          screenshots_(options.resources, workspace_.notices(), wake_),
          inspector_(options.resources, workspace_.notices(), wake_),
          strings_(options.resources, wake_),
          app_{window_, workspace_, controller_, navigator_, exports_, screenshots_, inspector_, strings_},
          imgui_(window_),
          input_(app_),
          interface_(app_, options.resources, wake_),
          lifetime_(options.lifetime) {
        controller_.viewport().setRefreshPeriod(window_.refreshPeriod());
        if (options.frameLog) frameLog_.emplace(*options.frameLog);
        if (!options.source || app_.naturalShelf() == Shelf::entries) app_.shelf = app_.naturalShelf();
        if (!options.source && !workspace_.document().modified() && !workspace_.drafts().keys().empty()) {
            workspace_.notices().inform("Your unsaved drafts are under Recent");
        }
    }

    void run() {
        const Size firstSize = window_.windowedSize();
        while (!app_.quitting) {
            if (!window_.waitsForRefresh()) sleepUntilRefresh();
            const bool prompted = waitForWork();
            interface_.deliver();
            if (window_.minimized()) {
                idleOutOfSight();
            } else {
                drawFrame(prompted);
            }
        }
        screenshots_.tasks().wait();
        if (const Size size = window_.windowedSize(); size != firstSize)
            workspace_.settings().windowSize = size;
        workspace_.flush();
    }

private:
    /// A little short, since a frame that comes late misses its refresh.
    double framePeriod() const { return 0.9 * window_.refreshPeriod(); }

    /// A mouse can report far more often than the screen refreshes.
    void sleepUntilRefresh() const {
        std::this_thread::sleep_for(
            std::chrono::duration<double>(framePeriod() - sinceFrame_.milliseconds() / 1000));
    }

    /// Returns false if it was only the time for the next frame that came.
    bool waitForWork() {
        while (true) {
            const double due = nextFrameSeconds_ - sinceFrame_.milliseconds() / 1000;
            const double pollDue = pollSeconds - sincePoll_.milliseconds() / 1000;
            if (pollDue <= 0) {
                sincePoll_ = {};
                app_.quitting = lifetime_ != nullptr && lifetime_->cancelled();
                if (app_.quitting || workspace_.poll()) return true;
            } else if (window_.wait(std::min(due, pollDue), [this] { return input_.wantsFrame(); })) {
                return true;
            } else if (due <= pollDue) {
                return busy_;
            }
        }
    }

    void idleOutOfSight() {
        const auto closes = [](const InputEvent& event) { return std::holds_alternative<CloseEvent>(event); };
        if (std::any_of(window_.events().begin(), window_.events().end(), closes)) app_.quit();
        window_.events().clear();
        workspace_.update();
        nextFrameSeconds_ = never;
    }

    void drawFrame(bool prompted) {
        const double elapsed = std::exchange(sinceFrame_, {}).milliseconds() / 1000;
        const float screenScale = window_.contentScale();
        if (wasAnimating_) controller_.advance(std::min(elapsed, longestStepSeconds));
        const FrameInput& input = input_.dispatch();
        imgui_.beginFrame(screenScale * interfaceScaleWithin(window_.framebuffer(), screenScale,
                                                             workspace_.settings().interfaceScale),
                          input);
        interface_.drawControls();
        controller_.update();
        inspector_.update(controller_.viewport(), app_.layout.picture.size, controller_.style,
                          workspace_.document());
        if (sharesCores_) controller_.viewport().holdWork();
        const bool refining = controller_.draw(window_.framebuffer(), app_.layout.picture, screenScale);
        navigator_.update();
        interface_.drawReadouts(frameMilliseconds_);
        app_.backdrop.paint(window_.framebuffer());
        imgui_.render();
        window_.present();

        frameMilliseconds_ = sinceFrame_.milliseconds();
        if (frameLog_ && !frameLog_->record(frameMilliseconds_, controller_.viewport().status())) {
            frameLog_.reset();
            workspace_.notices().complain("The frame log cannot be written, so it stops here");
        }
        // Without some time of their own, the workers would starve during a drag.
        if (sharesCores_) controller_.viewport().releaseWork(frameMilliseconds_ / 2);
        scheduleFrame(refining || input_.owesFrame(), prompted);
    }

    void scheduleFrame(bool atOnce, bool prompted) {
        wasAnimating_ =
            controller_.playback().playing() || controller_.tracing() || controller_.pilot().flying();
        busy_ = atOnce || controller_.animating();
        // Not every driver waits for the screen, and frames that nobody sees would starve the workers.
        const double pace = atOnce ? 0 : framePeriod();
        const double rest =
            std::min(interface_.secondsUntilChange().value_or(never), prompted ? catchUpSeconds : never);
        nextFrameSeconds_ = busy_ ? pace : frameMilliseconds_ / 1000 + rest;
    }

    AppWindow window_;
    std::function<void()> wake_;
    Workspace workspace_;
    Controller controller_;
    Navigator navigator_;
    Exporter exports_;
    Exporter screenshots_;
    Inspector inspector_;
    StringPreview strings_;
    App app_;
    ImGuiSession imgui_;
    InputRouter input_;
    Interface interface_;
    const Job* lifetime_;
    std::optional<FrameLog> frameLog_;

    Stopwatch sinceFrame_;
    Stopwatch sincePoll_;
    double frameMilliseconds_ = 0;
    /// From the start of the last frame.
    double nextFrameSeconds_ = 0;
    const bool sharesCores_ = rendersInSoftware();
    bool busy_ = true;
    bool wasAnimating_ = false;
};

}  // namespace

void runViewer(ViewerOptions options) {
    // Each picture takes and frees some megabytes, and memory fresh from the system costs more than its use.
    platform::keepFreedMemory(options.resources.threads + 1);
    MainLoop(options, firstEntry(options), UserFolders::ofEnvironment()).run();
}

}  // namespace linden

#pragma once

#include <semaphore>

#include "support/scratch.h"
#include "viewer/controller.h"
#include "viewer/offscreen.h"

namespace linden {

class ControllerTest : public testing::Test {
protected:
    static constexpr Size size{128, 128};
    static constexpr const char* koch = "order: 3\nangle: 60\naxiom: F\nF -> F+F--F+F";

    void start(Source source) {
        controller.reset();
        workspace.emplace(UserFolders{scratch / "settings.json", scratch / "drafts"}, std::move(source), 0);
        controller.emplace(*workspace, ViewerOptions{.resources = {2, std::size_t{16} << 20}},
                           [this] { woken.release(); });
        settle();
    }

    void start(const char* text) { start(openSource(scratch.write("system.txt", text))); }

    void settle() {
        for (bool more = draw(); !upToDate(status()); more = draw())
            ASSERT_TRUE(more || woken.try_acquire_for(std::chrono::minutes(2)));
    }

    bool draw() { return controller->draw(size, {0, 0, size}, 1); }
    const ViewportStatus& status() { return controller->viewport().status(); }

    Offscreen offscreen{size};
    Scratch scratch;
    std::counting_semaphore<> woken{0};
    std::optional<Workspace> workspace;
    std::optional<Controller> controller;
};

}  // namespace linden

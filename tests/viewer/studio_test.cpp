#include "viewer/studio.h"

#include <semaphore>

#include "support/scratch.h"
#include "viewer/offscreen.h"

namespace linden {
namespace {

class StudioTest : public testing::Test {
protected:
    static constexpr Size size{128, 128};
    static constexpr const char* koch = "order: 3\nangle: 60\naxiom: F\nF -> F+F--F+F";

    void start(Source source) {
        studio.reset();
        workspace.emplace(UserFolders{scratch / "settings.json", scratch / "drafts"}, std::move(source), 0);
        studio.emplace(*workspace, ViewerOptions{.resources = {2, std::size_t{16} << 20}},
                       [this] { woken.release(); });
        settle();
    }

    void start(const char* text) { start(openSource(scratch.write("system.txt", text))); }

    void settle() {
        for (bool more = draw(); !status().finished; more = draw())
            ASSERT_TRUE(more || woken.try_acquire_for(std::chrono::minutes(2)));
    }

    bool draw() { return studio->draw(size, {0, 0, size}, 1); }
    const StageStatus& status() { return studio->stage().status(); }

    Offscreen offscreen{size};
    Scratch scratch;
    std::counting_semaphore<> woken{0};
    std::optional<Workspace> workspace;
    std::optional<Studio> studio;
};

TEST_F(StudioTest, ANewSystemGetsItsOwnTimelineAfterAnOrderThatFailed) {
    start("order: 9\naxiom: F\nF -> F+F\nF -> F-F");
    studio->setOrder(1000);
    settle();
    ASSERT_TRUE(status().failure);
    workspace->openNew();
    settle();
    EXPECT_EQ(studio->order(), 5);
    EXPECT_EQ(studio->playback().to(), 5);
}

TEST_F(StudioTest, ASavedFileOpensAsItLookedUntilItsTextOrAnOptionSaysOtherwise) {
    start(koch);
    studio->setOrder(6);
    studio->style.background = lightBackground;
    workspace->document().setOverrides({.angle = 35});
    ASSERT_TRUE(workspace->save());
    settle();

    start(koch);
    EXPECT_EQ(studio->order(), 6);
    EXPECT_EQ(studio->style.background, lightBackground);
    EXPECT_EQ(workspace->document().grammar()->turtle.angle, 35);

    Source withOption = openSource(scratch / "system.txt");
    withOption.settings.order = 2;
    start(withOption);
    EXPECT_EQ(studio->order(), 2);

    start("order: 3\nangle: 80\naxiom: F\nF -> F+F--F+F");
    EXPECT_EQ(studio->order(), 3);
    EXPECT_EQ(workspace->document().grammar()->turtle.angle, 80);
}

TEST_F(StudioTest, FittingTakesBackTheOrdersThatFollowedTheZoom) {
    start(koch);
    studio->followZoom = true;
    settle();
    studio->stage().zoom(27, {64, 64});
    settle();
    ASSERT_GT(studio->order(), 3);
    studio->fit();
    settle();
    EXPECT_EQ(studio->order(), 3);
    EXPECT_TRUE(studio->stage().camera().fits());
}

TEST_F(StudioTest, SaysWhenNothingIsInViewAndStartsOverForAWholeNewText) {
    start(koch);
    studio->setOrder(30);
    studio->stage().pan({1000, 0});
    settle();
    EXPECT_TRUE(status().blank);
    workspace->document().buffer().replaceAll("axiom: F\nF -> F[+F]F");
    studio->startOver();
    settle();
    EXPECT_FALSE(status().blank);
    EXPECT_EQ(studio->order(), 4);
    EXPECT_EQ(studio->playback().to(), 4);
}

TEST_F(StudioTest, TheTurtleShowsWhileTheTraceRunsAheadOfThePicture) {
    start(koch);
    studio->setTrace(0.3);
    settle();
    studio->setTrace(0.4);
    draw();
    EXPECT_TRUE(status().turtle);
}

}  // namespace
}  // namespace linden

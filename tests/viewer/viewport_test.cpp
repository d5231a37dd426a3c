#include <random>

#include "viewer/viewport/software_layers.h"
#include "viewer/viewport_fixture.h"

namespace linden {
namespace {

class ViewportTest : public ViewportFixture, public testing::WithParamInterface<Renderer> {
protected:
    ViewportTest() : ViewportFixture(GetParam()) {}
};

INSTANTIATE_TEST_SUITE_P(, ViewportTest, testing::Values(Renderer::gpu, Renderer::software),
                         [](const auto& run) { return run.param == Renderer::gpu ? "gpu" : "software"; });

TEST_P(ViewportTest, ShowsWhatAnExportWould) {
    for (const auto& [text, order] :
         {std::pair{classics::dragon, 9.5}, {classics::dragon, 300.0}, {classics::leafyBush, 5.0}}) {
        show(text, order);
        settle();
        EXPECT_EQ(pixelsUnlikeExport(), 0) << text;
    }
}

class SoftwareViewportTest : public ViewportFixture {
protected:
    SoftwareViewportTest() : ViewportFixture(Renderer::software) {}
};

TEST_F(SoftwareViewportTest, SlowPaintingShowsItsProgressAndCanBeCancelled) {
    show(classics::leafyBush, 3);
    settle();
    viewport.setOrder(12);
    viewport.setRegion({0, 0, {2000, 2000}});
    drawUntil([this] { return viewport.status().progress && viewport.status().drawing; });
    EXPECT_FALSE(upToDate(viewport.status()));
    viewport.cancel();
    drawUntil([this] { return !viewport.status().progress; });
    EXPECT_TRUE(viewport.status().stopped || viewport.order() == 3);
}

TEST(SoftwareLayers, ALayerPaintedAheadServesOnlyTheViewThatItWasFor) {
    const Size size{320, 200};
    Job job;
    const Shot shot = Figure(grammarOf(classics::dragon)).shot(400, {}, size, job);
    Shot zoomed = shot;
    zoomed.layers[0].view = shot.view.zoomed(2, {0, 0});
    SoftwareLayers layers;
    layers.paintAhead({shot.layers[0].scene, shot.layers[0].view, {}, size}, job);

    // A cancelled job can paint nothing.
    job.cancel();
    EXPECT_THROW(layers.paint(zoomed, {}, size, SoftwareLayers::Pace::changing, job), Cancelled);
    EXPECT_TRUE(layers.paint(shot, {}, size, SoftwareLayers::Pace::changing, job).at(0).batch);
}

TEST_P(ViewportTest, FollowsAZoomedViewUpTheOrders) {
    show(classics::dragon, 400);
    for (int step = 0; step < 4; ++step) {
        settle();
        EXPECT_EQ(pixelsUnlikeExport(), 0) << step;
        if (step == 2) viewport.zoom(2, {100, 100});
        viewport.setOrder(viewport.order() + 1);
    }
}

TEST_P(ViewportTest, ACameraMoveShowsInTheSameFrame) {
    show(classics::dragon, 8);
    settle();
    viewport.pan({30, -12});
    viewport.draw(size);
    EXPECT_EQ(viewport.status().shown, viewport.status().requested);
    // The rasteriser's picture has only been slid.
    EXPECT_EQ(viewport.status().finished, renderer == Renderer::gpu);
    EXPECT_EQ(pixelsUnlikeExport(), 0);
}

TEST_P(ViewportTest, OrbitingTurnsThePicture) {
    show(classics::leafyBush, 4);
    settle();
    const View before = viewport.view().value();
    viewport.orbit({-50, 10});
    settle();
    EXPECT_DOUBLE_EQ(viewport.view()->yaw, before.yaw + 55);
    EXPECT_EQ(pixelsUnlikeExport(), 0);
}

TEST_P(ViewportTest, AFailedOrderKeepsThePictureAndNamesOneThatFits) {
    show(classics::randomPlant, 4, Engine::string);
    settle();
    viewport.setOrder(40);
    settle();
    ASSERT_TRUE(viewport.status().failure);
    EXPECT_LT(viewport.status().highestOrder.value(), 14);
    EXPECT_GT(viewport.status().summary->counts.lines, 0);
    viewport.setOrder(5);
    settle();
    EXPECT_FALSE(viewport.status().failure);
    EXPECT_EQ(viewport.status().shownOrder, 5);
}

TEST_P(ViewportTest, TheOrderRisesAndFallsWithTheZoom) {
    show(classics::hilbert, 6);
    viewport.setFollowZoom(2);
    settle();
    for (const auto& [factor, expected] : {std::pair{4.0, 26}, {0.25, 6}}) {
        for (int step = 0; step < 10; ++step) {
            viewport.zoom(factor, {170, 90});
            step % 3 == 0 ? settle() : void(viewport.draw(size));
        }
        // Strokes near a pixel long get their last care at rest.
        drawUntil([this] { return upToDate(viewport.status()) && pixelsUnlikeExport() == 0; });
        EXPECT_NEAR(viewport.order(), expected, 1);
    }
}

TEST_P(ViewportTest, EndsAStormOfEditsAndCancellationsOnTheLastPicture) {
    const std::array systems{classics::dragon, classics::randomPlant, classics::leafyBush, classics::rhombs,
                             classics::roundDragon};
    std::mt19937 random(1);
    show(classics::dragon, 5);
    for (int step = 0; step < 600; ++step) {
        switch (random() % 9) {
            case 0: show(systems[random() % systems.size()], random() % 8); break;
            case 1: viewport.setOrder(static_cast<double>(random() % 50) / 4); break;
            case 2: viewport.cancel(); break;
            case 3: viewport.zoom(0.5 + random() % 3, {100, 100}); break;
            case 4: viewport.orbit({5, 3}); break;
            case 5: viewport.setPlayDirection(static_cast<int>(random() % 3) - 1); break;
            case 6: viewport.setFollowZoom(random() % 2 == 0 ? std::optional(2.0) : std::nullopt); break;
            case 7: viewport.fit(); break;
            default: viewport.pan({7, 1});
        }
        viewport.draw(size);
        // A picture need not be finished while growth plays, nor come at all once it is cancelled.
        if (step % 60 == 0)
            drawUntil(
                [&status = viewport.status()] { return status.shown == status.requested || status.stopped; });
    }
    viewport.setPlayDirection(0);
    show(classics::snowflake, 3);
    viewport.setCamera({});
    settle();
    EXPECT_EQ(viewport.status().summary->counts.lines, 192);
    EXPECT_EQ(pixelsUnlikeExport(), 0);
}

}  // namespace
}  // namespace linden

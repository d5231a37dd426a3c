#include "document/gallery.h"
#include "export/export.h"
#include "support/variety.h"
#include "viewer/controller_fixture.h"
#include "viewer/navigator.h"

namespace linden {
namespace {

class NavigationTest : public ControllerTest {
protected:
    void startAt(const char* system, double order) {
        Source source = openSource(system);
        source.settings.order = order;
        start(std::move(source));
    }

    double variety() {
        settle();
        std::vector<Color> pixels(static_cast<std::size_t>(size.width) * size.height);
        glReadPixels(0, 0, size.width, size.height, GL_RGBA, GL_UNSIGNED_BYTE, pixels.data());
        return varietyOf(pixels);
    }

    /// In frames of a tenth of a second.
    int fly() {
        int frames = 0;
        for (; controller->pilot().flying(); ++frames) controller->advance(0.1);
        return frames;
    }

    Camera camera() { return controller->viewport().camera(); }
};

TEST_F(NavigationTest, TheSliderAndStartNeverEndInAnEmptyOrFlatView) {
    for (const char* system : systemsToDiveInto) {
        startAt(system, 100);
        controller->pilot().goToSpan(sqrt(controller->viewport().view()->span * status().summary->detail));
        fly();
        EXPECT_GT(variety(), 0.02) << system;
        controller->pilot().goToStart();
        fly();
        EXPECT_GT(variety(), 0.02) << system;
        EXPECT_EQ(camera().span, closeSpanOf(*status().summary));
    }
}

TEST_F(NavigationTest, TheWheelHoldsToTheEdgeOfAnAreaOfOneColour) {
    startAt("dragon", 300);
    controller->style.colorMode = ColorMode::solid;
    for (int notch = 1; notch <= 200; ++notch) {
        controller->pilot().zoom(zoomPerNotch, {0.01, 0.02});
        if (notch % 20 != 0) continue;
        EXPECT_GT(variety(), 0.02) << notch;
    }
    EXPECT_NEAR(log(controller->magnification().value()), 200 * std::log(zoomPerNotch), 0.1);
}

TEST_F(NavigationTest, InPerspectiveTheWheelTakesTheEyeIntoACrown) {
    startAt("cherry-tree", 7);
    const Box box = status().summary->bounds.value();
    ASSERT_EQ(controller->viewport().view()->fov, Camera::usualFov);
    for (int notch = 0; notch < 14; ++notch) controller->pilot().zoom(zoomPerNotch, {0.05, 0.15});
    const View view = controller->viewport().view().value();
    const BigPoint eye =
        shifted(view.center, glm::conjugate(view.rotation()) * glm::dvec3(0, 0, view.eyeDistance()), view.span,
                view.span);
    const std::array place{eye.x.wide(), eye.y.wide(), eye.z.wide()};
    for (int axis = 0; axis < 3; ++axis)
        EXPECT_TRUE(place[axis] > box.min[axis] && place[axis] < box.max[axis]) << axis;
    EXPECT_GT(variety(), 0.01);
}

TEST_F(NavigationTest, ADoubleClickChoosesThePointToOrbitAndKeepsItsSize) {
    start("angle: 90\naxiom: F(4)+F(2)^F(3)");
    const View before = controller->viewport().view().value();
    const BigPoint onLastStroke{-2, 4, 2};
    EXPECT_FALSE(controller->pilot().centerOn({0.45, -0.45}));
    ASSERT_TRUE(controller->pilot().centerOn(before.placeOf(onLastStroke)));
    const View after = controller->viewport().view().value();
    EXPECT_LT(glm::length(offsetBetween(after.center, onLastStroke, 1)), 0.1);
    EXPECT_NEAR(static_cast<double>(before.span / after.span), before.scaleAt(onLastStroke), 0.01);
}

TEST_F(NavigationTest, ADiveGoesDownAtItsPaceAndComesBackToTheFit) {
    startAt("dragon", 100);
    workspace->settings().divePace = 4;
    const Wide fitted = controller->viewport().view()->span;
    controller->toggleDive(false);
    const int frames = fly();
    EXPECT_NEAR(static_cast<double>(*camera().span), static_cast<double>(closeSpanOf(*status().summary)), 1e-6);
    EXPECT_NEAR(frames, 10 * static_cast<double>(log2(fitted / *camera().span)) / 4, 10);
    EXPECT_GT(variety(), 0.02);

    controller->toggleDive(false);
    View before = controller->viewport().view().value();
    while (controller->pilot().flying()) {
        controller->advance(0.02);
        if (camera().fits()) settle();
        const View now = controller->viewport().view().value();
        ASSERT_LT(glm::length(offsetBetween(before.center, now.center, now.span)), 0.05);
        ASSERT_GE(now.span, before.span);
        before = now;
    }
    EXPECT_TRUE(camera().fits());
}

TEST_F(NavigationTest, FollowingTheZoomKeepsStrokesAsLongAsTheUserWants) {
    startAt("gosper", 3);
    controller->followZoom = true;
    for (const double length : {9.0, 30.0}) {
        workspace->settings().followedStroke = length;
        for (int notch = 0; notch < 20; ++notch) {
            settle();
            controller->pilot().zoom(zoomPerNotch, {0.05, 0.02});
        }
        EXPECT_GT(variety(), 0.05);
        // An order of this curve is 2.6 times as fine as the last.
        EXPECT_NEAR(std::log(size.height / static_cast<double>(*camera().span) / length), 0, std::log(2.0));
    }
}

TEST_F(NavigationTest, BackAndForwardGoThroughViewsAndSystems) {
    startAt("dragon", 200);
    Navigator navigator(*workspace, *controller, scratch / "bookmarks");
    navigator.update();
    EXPECT_FALSE(navigator.canGo(-1));
    controller->pilot().goToStart();
    fly();
    navigator.update();
    const Camera deep = camera();
    workspace->openGalleryItem(*findGalleryItem("bush"));
    settle();

    navigator.go(-1);
    settle();
    EXPECT_EQ(workspace->title(), "Heighway dragon");
    EXPECT_EQ(controller->order(), 200);
    EXPECT_EQ(camera(), deep);
    navigator.go(-1);
    EXPECT_TRUE(camera().fits());
    EXPECT_FALSE(navigator.canGo(-1));
    navigator.go(1);
    navigator.go(1);
    EXPECT_EQ(workspace->title(), "Bush");
    EXPECT_FALSE(navigator.canGo(1));
}

TEST_F(NavigationTest, ABookmarkLastsBetweenRunsAndOutlivesItsFile) {
    start(koch);
    controller->setOrder(40);
    settle();
    controller->pilot().goToStart();
    fly();
    const Camera marked = camera();
    Navigator(*workspace, *controller, scratch / "bookmarks").addBookmark();
    remove(scratch / "system.txt");
    scratch.write("bookmarks/damaged.json", "{}");

    startAt("bush", 2);
    Navigator navigator(*workspace, *controller, scratch / "bookmarks");
    ASSERT_EQ(navigator.bookmarks().size(), 1);
    navigator.openBookmark(0);
    settle();
    EXPECT_EQ(controller->order(), 40);
    EXPECT_EQ(status().summary->counts.lines, mpz_class(1) << 80);
    EXPECT_LT(glm::length(offsetBetween(*camera().center, *marked.center, *marked.span)), 1e-6);
    navigator.removeBookmark(0);
    EXPECT_THAT(scratch.names("bookmarks"), testing::ElementsAre("damaged.json"));
}

TEST(Bookmarks, ReadVersion1) {
    const Bookmarks bookmarks(LINDEN_FIXTURES "/bookmarks-v1");
    ASSERT_EQ(bookmarks.all().size(), 1);
    const auto& [stored, label, visit] = bookmarks.all().front();
    EXPECT_EQ(label, "fern, order 7");
    EXPECT_EQ(visit.file, "/data/fern.txt");
    EXPECT_EQ(visit.recipe.order, 7);
    EXPECT_EQ(visit.recipe.camera.span, 12);
}

TEST_F(NavigationTest, GrowthPlaysTheOrdersInWhichAFigureChanges) {
    startAt("dragon", 1000);
    // At 128 pixels, strokes are half a pixel long near order 16.
    EXPECT_EQ(controller->ordersToPlay().first, 0);
    EXPECT_NEAR(controller->ordersToPlay().second, 16, 1);
    controller->playback().setFrom(990);
    EXPECT_EQ(controller->ordersToPlay(), std::pair(990.0, 1000.0));
}

TEST_F(NavigationTest, AFigureStaysFittedThroughAnEditAfterOrbiting) {
    start("order: 0\naxiom: F&F");
    controller->viewport().orbit({20, 5});
    settle();
    const View before = controller->viewport().view().value();
    workspace->document().buffer().replaceAll("order: 0\naxiom: F(9)&F(9)");
    settle();
    EXPECT_TRUE(camera().fits());
    EXPECT_EQ(controller->viewport().view()->yaw, before.yaw);
    EXPECT_GT(controller->viewport().view()->span, 4 * before.span);
}

TEST_F(NavigationTest, APictureComesBackWithItsOwnBackground) {
    start(koch);
    Job job;
    Figure figure(workspace->document().grammar());
    exportFigure({controller->recipe(), Format::png, scratch / "dark.png"}, figure, job);
    controller->style.background = lightBackground;
    workspace->openGalleryItem(*findGalleryItem("dragon"));
    controller->update();
    EXPECT_EQ(controller->style.background, lightBackground);
    ASSERT_TRUE(workspace->openFile(scratch / "dark.png"));
    controller->update();
    EXPECT_EQ(controller->style.background, darkBackground);
}

}  // namespace
}  // namespace linden

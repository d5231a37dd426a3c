#include "viewer/stage/stage.h"

#include <random>
#include <semaphore>

#include "render/image_renderer.h"
#include "support/classics.h"
#include "support/reading.h"
#include "viewer/offscreen.h"

namespace linden {
namespace {

class StageTest : public testing::Test {
protected:
    static constexpr Size size{320, 200};

    StageTest() { stage.setRegion({0, 0, size}); }

    void show(const char* text, double order) {
        stage.setSystem(grammar = grammarOf(text), Engine::automatic);
        stage.setOrder(order);
    }

    /// Draws frames as a window would: only when asked to.
    void settle() {
        for (bool more = stage.draw(size); !stage.status().finished; more = stage.draw(size)) {
            ASSERT_TRUE(more || woken.try_acquire_for(std::chrono::minutes(2)));
        }
    }

    /// The pixels of the screen that are not those of an exported picture of the stage's order and camera.
    int pixelsUnlikeExport(int tolerance = 2) {
        std::vector<Color> pixels(static_cast<std::size_t>(size.width) * size.height);
        glReadPixels(0, 0, size.width, size.height, GL_RGBA, GL_UNSIGNED_BYTE, pixels.data());
        Job job;
        const Image image = ImageRenderer().render(
            Figure(grammar).shot(stage.order(), stage.camera(), size, job), size, {}, job);
        glBindFramebuffer(GL_FRAMEBUFFER, offscreen.framebuffer.name());
        int count = 0;
        for (int y = 0; y < size.height; ++y) {
            for (int x = 0; x < size.width; ++x) {
                count += std::abs(image.at(x, size.height - 1 - y).blue - pixels[y * size.width + x].blue) >
                                 tolerance
                             ? 1
                             : 0;
            }
        }
        return count;
    }

    Offscreen offscreen{size};
    std::shared_ptr<const Grammar> grammar;
    std::counting_semaphore<> woken{0};
    Stage stage{{2, std::size_t{64} << 20}, [this] { woken.release(); }};
};

TEST_F(StageTest, ShowsWhatAnExportWould) {
    for (const auto& [text, order] :
         {std::pair{classics::dragon, 9.5}, {classics::dragon, 300.0}, {classics::leafyBush, 5.0}}) {
        show(text, order);
        settle();
        EXPECT_EQ(pixelsUnlikeExport(), 0) << text;
    }
}

TEST_F(StageTest, APicturePaintedAheadServesOnlyTheViewThatItWasFor) {
    show(classics::dragon, 400);
    for (int step = 0; step < 4; ++step) {
        settle();
        EXPECT_EQ(pixelsUnlikeExport(), 0) << step;
        if (step == 2) stage.zoom(2, {100, 100});
        stage.setOrder(stage.order() + 1);
    }
}

TEST_F(StageTest, ACameraMoveShowsInTheSameFrame) {
    show(classics::dragon, 8);
    settle();
    stage.pan({30, -12});
    stage.draw(size);
    EXPECT_EQ(stage.status().shown, stage.status().requested);
    EXPECT_FALSE(stage.status().finished);
    EXPECT_EQ(pixelsUnlikeExport(), 0);
}

TEST_F(StageTest, AFailedOrderKeepsThePictureAndNamesOneThatFits) {
    show(classics::randomPlant, 4);
    settle();
    stage.setOrder(40);
    settle();
    ASSERT_TRUE(stage.status().failure);
    EXPECT_LT(stage.status().highestOrder.value(), 14);
    EXPECT_GT(stage.status().summary->counts.lines, 0);
    stage.setOrder(5);
    settle();
    EXPECT_FALSE(stage.status().failure);
    EXPECT_EQ(stage.status().shownOrder, 5);
}

TEST_F(StageTest, TheOrderRisesAndFallsWithTheZoom) {
    show(classics::hilbert, 6);
    stage.setFollowZoom(true);
    settle();
    for (const auto& [factor, expected] : {std::pair{4.0, 26}, {0.25, 6}}) {
        for (int step = 0; step < 10; ++step) {
            stage.zoom(factor, {170, 90});
            step % 3 == 0 ? settle() : void(stage.draw(size));
        }
        EXPECT_NEAR(stage.order(), expected, 1);
        EXPECT_EQ(pixelsUnlikeExport(), 0);
    }
}

TEST_F(StageTest, EndsAStormOfEditsAndCancellationsOnTheLastPicture) {
    const std::array systems{classics::dragon, classics::randomPlant, classics::leafyBush, classics::rhombs,
                             classics::roundDragon};
    std::mt19937 random(1);
    show(classics::dragon, 5);
    for (int step = 0; step < 600; ++step) {
        switch (random() % 9) {
            case 0: show(systems[random() % systems.size()], random() % 8); break;
            case 1: stage.setOrder(static_cast<double>(random() % 50) / 4); break;
            case 2: stage.cancel(); break;
            case 3: stage.zoom(0.5 + random() % 3, {100, 100}); break;
            case 4: stage.orbit({5, 3}); break;
            case 5: stage.setPlayDirection(static_cast<int>(random() % 3) - 1); break;
            case 6: stage.setFollowZoom(random() % 2 == 0); break;
            case 7: stage.fit(); break;
            default: stage.pan({7, 1});
        }
        stage.draw(size);
        if (step % 60 == 0) settle();
    }
    stage.setPlayDirection(0);
    show(classics::snowflake, 3);
    stage.setCamera({});
    settle();
    EXPECT_EQ(stage.status().summary->counts.lines, 192);
    EXPECT_EQ(pixelsUnlikeExport(), 0);
}

}  // namespace
}  // namespace linden

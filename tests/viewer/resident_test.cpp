#include <gmock/gmock.h>

#include "support/driver_spy.h"
#include "viewer/viewport_fixture.h"

namespace linden {
namespace {

/// What the window sends to the card.
class ResidentTest : public ViewportFixture {
protected:
    ResidentTest() : ViewportFixture(Renderer::gpu) {}

    template <typename Change>
    std::size_t bytesUploadedFor(const Change& change) {
        DriverSpy::takeUploadedBytes();
        change();
        settle();
        EXPECT_TRUE(viewport.status().onCard);
        EXPECT_EQ(DriverSpy::waits, 0);
        return DriverSpy::takeUploadedBytes();
    }

    DriverSpy spy;
};

TEST_F(ResidentTest, ACameraMoveUploadsNothing) {
    const std::vector<std::tuple<const char*, int, Engine>> figures{
        {classics::snowflake, 5, Engine::shared},   {classics::dragon, 1000, Engine::shared},
        {classics::roundDragon, 9, Engine::shared}, {classics::pythagoras, 8, Engine::string},
        {classics::randomPlant, 7, Engine::string}, {classics::leafyBush, 5, Engine::shared},
        {classics::leafyBush, 5, Engine::string}};
    for (const auto& figure : figures) {
        SCOPED_TRACE(std::get<0>(figure));
        viewport.setCamera({});
        EXPECT_GT(bytesUploadedFor([&] { std::apply([&](auto... how) { show(how...); }, figure); }), 1000);
        EXPECT_EQ(bytesUploadedFor([&] { viewport.pan({9, -4}); }), 0);
        EXPECT_EQ(bytesUploadedFor([&] { viewport.zoom(1.1, {100, 80}); }), 0);
        if (viewport.status().summary->spatial) {
            EXPECT_EQ(bytesUploadedFor([&] { viewport.orbit({60, 20}); }), 0);
        }
        EXPECT_LE(pixelsUnlikeExport({}, 19), 19);
    }
}

TEST_F(ResidentTest, AStepOfGrowthInsideAnOrderUploadsNothing) {
    for (const char* text :
         {classics::dragon, classics::roundDragon, classics::randomPlant, classics::leafyBush}) {
        SCOPED_TRACE(text);
        EXPECT_GT(bytesUploadedFor([&] { show(text, 4.1); }), 1000);
        for (const double order : {4.2, 4.5, 4.9}) {
            EXPECT_EQ(bytesUploadedFor([&] { viewport.setOrder(order); }), 0) << order;
            EXPECT_EQ(pixelsUnlikeExport(), 0) << order;
        }
    }
}

TEST_F(ResidentTest, ANewLookUploadsOnlyItsPalettes) {
    for (const char* text : {classics::bush, classics::leafyBush}) {
        SCOPED_TRACE(text);
        Style style;
        viewport.setStyle(style);
        show(text, 5);
        settle();
        const auto bytesForStyle = [&] {
            const std::size_t bytes = bytesUploadedFor([&] { viewport.setStyle(style); });
            EXPECT_EQ(pixelsUnlikeExport(style), 0);
            return bytes;
        };
        style.trace = 0.6;
        EXPECT_EQ(bytesForStyle(), 0);
        style.lineWidth = 3;
        EXPECT_EQ(bytesForStyle(), 0);
        constexpr std::size_t palettes = 6 * sizeof(Palette);
        style.colorMode = ColorMode::depth;
        EXPECT_LE(bytesForStyle(), palettes);
        style.palette = namedPalette("viridis");
        EXPECT_EQ(bytesForStyle(), palettes);
    }
}

TEST_F(ResidentTest, AFigureWhosePiecesAllDifferStaysOnTheCardThroughAZoom) {
    viewport.setRegion({0, 0, {1920, 1080}});
    show(classics::randomPlant, 10);
    settle();
    for (int notch = 0; notch < 12; ++notch) bytesUploadedFor([&] { viewport.zoom(1.25, {960, 540}); });
}

TEST_F(ResidentTest, ACardWithNoRoomForShadowsSaysSoAndShowsPlainLight) {
    DriverSpy::largestTexture = std::size_t{12} << 20;
    show(classics::leafyBush, 3);
    drawUntil([this] { return viewport.status().failure.has_value(); });
    EXPECT_THAT(viewport.status().failure->message, testing::HasSubstr("plain light"));
    EXPECT_FALSE(viewport.draw(size));
    EXPECT_EQ(viewport.status().shownOrder, 3);
}

TEST_F(ResidentTest, ACardWithNoRoomLeavesThePictureToTheSoftwareRasteriser) {
    DriverSpy::largestTexture = sizeof(Color) * size.width * size.height;
    show(classics::randomPlant, 9);
    settle();
    EXPECT_GT(DriverSpy::refusals, 0);
    EXPECT_FALSE(viewport.status().onCard);
    EXPECT_FALSE(viewport.status().failure);
    EXPECT_EQ(viewport.status().shownOrder, 9);
}

}  // namespace
}  // namespace linden

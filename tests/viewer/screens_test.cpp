#include "viewer/window/screens.h"

#include <gtest/gtest.h>

namespace linden {
namespace {

TEST(Screens, AWindowOpensOnAsManyPixelsWhateverTheDesktopsUnits) {
    const Screen inPixels{{3840, 2160}, 2, 1};
    const Screen inPoints{{3840, 2160}, 2, 2};
    EXPECT_EQ(openingSize(inPixels, {}, {}), (Size{3200, 2000}));
    EXPECT_EQ(openingSize(inPoints, {}, {}), (Size{1600, 1000}));
    EXPECT_EQ(openingSize(inPixels, Size{5000, 600}, {}), (Size{5000, 600}));
    EXPECT_EQ(openingSize(inPoints, Size{5000, 600}, {}), (Size{2500, 300}));
    EXPECT_EQ(openingSize(inPoints, Size{1, 1}, {}), (Size{1, 1}));
}

TEST(Screens, ARememberedSizeGivesWayToTheScreen) {
    EXPECT_EQ(openingSize({{1920, 1200}, 2, 2}, {}, Size{1500, 500}), (Size{960, 500}));
    EXPECT_EQ(openingSize({{1920, 1200}, 2, 1}, {}, Size{1500, 1500}), (Size{1500, 1200}));
}

TEST(Screens, AWindowIsOnTheOneThatShowsMostOfIt) {
    const Region screens[] = {{0, 0, {1920, 1080}}, {1920, 0, {2560, 1440}}, {-1280, -1024, {1280, 1024}}};
    EXPECT_EQ(screenUnder({1400, 100, {800, 600}}, screens), 0);
    EXPECT_EQ(screenUnder({1600, 100, {800, 600}}, screens), 1);
    EXPECT_EQ(screenUnder({-900, -700, {800, 600}}, screens), 2);
    EXPECT_EQ(screenUnder({9000, 9000, {800, 600}}, screens), 0);
}

}  // namespace
}  // namespace linden

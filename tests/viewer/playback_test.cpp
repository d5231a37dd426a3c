#include "viewer/state/playback.h"

#include <gmock/gmock.h>

#include <vector>

namespace linden {
namespace {

/// The orders of a timeline from 0 to 2, played from 1 in steps of half an order.
std::vector<double> playedOrders(Repeat repeat, int steps) {
    Playback playback;
    playback.leadUpTo(2);
    std::vector<double> orders;
    for (double order = playback.play(1); steps-- > 0 && playback.playing();) {
        orders.push_back(order = playback.advance(order, 0.25, 2, repeat));
    }
    return orders;
}

TEST(Playback, StopsLoopsOrBouncesAtTheEnd) {
    EXPECT_THAT(playedOrders(Repeat::once, 9), testing::ElementsAre(1.5, 2));
    EXPECT_THAT(playedOrders(Repeat::loop, 7), testing::ElementsAre(1.5, 2, 2, 2, 2, 0, 0.5));
    EXPECT_THAT(playedOrders(Repeat::bounce, 7), testing::ElementsAre(1.5, 2, 1.5, 1, 0.5, 0, 0.5));
}

TEST(Playback, StartsOverFromTheEndAndSpansOnlyTheLastOrdersOfAHighOne) {
    Playback playback;
    playback.leadUpTo(1000);
    EXPECT_EQ(playback.play(1000), 970);
    playback.include(5);
    EXPECT_EQ(playback.from(), 0);
    EXPECT_EQ(playback.to(), 5);
}

TEST(Playback, ShowsAWholeLifeInAShortWhileEvenIfPicturesAreSlow) {
    Playback playback;
    playback.leadUpTo(300);
    playback.wait(5);
    EXPECT_EQ(playback.advance(playback.play(300), 0.5, 1, Repeat::once), 270.5);
    playback.spanLife();
    EXPECT_EQ(playback.advance(playback.play(300), 0.025, 1, Repeat::once), 0.5);
    playback.wait(0.49);
    EXPECT_EQ(playback.advance(0.5, 0.025, 1, Repeat::once), 11);
}

TEST(Playback, KeepsItsEndsApart) {
    Playback playback;
    playback.setFrom(10);
    EXPECT_EQ(playback.to(), 11);
    playback.setTo(-3);
    EXPECT_EQ(playback.from(), 0);
    EXPECT_EQ(playback.to(), 1);
}

}  // namespace
}  // namespace linden

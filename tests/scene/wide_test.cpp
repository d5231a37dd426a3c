#include <gtest/gtest.h>

#include <random>

#include "engine/shared/recorder.h"
#include "math/big.h"
#include "turtle/circle.h"

namespace linden {
namespace {

TEST(Wide, RoundsAsMpfrDoesAtAnyExponent) {
    std::mt19937_64 random(1);
    std::uniform_real_distribution<double> fraction(-2, 2);
    // Near the edges of tiers, far apart, and close enough for both to count in a sum.
    const auto exponent = [&] { return 256 * (static_cast<int>(random() % 41) - 20) + random() % 60 - 30; };
    for (int round = 0; round < 20'000; ++round) {
        const int first = static_cast<int>(exponent());
        const int second = round % 2 == 0 ? static_cast<int>(exponent()) : first + round % 61 - 30;
        const Wide a = ldexp(Wide(fraction(random)), first);
        const Wide b = round % 100 == 1 ? 0 : ldexp(Wide(fraction(random)), second);
        const Big x(a, Wide::digits);
        const Big y(b, Wide::digits);
        ASSERT_EQ(x.wide(), a);
        ASSERT_EQ(a + b, (x + y).wide());
        ASSERT_EQ(b - a, (y - x).wide());
        ASSERT_EQ(a * b, (x * y).wide());
        ASSERT_EQ(b / a, (y / x).wide());
        ASSERT_EQ(a < b, x < y);
        ASSERT_EQ(a >= b, !(x < y));
        ASSERT_EQ(static_cast<double>(a), mpfr_get_d(x.raw(), MPFR_RNDN));
        ASSERT_EQ(ilogb(a), mpfr_get_exp(x.raw()) - 1);
        Big root(abs(a), Wide::digits);
        mpfr_sqrt(root.raw(), root.raw(), MPFR_RNDN);
        ASSERT_EQ(sqrt(abs(a)), root.wide());
    }
}

TEST(Wide, EndsInZeroAndInfinity) {
    const Wide vast = Wide::powerOfTen(4950);
    EXPECT_TRUE(isfinite(vast));
    EXPECT_EQ(vast * vast, Wide::infinity());
    EXPECT_EQ(-vast * vast, -Wide::infinity());
    EXPECT_EQ(1 / vast / vast, 0);
    EXPECT_EQ(vast / 0, Wide::infinity());
    EXPECT_LT(vast, Wide::infinity());
    EXPECT_GT(1 / vast, 0);
    EXPECT_EQ(vast + Wide::infinity(), Wide::infinity());
    const Wide undefined = 0 * Wide::infinity();
    EXPECT_FALSE(undefined < vast || undefined >= vast);
    EXPECT_EQ(narrowed(-vast), -farthestDouble);
}

TEST(Wide, HasTheFunctionsOfADouble) {
    const Wide vast = Wide::powerOfTen(3000);
    EXPECT_EQ(log10(vast), 3000);
    EXPECT_NEAR(log(1 / vast), -3000 * std::numbers::ln10, 1e-11);
    EXPECT_EQ(log2(pow(Wide(2), 9000)), 9000);
    EXPECT_DOUBLE_EQ(narrowed(hypot(2 * vast, -3 * vast, 6 * vast) / vast), 7);
    EXPECT_DOUBLE_EQ(narrowed(geometricLerp(vast, 1 / vast, 0.25) / Wide::powerOfTen(1500)), 1);
    EXPECT_EQ(lerp(vast, Wide(1), 1), 1);
    EXPECT_EQ(round(vast), vast);
    EXPECT_EQ(round(1 / vast), 0);
    EXPECT_EQ(Wide::decimal(900'000'000'000, -11), 9);
}

TEST(Big, KeepsEveryDigitOfAnInteger) {
    EXPECT_EQ(Big(std::int64_t{-2'305'843'009'213'693'951}).toString(19), "-2305843009213693951");
}

TEST(Circle, GivesBackTheDegreesThatWereWritten) {
    const Circle circle(7);
    for (const double degrees : {0.0, 0.1, 22.5, 25.7, 137.507764, 359.999999999})
        EXPECT_EQ(circle.degrees(circle.fromDegrees(degrees)), degrees);
    for (int part = 1; part < 7; ++part) EXPECT_EQ(circle.degrees(circle.full() / 7 * part), 360.0 * part / 7);
}

TEST(StepRatio, TellsRoundingFromAChange) {
    StepRatio ratio;
    for (int count = 0; count < 200; ++count) ratio.multiply({0.1, 3});
    ratio.multiply({1e200, 3});
    EXPECT_GT(abs(ratio.value - 1), 1e-15);
    EXPECT_TRUE(ratio.isOne());
    ratio.multiply({1.000000000001, 3});
    EXPECT_FALSE(ratio.isOne());
}

}  // namespace
}  // namespace linden

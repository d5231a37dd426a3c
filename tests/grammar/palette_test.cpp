#include "grammar/palette.h"

#include <gtest/gtest.h>

#include <algorithm>

namespace linden {

TEST(Palette, ColorsReadAndPrint) {
    EXPECT_EQ(parseColor("#FF8001"), Color::fromHex(0xff8001));
    EXPECT_EQ(parseColor("#1af"), Color::fromHex(0x11aaff));
    EXPECT_EQ(formatColor(Color::fromHex(0x0a0bfc)), "#0a0bfc");
    for (const char* bad : {"", "#", "ff8001", "#ff800", "#ff80011", "#gg0000", "#-12345"})
        EXPECT_FALSE(parseColor(bad)) << bad;
}

TEST(Palette, MixingIsPerceptual) {
    const Color black = Color::fromHex(0);
    const Color white = Color::fromHex(0xffffff);
    EXPECT_EQ(mixColors(black, white, 0), black);
    EXPECT_EQ(mixColors(black, white, 1), white);
    // Half of Oklab's lightness is an eighth of the light.
    EXPECT_EQ(mixColors(black, white, 0.5), Color::fromHex(0x636363));
}

TEST(Palette, GradientPassesThroughItsStops) {
    const Palette palette = hexGradient({0xff0000, 0x00ff00, 0x0000ff, 0x123456});
    EXPECT_EQ(palette[0], Color::fromHex(0xff0000));
    EXPECT_EQ(palette[85], Color::fromHex(0x00ff00));
    EXPECT_EQ(palette[170], Color::fromHex(0x0000ff));
    EXPECT_EQ(palette[255], Color::fromHex(0x123456));
}

TEST(Palette, VgaIsTheCardsDefault) {
    const Palette vga = namedPalette("VGA").value();
    const std::pair<int, std::uint32_t> known[] = {
        {0, 0x000000},  {1, 0x0000a8},  {6, 0xa85400},   {9, 0x5454fc},  {15, 0xfcfcfc},
        {17, 0x141414}, {32, 0x0000fc}, {33, 0x4000fc},  {40, 0xfc0000}, {48, 0x00fc00},
        {55, 0x0040fc}, {56, 0x7c7cfc}, {247, 0x2c3040}, {248, 0x000000}};
    for (const auto& [pen, rgb] : known)
        EXPECT_EQ(formatColor(vga[pen]), formatColor(Color::fromHex(rgb))) << pen;
}

TEST(Palette, EveryNameHasOne) {
    for (const std::string_view name : paletteNames()) EXPECT_TRUE(namedPalette(name)) << name;
    EXPECT_FALSE(namedPalette("plaid"));
}

TEST(Palette, AuroraIsBrightThroughout) {
    const Palette aurora = namedPalette("aurora").value();
    for (const Color color : aurora) EXPECT_GT(std::max({color.red, color.green, color.blue}), 190);
}

}  // namespace linden

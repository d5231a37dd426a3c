#include "document/values.h"

#include "support/scratch.h"

namespace linden {
namespace {

TEST(Values, NumbersAreWholeWordsAndFinite) {
    EXPECT_EQ(parseNumber("-2.5e1"), -25);
    EXPECT_EQ(parseNumber("+.5"), 0.5);
    for (const char* text : {"", "1x", "1,5", "nan", "inf", "1e999", "+-1", "0x10"}) {
        EXPECT_THAT([&] { parseNumber(text); }, failsWith("expected a number")) << text;
    }
}

TEST(Values, OrdersStayWithinTheLimit) {
    EXPECT_EQ(parseOrder("4.5"), 4.5);
    EXPECT_EQ(parseOrder("1000000"), 1e6);
    EXPECT_THAT([] { parseOrder("1000001"); }, failsWith("limit of 1000000"));
    EXPECT_THAT([] { parseOrder("-1"); }, failsWith("from 0"));
}

TEST(Values, Sizes) {
    EXPECT_EQ(parseSize("640X480"), (Size{640, 480}));
    EXPECT_EQ(formatSize(parseSize("32768x1")), "32768x1");
    for (const char* text : {"640", "0x10", "10x", "x10", "-1x5", "32769x1", "1x2x3", "99999999999x1"}) {
        EXPECT_THAT([&] { parseSize(text); }, failsWith("limit of 32768")) << text;
    }
}

TEST(Values, ByteCounts) {
    EXPECT_EQ(parseByteCount("512M"), 512U << 20);
    EXPECT_EQ(parseByteCount("1.5gb"), 3U << 29);
    EXPECT_EQ(parseByteCount("4GiB"), std::size_t{4} << 30);
    EXPECT_EQ(parseByteCount("1000"), 1000);
    for (const char* text : {"", "M", "0", "-1G", "lots", "1e30T"}) {
        EXPECT_THAT([&] { parseByteCount(text); }, failsWith("such as 512M")) << text;
    }
}

TEST(Values, CentresKeepAllTheirDigits) {
    const std::string far = "1" + std::string(300, '0');
    const BigPoint center = parseCenter(far + ".25, -" + far);
    EXPECT_EQ((center.x + center.y).wide(), 0.25);
    EXPECT_TRUE(center.z.isZero());
    EXPECT_EQ(parseCenter(formatCenter(center)), center);
    EXPECT_EQ(parseCenter("1,2,3").z.wide(), 3);
    for (const char* text : {"", "1", "1,", ",1", "1,2,3,4", "a,b", "nan,0", "1e5000,0"}) {
        EXPECT_THAT([&] { parseCenter(text); }, failsWith("X,Y")) << text;
    }
}

TEST(Values, SpansReachBeyondADouble) {
    EXPECT_EQ(parseSpan("1.3e477"), Wide::decimal(13, 476));
    EXPECT_EQ(parseSpan(formatWide(Wide::powerOfTen(477) / 3)), Wide::powerOfTen(477) / 3);
    for (const char* text : {"0", "-1", "1e5000", "1e-5000", "wide"}) {
        EXPECT_THAT([&] { parseSpan(text); }, failsWith("limit of 1e4900")) << text;
    }
}

TEST(Values, NamesTakeAnyCaseAndListTheChoices) {
    EXPECT_EQ(parseEngine("Shared"), Engine::shared);
    EXPECT_EQ(parseWidthUnit("STEPS"), WidthUnit::steps);
    EXPECT_EQ(parseNotation("Jennings"), Notation::jennings);
    EXPECT_THAT([] { parseEngine("fast"); }, failsWith("auto, string, shared"));
    EXPECT_THAT([] { parseNotation("logo"); }, failsWith("textbook"));
}

TEST(Values, ColoursReadBackAsWritten) {
    for (const char* text : {"auto", "pen", "path", "depth", "#12ab9f"}) {
        Style style;
        setColoring(style, text);
        EXPECT_EQ(formatColoring(style), text);
    }
    EXPECT_EQ(parseBackground("transparent").alpha, 0);
    EXPECT_EQ(parseBackground("White"), Color::fromHex(0xffffff));
    Style style;
    setColoring(style, "black");
    EXPECT_EQ(formatColoring(style), "#000000");
    EXPECT_EQ(parseBackground("light"), lightBackground);
    EXPECT_THAT([] { parseBackground("#12"); }, failsWith("#rrggbb"));
}

TEST(Values, PalettesComeByNameOrFromAFile) {
    const Scratch scratch;
    Style style;
    setPalette(style, "VGA");
    EXPECT_EQ(style.palette, namedPalette("vga"));
    setPalette(style, scratch.write("mine.map", "0 0 0\r\n8 16 32 a remark\r\n").native());
    EXPECT_EQ(style.palette->at(1), (Color{8, 16, 32}));
    EXPECT_EQ(style.paletteName, "mine.map");
    setPalette(style, "auto");
    EXPECT_EQ(style, Style());
    EXPECT_THAT([&] { setPalette(style, "plaid"); }, failsWith("vga"));
    EXPECT_THAT([&] { setPalette(style, scratch.write("empty.map", "").native()); }, failsWith("empty.map"));
}

}  // namespace
}  // namespace linden

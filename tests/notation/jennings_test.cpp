#include "notation/drawn.h"

namespace linden {
namespace {

std::string jennings(const std::string& lines) {
    return "turns 4\naxiom " + lines + "\n";
}

}  // namespace

TEST(Jennings, DrawsMovesAndTurns) {
    EXPECT_EQ(sketchOf(jennings("F+FGf-F|F!+F")), "0,0 1,0 1,1 | 1,2 2,2 1,2 1,3");
    EXPECT_EQ(sketchOf(jennings("[+@2!F]+F")), "0,0 0,2 | 0,0 0,1");
    EXPECT_THAT(eachOf("turns 9\naxiom |F", &Drawn::heading), areNear({-160}));
}

TEST(Jennings, ScalesTheStep) {
    EXPECT_THAT(eachOf(jennings("[@F][@2.5F][@I4F][@Q9F][@IQ4F][@QF][@2e1F]"), &Drawn::length),
                areNear({0.6, 2.5, 0.25, 3, 0.5, 0.6, 2}));
}

TEST(Jennings, WalksRoundItsPens) {
    EXPECT_THAT(eachOf(jennings("F>F>3F<5F<F[%40F]>2F%300F%F"), &Drawn::pen),
                areNear({0, 1, 4, 255, 254, 40, 0, 44, 0}));
    const Palette palette = grammarOf(jennings("F"))->appearance.strokes;
    EXPECT_TRUE(palette[0].red > palette[0].green && palette[0].green > palette[0].blue);
    EXPECT_GT(palette[28].green, 2 * palette[28].red);
    EXPECT_NEAR(palette[255].red, palette[0].red, 8);
}

TEST(Jennings, ReadsDirectives) {
    const auto plain = grammarOf("axiom F\nF = FF");
    EXPECT_EQ(plain->turtle.angle, 45);
    EXPECT_EQ(plain->order, 4);
    EXPECT_TRUE(plain->appearance.antialiased);
    const std::string text = "; note\nANGLE 6 ; six\nrotate -90\norder 2\nquality low\naxiom F+F\nF = FF";
    EXPECT_EQ(grammarOf(text)->order, 2);
    EXPECT_FALSE(grammarOf(text)->appearance.antialiased);
    EXPECT_THAT(eachOf(text, &Drawn::heading), areNear({-90, -30}));
}

TEST(Jennings, RewritesByCase) {
    EXPECT_EQ(stringOf("axiom FfX+\nf → F f\nF →\nX=f\n+ = -", 1), "Fff-");
}

TEST(Jennings, WarnsOfAnAngleMeantInDegrees) {
    EXPECT_THAT(messagesOf("angle 90\naxiom F\nF = F+F"),
                testing::ContainsRegex(":1:7: warning: .* 4 degrees.*angle 90°"));
    EXPECT_EQ(messagesOf("turns 90\naxiom F\nF = F+F"), "");
    EXPECT_EQ(grammarOf("angle 25.5°\naxiom F\nF = F+F")->turtle.angle, 25.5);
}

TEST(Jennings, ErrorsHavePlaces) {
    const std::pair<const char*, const char*> cases[] = {
        {"axiom F\nF = FF\nF = G", ":3:1: error: 'F' has a rule already, on line 2"},
        {"axiom F\nFX = G", ":2:1: error: a rule replaces one symbol"},
        {"axiom F\nF = G, G = F", ":2:10: error"},
        {"F = G", "no axiom"},
        {"axiom F\nquality fine", ":2:9: error"},
        {"axiom F\norder 2.5", ":2:7: error"},
    };
    for (const auto& [text, message] : cases)
        EXPECT_THAT(messagesOf(text, Notation::jennings), testing::HasSubstr(message));
}

}  // namespace linden

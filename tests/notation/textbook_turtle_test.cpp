#include "notation/drawn.h"

namespace linden {
namespace {

std::string square(const std::string& axiom) {
    return "angle: 90\naxiom: " + axiom + "\n";
}

}  // namespace

TEST(TextbookTurtle, DrawsMovesAndTurns) {
    EXPECT_EQ(sketchOf(square("F-GfgX+F(2)|F(0.5)f(3)F")), "0,0 0,1 1,1 | 3,1 3,3 3,2.5 | 3,-0.5 3,-1.5");
    EXPECT_THAT(eachOf("axiom: +F-(100)F+(-5)F", &Drawn::heading), areNear({135, 35, 30}));
    EXPECT_THAT(eachOf("angle: 40\naxiom: |F", &Drawn::heading), areNear({-90}));
}

TEST(TextbookTurtle, PitchesAndRolls) {
    const std::pair<const char*, const char*> cases[] = {
        {"&F", "0,0 0,0,-1"},
        {"^F", "0,0 0,0,1"},
        {"\\+F", "0,0 0,0,1"},
        {"/+F", "0,0 0,0,-1"},
        {"&(30)F", "0,0 0,0.866,-0.5"},
        {"^(30)F", "0,0 0,0.866,0.5"},
        {"\\(30)+F", "0,0 -0.866,0,0.5"},
        {"/(30)+F", "0,0 -0.866,0,-0.5"},
        {"|&F", "0,0 0,0,-1"},
        {"&/(33)$+F", "0,0 -1,0"},
        {"&/(33)@v+F", "0,0 -1,0"},
    };
    for (const auto& [axiom, sketch] : cases) EXPECT_EQ(sketchOf(square(axiom)), sketch) << axiom;
}

TEST(TextbookTurtle, SetsWidthsAndPens) {
    EXPECT_THAT(eachOf(square("F!F#F!(5)F[#(2)F]F"), &Drawn::width), areNear({1, 0.7, 1, 5, 2, 5}));
    EXPECT_THAT(eachOf(square("F'F;F,F'(7)F;(8)F[,(9)F]F"), &Drawn::pen), areNear({0, 1, 2, 1, 7, 8, 9, 8}));
}

TEST(TextbookTurtle, DrawsDots) {
    EXPECT_EQ(sketchOf(square("@Of@o(2)f@c")), "0,0 dot | 0,1 dot | 0,2 dot");
    EXPECT_THAT(eachOf(square("@O(2)@c(0.5)"), &Drawn::diameter), areNear({2, 0.5}));
}

TEST(TextbookTurtle, FillsNestedPolygons) {
    EXPECT_EQ(sketchOf(square("{f-f{-f-f}}")), "{1,1 1,0 0,0} {0,0 0,1 1,1}");
    EXPECT_EQ(sketchOf(square("{.[-f.]}")), "{0,0 1,0 1,0}");
    EXPECT_EQ(sketchOf(square("{[g.][-g.][|g.]}")), "{0,1 1,0 0,-1}");
    EXPECT_EQ(sketchOf(square("{G.-G.-G.}")), sketchOf(square("F[-F-F]{.-f-f}")));
}

TEST(TextbookTurtle, BendsWithTropism) {
    EXPECT_THAT(eachOf(square("-FF\ntropism: 0, -1, 0, 0.5"), &Drawn::heading),
                areNear({0, glm::degrees(-0.5)}));
}

TEST(TextbookTurtle, NamesCanDraw) {
    EXPECT_EQ(sketchOf(square("Fl F1 Far\nFl -> Fl\nF1 -> F1\nFar -> Far")), "0,0 0,1 0,2");
    EXPECT_EQ(sketchOf(square("ABCstem(2)\ndraw: AB, stem")), "0,0 0,1 0,2 0,4");
}

TEST(TextbookTurtle, PalettesSuitTheUseOfPens) {
    const Appearance plant = grammarOf(square("F'F"))->appearance;
    EXPECT_GT(plant.strokes[0].red, plant.strokes[0].green);
    for (int pen = 10; pen < 246; ++pen) EXPECT_GT(plant.strokes[pen].green, plant.strokes[pen].red + 50);
    for (const Color fill : plant.fills) EXPECT_GT(fill.green, fill.red + 50);
    const Palette numbered = grammarOf(square("F'(1)F"))->appearance.strokes;
    EXPECT_GT(numbered[2].red - numbered[1].red, 100);
}

TEST(TextbookTurtle, NamesItsColours) {
    const Appearance look = grammarOf(square("F\ncolor 3: #102030\ncolour 4-6: #000000 #ffffff"))->appearance;
    EXPECT_TRUE(look.namesColors);
    EXPECT_EQ(look.fills[3], Color::fromHex(0x102030));
    EXPECT_EQ(look.strokes[5], Color::fromHex(0x636363));
    EXPECT_EQ(look.dots[6], Color::fromHex(0xffffff));
}

}  // namespace linden

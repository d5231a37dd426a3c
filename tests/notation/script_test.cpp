#include "notation/drawn.h"

namespace linden {
namespace {

std::string script(const std::string& rest) {
    return "rules\nangle 90\naxiom " + rest + "\n";
}

}  // namespace

TEST(Script, HasItsDefaults) {
    const std::string text = "axiom >#)F+F rules";
    EXPECT_THAT(eachOf(text, &Drawn::heading), areNear({90, 150}));
    EXPECT_THAT(eachOf(text, &Drawn::width), areNear({3, 3}));
    EXPECT_THAT(eachOf(text, &Drawn::length), areNear({1, 1}));
    EXPECT_EQ(grammarOf(text)->order, 4);
    EXPECT_EQ(grammarOf(text)->appearance.widthUnit, WidthUnit::pixels);
}

TEST(Script, DrawsMovesAndTurns) {
    EXPECT_EQ(sketchOf(script("F-FfG+F|F&+F")), "0,0 0,1 1,1 | 2,1 2,2 2,1 1,1");
    EXPECT_THAT(eachOf(script("(-F))-F ainc 10"), &Drawn::heading), areNear({10, -90}));
}

TEST(Script, ChangesLengthAndWidth) {
    EXPECT_THAT(eachOf(script(">F<<F lfac 0.5"), &Drawn::length), areNear({0.5, 2}));
    EXPECT_THAT(eachOf(script("#F!!F winc 0.5 width 2"), &Drawn::width), areNear({2.5, 1.5}));
    EXPECT_EQ(sketchOf(script(">F lfac 0.5"), 0, {{.constants = {{"lfac", 3}}}}), "0,0 0,3");
}

TEST(Script, BranchesRestoreEverything) {
    const std::string text = script("[>#)&]+F lfac 2 winc 1 ainc 30");
    EXPECT_EQ(sketchOf(text), "0,0 -1,0");
    EXPECT_THAT(eachOf(text, &Drawn::width), areNear({3}));
}

TEST(Script, DrawsDotsAndPolygons) {
    EXPECT_EQ(sketchOf(script("F@{f-F}{f}")), "0,0 0,1 dot | 0,2 1,2 {0,1 0,2 1,2}");
    EXPECT_THAT(eachOf(script("@"), &Drawn::width), areNear({6}));
}

TEST(Script, NamesItsColours) {
    const Appearance look = grammarOf(script("F Fcol #010203 {col #040506 @col #070809"))->appearance;
    EXPECT_TRUE(look.namesColors);
    EXPECT_EQ(look.strokes[0], Color::fromHex(0x010203));
    EXPECT_EQ(look.fills[0], Color::fromHex(0x040506));
    EXPECT_EQ(look.dots[0], Color::fromHex(0x070809));
    EXPECT_FALSE(grammarOf(script("F"))->appearance.namesColors);
}

TEST(Script, TheLongestVariableNameWins) {
    EXPECT_EQ(stringOf(script(".ab.aF\n.ab .a.a-\n.a +"), 0), "++-+F");
}

TEST(Script, LineBreaksDoNotMatter) {
    for (const char* text :
         {"axiom XY .v +F rules X -> .vX, Y -> F->Y angle 90", "rules X->.vX,Y->F->Y .v +F axiom XY",
          "axiom\nXY\n.v\n+F\nrules\nX\n->\n.vX\n,\nY\n->\nF->Y\n",
          "RULES ; note\n X -> .v X\n Y -> F- >Y\n.v + F\nAXIOM X Y"}) {
        EXPECT_EQ(stringOf(text, 1), "+FXF->Y") << text;
    }
}

TEST(Script, RulesApplyAtOnceAndTheLastWins) {
    EXPECT_EQ(stringOf("axiom ABC rules A -> F, B -> A, C -> , A -> B", 1), "BA");
    EXPECT_EQ(stringOf("axiom AB\nrules\nA ->\nB -> F", 1), "F");
}

TEST(Script, ErrorsHavePlaces) {
    std::string doubling = ".v0 F\n";
    for (int level = 1; level < 40; ++level) doubling += fmt::format(".v{0} .v{1}+.v{1}\n", level, level - 1);
    const std::pair<std::string, const char*> cases[] = {
        {script(".a\n.a F.b\n.b .a"), "in terms of itself"},
        {script("F.leaf"), ":3:8: error: there is no variable named 'leaf'"},
        {script("F\nlfac much"), ":4:6: error: lfac needs a number"},
        {script("F\nlfak 0.5"), ":4:1: error"},
        {script("F\nFcol red"), ":4:6: error"},
        {script("F\nAB -> F"), "a rule replaces one symbol"},
        {script("F\n" + doubling), "limit"},
        {"rules F -> FF", "no axiom"},
    };
    for (const auto& [text, message] : cases)
        EXPECT_THAT(messagesOf(text, Notation::script), testing::HasSubstr(message));
}

}  // namespace linden

#include "notation/drawn.h"

namespace linden {
namespace {

using testing::HasSubstr;

std::string regular(const std::string& statements) {
    return "T {\nAngle 4\nAxiom " + statements + "\n}\n";
}

std::vector<std::string> namesIn(std::string_view text) {
    std::vector<std::string> names;
    for (const Entry& entry : listEntries(text, Notation::fractint)) names.push_back(entry.name);
    return names;
}

}  // namespace

TEST(Fractint, DrawsMovesAndTurns) {
    EXPECT_EQ(sketchOf(regular("F+FG-F|F")), "0,0 1,0 1,1 | 1,2 2,2 1,2");
    EXPECT_EQ(sketchOf(regular("f+fg-f")), sketchOf(regular("F+FG-F")));
    EXPECT_THAT(eachOf("T {\nAngle 9\nAxiom |F\n}", &Drawn::heading), areNear({-160}));
}

TEST(Fractint, KeepsTwoHeadings) {
    EXPECT_EQ(sketchOf(regular("\\90DFM/90+DF")), "0,0 0,1 1,1 | 1,2 2,2 2,3");
    EXPECT_EQ(sketchOf(regular("!+F\\90D!+F")), "0,0 0,-1 0,-2 1,-2");
}

TEST(Fractint, ScalesTheStep) {
    EXPECT_THAT(eachOf(regular("@4F@I2F@Q4F@IQ16F@QI.25F@1.5.7F@F"), &Drawn::length),
                areNear({4, 2, 4, 1, 2, 3, 0}));
    EXPECT_THAT(eachOf(regular("\\Q900D/I.1D\\-90D"), &Drawn::heading), areNear({30, 20, 20}));
}

TEST(Fractint, ColoursWrapPastZero) {
    EXPECT_THAT(eachOf(regular("FC255<2FC1>1FC0FC258.9F<F"), &Drawn::pen), areNear({15, 2, 255, 0, 2, 2}));
}

TEST(Fractint, BranchesRestoreEverything) {
    const std::string text = regular("[+\\90@2!C3F]+FD");
    EXPECT_EQ(sketchOf(text), "0,0 0,2 | 0,0 0,1 1,1");
    EXPECT_THAT(eachOf(text, &Drawn::pen), areNear({3, 15, 15}));
}

TEST(Fractint, BracketsPairWithinOneStatement) {
    EXPECT_EQ(stringOf(regular("XY\nX=F]F\nY=[+F"), 1), "F[+F]");
    EXPECT_EQ(stringOf(regular("X\nX=[F\nX=]G"), 1), "[F]G");
    EXPECT_THAT(messagesOf(regular("X\nX=F]F")), HasSubstr(":4:1: warning: a ] has no partner"));
}

TEST(Fractint, NumbersAreCutOnce) {
    EXPECT_EQ(stringOf(regular("@I2X2\nX=5F\n2=G\nI=F"), 1), "@I25FG");
    EXPECT_THAT(eachOf(regular("@I2X\nX=5F"), &Drawn::length, 1), areNear({0.5}));
}

TEST(Fractint, RulesJoinAndDelete) {
    EXPECT_EQ(stringOf(regular("XFY\nx=A\nF=\nX B\nY = C1 + D"), 1), "ABC1+D");
    EXPECT_EQ(stringOf(regular("é\né=Féé"), 1), "Féé");
}

TEST(Fractint, AcceptsLooseLayout) {
    for (const char* text : {"K { Angle=4 ; note }\n axiom = F\n F = F + F }", "K\n{\nAngle 4\nAxiom F\nF=F+F}",
                             "K(x) more {\nAngle 4\nAxiom F\nF=F+F\n} rest"}) {
        EXPECT_EQ(stringOf(text, 1), "F+F") << text;
        EXPECT_EQ(messagesOf(text), "") << text;
        EXPECT_EQ(grammarOf(text)->name, "K");
    }
}

TEST(Fractint, JoinsWrappedLinesWithAWarning) {
    const std::string text = regular("\nF\nF=F+\n-FF\n+");
    EXPECT_EQ(stringOf(text, 1), "F+-FF+");
    EXPECT_THAT(messagesOf(text), HasSubstr(":6:1: warning"));
}

TEST(Fractint, AngleIsNeededOnlyByTurns) {
    EXPECT_EQ(messagesOf("T {\nAxiom F\\30D\n}"), "");
    EXPECT_THAT(messagesOf("T {\nAxiom F+F\n}"), HasSubstr("needs an Angle"));
    EXPECT_EQ(sketchOf("T {\nAxiom +F\n}", 0, {{.angle = 90}}), "0,0 0,1");
    EXPECT_EQ(grammarOf("T {\nAngle 360\nAxiom +F\n}")->turtle.angle, 1);
    EXPECT_EQ(grammarOf("T {\nAngle 7.9\nAxiom +F\n}")->turtle.divisions, 7);
}

TEST(Fractint, ErrorsHavePlaces) {
    const std::pair<std::string, const char*> cases[] = {
        {"T {\n  Angle six\n  Axiom F\n}", ":2:9: error: Angle needs a number"},
        {"T {\nAngle 0\nAxiom F\n}", ":2:7: error"},
        {"T {\nAngle 4\n}", ":1:1: error: this entry has no Axiom"},
        {"T {\nAngle 4\nAxiom F\n", "no closing }"},
        {"T {\nAngle 4 {\nAxiom F\n}", ":2:9: error: this { is inside an entry"},
        {regular("F\nc=FF"), ":4:1: error: 'c' is a command"},
        {regular("F\nFX=FF"), ":4:1: error: a rule replaces one symbol"},
        {regular("F\nF=FF X=F"), ":4:7: error"},
        {regular("@" + repeated("9", 400)), "too large"},
    };
    for (const auto& [text, message] : cases) EXPECT_THAT(messagesOf(text), HasSubstr(message));
    EXPECT_THAT(messagesOf("T {\nAngle x\n}", {}, {.firstLine = 40}), HasSubstr(":41:7:"));
}

TEST(FractintEntries, ListsWhatFractintLists) {
    const std::string text =
        "Prose.\ncomment { x }\nfrm:a { }\nA* { Axiom F ; }\n} b[1] {\nAxiom G\n}\n; c {\na* {\n}\n";
    EXPECT_THAT(namesIn(text), testing::ElementsAre("A*", "b", "a*#2"));
    const Entry entry = listEntries(text, Notation::fractint)[1];
    EXPECT_EQ(entry.firstLine, 5);
    EXPECT_EQ(stringOf(text.substr(entry.begin, entry.end - entry.begin), 0), "G");
}

TEST(FractintEntries, ABrokenEntrySpoilsOnlyItself) {
    EXPECT_THAT(namesIn("A {\nAxiom F\nA {\nAxiom G\n}\nB {\nAngle 4 {\n}\nC { Axiom F }"),
                testing::ElementsAre("A#2", "A", "B", "C"));
}

TEST(FractintEntries, AreFoundInAnyCaseOrSuggested) {
    const std::vector<Entry> entries =
        listEntries("Koch {}\nKOCH {}\nAVeryLongNameThatGoesOn {}", Notation::fractint);
    EXPECT_EQ(findEntry(entries, "").name, "Koch");
    EXPECT_EQ(findEntry(entries, "koch#2").firstLine, 2);
    EXPECT_EQ(findEntry(entries, "averylongnamethatg").firstLine, 3);
    EXPECT_THAT(failureOf([&] { findEntry(entries, "Kock"); }), HasSubstr("nearest: Koch"));
}

TEST(PaletteMap, ReadsAsFractintDoes) {
    const Palette palette = readPaletteMap("255 130 3 white\r\n\r\n260 0 8\r\n");
    EXPECT_EQ(palette[0], Color::fromHex(0xfc8000));
    EXPECT_EQ(palette[1], palette[0]);
    EXPECT_EQ(palette[2], Color::fromHex(0x040008));
    EXPECT_EQ(palette[3], Color::fromHex(0xa0a0a0));
    EXPECT_THROW(readPaletteMap("no colours\n"), Error);
}

}  // namespace linden

#include <random>

#include "notation/drawn.h"

namespace linden {
namespace {

using testing::HasSubstr;

std::string arcEntry(const std::string& statements) {
    return "T {~\nAngle 4\nAxiom " + statements + "\n}\n";
}

/// Every turtle command must act the same whether the entry is cut into commands once or kept as text.
class ArcCommands : public testing::TestWithParam<const char*> {
protected:
    static std::string entry(const std::string& axiom) { return arcEntry(GetParam() + axiom); }

    /// Checks that a command's outcomes fill a range evenly.
    template <typename Member>
    static void expectEven(const std::string& axiom, Member member, double low, double high) {
        constexpr int draws = 2000;
        std::array<int, 4> quarters{};
        for (const double value : eachOf(entry(repeated("[" + axiom + "?.]", draws)), member)) {
            ASSERT_TRUE(value > low - 1e-9 && value < high + 1e-9) << axiom << " gave " << value;
            ++quarters[std::clamp(static_cast<int>((value - low) / (high - low) * 4), 0, 3)];
        }
        for (const int count : quarters) EXPECT_NEAR(count, draws / 4.0, 80) << axiom;
    }
};

double headingAfterArc(const Drawn& arc) {
    return std::remainder(arc.sweep, 360);
}

double unfoldedLength(const Drawn& line) {
    // Unfolds a factor and its inverse onto one even scale.
    return line.length() >= 1 ? line.length() - 1 : 1 - 1 / line.length();
}

INSTANTIATE_TEST_SUITE_P(RulesAndText, ArcCommands, testing::Values("X", "&X"));

TEST_P(ArcCommands, DrawArcs) {
    EXPECT_EQ(sketchOf(entry("L@2RF")), "0,0 (90) 1,1 (-90) 3,3 5,3");
    EXPECT_EQ(sketchOf(entry("(180)90DF")), "0,0 (180) 0,2 (-90) -1,3 -1,4 0,4");
    EXPECT_EQ(sketchOf(entry("!L(90")), "0,0 (-90) 1,-1 (-90) 2,-2");
}

TEST_P(ArcCommands, TurnToAHeading) {
    EXPECT_THAT(eachOf(entry("\\30\\=90D/=45D!\\=90D"), &Drawn::heading), areNear({90, -45, -90}));
    EXPECT_THAT(eachOf(entry("\\30(=120)=90(=180"), &Drawn::sweep), areNear({90, -210, 270}));
}

TEST_P(ArcCommands, CopyHeadings) {
    EXPECT_THAT(eachOf(entry("+=D/100=IF"), &Drawn::heading), areNear({90, 0}));
    EXPECT_NE(sketchOf(entry("\\45=IF")), sketchOf(entry("\\45!=IF")));
}

TEST_P(ArcCommands, SetAndRepeatLengths) {
    EXPECT_THAT(eachOf(entry("@5@=4F@@F@I@F@=Q9F@=I2F@=16@Q@F"), &Drawn::length),
                areNear({4, 16, 4, 3, 0.5, 64}));
    EXPECT_THAT(eachOf(entry("@2[@3]@@F"), &Drawn::length), areNear({4}));
}

TEST_P(ArcCommands, JoinMarks) {
    EXPECT_EQ(sketchOf(entry("\"G+G\"G\"\"G\"G\"")), "0,0 1,1 1,2 | 1,3 1,4");
    EXPECT_EQ(sketchOf(entry("\"[G\"]+G\"")), "0,0 1,0 | 0,0 0,1");
    EXPECT_EQ(sketchOf(entry("\"[G\".]+G\"")), "0,0 1,0 0,1");
    EXPECT_EQ(sketchOf(entry("\"[[G\"..]]+G\"")), "0,0 1,0 0,1");
    EXPECT_EQ(sketchOf(entry("\"[G\"\".]+G\"")), "0,0 1,0");
    EXPECT_EQ(sketchOf(entry("\"G\"..G\"\".G\"")), "0,0 1,0 2,0");
}

TEST_P(ArcCommands, SaveTheGenerator) {
    const auto drawsAlike = [&](const std::string& axiom) {
        const std::vector<double> lengths = eachOf(entry(axiom), &Drawn::length);
        return std::abs(lengths.front() - lengths.back()) < 1e-12;
    };
    EXPECT_TRUE(drawsAlike("[@?2D]@?2D"));
    EXPECT_FALSE(drawsAlike("[@?2D?.]@?2D"));
    EXPECT_FALSE(drawsAlike("[@?2D]?@?2D"));
    EXPECT_TRUE(drawsAlike("[[@?2D?.]]@?2D"));
    EXPECT_FALSE(drawsAlike("[[@?2D?..]]@?2D"));
    EXPECT_TRUE(drawsAlike("?7@=?2D?7@=?2D"));
    EXPECT_FALSE(drawsAlike("?7@=?2D?8@=?2D"));
}

TEST_P(ArcCommands, TakeTheUsersSeed) {
    EXPECT_EQ(sketchOf(entry("?5@?2D"), 0, {{.seed = 77}}), sketchOf(entry("?77@?2D")));
    EXPECT_NE(sketchOf(entry("@?2D"), 0, {{.seed = 77}}), sketchOf(entry("@?2D")));
}

TEST_P(ArcCommands, TurnAtRandom) {
    expectEven("\\?40D", &Drawn::heading, 0, 40);
    expectEven("/?40D", &Drawn::heading, -40, 0);
    expectEven("\\??40D", &Drawn::heading, -40, 40);
    expectEven("/??40D", &Drawn::heading, -40, 40);
    expectEven("\\99\\=?40D", &Drawn::heading, 0, 40);
    expectEven("\\99/=?40D", &Drawn::heading, -40, 0);
    expectEven("\\99\\=??40D", &Drawn::heading, -40, 40);
    expectEven("\\99/=??40D", &Drawn::heading, -40, 40);
}

TEST_P(ArcCommands, DrawRandomArcs) {
    expectEven("(?40", &Drawn::sweep, 0, 40);
    expectEven(")?40", &Drawn::sweep, -40, 0);
    expectEven("(??40", &Drawn::sweep, -40, 40);
    expectEven(")??40", &Drawn::sweep, -40, 40);
    expectEven("/10(=?40", &Drawn::sweep, 10, 50);
    expectEven("\\10)=?40", &Drawn::sweep, -50, -10);
    expectEven("(=??40", headingAfterArc, -40, 40);
    expectEven(")=??40", headingAfterArc, -40, 40);
}

TEST_P(ArcCommands, ScaleAtRandom) {
    expectEven("@2@?3F", &Drawn::length, 2, 6);
    expectEven("@?.5F", &Drawn::length, 0.5, 1);
    expectEven("@2@=?3F", &Drawn::length, 1, 3);
    expectEven("@??3F", unfoldedLength, -2, 2);
    expectEven("@5@=??3F", unfoldedLength, -2, 2);
    EXPECT_THAT(eachOf(entry("@??3@I@F"), &Drawn::length), areNear({1}));
}

TEST_P(ArcCommands, ChooseOptionsByWeight) {
    const std::string string = stringOf(entry(repeated("N", 10000) + "\nN=,0,6,3,1\nN=Z,1,G,"), 1);
    EXPECT_NEAR(std::count(string.begin(), string.end(), '1'), 6000, 200);
    EXPECT_NEAR(std::count(string.begin(), string.end(), 'G'), 3000, 200);
    EXPECT_EQ(string.find_first_of("ZN"), std::string::npos);
}

TEST(ArcEntry, SeedFollowsTheTilde) {
    const std::string body = "\nAxiom " + repeated("N", 50) + "\nN=,1,1F,G\n}";
    EXPECT_NE(stringOf("T {~1" + body, 1), stringOf("T {~2" + body, 1));
    EXPECT_EQ(stringOf("T {~1" + body, 1, {{.seed = 2}}), stringOf("T {~2" + body, 1));
}

TEST(ArcEntry, OptionsNeedTheirWeights) {
    EXPECT_THAT(messagesOf(arcEntry("N\nN=,1,1F")), HasSubstr(":4:1: error: each option needs one weight"));
    EXPECT_THAT(messagesOf(arcEntry("N\nN=,0,0F,G")), HasSubstr("error"));
    EXPECT_THAT(messagesOf(arcEntry("N\nN=,F,G")), HasSubstr("weights first"));
}

TEST(ArcEntry, HidesTextFromTheTurtle) {
    EXPECT_EQ(sketchOf(arcEntry("`FF%F+F%+&F#F#%F")), "0,0 1,0 1,1 1,2");
    EXPECT_EQ(stringOf(arcEntry("`F%F%\nF=G"), 1), "`G%G%");
}

TEST(ArcEntry, ObeysStringInstructions) {
    const std::pair<const char*, const char*> steps[] = {
        {"&FF&", "&FG&"},       {"_FF_", "_G_"},
        {"F~F&~F~F", "G~G~"},   {"_&~F&~", "_~"},
        {"#F&#F#F", "#F&#G#F"}, {"&#F#F#", "&#G#F#"},
        {":10:2:1F", ":9:1:G"}, {":FF:0F:", "G"},
        {"'F9F", "'F10G"},      {"'FF", "'FF"},
        {"''5F12F", "''5F17G"}, {"''4294967295F0", "''4294967295F4294967295"},
        {"'4294967295", "'0"},  {"F^", "G^F^"},
        {"$F$*", "$G$*F"},      {"*2$F$$X$*1*3", "X$G$$X$F*3"},
        {"$$*1", "$$*1"},       {"$X$$F$**2**1**3**", "$X$$G$XF**3**F"},
        {"~$F$~*1", "~F"},      {"**1$F$", "**1$G$"},
        {"é&é", "é&é"},
    };
    for (const auto& [before, after] : steps)
        EXPECT_EQ(stringOf(arcEntry(before + std::string("\nF=G")), 1), after) << before;
}

TEST(ArcEntry, BuildsNumbersAndCommandsFromPieces) {
    EXPECT_THAT(eachOf(arcEntry("@2XF\nX=5"), &Drawn::length, 1), areNear({25}));
    EXPECT_THAT(eachOf(arcEntry("@2F\n2=3"), &Drawn::length, 1), areNear({3}));
    EXPECT_THAT(eachOf(arcEntry("@9AX4F\nA=@\nX=="), &Drawn::length, 1), areNear({4}));
    EXPECT_THAT(eachOf(arcEntry("@2X3F\nX="), &Drawn::length, 1), areNear({23}));
    EXPECT_EQ(sketchOf(arcEntry("AFBF\nA=[+\nB=]"), 1), "0,0 0,1 | 0,0 1,0");
}

TEST(ArcEntry, IsOrdinaryRulesWhereItCanBe) {
    EXPECT_EQ(whyNotContextFree(*grammarOf(arcEntry("[LA]\"=I(30A\nA=@.9L\".A"))), std::nullopt);
    EXPECT_FALSE(hasParentage(*grammarOf(arcEntry("A\nA=F:3&A"))));
}

TEST(ArcEntry, CuttingOnceNeverChangesThePicture) {
    std::mt19937 random(1);
    const auto word = [&] {
        constexpr std::string_view pieces = "FFDXXYY+L@@\\(=IQ?\"..23[]";
        std::string text(random() % 6, ' ');
        for (char& piece : text) piece = pieces[random() % pieces.size()];
        return text;
    };
    int ordinary = 0;
    for (int trial = 0; trial < 1500; ++trial) {
        const std::string statements = "X" + word() + "YF\nX=" + word() + "\nY=" + word();
        if (!hasParentage(*grammarOf(arcEntry(statements)))) continue;
        ++ordinary;
        ASSERT_EQ(sketchOf(arcEntry(statements), 3), sketchOf(arcEntry("&Z" + statements), 3)) << statements;
    }
    EXPECT_GT(ordinary, 500);
}

}  // namespace
}  // namespace linden

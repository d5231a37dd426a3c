#include "notation/drawn.h"

namespace linden {

TEST(Formula, HasFourForms) {
    EXPECT_THAT(eachOf("+F}+F;;0", &Drawn::heading), areNear({-90, 157.5}));
    EXPECT_THAT(eachOf("30000;-F;;0", &Drawn::heading), areNear({30}));
    EXPECT_THAT(eachOf("30000;5000;{-F}}-F;;0", &Drawn::heading), areNear({25, 60}));
    EXPECT_THAT(eachOf("30000;5000;250;[F]]F;;0", &Drawn::length), areNear({0.4, 2.5}));
    EXPECT_THAT(eachOf("[F;;0", &Drawn::length), areNear({0.5}));
    EXPECT_EQ(grammarOf("F;FF;7")->order, 7);
}

TEST(Formula, CapitalsDrawOrMove) {
    EXPECT_EQ(sketchOf("AZxS-JBf;;0"), "0,0 1,0 2,0 | 3,1 3,0");
}

TEST(Formula, ParenthesesSaveOnlyPositionAndHeading) {
    EXPECT_EQ(sketchOf("(-[3F)F;;0"), "0,0 0,0.5 | 0,0 0.5,0");
    EXPECT_THAT(eachOf("(-[3F)F;;0", &Drawn::pen), areNear({3, 3}));
}

TEST(Formula, ColoursWrapAtSeven) {
    EXPECT_THAT(eachOf("F1F2F3F4F5F6F<F>F0F7F;;0", &Drawn::pen), areNear({0, 1, 2, 3, 4, 5, 6, 0, 6, 0, 0}));
}

TEST(Formula, AnyCharacterCanHaveARule) {
    EXPECT_EQ(stringOf("F+F;F-F;1", 1), "F-F+F-F");
    EXPECT_EQ(stringOf("a+,:x;a:bF, +:--,,:1,::2,x:;1", 1), "bF--12");
}

TEST(Formula, SeveralRulesAreEquallyLikely) {
    const std::string string = stringOf(repeated("F", 9000) + ";F:A,F:B,F:C;1", 1);
    for (const char symbol : {'A', 'B', 'C'}) EXPECT_NEAR(shareOf(string, symbol), 1.0 / 3, 0.02);
}

TEST(Formula, MistakesAreNamed) {
    const std::pair<const char*, const char*> cases[] = {
        {"90;F;F+F;2", ":1:1: warning: the angle counts thousandths"},
        {"x;F;F+F;2", ":1:1: error: the angle needs a number"},
        {"1000;1;0;F;F;2", ":1:8: error: the length divisor"},
        {"F;FX:F;2", ":1:3: error: a rule replaces one character"},
        {";F;2", "axiom is empty"},
        {"F;F", "a formula is one line"},
        {"F;F;99999999999", "limit"},
    };
    for (const auto& [text, message] : cases)
        EXPECT_THAT(messagesOf(text, Notation::formula), testing::HasSubstr(message));
}

}  // namespace linden

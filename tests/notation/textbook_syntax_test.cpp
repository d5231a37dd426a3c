#include "notation/drawn.h"

namespace linden {
namespace {

using testing::HasSubstr;

/// As a scene of version 1 holds a cpfg model.
Reading readAsTextbook(const std::string& lines, const char* viewFile = "") {
    return readSystem("Lsystem: 1\nderivation length: 1\n" + lines + "\nendlsystem\n", Notation::textbook,
                      {.viewFile = viewFile});
}

}  // namespace

TEST(Textbook, ReadsSettingsInEverySpelling) {
    for (const char* text :
         {"n=5, δ=25.5\nF", "(B) n = 5 δ = 25.5°\nω : F", "Order: 5\nANGLE 25.5 degrees\nw : F",
          "derivation  length = 5\nangle increment: 51/2 # remark\nstart F",
          "#define N 5\nn: N; delta: 25.5; axiom: F"}) {
        const auto grammar = grammarOf(text);
        EXPECT_EQ(grammar->order, 5) << text;
        EXPECT_EQ(grammar->turtle.angle, 25.5) << text;
        EXPECT_EQ(stringOf(text, 0), "F") << text;
    }
    EXPECT_EQ(grammarOf("axiom: F")->order, 4);
    EXPECT_EQ(grammarOf("axiom: F")->turtle.angle, 45);
}

TEST(Textbook, ReadsRulesInEverySpelling) {
    for (const char* rules :
         {"A -> AB\nB --> A", "p1 : A → A B\np2: B à A", "grow : * < A > * : * -> AB\nB : * -> A",
          "variables : A B\nconstants : none\nrules : (A → AB), (B → A)", "rules: A -> AB, B -> A",
          "Rules:\n  A –> AB; B –> A", "(A → AB),\n(B → A)", "A −→ AB\nB −→ A", "Rules:\nA = AB\nB => A",
          "rules: A=AB, B=A", "(A → AB)\nB=A"}) {
        EXPECT_EQ(stringOf(std::string("axiom: A\n") + rules, 3), "ABAAB") << rules;
    }
    EXPECT_EQ(stringOf("axiom: nw+-01\nn -> a\nw -> b\n+ -> *\n--> +\n0 -> 1\n1 ->", 1), "ab+1");
}

TEST(Textbook, AMinusBeforeAnArrowMayBeAModule) {
    EXPECT_EQ(stringOf("axiom: A-\nA > -→ B\n-→ +", 1), "B+");
}

TEST(Textbook, AChanceMayStandBeforeTheArrow) {
    const std::string axiom = "axiom: " + repeated("A", 50) + "\n";
    const std::string wanted = stringOf(axiom + "A -> B : 0.2\nA -> C : 0.8", 1);
    EXPECT_NE(wanted, stringOf(axiom + "A -> B\nA -> C", 1));
    for (const char* rules : {"p1 : A .2 −→ B\np2 : A .8 −→ C", "A (0.2) → B\nA (0.8) → C"})
        EXPECT_EQ(stringOf(axiom + rules, 1), wanted) << rules;
}

TEST(Textbook, PassesOverComments) {
    EXPECT_EQ(stringOf("# a -> b\n// c\naxiom: A /* d\ne */\nA -> F # F // F # grows twice\n", 1), "F#F//F");
    EXPECT_EQ(stringOf("axiom: A\nA -> F // the stem\n", 1), "F");
    EXPECT_EQ(stringOf("axiom: A\nA -> F # leaf\nleaf -> leaf", 1), "F#leaf");
    EXPECT_EQ(stringOf("#(2)F", 0), "#(2)F");
}

TEST(Textbook, PassesOverEquationNumbers) {
    EXPECT_EQ(stringOf("axiom: ABC\nA -> X(1). (3.1)\nB -> Y(2)    (3.2)\nC -> Z (3.3)", 1), "X(1)Y(2)Z(3.3)");
}

TEST(Textbook, TheLongestDeclaredNameWins) {
    EXPECT_EQ(stringOf("axiom: leaflel\nleaf -> 1\nle -> 2\nl -> 3", 1), "123");
}

TEST(Textbook, JoinsAWrappedRuleWithAWarning) {
    EXPECT_EQ(stringOf("F\nF -> F+\nF-F", 1), "F+F-F");
    EXPECT_THAT(messagesOf("F\nF -> F+\nF-F"), HasSubstr(":3:1: warning"));
}

TEST(Textbook, WorksOutExpressions) {
    const std::pair<const char*, double> cases[] = {
        {"1+x*3-8/x/2", 5}, {"x^3^x", 512},     {"-x^2", -4},       {"x^-1", 0.5},       {"(1+x)*.5e1", 15},
        {"7%x", 1},         {"x<3", 1},         {"x>2", 0},         {"x<=2", 1},         {"x>=3", 0},
        {"x=2", 1},         {"x==3", 0},        {"x!=3", 1},        {"!x", 0},           {"x&0|1", 1},
        {"0&&x||0", 0},     {"1|x&0", 1},       {"sqrt(x*8)", 4},   {"floor(-x/4)", -1}, {"ceil(x/4)", 1},
        {"trunc(-x/4)", 0}, {"abs(-x)", 2},     {"sign(-x)", -1},   {"min(x,1)", 1},     {"max(1,x,0)", 2},
        {"pow(x,3)", 8},    {"log(exp(x))", 2}, {"sin(15*x)", 0.5}, {"cos(30*x)", 0.5},  {"tan(22.5*x)", 1},
        {"asin(1/x)", 30},  {"acos(1/x)", 60},  {"atan(x/2)", 45},  {"atan2(x,0)", 90},  {"floor(pi*100)", 314},
    };
    Job job;
    for (const auto& [expression, value] : cases) {
        const Word word = derive(*grammarOf(fmt::format("axiom: A(2)\nA(x) -> B({})", expression)), 1, job);
        EXPECT_NEAR(word.parameters.at(0), value, 1e-12) << expression;
    }
}

TEST(Textbook, DefinesStandForNumbersOrModules) {
    const std::string text =
        "#define R S*2\n#define S 1.5\n#define F 9\n#define LEAF [+F(S)]\naxiom: A(R)\nA(S) -> F(S+R)LEAF";
    EXPECT_EQ(stringOf(text, 1), "F(6)[+F(3)]");
    EXPECT_EQ(stringOf(text, 0, {{.constants = {{"S", 4}}}}), "A(8)");
    EXPECT_THAT(messagesOf(text, {}, {{.constants = {{"Z", 4}}}}),
                HasSubstr("warning: this system has no constant named 'Z'"));
}

TEST(Textbook, KeepsOnlySymbolsThatOccur) {
    const auto grammar = grammarOf("axiom: F\nF -> FF\nX -> &F : 1\nX -> /F : 1");
    EXPECT_EQ(grammar->symbols.size(), 1);
    EXPECT_EQ(whyNotContextFree(*grammar), std::nullopt);
}

TEST(Textbook, MistakesAreNamed) {
    const std::pair<std::string, const char*> cases[] = {
        {"axiom: A(1)\nA(x) -> F(y)", ":2:11: error: 'y' is neither"},
        {"axiom: A(1)\nA(x) -> F(x", ":2:12: error: a ( is never closed"},
        {"axiom: A(1)\nA(x) -> F(sinh(x))", ":2:11: error: there is no function"},
        {"axiom: A(1)\nA(1) -> F", ":2:3: error"},
        {"axiom: A(1)\nA(x,x) -> F", ":2:5: error"},
        {"axiom: A\nA : x > 0 -> F", ":2:5: error: 'x' is neither"},
        {"axiom: A\nA -> F : -1", ":2:10: error"},
        {"axiom: A\nA B -> F", ":2:1: error: a rule replaces one module"},
        {"axiom: A\nA -> B B -> A", ":2:10: error: a second arrow"},
        {"axiom: A\nd = 25", ":2:1: warning: Linden has no setting 'd'"},
        {"axiom: A\nangel = 25", ":2:1: error: 'angel' is not a keyword; did you mean 'angle'?"},
        {"Axoim: A", "did you mean 'axiom'?"},
        {"axiom: F(1/0)", ":1:10: error: '1/0' is infinite"},
        {"axiom: A\nangel: 30", ":2:1: error: 'angel' is not a keyword"},
        {"axiom: A\nangle: 22,5", ":2:8: error: the angle needs one number"},
        {"axiom: A\naxiom: B", ":2:1: error"},
        {"axiom: A /* open", ":1:10: error"},
        {"A -> B", "no axiom"},
        {"#define A B\n#define B A\naxiom: F(A)", "in terms of itself"},
        {"axiom: F(" + repeated("(", 100000), "limit"},
        {"axiom: F(" + repeated("1,", 40) + "1)", "limit"},
    };
    for (const auto& [text, message] : cases)
        EXPECT_THAT(messagesOf(text, Notation::textbook), HasSubstr(message));
}

TEST(TextbookWithLsystemLine, HasLineCommentsAndTabbedContinuations) {
    const Reading reading = readAsTextbook("Axiom: A // start\n\tB\nA --> F//one\n\t#(2)F\n\t#F\n\tB --> G");
    EXPECT_THAT(reading.diagnostics, testing::IsEmpty());
    Job job;
    std::string string;
    writeString(*reading.grammar, 1, job, [&](std::string_view piece) { string += piece; });
    EXPECT_EQ(string, "F#(2)F#FG");
}

TEST(TextbookWithLsystemLine, TakesItsAngleAndWidthsFromTheViewFile) {
    const auto pixels =
        readAsTextbook(
            "Axiom: #F",
            "angle factor: 8\n// angle factor: 3\ninitial line width: 2 pixels\nline width increment: 3")
            .grammar;
    EXPECT_EQ(pixels->appearance.widthUnit, WidthUnit::pixels);
    EXPECT_EQ(pixels->turtle.angle, 45);
    EXPECT_EQ(pixels->turtle.startWidth + pixels->symbols[pixels->axiom.symbols[0]].command.amount, 5);
    const auto solid =
        readAsTextbook(
            "Axiom: F",
            "angle increment: 30\nline style: cylinder\ntropism direction: 0,-1,0\ninitial elasticity: 0.2")
            .grammar;
    EXPECT_EQ(solid->turtle.angle, 30);
    EXPECT_EQ(solid->appearance.widthUnit, WidthUnit::steps);
    EXPECT_EQ(solid->turtle.tropism.value().elasticity, 0.2);
    EXPECT_THAT(readAsTextbook("Axiom: +F").diagnostics.at(0).message, HasSubstr("no .v file"));
    EXPECT_THAT(readAsTextbook("Axiom: F", "\nangle factor: many").diagnostics.at(0).message,
                HasSubstr("line 2 of the .v file"));
}

TEST(TextbookWithLsystemLine, HasDistinctLowColours) {
    const auto step = [](const char* viewFile) {
        const Palette pens = readAsTextbook("Axiom: F;F", viewFile).grammar->appearance.strokes;
        return std::abs(pens[1].red - pens[0].red);
    };
    EXPECT_GT(step("initial color: 1"), 50);
    EXPECT_LT(step("initial color: 127"), 10);
}

TEST(TextbookWithLsystemLine, LeavesTheRestOfCpfgToItsOwnNotation) {
    for (const char* lines :
         {"Start: {x = 1;}\nAxiom: F", "Axiom: F\nF : 1 {y = 2;} --> F", "Axiom: ~l", "Axiom: @PS(1)",
          "Axiom: @Gs", "Axiom: $(2,1)F$", "Axiom: F\nendlsystem\nLsystem: 2", "Axiom: ?P(0,0)",
          "#include \"a.h\"\nAxiom: F"}) {
        const Reading reading = readAsTextbook(lines);
        EXPECT_EQ(reading.grammar, nullptr) << lines;
        EXPECT_THAT(reading.diagnostics.at(reading.diagnostics.size() - 1).message,
                    HasSubstr("the cpfg notation"))
            << lines;
    }
}

}  // namespace linden

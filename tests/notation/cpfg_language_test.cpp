#include "base/limits.h"
#include "support/cpfg_model.h"
#include "support/exercise.h"
#include "support/reading.h"

namespace linden {
namespace {

std::string cpfgString(const std::string& lines, const std::string& axiom, const std::string& rules,
                       int order) {
    return stringOf(modelOf(lines, axiom, rules), order);
}

std::string cpfgMessages(const std::string& text, FileContents files = {}) {
    return messagesOf(text, Notation::cpfg, withView("", std::move(files)));
}

/// Of a model that reads, and fails as it is rewritten.
std::string cpfgFailure(const std::string& text) {
    return failureOf([&] { stringOf(text, 1); });
}

}  // namespace

using testing::HasSubstr;

TEST(CpfgLanguage, AnLsystemLineIsDetected) {
    EXPECT_EQ(detectNotation(modelOf("", "F")), Notation::cpfg);
    EXPECT_EQ(detectNotation("axiom: F\nF --> FF\n"), Notation::textbook);
}

TEST(CpfgLanguage, HasItsOwnArithmetic) {
    const std::pair<const char*, const char*> cases[] = {
        {"2^3^2", "64"}, {"-2^2", "4"},         {"7.9%3.9", "1"},    {"trunc(2.6)", "3"},
        {"5/0", "5"},    {"1<>2 ? 8 : 9", "8"}, {"atan(5,1)", "45"}, {"unknown+1", "1"},
        {"Z", "4"},      {"fabs(-3)", "3"},     {"!0&&1||0", "1"},   {"16777217", "16777216"},
    };
    for (const auto& [expression, value] : cases)
        EXPECT_EQ(cpfgString("", std::string("A(") + expression + ")", "", 0), std::string("A(") + value + ")");
}

TEST(CpfgLanguage, TheTextbookKeepsItsOwnMeanings) {
    EXPECT_EQ(stringOf("axiom: A(2^3^2,-2^2,trunc(2.6))", 0), "A(512,-4,2)");
    EXPECT_EQ(stringOf("axiom: BA\nA -> X\nB < A -> Y\n", 1), "BY");
}

TEST(CpfgLanguage, ParametersAreFloatsButVariablesAreDoubles) {
    // Seven tenths add up to just over 0.7 in floats, and to 0.7 itself in doubles.
    EXPECT_EQ(cpfgString("", "A(0)", "A(t) : t > 0.7 --> B\nA(t) --> A(t+0.1)", 8), "B");
    EXPECT_EQ(cpfgString("Start: {x = 16777217;}", "A(x-16777216)", "", 0), "A(1)");
}

TEST(CpfgLanguage, WithNoSeedTheFirstRuleWins) {
    EXPECT_EQ(cpfgString("", "BA", "A --> X\nB < A --> Y", 1), "BX");
    const std::string weighted = modelOf("", repeated("A", 20), "A --> X : 0.01\nA --> Y : 100");
    EXPECT_EQ(stringOf(weighted, 1), repeated("X", 20));
    EXPECT_EQ(cpfgString("", repeated("A", 20), "A --> X\nA --> Y\nhomomorphism\nseed: 1\nX --> F", 1),
              repeated("X", 20));
    EXPECT_THAT(cpfgMessages(weighted), HasSubstr("with no line 'seed:'"));
}

TEST(CpfgLanguage, WithASeedAllRulesCompete) {
    const std::string string = cpfgString("seed: 3", repeated("A", 4000), "A --> X\nA < A --> Y : 1+2", 1);
    EXPECT_NEAR(shareOf(string, 'X'), 0.25, 0.03);
}

TEST(CpfgLanguage, EveryModuleIsOneCharacter) {
    EXPECT_EQ(cpfgString("", "leaf(2)~l", "l --> m\nf(x) --> g(x+1)", 1), "meag(3)~m");
    EXPECT_EQ(cpfgString("", "@Gc(1)c(1)", "c(x) --> e(x)", 1), "@Ge(1)e(1)");
    EXPECT_EQ(cpfgString("", "A(1)B(2)B(3)", "A(x)B(y) --> C(x+y)\nB(y) --> D", 1), "C(3)D");
}

TEST(CpfgLanguage, ARightContextMatchesItsBracketsLiterally) {
    EXPECT_EQ(cpfgString("", "A[BC]D", "A > [B]D --> X", 1), "A[BC]D");
    EXPECT_EQ(cpfgString("", "A[BC]D", "A > [B=]D --> X", 1), "X[BC]D");
    EXPECT_EQ(cpfgString("ring L-system: 1", "ABB", "B < A --> B\nA < B --> A", 3), "ABB");
}

TEST(CpfgLanguage, DecompositionWaitsForTheFirstStep) {
    const std::string rules = "decomposition\nmaximum depth: 5\nA(n) : n > 0 --> B A(n-1)";
    EXPECT_EQ(cpfgString("", "A(2)", rules, 0), "A(2)");
    EXPECT_EQ(cpfgString("", "A(2)", rules, 1), "BBA(0)");
}

TEST(CpfgLanguage, ACutWaitsForTheNextStep) {
    for (const char* guard : {"", ": 1 {n = n+1;}"}) {
        const std::string rule = std::string("A ") + guard + " --> X%";
        EXPECT_EQ(cpfgString("Start: {n = 0;}", "[AB]C", rule, 1), "[X%B]C");
        EXPECT_EQ(cpfgString("Start: {n = 0;}", "[AB]C", rule, 2), "[X]C");
    }
    EXPECT_EQ(cpfgString("", "[%B]", "% --> Y", 1), "[YB]");
}

TEST(CpfgLanguage, BlocksRunInTheirTurn) {
    const std::string blocks = "Start: {n = 0;}\nStartEach: {n = n*10;}\nEndEach: {n = n+1;}";
    EXPECT_EQ(cpfgString(blocks, "A", "A --> B(n,Q)A", 3), "B(0,1)B(10,2)B(110,3)A");
    EXPECT_EQ(cpfgString("Start: {n = 0;}", "AAA", "A : {m = n*2;} m < 4 {n = n+1;} --> B(m,n)", 1),
              "B(0,1)B(2,2)A");
    EXPECT_EQ(cpfgString("Start: {s = 0; i = 0;\nwhile (i < 4) {i = i+1; if (i%2) {s = s+i;} else {s = s*2;}}\n"
                         "do {s = s+100;} while (0);}",
                         "A(s)", "", 0),
              "A(110)");
    EXPECT_EQ(cpfgString("EndEach: {if (Q == 2) {stop(0);}}", "A", "A --> BA", 9), "BBA");
}

TEST(CpfgLanguage, ARulesOwnVariablesKeepTheirValues) {
    EXPECT_EQ(cpfgString("", "AAA", "A : 1 {k = k+1;} --> B(k)", 1), "B(1)B(2)B(3)");
}

TEST(CpfgLanguage, AStatementThatSetsNothingIsAWarning) {
    EXPECT_THAT(cpfgMessages(modelOf("Start: {a = 1; a - a/2;}", "A(a)")),
                HasSubstr(":2:16: warning: 'a - a/2' sets nothing"));
}

TEST(CpfgLanguage, AStatementOnTheLsystemLineIsAWarning) {
    EXPECT_THAT(cpfgMessages("Lsystem: 1 seed: 4\nAxiom: F\nendlsystem\n"),
                HasSubstr("needs a line of its own"));
}

TEST(CpfgLanguage, SubscriptsAreClamped) {
    const std::string lines = "Define: {array a[2][3] = {1,2,3,4,5,6};}\nStart: {a[0][1] = 9;}";
    EXPECT_EQ(cpfgString(lines, "A(a[1][0],a[0][1],a[7][-1])", "", 0), "A(4,9,4)");
    EXPECT_THAT(cpfgMessages(modelOf(lines, "A(a[2][0])")), HasSubstr("lies outside 0 to 1"));
}

TEST(CpfgLanguage, RandomFunctionsHaveTheirMeans) {
    const auto meanOf = [](const std::string& call) {
        const std::string start = "Start: {s = 0; i = 0; while (i < 4000) {i = i+1; s = s+" + call + ";}}";
        return grammarOf(modelOf(start, "A(s/4000)"))->axiom.parameters[0];
    };
    EXPECT_NEAR(meanOf("ran(4)"), 2, 0.1);
    EXPECT_NEAR(meanOf("nran(3,2)"), 3, 0.15);
    EXPECT_NEAR(meanOf("(nran(0,2))^2"), 4, 0.4);
    EXPECT_NEAR(meanOf("bran(1,3)"), 0.25, 0.02);
    EXPECT_NEAR(meanOf("biran(10,0.3)"), 3, 0.1);
    EXPECT_EQ(
        cpfgString("Start: {srand(5); a = ran(1); srand(5); b = ran(1); c = ran(1);}", "A(a==b,b==c)", "", 0),
        "A(1,0)");
}

TEST(CpfgLanguage, QueriesAreFilledBeforeEachStep) {
    EXPECT_EQ(cpfgString("", "FX?P(0,0)", "?P(x,y) --> B(y)\nhomomorphism\nX --> F(2)", 1), "FXB(3)");
    EXPECT_EQ(cpfgString("", "?U(0,0,0)?L(0,0,0)", "?U(x,y,z) --> B(z)\n?L(x,y,z) --> C(x)", 1), "B(-1)C(-1)");
}

TEST(CpfgLanguage, EachCallOfASubSystemHasItsOwnVariables) {
    const std::string text = modelOf("Start: {shared = 7;}", "A?(2,1)A$", "A --> ?(2,1)A$") +
                             "Lsystem: 2\nDefine: {external shared;}\nStart: {n = 0;}\nStartEach: {n = "
                             "n+1;}\nAxiom: A\nA --> B(n,shared)A\nendlsystem\n";
    EXPECT_EQ(stringOf(text, 2), "?(2,1)B(1,7)A$?(2,1)B(1,7)B(2,7)A$");
}

TEST(CpfgLanguage, RulesWithNoStateStayParallelAndCanBeShared) {
    const auto grammar =
        grammarOf(modelOf("Start: {r = 0.5;}", "A(1)", "A(s) : {t = s*r;} 1 --> F(s)[+A(t)]-A(t)"));
    EXPECT_FALSE(grammar->productions.serial);
    EXPECT_EQ(whyNotContextFree(*grammar), std::nullopt);
    EXPECT_TRUE(grammarOf(modelOf("Start: {n = 0;}", "A", "A : 1 {n = n+1;} --> F(n)"))->productions.serial);
}

TEST(CpfgPreprocessor, ExpandsMacrosAndConditionals) {
    const std::string head =
        "#define TWICE(x) ((x)*2) // doubled\n#define N \\\n\t3\n"
        "#if N > 2 && !defined(GONE)\n#define V TWICE(TWICE(N))\n#elif 1\n#define V 0\n#else\n#error "
        "no\n#endif\n";
    EXPECT_EQ(stringOf(head + modelOf("", "A(V)\n\tB"), 0), "A(12)B");
    EXPECT_EQ(stringOf(head + modelOf("", "A(V)"), 0, {.overrides = {.constants = {{"N", 1}}}}), "A(0)");
    EXPECT_EQ(stringOf("#include \"sizes.h\"\n" + modelOf("", "A(LENGTH)"), 0, withView("")), "A(2)");
}

TEST(CpfgPreprocessor, AnErrorNamesItsFileAndLine) {
    EXPECT_THAT(cpfgMessages(modelOf("", "A", "#include \"r.h\""), {{"r.h", "\nA --> B(1+)\n"}}),
                testing::ContainsRegex("^:4:1: error: in r.h, line 2: "));
    EXPECT_THAT(cpfgMessages("\n#if 1\n" + modelOf("", "A")), HasSubstr(":2:1: error: this has no #endif"));
    EXPECT_THAT(cpfgMessages("#include \"gone.h\"\n" + modelOf("", "A")), HasSubstr("gone.h"));
}

TEST(CpfgLimits, AnEndlessLoopEndsAtItsLine) {
    EXPECT_THAT(cpfgMessages(modelOf("Start: {\nwhile (1) {}}", "A")),
                HasSubstr(":3:1: error: this loop is still running"));
    EXPECT_THAT(cpfgFailure(modelOf("", "A", "A : {do {x = 1;} while (x);} 1 --> B(x)")),
                HasSubstr(":4:6: error: this loop"));
    EXPECT_THAT(cpfgMessages(modelOf(
                    "Start: {i = 0; while (i < 1e5) {i = i+1;" + repeated("x = x+i;", 1000) + "}}", "A")),
                HasSubstr("this loop is still running"));
    EXPECT_THAT(cpfgFailure(modelOf("StartEach: {while (1) {}}", "A")), HasSubstr(":2:13: error: this loop"));
}

TEST(CpfgLimits, ALoopCanBeCancelled) {
    const auto grammar = grammarOf(modelOf("StartEach: {while (1) {}}", "A"));
    Job job;
    job.cancel();
    EXPECT_THROW(derive(*grammar, 1, job), Cancelled);
}

TEST(CpfgLimits, AnEndlessMacroEndsAtItsLine) {
    EXPECT_THAT(cpfgMessages("#define A B A\n" + modelOf("", "A")),
                HasSubstr(":4:8: warning: 'A' is defined in terms of itself"));
    std::string doubling = "#define M0 FF\n";
    std::string chain = doubling;
    for (int level = 1; level <= 250; ++level) {
        const std::string name = "#define M" + std::to_string(level);
        const std::string before = " M" + std::to_string(level - 1);
        chain.append(name).append(before).append("\n");
        doubling.append(name).append(before).append(before).append("\n");
    }
    EXPECT_THAT(cpfgMessages(doubling + modelOf("", "M60")),
                HasSubstr(":254:8: error: macros expand past the limit"));
    EXPECT_THAT(cpfgMessages(chain + modelOf("", "M250")),
                HasSubstr(":254:8: error: macros are nested past the limit"));
    EXPECT_THAT(cpfgMessages("#include \"me\"\n", {{"me", "#include \"me\"\n"}}),
                HasSubstr("#includes are nested past the limit"));
    EXPECT_THAT(cpfgMessages("#include \"a\"\n", {{"a", repeated("#include \"b\"\n", 300)},
                                                  {"b", repeated("#include \"c\"\n", 300)},
                                                  {"c", ""}}),
                HasSubstr("#includes add more than the limit"));
}

TEST(CpfgLimits, SizesAndNestingAreBounded) {
    const std::pair<std::string, const char*> cases[] = {
        {modelOf("Define: {array a[1000][1001];}", "A"), "arrays have more elements than the limit"},
        {modelOf("Define: {array a[1e300][1e300];}", "A"), "arrays have more elements than the limit"},
        {modelOf("Start: {" + repeated("if (1) {", 300) + repeated("}", 301), "A"),
         "blocks are nested past the limit"},
        {modelOf("", "A" + repeated("(", 300) + "1" + repeated(")", 300)),
         "expression is nested past the limit"},
        {modelOf("", "A(1" + repeated(",1", limits::parameters) + ")"), "more parameters than the limit"},
        {modelOf("derivation length: 1e7", "A"), "must be from 0 to the limit"},
        {repeated(modelOf("", "A"), 1001), "more systems than the limit"},
    };
    for (const auto& [text, words] : cases) EXPECT_THAT(cpfgMessages(text), HasSubstr(words));
}

TEST(CpfgLanguage, EveryPrefixOfAModelGivesAPictureOrADiagnostic) {
    const std::string text = readFile(modelFolder / "bud.l");
    const ReadOptions options = withView(readFile(modelFolder / "look.v"));
    EXPECT_EQ(messagesOf(text, Notation::cpfg, options), "");
    for (std::size_t length = 0; length <= text.size(); ++length)
        ASSERT_TRUE(survivesEditing(text.substr(0, length), Notation::cpfg, options)) << length;
}

}  // namespace linden

#include "notation/syntax.h"
#include "support/reading.h"

namespace linden {
namespace {

std::string withSetting(const std::string& text, SystemSetting setting, double value) {
    const std::optional<TextEdit> edit = setSetting(text, detectNotation(text), setting, value);
    return edit ? edited(text, {*edit}) : "cannot";
}

/// With the settings and without them, clean and wrapped.
constexpr const char* textsToSet[] = {
    "axiom: F\nF -> F+F",
    "#define A 20\nn=3, δ=A*2\nseed: 1 # lucky\nF+F",
    "angle factor: 8\naxiom: F+F",
    "A wave\n- Axiom: F\n- Rule: F → F+F\nTurn left by 20°, or right by 20°.",
    "Angle: 20 degrees\n2 iterations\nAxiom: F+F",
    "#angle 20\n#axiom F+F",
    R"({"axiom": "F", "rules": {"F": "F+F"}})",
    R"({"axiom": "F", "rules": {"F": "F+F"}, "angle": 20, "iters": 2, "seed": 1})",
    "axiom = 'F'\nrules = {'F': 'F+F'}\nangle = math.radians(20)",
    "Axiom: F+F\nproduction:\nendlsystem",
    "Lsystem: 1\nangle: 20\nseed: 1\nderivation length: 2\nAxiom: F+F\nendlsystem",
    "Premise: F+F",
    "Premise: F+F\nAngle: 20\nGenerations: 2\nRandom Seed: 1",
    "axiom F\nF → F+F",
    "axiom F\nangle 6\norder 2\nF = F+F",
    "axiom F\nangle 20°\nF = F+F",
    "axiom F\nturns 6\nF → F+F",
    "axiom F rules F -> F+F",
    "axiom F angle 20 order 2 rules F -> F+F",
    "F;F+F;2",
    "20000;F;F+F;2\n",
    "T { ; a wave\n  Angle 4\n  Axiom F+F\n}",
    "T { Angle 4\nAxiom F+F }",
    "T {~\nAngle 4\nAxiom F+F\n}",
    "T {~3\nAngle 4\nAxiom ?5F+F\n}",
};

}  // namespace

TEST(SetSetting, TheTextThenReadsAsThatValue) {
    for (const std::string original : textsToSet) {
        const Notation notation = detectNotation(original);
        const bool random = notation != Notation::jennings && notation != Notation::script;
        std::string text = original;
        // The second round rewrites what the first put in.
        for (const int round : {0, 1, 2}) {
            const double angle = round == 0 ? 30 : round == 1 ? 5 : notation == Notation::fractint ? 72 : 25.7;
            text = withSetting(withSetting(text, SystemSetting::angle, angle), SystemSetting::order, 6 + round);
            if (random) text = withSetting(text, SystemSetting::seed, 40 + round);
            ASSERT_EQ(detectNotation(text), notation) << text;
            ASSERT_EQ(messagesOf(text), "") << text;
            const auto grammar = grammarOf(text);
            EXPECT_NEAR(grammar->turtle.angle, angle, 1e-12) << text;
            EXPECT_EQ(grammar->order, 6 + round) << text;
            EXPECT_TRUE(grammar->orderGiven) << text;
            EXPECT_EQ(grammar->seed, random ? 40U + round : 0U) << text;
            EXPECT_EQ(stringOf(text, 1), stringOf(original, 1, {{.seed = grammar->seed}})) << text;
        }
    }
}

TEST(SetSetting, ChangesOnlyTheNumber) {
    EXPECT_EQ(withSetting("n=3, δ=20°\nF", SystemSetting::angle, 22.5), "n=3, δ=22.5°\nF");
    EXPECT_EQ(withSetting("{axiom: 'F', depth: 2}", SystemSetting::order, 12), "{axiom: 'F', depth: 12}");
    EXPECT_EQ(withSetting("T {\n Axiom F\n}", SystemSetting::order, 5), "T {\n ; linden: order 5\n Axiom F\n}");
    EXPECT_EQ(withSetting("T {\n ; linden: order 5\n Axiom F\n}", SystemSetting::order, 7),
              "T {\n ; linden: order 7\n Axiom F\n}");
}

TEST(SetSetting, RefusesWhatTheNotationCannotSay) {
    // A seed would change how cpfg chooses its rules.
    EXPECT_EQ(withSetting("Lsystem: 1\nAxiom: F\nendlsystem", SystemSetting::seed, 1), "cannot");
    EXPECT_EQ(withSetting("T {\nAngle 4\nAxiom F\n}", SystemSetting::angle, 25.7), "cannot");
    EXPECT_EQ(withSetting("axiom F\nF = FF", SystemSetting::seed, 1), "cannot");
    EXPECT_EQ(withSetting("axiom: F", SystemSetting::order, 2.5), "cannot");
    EXPECT_FALSE(setSeed("axiom: F", Notation::textbook, ~std::uint64_t{0}));
    const std::string formula = "F;F,G;2";
    const std::optional<TextEdit> edit = setSeed(formula, Notation::formula, ~std::uint64_t{0});
    EXPECT_EQ(grammarOf(edited(formula, {edit.value_or(TextEdit())}))->seed, ~std::uint64_t{0});
}

TEST(SetSetting, KnobsSayWhichSettingTheyAre) {
    std::vector<std::optional<SystemSetting>> settings;
    for (const Knob& knob : findKnobs("#define R 2\ndepth: 3\nangle factor: 8\nseed: 1\nF", Notation::textbook))
        settings.push_back(knob.setting);
    EXPECT_THAT(settings, testing::ElementsAre(std::nullopt, SystemSetting::order, SystemSetting::angle,
                                               SystemSetting::seed));
}

}  // namespace linden

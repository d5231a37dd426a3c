#include "notation/syntax.h"

#include <fmt/format.h>

#include "support/reading.h"

namespace linden {
namespace {

/// The initial of each byte's role; `-` is plain.
std::string rolesOf(std::string_view text, Notation notation) {
    std::string roles(text.size(), '-');
    for (const Highlight& run : highlight(text, notation)) {
        roles.replace(run.begin, run.end - run.begin, run.end - run.begin,
                      "-cknvdmtbs"[static_cast<int>(run.role)]);
    }
    return roles;
}

std::string knobsOf(std::string_view text) {
    std::string list;
    for (const Knob& knob : findKnobs(text, detectNotation(text))) {
        EXPECT_TRUE(knob.low <= knob.value && knob.value <= knob.high && knob.low < knob.high) << knob.name;
        list += fmt::format("{}={}{} ", knob.name, text.substr(knob.begin, knob.end - knob.begin),
                            knob.whole ? "w" : "");
    }
    return list;
}

}  // namespace

TEST(Highlight, GivesEachSymbolItsRole) {
    EXPECT_EQ(rolesOf("T {\nAngle 4\nx=f+[G@.5]L ;é\n}", Notation::fractint), "k---kkkkk-n-v-dtbmsssbv-ccc--");
    EXPECT_EQ(rolesOf("T {~1\nAxiom L(9&X", Notation::fractint), "k--kn-kkkkk-dddkv");
    EXPECT_EQ(rolesOf("turns 4\nX = F%3f ; a", Notation::jennings), "kkkkk-n-v---dssv-ccc");
    EXPECT_EQ(rolesOf("lfac 2 X -> f.ab@", Notation::script), "kkkk-n-v----mvvvd");
    EXPECT_EQ(rolesOf("100;a(B;a:S+;2", Notation::formula), "nnn-vbd-v-mt-n");
    EXPECT_EQ(rolesOf("# a\nn=4\nA(x) : x>1 → F(x-1)! : 2", Notation::textbook),
              "ccc-k-n-v-v----v-n-----d-v-n-s---n");
}

TEST(Highlight, ShowsWrappingAsComment) {
    EXPECT_EQ(rolesOf("A fern\n- depth: 2 steps\nX = F+ (it grows)", Notation::textbook),
              "cccccc-c-kkkkk--n-ccccc-v---dt-cccccccccc");
    EXPECT_EQ(rolesOf("{axiom: 'Ff', n: 2}", Notation::textbook), "ckkkkkcccdmcc-kc-nc");
    EXPECT_EQ(rolesOf("Premise: J\nRule 1: A:t<2=F(3)~", Notation::houdini), "kkkkkkk--d-kkkkkk--v-v-n-d-n-t");
}

TEST(Knobs, AreFoundInWrappedTextAndInHoudini) {
    EXPECT_EQ(knobsOf("{\"axiom\": \"F\", \"angle\": 22.5, \"iters\": 3}"), "angle=22.5 order=3w ");
    EXPECT_EQ(knobsOf("- **Angle:** 60 degrees\n- Axiom: F\nlength factor = 0.5"),
              "angle=60 length factor=0.5 ");
    EXPECT_EQ(knobsOf("Premise: F\nStep Size: 0.2\nb: 3\nGenerations: 4"), "step size=0.2 b=3w order=4w ");
}

TEST(Knobs, CoverTheNumbersOfEveryNotation) {
    EXPECT_EQ(knobsOf("T { Angle 6 ; angle 3\nAxiom F\n}"), "angle=6w ");
    EXPECT_EQ(knobsOf("turns 8\nrotate -90\norder 3\naxiom F"), "turns=8w rotate=-90 order=3w ");
    EXPECT_EQ(knobsOf("axiom F rules angle 22.5 lfac 0.7 Fcol #123456"), "angle=22.5 lfac=0.7 ");
    EXPECT_EQ(knobsOf("90000;1000;F;F;3"), "angle=90000w angle step=1000w order=3w ");
    EXPECT_EQ(knobsOf("n=5, δ=25.7°\nF\ntropism: 0, -1, 0, 0.2"), "order=5w angle=25.7 tropism=0.2 ");
    EXPECT_EQ(knobsOf("#define N 8\n#define R −1.5 /* r */\n#define S 2*R\norder: N\nF"), "N=8w R=−1.5 ");
}

TEST(SymbolReference, NamesTheNotationsOwnSymbols) {
    const auto meaning = [](Notation notation, std::string_view symbols) {
        for (const SymbolHelp& help : symbolReference(notation)) {
            if (help.symbols == symbols) return help.meaning;
        }
        return std::string_view();
    };
    EXPECT_EQ(meaning(Notation::formula, "+  -"), "Turn right, left");
    EXPECT_EQ(meaning(Notation::fractint, "+  -"), "Turn left, right");
}

}  // namespace linden

#include "grammar/scales.h"

#include <random>

#include "engine/shared/shared_scene.h"
#include "scene/shape_lists.h"

namespace linden {
namespace {

/// Whether the first parameter of `A` is taken for a scale of lengths, and of widths.
std::pair<bool, bool> scalesOfA(const std::string& text) {
    const auto grammar = grammarOf(text);
    const auto found = std::ranges::find(grammar->symbols, "A", &SymbolInfo::text);
    const auto symbol = static_cast<Symbol>(found - grammar->symbols.begin());
    const Scales scales(*grammar, Scaled::lengthsAndWidths);
    return {scales.scalesLengths(symbol), scales.scalesWidths(symbol)};
}

std::size_t nodesOf(const Scene& scene) {
    return dynamic_cast<const SharedScene&>(scene).graph().nodes.size();
}

TEST(Scales, AreFoundInTheWaysThatPeopleWriteThem) {
    for (const char* rule : {"F(s)[+A(s*0.7,t)][-A(0.6*s,t)]", "F(s)A(s/3,t)", "F(s*0.9^t)A(s*cos(t),t+1)",
                             "F(s+t)A(s*0.5,t*0.7)", "F(sqrt(s*t))A(max(s,t)/2,-t)", "@O(s)f(0)A(s*t,t)",
                             "F(s*ran(1))A(s-s/4,t)", "F((s^2+t^2)^0.5)A(t,s*0.5)"}) {
        EXPECT_TRUE(scalesOfA(std::string("axiom: A(1,2)\nA(s,t) -> ") + rule).first) << rule;
    }
    EXPECT_EQ(scalesOfA("axiom: A(1)\nA(w) -> !(w)F[+A(w*0.7)]"), std::pair(false, true));
    EXPECT_EQ(scalesOfA("axiom: A(1)\nA(s) -> !(s/9)F(s)[+A(s*0.7)]"), std::pair(true, true));
}

TEST(Scales, AreNeverParametersThatDoAnythingElse) {
    for (const char* rule :
         {": s > 0.1 -> F(s)A(s/2)", "-> F(s)A(s/2) : s\nA(s) -> A(s)", "-> F(s)+(s)A(s/2)", "-> F(s)FA(s/2)",
          "-> F(s)F(1)A(s/2)", "-> F(s+1)A(s/2)", "-> F(s)A(s*s)", "-> F(s)A(s-0.1)", "-> F(1/s)A(s/2)",
          "-> F(sqrt(s))A(s/2)", "-> F(floor(s))A(s*2)", "-> F(s);(s)A(s*2)", "-> F(min(s,1))A(s*2)",
          "-> F(s)BA(s/2)\nB -> F(2)", "-> F(s)B(s)A(s/2)\nB(t) : t < 0.2 -> +",
          "-> F(s)A(s/2)\nhomomorphism\nA(s) -> @O(1)"}) {
        EXPECT_FALSE(scalesOfA(std::string("axiom: A(1)\nA(s) ") + rule).first) << rule;
    }
    for (const char* rule : {"-> !(w)F!(1)FA(w/2)", "-> !(w+1)FA(w/2)", "-> !(w)F+(w)A(w/2)"})
        EXPECT_FALSE(scalesOfA(std::string("axiom: A(1)\nA(w) ") + rule).second) << rule;
}

/// A system of two symbols with a length and a width. Now and then a parameter is put to another use.
std::string randomScaledSystem(std::mt19937& random) {
    const auto anyOf = [&](std::initializer_list<const char*> options) {
        return std::string(options.begin()[random() % options.size()]);
    };
    const auto size = [&](const std::string& own) {
        if (random() % 24 == 0) return anyOf({"1", "s+0.25", "w*s", "sqrt(abs(s))", "w", "s", "floor(4*w)"});
        return own + anyOf({"", "*0.7", "/3", "*1.2", "*0.5"});
    };
    const auto successor = [&](bool recursive) {
        std::string text = random() % 4 > 0 ? "!(" + size("w") + ")" : "";
        for (unsigned count = 3 + random() % 4; count > 0; --count) {
            const std::string length = size(random() % 12 == 0 ? "-s" : "s");
            std::string item = anyOf({"+", "-(40)", "&(25)", "|", "'", "!"});
            const unsigned kind = random() % 12;
            if (kind < 3) item = anyOf({"F(", "F(", "f(", "@O("}) + length + ")";
            if (kind >= 3 && kind < 7 && recursive) item = anyOf({"A(", "B("}) + length + "," + size("w") + ")";
            if (kind == 7) item = anyOf({"{f(s)+f(s/2)+f(s)}", "!(w/2)F(s)", "F(s)", "+(s*20)"});
            text += random() % 3 == 0 ? "[+" + item + "]" : item;
        }
        return text;
    };
    std::string text = "angle: 35\naxiom: F(2)A(1,3)+B(0.5,2)F(1)\n";
    text += "A(s,w) " + anyOf({"", "", "", "", "", ": s > 0.3 "}) + "-> " + successor(true) + "\n";
    text += "B(s,w) -> " + successor(true) + "\n";
    text += anyOf({"", "", "F(s) -> F(s*1.1)\n", "!(w) -> !(w*1.2)\n"});
    return random() % 3 == 0 ? text + "homomorphism\nB(s,w) -> " + successor(false) : text;
}

TEST(Scales, GiveTheShapesOfTheStringEngine) {
    int scaledInBothWays = 0;
    for (unsigned seed = 0; seed < 600; ++seed) {
        std::mt19937 random(seed);
        const std::string text = randomScaledSystem(random);
        SCOPED_TRACE(text);
        const int order = static_cast<int>(1 + seed % 5);
        const auto shared = sceneOf(text, order, Engine::shared);
        const std::vector<KeptShape> got = shapesOf(*shared);
        const auto string = sceneOf(text, order, Engine::string);
        const std::vector<KeptShape> wanted = shapesOf(*string);
        ASSERT_TRUE(sameShapes(got, wanted));
        for (std::size_t index = 0; index < got.size(); ++index) {
            const double before = wanted[index].shape.widthBefore;
            ASSERT_NEAR(got[index].shape.widthBefore, before, 1e-9 * before);
        }
        const auto length = static_cast<double>(string->summary().length);
        ASSERT_NEAR(static_cast<double>(shared->summary().length), length, 1e-9 * length);
        scaledInBothWays += scalesOfA(text) == std::pair(true, true) ? 1 : 0;
    }
    EXPECT_GT(scaledInBothWays, 100);
    EXPECT_LT(scaledInBothWays, 500);
}

TEST(Scales, LeaveOneNodeForEachOrder) {
    const auto tree = sceneOf("axiom: A(1,9)\nA(s,w) -> !(w)F(s)[+A(s*0.7,w*0.8)][-A(s*0.6,w*0.5)]", 1000);
    EXPECT_LE(nodesOf(*tree), 1002U);
    EXPECT_EQ(tree->summary().counts.lines, (mpz_class(1) << 1000) - 1);
    EXPECT_NEAR(static_cast<double>(tree->summary().length / (pow(Wide(1.3), 1000) / 0.3)), 1, 1e-9);
}

TEST(Scales, StayDoublesForAViewThatWasStoredSo) {
    const auto grammar = grammarOf("axiom: A(1)\nA(s) -> F(s)[+A(s*0.7)][-A(s*0.6)]");
    Job job;
    Figure figure(grammar, Engine::automatic, {.literalUpTo = 30});
    EXPECT_GT(nodesOf(*figure.scene(30, job)), 30 * 30 / 2U);
    EXPECT_LT(nodesOf(*figure.scene(31, job)), 40U);
    EXPECT_EQ(figure.record(30).literalUpTo, 30);
}

TEST(Scales, HaveAllTheDigitsOfAZoom) {
    // Koch's curve of length 1 ends in a stroke of 3^-1000, right at x = 1.
    const auto curve = sceneOf("angle: 60\naxiom: -(90)F(1)\nF(s) -> F(s/3)+F(s/3)--F(s/3)+F(s/3)", 1000);
    const View view{.center = {Big(1, 2000), Big(0, 2000)}, .span = 10 * pow(Wide(3.0), -1000)};
    const std::vector<Shape> shapes = visibleShapes(*curve, view, {100, 100});
    ASSERT_FALSE(shapes.empty());
    EXPECT_NEAR(glm::distance(shapes.back().from, shapes.back().to), 10, 1e-3);
    EXPECT_NEAR(glm::distance(shapes.back().to, glm::dvec3(50, 50, 0)), 0, 1e-3);
}

}  // namespace
}  // namespace linden

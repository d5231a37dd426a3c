#include <random>

#include "derive/checkpoint.h"
#include "engine/string/string_engine.h"
#include "scene/shape_lists.h"
#include "turtle/walk.h"

namespace linden {
namespace {

std::vector<KeptShape> shapesIn(const Strokes& strokes) {
    std::vector<KeptShape> shapes;
    for (const StrokeGroup& group : strokes.groups) {
        for (std::size_t index = 0; index < group.count; ++index)
            keepingIn(shapes)(strokes.shape(group, group.first + index));
    }
    return shapes;
}

/// Holds the buffers, the bounds and the length to those of one Turtle that walks the whole word.
void expectAsOneTurtle(const std::string& text, int order) {
    SCOPED_TRACE(text);
    const auto grammar = grammarOf(text);
    Job job({3, Resources::ofMachine().memory});
    std::vector<KeptShape> serial;
    walk(*grammar, derive(*grammar, order, job), keepingIn(serial), job);
    Checkpoint checkpoint;
    std::size_t symbols = 0;
    const Strokes strokes = strokesOf(*grammar, CommandTable(*grammar), order, checkpoint, job, symbols);
    const std::vector<KeptShape> filled = shapesIn(strokes);
    ASSERT_TRUE(sameShapes(filled, serial, 1e-5));

    double length = 0;
    for (std::size_t index = 0; index < serial.size(); ++index) {
        const Shape& shape = serial[index].shape;
        length += strokeLength(shape);
        if (shape.kind != ShapeKind::line || strokes.extras.empty()) continue;
        ASSERT_NEAR(filled[index].shape.widthBefore, shape.widthBefore, 1e-6 * shape.widthBefore);
    }
    EXPECT_NEAR(strokes.totals.length, length, 1e-9 * length);

    const auto scene = Figure(grammar, Engine::string).scene(order, job);
    const std::optional<Box> box = scene->exactBounds(job);
    const std::optional<Box> walked = scene->Scene::exactBounds(job);
    ASSERT_EQ(box.has_value(), walked.has_value());
    for (int axis = 0; box && walked && axis < 3; ++axis) {
        EXPECT_LE(abs(box->min[axis] - walked->min[axis]) + abs(box->max[axis] - walked->max[axis]),
                  1e-9 * (1 + walked->max[axis] - walked->min[axis]));
    }
}

TEST(StringEngine, FillsWhatOneTurtleDrawsOfAnyString) {
    const std::vector<std::string> commands{"f",      "G", "F(-0.5)", "-", "+(33)", "&", "^(10)", "/",
                                            "\\(71)", "|", "$",       "!", "#(2)",  "'", ";(4)",  "@O(0.3)",
                                            "@O",     ".", "{",       "}", "[",     "]", ">",     "X(1,2)"};
    for (unsigned seed = 0; seed < 300; ++seed) {
        std::mt19937 random(seed);
        std::vector<std::string> own{"F", "F", "+", "[", "]"};
        std::sample(commands.begin(), commands.end(), std::back_inserter(own), seed % 12, random);
        std::string text = seed % 7 == 0 ? "tropism: 0,-1,0,0.2\n" : "";
        text += "length factor: 0.9\nangle: 25\naxiom: ";
        for (int count = 0; count < 300; ++count) text += own[random() % own.size()] + " ";
        expectAsOneTurtle(text, 0);
    }
}

TEST(StringEngine, WalksBranchesSideBySideWhateverTheyDependOn) {
    const std::vector<std::pair<std::string, int>> systems{
        {"tropism: 0,-1,0,0.2\naxiom: A(1)\nA(s) -> !(s)F(s)[&(30)A(s*0.7)]/(137)[^(20)A(s*0.9)]", 14},
        {"axiom: A\nA -> F[&(45)$A]/(137)'[{f+f+f}]-A", 13},
        {"tropism: 0,-1,0,0.01\naxiom: A\nA -> F+A-F-A+", 15},
        {"T {~\nAngle 9\nAxiom A\nA=[\\?70@.8DLA]/=20[!(30A]\n}", 14}};
    for (const auto& [text, order] : systems) {
        expectAsOneTurtle(text, order);
        const auto grammar = grammarOf(text);
        Job job;
        EXPECT_GT(planChunks(CommandTable(*grammar), derive(*grammar, order, job), job).size(), 1U) << text;
    }
    expectAsOneTurtle("T {~\nAxiom A\nA=[\\?70@.8DA?.]/?70DA\n}", 14);
}

TEST(Engines, GiveAFirstStrokeNoWidthBefore) {
    for (const Engine engine : {Engine::string, Engine::shared}) {
        std::vector<double> before;
        for (const KeptShape& kept : shapesOf(*sceneOf("axiom: [A]&A\nA -> !(3)F!(2)F", 1, engine)))
            before.push_back(kept.shape.widthBefore);
        EXPECT_THAT(before, testing::ElementsAre(0, 3, 0, 3));
    }
}

TEST(StringEngine, CarriesOnFromTheOrderBefore) {
    const std::string rules = "\nA -> F[+A]BA\nA -> FA[-A]\nF < B -> F\ndecomposition\nB -> B : 1\nB -> + : 1";
    const auto grammar = grammarOf("axiom: A" + rules);
    Job job;
    Checkpoint checkpoint;
    for (const int order : {3, 4, 4, 7, 2, 3})
        EXPECT_EQ(*checkpoint.advance(*grammar, order, job, 0).word, derive(*grammar, order, job)) << order;

    // With the axiom gone, only the word that was kept can lead to the next.
    Grammar emptied = *grammar;
    emptied.axiom = {};
    EXPECT_EQ(*checkpoint.advance(emptied, 4, job, 0).word, derive(*grammar, 4, job));
}

}  // namespace
}  // namespace linden

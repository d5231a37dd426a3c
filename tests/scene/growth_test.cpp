#include "math/geometry.h"
#include "scene/shape_lists.h"

namespace linden {
namespace {

TEST(Growth, KochsEdgeBendsOutOfItsParent) {
    for (const Engine engine : {Engine::shared, Engine::string}) {
        const auto shapes = shapesOf(*sceneOf("Koch {\nAngle 6\nAxiom F\nF=F+F--F+F\n}", 0.5, engine));
        ASSERT_EQ(shapes.size(), 4U);
        const double base = glm::distance(shapes[0].shape.from, shapes[3].shape.to);
        EXPECT_NEAR(base, std::sqrt(3.0), 1e-5);
        EXPECT_NEAR((shapes[1].shape.to.y - shapes[0].shape.to.y) / base, std::sqrt(3.0) / 12, 1e-5);
    }
}

TEST(Growth, ABranchSproutsFromItsBud) {
    const auto shapes = shapesOf(*sceneOf("axiom: F\nF -> F[+F]F", 0.01));
    ASSERT_EQ(shapes.size(), 3U);
    EXPECT_LT(glm::distance(shapes[1].shape.from, shapes[0].shape.to), 1e-6);
    EXPECT_LT(strokeLength(shapes[1].shape), 0.01);
    EXPECT_NEAR(strokeLength(shapes[0].shape), 0.5, 0.01);
}

TEST(Growth, ATileDividesWithoutFallingApart) {
    const auto shapes =
        shapesOf(*sceneOf("angle: 90\naxiom: T(2,2)\nT(w,h) -> [T(w,h/2)f(h/2)T(w,h/2)]\n"
                          "homomorphism\nT(w,h) -> [{f(h)-f(w)-f(h)}]",
                          0.5));
    ASSERT_EQ(shapes.size(), 3U);
    EXPECT_NEAR(glm::distance(shapes[0].corners[0], shapes[0].corners[1]), 1, 1e-5);
    EXPECT_LT(glm::distance(shapes[1].corners[2], glm::dvec3(2, 1, 0)), 1e-5);
    EXPECT_LT(glm::distance(shapes[2].corners[0], glm::dvec3(0, 1, 0)), 1e-5);
}

TEST(Growth, StartsAndEndsAtTheWholeOrders) {
    for (const char* text : {classics::dragon, classics::rhombs, classics::roundDragon, classics::leafyBush,
                             classics::randomPlant}) {
        SCOPED_TRACE(text);
        Job job;
        for (const auto& [order, whole] : {std::pair{3 + 1e-7, 3}, {4 - 1e-7, 4}}) {
            const auto near = sceneOf(text, order);
            const auto exact = sceneOf(text, whole);
            EXPECT_NEAR(static_cast<double>(near->summary().length / exact->summary().length), 1, 1e-3);
            for (int axis = 0; axis < 2; ++axis) {
                EXPECT_GE(near->exactBounds(job)->max[axis], exact->exactBounds(job)->max[axis] - 1e-3);
            }
        }
    }
}

TEST(Growth, BothEnginesGrowAlike) {
    for (const char* text : {classics::dragon, classics::bush, classics::roundDragon, classics::leafyBush}) {
        EXPECT_TRUE(sameShapes(shapesOf(*sceneOf(text, 3.4, Engine::shared)),
                               shapesOf(*sceneOf(text, 3.4, Engine::string)), 1e-3))
            << text;
    }
}

TEST(Growth, ReallyGrowsWhereStrokesAreFarLongerThanTheMean) {
    // The first stroke of order 200 is 0.6^200 long, and the mean one 0.5^200.
    Job job;
    Figure figure(grammarOf("axiom: F(1)\nF(s) -> F(s*0.6)+F(s*0.4)-"));
    EXPECT_EQ(figure.shot(200.5, Camera::of({{}, 20 * pow(Wide(0.6), 200)}), {300, 300}, job).layers.size(),
              1U);
    EXPECT_EQ(figure.shot(200.5, Camera::of({{}, pow(Wide(0.6), 150)}), {300, 300}, job).layers.size(), 2U);
}

TEST(Growth, ReallyGrowsInADeepViewAndFadesWhereDetailIsTooFine) {
    Job job;
    Figure figure(grammarOf(classics::dragon));
    const Size size{300, 300};
    const Shot close = figure.shot(500.5, Camera::of({{}, 20}), size, job);
    ASSERT_EQ(close.layers.size(), 1U);
    EXPECT_GT(visibleShapes(*close.layers[0].scene, close.layers[0].view, size).size(), 100U);
    const Shot whole = figure.shot(500.25, {}, size, job);
    ASSERT_EQ(whole.layers.size(), 2U);
    EXPECT_FLOAT_EQ(whole.layers[1].opacity, 0.25F);
    EXPECT_NEAR(std::abs(whole.layers[0].view.roll - whole.layers[1].view.roll), 45, 1e-3);
}

}  // namespace
}  // namespace linden

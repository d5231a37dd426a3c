#include <set>

#include "scene/shape_lists.h"

namespace linden {
namespace {

mpz_class power(unsigned base, unsigned exponent) {
    mpz_class result;
    mpz_ui_pow_ui(result.get_mpz_t(), base, exponent);
    return result;
}

TEST(Deep, CountsAndBoundsAreExactAtOrder1000) {
    Job job;
    const auto scene = sceneOf(classics::snowflake, 1000);
    EXPECT_EQ(scene->summary().counts.lines, 3 * power(4, 1000));
    const Box box = scene->exactBounds(job).value();
    const Wide side = pow(Wide(3.0), 1000);
    EXPECT_NEAR(static_cast<double>(box.max[0] / side), 1, 1e-10);
    EXPECT_NEAR(static_cast<double>(box.min[1] / side), -std::sqrt(0.75), 1e-10);
    EXPECT_NEAR(static_cast<double>(box.max[1] / side), std::sqrt(3.0) / 6, 1e-10);
}

TEST(Deep, FactorsThatCancelDoNotDrift) {
    Job job;
    const auto scene = sceneOf("T {\nAngle 4\nAxiom F\nF=@1.1F@I1.1@Q2@Q2F@.5\n}", 500);
    EXPECT_NEAR(static_cast<double>(scene->exactBounds(job)->max[0] / pow(Wide(3.1), 500)), 1, 1e-9);
}

TEST(Deep, ACubeFillingCurveStaysInItsCube) {
    Job job;
    const Box box = sceneOf(R"(angle: 90
axiom: X
X -> ^/XF^/XFX-F^\\XFX&F+\\XFX-F\X-\)",
                            300)
                        ->exactBounds(job)
                        .value();
    for (int axis = 0; axis < 3; ++axis)
        EXPECT_NEAR(static_cast<double>((box.max[axis] - box.min[axis]) / 0x1p300), 1, 1e-8);
}

TEST(Deep, AFigureThatPilesUpHasItsTrueBounds) {
    // How far the figure reaches along x when it starts at each heading, order by order.
    constexpr int headings = 90;
    constexpr int order = 300;
    std::vector<double> cosines(headings);
    std::vector<double> reach(headings);
    for (int heading = 0; heading < headings; ++heading) {
        cosines[heading] = std::cos(glm::radians(4.0 * heading));
        reach[heading] = std::max(0.0, cosines[heading]);
    }
    for (int step = 0; step < order; ++step) {
        const std::vector<double> before = reach;
        for (int heading = 0; heading < headings; ++heading) {
            const double branches =
                std::max(before[(heading + 1) % headings], before[(heading + headings - 7) % headings]);
            reach[heading] = std::max(before[heading], cosines[heading] + branches);
        }
    }
    Job job;
    const auto scene = sceneOf("T {\nAngle 90\nAxiom F\nF=F[+F][-------F]\n}", order);
    EXPECT_NEAR(static_cast<double>(scene->summary().bounds->min[0]), -reach[headings / 2], 0.1);
    EXPECT_NEAR(static_cast<double>(scene->summary().bounds->max[0]), reach[0], 0.1);
    EXPECT_NEAR(static_cast<double>(scene->exactBounds(job)->min[0]), -reach[headings / 2], 1e-6);
}

TEST(Deep, AnAngleThatChangesAtEveryStepIsStillShared) {
    Job job({2, std::size_t{4} << 30});
    Figure figure(grammarOf("axiom FX rules X -> >[+)FX][(-FX] angle 30 ainc 1 lfac 0.7"));
    EXPECT_EQ(figure.scene(1000, job)->summary().counts.lines, power(2, 1001) - 1);
}

TEST(Deep, SizesPastTheNumbersAreRefused) {
    EXPECT_THAT(failureOf([] { sceneOf(classics::snowflake, 100'000); }), testing::HasSubstr("1e4900"));
    EXPECT_THAT(failureOf([] { sceneOf("T {\nAngle 4\nAxiom F\nF=F@2F\n}", 100); }),
                testing::HasSubstr("1e4900"));
}

TEST(Deep, ARefusalNamesAnOrderThatSharingStillReaches) {
    Job job({2, std::size_t{40} << 20});
    Figure figure(grammarOf("axiom: A(1)\nA(s) : s > 0 -> F(s)[+A(s*0.6)]-A(s*0.7)"));
    int highest = -1;
    try {
        figure.scene(1000, job);
    } catch (const TooLarge& tooLarge) {
        highest = tooLarge.highestOrder();
    }
    ASSERT_GT(highest, 100);
    EXPECT_EQ(figure.scene(highest, job)->summary().engine, Engine::shared);
    EXPECT_THROW(figure.scene(std::floor(highest * 1.125) + 1, job), TooLarge);
}

TEST(Deep, TheOrderFollowsAZoomIntoPolygons) {
    Job job;
    Figure figure(
        grammarOf("angle: 120\naxiom: T(1)\nT(s) -> T(s/2)[f(s/2)T(s/2)][+(60)f(s/2)-(60)T(s/2)]\n"
                  "homomorphism\nT(s) -> [{f(s)+f(s)}]"));
    EXPECT_EQ(figure.scene(40, job)->summary().detail, 0x1p-40);
    EXPECT_EQ(figure.scene(2000, job)->summary().detail, ldexp(Wide(1), -2000));
    EXPECT_EQ(figure.follow(8, {{}, 0x1p-12}, {512, 512}, {0, 0}, 2, job).first, 20);
}

TEST(Deep, ALongChainNeedsNoDeepStack) {
    const auto scene = sceneOf("axiom: A\nA -> F+(1)A", 100'000);
    EXPECT_EQ(scene->summary().counts.lines, 100'000);
    EXPECT_EQ(shapesOf(*scene).size(), 100'000U);
}

TEST(Deep, PanningAndZoomingKeepEveryDigit) {
    const View start{{bigOf(power(3, 1000) + 7), 0, 0}, 10};
    const View moved = start.panned({0.5, 0}).zoomed(4, {0.2, 0});
    EXPECT_NEAR(offsetBetween(start.center, moved.center, 1).x, -5 + 1.5, 1e-12);
    EXPECT_EQ(start.center.x.toString(), mpz_class(power(3, 1000) + 7).get_str());
    EXPECT_FALSE(Big::parse("12x"));
    EXPECT_FALSE(Big::parse("nan"));
}

/// The distance from the picture's middle to the nearest end of a shape.
double nearestEnd(const std::vector<Shape>& shapes, Size size) {
    const glm::dvec3 middle(size.width / 2.0, size.height / 2.0, 0);
    double nearest = 1e9;
    for (const Shape& shape : shapes)
        nearest = std::min({nearest, glm::distance(shape.from, middle), glm::distance(shape.to, middle)});
    return nearest;
}

TEST(Deep, KochsCurveHasACornerWhereArithmeticSaysAndNoCracks) {
    // The tip of the first spike is at (3^n / 2, 3^n sqrt(3) / 6).
    const Big side = bigOf(power(3, 1000));
    Big root(3, 2000);
    mpfr_sqrt(root.raw(), root.raw(), MPFR_RNDN);
    const Size size{400, 400};
    const std::vector<Shape> shapes = visibleShapes(*sceneOf(classics::snowflake, 1000),
                                                    {{side / Big(2), side * root / Big(6), 0}, 20}, size);
    EXPECT_LT(nearestEnd(shapes, size), 1e-3);
    ASSERT_GT(shapes.size(), 30U);
    for (std::size_t index = 1; index < shapes.size(); ++index) {
        const glm::dvec3& end = shapes[index - 1].to;
        if (std::min(end.x, end.y) > 0 && std::max(end.x, end.y) < 400) {
            EXPECT_LT(glm::distance(end, shapes[index].from), 1e-3);
        }
    }
}

TEST(Deep, AVastLineArcAndPolygonStayInPlace) {
    const Size size{200, 200};
    const Big far = bigOf(power(2, 300));
    const auto line =
        visibleShapes(*sceneOf("T {\nAngle 8\nAxiom +F\nF=@2F@.5\n}", 301), {{far, far + Big(1), 0}, 10}, size);
    ASSERT_EQ(line.size(), 1U);
    EXPECT_NEAR(line[0].from.x + line[0].from.y, 220, 1e-3);

    const auto arc =
        visibleShapes(*sceneOf("T {~\nAngle 2\nAxiom L\nL=@2L@.5\n}", 300), {{far - Big(1), far, 0}, 10}, size);
    ASSERT_EQ(arc.size(), 1U);
    EXPECT_NEAR(arc[0].from.x, 120, 1e-3);
    EXPECT_NEAR(arc[0].to.x, 120, 1e-3);

    const auto square = sceneOf("angle: 90\naxiom: {f-f-f-f}\nf -> ff", 300);
    const auto corner = visibleShapes(*square, {{far, far, 0}, 10}, size);
    ASSERT_EQ(corner.size(), 1U);
    EXPECT_EQ(corner[0].kind, ShapeKind::polygon);
    EXPECT_TRUE(visibleShapes(*square, {{far + Big(20), far, 0}, 10}, size).empty());
}

TEST(Deep, CarryingACameraKeepsThePlace) {
    Job job;
    Figure figure(grammarOf(classics::snowflake));
    const Camera carried =
        figure.carry(Camera::of({{bigOf(power(3, 999)), 0, 0}, 100}), 1000, 1002, {800, 600}, job);
    EXPECT_NEAR(static_cast<double>(*carried.span), 900, 1e-3);
    EXPECT_LT(glm::length(offsetBetween({bigOf(power(3, 1001)), 0, 0}, *carried.center, 1)), 1e-3);
}

TEST(Deep, TheOrderFollowsAnEndlessZoom) {
    for (const char* text : {classics::snowflake, classics::dragon, classics::arrowhead, classics::hilbert}) {
        SCOPED_TRACE(text);
        Job job;
        Figure figure(grammarOf(text));
        const Size size{200, 200};
        int order = 6;
        View view = figure.shot(order, {}, size, job).view;
        for (int step = 0; step < 70; ++step) {
            // Like a user, aim at something drawn; it must still be there at the new order.
            const std::vector<Shape> shapes = visibleShapes(*figure.scene(order, job), view, size, 2);
            ASSERT_FALSE(shapes.empty());
            const glm::dvec3 aim = shapes[shapes.size() / 2].to;
            const View centred = view.panned({0.5 - aim.x / 200, aim.y / 200 - 0.5}).zoomed(2, {0, 0});
            std::tie(order, view) = figure.follow(order, centred, size, {0, 0}, 2, job);
            ASSERT_LT(nearestEnd(visibleShapes(*figure.scene(order, job), view, size, 2), size), 8) << step;
        }
        EXPECT_GT(order, 40);
        EXPECT_THAT(static_cast<double>(size.height / view.span),
                    testing::AllOf(testing::Gt(0.6), testing::Lt(6)));
    }
}

}  // namespace
}  // namespace linden

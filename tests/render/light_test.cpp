#include <set>
#include "render/pictures.h"

namespace linden {
namespace {

using StudioLighting = OnEachRenderer;
INSTANTIATE_TEST_SUITE_P(, StudioLighting, OnEachRenderer::renderers(), OnEachRenderer::nameOf);

constexpr int groundPixels = 200;
/// Its light then comes from the sky alone.
constexpr SkyPlace sunBelowGround{0, -90};

/// Straight down on a transparent ground, with x to the right, z downward, and ten pixels to a step.
Sitting fromAbove(SkyPlace sun) {
    return {.camera = Camera::of({.span = 20, .pitch = 90}),
            .size = {groundPixels, groundPixels},
            .style = {.background = {0, 0, 0, 0}, .widthUnit = WidthUnit::steps, .sun = sun}};
}

/// The share of its light that reaches the ground there, before the display's gamma.
double lightOnGround(const Image& image, double x, double z) {
    return std::pow(1 - image.at(static_cast<int>(groundPixels / 2.0 + 10 * x),
                                 static_cast<int>(groundPixels / 2.0 + 10 * z))
                                .alpha /
                            255.0,
                    2.2);
}

TEST_P(StudioLighting, AShadowFallsStraightAwayFromTheSun) {
    const char* ballAtFour = "angle: 90\naxiom: [&!(0.01)F(0.1)]f(4)@O(2)";
    for (const auto& [sun, x, z] : {std::tuple{SkyPlace{90, 45}, -4.0, 0.0},
                                    {{180, 30}, 0, 4 * std::sqrt(3)},
                                    {{-45, 45}, std::sqrt(8), -std::sqrt(8)}}) {
        const Image image = pictureOf(ballAtFour, fromAbove(sun));
        const int darkest = image.at(static_cast<int>(100 + 10 * x), static_cast<int>(100 + 10 * z)).alpha;
        glm::dvec3 sum(0);
        for (int index = 0; index < groundPixels * groundPixels; ++index) {
            const int alpha = image.pixels[index].alpha;
            const glm::dvec2 at = (glm::dvec2(index % groundPixels, index / groundPixels) + 0.5) / 10.0 - 10.0;
            if (3 * alpha > darkest && glm::length(at) > 1.2) sum += glm::dvec3(at, 1);
        }
        EXPECT_NEAR(sum.x / sum.z, x, 0.1);
        EXPECT_NEAR(sum.y / sum.z, z, 0.1);
        // An ellipse, as much longer than the ball is wide as the sun is low.
        EXPECT_NEAR(sum.z / 100 * std::sin(glm::radians(sun.elevation)), 3.14, 0.3);
    }
}

TEST_P(StudioLighting, TheGroundBesideAWallSeesTheSkyThatTheWallLeaves) {
    const char* wall = "angle: 90\naxiom: [&!(0.01)F(0.01)]+f(15)-{f(3)-f(30)-f(3)-f(30)}";
    const Image image = pictureOf(wall, fromAbove(sunBelowGround));
    for (const double distance : {0.6, 1.5, 3.0, 6.0}) {
        // The form factor of an endless wall.
        const double open = 0.5 + 0.5 * distance / std::hypot(distance, 3);
        EXPECT_NEAR(lightOnGround(image, 0, distance), open, 0.06) << distance;
        EXPECT_NEAR(lightOnGround(image, 0, -distance), open, 0.06) << distance;
    }
}

TEST_P(StudioLighting, WithoutAGroundOrWithPlainLightNothingTakesTheShadow) {
    const char* ball = "angle: 90\naxiom: [&!(0.01)F(0.1)]f(4)@O(2)";
    Sitting sitting = fromAbove({90, 45});
    EXPECT_LT(lightOnGround(pictureOf(ball, sitting), -4, 0), 0.5);
    sitting.style.ground = false;
    EXPECT_EQ(lightOnGround(pictureOf(ball, sitting), -4, 0), 1);
    sitting.style = {.background = {0, 0, 0, 0}, .light = Light::plain};
    EXPECT_EQ(lightOnGround(pictureOf(ball, sitting), -4, 0), 1);
}

TEST_P(StudioLighting, ACutOutHasNothingOnItsEdges) {
    const Image image =
        pictureOf(classics::leafyBush, {.order = 4, .size = {160, 160}, .style = {.background = {0, 0, 0, 0}}});
    for (int at = 0; at < 160; ++at)
        EXPECT_LE(std::max({image.at(at, 159).alpha, image.at(159, at).alpha, image.at(0, at).alpha}), 1) << at;
}

TEST_P(StudioLighting, ALeafLetsLightThroughAndAStemDoesNot) {
    const auto gainFromBehind = [](const char* text) {
        Sitting sitting{.camera = Camera::of({.center = {0, 2, 0}, .span = 6}),
                        .size = {60, 60},
                        .style = {.colorMode = ColorMode::solid,
                                  .solidColor = {60, 140, 50},
                                  .widthUnit = WidthUnit::steps,
                                  .sun = {180, 20}}};
        const int lit = pictureOf(text, sitting).at(30, 30).green;
        sitting.style.sun = sunBelowGround;
        return lit - pictureOf(text, sitting).at(30, 30).green;
    };
    EXPECT_GT(gainFromBehind("angle: 90\naxiom: [&!(0.01)F(0.01)]+f(2)-{f(4)-f(4)-f(4)-f(4)}"), 30);
    EXPECT_NEAR(gainFromBehind("angle: 90\naxiom: [&!(0.01)F(0.01)]!(1)F(4)"), 0, 2);
}

TEST_P(StudioLighting, ATrunkStandsInTheGroundAndALogLiesOnIt) {
    const auto lowestRow = [](const char* text) {
        const Image image =
            pictureOf(text, {.camera = Camera::of({.span = 10, .pitch = 1}),
                             .size = {100, 200},
                             .style = {.background = {0, 0, 0, 0}, .widthUnit = WidthUnit::steps}});
        int row = 199;
        while (row > 0 && image.at(50, row).alpha < 200) --row;
        return row + 1;
    };
    EXPECT_NEAR(lowestRow("angle: 90\naxiom: !(2)F(4)&F(0.01)"), 100, 2);
    EXPECT_NEAR(lowestRow("angle: 90\naxiom: !(2)[+F(4)]&F(0.01)"), 120, 2);
}

TEST_P(StudioLighting, ACrownIsDarkerInsideThanOut) {
    const auto brightnessFrom = [](double pitch) {
        const Image image =
            pictureOf(classics::leafyBush, {.order = 9,
                                            .camera = {.pitch = pitch},
                                            .size = {96, 96},
                                            .style = {.background = {0, 0, 0, 0}, .ground = false}});
        glm::dvec2 sum(0);
        for (const Color pixel : image.pixels)
            sum += pixel.alpha == 255 ? glm::dvec2(pixel.green, 1) : glm::dvec2(0);
        return sum.x / sum.y;
    };
    EXPECT_GT(brightnessFrom(80), 1.3 * brightnessFrom(-80));
}

TEST_P(StudioLighting, TilesLeaveNoSeams) {
    Sitting sitting{.order = 4, .size = {240, 180}, .style = {}};
    const Image whole = pictureOf(classics::leafyBush, sitting);
    sitting.tileSide = 120;
    const Image tiled = pictureOf(classics::leafyBush, sitting);
    EXPECT_LT(shareDiffering(whole, tiled, 3), 0.004);
    EXPECT_LT(shareDiffering(whole, tiled, 40), 0.0002);
}

TEST_P(StudioLighting, ACurvedOrganShowsNoFacetsEvenAsItGrows) {
    for (const double order : {1.0, 0.6}) {
        const Sitting sitting{
            .order = order,
            .camera = Camera::of({.center = {0, 0.4, 0}, .span = 0.4, .pitch = 0}),
            .style = {.colorMode = ColorMode::solid, .solidColor = {255, 255, 255}, .light = Light::plain}};
        const Image image = pictureOf("axiom: B(0.9)\nB(s) -> B(1)\nhomomorphism\nB(s) -> ~bell(s)", sitting);
        // Flat facets would make a few steps of this row, with nothing between them.
        std::set<int> shades;
        int steepest = 0;
        for (int x = 40; x < 280; ++x) {
            shades.insert(image.at(x, 120).green);
            steepest = std::max(steepest, distanceBetween(image.at(x, 120), image.at(x + 1, 120)));
        }
        EXPECT_GT(shades.size(), 25U) << order;
        EXPECT_LE(steepest, 3) << order;
    }
}

}  // namespace
}  // namespace linden

#include <numbers>

#include "math/triangulate.h"
#include "render/pictures.h"

namespace linden {
namespace {

using Pixels = OnEachRenderer;
INSTANTIATE_TEST_SUITE_P(, Pixels, OnEachRenderer::renderers(), OnEachRenderer::nameOf);

constexpr const char* oneLine = "T {\nAngle 4\nAxiom F\n}";

Sitting closeUp(double x, double y, float width) {
    return {.camera = Camera::of({{x, y, 0}, 2}), .size = {200, 200}, .style = whiteOnBlack(width)};
}

TEST_P(Pixels, ALineHasItsPlaceWidthAndRoundCaps) {
    const Image image = pictureOf(oneLine, closeUp(0.5, 0.2, 10));
    for (int y = 0; y < 200; ++y) EXPECT_EQ(image.at(100, y).green, y >= 115 && y < 125 ? 255 : 0) << y;
    EXPECT_EQ(image.at(46, 120).green, 255);
    EXPECT_EQ(image.at(45, 115).green, 0);
    EXPECT_NEAR(inkOf(image), 100 * 10 + std::numbers::pi * 25, 3);
}

TEST_P(Pixels, EdgesAreAntialiasedUnlessTheFileSaysNot) {
    const Image image = pictureOf(oneLine, closeUp(0.5, 0.0025, 2));
    EXPECT_NEAR(image.at(100, 99).green, 191, 2);
    EXPECT_EQ(image.at(100, 100).green, 255);
    EXPECT_NEAR(image.at(100, 101).green, 64, 2);
    EXPECT_NEAR(inkOf(pictureOf(oneLine, closeUp(0.5, 0.0025, 0.5))), 50, 1.5);
    for (const Color pixel : pictureOf("quality low\naxiom +F\nX = X", closeUp(0.5, 0.5, 2)).pixels)
        ASSERT_EQ(pixel.green % 255, 0);
}

TEST_P(Pixels, ALineDrawnManyTimesIsNoBolder) {
    const Image once = pictureOf("T {\nAngle 9\nAxiom +F\n}", closeUp(0.5, 0.3, 1.5));
    EXPECT_EQ(
        shareDiffering(
            once, pictureOf("T {\nAngle 9\nAxiom +" + repeated("[F]", 50) + "\n}", closeUp(0.5, 0.3, 1.5)), 3),
        0);
}

TEST_P(Pixels, AnArcIsRoundAtAnyZoom) {
    const char* circle = "T {~\nAxiom (360\n}";
    EXPECT_NEAR(inkOf(pictureOf(circle, {.camera = Camera::of({{0, 1, 0}, 2.4}), .style = whiteOnBlack(2)})),
                2 * std::numbers::pi * 100 * 2, 10);
    const Camera onRim = Camera::of({{std::sin(1.0), 1 - std::cos(1.0), 0}, 1e-5});
    EXPECT_GT(pictureOf(circle, {.camera = onRim, .style = whiteOnBlack(3)}).at(160, 120).green, 250);
}

TEST_P(Pixels, AConcavePolygonFillsItsAreaAndCoversWhatCameBefore) {
    const Sitting sitting{.camera = Camera::of({{1, 1, 0}, 2.4}), .style = whiteOnBlack()};
    EXPECT_NEAR(inkOf(pictureOf("angle: 90\naxiom: f{f-f-f+f-f-ff}", sitting)), 3 * 100 * 100, 150);
    const Image image =
        pictureOf("angle: 90\ncolor 1: #ff0000\ncolor 2: #0000ff\naxiom: [f-;(1)FF];(2){ff-f-ff}",
                  {.camera = sitting.camera});
    EXPECT_EQ(image.at(110, 120), Color::fromHex(0x0000ff));
    EXPECT_GT(image.at(210, 120).red, 200);
}

TEST(Triangulation, AStarThatCrossesItselfIsFilledOnce) {
    std::vector<glm::dvec3> star(5);
    for (int tip = 0; tip < 5; ++tip)
        star[tip] = {std::cos(tip * 0.8 * std::numbers::pi), std::sin(tip * 0.8 * std::numbers::pi), 0};
    const Triangulation triangles = triangulate(star);
    double area = 0;
    for (std::size_t at = 0; at < triangles.indices.size(); at += 3) {
        const glm::dvec3 first = triangles.point(star, at);
        area += glm::length(
                    glm::cross(triangles.point(star, at + 1) - first, triangles.point(star, at + 2) - first)) /
                2;
    }
    EXPECT_NEAR(area, 1.12257, 1e-4);
}

TEST_P(Pixels, TransparencyKeepsTheLinesOwnColour) {
    Sitting sitting = closeUp(0.5, 0.0025, 2);
    sitting.style.background.alpha = 0;
    const Image image = pictureOf(oneLine, sitting);
    EXPECT_EQ(image.at(0, 0).alpha, 0);
    EXPECT_NEAR(image.at(100, 101).alpha, 64, 2);
    EXPECT_GT(image.at(100, 101).green, 250);
}

TEST_P(Pixels, ColourFollowsThePenThePathOrTheDepth) {
    Sitting sitting{.camera = Camera::of({{2, 0, 0}, 4}), .size = {400, 400}, .style = {.lineWidth = 6}};
    const char* text = "T {\nAngle 4\nAxiom C4FFC2F[GG|F]\n}";
    EXPECT_EQ(pictureOf(text, sitting).at(250, 200), (*namedPalette("vga"))[2]);
    sitting.style.palette = namedPalette("viridis");
    sitting.style.colorMode = ColorMode::path;
    EXPECT_EQ(pictureOf(text, sitting).at(250, 200), (*sitting.style.palette)[128]);
    sitting.style.colorMode = ColorMode::depth;
    sitting.camera.center->x = 4;
    EXPECT_EQ(pictureOf(text, sitting).at(250, 200), sitting.style.palette->back());
}

TEST_P(Pixels, AGradientSpreadsOverThePensInUseAndShowsOnPaper) {
    const Palette ice = *namedPalette("ice");
    Sitting sitting{.camera = Camera::of({{2, 0, 0}, 4}),
                    .size = {400, 400},
                    .style = {.palette = ice, .paletteName = "ice", .lineWidth = 6}};
    const char* text = "T {\nAngle 4\nAxiom C2FFC4FF\n}";
    EXPECT_EQ(pictureOf(text, sitting).at(150, 200), ice[64]);
    EXPECT_EQ(pictureOf(text, sitting).at(250, 200), ice[192]);
    sitting.style.background = lightBackground;
    EXPECT_GT(distanceBetween(pictureOf(text, sitting).at(250, 200), lightBackground), 80);
    sitting.style.paletteName = "ice.map";
    EXPECT_EQ(pictureOf(text, sitting).at(250, 200), ice[4]);
}

TEST_P(Pixels, NearerStemsHideFartherOnesAndLookRound) {
    const std::string colors = "angle: 90\ncolor 1: #ff0000\ncolor 2: #0000ff\naxiom: !(0.4)";
    const std::string near = "[^f&;(1)|f|FF]";
    const std::string far = "[-;(2)|f|FF]";
    const Sitting sitting{.camera = Camera::of({{}, 2.4}),
                          .style = {.widthUnit = WidthUnit::steps, .light = Light::plain}};
    for (const std::string& both : {near + far, far + near}) {
        const Image image = pictureOf(colors + both, sitting);
        EXPECT_GT(image.at(160, 120).red, image.at(160, 120).blue + 100);
        EXPECT_GT(image.at(152, 120).red, image.at(177, 120).red + 40);
    }
}

TEST_P(Pixels, WhereTwoColoursMeetIn3DTheBorderIsClean) {
    const Image image = pictureOf(
        "angle: 90\ncolor 1: #ff0000\ncolor 2: #0000ff\naxiom: !(0.8);(1)F&;(2)F",
        {.camera = {.yaw = 37, .pitch = 21}, .style = {.widthUnit = WidthUnit::steps, .light = Light::plain}});
    const auto isRed = [&](int x, int y) { return image.at(x, y).red > image.at(x, y).blue; };
    int red = 0;
    int speckles = 0;
    for (int y = 1; y + 1 < image.size.height; ++y) {
        for (int x = 1; x + 1 < image.size.width; ++x) {
            red += isRed(x, y) ? 1 : 0;
            const bool alone = isRed(x - 1, y) != isRed(x, y) && isRed(x + 1, y) != isRed(x, y) &&
                               isRed(x, y - 1) != isRed(x, y) && isRed(x, y + 1) != isRed(x, y);
            speckles += alone ? 1 : 0;
        }
    }
    EXPECT_GT(red, 3000);
    EXPECT_EQ(speckles, 0);
}

TEST_P(Pixels, ALeafSeenEdgeOnIsAnUnbrokenLine) {
    for (const double yaw : {90.0, 89.9, 89.6}) {
        const Image image =
            pictureOf("angle: 90\naxiom: [&F]{f-f-f-f}",
                      {.camera = {BigPoint{0.5, 0.5, 0}, 1.2, yaw, 0, 20}, .style = whiteOnBlack()});
        // The rows well clear of the stroke that makes the figure 3D.
        for (int y = 40; y < 140; ++y) {
            int ink = 0;
            for (int x = 0; x < image.size.width; ++x) ink += image.at(x, y).green;
            ASSERT_GT(ink, 60) << "yaw " << yaw << ", row " << y;
        }
    }
}

TEST_P(Pixels, TracingStopsPartWayAlongAStroke) {
    for (const Engine engine : {Engine::shared, Engine::string}) {
        Sitting sitting{.order = 2,
                        .camera = Camera::of({{2, 0, 0}, 4}),
                        .size = {400, 400},
                        .style = whiteOnBlack(2),
                        .engine = engine};
        sitting.style.trace = 0.625;
        EXPECT_NEAR(inkOf(pictureOf("T {\nAngle 4\nAxiom F\nF=FF\n}", sitting)), 250 * 2, 4);
    }
}

}  // namespace
}  // namespace linden

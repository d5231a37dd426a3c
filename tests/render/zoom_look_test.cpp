#include "document/source.h"
#include "render/pictures.h"
#include "support/variety.h"

namespace linden {
namespace {

using ZoomedLook = OnEachRenderer;
INSTANTIATE_TEST_SUITE_P(, ZoomedLook, OnEachRenderer::renderers(), OnEachRenderer::nameOf);

/// Somewhere inside the square that Hilbert's curve fills at order 300.
Sitting insideHilbert(Wide span, Wide shift = 0) {
    gmp_randclass random(gmp_randinit_default);
    const auto anywhere = [&] { return *Big::parse(mpz_class(random.get_z_bits(300)).get_str()); };
    const BigPoint place{anywhere(), anywhere(), 0};
    return {
        .order = 300, .camera = Camera::of({shifted(place, {1, 0, 0}, shift, span), span}), .size = {192, 128}};
}

glm::dvec3 meanColorOfMiddle(const Image& image) {
    glm::dvec3 sum(0);
    const auto [width, height] = image.size;
    for (int y = height * 3 / 8; y < height * 5 / 8; ++y) {
        for (int x = width / 4; x < width * 3 / 4; ++x)
            sum += glm::dvec3(image.at(x, y).red, image.at(x, y).green, image.at(x, y).blue);
    }
    return sum / (width * height / 8.0);
}

TEST_P(ZoomedLook, ASolidAreaShowsItsPartsAtEveryDepth) {
    for (const int octaves : {290, 250, 131, 20}) {
        Sitting sitting = insideHilbert(std::ldexp(1.0, octaves));
        const Image image = pictureOf(classics::hilbert, sitting);
        EXPECT_GT(varietyOf(image.pixels), 0.5) << octaves;
        EXPECT_LT(shareDiffering(image, linden::pictureOf(classics::hilbert, sitting), 24), 0.03) << octaves;
        sitting.style.autoFollowsView = false;
        EXPECT_LT(varietyOf(pictureOf(classics::hilbert, sitting).pixels), 0.01) << octaves;
    }
}

TEST_P(ZoomedLook, AFittedViewHasTheColoursOfThePath) {
    EXPECT_EQ(pictureOf(classics::dragon, {.order = 30, .style = {.colorMode = ColorMode::view}}).pixels,
              pictureOf(classics::dragon, {.order = 30, .style = {.colorMode = ColorMode::path}}).pixels);
}

TEST_P(ZoomedLook, PanningChangesNoColourAndTilesHaveNoSeams) {
    const Wide span = 0x1p100;
    Sitting sitting = insideHilbert(span);
    const Image image = pictureOf(classics::hilbert, sitting);
    sitting.tileSide = 50;
    EXPECT_LT(shareDiffering(image, pictureOf(classics::hilbert, sitting), 8), 0.002);
    const Image panned = pictureOf(classics::hilbert, insideHilbert(span, span / 2));
    int differing = 0;
    for (int y = 0; y < 128; ++y) {
        for (int x = 0; x < 128; ++x)
            differing += distanceBetween(panned.at(x, y), image.at(x + 64, y)) > 8 ? 1 : 0;
    }
    EXPECT_LT(differing, 40);
}

TEST(Zooming, ColoursDriftWithoutAJumpFromBandToBand) {
    glm::dvec3 before(0);
    // Three bands, in steps of a twenty-fifth of an octave.
    for (int step = 0; step < 112; ++step) {
        const glm::dvec3 mean =
            meanColorOfMiddle(pictureOf(classics::hilbert, insideHilbert(std::exp2(150 - step / 25.0))));
        EXPECT_LT(glm::distance(mean, step == 0 ? mean : before), 12) << step;
        before = mean;
    }
}

TEST_P(ZoomedLook, ATilingKeepsTheColoursOfItsTilesAtAnyOrder) {
    const std::string text = openSource("pinwheel").text;
    const glm::dvec3 tiles = meanColorOfMiddle(pictureOf(text, {.order = 5}));
    for (const double order : {8, 12, 40})
        EXPECT_LT(glm::distance(meanColorOfMiddle(pictureOf(text, {.order = order})), tiles), 45) << order;
    // Large tiles have their outlines, and so do small ones in a scene that was stored with them.
    const Style stored{.fadesOutlines = false};
    EXPECT_EQ(pictureOf(text, {.order = 1}).pixels, pictureOf(text, {.order = 1, .style = stored}).pixels);
    EXPECT_LT(meanColorOfMiddle(pictureOf(text, {.order = 6, .style = stored})).r, tiles.r - 30);
}

TEST(Zooming, StemsAmongLeavesAreNoOutlines) {
    const char* leafy = "angle: 30\naxiom: F\nF -> F[+F{f+f+f}]F[-F]";
    EXPECT_EQ(pictureOf(leafy, {.order = 6}).pixels,
              pictureOf(leafy, {.order = 6, .style = {.fadesOutlines = false}}).pixels);
}

TEST(Growth, ATilingInLinesFadesWhereOtherFiguresMorph) {
    Job job;
    const auto layersOf = [&](const char* text) {
        return Figure(grammarOf(text)).shot(3.5, {}, {320, 240}, job).layers.size();
    };
    EXPECT_EQ(layersOf(classics::rhombs), 2);
    for (const char* text : {classics::bush, classics::levy, classics::dragon, classics::hilbert})
        EXPECT_EQ(layersOf(text), 1) << text;
    EXPECT_GT(Figure(grammarOf(classics::rhombs)).scene(3.5, job)->summary().counts.lines, 0);
}

}  // namespace
}  // namespace linden

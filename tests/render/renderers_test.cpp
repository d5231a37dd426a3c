#include "gl/card_meter.h"
#include "gl/select/selector.h"
#include "render/pictures.h"
#include "support/driver_spy.h"

namespace linden {
namespace {

/// Averages blocks of pixels, so that a stroke may lie a fraction of a pixel away.
Image inBlocks(const Image& image) {
    constexpr int side = 4;
    Image blocks{{image.size.width / side, image.size.height / side}};
    for (int block = 0; block < blocks.size.width * blocks.size.height; ++block) {
        glm::ivec3 sum(0);
        for (int inner = 0; inner < side * side; ++inner) {
            const Color pixel = image.at(block % blocks.size.width * side + inner % side,
                                         block / blocks.size.width * side + inner / side);
            sum += glm::ivec3(pixel.red, pixel.green, pixel.blue);
        }
        const glm::u8vec3 mean(sum / (side * side));
        blocks.pixels.push_back({mean.r, mean.g, mean.b});
    }
    return blocks;
}

/// Otherwise the software rasteriser would stand in for the card, and agree with itself.
bool isDrawnOnTheCard(const char* text, const Sitting& sitting) {
    Job job;
    Selector selector(job.resources().memory);
    const Shot shot =
        Figure(grammarOf(text), sitting.engine).shot(sitting.order, sitting.camera, sitting.size, job);
    return std::all_of(shot.layers.begin(), shot.layers.end(), [&](const Layer& layer) {
        return selector.selectExactly({layer.scene, layer.view, sitting.style, sitting.size},
                                      CardSpeed().forExport(), job) != nullptr;
    });
}

TEST(Renderers, AgreeInShapeColourAndWeight) {
    struct Case {
        const char* kind;
        const char* text;
        double order;
        Engine engine = Engine::automatic;
    };
    const std::vector<Case> cases{{"sparse", classics::snowflake, 3},
                                  {"dense", classics::dragon, 1000},
                                  {"a dense curve", classics::snowflake, 40},
                                  {"dense, from the string engine", classics::dragon, 19, Engine::string},
                                  {"random", classics::randomPlant, 10},
                                  {"self-covering", classics::bush, 1000},
                                  {"self-covering tiles", classics::rhombs, 30},
                                  {"arcs", classics::roundDragon, 8},
                                  {"dense arcs", classics::roundDragon, 24},
                                  {"polygons", classics::pythagoras, 7},
                                  {"dense polygons", classics::pythagoras, 20},
                                  {"3D", classics::leafyBush, 5},
                                  {"dense 3D", classics::leafyBush, 20},
                                  {"growing", classics::bush, 3.4},
                                  {"growing arcs", classics::roundDragon, 5.5},
                                  {"growing in 3D", classics::leafyBush, 4.6},
                                  {"fading", classics::dragon, 40.5},
                                  {"curved organs", classics::sprig, 4},
                                  {"curved organs, shared", classics::sprig, 4, Engine::shared},
                                  {"growing organs", classics::sprig, 2.5}};
    for (const auto& [kind, text, order, engine] : cases) {
        SCOPED_TRACE(kind);
        Sitting software{.order = order, .size = {640, 480}, .engine = engine};
        Sitting gpu = software;
        gpu.renderer = Renderer::gpu;
        ASSERT_TRUE(isDrawnOnTheCard(text, gpu));
        const double differing =
            shareDiffering(inBlocks(pictureOf(text, gpu)), inBlocks(pictureOf(text, software)), 40);
        EXPECT_LT(differing, 0.004);
        gpu.style = software.style = whiteOnBlack();
        const double weight = inkOf(pictureOf(text, gpu)) / inkOf(pictureOf(text, software));
        EXPECT_NEAR(weight, 1, 0.07);
    }
}

TEST(Renderers, AgreeInStudioLight) {
    const Camera inside{.center = BigPoint{0, 14, 0}, .span = 5, .fov = 60};
    for (const auto& [order, camera] : {std::pair{5.0, Camera{}}, {4.6, Camera{}}, {5.0, inside}}) {
        const Sitting software{.order = order, .camera = camera, .style = {}};
        Sitting gpu = software;
        gpu.renderer = Renderer::gpu;
        EXPECT_LT(shareDiffering(inBlocks(pictureOf(classics::leafyBush, gpu)),
                                 inBlocks(pictureOf(classics::leafyBush, software)), 30),
                  0.004)
            << order;
    }
}

TEST(Renderers, ADriverWithOneBlendEquationDrawsTheSame) {
    const Sitting sitting{.order = 4, .renderer = Renderer::gpu};
    const Image usual = pictureOf(classics::bush, sitting);
    const int had = std::exchange(GLAD_GL_ARB_draw_buffers_blend, 0);
    EXPECT_EQ(pictureOf(classics::bush, sitting).pixels, usual.pixels);
    GLAD_GL_ARB_draw_buffers_blend = had;
}

TEST(Renderers, ALitExportFailsOnACardWithNoRoomForItsPixels) {
    makeContext();
    const DriverSpy spy;
    DriverSpy::largestTexture = 1 << 16;
    EXPECT_THROW(pictureOf(classics::leafyBush, {.order = 3, .style = {}, .renderer = Renderer::gpu}), Error);
}

TEST(Renderers, AnExportOutlivesACardThatRunsOutOfMemory) {
    const Image whole = pictureOf(classics::randomPlant, {.order = 9, .renderer = Renderer::gpu});
    const DriverSpy spy;
    DriverSpy::largestTexture = 1 << 20;
    const Image cramped = pictureOf(classics::randomPlant, {.order = 9, .renderer = Renderer::gpu});
    EXPECT_GT(DriverSpy::refusals, 0);
    EXPECT_LT(shareDiffering(inBlocks(whole), inBlocks(cramped), 40), 0.004);
}

}  // namespace
}  // namespace linden

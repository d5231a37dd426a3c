#include <fmt/format.h>

#include "document/source.h"
#include "gl/list_renderer.h"
#include "gl/select/selector.h"
#include "render/pictures.h"

namespace linden {
namespace {

constexpr double refreshMilliseconds = 1000.0 / 60;

CardSpeed speedOf(double verticesPerMillisecond) {
    CardSpeed speed;
    for (int frame = 0; frame < 10; ++frame) speed.note(5e6, 5e6 / verticesPerMillisecond);
    return speed;
}

LayerRequest fittedRequest(const char* text, double order, Job& job) {
    const Size size{1920, 1080};
    const Layer layer = Figure(grammarOf(text)).shot(order, {}, size, job).layers.front();
    return {layer.scene, layer.view, {}, size};
}

TEST(CardSpeed, AFrameIsGivenWhatTheCardDrawsWithinARefresh) {
    const double slow = speedOf(2e5).whileMoving(refreshMilliseconds).wanted;
    EXPECT_LT(slow, 2e5 * refreshMilliseconds);
    EXPECT_GT(slow, 1e5 * refreshMilliseconds);
    EXPECT_DOUBLE_EQ(speedOf(4e5).whileMoving(refreshMilliseconds).wanted, 2 * slow);
    EXPECT_DOUBLE_EQ(speedOf(4e5).whileMoving(refreshMilliseconds / 2).wanted, slow);
    EXPECT_GT(speedOf(2e5).atRest().wanted, 4 * slow);
    EXPECT_EQ(speedOf(2e5).forExport().wanted, speedOf(1e9).forExport().wanted);
}

TEST(CardSpeed, OneSlowFrameChangesNothing) {
    CardSpeed speed = speedOf(4e5);
    speed.note(5e6, 500);
    EXPECT_EQ(speed.whileMoving(refreshMilliseconds).wanted,
              speedOf(4e5).whileMoving(refreshMilliseconds).wanted);
}

TEST(LevelOfDetail, FollowsTheCardsSpeedAndMemory) {
    Job job;
    Selector selector(job.resources().memory);
    const LayerRequest request = fittedRequest(classics::leafyBush, 30, job);
    const auto quick = selector.select(request, speedOf(1e7).whileMoving(refreshMilliseconds), job);
    EXPECT_TRUE(quick->full());

    const CardBudget slowCard = speedOf(1e5).whileMoving(refreshMilliseconds);
    const auto slow = selector.select(request, slowCard, job);
    EXPECT_LE(slow->cost, slowCard.wanted);
    EXPECT_FALSE(slow->full());

    const LayerRequest plant = fittedRequest(classics::randomPlant, 11, job);
    CardSpeed speed;
    const auto roomy = selector.select(plant, speed.whileMoving(refreshMilliseconds), job);
    speed.noteOutOfMemory(roomy->bytes);
    EXPECT_LE(selector.select(plant, speed.whileMoving(refreshMilliseconds), job)->bytes, roomy->bytes / 2);
}

TEST(LevelOfDetail, AFigureThatPilesUpIsGivenUpOnce) {
    Job job;
    Selector selector(job.resources().memory);
    const LayerRequest request = fittedRequest("T {\nAngle 8\nAxiom F\nF=F[+F][-F]\n}", 150, job);
    EXPECT_EQ(selector.select(request, CardSpeed().whileMoving(refreshMilliseconds), job), nullptr);
    // A cancelled job could not walk it again.
    job.cancel();
    EXPECT_EQ(selector.select(request, CardSpeed().atRest(), job), nullptr);
}

/// Each sample that passes the depth test counts as a whole fragment. A card drops the others before it shades
/// them.
TEST(Overdraw, NoFigureShadesTwentyScreensOfFragments) {
    struct Case {
        const char* system;
        double order;
        double zoom = 1;
        Size size{1920, 1080};
    };
    const std::vector<Case> cases{{"dragon", 1000},     {"dragon", 1000, 6, {3840, 2160}},
                                  {"bush", 1000, 6},    {"penrose-rhombs", 1000, 6},
                                  {"random-plant", 12}, {"cherry-tree", 9},
                                  {"cherry-tree", 14},  {"bush-3d", 12},
                                  {"bush-3d", 30},      {"dragon", 17.5},
                                  {"dragon", 21.5},     {"cherry-tree", 10.5},
                                  {"cherry-tree", 13.5}};
    makeContext();
    ListRenderer renderer;
    Texture target(PixelFormat::color);
    for (const auto& [system, order, zoom, size] : cases) {
        const Source source = openSource(system);
        const Recipe recipe = source.recipe(source.entries.front());
        Job job;
        Selector selector(job.resources().memory);
        const Shot shot = Figure(recipe.read().grammar).shot(order, recipe.camera, size, job, recipe.style);
        const GlQuery query;
        glBeginQuery(GL_SAMPLES_PASSED, query.name());
        for (const Layer& layer : shot.layers) {
            const LayerRequest request{layer.scene, layer.view.zoomed(zoom, {0, 0}), recipe.style, size};
            renderer.draw(*selector.select(request, CardSpeed().whileMoving(refreshMilliseconds), job), request,
                          target);
        }
        glEndQuery(GL_SAMPLES_PASSED);
        GLuint64 fragments = 0;
        glGetQueryObjectui64v(query.name(), GL_QUERY_RESULT, &fragments);
        const double screens = static_cast<double>(fragments) / size.width / size.height;
        RecordProperty(fmt::format("{}-{}-{}", system, order, size.height), fmt::format("{:.1f}", screens));
        EXPECT_LT(screens, 20) << system << " at order " << order;
        EXPECT_GT(screens, 1) << system << " at order " << order;
    }
}

}  // namespace
}  // namespace linden

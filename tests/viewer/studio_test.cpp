#include "viewer/studio.h"

#include <semaphore>

#include "render/context.h"
#include "render/gl_objects.h"
#include "support/scratch.h"

namespace linden {

TEST(Studio, ANewSystemGetsItsOwnTimelineAfterAnOrderThatFailed) {
    constexpr Size size{64, 64};
    const HeadlessContext context;
    Texture screen(PixelFormat::color);
    screen.assign(size);
    const GlFramebuffer framebuffer;
    glBindFramebuffer(GL_FRAMEBUFFER, framebuffer.name());
    glFramebufferTexture2D(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D, screen.name(), 0);

    const Scratch scratch;
    Workspace workspace({scratch / "settings.json", scratch / "drafts"},
                        openSource(scratch.write("random.txt", "order: 9\naxiom: F\nF -> F+F\nF -> F-F")), 0);
    std::counting_semaphore<> woken{0};
    Studio studio(workspace, {.resources = {2, std::size_t{16} << 20}}, [&] { woken.release(); });
    const StageStatus& status = studio.stage().status();
    const auto drawUntil = [&](const auto& holds) {
        for (bool more = studio.draw(size, {0, 0, size}, 1); !holds();
             more = studio.draw(size, {0, 0, size}, 1))
            ASSERT_TRUE(more || woken.try_acquire_for(std::chrono::minutes(2)));
    };
    drawUntil([&] { return status.finished; });
    studio.setOrder(1000);
    drawUntil([&] { return status.failure.has_value(); });

    workspace.openNew();
    drawUntil([&] { return status.finished && !status.failure; });
    EXPECT_EQ(studio.order(), 5);
    EXPECT_EQ(studio.playback().to(), 5);
}

}  // namespace linden

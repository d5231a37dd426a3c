#pragma once

#include <semaphore>

#include "render/image_renderer.h"
#include "support/classics.h"
#include "support/reading.h"
#include "viewer/offscreen.h"
#include "viewer/viewport/viewport.h"

namespace linden {

class ViewportFixture : public testing::Test {
protected:
    static constexpr Size size{320, 200};

    explicit ViewportFixture(Renderer chosen) : renderer(chosen) {
        viewport.setRegion({0, 0, size});
        viewport.setRenderer(renderer);
    }

    void show(const char* text, double order, Engine engine = Engine::automatic) {
        viewport.setSystem(grammar = grammarOf(text), engine);
        viewport.setOrder(order);
    }

    /// Draws frames as a window would: only when asked to.
    template <typename Condition>
    void drawUntil(const Condition& holds) {
        const Stopwatch watch;
        for (wantsFrame = viewport.draw(size); !holds(); wantsFrame = viewport.draw(size)) {
            ASSERT_LT(watch.milliseconds(), 120'000) << "The limit only keeps a fault from hanging the tests";
            // A window draws a progress bar ten times a second.
            const double patience = viewport.status().progress ? 0.1 : 120;
            if (!wantsFrame)
                woken.try_acquire_for(
                    std::chrono::duration<double>(viewport.secondsUntilRest().value_or(patience)));
        }
    }

    void settle() {
        drawUntil([this] { return upToDate(viewport.status()); });
    }

    /// The pixels of the screen that are not those of an exported picture of the viewport's order and camera.
    /// Studio
    /// light comes late, so in 3D it waits for a still picture that has no more than `expected`.
    int pixelsUnlikeExport(const Style& style = {}, int expected = 0) {
        Job job;
        const Image image = exporter.render(
            Figure(grammar).shot(viewport.order(), viewport.camera(), size, job, style), size, style, job);
        offscreen.framebuffer.bind({&offscreen.screen});
        drawUntil([&] {
            return !viewport.status().summary->spatial ||
                   (!wantsFrame && !viewport.secondsUntilRest() && pixelsUnlike(image) <= expected);
        });
        return pixelsUnlike(image);
    }

    int pixelsUnlike(const Image& image) const {
        // A card's list has a margin, so its pieces are not quite an export's.
        const int tolerance = renderer == Renderer::gpu ? 48 : 2;
        std::vector<Color> pixels(static_cast<std::size_t>(size.width) * size.height);
        glReadPixels(0, 0, size.width, size.height, GL_RGBA, GL_UNSIGNED_BYTE, pixels.data());
        int count = 0;
        for (int y = 0; y < size.height; ++y) {
            for (int x = 0; x < size.width; ++x) {
                const int difference = image.at(x, size.height - 1 - y).blue - pixels[y * size.width + x].blue;
                count += std::abs(difference) > tolerance ? 1 : 0;
            }
        }
        return count;
    }

    const Renderer renderer;
    Offscreen offscreen{size};
    ImageRenderer exporter{renderer};
    std::shared_ptr<const Grammar> grammar;
    bool wantsFrame = false;
    std::counting_semaphore<> woken{0};
    Viewport viewport{{2, std::size_t{64} << 20}, [this] { woken.release(); }};
};

}  // namespace linden

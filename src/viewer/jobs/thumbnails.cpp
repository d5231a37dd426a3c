#include "viewer/jobs/thumbnails.h"

#include <glad/gl.h>

#include <algorithm>
#include <array>
#include <utility>

namespace linden {
namespace {

/// Drawn large and then reduced, fine lines keep their light.
constexpr int oversampling = 3;
/// In a picture of this side, lines are as many pixels wide as in the window.
constexpr float sideForFullWidth = 400;

/// Each pixel is the mean of a square of pixels, in linear light.
Image reduced(const Image& large, int side) {
    std::array<double, 256> lightOf{};
    for (std::size_t level = 0; level < lightOf.size(); ++level) lightOf[level] = linearLight(level);
    const auto mean = [&](int x, int y, std::uint8_t Color::*channel) {
        double light = 0;
        for (int row = y * oversampling; row < (y + 1) * oversampling; ++row) {
            for (int column = x * oversampling; column < (x + 1) * oversampling; ++column)
                light += lightOf[large.pixels[row * large.size.width + column].*channel];
        }
        light /= oversampling * oversampling;
        const auto above = std::lower_bound(lightOf.begin() + 1, lightOf.end() - 1, light);
        return static_cast<std::uint8_t>(above - lightOf.begin() -
                                         (light - above[-1] < *above - light ? 1 : 0));
    };
    Image small{{side, side}, Buffer<Color>(static_cast<std::size_t>(side) * side)};
    for (int y = 0; y < side; ++y) {
        for (int x = 0; x < side; ++x)
            small.pixels[y * side + x] = {mean(x, y, &Color::red), mean(x, y, &Color::green),
                                          mean(x, y, &Color::blue)};
    }
    return small;
}

}  // namespace

Thumbnails::Thumbnails(Resources resources, std::function<void()> wake) : tasks_(resources, std::move(wake)) {}

Thumbnails::~Thumbnails() {
    tasks_.cancel();
    tasks_.wait();
    for (const auto& [item, picture] : pictures_) glDeleteTextures(1, &picture.texture);
    if (!renderer_) return;
    const HiddenContext::Use use(context_);
    renderer_.reset();
}

unsigned Thumbnails::texture(const GalleryItem& item, int side) {
    const Picture& picture = pictures_[&item];
    side_ = side;
    if (picture.side != side && wanted_ == nullptr) wanted_ = &item;
    return picture.texture;
}

void Thumbnails::startNext() {
    const GalleryItem* item = std::exchange(wanted_, nullptr);
    if (item == nullptr || tasks_.busy()) return;
    context_.prepare();
    pictures_[item].side = side_;
    const auto draw = [this, item, side = side_](Job& job) -> TaskQueue::Completion {
        return [this, item, image = render(item->recipe, side, job)] { upload(*item, image); };
    };
    // The card then stays blank; opening the system says what is wrong.
    tasks_.submit(draw, [](const std::string&) {});
}

Image Thumbnails::render(const Recipe& recipe, int side, Job& job) {
    const Reading reading = recipe.read();
    if (!reading.grammar) throw Error("the text has an error");
    Figure figure(reading.grammar, recipe.engine, recipe.sharing);
    const Size size{oversampling * side, oversampling * side};
    const Shot shot = figure.shot(recipe.order ? *recipe.order : figure.defaultOrder(job), recipe.camera, size,
                                  job, recipe.style);

    Style style = recipe.style;
    style.pixelScale = static_cast<float>(size.height) / sideForFullWidth;
    context_.require();
    const HiddenContext::Use use(context_);
    // They are small, and the card is busy with the picture.
    if (!renderer_) renderer_ = std::make_unique<ImageRenderer>(Renderer::software);
    renderer_->hurry();
    return reduced(renderer_->render(shot, size, style, job), side);
}

void Thumbnails::upload(const GalleryItem& item, const Image& image) {
    unsigned& texture = pictures_[&item].texture;
    if (texture == 0) glGenTextures(1, &texture);
    glBindTexture(GL_TEXTURE_2D, texture);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, GL_CLAMP_TO_EDGE);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_T, GL_CLAMP_TO_EDGE);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, image.size.width, image.size.height, 0, GL_RGBA, GL_UNSIGNED_BYTE,
                 image.pixels.data());
}

}  // namespace linden

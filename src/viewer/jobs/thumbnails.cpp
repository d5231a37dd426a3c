#include "viewer/jobs/thumbnails.h"

#include <glad/gl.h>

#include <utility>

namespace linden {

Thumbnails::Thumbnails(Resources resources, std::function<void()> wake) : tasks_(resources, std::move(wake)) {}

Thumbnails::~Thumbnails() {
    tasks_.cancel();
    const auto release = [this](Job&) -> TaskQueue::Completion {
        if (!renderer_) return {};
        const HiddenContext::Use use(context_);
        renderer_.reset();
        return {};
    };
    tasks_.submit(release, [](const std::string&) {});
    tasks_.wait();
    for (const auto& [item, picture] : pictures_) glDeleteTextures(1, &picture.texture);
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
    Figure figure(reading.grammar, recipe.engine);
    const Size size{side, side};
    const Shot shot =
        figure.shot(recipe.order ? *recipe.order : figure.defaultOrder(job), recipe.camera, size, job);

    // Lines as thick as in the window would fill a picture this small.
    constexpr float sideForFullWidth = 400;
    Style style = recipe.style;
    style.pixelScale = static_cast<float>(side) / sideForFullWidth;
    const HiddenContext::Use use(context_);
    if (!renderer_) renderer_ = std::make_unique<ImageRenderer>();
    return renderer_->render(shot, size, style, job);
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

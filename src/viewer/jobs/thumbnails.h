#pragma once

#include <functional>
#include <map>
#include <memory>

#include "document/gallery.h"
#include "render/image_renderer.h"
#include "viewer/jobs/task_queue.h"
#include "viewer/window/hidden_context.h"

namespace linden {

/// Small pictures of the gallery, drawn one at a time and only when asked for.
class Thumbnails {
public:
    Thumbnails(Resources resources, std::function<void()> wake);
    ~Thumbnails();

    /// The OpenGL texture, or 0 until there is one. Ask in each frame that shows the item.
    unsigned texture(const GalleryItem& item, int side);
    /// Starts on the first missing picture that was asked for since the last call.
    void startNext();
    void deliver() { tasks_.deliver(); }

private:
    struct Picture {
        unsigned texture = 0;
        int side = 0;
    };

    Image render(const Recipe& recipe, int side, Job& job);
    void upload(const GalleryItem& item, const Image& image);

    std::map<const GalleryItem*, Picture> pictures_;
    const GalleryItem* wanted_ = nullptr;
    int side_ = 0;
    HiddenContext context_;
    /// Kept between pictures, since its shaders take longer to compile than a picture takes to draw.
    std::unique_ptr<ImageRenderer> renderer_;
    TaskQueue tasks_;
};

}  // namespace linden

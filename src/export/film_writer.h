#pragma once

#include <memory>
#include <string>

#include "export/export.h"
#include "render/image_renderer.h"

namespace linden {

/// Takes a film frame by frame. If it is destroyed before `finish`, it leaves nothing behind.
class FilmWriter {
public:
    virtual ~FilmWriter() = default;

    /// `recipe` is that of this frame.
    virtual void addFrame(const Image& image, const Recipe& recipe, Job& job) = 0;
    /// Returns a remark for the user, or an empty string.
    virtual std::string finish(Job& job) = 0;
};

/// The request's size must be set.
std::unique_ptr<FilmWriter> openGif(const ExportRequest& request);
std::unique_ptr<FilmWriter> openVideo(const ExportRequest& request, const Job& job);
std::unique_ptr<FilmWriter> openFrameFolder(const ExportRequest& request);

}  // namespace linden

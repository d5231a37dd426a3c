#include <fmt/format.h>

#include "base/files.h"
#include "base/output_file.h"
#include "export/film_writer.h"
#include "export/png.h"

namespace linden {
namespace {

std::string frameFileName(std::size_t index) {
    return fmt::format("frame-{:05}.png", index);
}

/// Frames gather in a hidden folder, and move into place once all are drawn.
class FrameFolder : public FilmWriter {
public:
    explicit FrameFolder(std::filesystem::path folder) : folder_(std::move(folder)) {
        if (folder_ == "-") throw FileError("write", "standard output", "it cannot hold a folder of frames");
        std::error_code failure;
        madeFolder_ = create_directory(folder_, failure);
        if (failure) throw FileError("write", folder_, failure.value());
        do {
            temporary_ = folder_ / newTemporaryName();
        } while (!create_directory(temporary_, failure) && (!failure || failure == std::errc::file_exists));
        if (failure) {
            cleanUp();
            throw FileError("write", folder_, failure.value());
        }
    }
    FrameFolder(const FrameFolder&) = delete;
    FrameFolder& operator=(const FrameFolder&) = delete;
    ~FrameFolder() override { cleanUp(); }

    void addFrame(const Image& image, const Recipe& recipe, Job& /*job*/) override {
        try {
            OutputFile file(temporary_ / frameFileName(count_++));
            writePng(image, recipe, file);
            file.commit();
        } catch (const FileError& error) {
            throw FileError("write", folder_, error.cause());
        }
    }

    std::string finish(Job& /*job*/) override {
        std::error_code failure;
        for (std::size_t index = 0; index < count_; ++index) {
            const std::filesystem::path target = folder_ / frameFileName(index);
            rename(temporary_ / frameFileName(index), target, failure);
            if (failure) throw FileError("write", target, failure.value());
        }
        const std::string next = frameFileName(count_);
        return exists(folder_ / next, failure) ? fmt::format("{} and on are from an earlier film", next) : "";
    }

private:
    void cleanUp() {
        std::error_code ignored;
        if (!temporary_.empty()) remove_all(temporary_, ignored);
        if (madeFolder_) remove(folder_, ignored);  // only if it is empty
    }

    std::filesystem::path folder_;
    std::filesystem::path temporary_;
    bool madeFolder_ = false;
    std::size_t count_ = 0;
};

}  // namespace

std::unique_ptr<FilmWriter> openFrameFolder(const ExportRequest& request) {
    return std::make_unique<FrameFolder>(request.path);
}

}  // namespace linden

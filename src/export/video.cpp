#include <fmt/format.h>

#include <system_error>

#include "base/files.h"
#include "base/output_file.h"
#include "base/text.h"
#include "document/values.h"
#include "export/child_process.h"
#include "export/film_writer.h"

namespace linden {
namespace {

using FfmpegWords = std::vector<std::string>;

void extendWords(FfmpegWords& words, std::initializer_list<std::string> more) {
    words.insert(words.end(), more);
}

void addCodecWords(FfmpegWords& words, const ExportRequest& request, bool seekable) {
    const Color background = request.recipe.style.background;
    std::string filters = "scale=out_color_matrix=bt709";
    if (request.format == Format::mp4) {
        // H.264 as players know it has one colour for each 2x2 pixels, and so needs even sides.
        filters = fmt::format("pad=ceil(iw/2)*2:ceil(ih/2)*2:color={},{}", formatColor(background), filters);
        extendWords(words, {"-c:v", "libx264", "-crf", "18", "-movflags",
                            seekable ? "+faststart" : "+frag_keyframe+empty_moov"});
    } else {
        extendWords(words, {"-c:v", "libvpx-vp9", "-crf", "28", "-b:v", "0", "-cpu-used", "4", "-row-mt", "1"});
    }
    extendWords(words, {"-vf", filters, "-pix_fmt", background.alpha == 0 ? "yuva420p" : "yuv420p"});
    extendWords(words, {"-colorspace", "bt709", "-color_primaries", "bt709", "-color_trc", "iec61966-2-1"});
}

FfmpegWords ffmpegWords(const ExportRequest& request, const OutputFile& file) {
    const bool seekable = !file.draft().empty();
    FfmpegWords words{"ffmpeg", "-nostdin", "-loglevel", "error", "-xerror", "-y"};
    extendWords(words,
                {"-f", "rawvideo", "-pixel_format", "rgba", "-video_size", formatSize(*request.recipe.size),
                 "-framerate", fmt::format("{}", request.film.framesPerSecond), "-i", "pipe:0"});
    addCodecWords(words, request, seekable);
    // With `file:`, no path can be taken for an option or an address.
    extendWords(words, {"-metadata", "title=" + printableLine(request.recipe.name), "-f",
                        std::string(formatName(request.format)),
                        seekable ? "file:" + file.draft().native() : "pipe:1"});
    return words;
}

ChildProcess startFfmpeg(const ExportRequest& request, const OutputFile& file) {
    try {
        return {ffmpegWords(request, file), file.descriptor()};
    } catch (const std::system_error& error) {
        const bool missing = error.code() == std::errc::no_such_file_or_directory;
        throw FileError("write", file.path(),
                        missing ? "MP4 and WebM need ffmpeg, which is not installed; install it (on Debian, "
                                  "`sudo apt install ffmpeg`), or write a .gif or a folder of frames"
                                : "ffmpeg did not start: " + error.code().message());
    }
}

class VideoWriter : public FilmWriter {
public:
    explicit VideoWriter(const ExportRequest& request)
        : file_(request.path), ffmpeg_(startFfmpeg(request, file_)) {}

    void addFrame(const Image& image, const Recipe& /*recipe*/, Job& job) override {
        const std::string_view bytes(reinterpret_cast<const char*>(image.pixels.data()),
                                     image.pixels.size() * sizeof(Color));
        if (!ffmpeg_.feed(bytes, job)) fail(ffmpeg_.finish(job).value_or("it stopped early"));
    }

    std::string finish(Job& job) override {
        if (const auto complaint = ffmpeg_.finish(job)) fail(*complaint);
        file_.commit();
        return {};
    }

private:
    [[noreturn]] void fail(std::string_view complaint) const {
        throw FileError("write", file_.path(), "ffmpeg failed: " + printableLine(complaint));
    }

    OutputFile file_;
    ChildProcess ffmpeg_;
};

}  // namespace

std::unique_ptr<FilmWriter> openVideo(const ExportRequest& request) {
    return std::make_unique<VideoWriter>(request);
}

}  // namespace linden

#include "export/film.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <cmath>
#include <vector>

#include "base/limits.h"
#include "base/stopwatch.h"
#include "base/text.h"
#include "export/film_script.h"
#include "export/film_writer.h"

namespace linden {
namespace {

/// Changes what the format cannot hold, and says so.
std::vector<std::string> adaptToFormat(ExportRequest& request) {
    constexpr double fastestGif = 50;  // players slow down shorter delays
    std::vector<std::string> remarks;
    if (request.format == Format::gif && request.film.framesPerSecond > fastestGif) {
        request.film.framesPerSecond = fastestGif;
        remarks.push_back(
            fmt::format("a GIF plays at most {} frames a second, so this one has that", fastestGif));
    }
    if (request.format == Format::mp4 && request.recipe.style.background.alpha == 0) {
        request.recipe.style.background = darkBackground;
        remarks.emplace_back("an MP4 cannot be transparent, so this one is dark; a WebM can");
    }
    return remarks;
}

std::unique_ptr<FilmWriter> openFilm(const ExportRequest& request, const Job& job) {
    if (request.format == Format::gif) return openGif(request);
    return request.format == Format::frames ? openFrameFolder(request) : openVideo(request, job);
}

/// `job` does the work; `whole` only hears how far the film has got. Returns a remark, or nothing.
std::string shootFrames(FilmScript& script, Renderer chosen, FilmWriter& writer, Job& job, Job& whole) {
    const StageScope drawing(job, &Timings::draw);
    ImageRenderer renderer(chosen);
    renderer.hurry();
    for (std::size_t index = 0; index < script.frames(); ++index) {
        job.throwIfCancelled();
        const auto [shot, frame] = script.frame(index, job);
        const Image image = renderer.render(shot, *frame.size, frame.style, job);
        const StageScope encoding(job, &Timings::encode);
        writer.addFrame(image, frame, job);
        whole.setProgress(static_cast<double>(index + 1) / static_cast<double>(script.frames()));
    }
    return renderer.remark();
}

}  // namespace

ExportResult writeFilm(ExportRequest request, Figure& figure, Job& job) {
    std::vector<std::string> remarks = adaptToFormat(request);
    Recipe& recipe = request.recipe;
    const FilmOptions& film = request.film;
    if (!recipe.order) recipe.order = film.to ? *film.to : figure.defaultOrder(job);
    Job frames(job, job.resources());
    frames.timings = job.timings;
    // All orders are made as the highest is, so that each grows out of the last.
    const double highest = std::ceil(film.motion == FilmMotion::grow
                                         ? std::max(film.from.value_or(0), film.to.value_or(*recipe.order))
                                         : *recipe.order);
    const bool variants = figure.grammar().usesSeed && figure.scene(highest, frames)->summary().variants;
    recipe.sharing = figure.record(highest);
    std::unique_ptr<Figure> varied;
    if (recipe.sharing.variantsFrom && (film.motion == FilmMotion::grow || highest != *recipe.order)) {
        recipe.sharing.variantsFrom = 0;
        varied = figure.sharedOtherwise(recipe.sharing);
    }
    FilmScript script(request, varied ? *varied : figure, frames);
    const std::unique_ptr<FilmWriter> writer = openFilm(request, job);
    remarks.push_back(shootFrames(script, request.renderer, *writer, frames, job));
    job.timings = frames.timings;

    job.throwIfCancelled();
    const StageScope timed(job, &Timings::encode);
    remarks.push_back(writer->finish(job));
    std::erase(remarks, "");
    return {.remark = fmt::format("{}", fmt::join(remarks, "; ")), .variants = variants};
}

}  // namespace linden

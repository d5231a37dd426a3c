#include "export/export.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "base/limits.h"
#include "base/output_file.h"
#include "base/stopwatch.h"
#include "base/text.h"
#include "export/csv.h"
#include "export/film.h"
#include "export/mesh.h"
#include "export/plot/plot.h"
#include "export/png.h"
#include "export/svg.h"

namespace linden {
namespace {

// In the order of the enumeration.
constexpr std::array<std::string_view, 9> formatNames{"png", "svg", "csv",  "obj",   "glb",
                                                      "gif", "mp4", "webm", "frames"};

void requireSizeWithin(Size size, int limit) {
    if (std::min(size.width, size.height) >= 1 && std::max(size.width, size.height) <= limit) return;
    throw Error(fmt::format("each side must be from 1 pixel to this format's limit of {}", limit));
}

void requireShapesWithin(const Scene& scene, std::size_t limit, Format format) {
    const mpz_class shapes = scene.summary().counts.shapes();
    if (shapes <= limit) return;
    const std::string count = shapes.fits_ulong_p() ? groupDigits(shapes.get_ui())
                                                    : fmt::format("over 10^{}", shapes.get_str().size() - 1);
    throw Error(
        fmt::format("this order has {} shapes, past the limit of {} for .{} files; choose a lower order, "
                    "or .png or .svg",
                    count, groupDigits(limit), formatName(format)));
}

std::string remarkIfEmpty(const Scene& scene, const Recipe& recipe) {
    return scene.summary().bounds ? "" : fmt::format("order {} draws nothing", *recipe.order);
}

std::string writePicture(const ExportRequest& request, Figure& figure, Job& job, OutputFile& file) {
    Recipe recipe = request.recipe;
    if (request.format == Format::svg) {
        // A vector file can be enlarged, and has no perspective unless that is asked for.
        recipe.style.fadesOutlines = recipe.style.smoothsStems = false;
        recipe.camera.fov = recipe.camera.fov.value_or(0);
    }
    const Shot shot = figure.shot(*recipe.order, recipe.camera, *recipe.size, job, recipe.style);
    std::string remark;
    if (request.format == Format::png) {
        ImageRenderer renderer(request.renderer);
        writePng(shot, recipe, renderer, job, file);
        remark = renderer.remark();
    } else {
        const StageScope timed(job, &Timings::encode);
        remark = writeSvg(shot, recipe, job, file);
    }
    return remark.empty() && shot.layers.size() == 1 ? remarkIfEmpty(*shot.layers.front().scene, recipe)
                                                     : remark;
}

ExportResult writeForPlotter(const Recipe& recipe, const PlotOptions& options, Figure& figure, Job& job,
                             OutputFile& file) {
    const Plot plot = makePlot(recipe, options, figure, job);
    const StageScope timed(job, &Timings::encode);
    writePlot(plot, recipe, job, file);
    return {plot.layers.empty() ? fmt::format("order {} draws nothing in this view", *recipe.order) : "",
            plot.report()};
}

std::string writeShapes(const ExportRequest& request, Figure& figure, Job& job, OutputFile& file) {
    const Recipe& recipe = request.recipe;
    const Format format = request.format;
    const std::shared_ptr<const Scene> scene = figure.scene(*recipe.order, job);
    requireShapesWithin(*scene, format == Format::csv ? limits::csvShapes : limits::meshShapes, format);
    const StageScope timed(job, &Timings::encode);
    if (format == Format::csv) {
        writeCsv(*scene, job, file);
    } else if (format == Format::obj) {
        writeObj(buildMesh(*scene, recipe.style, job), recipe.name, job, file);
    } else {
        writeGlb(buildMesh(*scene, recipe.style, job), recipe.name, job, file);
    }
    return remarkIfEmpty(*scene, recipe);
}

}  // namespace

std::optional<Format> formatNamed(std::string_view extension) {
    if (extension.starts_with('.')) extension.remove_prefix(1);
    const auto* const found = std::find(formatNames.begin(), formatNames.end(), lowerCase(extension));
    if (found == formatNames.end()) return {};
    return static_cast<Format>(found - formatNames.begin());
}

std::string_view formatName(Format format) {
    return formatNames.at(static_cast<std::size_t>(format));
}

bool isFilm(Format format) {
    return format == Format::gif || format == Format::mp4 || format == Format::webm || format == Format::frames;
}

bool needsOpenGl(Format format) {
    return format == Format::png || isFilm(format);
}

Size defaultSize(Format format) {
    if (format == Format::gif) return {640, 480};
    return isFilm(format) ? Size{1280, 720} : Size{1920, 1080};
}

ExportResult exportFigure(const ExportRequest& request, Figure& figure, Job& job) {
    const Format format = request.format;
    ExportRequest settled = request;
    Recipe& recipe = settled.recipe;
    recipe.size = recipe.size.value_or(defaultSize(format));
    requireSizeWithin(*recipe.size, isFilm(format) ? limits::filmSide : limits::pictureSide);
    if (isFilm(format)) return writeFilm(std::move(settled), figure, job);

    OutputFile file(request.path);
    if (!recipe.order) recipe.order = figure.defaultOrder(job);
    figure.scene(std::floor(*recipe.order), job);
    const bool variants = figure.scene(std::ceil(*recipe.order), job)->summary().variants;
    recipe.sharing = figure.record(*recipe.order);
    const bool isPicture = format == Format::png || format == Format::svg;
    ExportResult result =
        format == Format::svg && request.plot
            ? writeForPlotter(recipe, *request.plot, figure, job, file)
            : ExportResult{(isPicture ? writePicture : writeShapes)(settled, figure, job, file)};
    job.throwIfCancelled();
    file.commit();
    result.variants = variants;
    return result;
}

}  // namespace linden

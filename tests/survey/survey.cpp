// Builds every entry of some files at one order, does the processor's share of one picture, and reports the
// times.
//     linden_survey gpu|software ORDER FILE...

#include <fmt/format.h>

#include <algorithm>
#include <span>

#include "base/stopwatch.h"
#include "document/source.h"
#include "document/values.h"
#include "figure/figure.h"
#include "gl/card_meter.h"
#include "gl/select/selector.h"
#include "raster/paint.h"

namespace linden {
namespace {

struct Result {
    double milliseconds;
    std::string name;
    bool painted;
};

Result drawEntry(const Recipe& recipe, int order, Renderer renderer) {
    const Stopwatch watch;
    const Size size{1920, 1080};
    const Reading reading = recipe.read();
    if (!reading.grammar) throw Error(reading.diagnostics.back().message);
    Job job;
    Figure figure(reading.grammar);
    const Layer layer = figure.shot(order, {}, size, job).layers.front();
    const double buildMs = watch.milliseconds();
    if (renderer == Renderer::gpu) {
        const auto list =
            Selector(job.resources().memory)
                .select({layer.scene, layer.view, {}, size}, CardSpeed().whileMoving(1000.0 / 60), job);
        if (list) {
            return {watch.milliseconds(),
                    fmt::format("build {:.0f} ms, {:.1f} million vertices, quality {}", buildMs,
                                list->cost / 1e6, list->quality),
                    false};
        }
    }
    const Drawing drawing = paint(*layer.scene, layer.view, size, {0, 0, size}, {}, job);
    if (drawing.empty() && layer.scene->summary().bounds) throw Error("the picture is empty");
    return {watch.milliseconds(), fmt::format("build {:.0f} ms, painted in software", buildMs), true};
}

void survey(Renderer renderer, int order, std::span<char*> files) {
    std::vector<Result> results;
    for (const char* file : files) {
        const Source source = openSource(file);
        for (const Entry& entry : source.entries) {
            const Stopwatch watch;
            try {
                Result& result = results.emplace_back(drawEntry(source.recipe(entry), order, renderer));
                result.name = fmt::format("{} -s '{}' ({})", file, entry.name, result.name);
            } catch (const Error& error) {
                fmt::print("refused in {:.0f} ms: {} -s '{}': {}\n", watch.milliseconds(), file, entry.name,
                           error.what());
            }
        }
    }
    if (results.empty()) return;
    std::sort(results.begin(), results.end(),
              [](const Result& a, const Result& b) { return a.milliseconds < b.milliseconds; });
    for (const Result& slow : std::span(results).last(std::min<std::size_t>(results.size(), 25))) {
        fmt::print("{:8.0f} ms  {}\n", slow.milliseconds, slow.name);
    }
    fmt::print(
        "{} drawn, {} of them in software; median {:.1f} ms, 99th percentile {:.0f} ms, worst {:.0f} ms\n",
        results.size(), std::ranges::count(results, true, &Result::painted),
        results[results.size() / 2].milliseconds, results[results.size() * 99 / 100].milliseconds,
        results.back().milliseconds);
}

}  // namespace
}  // namespace linden

int main(int count, char** arguments) try {
    if (count < 4) throw linden::Error("usage: linden_survey gpu|software ORDER FILE...");
    linden::survey(linden::parseRenderer(arguments[1]), std::stoi(arguments[2]),
                   std::span(arguments + 3, count - 3));
} catch (const std::exception& error) {
    std::fprintf(stderr, "%s\n", error.what());
    return 1;
}

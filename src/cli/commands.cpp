#include "cli/commands.h"

#include <fmt/format.h>

#include "base/files.h"
#include "base/output_file.h"
#include "base/stopwatch.h"
#include "base/text.h"
#include "cli/report.h"
#include "cli/terminal.h"
#include "derive/derive.h"
#include "document/gallery.h"
#include "document/source.h"
#include "gl/context.h"
#include "platform/platform.h"
#include "viewer/viewer.h"

namespace linden {
namespace {

void printOutput(std::string_view text) {
    writeFileAtomically("-", text);
}

void listNames(const std::optional<Source>& source) {
    std::string names;
    if (source) {
        for (const Entry& entry : source->entries) names += printableLine(entry.name) + '\n';
    } else {
        for (const GalleryItem& item : gallery()) names += item.recipe.name + '\n';
    }
    printOutput(names);
}

void openViewer(const Arguments& arguments, std::optional<Source> source) {
    if (!source && !arguments.system.empty()) source = openSource(arguments.system, arguments.notation);
    ViewerOptions options{.size = arguments.given().size,
                          .frameLog = arguments.frameLog,
                          .resources = arguments.resources,
                          .welcome = arguments.applyTo(welcomeItem().recipe)};
    options.renderer = arguments.renderer;
    options.growFrom = arguments.film.from;
    options.growTo = arguments.film.to;
    options.secondsPerOrder = arguments.secondsPerOrder;
    if (source) {
        source->settings = arguments.applyTo(source->settings);
        if (arguments.file) options.system = arguments.system;
        options.source = std::move(source);
    }
    Job lifetime;
    const CancelOnSignal cancelOnSignal(lifetime);
    options.lifetime = &lifetime;
    runViewer(std::move(options));
    CancelOnSignal::passOn();
}

std::shared_ptr<const Grammar> readGrammar(const Recipe& recipe, std::string_view label, Job& job) {
    const StageScope timed(job, &Timings::parse);
    const Reading reading = recipe.read();
    for (const Diagnostic& diagnostic : reading.diagnostics) printMessage(describe(diagnostic, label));
    if (!reading.grammar) throw AlreadyReported();
    return reading.grammar;
}

double orderOf(const Recipe& recipe, Figure& figure, Job& job) {
    return recipe.order ? *recipe.order : figure.defaultOrder(job);
}

void printString(const Recipe& recipe, Figure& figure, Job& job) {
    std::optional<ProgressLine> progress(job);
    const int order = static_cast<int>(orderOf(recipe, figure, job));
    const bool onTerminal = platform::isTerminal(platform::Stream::output);
    OutputFile output("-");
    const StageScope expanding(job, &Timings::expand);
    writeString(figure.grammar(), order, job, [&](std::string_view piece) {
        if (onTerminal) progress.reset();
        job.throwIfCancelled();
        const StageScope encoding(job, &Timings::encode);
        output.write(piece);
    });
    progress.reset();
    output.write("\n");
    output.commit();
}

FigureReport measureFigure(const Recipe& recipe, Figure& figure, Job& job) {
    const ProgressLine progress(job);
    const double order = orderOf(recipe, figure, job);
    const std::shared_ptr<const Scene> scene = figure.scene(order, job);
    FigureReport report{recipe.name, recipe.notation, order, scene->summary()};
    const StageScope timed(job, &Timings::turtle);
    report.summary.bounds = scene->exactBounds(job);
    return report;
}

/// `stored` is the recipe before the command line changed it.
ExportResult writeExport(const Arguments& arguments, const Recipe& stored, Figure& figure, Job& job) {
    std::optional<ProgressLine> progress;
    if (arguments.output != "-" || !platform::isTerminal(platform::Stream::output)) progress.emplace(job);
    ExportRequest request{arguments.applyTo(stored), arguments.format, arguments.output, arguments.film,
                          arguments.renderer.value_or(Renderer::automatic)};
    request.plot = arguments.plot;
    Recipe& recipe = request.recipe;
    const Recipe given = arguments.given();
    if (!given.order && request.film.to) recipe.order = request.film.to;
    // A picture reopened at another order still shows the same part of the figure.
    if (stored.order && given.camera.fits() && !stored.camera.fits()) {
        recipe.camera =
            figure.carry(recipe.camera, static_cast<int>(*stored.order), static_cast<int>(*recipe.order),
                         recipe.size.value_or(defaultSize(request.format)), job);
    }
    std::optional<HeadlessContext> context;
    if (needsOpenGl(request.format)) context.emplace();
    return exportFigure(request, figure, job);
}

/// Unless they were asked for, by the engine's name or by a stored scene.
void warnOfVariants(const Recipe& recipe, std::string_view label) {
    if (recipe.engine == Engine::shared || recipe.sharing.variantsFrom) return;
    printMessage(describe(
        {Severity::warning,
         {},
         "this order's string would not fit in memory, so its later random choices are made by variants: "
         "it is the same figure as at a low order, with other fine detail"},
        label));
}

void runOnFigure(Arguments arguments, Source source, Job& job) {
    // An angle from the command line may be what makes an entry readable.
    source.settings.options = arguments.applyTo(source.settings).options;
    const Recipe stored = source.recipe(source.entry(arguments.system));
    Recipe recipe = arguments.applyTo(stored);
    Figure figure(readGrammar(recipe, source.label, job), recipe.engine, recipe.sharing);
    const CancelOnSignal cancelOnSignal(job);
    if (recipe.autoOrder) {
        arguments.settings.push_back(
            {&*std::ranges::find(allSettings(), std::string_view("order"), &Setting::key),
             std::to_string(figure.autoOrder(job))});
        recipe = arguments.applyTo(stored);
    }
    if (arguments.verb == Verb::expand) {
        printString(recipe, figure, job);
    } else if (arguments.verb == Verb::info) {
        const FigureReport report = measureFigure(recipe, figure, job);
        if (report.summary.variants) warnOfVariants(recipe, source.label);
        printOutput((arguments.json ? reportAsJson : reportAsText)(report));
    } else {
        const auto [remark, report, variants] = writeExport(arguments, stored, figure, job);
        if (variants) warnOfVariants(recipe, source.label);
        if (!remark.empty()) printMessage(describe({Severity::warning, {}, remark}, source.label));
        // Standard output may be the file itself.
        if (!report.empty()) printMessage(fmt::format("{}: {}", printableLine(source.label), report));
    }
}

}  // namespace

void runCommand(const Arguments& arguments, Job& job, std::string& label) {
    if (arguments.verb == Verb::help) return printOutput(formatHelp(allOptions()));
    if (arguments.verb == Verb::version) return printOutput("linden " LINDEN_VERSION "\n");
    std::optional<Source> source;
    if (arguments.file) {
        const StageScope timed(job, &Timings::parse);
        label = *arguments.file == "-" ? "stdin" : *arguments.file;
        source = openSource(*arguments.file, arguments.notation);
        label = source->label;
    }
    if (arguments.verb == Verb::list) return listNames(source);
    if (arguments.verb == Verb::view) return openViewer(arguments, std::move(source));
    runOnFigure(arguments, std::move(*source), job);
}

}  // namespace linden

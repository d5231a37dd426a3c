#include "gl/list_renderer.h"

#include <algorithm>

namespace linden {
namespace {

/// In the order of the samplers.
enum Unit : std::uint8_t { poolUnit, placementUnit, paletteUnit, distanceUnit, markUnit };

/// Two layers cross-fade, and each has two lists of casters.
constexpr std::size_t residentLists = 6;

std::vector<const char*> withMacro(std::vector<const char*> macros, const char* more) {
    macros.push_back(more);
    return macros;
}

/// As shaders/ink.glsl numbers them. One colour is a palette of nothing else.
GLint modeOf(const Ink& ink) {
    return ink.mode() == ColorMode::path ? 1 : ink.mode() == ColorMode::depth ? 2 : 0;
}

}  // namespace

const ResidentList& ListRenderer::makeResident(const DrawList& list) {
    auto found = std::find_if(lists_.begin(), lists_.end(),
                              [&](const ResidentList& own) { return own.holds(list, residency_); });
    if (found == lists_.end()) {
        residency_.admit(list, meter_.speed.atRest().bytes);
        if (lists_.size() < residentLists) lists_.emplace_back();
        found = std::prev(lists_.end());
        found->assign(list, residency_);
    }
    lists_.splice(lists_.begin(), lists_, found);
    return *found;
}

void ListRenderer::loadPalettes(const GrowthInks& inks) {
    std::array<Palette, 6> palettes;
    for (std::size_t row = 0; row < palettes.size(); ++row)
        palettes[row] = *(row < 3 ? inks.before : inks.after).strokesFillsAndDots()[row % 3];
    if (palettes == loadedPalettes_ && palettes_.size().width > 0) return;
    palettes_.assign({static_cast<int>(palettes[0].size()), static_cast<int>(palettes.size())},
                     palettes.data());
    loadedPalettes_ = palettes;
}

ListRenderer::SolidPrograms::SolidPrograms(const char* fragmentFile, const std::vector<const char*>& macros)
    : whole("resident.vert", fragmentFile, samplers, macros),
      growing("resident.vert", fragmentFile, samplers, withMacro(macros, "GROWING")),
      points("points.vert", fragmentFile, samplers, macros) {}

void ListRenderer::prepareGrowth(const LayerRequest& request) {
    if (request.inStudio()) casters_.growing.use();
    (request.inStudio() ? studio_.growing : request.scene->spatial() ? plain_.growing : growingFlat_).use();
}

void ListRenderer::use(Program& program, const Inputs& inputs) {
    const auto& [list, request, inks, toScreen, space] = inputs;
    const auto& [before, after, fraction] = inks;
    program.use();
    const auto setPair = [&](const char* name, double first, double second) {
        glUniform2f(program.uniform(name), asFloat(first), asFloat(second));
    };

    const glm::mat4x3 camera = toPixels(toScreen, space.middle);
    glUniformMatrix4x3fv(program.uniform("camera"), 1, GL_FALSE, &camera[0][0]);
    const glm::dvec2 corner = space.middle - request.middle();
    setViewportUniform(
        program,
        {static_cast<int>(std::lround(corner.x)), static_cast<int>(std::lround(corner.y)), request.region.size},
        list.spatial ? LitTarget::guardBand : 0);
    space.setUniforms(program);

    const glm::vec2 trace = asTwoFloats(request.style.trace < 1 ? request.style.trace : 2);
    glUniform2fv(program.uniform("trace"), 1, &trace.x);
    glUniform1f(program.uniform("fraction"), static_cast<float>(fraction));
    glUniform1f(program.uniform("sproutShare"), GrowthInks::sproutShare);

    setPair("widthScales", before.pixelsPerWidth() / list.widthScale, after.pixelsPerWidth() / list.widthScale);
    setPair("leastWidths", before.thinnestPixels(), after.thinnestPixels());
    glUniform1f(program.uniform("greatestWidth"), Ink::widestPixels);
    glUniform1f(program.uniform("greatestFlare"), Ink::greatestFlare);
    const Ink ink = request.ink();
    glUniform1f(program.uniform("leastJoinedWidth"), ink.smoothsStems() ? Ink::leastJoinedWidth : 2);
    const bool hasDust = !request.scene->showsEachShape(ink);
    setPair("dustSize", hasDust ? Ink::dustLength : -1, hasDust ? ink.dustWidth() : -1);
    glUniform1i(program.uniform("antialiased"), ink.antialiased() ? 1 : 0);

    glUniform2i(program.uniform("colorModes"), modeOf(before), modeOf(after));
    setPair("bandFrequencies", before.gradient().frequencyFrom(list.phaseBand),
            after.gradient().frequencyFrom(list.phaseBand));
    setPair("bandBlends", before.gradient().blend, after.gradient().blend);
    glUniform2i(program.uniform("depthCycles"), static_cast<GLint>(before.depthCycle()),
                static_cast<GLint>(after.depthCycle()));
    glUniform2i(program.uniform("penRing"), ink.ring().first + ink.ring().count, ink.ring().count);
}

ListRenderer::Inputs ListRenderer::inputsOf(const DrawList& list, const LayerRequest& request) {
    const Projection projection = request.projection();
    const Ink ink = request.ink();
    const Lens lens = request.lens();
    const Similarity toScreen = list.toScreenOf(projection);
    const double middle = toScreen(list.bounds.center).z;
    const double half = list.bounds.radius * toScreen.scale;
    const auto seenAt = [&](double z, double side) {
        z = std::clamp(z, lens.farthest, lens.nearest);
        const double scale = lens.scaleAt(z);
        return z * scale + side * (3 * ink.widestStroke() * scale * scale + 2);
    };
    return {list,
            request,
            request.inks(),
            toScreen,
            {lens, request.middle(), seenAt(middle + half, 1), seenAt(middle - half, -1), ink.depthRange()}};
}

const ResidentList& ListRenderer::prepare(const Inputs& inputs) {
    const ResidentList& resident = makeResident(inputs.list);
    resident.bindPlacements(placementUnit);
    palettes_.bind(paletteUnit);
    residency_.bind(poolUnit, distanceUnit, markUnit);
    return resident;
}

void ListRenderer::drawSolid(const ResidentList& resident, SolidPrograms& programs, const Inputs& inputs) {
    use(inputs.list.grows() ? programs.growing : programs.whole, inputs);
    resident.drawShapes();
    if (!resident.hasPoints()) return;
    use(programs.points, inputs);
    resident.drawPoints();
}

const Surfaces& ListRenderer::drawSamples(SolidPrograms& programs, const Inputs& inputs) {
    loadPalettes(inputs.inks);
    litTarget_.begin(inputs.request.region.size);
    const ResidentList& resident = prepare(inputs);
    meter_.begin(inputs.list.cost);
    drawSolid(resident, programs, inputs);
    const Surfaces& surfaces = litTarget_.resolve(inputs.space);
    meter_.end();
    return surfaces;
}

template <typename Work>
decltype(auto) ListRenderer::notingMemory(const DrawList& list, const Work& work) {
    try {
        return work();
    } catch (const OutOfCardMemory&) {
        meter_.speed.noteOutOfMemory(std::max(list.bytes, residency_.bytes()));
        throw;
    }
}

void ListRenderer::draw(const DrawList& list, const LayerRequest& request, Texture& target) {
    notingMemory(list, [&] {
        const Inputs inputs = inputsOf(list, request);
        target.assign(request.region.size);
        if (list.spatial) {
            drawSamples(plain_, inputs);
            return litTarget_.finishPlain(target);
        }
        loadPalettes(inputs.inks);
        flatTarget_.clear(request.region.size);
        const ResidentList& resident = prepare(inputs);
        meter_.begin(list.cost);
        use(list.grows() ? growingFlat_ : flat_, inputs);
        flatTarget_.draw([&] { resident.drawShapes(); });
        framebuffer_.bind({&target});
        flatTarget_.resolve(request.ink().smoothing());
        meter_.end();
    });
}

const Surfaces& ListRenderer::drawSurfaces(const DrawList& list, const LayerRequest& request,
                                           glm::vec2 jitter) {
    Inputs inputs = inputsOf(list, request);
    inputs.space.jitter = jitter;
    return notingMemory(list, [&]() -> const Surfaces& { return drawSamples(studio_, inputs); });
}

void ListRenderer::drawShadowMap(const DrawList& list, const LayerRequest& request, const Texture& map,
                                 glm::ivec2 corner) {
    Inputs inputs = inputsOf(list, request);
    const int side = request.size.height;
    inputs.space.middle += corner;
    inputs.space.nearest = side / 2.0;
    inputs.space.farthest = -side / 2.0;
    notingMemory(list, [&] {
        const ResidentList& resident = prepare(inputs);
        mapFramebuffer_.bind({}, &map);
        confineTo({corner.x, corner.y, request.size});
        glClear(GL_DEPTH_BUFFER_BIT);
        constexpr int guard = LitTarget::guardBand;
        glViewport(corner.x - guard, corner.y - guard, side + 2 * guard, side + 2 * guard);
        glDepthFunc(GL_LESS);
        for (const GLenum feature : {GL_DEPTH_TEST, GL_PROGRAM_POINT_SIZE}) glEnable(feature);
        drawSolid(resident, casters_, inputs);
        glDisable(GL_SCISSOR_TEST);
    });
}

}  // namespace linden

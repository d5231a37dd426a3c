#include "gl/studio_pass.h"

#include <glm/common.hpp>
#include <numbers>

#include "scene/channels.h"

namespace linden {
namespace {

/// The tangent of the sun's radius: a hazy one, six times as large as the real one.
constexpr float sunRadius = 0.03F;
/// With fewer sky maps than this, the picture's own depths help out.
constexpr float fewestTrueSkies = 8;
/// Samples and soft edges already cover most of a pixel.
constexpr float jitterPixels = 0.8F;
/// The pool of light on a dark ground: how far it is from the background to white, and its radius in the
/// ball's.
constexpr float poolLightness = 0.21F;
constexpr float poolRadius = 1.55F;

/// It fades out between these brightnesses of the background.
constexpr float brightestWithFullPool = 0.15F;
constexpr float darkestWithoutPool = 0.45F;
/// Of half of the picture. A transparent one is laid on a page, where a shadow that met its edge would show the
/// edge.
constexpr float cutOutBorder = 0.2F;
constexpr int groundSide = 256;
constexpr int groundRays = 256;

/// After the three of the surfaces.
enum LightUnit : std::uint8_t { sunUnit = 3, skyUnit, groundUnit };

glm::dvec3 directionOf(SkyPlace place) {
    // Straight up, the shader could not tell a map's right from its left.
    constexpr double steepest = 89.99;
    return glm::conjugate(View{.yaw = place.azimuth, .pitch = std::clamp(place.elevation, -steepest, steepest)}
                              .rotation()) *
           glm::dvec3(0, 0, 1);
}

void setSkies(const Program& program, int count) {
    static const auto skies = [] {
        std::array<glm::vec3, StudioLight::mostSkyMaps> all{};
        for (std::size_t index = 0; index < all.size(); ++index)
            all.at(index) = directionOf(StudioLight::skyPlace(static_cast<int>(index)));
        return all;
    }();
    glUniform3fv(program.uniform("skies"), skies.size(), &skies[0].x);
    glUniform1i(program.uniform("skyCount"), count);
}

}  // namespace

// Roberts's R2 sequence, starting in the middle.
glm::vec2 StudioPass::Frame::jitter() const {
    return (glm::fract(0.5F + static_cast<float>(index) * glm::vec2(0.7548777F, 0.5698403F)) - 0.5F) *
           jitterPixels;
}

void StudioPass::mapGround(const ShadowMaps& maps, const StudioLight& light) {
    groundMap_.assign({groundSide, groundSide});
    groundMap_.setSampling(true, false);
    framebuffer_.bind({&groundMap_});
    groundProgram_.use();
    const glm::mat3x2 unchanged(1);
    glUniformMatrix3x2fv(groundProgram_.uniform("toFirst"), 1, GL_FALSE, &unchanged[0][0]);
    glUniform1f(groundProgram_.uniform("groundHeight"), asFloat(light.ground.height));
    glUniform1i(groundProgram_.uniform("raysPerMap"), groundRays / std::max(1, maps.skyCount()));
    setSkies(groundProgram_, maps.skyCount());
    maps.bind(sunUnit, skyUnit);
    quad_.draw();
    groundSerial_ = maps.skySerial();
}

void StudioPass::setGround(const StudioLight& light, const Style& style) const {
    glUniform2f(program_.uniform("ground"), asFloat(light.ground.height),
                style.ground ? asFloat(light.ground.opacity) : 0);
    const Color back = style.background;
    const glm::vec3 behind = glm::vec3(channelsOf(back)) / 255.0F;
    const float darkness =
        1 - glm::smoothstep(brightestWithFullPool, darkestWithoutPool, static_cast<float>(brightness(back)));
    const glm::vec4 color(glm::mix(behind, glm::vec3(1), poolLightness), back.alpha == 0 ? 0 : darkness);
    glUniform4fv(program_.uniform("poolColor"), 1, &color.r);
    // Between the figure's foot and the shadow of its middle.
    const glm::dvec3 sun = directionOf(style.sun);
    const glm::vec2 middle = glm::dvec2(sun.x, sun.z) * (0.5 * light.ground.height / std::max(sun.y, 0.5));
    glUniform3f(program_.uniform("pool"), middle.x, middle.y, poolRadius);
}

void StudioPass::draw(const Surfaces& surfaces, const ShadowMaps& maps, const StudioLight& light,
                      const LayerRequest& request, Frame frame, const Texture& target, Region rows) {
    if (groundSerial_ != maps.skySerial()) mapGround(maps, light);
    framebuffer_.bind({&target});
    confineTo(rows);
    program_.use();
    surfaces.space.setUniforms(program_);

    const Projection projection = request.projection();
    const glm::dmat3 linear = glm::mat3_cast(glm::conjugate(projection.rotation)) * yFlip *
                              narrowed(1 / (projection.pixelsPerStep * light.radius));
    const glm::mat4x3 toBall(linear[0], linear[1], linear[2],
                             offsetBetween(light.center, projection.center, light.radius) -
                                 linear * glm::dvec3(surfaces.space.middle, 0));
    glUniformMatrix4x3fv(program_.uniform("toBall"), 1, GL_FALSE, &toBall[0][0]);
    glUniform1i(program_.uniform("wholeFigure"), light.wholeFigure ? 1 : 0);
    const glm::vec4 sun(directionOf(request.style.sun), sunRadius);
    glUniform4fv(program_.uniform("sun"), 1, &sun.x);
    glUniform1i(program_.uniform("sunTaps"), frame.sunTaps);
    const glm::vec2 slack = maps.slack();
    glUniform2fv(program_.uniform("slack"), 1, &slack.x);
    // By the golden ratio, any number of frames spread their noise evenly.
    glUniform3f(program_.uniform("noiseShift"), static_cast<float>(request.region.left),
                static_cast<float>(request.region.top),
                glm::fract(static_cast<float>(frame.index) * std::numbers::phi_v<float>));
    const glm::vec2 half = glm::vec2(request.size.width, request.size.height) / 2.0F;
    glUniform3f(program_.uniform("vignette"), half.x, half.y,
                request.style.background.alpha == 0 ? cutOutBorder * std::min(half.x, half.y) : 0.1F);
    const int count = maps.skyCount();
    const int taps = std::min(count, frame.skyTaps);
    setSkies(program_, count);
    glUniform1i(program_.uniform("firstSky"), frame.index * taps % std::max(count, 1));
    glUniform1i(program_.uniform("skyTaps"), taps);
    glUniform1f(program_.uniform("skyMissing"),
                light.casters.list ? std::max(0.0F, 1 - static_cast<float>(count) / fewestTrueSkies) : 1);
    setGround(light, request.style);

    maps.bind(sunUnit, skyUnit);
    groundMap_.bind(groundUnit);
    surfaces.bind();
    if (frame.index > 0) glEnable(GL_BLEND);
    glBlendColor(0, 0, 0, 1 / static_cast<float>(frame.index + 1));
    glBlendFunc(GL_CONSTANT_ALPHA, GL_ONE_MINUS_CONSTANT_ALPHA);
    quad_.draw();
    glDisable(GL_BLEND);
    glDisable(GL_SCISSOR_TEST);
}

}  // namespace linden

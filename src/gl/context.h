#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <string>

#include "platform/platform.h"
#include "scene/style.h"

namespace linden {

/// Loads the OpenGL functions from the current context. Throws Error if it is older than 3.3.
/// With LINDEN_GL_DEBUG set, any error that the driver reports stops the program.
void loadOpenGl(void* (*findFunction)(const char* name));

/// Of the current context, as its driver gives it.
std::string deviceName();

/// Whether the current context draws on the processor.
bool rendersInSoftware();

/// What a choice of renderer comes to on the current context.
inline bool usesGpu(Renderer renderer) {
    return renderer == Renderer::automatic ? !rendersInSoftware() : renderer == Renderer::gpu;
}

/// Whether contexts should be made as debug contexts.
bool wantsGlDebug();

/// Opens the device of that index and gives its name, or nothing if it cannot serve.
using DeviceProbe = std::function<std::optional<std::string>(std::size_t)>;

/// The first graphics card that serves, or else the first software rasteriser. Probes are slow, so it makes no
/// more than it must.
std::optional<std::size_t> chooseDevice(std::span<const platform::GlDevice> devices, const DeviceProbe& probe);

/// An OpenGL 3.3 core context with no display, current on the thread that makes it.
class HeadlessContext {
public:
    /// Throws Error, saying what is missing.
    HeadlessContext();
    HeadlessContext(const HeadlessContext&) = delete;
    HeadlessContext& operator=(const HeadlessContext&) = delete;

private:
    std::shared_ptr<void> context_;
};

}  // namespace linden

#pragma once

#include "base/output_file.h"
#include "document/recipe.h"
#include "render/image_renderer.h"

/// Every PNG carries its recipe, whose size must be set. It has alpha only if the background is not opaque.
namespace linden {

/// Draws the shot and writes it. A large picture passes through in bands, and is never in memory whole.
void writePng(const Shot& shot, const Recipe& recipe, ImageRenderer& renderer, Job& job, OutputFile& file);

/// Writes a picture that is already in memory.
void writePng(const Image& image, const Recipe& recipe, OutputFile& file);

}  // namespace linden

#pragma once

#include "base/output_file.h"
#include "scene/scene.h"

namespace linden {

/// Every shape in the order drawn, to at least 12 significant digits.
void writeCsv(const Scene& scene, Job& job, OutputFile& file);

}  // namespace linden

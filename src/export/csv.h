#pragma once

#include "base/output_file.h"
#include "scene/scene.h"

namespace linden {

/// Every shape in the order drawn, with no merging and no level of detail.
void writeCsv(const Scene& scene, Job& job, OutputFile& file);

}  // namespace linden

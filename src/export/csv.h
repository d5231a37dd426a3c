#pragma once

#include "base/output_file.h"
#include "scene/scene.h"

namespace linden {

/// Every shape in the order drawn, each number with all the digits of a double.
void writeCsv(const Scene& scene, Job& job, OutputFile& file);

}  // namespace linden

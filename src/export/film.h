#pragma once

#include <string>

#include "export/export.h"

namespace linden {

/// `exportFigure` for films. The request's size must be set.
ExportResult writeFilm(ExportRequest request, Figure& figure, Job& job);

}  // namespace linden

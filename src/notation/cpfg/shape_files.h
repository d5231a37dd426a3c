#pragma once

#include <string>
#include <vector>

#include "notation/cpfg/colors.h"

/// The files that vlab's editors write. Each reader throws Error, which names the file and its line.
namespace linden::cpfg {

/// As a view file names it.
struct SurfaceFile {
    std::string name;
    double scale = 1;
    /// Of each patch. 0 leaves it to the file.
    int rows = 0;
    int columns = 0;
    /// It lists triangles, and not patches.
    bool triangles = false;
    /// As Modelling has it.
    double brightness = 1;
};

Surface readSurface(const SurfaceFile& file, Colors& colors, GrammarBuilder& builder);

Curve readCurve(const std::string& name, GrammarBuilder& builder);
Contour readContour(const std::string& name, GrammarBuilder& builder);

/// With no `samples`, each value is worked out when it is wanted.
Function readFunction(const std::string& name, int samples, GrammarBuilder& builder);

struct NamedFunction {
    std::u32string name;
    Function function;
};
/// It may have up to `most`.
std::vector<NamedFunction> readFunctionSet(const std::string& name, std::size_t most, GrammarBuilder& builder);

}  // namespace linden::cpfg

#pragma once

#include <cstddef>

/// Every limit on input. docs/limits.md explains them.
namespace linden::limits {

constexpr std::size_t fileBytes = std::size_t{64} << 20;
constexpr int order = 1'000'000;
constexpr int pictureSide = 32768;
constexpr int expressionDepth = 200;
/// Pasted JSON or code: its characters, and its open brackets at one time.
constexpr std::size_t codeCharacters = 1'000'000;
constexpr std::size_t codeNesting = 200;
/// Open brackets or polygons at one time.
constexpr std::size_t nesting = 1'000'000;
/// Symbols that variables and `#define`s may expand to.
constexpr std::size_t variableExpansion = 4'000'000;
constexpr std::size_t distinctSymbols = 65'000;
constexpr std::size_t rulesForSymbol = 10'000;
constexpr int parameters = 32;
/// In a cpfg model: operations of all loops in one run of a block, elements of all arrays, and files within
/// files.
constexpr std::size_t loopOperations = 30'000'000;
constexpr std::size_t arrayCells = 1'000'000;
constexpr int includeDepth = 16;
/// The files beside a cpfg model that it reads, and their bytes in all.
constexpr std::size_t sideFiles = 1000;
constexpr std::size_t sideFileBytes = std::size_t{8} << 20;
/// The control points of a function or contour, the triangles of a surface, and the strips or sides of a tube.
constexpr std::size_t controlPoints = 1000;
constexpr std::size_t surfaceTriangles = 60'000;
constexpr int tubeDivisions = 256;
/// The largest Fractint `Angle`.
constexpr int divisions = 10'000'000;
/// Sizes and counts stay below ten to this power.
constexpr int decimalExponent = 4900;
/// Shapes in one exported file. An SVG of more is simplified; the others are refused.
constexpr std::size_t csvShapes = 1'000'000'000;
constexpr std::size_t meshShapes = 5'000'000;
constexpr std::size_t svgShapes = 1'000'000;
constexpr std::size_t filmFrames = 100'000;
constexpr int filmSide = 8192;
constexpr int threads = 1024;

}  // namespace linden::limits

#include <fmt/compile.h>

#include <algorithm>
#include <cmath>
#include <glm/geometric.hpp>

#include "base/text.h"
#include "export/mesh.h"
#include "export/tally.h"
#include "math/extent.h"
#include "scene/channels.h"

namespace linden {
namespace {

/// In OBJ a space ends a name, `#` starts a comment, and a backslash joins the next line.
std::string objName(std::string_view name) {
    std::string word = printableLine(name);
    std::replace_if(
        word.begin(), word.end(), [](char letter) { return letter == ' ' || letter == '#' || letter == '\\'; },
        '_');
    return word.empty() ? "figure" : word;
}

/// Rounded so that it prints short; a direction or a channel of eight bits needs no more.
float threePlaces(float number) {
    return std::round(number * 1e3F) / 1e3F + 0.0F;
}

/// Rounding moves a vertex by less than these shares of the mesh's size, and of the vertex's shortest edge.
constexpr double roundingOfSize = 2e-5;
constexpr double roundingOfEdge = 0.05;

/// For each vertex, how coarsely it may be rounded.
std::vector<float> roundingSteps(const TriangleMesh& mesh) {
    Extent extent;
    for (const TriangleMesh::Vertex& vertex : mesh.vertices) extent.add(Extent::around(vertex.position));
    std::vector<float> steps(mesh.vertices.size(),
                             static_cast<float>(roundingOfSize * glm::length(extent.sides())));
    for (const TriangleMesh::Triangle& triangle : mesh.triangles) {
        for (int side = 0; side < 3; ++side) {
            const std::uint32_t a = triangle[side];
            const std::uint32_t b = triangle[(side + 1) % 3];
            const double edge =
                glm::distance(glm::dvec3(mesh.vertices[a].position), glm::dvec3(mesh.vertices[b].position));
            for (const std::uint32_t end : {a, b})
                steps[end] = std::min(steps[end], static_cast<float>(roundingOfEdge * edge));
        }
    }
    return steps;
}

/// To the largest power of ten within `step`.
glm::vec3 roundedPosition(const glm::vec3& position, double step) {
    if (step <= 0) return position;
    const double unit = std::pow(10.0, std::floor(std::log10(step)));
    return glm::round(glm::dvec3(position) / unit) * unit + 0.0;
}

}  // namespace

void writeObj(const TriangleMesh& mesh, std::string_view name, Job& job, OutputFile& file) {
    file.write(fmt::format("# Made by Linden. Vertices are x y z red green blue.\no {}\n", objName(name)));
    Tally tally(static_cast<double>(mesh.vertices.size() + mesh.triangles.size()), job);
    std::array<char, 256> text{};
    const std::vector<float> steps = roundingSteps(mesh);
    for (std::size_t index = 0; index < mesh.vertices.size(); ++index) {
        const auto& [exact, normal, color] = mesh.vertices[index];
        const glm::vec3 position = roundedPosition(exact, steps[index]);
        const glm::vec3 rgb = glm::vec3(channelsOf(color)) / 255.0F;
        const char* const end =
            fmt::format_to(text.data(), FMT_COMPILE("v {} {} {} {} {} {}\nvn {} {} {}\n"), position.x,
                           position.y, position.z, threePlaces(rgb.r), threePlaces(rgb.g), threePlaces(rgb.b),
                           threePlaces(normal.x), threePlaces(normal.y), threePlaces(normal.z));
        file.write({text.data(), end});
        tally.count();
    }
    for (const auto& [a, b, c] : mesh.triangles) {
        const char* const end =
            fmt::format_to(text.data(), FMT_COMPILE("f {0}//{0} {1}//{1} {2}//{2}\n"), a + 1, b + 1, c + 1);
        file.write({text.data(), end});
        tally.count();
    }
}

}  // namespace linden

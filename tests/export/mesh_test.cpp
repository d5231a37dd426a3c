#include "export/mesh.h"

#include <tiny_gltf.h>

#include <glm/geometric.hpp>
#include <map>
#include <numbers>
#include <numeric>
#include <set>

#include "document/values.h"
#include "export/export_fixture.h"
#include "export/lines/box_tree.h"

namespace linden {
namespace {

class MeshExport : public ExportTest {
protected:
    static Recipe inSteps(std::string_view text) {
        Recipe recipe = recipeOf(text, 0);
        recipe.style.widthUnit = WidthUnit::steps;
        return recipe;
    }

    static TriangleMesh meshOf(const Recipe& recipe) {
        Job job;
        return buildMesh(*figureOf(recipe).scene(*recipe.order, job), recipe.style, job);
    }

    /// Positive where the triangles face outward.
    static double volumeOf(const TriangleMesh& mesh) {
        double volume = 0;
        for (const auto& [a, b, c] : mesh.triangles) {
            volume += glm::dot(mesh.vertices[a].position,
                               glm::cross(mesh.vertices[b].position, mesh.vertices[c].position));
        }
        return volume / 6;
    }

    static Extent extentOf(const TriangleMesh& mesh) {
        Extent extent;
        for (const TriangleMesh::Vertex& vertex : mesh.vertices) extent.add(Extent::around(vertex.position));
        return extent;
    }

    /// Connected parts.
    static std::size_t solidsIn(const TriangleMesh& mesh) {
        std::vector<std::uint32_t> parents(mesh.vertices.size());
        std::iota(parents.begin(), parents.end(), 0);
        const auto rootOf = [&](std::uint32_t vertex) {
            while (parents[vertex] != vertex) vertex = parents[vertex] = parents[parents[vertex]];
            return vertex;
        };
        for (const auto& [a, b, c] : mesh.triangles) {
            const std::uint32_t root = rootOf(a);
            parents[rootOf(b)] = root;
            parents[rootOf(c)] = root;
        }
        std::set<std::uint32_t> roots;
        for (const std::uint32_t parent : parents) roots.insert(rootOf(parent));
        return roots.size();
    }

    /// Triangles whose middle lies on another one in the same plane.
    static std::size_t coincidingFaces(const TriangleMesh& mesh) {
        constexpr double touching = 1e-5;
        const auto cornersOf = [&](std::size_t face) {
            const auto [a, b, c] = mesh.triangles[face];
            return std::array<glm::dvec3, 3>{mesh.vertices[a].position, mesh.vertices[b].position,
                                             mesh.vertices[c].position};
        };
        const auto boxOf = [&](std::size_t face) {
            Extent box;
            for (const glm::dvec3& corner : cornersOf(face)) box.add(Extent::around(corner, touching));
            return box;
        };
        const BoxTree tree(mesh.triangles.size(), boxOf, BoxTree::Axes::xyz);
        std::size_t count = 0;
        for (std::size_t face = 0; face < mesh.triangles.size(); ++face) {
            const auto own = cornersOf(face);
            const glm::dvec3 middle = (own[0] + own[1] + own[2]) / 3.0;
            tree.search([&](const Extent& box) { return box.distanceTo(middle) == 0 ? 0 : BoxTree::skip; },
                        [&](std::uint32_t other) {
                            const auto at = cornersOf(other);
                            const glm::dvec3 normal = glm::normalize(glm::cross(at[1] - at[0], at[2] - at[0]));
                            bool covers = other != face;
                            for (int side = 0; side < 3; ++side) {
                                covers &= std::abs(glm::dot(own[side] - at[0], normal)) < touching &&
                                          glm::dot(glm::cross(at[(side + 1) % 3] - at[side], middle - at[side]),
                                                   normal) >= 0;
                            }
                            count += covers ? 1 : 0;
                            return true;
                        });
        }
        return count;
    }

    tinygltf::Model modelOf(const Recipe& recipe) const {
        save(recipe, "figure.glb");
        tinygltf::Model model;
        std::string errors;
        EXPECT_TRUE(tinygltf::TinyGLTF().LoadBinaryFromFile(&model, &errors, &errors, scratch / "figure.glb"))
            << errors;
        return model;
    }
};

TEST_F(MeshExport, StemsAndDotsHaveTheirTrueVolume) {
    constexpr double ball = std::numbers::pi / 6;
    EXPECT_NEAR(volumeOf(meshOf(inSteps("axiom: @O(1)\n"))), ball, ball * 0.08);
    const double stem = std::numbers::pi / 4 * 10 + ball / 2;
    EXPECT_NEAR(volumeOf(meshOf(inSteps("axiom: !(1)&+F(10)\n"))), stem, stem * 0.02);
}

struct KnownSolids {
    std::string_view axiom;
    std::size_t solids;
};

constexpr std::array<KnownSolids, 16> knownSolids{{
    {"F+F&F-F^F^F", 1},                           // right angles
    {"F+(20)!(0.2)F;(3)F&(50);(1)!(0.1)F", 1},    // tapers and colours
    {"F[+(30)F][-(40)F]", 2},                     // a fork
    {"F[+F][-F][&F][^F]F", 3},                    // three limbs that cross
    {"F[+F][-F]", 2},                             // a bar on a post
    {"F|F|F", 1},                                 // retraced
    {"F(2)|F(0.5)|F(3)", 1},                      // partly retraced
    {"FF(0)+F(0)F", 1},                           // lines of no length
    {"F(0)F(0)", 1},                              // and nothing else
    {"F+F+F+F", 1},                               // a loop
    {"F+F&F+F&F+F", 1},                           // one that leaves the plane
    {"F+(170)F", 2},                              // too sharp for one tube
    {"F@O(0.3)@O(0.3)", 2},                       // a ball as wide as its stem, twice
    {"F!(2)F(0.1)!(0.3)F", 3},                    // a disc on a stem
    {"[&(20)F]/(120)[&(20)F]/(120)[&(20)F]", 3},  // one foot
    {"[F]|!(0.05)F", 2},                          // back to back
}};

TEST_F(MeshExport, EachLimbIsOneClosedSolidAndNoFacesCoincide) {
    for (const auto& [axiom, solids] : knownSolids) {
        SCOPED_TRACE(axiom);
        const TriangleMesh mesh = meshOf(inSteps("angle: 90\naxiom: !(0.3)" + std::string(axiom) + '\n'));
        EXPECT_EQ(solidsIn(mesh), solids);
        EXPECT_EQ(coincidingFaces(mesh), 0);
        EXPECT_GT(volumeOf(mesh), 0);
        std::map<std::pair<std::uint32_t, std::uint32_t>, int> edges;
        for (const TriangleMesh::Triangle& triangle : mesh.triangles) {
            for (int side = 0; side < 3; ++side) ++edges[{triangle[side], triangle[(side + 1) % 3]}];
        }
        EXPECT_TRUE(std::ranges::all_of(edges, [&](const auto& edge) {
            return edge.second == 1 && edges.contains({edge.first.second, edge.first.first});
        }));
    }
}

TEST_F(MeshExport, TheTestForCoincidingFacesFindsThem) {
    EXPECT_GT(coincidingFaces(meshOf(inSteps("angle: 90\naxiom: {f+f+f+f}+{f(2)+f(2)+f(2)+f(2)}\n"))), 0);
    EXPECT_EQ(meshOf(inSteps("angle: 90\naxiom: {f+f+f+f}+{f+f+f+f}\n")).triangles.size(), 2);
}

TEST_F(MeshExport, CurvesAreOneTubeThatKeepsItsThickness) {
    const TriangleMesh hilbert =
        meshOf(recipeOf("angle: 90\naxiom: !(0.35)X\nX -> ^/XF^/XFX-F^\\\\XFX&F+\\\\XFX-F\\X-\\\n", 2));
    EXPECT_EQ(solidsIn(hilbert), 1);
    EXPECT_EQ(coincidingFaces(hilbert), 0);
    // Euler's formula, for a sphere and for a torus.
    EXPECT_EQ(hilbert.triangles.size(), 2 * hilbert.vertices.size() - 4);
    // Six edges of a cube, which bring the rings back turned.
    const TriangleMesh skewLoop = meshOf(inSteps("angle: 90\naxiom: !(0.2)F(4)+F(4)&F(4)+F(4)&F(4)+F(4)\n"));
    EXPECT_NEAR(volumeOf(skewLoop), std::numbers::pi / 100 * 24, 0.025);
    const TriangleMesh snowflake = meshOf(recipeOf(kochText, 2));
    EXPECT_EQ(snowflake.triangles.size(), 2 * snowflake.vertices.size());
    EXPECT_EQ(solidsIn(meshOf(recipeOf(arcText, 1))), 1);
}

TEST_F(MeshExport, AStraightRunTakesNoMoreVerticesThanOneStem) {
    EXPECT_EQ(meshOf(inSteps("axiom: !(0.3);(1)FFFF|FF\n")).vertices.size(),
              meshOf(inSteps("axiom: !(0.3)F(4)\n")).vertices.size());
}

TEST_F(MeshExport, AShortWideStemIsADiscAndATrunkHasAFlatFoot) {
    const TriangleMesh disc = meshOf(inSteps("axiom: !(2)F(0.1)\n"));
    EXPECT_NEAR(extentOf(disc).sides().y, 0.1, 1e-6);
    EXPECT_NEAR(volumeOf(disc), std::numbers::pi * 0.1, 0.003);
    for (const TriangleMesh::Vertex& vertex : meshOf(inSteps("axiom: !(0.2)F!(4)F(0.1)!(0.2)F\n")).vertices) {
        if (std::hypot(vertex.position.x, vertex.position.z) < 0.2) continue;
        EXPECT_NEAR(vertex.position.y, 1.05, 0.0501);
    }
    const Extent trunk = extentOf(meshOf(inSteps("axiom: !(1)F(5)\n")));
    EXPECT_NEAR(trunk.low.y, 0, 1e-6);
    EXPECT_NEAR(trunk.high.y, 5.5, 1e-6);
}

TEST_F(MeshExport, AChangeOfPenIsSharp) {
    const TriangleMesh mesh = meshOf(inSteps("color 0: #ff0000\ncolor 1: #0000ff\naxiom: !(0.3)F;(1)F\n"));
    double lastRed = 0;
    double firstBlue = 2;
    for (const auto& [position, normal, color] : mesh.vertices) {
        if (color.red > 0) lastRed = std::max<double>(lastRed, position.y);
        if (color.blue > 0) firstBlue = std::min<double>(firstBlue, position.y);
    }
    EXPECT_NEAR(lastRed, 1, 0.01);
    EXPECT_NEAR(firstBlue, 1, 0.01);
}

TEST_F(MeshExport, TheCherryTreeTakesUnderEightMegabytes) {
    const Source source = openSource("cherry-tree", {});
    EXPECT_LT(bytesOf(source.recipe(source.entries.front()), "glb").size(), 8'000'000);
}

TEST_F(MeshExport, AStemTapersFromItsParent) {
    std::map<float, float> radiusAtHeight;
    for (const TriangleMesh::Vertex& vertex : meshOf(inSteps("axiom: !(1)F(4)!(0.5)&^F(4)\n")).vertices) {
        float& radius = radiusAtHeight[std::round(vertex.position.y * 100) / 100];
        radius = std::max(radius, std::hypot(vertex.position.x, vertex.position.z));
    }
    EXPECT_NEAR(radiusAtHeight[4], 0.5, 1e-5);
    EXPECT_NEAR(radiusAtHeight[8], 0.25, 1e-5);
}

TEST_F(MeshExport, AConcaveLeafKeepsItsAreaAndFacesItsNormal) {
    const TriangleMesh mesh = meshOf(inSteps("angle: 90\naxiom: &(30){f(2)+f+f-f+f+f(2)}\n"));
    double area = 0;
    for (const auto& [a, b, c] : mesh.triangles) {
        const TriangleMesh::Vertex& first = mesh.vertices[a];
        area += glm::dot(first.normal, glm::cross(mesh.vertices[b].position - first.position,
                                                  mesh.vertices[c].position - first.position)) /
                2;
    }
    EXPECT_NEAR(area, 3, 1e-5);
}

TEST_F(MeshExport, ObjHoldsTheMeshItsColoursAndItsName) {
    Recipe recipe = inSteps(flowerText);
    recipe.name = std::string(awkwardName) + "\nv 0 0 0";
    setColoring(recipe.style, "#ff3300");
    const TriangleMesh mesh = meshOf(recipe);
    const std::string obj = bytesOf(recipe, "obj");
    EXPECT_THAT(obj, testing::HasSubstr("\no a<b&\"c_v_0_0_0\n"));
    EXPECT_EQ(occurrences(obj, "\nv "), mesh.vertices.size());
    EXPECT_EQ(occurrences(obj, " 1 0.2 0\nvn "), mesh.vertices.size());
    EXPECT_EQ(occurrences(obj, "\nf "), mesh.triangles.size());
    EXPECT_THAT(obj, testing::HasSubstr("\nf 1//1 "));
}

TEST_F(MeshExport, GlbHoldsTheMeshInLinearColourAndItsName) {
    Recipe recipe = inSteps(flowerText);
    recipe.name = awkwardName;
    setColoring(recipe.style, "#ff8000");
    const TriangleMesh mesh = meshOf(recipe);
    const tinygltf::Model model = modelOf(recipe);
    EXPECT_EQ(model.nodes.at(0).name, awkwardName);
    EXPECT_TRUE(model.materials.at(0).doubleSided);
    const tinygltf::Primitive& primitive = model.meshes.at(0).primitives.at(0);
    EXPECT_EQ(model.accessors.at(primitive.indices).count, mesh.triangles.size() * 3);
    const tinygltf::Accessor& positions = model.accessors.at(primitive.attributes.at("POSITION"));
    EXPECT_EQ(positions.count, mesh.vertices.size());
    EXPECT_NEAR(positions.minValues.at(1), 0, 1e-6);
    std::array<std::uint16_t, 3> color{};
    const std::size_t offset = model.accessors.at(primitive.attributes.at("COLOR_0")).byteOffset;
    std::memcpy(color.data(), &model.buffers.at(0).data.at(offset), sizeof color);
    EXPECT_THAT(color, testing::ElementsAre(65535, 14146, 0));
}

TEST_F(MeshExport, AnEmptyFigureIsAValidEmptyScene) {
    EXPECT_TRUE(modelOf(inSteps("axiom: f\n")).meshes.empty());
}

TEST_F(MeshExport, NamesTheLimitsOfMemoryAndRange) {
    EXPECT_THAT([&] { save(recipeOf(dragonText, 14), "a.glb", Job({.memory = 8 << 20})); },
                failsWith("limit of 8 MB"));
    EXPECT_THAT([&] { save(recipeOf("axiom: F(10^40)\n", 0), "a.obj"); }, failsWith("limit of 1e+38"));
}

TEST_F(MeshExport, ACurvedOrganHasSmoothNormals) {
    const TriangleMesh mesh = meshOf(inSteps("axiom: ~bell"));
    std::size_t curved = 0;
    for (const auto& [a, b, c] : mesh.triangles)
        curved += glm::dot(mesh.vertices[a].normal, mesh.vertices[c].normal) < 0.999F ? 1 : 0;
    EXPECT_GT(curved, mesh.triangles.size() / 2);
    for (const TriangleMesh::Vertex& vertex : mesh.vertices) EXPECT_NEAR(glm::length(vertex.normal), 1, 1e-3);
}

}  // namespace
}  // namespace linden

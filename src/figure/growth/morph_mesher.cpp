#include "figure/growth/morph_mesher.h"

namespace linden {
namespace {

class MorphMesher final : public Mesher {
public:
    explicit MorphMesher(const Morph& morph) : morph_(morph) {}

    const Mesh* meshOf(PieceId piece, Detail /*detail*/, const Job& /*job*/) override {
        const auto page = static_cast<std::size_t>(piece);
        const std::span<const MorphShape> pairs = morph_.page(page);
        const Ball& ball = morph_.pages[page];
        const auto inBall = [&](const glm::vec3& point) {
            return glm::vec3((glm::dvec3(point) - ball.center) / ball.radius);
        };
        mesh_ = {};
        for (std::size_t index = pairs.size(); index-- > 0;) {
            const MorphShape& pair = pairs[index];
            const auto shapeOf = [&](const MorphEnd& end) {
                return MeshShape{inBall(end.from),
                                 inBall(end.to),
                                 inBall({end.center, 0}),
                                 end.sweep,
                                 static_cast<float>(end.diameter / ball.radius),
                                 end.path,
                                 static_cast<std::uint32_t>(mesh_.corners.size()),
                                 pair.cornerCount,
                                 end.kind,
                                 end.present,
                                 Pen::of(end.shape()),
                                 end.bulge};
            };
            mesh_.shapes.push_back(shapeOf(pair.before));
            mesh_.grownShapes.push_back(shapeOf(pair.after));
            for (const auto& [from, to] :
                 std::span(morph_.corners).subspan(pair.firstCorner, pair.cornerCount)) {
                mesh_.corners.push_back(inBall(from));
                mesh_.grownCorners.push_back(inBall(to));
            }
        }
        return &mesh_;
    }

private:
    const Morph& morph_;
    Mesh mesh_;
};

}  // namespace

std::unique_ptr<Mesher> morphMesher(const Morph& morph) {
    return std::make_unique<MorphMesher>(morph);
}

}  // namespace linden

#include "engine/shared/motion.h"

#include <numbers>
#include <utility>

#include "engine/shared/exact_values.h"

namespace linden {
namespace {

template <typename Real>
constexpr bool isBig = std::is_same_v<Real, Big>;

template <typename Real>
Real number(Wide value, int bits) {
    if constexpr (isBig<Real>) {
        return Big(value, bits);
    } else {
        return value;
    }
}

bool isZero(const Big& value) {
    return value.isZero();
}
bool isZero(Wide value) {
    return value == 0;
}

void addProduct(Wide& sum, Wide a, Wide b) {
    sum += a * b;
}
/// To the precision of the sum, without taking memory for each product.
void addProduct(Big& sum, const Big& a, const Big& b) {
    thread_local Big product;
    if (product.bits() != sum.bits()) product = Big(0, sum.bits());
    mpfr_mul(product.raw(), a.raw(), b.raw(), MPFR_RNDN);
    sum += product;
}

/// Cosine and sine of `part / half` half turns.
template <typename Real>
std::pair<Real, Real> cosineAndSine(Angle part, Angle half, int bits) {
    if constexpr (isBig<Real>) {
        Big radians(0, bits + 16);
        mpfr_const_pi(radians.raw(), MPFR_RNDN);
        radians = radians * Big(part) / Big(half);
        std::pair result{Big(0, bits), Big(0, bits)};
        mpfr_sin_cos(result.second.raw(), result.first.raw(), radians.raw(), MPFR_RNDN);
        return result;
    } else {
        const double radians = static_cast<double>(part) / static_cast<double>(half) * std::numbers::pi;
        return {std::cos(radians), std::sin(radians)};
    }
}

template <typename Real>
void turnBy(typename Motion<Real>::Depth& a, const typename Motion<Real>::Depth& b) {
    a = {a.z, a.w * b.w - a.i * b.i - a.j * b.j - a.k * b.k, a.w * b.i + a.i * b.w + a.j * b.k - a.k * b.j,
         a.w * b.j - a.i * b.k + a.j * b.w + a.k * b.i, a.w * b.k + a.i * b.j - a.j * b.i + a.k * b.w};
}

template <typename Real>
void shiftInSpace(Motion<Real>& motion, std::array<Real, 3> offset) {
    auto& [x, y, z] = offset;
    if (isZero(x) && isZero(y) && isZero(z)) return;
    if (motion.scale) offset = {x * *motion.scale, y * *motion.scale, z * *motion.scale};
    auto& q = *motion.depth;
    std::array<Real, 3> twice{q.j * z - q.k * y, q.k * x - q.i * z, q.i * y - q.j * x};
    for (Real& part : twice) part += part;
    motion.x += x + q.w * twice[0] + q.j * twice[2] - q.k * twice[1];
    motion.y += y + q.w * twice[1] + q.k * twice[0] - q.i * twice[2];
    q.z += z + q.w * twice[2] + q.i * twice[1] - q.j * twice[0];
}

void roundTo(Motion<Big>& motion, int bits) {
    const auto round = [bits](Big& part) {
        if (part.bits() > bits) part = part.withBits(bits);
    };
    round(motion.x);
    round(motion.y);
    if (motion.scale) round(*motion.scale);
    if (auto& q = motion.depth) {
        for (Big* part : {&q->z, &q->w, &q->i, &q->j, &q->k}) round(*part);
    }
}

template <typename Real>
void rescale(Motion<Real>& motion, const Real& factor) {
    motion.scale = motion.scale ? *motion.scale * factor : factor;
}

}  // namespace

template <typename Real>
Motion<Real> Mover<Real>::start() const {
    const Real zero = number<Real>(0, bits_);
    Motion<Real> motion{zero, zero};
    if (table_.spatial()) motion.depth = {zero, number<Real>(1, bits_), zero, zero, zero};
    return motion;
}

template <typename Real>
const std::pair<Real, Real>& Mover<Real>::direction(Angle angle) {
    const auto known = directions_.find(angle);
    if (known != directions_.end()) return known->second;
    const Circle& circle = table_.circle;
    auto result = cosineAndSine<Real>(angle % circle.quarter(), circle.half(), bits_);
    for (Angle quarter = 0; quarter < angle / circle.quarter(); ++quarter)
        result = {-result.second, result.first};
    return directions_.emplace(angle, std::move(result)).first->second;
}

template <typename Real>
const Real& Mover<Real>::valueOf(const Step& step) {
    const Factor factor = step.factor;
    const auto [entry, isNew] =
        values_.try_emplace({factor.amount, factor.root, factor.inverse, step.computed});
    if constexpr (isBig<Real>) {
        if (!isNew) return entry->second;
        std::optional<Big> fraction = step.computed ? asFraction(factor.amount, bits_) : std::nullopt;
        entry->second = fraction ? std::move(*fraction) : bigValue(factor, bits_);
    } else {
        if (isNew) entry->second = wideValue(factor);
    }
    return entry->second;
}

template <typename Real>
void Mover<Real>::shift(Motion<Real>& motion, const Real& ahead, const Real& left, Facing facing) {
    if (motion.depth) return shiftInSpace(motion, {ahead, left, number<Real>(0, 64)});
    const Circle& circle = table_.circle;
    const auto go = [&](const Real& length, Angle heading) {
        if (isZero(length)) return;
        const auto goBy = [&](const Real& distance) {
            if (heading % circle.quarter() != 0) {
                const auto& [cosine, sine] = direction(heading);
                addProduct(motion.x, distance, cosine);
                addProduct(motion.y, distance, sine);
                return;
            }
            Real& coordinate = heading % circle.half() == 0 ? motion.x : motion.y;
            heading < circle.half() ? coordinate += distance : coordinate += -distance;
        };
        motion.scale ? goBy(length * *motion.scale) : goBy(length);
    };
    go(ahead, facing.heading);
    go(left, circle.add(facing.heading, circle.negateIf(facing.mirrored, circle.quarter())));
}

template <typename Real>
void Mover<Real>::follow(Motion<Real>& motion, const Motion<Real>& relative, Facing facing) {
    if (motion.depth) {
        shiftInSpace(motion, {relative.x, relative.y, relative.depth->z});
        turnBy<Real>(*motion.depth, *relative.depth);
    } else {
        shift(motion, relative.x, relative.y, facing);
    }
    if (relative.scale) rescale(motion, *relative.scale);
}

template <typename Real>
Motion<Real> Mover<Real>::scaled(Motion<Real> relative, const Step& step) {
    const auto stretch = [&](Real& length) {
        if (!isZero(length)) length = length * valueOf(step);
    };
    stretch(relative.x);
    stretch(relative.y);
    if (relative.depth) stretch(relative.depth->z);
    return relative;
}

template <typename Real>
Motion<Real> Mover<Real>::entering(Motion<Real> pose, const Step& step) {
    if (step.factor.amount != 1) rescale(pose, valueOf(step));
    return pose;
}

template <typename Real>
void Mover<Real>::take(Motion<Real>& motion, const Step& step, Facing facing) {
    facing = facing.then(step, table_.circle);
    switch (step.kind) {
        case Step::Kind::child:
            if (step.factor.amount == 1) return follow(motion, netMotions[step.node], facing);
            return follow(motion, scaled(netMotions[step.node], step), facing);
        case Step::Kind::stride:
            // Only Big numbers can tell a length as written from its double.
            shift(motion, isBig<Real> ? valueOf(step) : Real(step.factor.amount), number<Real>(0, 64), facing);
            break;
        case Step::Kind::arc: {
            const auto& [cosine, sine] = direction(step.turn);
            const Real side = number<Real>(step.factor.amount < 0 ? -1 : 1, 64);
            shift(motion, sine * side, side - cosine * side, facing);
            break;
        }
        case Step::Kind::scale: rescale(motion, valueOf(step)); break;
        case Step::Kind::rotate: {
            const std::pair<Real, Real>& half = direction(step.turn / 2);
            const Real& cosine = half.first;
            const Real& sine = half.second;
            const auto about = [&](Axis axis) { return axis == step.axis ? sine : number<Real>(0, 64); };
            turnBy<Real>(*motion.depth,
                         {about(Axis::up), cosine, about(Axis::heading), about(Axis::left), about(Axis::up)});
            break;
        }
        case Step::Kind::rejoin: break;
    }
}

template <typename Real>
const Motion<Real>& Mover<Real>::Poses::at(std::uint32_t index, Mover& mover) {
    const std::span<const Step> steps = mover.graph_.stepsOf(*node_);
    poses_.resize(steps.size() + 1);
    thread_local std::vector<std::uint32_t> wanted;
    wanted.assign(1, index);
    while (!poses_[index]) {
        const std::uint32_t next = wanted.back();
        const Step& step = steps[next - 1];
        const bool rejoins = step.kind == Step::Kind::rejoin;
        if (!poses_[step.from] || (rejoins && !poses_[step.rejoined])) {
            wanted.push_back(poses_[step.from] ? step.rejoined : step.from);
            continue;
        }
        mover.take(poses_[next].emplace(*poses_[step.from]), step, facing_);
        if (rejoins) {
            poses_[next]->x = poses_[step.rejoined]->x;
            poses_[next]->y = poses_[step.rejoined]->y;
        }
        wanted.pop_back();
    }
    return *poses_[index];
}

template <typename Real>
void Mover<Real>::findNetMotions(const Job& job) {
    netMotions.reserve(graph_.nodes.size());
    while (netMotions.size() < graph_.nodes.size()) {
        job.throwIfCancelled();
        addNetMotion();
    }
}

/// Nearly always one chain of steps leads there, which needs no copies.
template <typename Real>
Motion<Real> Mover<Real>::endOf(const Node& node) {
    const std::span<const Step> steps = graph_.stepsOf(node);
    chain_.clear();
    for (std::uint32_t pose = node.endPose; pose > 0; pose = steps[pose - 1].from) {
        if (steps[pose - 1].kind == Step::Kind::rejoin) return Poses(node, start(), {}).at(node.endPose, *this);
        chain_.push_back(&steps[pose - 1]);
    }
    Motion<Real> motion = start();
    for (auto step = chain_.rbegin(); step != chain_.rend(); ++step) take(motion, **step, {});
    return motion;
}

template <typename Real>
const Motion<Real>& Mover<Real>::addNetMotion() {
    const Node& node = graph_.nodes[netMotions.size()];
    Motion<Real>& motion = netMotions.emplace_back(endOf(node));
    if (node.keepsScale) motion.scale.reset();
    if constexpr (isBig<Real>) roundTo(motion, bits_);
    return motion;
}

template <typename Real>
void Mover<Real>::setBits(int bits) {
    if (std::exchange(bits_, bits) == bits) return;
    directions_.clear();
    values_.clear();
}

template class Mover<Wide>;
template class Mover<Big>;

Motion<Wide> narrowed(const Motion<Big>& motion) {
    Motion<Wide> result{motion.x.wide(), motion.y.wide()};
    if (motion.scale) result.scale = motion.scale->wide();
    if (const auto& q = motion.depth)
        result.depth = {q->z.wide(), q->w.wide(), q->i.wide(), q->j.wide(), q->k.wide()};
    return result;
}

}  // namespace linden

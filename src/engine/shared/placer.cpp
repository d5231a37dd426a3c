#include "engine/shared/placer.h"

#include "engine/shared/shared_scene.h"

namespace linden {
namespace {

/// Up to this many pixels, doubles leave errors of less than a thousandth of a pixel.
constexpr double largestInDoubles = 0x1p32;
/// What doubles may be out by, in radii of a node, after thousands of levels.
constexpr double slack = 1e-10;
/// In pixels. A vast line is cut to the first on either side of the camera. A vast arc is its tangent, out to
/// the second, or to an end that lies within the third.
constexpr double vastLineReach = largestInDoubles / 16;
constexpr double tangentReach = 0x1p20;
constexpr double nearEnd = 0x1p14;

}  // namespace

Placer::Placer(const SharedScene& scene)
    : graph_(scene.graph()),
      table_(scene.table()),
      viewRadius_(std::numeric_limits<double>::infinity()),
      root_{.node = &graph_.root(), .pen = Pen::atStart(table_.setup)} {
    const Node& root = graph_.root();
    root_.transform.scale = static_cast<double>(root.radius);
    root_.transform.offset = {root.center[0], root.center[1], root.center[2]};
}

Placer::Placer(const SharedScene& scene, const Projection& projection, double viewRadius, const Job& job,
               int phaseBand)
    : Placer(scene) {
    projection_ = projection;
    viewRadius_ = viewRadius;
    root_.phase = Phase::ofWholePath(phaseBand);
    const Node& root = graph_.root();
    root_.transform.rotation = projection.rotation;
    if (root.radius * projection.pixelsPerStep <= largestInDoubles) {
        root_.transform.scale = static_cast<double>(root.radius * projection.pixelsPerStep);
        root_.transform.offset = onScreen({root.center[0], root.center[1], root.center[2]});
        return;
    }
    anchors_ = &scene.anchors(lock_, -ilogb(projection.pixelsPerStep), job);
    root_ = anchored(root_, anchors_->root());
}

glm::dvec3 Placer::onScreen(const BigPoint& point) const {
    return projection_.rotation * offsetBetween(projection_.center, point, 1 / projection_.pixelsPerStep);
}

/// The instance comes with its rotation, and gets the rest of its place.
Instance Placer::anchored(Instance instance, Anchor& anchor) const {
    const Motion<Big>& pose = anchor.poses.start();
    const Wide signedRadius = instance.node->radius * (pose.scale ? pose.scale->wide() : 1);
    const Wide pixels = abs(signedRadius) * projection_.pixelsPerStep;
    const bool vast = pixels > largestInDoubles;
    const Wide unit = vast ? abs(signedRadius) : 1 / projection_.pixelsPerStep;
    instance.anchor = vast ? &anchor : nullptr;
    instance.magnification = vast ? pixels : 1;
    Similarity& transform = instance.transform;
    transform.scale = static_cast<double>(signedRadius / unit);
    const auto along = [&](const Big& from, const Big& to) {
        // Only the leading digits of the difference are wanted, which is much quicker than all of them.
        thread_local Big difference;
        mpfr_sub(difference.raw(), to.raw(), from.raw(), MPFR_RNDN);
        return narrowed(difference.wide() / unit);
    };
    const BigPoint& camera = projection_.center;
    const glm::dvec3 start(along(camera.x, pose.x), along(camera.y, pose.y),
                           pose.depth ? along(camera.z, pose.depth->z) : 0);
    const std::array<Wide, 3>& center = instance.node->center;
    const Wide toUnits = (pose.scale ? pose.scale->wide() : 1) / unit;
    transform.offset =
        projection_.rotation * start +
        transform.rotation * glm::dvec3(center[0] * toUnits, center[1] * toUnits, center[2] * toUnits);
    return instance;
}

Instance Placer::child(const Instance& parent, const Part& part) {
    const Instance child{.node = &graph_.nodes[part.node],
                         .transform = parent.transform * part.transform,
                         .pen = parent.pen.then(part.pen, table_.setup.pens),
                         .path = parent.path.part(part.path),
                         .phase = parent.phase.part(part.path)};
    if (parent.anchor == nullptr) return child;
    return anchored(child, anchors_->child(*parent.anchor, &part - graph_.partsOf(*parent.node).data()));
}

bool Placer::mayShow(const Instance& parent, const Part& part, double margin) const {
    const double gap = glm::length(glm::dvec2(parent.transform(part.transform.offset))) -
                       std::abs(parent.transform.scale * part.transform.scale);
    return (gap - slack) * parent.magnification <= viewRadius_ + margin;
}

bool Placer::mayShow(const Instance& instance, double margin) const {
    return mayShow(instance, Part{}, margin);
}

glm::dvec3 Placer::pointOf(const Instance& instance, const glm::dvec3& local) const {
    return instance.transform(local) * narrowed(instance.magnification);
}

std::optional<Shape> Placer::shape(const Instance& instance, const Part& part, double tolerance) {
    std::optional<Shape> shape;
    if (part.kind == Part::Kind::polygon) {
        while (!collectCorners(instance, part, tolerance)) tolerance *= 2;
        if (corners_.size() < 3) return std::nullopt;
        shape = {.kind = ShapeKind::polygon,
                 .from = corners_.front(),
                 .to = corners_.back(),
                 .corners = corners_,
                 .bulge = part.bulge};
    } else {
        shape = instance.anchor != nullptr ? anchoredShape(instance, part)
                                           : shapeOf(part, instance.transform * part.transform);
    }
    if (shape) instance.pen.then(part.pen, table_.setup.pens).mark(*shape);
    return shape;
}

void Placer::forEachShape(const Instance& instance, std::span<const Part> parts, double tolerance,
                          const Job& job, const std::function<void(const Shape&, double)>& sink) {
    unfinished_.assign({{instance, parts}});
    while (!unfinished_.empty()) {
        auto& [owner, rest] = unfinished_.back();
        if (rest.empty()) {
            job.throwIfCancelled();
            unfinished_.pop_back();
            continue;
        }
        const Part& part = rest.front();
        rest = rest.subspan(1);
        if (part.kind == Part::Kind::child) {
            const Node& node = graph_.nodes[part.node];
            if (node.draws()) unfinished_.emplace_back(child(owner, part), graph_.partsOf(node));
        } else if (part.isShape()) {
            const std::optional<Shape> drawn = shape(owner, part, tolerance);
            if (drawn) sink(*drawn, owner.phase.at(part.path.from));
        }
    }
}

std::optional<Shape> Placer::anchoredShape(const Instance& instance, const Part& part) {
    Anchor& anchor = *instance.anchor;
    const bool isDot = part.kind == Part::Kind::dot;
    const std::uint32_t startPose = isDot ? part.step : graph_.stepsOf(*instance.node)[part.step].from;
    const Motion<Big>& start = anchors_->pose(anchor, startPose);
    Wide size = part.transform.scale * instance.transform.scale * instance.magnification;
    if (!isDot) {
        const double length =
            part.kind == Part::Kind::line ? graph_.stepsOf(*instance.node)[part.step].factor.amount : 1;
        size = length * (start.scale ? start.scale->wide() : 1) * projection_.pixelsPerStep;
    }
    if (isDot || abs(size) <= largestInDoubles) {
        const double pixels = narrowed(size);
        return shapeOf(
            part, {instance.transform.rotation * part.transform.rotation, pixels, onScreen(positionOf(start))});
    }
    if (part.kind == Part::Kind::arc) return vastArc(instance, part);
    return vastLine(positionOf(start), positionOf(anchors_->pose(anchor, part.step + 1)));
}

/// Only the stretch near the camera, found with every digit.
std::optional<Shape> Placer::vastLine(const BigPoint& from, const BigPoint& to) const {
    const BigPoint& camera = projection_.center;
    const BigPoint run{to.x - from.x, to.y - from.y, to.z - from.z};
    const Big squared = run.x * run.x + run.y * run.y + run.z * run.z;
    const Big nearest =
        ((camera.x - from.x) * run.x + (camera.y - from.y) * run.y + (camera.z - from.z) * run.z) / squared;
    Big length = squared;
    mpfr_sqrt(length.raw(), length.raw(), MPFR_RNDN);
    const Big halfLength = Big(vastLineReach / projection_.pixelsPerStep) / length;
    const auto at = [&](const Big& share) {
        const Big within = std::clamp(share, Big(0), Big(1));
        return onScreen({from.x + run.x * within, from.y + run.y * within, from.z + run.z * within});
    };
    return Shape{.from = at(nearest - halfLength), .to = at(nearest + halfLength)};
}

/// Within the view it is a straight line.
std::optional<Shape> Placer::vastArc(const Instance& instance, const Part& part) {
    const Step& step = graph_.stepsOf(*instance.node)[part.step];
    const Motion<Big>& start = anchors_->pose(*instance.anchor, step.from);
    const Facing facing = instance.anchor->poses.facing().then(step, table_.circle);
    const auto& [cosine, sine] = anchors_->direction(facing.heading);
    const Big radius = start.scale.value_or(Big(1)) * Big((part.sweep < 0) != facing.mirrored ? -1 : 1);
    const Big outX = projection_.center.x - (start.x - sine * radius);
    const Big outY = projection_.center.y - (start.y + cosine * radius);
    Big distance = outX * outX + outY * outY;
    mpfr_sqrt(distance.raw(), distance.raw(), MPFR_RNDN);
    const Wide gap = (distance - (radius < Big(0) ? -radius : radius)).wide() * projection_.pixelsPerStep;
    if (!(abs(gap) < vastLineReach)) return std::nullopt;

    const Shape rough = shapeOf(part, instance.transform * part.transform);
    const glm::dvec3 outward =
        projection_.rotation * glm::dvec3((outX / distance).wide(), (outY / distance).wide(), 0);
    const glm::dvec3 nearest = outward * static_cast<double>(-gap);
    const glm::dvec3 onward =
        glm::dvec3(-outward.y, outward.x, 0) * (rough.sweep < 0 ? -tangentReach : tangentReach);
    const glm::dvec3 from = onScreen(positionOf(start));
    const glm::dvec3 to = onScreen(positionOf(anchors_->pose(*instance.anchor, part.step + 1)));
    const auto near = [&](const glm::dvec3& end) {
        return std::abs(rough.sweep) < 360 && glm::distance(end, nearest) < nearEnd;
    };
    if (!near(from) && !near(to) && !arcFaces(rough, outward)) return std::nullopt;
    return Shape{.from = near(from) ? from : nearest - onward, .to = near(to) ? to : nearest + onward};
}

/// Returns false if the outline has too many corners at this tolerance.
bool Placer::collectCorners(const Instance& instance, const Part& polygon, double tolerance) {
    constexpr std::size_t mostCorners = 400'000;
    constexpr std::size_t mostListedCorners = 20'000'000;
    struct Visit {
        Instance instance;
        std::span<const Part> parts;
        std::uint32_t level;
    };
    thread_local std::vector<Visit> visits;
    const Part* firstInside = &graph_.partsOf(*instance.node)[polygon.firstInside];
    visits.assign({{instance, {firstInside, &polygon}, polygon.level + 1}});
    corners_.clear();
    while (!visits.empty()) {
        if (tolerance > 0 && corners_.size() > mostCorners) return false;
        if (corners_.size() > mostListedCorners)
            throw Error("a polygon has more corners than the limit of 20 million");
        Visit& visit = visits.back();
        if (visit.parts.empty()) {
            visits.pop_back();
            continue;
        }
        const Part& part = visit.parts.front();
        visit.parts = visit.parts.subspan(1);
        if (part.level != visit.level) continue;
        const Instance& owner = visit.instance;
        if (part.kind == Part::Kind::corner || (part.kind == Part::Kind::lead && corners_.empty())) {
            corners_.push_back(owner.anchor != nullptr
                                   ? onScreen(positionOf(anchors_->pose(*owner.anchor, part.step)))
                                   : owner.transform(part.transform.offset));
        }
        if (part.kind != Part::Kind::child || !graph_.nodes[part.node].hasCorners) continue;
        // A piece that lies out of view cannot wind around any of the view.
        const Instance inner = child(owner, part);
        if (inner.ball().radius * inner.magnification < tolerance || !mayShow(inner, 4)) {
            corners_.push_back(pointOf(inner, inner.node->firstCorner));
            corners_.push_back(pointOf(inner, inner.node->lastCorner));
        } else {
            visits.push_back({inner, graph_.partsOf(*inner.node), 0});
        }
    }
    return true;
}

}  // namespace linden

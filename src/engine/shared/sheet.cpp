#include "engine/shared/sheet.h"

namespace linden {
namespace {

/// The values of a filled cell. Both have the lowest bit, so one mask tests for either.
constexpr std::uint8_t solidCell = 1;
constexpr std::uint8_t edgeCell = 3;

/// In points moved: to add a layer, to fill a solid cell, and to sort a point into a hull.
constexpr double layerWork = 20;
constexpr double solidCellWork = 0.25;
constexpr double hullPointWork = 4;
/// In cells. What a hull loses is lost again at every order.
constexpr float hullTolerance = 1.0F / 200;

}  // namespace

void SheetStack::add(const Sheet& sheet, const Part* child) {
    if (sheet.edgeCount == 0) return;
    const Similarity transform = child != nullptr ? child->transform : Similarity();
    const glm::mat2 linear(glm::mat3_cast(transform.rotation) * transform.scale);
    const glm::vec2 offset(transform.offset);
    const auto first = static_cast<std::uint32_t>(places_.size());
    places_.resize(first + sheet.points.size());
    glm::vec2 low(std::numeric_limits<float>::max());
    glm::vec2 high = -low;
    glm::vec2* moved = &places_[first];
    for (const MeshPoint& point : sheet.edges()) {
        const glm::vec2 at = *moved++ = offset + linear * glm::vec2(point.position);
        low = glm::min(low, at);
        high = glm::max(high, at);
    }
    layers_.push_back({&sheet, child, linear, offset, low, high, first});
    work += static_cast<double>(sheet.points.size()) + layerWork;
}

Sheet SheetStack::merge(float cell) {
    if (layers_.empty()) return {};
    fitLattice(cell);
    for (const Layer& layer : layers_) {
        laySolids(layer);
        const auto end = static_cast<std::uint32_t>(layer.firstPoint + layer.sheet->edgeCount);
        for (std::uint32_t point = layer.firstPoint; point < end; ++point) {
            const int index = lattice_.cellAt(places_[point]);
            owners_[index] = std::min(owners_[index], point);
            edges_.add(index, point);
        }
    }
    markFilled();
    const int row = lattice_.size.x;
    const auto fullRow = [filled = filled_.data()](int middle) {
        return filled[middle - 1] & filled[middle] & filled[middle + 1];
    };
    for (int index = 0; index < lattice_.count(); ++index) {
        if (filled_[index] == 0) continue;
        if ((fullRow(index - row) & fullRow(index) & fullRow(index + row) & solidCell) == 0) {
            keepEdge(index);
        } else {
            roles_[owners_[index]] = std::max(roles_[owners_[index]], Role::color);
        }
    }
    Sheet sheet = collect();
    layers_.clear();
    places_.clear();
    return sheet;
}

void SheetStack::fitLattice(float cell) {
    glm::vec2 low = layers_.front().low;
    glm::vec2 high = low;
    for (const Layer& layer : layers_) {
        low = glm::min(low, layer.low);
        high = glm::max(high, layer.high);
    }
    // The odd half keeps rounding from putting the lowest point into the border.
    lattice_ = {low - 2.5F * cell, cell, glm::ivec2((high - low) / cell) + 6};
    owners_.assign(lattice_.count(), Lattice::none);
    covered_.assign(lattice_.count(), 0);
    filled_.assign(lattice_.count(), 0);
    roles_.assign(places_.size(), Role::dropped);
    edges_.reset(lattice_, places_.size());
    middles_.clear();
    work += lattice_.count();
}

void SheetStack::laySolids(const Layer& layer) {
    const Sheet& sheet = *layer.sheet;
    const glm::ivec2 first((layer.low - lattice_.corner) / lattice_.cell);
    const glm::ivec2 last((layer.high - lattice_.corner) / lattice_.cell);
    if (sheet.solids.empty() || last.x == first.x || last.y == first.y) return;
    // From our cells to its cells.
    const glm::mat2 back = glm::inverse(layer.linear) / sheet.lattice.cell;
    const glm::mat2 step = back * lattice_.cell;
    const glm::vec2 start =
        back * (lattice_.middleOf(0) - layer.offset) - sheet.lattice.corner / sheet.lattice.cell;
    const glm::vec2 size(sheet.lattice.size);
    const int stride = sheet.lattice.size.x;
    const std::uint32_t* solids = sheet.solids.data();
    for (int row = first.y; row <= last.y; ++row) {
        std::uint32_t* owners = &owners_[static_cast<std::size_t>(row) * lattice_.size.x];
        std::uint8_t* covered = &covered_[static_cast<std::size_t>(row) * lattice_.size.x];
        const glm::vec2 left = start + step[1] * static_cast<float>(row);
        for (int column = first.x; column <= last.x; ++column) {
            if (covered[column] != 0) continue;
            const glm::vec2 at = left + step[0] * static_cast<float>(column);
            if (!(at.x >= 0 && at.y >= 0 && at.x < size.x && at.y < size.y)) continue;
            const std::uint32_t point = solids[static_cast<int>(at.y) * stride + static_cast<int>(at.x)];
            if (point == Lattice::none) continue;
            covered[column] = 1;
            owners[column] = std::min(owners[column], layer.firstPoint + point);
        }
    }
    work += (last.x - first.x) * (last.y - first.y) * solidCellWork;
}

/// Thinning leaves single cells of a layer empty. One that has higher points on three sides takes their colour.
void SheetStack::markFilled() {
    const int row = lattice_.size.x;
    const std::uint32_t* owners = owners_.data();
    mended_.clear();
    for (int index = row, end = lattice_.count() - row; index < end; ++index) {
        if (owners[index] != Lattice::none) filled_[index] = solidCell;
        if (covered_[index] != 0) continue;
        const auto [across, worseAcross] = std::minmax(owners[index - 1], owners[index + 1]);
        const auto [down, worseDown] = std::minmax(owners[index - row], owners[index + row]);
        const std::uint32_t third = std::max({across, down, std::min(worseAcross, worseDown)});
        if (third < owners[index]) mended_.emplace_back(index, third);
    }
    for (const auto& [cell, owner] : mended_) {
        owners_[cell] = owner;
        filled_[cell] = solidCell;
    }
}

/// Keeps the convex hull of the cell's points, and the topmost.
void SheetStack::keepEdge(int cell) {
    if (covered_[cell] != 0) {
        middles_.emplace_back(cell, owners_[cell]);
        roles_[owners_[cell]] = std::max(roles_[owners_[cell]], Role::color);
    }
    members_.clear();
    memberPlaces_.clear();
    edges_.forEachIn(cell, [&](std::uint32_t point) {
        members_.push_back(point);
        memberPlaces_.emplace_back(places_[point]);
    });
    filled_[cell] = edgeCell;
    if (members_.empty()) return;
    work += hullPointWork * static_cast<double>(members_.size());
    roles_[members_.back()] = Role::edge;
    for (const std::uint32_t corner : finder_.cornersOf(memberPlaces_, lattice_.cell * hullTolerance))
        roles_[members_[corner]] = Role::edge;
}

Sheet SheetStack::collect() {
    Sheet sheet{lattice_};
    const auto edgePoints = static_cast<std::uint32_t>(std::count(roles_.begin(), roles_.end(), Role::edge));
    sheet.edgeCount = edgePoints + middles_.size();
    sheet.points.resize(sheet.edgeCount + std::count(roles_.begin(), roles_.end(), Role::color));
    renumbered_.resize(roles_.size());
    std::uint32_t nextEdge = 0;
    auto nextColor = static_cast<std::uint32_t>(sheet.edgeCount);
    for (const Layer& layer : layers_) {
        std::uint32_t number = layer.firstPoint;
        for (const MeshPoint& point : layer.sheet->points) {
            const std::uint32_t own = number++;
            if (roles_[own] == Role::dropped) continue;
            const bool edge = roles_[own] == Role::edge;
            renumbered_[own] = edge ? nextEdge++ : nextColor++;
            sheet.points[renumbered_[own]] = layer.child == nullptr
                                                 ? point
                                                 : point.within(layer.child->pen, layer.child->path,
                                                                {edge ? places_[own] : glm::vec2(0), 0}, ring_);
        }
    }
    for (const auto& [cell, owner] : middles_) {
        sheet.points[nextEdge] = sheet.points[renumbered_[owner]];
        sheet.points[nextEdge++].position = {lattice_.middleOf(cell), 0};
    }
    sheet.solids.resize(owners_.size());
    for (std::size_t index = 0; index < owners_.size(); ++index)
        sheet.solids[index] = filled_[index] == solidCell ? renumbered_[owners_[index]] : Lattice::none;
    return sheet;
}

}  // namespace linden

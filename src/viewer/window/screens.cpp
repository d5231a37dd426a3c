#include "viewer/window/screens.h"

#include <algorithm>
#include <cmath>

namespace linden {

Size openingSize(const Screen& screen, std::optional<Size> exact, std::optional<Size> remembered) {
    constexpr Size usual{1600, 1000};
    // Leaves room for the window's frame.
    constexpr float mostOfScreen = 15.0F / 16;
    const auto fit = [&](int Size::*side) {
        const float room = static_cast<float>(screen.workArea.*side);
        const float pixels = exact        ? *exact.*side
                             : remembered ? std::min(*remembered.*side * screen.density, room)
                                          : std::min(usual.*side * screen.scale, room * mostOfScreen);
        return std::max(1, static_cast<int>(std::floor(pixels / screen.density)));
    };
    return {fit(&Size::width), fit(&Size::height)};
}

std::size_t screenUnder(Region window, std::span<const Region> screens) {
    const auto overlap = [&](const Region& screen) {
        const auto along = [&](int Region::*start, int Size::*side) {
            const int end = std::min(window.*start + window.size.*side, screen.*start + screen.size.*side);
            return std::max(0, end - std::max(window.*start, screen.*start));
        };
        return along(&Region::left, &Size::width) * along(&Region::top, &Size::height);
    };
    return std::ranges::max_element(screens, {}, overlap) - screens.begin();
}

}  // namespace linden

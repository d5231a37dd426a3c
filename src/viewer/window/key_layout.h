#pragma once

#include <functional>

namespace linden {

/// What the key at a place types without Shift, in UTF-8. Null if it types nothing.
using KeyNames = std::function<const char*(int place)>;

/// GLFW numbers keys by their place on a US keyboard, but Ctrl+Z means the key that types a Z. Returns the
/// number of what the key at `place` stands for in the user's layout, or `GLFW_KEY_UNKNOWN`.
int keyInLayout(int place, const KeyNames& nameAt);

}  // namespace linden

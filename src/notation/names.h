#pragma once

#include <functional>
#include <set>

#include "notation/stretch.h"

namespace linden {

/// Declared names, for texts in which one name runs on into the next.
class Names {
public:
    void add(Stretch name) {
        names_.insert(name);
        lengths_.insert(name.size());
    }

    bool has(Stretch name) const { return names_.contains(name); }

    /// The length of the longest name that `text` starts with, or 0.
    std::size_t longestAt(Stretch text) const {
        for (const std::size_t length : lengths_) {
            if (length <= text.size() && has(text.substr(0, length))) return length;
        }
        return 0;
    }

private:
    std::set<Stretch> names_;
    std::set<std::size_t, std::greater<>> lengths_;
};

}  // namespace linden

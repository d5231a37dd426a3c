#pragma once

#include <map>
#include <set>
#include <string>
#include <vector>

#include "notation/stretch.h"

namespace linden::cpfg {

/// The macros of a C preprocessor. Its Errors have no place.
class Macros {
public:
    /// `definition` is what follows the name: perhaps parameters, and then the body.
    void define(Stretch name, Stretch definition);
    void undefine(Stretch name) { macros_.erase(std::u32string(name)); }
    bool has(Stretch name) const { return macros_.contains(name); }

    /// Takes all up to the next use of a macro, or to the end.
    Stretch takePlain(Stretch& rest) const;
    /// Takes that use, and returns what it comes to.
    std::u32string takeUse(Stretch& rest);
    std::u32string expand(Stretch text);

    /// Those that came up within their own expansion. As in C, they stay as they are there.
    std::set<std::u32string> circular;

private:
    struct Macro {
        std::optional<std::vector<std::u32string>> parameters;
        std::u32string body;
        bool expanding = false;
    };

    std::u32string substitute(const Macro& macro, Stretch name, Stretch& rest);
    void spend(std::size_t characters);

    std::map<std::u32string, Macro, std::less<>> macros_;
    std::size_t spent_ = 0;
    int depth_ = 0;
};

}  // namespace linden::cpfg

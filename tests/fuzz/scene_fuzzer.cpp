#include <cstdlib>

#include "document/png_recipe.h"
#include "support/exercise.h"

namespace {

template <typename Open>
void openAndDraw(Open open) {
    try {
        const linden::Recipe recipe = open();
        if (!linden::survivesEditing(recipe.text, recipe.notation, recipe.options)) std::abort();
    } catch (const linden::Error& error) {
        if (*error.what() == 0) std::abort();
    }
}

}  // namespace

/// Takes any bytes as a PNG file, and as the scene inside one, which its checksum would keep a fuzzer from.
extern "C" int LLVMFuzzerTestOneInput(const char* data, std::size_t size) {
    const std::string_view bytes(data, size);
    openAndDraw([&] { return linden::recipeInPng(bytes); });
    openAndDraw([&] { return linden::parseRecipe(bytes); });
    return 0;
}

#include "viewer/navigator.h"

#include <fmt/format.h>

#include "viewer/state/wording.h"

namespace linden {
namespace {

/// A view that was held this long is one to come back to.
constexpr double dwellMilliseconds = 1000;

}  // namespace

Visit Navigator::presentVisit() {
    Visit visit{controller_.recipe(), workspace_.document().source().path.value_or("")};
    visit.recipe.name = workspace_.document().entry().name;
    visit.recipe.size.reset();
    return visit;
}

void Navigator::update() {
    const std::tuple now(workspace_.openings().entries, controller_.viewport().camera(), controller_.order(),
                         controller_.style, workspace_.document().buffer().revision());
    if (noted_ == now) return;
    const auto& [opening, camera, order, style, revision] = now;
    const bool moved = noted_ && camera != std::get<Camera>(*noted_);
    // A camera that has only followed the figure to another order has not left its place.
    const bool left = moved && order == std::get<double>(*noted_) && !controller_.playback().playing() &&
                      (!sinceMove_ || sinceMove_->milliseconds() > dwellMilliseconds);
    const bool leap = !noted_ || opening != std::get<int>(*noted_) ||
                      camera.fits() != std::get<Camera>(*noted_).fits() || left;
    if (moved || !noted_ || order != std::get<double>(*noted_)) sinceMove_.emplace();
    history_.note(presentVisit(), leap);
    noted_ = now;
}

bool Navigator::isOpen(const Visit& visit) {
    const Document& document = workspace_.document();
    return document.entry().name == visit.recipe.name && document.source().path.value_or("") == visit.file;
}

void Navigator::open(const Visit& visit) {
    if (isOpen(visit)) return;
    workspace_.openNamed(visit.file, visit.recipe.name);
    if (!isOpen(visit)) workspace_.openRecipe(visit.recipe);
}

void Navigator::go(int direction) {
    update();
    if (!canGo(direction)) return;
    const Visit visit = history_.go(direction);
    open(visit);
    controller_.show(visit.recipe);
    noted_.emplace(workspace_.openings().entries, controller_.viewport().camera(), controller_.order(),
                   controller_.style, workspace_.document().buffer().revision());
    // The next move leaves this view behind, however soon it comes.
    sinceMove_.reset();
}

void Navigator::addBookmark() {
    if (!workspace_.document().grammar())
        return workspace_.notices().complain("There is no picture to mark: the text has an error");
    std::string label = fmt::format("{}, order {}", workspace_.title(), trimmedNumber(controller_.order(), 2));
    if (const std::optional<Wide> times = controller_.magnification())
        label += ", " + describeMagnification(*times);
    try {
        bookmarks_.add(presentVisit(), label);
        workspace_.notices().inform("Bookmarked. It is under Recent.");
    } catch (const Error& error) {
        workspace_.notices().complain(capitalized(error.what()));
    }
}

void Navigator::removeBookmark(std::size_t index) {
    try {
        bookmarks_.remove(index);
    } catch (const Error& error) {
        workspace_.notices().complain(capitalized(error.what()));
    }
}

void Navigator::openBookmark(std::size_t index) {
    update();
    const Visit visit = bookmarks().at(index).visit;
    open(visit);
    const Document& document = workspace_.document();
    if (document.buffer().text() != visit.recipe.text || document.overrides() != visit.recipe.options.overrides)
        workspace_.openRecipe(visit.recipe);
    controller_.show(visit.recipe);
    noted_.reset();
}

}  // namespace linden

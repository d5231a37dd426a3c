#include "viewer/jobs/string_preview.h"

namespace linden {

void StringPreview::request(std::shared_ptr<const Grammar> grammar, int order) {
    if (grammar == grammar_ && order == order_) return;
    grammar_ = std::move(grammar);
    order_ = order;
    tasks_.cancel();
    if (!grammar_) return;
    const auto derive = [this, system = grammar_, order](Job& job) -> TaskQueue::Completion {
        return [this, order, start = stringStart(*system, order, symbols, job)] {
            start_ = start;
            finishedOrder_ = order;
            problem_.clear();
        };
    };
    tasks_.submit(derive, [this](const std::string& cause) {
        start_ = {};
        problem_ = cause;
    });
}

}  // namespace linden

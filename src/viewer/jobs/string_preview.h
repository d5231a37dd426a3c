#pragma once

#include <functional>
#include <memory>
#include <string>

#include "derive/derive.h"
#include "viewer/jobs/task_queue.h"

namespace linden {

/// The start of an order's string, derived in the background.
class StringPreview {
public:
    static constexpr std::size_t symbols = 10'000;

    StringPreview(Resources resources, std::function<void()> wake) : tasks_(resources, std::move(wake)) {}

    /// Does nothing if this is what was last asked for. A null grammar stops the work.
    void request(std::shared_ptr<const Grammar> grammar, int order);
    void deliver() { tasks_.deliver(); }

    bool working() const { return tasks_.busy(); }
    /// The newest to be finished.
    const StringStart& start() const { return start_; }
    int order() const { return finishedOrder_; }
    /// Why there is no string.
    const std::string& problem() const { return problem_; }

private:
    std::shared_ptr<const Grammar> grammar_;
    int order_ = 0;
    StringStart start_;
    int finishedOrder_ = 0;
    std::string problem_;
    TaskQueue tasks_;
};

}  // namespace linden

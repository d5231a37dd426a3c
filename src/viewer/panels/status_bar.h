#pragma once

#include <memory>
#include <string>

#include "viewer/ui/desk.h"

namespace linden {

/// The line along the bottom: what is on screen, and how long it took.
class StatusBar {
public:
    void draw(Desk& desk, double frameMilliseconds);

private:
    void drawCounts(Desk& desk);

    /// The counts can run to thousands of digits, so they are written out once for each summary.
    std::shared_ptr<const Summary> summary_;
    std::string brief_;
    std::string exact_;
};

}  // namespace linden

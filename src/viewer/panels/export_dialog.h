#pragma once

#include <filesystem>
#include <string>

#include "viewer/ui/desk.h"

namespace linden {

/// Chooses a format, its options and a file, and starts the export.
class ExportDialog {
public:
    /// Takes the name, size and orders from what is on screen.
    void reset(Desk& desk);
    void draw(Desk& desk);

    std::filesystem::path target() const;
    /// Its extension, if it is a known one, also chooses the format.
    void setTarget(const std::filesystem::path& path);

private:
    void drawFormats();
    void drawSizeRows(Size window);
    void drawFilmRows();
    void drawFooter(Desk& desk);
    void start(Desk& desk);

    Format format_ = Format::png;
    std::filesystem::path folder_;
    /// Without its extension.
    std::string stem_;
    Size size_;
    bool transparent_ = false;
    bool scaleLines_ = true;
    FilmOptions film_;
};

}  // namespace linden

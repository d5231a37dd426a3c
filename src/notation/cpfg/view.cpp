#include "notation/cpfg/view.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <glm/geometric.hpp>
#include <glm/trigonometric.hpp>

#include "base/limits.h"
#include "base/unicode.h"
#include "notation/cpfg/preprocessor.h"

namespace linden::cpfg {

/// Reads the lines of a view file, each `name: value`. Those for cpfg's own lights, fonts and clipping are
/// passed over.
class ViewLines {
public:
    ViewLines(const Source& source, View& view)
        : source_(source),
          builder_(source.builder()),
          turtle_(builder_.grammar.turtle),
          view_(view),
          modelling_(view.modelling) {}

    void read() {
        for (Stretch line : source_.text().lines()) {
            name_ = takeFront(line, line.find(':'));
            rest_ = line.substr(std::min<std::size_t>(1, line.size()));
            try {
                if (line.empty() && !trim(name_).empty())
                    source_.fail(name_, "a line of a view file is 'name: value'");
                readTurtle();
                readLines();
                readCamera();
                readFiles();
            } catch (const Error& error) {
                builder_.warn(Place(), error.what());
            }
        }
        finish();
    }

private:
    bool is(Stretch keyword) const { return isKeyword(name_, keyword); }
    bool isOn() const { return !isKeyword(rest_, U"off"); }

    double number() {
        take(rest_, U",");
        const std::optional<double> found = takeNumber(rest_);
        if (!found || !std::isfinite(*found))
            source_.fail(name_, fmt::format("{} needs a number", quote(name_)));
        return *found;
    }

    glm::dvec3 vector() {
        glm::dvec3 result(0);
        for (int axis = 0; axis < 3; ++axis) result[axis] = number();
        return result;
    }

    glm::dvec3 direction() {
        const glm::dvec3 unit = glm::normalize(vector());
        return std::isfinite(unit.x + unit.y + unit.z) ? unit : glm::dvec3(0);
    }

    /// 0 if there is none.
    int count(int most) { return static_cast<int>(std::clamp<double>(takeNumber(rest_).value_or(0), 0, most)); }

    std::string fileName() {
        const Stretch word = takeWord(rest_);
        if (word.empty()) source_.fail(name_, fmt::format("{} needs a file's name", quote(name_)));
        return toUtf8(word);
    }

    void readTurtle() {
        Stimulus& old = modelling_.stimuli.front();
        if (is(U"angle increment") || is(U"angle factor")) {
            const double value = number();
            if (is(U"angle factor") && !std::isfinite(360 / value))
                source_.fail(name_, "the angle factor cannot be 0");
            turtle_.angle = is(U"angle factor") ? 360 / value : value;
            const bool divides =
                is(U"angle factor") && value >= 1 && value <= limits::divisions && value == std::floor(value);
            // An odd number of divisions would make `|` no half turn.
            turtle_.divisions = divides && std::fmod(value, 2) == 0 ? static_cast<int>(value) : 0;
            view_.hasAngle = true;
        }
        if (is(U"initial color")) turtle_.startPen = static_cast<int>(std::clamp(number(), 0.0, 255.0));
        if (is(U"color increment")) view_.colorIncrement = number();
        if (is(U"initial scale")) modelling_.startScale = number();
        if (is(U"scale multiplier")) view_.scaleMultiplier = number();
        if (is(U"interpretation past %")) modelling_.drawsPastCuts = isOn();
        if (is(U"tropism direction")) old.direction = direction();
        if (is(U"initial elasticity")) old.elasticity = number();
        if (is(U"elasticity increment")) old.elasticityStep = number();
        if (is(U"tropism") || is(U"torque")) readStimulus();
    }

    void readStimulus() {
        constexpr std::size_t mostStimuli = 100;
        if (modelling_.stimuli.size() > mostStimuli)
            source_.fail(name_, fmt::format("there are more tropisms than the limit of {}", mostStimuli));
        // Even a damaged one keeps its number.
        Stimulus& stimulus = modelling_.stimuli.emplace_back(
            Stimulus{is(U"torque") ? Stimulus::Kind::torque : Stimulus::Kind::tropism});
        double intensity = 1;
        for (Stretch letter = takeName(rest_); !letter.empty(); letter = takeName(rest_)) {
            take(rest_, U":");
            if (letter == U"T") {
                stimulus.direction = direction();
            } else {
                (letter == U"A"   ? stimulus.angle
                 : letter == U"E" ? stimulus.elasticity
                 : letter == U"S" ? stimulus.elasticityStep
                                  : intensity) = number();
            }
        }
        stimulus.direction *= intensity;
    }

    void readLines() {
        LineStyle& style = modelling_.lineStyle;
        if (is(U"initial line width")) {
            turtle_.startWidth = number();
            style = take(rest_, U"p")   ? LineStyle::pixels
                    : take(rest_, U"s") ? LineStyle::cylinders
                                        : LineStyle::ribbons;
        }
        if (is(U"line style")) {
            namedStyle_ = take(rest_, U"pi")   ? LineStyle::pixels
                          : take(rest_, U"po") ? LineStyle::ribbons
                          : take(rest_, U"c")  ? LineStyle::cylinders
                                               : namedStyle_;
        }
        if (is(U"line width increment")) view_.widthIncrement = number();
        if (is(U"tapered lines")) tapers_ = isOn();
        if (is(U"twist of cylinders")) modelling_.twists = isOn();
        if (is(U"render mode")) shaded_ = take(rest_, U"shad") || take(rest_, U"flat");
        if (is(U"surface ambient")) surfaceAmbient_ = number();
        if (is(U"surface diffuse")) surfaceDiffuse_ = number();
        if (is(U"shade mode")) shaded_ = number() == 3;
    }

    void readCamera() {
        if (is(U"viewpoint")) eye_ = vector();
        if (is(U"view reference point")) target_ = vector();
        if (is(U"twist")) twist_ = number() / 10;
        if (is(U"projection")) perspective_ = take(rest_, U"per");
        if (is(U"viewing angle")) viewingAngle_ = number();
        if (is(U"texture")) source_.warn(name_, "textures are not drawn");
        if (is(U"background scene")) source_.warn(name_, "background scenes are not drawn");
    }

    void readFiles() {
        constexpr int mostSamples = 10'000;
        constexpr int mostDivisions = 10;
        Curves& curves = builder_.grammar.program.curves;
        if (is(U"surface") || is(U"tsurface")) {
            const Stretch letter = takeWord(rest_);
            if (letter.size() != 1) source_.fail(name_, "a surface is named by one character");
            view_.surfaces_[letter.front()] = {
                {fileName(), number(), count(mostDivisions), count(mostDivisions), is(U"tsurface")}};
        }
        if (is(U"contour")) {
            const int id = static_cast<int>(std::clamp<double>(number(), 0, UINT16_MAX));
            spend();
            Contour contour = readContour(fileName(), builder_);
            if (id > 0) modelling_.contours[id] = std::move(contour);
        }
        // One that cannot be read keeps its number.
        if (is(U"curve")) {
            spend();
            Curve& curve = curves.curves.emplace_back();
            curve = readCurve(fileName(), builder_);
        }
        if (is(U"function")) {
            spend();
            Function& function = curves.functions.emplace_back();
            const std::string name = fileName();
            function = readFunction(name, count(mostSamples), builder_);
        }
        if (!is(U"function set")) return;
        spend();
        for (NamedFunction& item : readFunctionSet(fileName(), limits::sideFiles - curves_, builder_)) {
            ++curves_;
            curves.functions.push_back(std::move(item.function));
            const std::string id = std::to_string(curves.functions.size());
            view_.macros.define(item.name, std::u32string(id.begin(), id.end()));
        }
    }

    void spend() {
        if (curves_ >= limits::sideFiles)
            source_.fail(name_, fmt::format("there are more functions and curves than the limit of {}",
                                            limits::sideFiles));
        ++curves_;
    }

    void finish() {
        modelling_.lineStyle = namedStyle_.value_or(modelling_.lineStyle);
        modelling_.tapers = tapers_ && modelling_.lineStyle != LineStyle::pixels;
        // Our light does the shading, so a surface has the colour that cpfg gives one turned well toward its
        // own.
        constexpr double usualCosine = 0.75;
        if (shaded_ && view_.colors.hasMap())
            modelling_.surfaceBrightness =
                std::clamp(surfaceAmbient_ + usualCosine * surfaceDiffuse_, 0.0, 1.0);
        for (auto& [name, surface] : view_.surfaces_) surface.file.brightness = modelling_.surfaceBrightness;
        Appearance& appearance = builder_.grammar.appearance;
        appearance.widthUnit = modelling_.lineStyle == LineStyle::pixels ? WidthUnit::pixels : WidthUnit::steps;
        appearance.solid = shaded_ && modelling_.lineStyle == LineStyle::cylinders;
        constexpr double widestView = 90;
        const glm::dvec3 toEye = eye_ - target_;
        if (!std::isfinite(glm::length(toEye))) return;
        appearance.viewpoint = {glm::degrees(std::atan2(toEye.x, toEye.z)),
                                glm::degrees(std::atan2(toEye.y, std::hypot(toEye.x, toEye.z))),
                                perspective_ ? std::clamp(viewingAngle_, 1.0, widestView) : 0,
                                std::fmod(twist_, 360)};
    }

    const Source& source_;
    GrammarBuilder& builder_;
    TurtleSetup& turtle_;
    View& view_;
    Modelling& modelling_;
    Stretch name_;
    Stretch rest_;
    std::optional<LineStyle> namedStyle_;
    bool tapers_ = true;
    bool shaded_ = false;
    double surfaceAmbient_ = 0.15;
    double surfaceDiffuse_ = 0.75;
    glm::dvec3 eye_{0, 0, 1};
    glm::dvec3 target_{0};
    double twist_ = 0;
    bool perspective_ = false;
    double viewingAngle_ = 45;
    std::size_t curves_ = 0;
};

View::View(GrammarBuilder& builder) : colors(builder), builder_(&builder) {
    constexpr int usualPen = 128;
    builder.grammar.turtle = {.angle = 45, .startHeading = 90, .startPen = usualPen};
    const std::string& name = builder.options().sideFiles.view;
    if (name.empty()) return;
    try {
        const Source source = preprocessFile(name, builder);
        ViewLines(source, *this).read();
    } catch (const Error& error) {
        builder.warn(Place(), error.what());
    }
}

Command View::surfaceCommand(char32_t name) {
    const auto found = surfaces_.find(name);
    if (found == surfaces_.end()) return {};
    std::optional<Command>& command = found->second.command;
    if (command) return *command;
    auto& surfaces = builder_->grammar.turtle.surfaces;
    try {
        constexpr std::size_t mostSurfaces = 100;
        if (surfaces.size() == mostSurfaces)
            throw Error(fmt::format("there are more surfaces than the limit of {}", mostSurfaces));
        surfaces.push_back(std::make_shared<const Surface>(readSurface(found->second.file, colors, *builder_)));
        return command.emplace(
            Command{.action = Action::surface, .index = static_cast<std::uint16_t>(surfaces.size() - 1)});
    } catch (const Error& error) {
        builder_->warn(Place(), error.what());
        return command.emplace(Command());
    }
}

}  // namespace linden::cpfg

#pragma once

#include <glm/vec3.hpp>
#include <span>
#include <vector>

namespace linden {

/// A point of one span of a uniform cubic B-spline, at `t` from 0 to 1.
glm::dvec3 pointOnSpan(std::span<const glm::dvec3, 4> controls, double t);

/// A function of 0 to 1, whose graph is a clamped cubic B-spline.
class Function {
public:
    /// It is 0 everywhere.
    Function() = default;
    /// From at least four control points. With two or more `samples`, it is a polyline through so many.
    Function(std::vector<glm::dvec3> controls, int samples);

    /// Past either end, it has the value of that end.
    double at(double x) const;

private:
    double solve(double x) const;

    std::vector<glm::dvec3> controls_;
    std::vector<double> samples_;
};

/// A uniform cubic B-spline, measured by arc length.
class Curve {
public:
    /// It is one point, the origin.
    Curve() = default;
    /// From at least four control points, or three if it is closed.
    Curve(std::vector<glm::dvec3> controls, bool closed);

    bool closed() const { return closed_; }
    double length() const { return distances_.back(); }
    /// At a share of its length, from 0 to 1.
    glm::dvec3 at(double share) const;

private:
    std::vector<glm::dvec3> points_{glm::dvec3(0)};
    std::vector<double> distances_{0};
    bool closed_ = false;
};

/// Those that a model's expressions call by their numbers, from 1. Any other number gives 0.
struct Curves {
    std::vector<Function> functions;
    std::vector<Curve> curves;

    const Function& function(double number) const;
    const Curve& curve(double number) const;
};

}  // namespace linden

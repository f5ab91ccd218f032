#pragma once

// The Jordan algebra of the two cones in use, and their Nesterov-Todd scalings (Alizadeh and
// Goldfarb, "Second-order cone programming", 2003). A vector of one number lies in its cone if it
// is not negative, and one of three if the first is no less than the length of the other two.

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>

namespace earthwork::detail::cone {

template <std::size_t D>
struct vec {
    std::array<double, D> at{};

    [[nodiscard]] double& operator[](std::size_t i) { return at[i]; }
    [[nodiscard]] double operator[](std::size_t i) const { return at[i]; }
};

// Written out, since compilers leave loops of three rolled up below -O3.
[[nodiscard]] inline vec<1> operator+(vec<1> a, vec<1> b) {
    return {{a[0] + b[0]}};
}

[[nodiscard]] inline vec<3> operator+(const vec<3>& a, const vec<3>& b) {
    return {{a[0] + b[0], a[1] + b[1], a[2] + b[2]}};
}

[[nodiscard]] inline vec<1> operator*(double k, vec<1> a) {
    return {{k * a[0]}};
}

[[nodiscard]] inline vec<3> operator*(double k, const vec<3>& a) {
    return {{k * a[0], k * a[1], k * a[2]}};
}

template <std::size_t D>
[[nodiscard]] inline vec<D> operator-(const vec<D>& a, const vec<D>& b) {
    return a + -1.0 * b;
}

[[nodiscard]] inline double inner(vec<1> a, vec<1> b) {
    return a[0] * b[0];
}

[[nodiscard]] inline double inner(const vec<3>& a, const vec<3>& b) {
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}

/// The identity, times `k`.
template <std::size_t D>
[[nodiscard]] vec<D> axis(double k) {
    return {{k}};
}

/// How far it is from the axis. Its eigenvalues are its first number, plus and minus this.
[[nodiscard]] inline double radius(vec<1> /*a*/) {
    return 0;
}

[[nodiscard]] inline double radius(const vec<3>& a) {
    return std::sqrt(a[1] * a[1] + a[2] * a[2]);
}

/// Above zero inside the cone.
template <std::size_t D>
[[nodiscard]] double least_eigenvalue(const vec<D>& a) {
    return a[0] - radius(a);
}

[[nodiscard]] inline double determinant(const vec<3>& a) {
    return a[0] * a[0] - (a[1] * a[1] + a[2] * a[2]);
}

[[nodiscard]] inline vec<1> product(vec<1> a, vec<1> b) {
    return {{a[0] * b[0]}};
}

[[nodiscard]] inline vec<3> product(const vec<3>& a, const vec<3>& b) {
    return {{inner(a, b), a[0] * b[1] + b[0] * a[1], a[0] * b[2] + b[0] * a[2]}};
}

/// The x whose product with `by` is `a`.
[[nodiscard]] inline vec<1> quotient(vec<1> a, vec<1> by) {
    return {{a[0] / by[0]}};
}

[[nodiscard]] inline vec<3> quotient(const vec<3>& a, const vec<3>& by) {
    const double first = (by[0] * a[0] - by[1] * a[1] - by[2] * a[2]) / determinant(by);
    const double scale = 1 / by[0];
    return {{first, scale * (a[1] - first * by[1]), scale * (a[2] - first * by[2])}};
}

/// What to add to bring its eigenvalues between two limits, though never less than `-high`.
template <std::size_t D>
[[nodiscard]] vec<D> pull_between(const vec<D>& a, double low, double high) {
    const auto pull = [&](double value) {
        return (std::max)(std::clamp(value, low, high) - value, -high);
    };
    const double off = radius(a);
    const double upper = pull(a[0] + off);
    const double lower = pull(a[0] - off);
    vec<D> change = (off > 0 ? (upper - lower) / (2 * off) : 0) * a;
    change[0] = (upper + lower) / 2;
    return change;
}

/// One over the longest step that stays in the cone from a point inside; 0 or less if any does.
[[nodiscard]] inline double closing_rate(vec<1> from, vec<1> step) {
    return -step[0] / from[0];
}

[[nodiscard]] inline double closing_rate(const vec<3>& from, const vec<3>& step) {
    const double whole = determinant(from);
    const double mixed = from[0] * step[0] - from[1] * step[1] - from[2] * step[2];
    const double root = std::sqrt((std::max)(mixed * mixed - whole * determinant(step), 0.0));
    return (root - mixed) / whole;
}

/// The inverse of the symmetric W for which W z = W^-1 s.
template <std::size_t D>
class inverse_scaling;

template <>
class inverse_scaling<1> {
public:
    inverse_scaling() = default;
    inverse_scaling(vec<1> s, vec<1> z) : factor_(std::sqrt(z[0] / s[0])) {}

    [[nodiscard]] vec<1> operator()(vec<1> a) const { return factor_ * a; }

private:
    double factor_ = 1;
};

template <>
class inverse_scaling<3> {
public:
    inverse_scaling() = default;
    inverse_scaling(const vec<3>& s, const vec<3>& z) {
        const double size_s = std::sqrt(determinant(s));
        const double size_z = std::sqrt(determinant(z));
        const vec<3> a = (1 / size_s) * s;
        const vec<3> b = (1 / size_z) * z;
        point_ =
            (1 / std::sqrt(2 + 2 * inner(a, b))) * vec<3>{{a[0] + b[0], a[1] - b[1], a[2] - b[2]}};
        factor_ = std::sqrt(size_z / size_s);
        turn_ = 1 / (1 + point_[0]);
    }

    [[nodiscard]] vec<3> operator()(const vec<3>& a) const {
        const double along = point_[1] * a[1] + point_[2] * a[2];
        const double shift = along * turn_ - a[0];
        return factor_ * vec<3>{{point_[0] * a[0] - along, a[1] + shift * point_[1],
                                 a[2] + shift * point_[2]}};
    }

private:
    vec<3> point_{{1, 0, 0}};  ///< The scaling point, of determinant 1.
    double factor_ = 1;
    double turn_ = 0.5;
};

}  // namespace earthwork::detail::cone

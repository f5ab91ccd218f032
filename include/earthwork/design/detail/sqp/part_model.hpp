#pragma once

#include <earthwork/design/detail/sqp/earth_problem.hpp>
#include <earthwork/design/detail/sqp/tangent.hpp>

#include <algorithm>
#include <cmath>
#include <span>
#include <vector>

namespace earthwork::detail {

/// Whether the leading `count` rows and columns are positive definite, by elimination.
[[nodiscard]] inline bool is_positive_definite(part_matrix m, std::size_t count) {
    for (std::size_t k = 0; k < count; ++k) {
        if (!(m[k][k] > 0)) {
            return false;
        }
        for (std::size_t i = k + 1; i < count; ++i) {
            for (std::size_t j = k + 1; j < count; ++j) {
                m[i][j] -= m[i][k] * m[k][j] / m[k][k];
            }
        }
    }
    return true;
}

/// What has been learnt of one part's cut: planes that touch it from below, which find its kinks
/// where the design lies on flat ground, and how far its Hessian can be trusted.
class part_model {
public:
    struct tangent : basic_tangent<part_vector> {
        int idle = 0;  ///< Steps since it last bound.
    };

    part_model(const design_part& part, double damping) : part_(part), damping_(damping) {}

    [[nodiscard]] std::vector<tangent>& tangents() { return tangents_; }

    [[nodiscard]] tangent tangent_at(std::span<const double> x, const volume_expansion& v) const {
        tangent touching{{.value = v.value, .gradient = v.gradient}};
        std::ranges::copy(x.subspan(part_.first, part_.count), touching.at.begin());
        return touching;
    }

    [[nodiscard]] double height_of(const tangent& t, std::span<const double> x) const {
        return t(x.subspan(part_.first, part_.count));
    }

    /// The highest of the tangents kept and of one more.
    [[nodiscard]] double floor_at(std::span<const double> x, const tangent& newest) const {
        double highest = height_of(newest, x);
        for (const tangent& t : tangents_) {
            highest = (std::max)(highest, height_of(t, x));
        }
        return highest;
    }

    /// @param patience For how many steps a tangent is kept without binding.
    void remember(const tangent& newest, int patience) {
        std::erase_if(tangents_, [&](const tangent& t) {
            return t.idle > patience || t.gradient == newest.gradient;
        });
        tangents_.push_back(newest);
    }

    /// Drops the tangents whose gradients the Hessian at `x` foretells. They mark no kink, and
    /// being nearly parallel they would blur the last steps.
    void forget_smooth(std::span<const double> x, const volume_expansion& v) {
        std::erase_if(tangents_, [&](const tangent& t) {
            double change = 0;
            double surprise = 0;
            for (std::size_t i = 0; i < part_.count; ++i) {
                double left = t.gradient[i] - v.gradient[i];
                change += std::abs(left);
                for (std::size_t j = 0; j < part_.count; ++j) {
                    left -= v.hessian[i][j] * (t.at[j] - x[part_.first + j]);
                }
                surprise += std::abs(left);
            }
            return surprise <= change / 2 + gradient_rounding * part_.area;
        });
    }

    /// The Hessian of cut and fill at these weights, damped as by Levenberg and Marquardt. A
    /// negative weight is cut back until it is definite, and the spike of a kink is left to the
    /// tangents.
    /// @param curvature The curvature of ordinary ground, for each unit of area.
    [[nodiscard]] part_matrix damped_hessian(const part_earthwork& now, double cut_weight,
                                             double fill_weight, double curvature) const {
        const double usual = curvature * part_.area;
        part_matrix m{};
        for (const double kept : {1.0, 0.9, 0.5, 0.0}) {
            const double of_cut = cut_weight * (cut_weight < 0 ? kept : 1);
            const double of_fill = fill_weight * (fill_weight < 0 ? kept : 1);
            double trace = 0;
            for (std::size_t i = 0; i < part_.count; ++i) {
                trace += of_cut * now.cut.hessian[i][i] + of_fill * now.fill.hessian[i][i];
            }
            const double share = trace > stiffest * usual ? stiffest * usual / trace : 1;
            for (std::size_t i = 0; i < part_.count; ++i) {
                for (std::size_t j = 0; j < part_.count; ++j) {
                    m[i][j] =
                        share * (of_cut * now.cut.hessian[i][j] + of_fill * now.fill.hessian[i][j]);
                }
                m[i][i] += damping_ * usual + pivot_margin * share * std::abs(trace);
            }
            if (is_positive_definite(m, part_.count)) {
                break;
            }
        }
        return m;
    }

    /// What stands in for the Hessian where the tangents do its work.
    [[nodiscard]] part_matrix proximal_term(double curvature) const {
        part_matrix m{};
        for (std::size_t i = 0; i < part_.count; ++i) {
            m[i][i] = proximal_weight * curvature * part_.area;
        }
        return m;
    }

    /// Damps by as much as would have foreseen the last step's cost, and eases off if that was
    /// none.
    void damp(double shortfall, double easing) {
        damping_ = std::clamp((std::max)(damping_ + shortfall, easing * damping_), least_damping,
                              stiffest);
    }

private:
    /// Times the usual curvature. More than this is taken for a kink.
    static constexpr double stiffest = 1e6;
    /// Of the usual curvature: it keeps a zero Hessian definite.
    static constexpr double least_damping = 1e-12;
    /// Of the usual curvature: it keeps the first steps on tangents alone from going far.
    static constexpr double proximal_weight = 1e-2;
    /// Of the trace: it keeps rounding from making a singular Hessian indefinite.
    static constexpr double pivot_margin = 1e-13;
    /// Of the area, which is the size of a gradient.
    static constexpr double gradient_rounding = 1e-12;

    design_part part_;
    double damping_;
    std::vector<tangent> tangents_;
};

}  // namespace earthwork::detail

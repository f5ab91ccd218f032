#pragma once

#include <earthwork/core/detail/runtime/function_ref.hpp>
#include <earthwork/design/detail/qp/quadratic_program.hpp>

#include <array>
#include <span>
#include <string>
#include <vector>

namespace earthwork::detail {

/// A slope that any site is taken to have in judging the size of its heights, so that level ground
/// at height 0 has a scale too.
inline constexpr double nominal_slope = 1e-3;

/// The most parameters that one part of a design depends on.
inline constexpr std::size_t part_parameters = 4;

using part_vector = std::array<double, part_parameters>;
using part_matrix = std::array<part_vector, part_parameters>;

/// A volume with its gradient and Hessian in a part's parameters.
struct volume_expansion {
    double value = 0;
    part_vector gradient{};
    part_matrix hessian{};
};

/// The earthwork of a part at one design. Both volumes are convex in the parameters.
struct part_earthwork {
    volume_expansion cut{};
    volume_expansion fill{};
};

/// A plane, a terrace or a section of a grade line.
struct design_part {
    std::size_t first = 0;  ///< Its parameters, which are heights and follow each other.
    std::size_t count = 1;
    double area = 0;
    std::size_t balance = 0;  ///< Which balance it counts in, if there are any.
};

/// Limits on fill - loosening * cut.
struct balance_rule {
    std::string name{};
    limits range{};
};

/// Make the base's objective, plus cut and fill at their prices, least under the base's constraints
/// and the balances.
struct earth_problem {
    quadratic_program base{};
    std::vector<design_part> parts{};
    std::vector<balance_rule> balances{};
    double loosening = 1;
    double cut_price = 0;
    double fill_price = 0;
    /// Whether fill - cut is linear in the parameters. If not, it must still have no kinks.
    bool prisms = true;
    /// The size of the heights, which sets how much rounding the volumes carry.
    double height = 1;
};

/// The earthwork of each part, for some parameters.
using earth_measure = function_ref<std::vector<part_earthwork>(std::span<const double>)>;

struct earth_solution {
    std::vector<double> x{};
    std::vector<constraint_label> binding{};
    /// The share of the objective that moving each parameter by up to the mean working height could
    /// still gain, or the imbalance as a share of the earthwork if that is more.
    double residual = 0;
    double objective = 0;
    /// False if the balance pays for digging. The problem is then not convex, and the design is
    /// only known to beat those near it.
    bool convex = true;
    /// False if the search stalled. The design then keeps the constraints and the balances, and no
    /// more is known.
    bool settled = true;
};

}  // namespace earthwork::detail

#pragma once

#include <earthwork/design/detail/qp/quadratic_program.hpp>
#include <earthwork/terrain/plane.hpp>

#include <optional>
#include <span>
#include <vector>

namespace earthwork::detail {

/// The planes that a design may take, as parameters and their constraints, with neither aim nor
/// balance. Every parameter is a height. Each plane has its lift above its base and, if it tilts,
/// the rise that it adds over `reach` going east and going north.
struct design_space {
    std::vector<plane> bases{};
    std::optional<double> reach{};  ///< Without one the planes keep the slopes of their bases.
    std::vector<named_constraint> constraints{};
    /// If some constraints use up all of `max_slope`, they. It then stands as linear rows.
    std::vector<constraint_label> using_up_slope{};

    [[nodiscard]] std::size_t per_plane() const { return reach ? 3 : 1; }
    [[nodiscard]] std::size_t size() const { return bases.size() * per_plane(); }

    [[nodiscard]] std::vector<plane> planes(std::span<const double> x) const {
        std::vector<plane> moved = bases;
        for (std::size_t i = 0; i < moved.size(); ++i) {
            moved[i].z0 += x[i * per_plane()];
            if (reach) {
                moved[i].slope_x += x[3 * i + 1] / *reach;
                moved[i].slope_y += x[3 * i + 2] / *reach;
            }
        }
        return moved;
    }

    [[nodiscard]] std::vector<double> parameters(std::span<const plane> design) const {
        std::vector<double> x;
        for (std::size_t i = 0; i < bases.size(); ++i) {
            x.push_back(design[i].height({bases[i].x0, bases[i].y0}) - bases[i].z0);
            if (reach) {
                x.push_back((design[i].slope_x - bases[i].slope_x) * *reach);
                x.push_back((design[i].slope_y - bases[i].slope_y) * *reach);
            }
        }
        return x;
    }

    /// How far plane `i` stands above its base at a place.
    [[nodiscard]] std::vector<linear_term> lift_at(std::size_t i, point2 place) const {
        if (!reach) {
            return {{i, 1}};
        }
        return {{3 * i, 1},
                {3 * i + 1, (place.x - bases[i].x0) / *reach},
                {3 * i + 2, (place.y - bases[i].y0) / *reach}};
    }

    /// The constraints alone, about the bases.
    [[nodiscard]] quadratic_program as_qp() const {
        return {.centre = std::vector<double>(size()),
                .gradient = std::vector<double>(size()),
                .units = std::vector<double>(size(), 1),
                .constraints = constraints};
    }
};

}  // namespace earthwork::detail

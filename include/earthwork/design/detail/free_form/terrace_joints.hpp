#pragma once

#include <earthwork/design/detail/free_form/meshed_site.hpp>

#include <algorithm>
#include <cmath>
#include <optional>
#include <string>
#include <vector>

namespace earthwork::detail::free_form {

/// Both arguments must outlive it. The site's faces must be classified.
class terrace_joints {
public:
    terrace_joints(const free_form_layout& layout, const meshed_site& site)
        : layout_(&layout), site_(site) {}

    /// Where two terraces meet, each has its own height, and so has the bank beside them. The bank
    /// needs room to get from one level to the other, so their wall returns along both outlines.
    [[nodiscard]] std::vector<bool> stepped_vertices() const {
        std::vector<point_pair> terraces(mesh().vertices.size(), {absent, absent});
        std::vector<double> bank(terraces.size(), HUGE_VAL);  // The least slope limit at each.
        for (std::uint32_t corner = 0; corner < 3 * site_.faces.size(); ++corner) {
            const std::uint32_t own = site_.faces[corner / 3].terrace;
            auto& [one, other] = terraces[vertex_at(corner)];
            if (own == absent) {
                bank[vertex_at(corner)] =
                    (std::min)(bank[vertex_at(corner)], slope_limit(corner / 3));
            } else {
                (one == absent || one == own ? one : other) = own;
            }
        }
        std::vector<bool> stepped(terraces.size());
        const std::vector<double> levels = likely_levels();
        for (std::uint32_t v = 0; v < terraces.size(); ++v) {
            const auto [one, other] = terraces[v];
            if (other == absent) {
                continue;
            }
            stepped[v] = true;
            constexpr double return_share =
                0.75;  // Of the bank's run, on each side. Half would do.
            const double reach = return_share * likely_step(one, other, levels) / bank[v];
            for (std::uint32_t w = 0; reach > 0 && w < terraces.size(); ++w) {
                if ((terraces[w].first == one || terraces[w].first == other) &&
                    length_of(mesh().place(w) - mesh().place(v)) < reach) {
                    stepped[w] = true;
                }
            }
        }
        return stepped;
    }

private:
    [[nodiscard]] const grading_mesh& mesh() const { return site_.mesh; }
    [[nodiscard]] std::uint32_t vertex_at(std::uint32_t corner) const {
        return mesh().faces[corner / 3][corner % 3];
    }

    [[nodiscard]] double slope_limit(std::size_t f) const {
        std::optional<double> least;
        for (const std::uint32_t k : site_.zones_of(f)) {
            if (const std::optional<double> own = layout_->zones[k].max_slope) {
                least = (std::min)(least.value_or(*own), *own);
            }
        }
        return least.value_or(layout_->max_slope);
    }

    /// As given, or the mean of the ground within their limits.
    [[nodiscard]] std::vector<double> likely_levels() const {
        std::vector<double> levels(layout_->terraces.size());
        std::vector<double> areas(levels.size());
        for (std::uint32_t corner = 0; corner < 3 * site_.faces.size(); ++corner) {
            if (const std::uint32_t k = site_.faces[corner / 3].terrace; k != absent) {
                const double area = mesh().area(mesh().faces[corner / 3]);
                levels[k] += area * mesh().vertices[vertex_at(corner)].z;
                areas[k] += area;
            }
        }
        for (std::size_t k = 0; k < levels.size(); ++k) {
            const terrace& pad = layout_->terraces[k];
            levels[k] = pad.level.value_or((std::min)(
                (std::max)(levels[k] / areas[k], pad.level_limits.low), pad.level_limits.high));
        }
        return levels;
    }

    [[nodiscard]] double likely_step(std::uint32_t one, std::uint32_t other,
                                     const std::vector<double>& levels) const {
        const auto is_either = [&](const std::string& name) {
            return name == layout_->terraces[one].name || name == layout_->terraces[other].name;
        };
        double step = std::abs(levels[one] - levels[other]);
        for (const terrace_step& given : layout_->steps) {
            if (is_either(given.upper) && is_either(given.lower)) {
                step = (std::max)({step, given.height.low, -given.height.high});
            }
        }
        return step;
    }

    const free_form_layout* layout_;
    const meshed_site& site_;
};

}  // namespace earthwork::detail::free_form

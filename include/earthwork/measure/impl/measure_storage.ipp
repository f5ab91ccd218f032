#pragma once

#include <earthwork/core/detail/messages/hinted_text.hpp>
#include <earthwork/measure/detail/storage/stage_sums.hpp>
#include <earthwork/measure/measure_storage.hpp>
#include <earthwork/terrain/height_at.hpp>
#include <earthwork/volume/detail/cartogram/cell_layout.hpp>

#include <algorithm>
#include <cmath>
#include <vector>

namespace earthwork {

namespace detail {

/// The levels that the options name or step through.
[[nodiscard]] inline std::vector<double> stage_levels(const storage_result& pond,
                                                      const storage_options& options) {
    const double bottom = pond.bottom.z;
    const double spill = pond.spill.z;
    std::vector<double> levels = options.levels;
    for (std::size_t i = 0; i < levels.size(); ++i) {
        require_finite(levels[i], "a level");
        if (levels[i] > spill) {
            throw invalid_input(text("the water cannot stand at ", levels[i], ", for it spills at ",
                                     spill, ", at ", to_point2(pond.spill)),
                                {{i}, to_point2(pond.spill)});
        }
    }
    if (!options.step && !(levels.empty() && options.volumes.empty())) {
        return levels;
    }
    const double step = options.step.value_or(round_size_from((spill - bottom) / 20));
    constexpr double most_steps = 100'000;
    if ((spill - bottom) / step > most_steps) {
        throw_hinted(hinted("a step of ", step, " gives over ", most_steps,
                            " stages in a depth of ", quoted_length(spill - bottom)));
    }
    constexpr double step_noise = 1e-6;  // A multiple that near an end is that end.
    const double first = std::floor(bottom / step + step_noise) + 1;
    for (int i = 0; i < most_steps && first + i < spill / step - step_noise; ++i) {
        // Dividing gives the nearest double to a multiple of 0.1, which multiplying may miss.
        levels.push_back(step < 1 ? (first + i) / (1 / step) : (first + i) * step);
    }
    levels.insert(levels.end(), {bottom, spill});
    return levels;
}

template <class Mesh>
void add_stages(storage_result& pond, const Mesh& mesh, const flooded_hollow& hollow, point2 place,
                const storage_options& options) {
    std::vector<double> levels = stage_levels(pond, options);
    std::ranges::sort(levels);
    levels.erase(std::unique(levels.begin(), levels.end()), levels.end());
    levels.push_back(pond.spill.z);
    const std::vector<water_body> bodies = sum_stages(mesh, hollow, levels);
    pond.area = bodies.back().area;
    pond.capacity = bodies.back().volume;
    for (std::size_t i = 0; i + 1 < levels.size(); ++i) {
        pond.stages.push_back({levels[i], bodies[i].area, bodies[i].volume});
    }
    for (std::size_t i = 0; i < options.volumes.size(); ++i) {
        const double volume = options.volumes[i];
        require_not_negative(volume, "a volume");
        if (volume > pond.capacity * (1 + negligible_share)) {
            throw_hinted(hinted("it cannot hold ", quoted_volume(volume), ", for it spills at ",
                                quoted_volume(pond.capacity), ", at a level of ",
                                quoted_length(pond.spill.z)),
                         {{i}, to_point2(pond.spill)});
        }
        const double level = volume > 0 ? level_holding(mesh, hollow, volume) : pond.bottom.z;
        pond.stages.push_back({level, sum_stages(mesh, hollow, {&level, 1})[0].area, volume});
    }
    std::ranges::stable_sort(pond.stages, {}, &storage_stage::level);
    pond.shore = shore_at(mesh, hollow, pond.stages.back().level, place);
}

/// On noisy ground some ripple stands in the way of any edge, and would pass for a bank.
[[nodiscard]] inline bool spills_beside_edge(const flooded_hollow& hollow, double area) {
    constexpr double least_bank = 0.2;  // Of the water's width, or of its depth.
    const point2 way = to_point2(hollow.exit) - to_point2(hollow.spill);
    return std::hypot(way.x, way.y) < least_bank * std::sqrt(area) &&
           hollow.spill.z - hollow.exit.z < least_bank * (hollow.spill.z - hollow.deepest.z);
}

template <class Mesh>
[[nodiscard]] storage_result storage_on(const surface& ground, const Mesh& mesh, point2 place,
                                        const storage_options& options) {
    const std::optional<double> height = height_at(ground, place);
    const std::uint32_t first = height ? mesh.first() : no_face;
    if (first == no_face) {
        throw invalid_input(text("there is no ground at ", place, "; the survey reaches from ",
                                 ground.bounds()->low, " to ", ground.bounds()->high),
                            {.place = place});
    }
    const flooded_hollow hollow = priority_flood(mesh).from(first, options.run);
    const auto placed = [&](const point3& p) { return point3{place.x + p.x, place.y + p.y, p.z}; };
    storage_result pond{placed(hollow.bottom), placed(hollow.spill), hollow.spills_at_edge,
                        placed(hollow.deepest)};
    pond.ground = ground;
    pond.place = place;
    if (!(pond.spill.z > pond.bottom.z)) {
        throw invalid_input(text("no water stands at ", place,
                                 ": it runs off the survey, by way of ", to_point2(pond.bottom)),
                            {.place = place});
    }
    add_stages(pond, mesh, hollow, place, options);
    pond.spills_at_edge = pond.spills_at_edge || spills_beside_edge(hollow, pond.area);
    if (*height > pond.spill.z) {
        pond.warnings.push_back(
            hinted("the ground at ", place, " is ", quoted_length(*height - pond.spill.z),
                   " above the spill level of the hollow into which it drains, at ",
                   to_point2(pond.bottom), "; for a larger one, give its lowest place")
                .as_warning({.place = place}));
    }
    if (pond.spills_at_edge) {
        pond.warnings.push_back(
            {"at its spill level the water reaches the edge of the survey or of a void, or all "
             "but, so the "
             "ground may hold more",
             {.place = to_point2(pond.spill)}});
    }
    return pond;
}

}  // namespace detail

EARTHWORK_INLINE storage_result measure_storage(const surface& ground, point2 place,
                                                const storage_options& options) {
    if (options.step) {
        detail::require_positive(*options.step, "the step");
    }
    if (const tin* mesh = ground.as_tin()) {
        return detail::storage_on(ground, detail::tin_flood_mesh(*mesh, place), place, options);
    }
    if (const grid_view* nodes = ground.as_grid()) {
        return detail::storage_on(ground, detail::grid_flood_mesh(*nodes, place), place, options);
    }
    throw invalid_input("a level or a plane holds no water");
}

}  // namespace earthwork

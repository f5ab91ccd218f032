#pragma once

#include "support/random_jobs.hpp"

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <variant>

namespace support {

/// An ordinary job, graded to a free surface. Its lots become the terraces. South of them may lie a
/// car park and a swale, east a pond, north a wall and west a wood; a plane becomes a field to
/// drain.
class random_grading {
public:
    /// @param across About how many spacings wide the mesh is. With 0 the library chooses.
    random_grading(std::uint64_t seed, double across)
        : roll_(seed ^ 0x5eedU), job_(random_job(seed, 6).job()) {
        ew::free_form_layout& layout = job_.grading.emplace();
        layout.max_slope = pick({1.0 / 3, 0.5, 2.0 / 3});
        if (const auto* lots = std::get_if<ew::terrace_layout>(&job_.design)) {
            for (const ew::site_terrace& one : lots->terraces) {
                layout.terraces.push_back(one.terrace);
                core_.extend(one.terrace.outline.bounds());
            }
            layout.steps = lots->steps;
            add_surroundings(layout);
        } else {
            add_field(layout);
        }
        if (across > 0) {
            layout.spacing = std::sqrt(job_.boundary->area()) / across * roll_.uniform(0.8, 1.2);
        }
        job_.design = ew::plane_options{};
        job_.plane_slopes.reset();
        job_.obstacles.clear();
        job_.aim = job_.aim == ew::site_aim::squares ? ew::site_aim::volume : job_.aim;
    }

    [[nodiscard]] const ew::site_job& job() const { return job_; }

private:
    [[nodiscard]] double pick(std::initializer_list<double> choices) {
        return *(choices.begin() + roll_.below(choices.size()));
    }

    [[nodiscard]] bool one_in(std::size_t count) { return roll_.below(count) == 0; }

    /// From 0 to 1 over the lots, and from -1 to 2 over the site.
    [[nodiscard]] ew::point2 place(double x, double y) const {
        const auto along = [&](double share, double low, double high) {
            const double within = std::clamp(share, 0.0, 1.0);
            return low + within * (high - low) + (share - within) * margin;
        };
        return {along(x, core_.low.x, core_.high.x), along(y, core_.low.y, core_.high.y)};
    }

    [[nodiscard]] ew::region block(double west, double south, double east, double north) const {
        return ew::box{place(west, south), place(east, north)};
    }

    [[nodiscard]] double ground_at(ew::point2 p) const {
        return ew::height_at(job_.ground, p).value();
    }

    /// The way that the ground falls over the lots.
    [[nodiscard]] double downhill() const {
        return ew::plane{.slope_x = ground_at(place(1, 0.5)) - ground_at(place(0, 0.5)),
                         .slope_y = ground_at(place(0.5, 1)) - ground_at(place(0.5, 0))}
            .fall_azimuth();
    }

    void add_field(ew::free_form_layout& layout) {
        core_ = job_.boundary->bounds();
        layout.tie = false;
        layout.zones.push_back({"field", *job_.boundary, pick({0.02, 0.1}), {{0.002, downhill()}}});
        if (one_in(2)) {
            layout.zones[0].max_bend = 0.002;
        }
    }

    void add_surroundings(ew::free_form_layout& layout) {
        job_.boundary = one_in(2) ? block(-1, -1, 2, 2)
                                  : ew::region{place(-1, -1), place(2, -0.95), place(1.95, 1.5),
                                               place(1.4, 2), place(-0.93, 1.9)};
        layout.tie = !one_in(5);
        if (one_in(6)) {
            layout.max_bend = 0.2;
        }
        if (!one_in(3)) {
            ew::grading_zone park{"car park",
                                  block(0.1, -0.45, 0.9, -0.15),
                                  pick({0.05, 0.08}),
                                  {{0.01, downhill()}}};
            park.max_bend = one_in(3) ? std::optional(0.01) : std::nullopt;
            layout.zones.push_back(park);
        }
        if (one_in(2)) {
            ew::polyline line{place(0, -0.65), place(0.55, -0.6), place(1, -0.7)};
            if (ground_at(line.front()) < ground_at(line.back())) {
                std::reverse(line.begin(), line.end());
            }
            layout.swales.push_back({"swale", line, 0.005});
        }
        if (one_in(3)) {
            layout.zones.push_back({.name = "pond",
                                    .outline = block(1.35, 0.4, 1.55, 0.6),
                                    .height = {.high = ground_at(place(1.45, 0.5)) - 0.8}});
        }
        if (one_in(3)) {
            layout.walls.push_back(
                {"wall", {place(-0.1, 1.1), place(1.1, 1.12)}, pick({1.5, 4.0})});
        }
        const ew::region west{place(-1.1, 0.2), place(-0.6, 0.3), place(-0.55, 0.7),
                              place(-0.8, 0.9)};
        if (one_in(3)) {
            layout.zones.push_back({.name = "wood", .outline = west, .keep = true});
        } else if (one_in(3)) {
            layout.zones.push_back(
                {.name = "main", .outline = west, .max_cut = 0.5, .max_fill = 1});
        }
        if (one_in(5)) {
            const ew::point2 gate = place(0.5, 1.6);
            layout.through.push_back({gate.x, gate.y, ground_at(gate) + 0.3});
        }
    }

    /// Within the ground that the job brings.
    static constexpr double margin = 45;

    dice roll_;
    ew::site_job job_;
    ew::box core_;
};

}  // namespace support

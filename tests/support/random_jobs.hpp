#pragma once

#include <earthwork/site/site_job.hpp>
#include <earthwork/terrain/height_at.hpp>
#include <earthwork/terrain/triangulate.hpp>
#include <earthwork/volume/named_methods.hpp>

#include "support/check.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <optional>
#include <string>
#include <variant>
#include <vector>

namespace support {

/// A real survey, and a part of it that has ground throughout.
struct surveyed_ground {
    ew::surface ground;
    ew::box covered;
};

/// Seeded jobs as an engineer brings them: an estate of lots in rows, or a field to grade to a
/// plane.
class random_job {
public:
    /// @param survey Without one the ground is generated.
    random_job(std::uint64_t seed, std::size_t most_lots, const surveyed_ground* survey = nullptr)
        : roll_(seed) {
        const auto lots =
            static_cast<std::size_t>(std::pow(static_cast<double>(most_lots) + 1, roll_.uniform()));
        columns_ = static_cast<std::size_t>(std::ceil(std::sqrt(static_cast<double>(lots))));
        lot_ = {pick({12.0, 20.0, 30.0, 45.0, 60.0}), 0};
        lot_.y = lot_.x * pick({0.6, 1.0, 1.3});
        const double apart = pick({0.0, 0.0, 0.15, 0.5});
        const double across = 1.3 * lot_.x * (1 + apart) * static_cast<double>(columns_);
        if (survey != nullptr) {
            lay_on(*survey, across);
        } else {
            centre_ = pick({ew::point2{}, ew::point2{2'667'500, 6'478'900}});
            job_.ground = generated_ground(0.75 * across + 60);
        }
        pitch_ = (1 + apart) * lot_;
        const double turn = pick({0.0, roll_.uniform(0, 6.28)});
        east_ = {std::cos(turn), std::sin(turn)};
        if (one_in(10)) {
            add_plane();
        } else {
            add_lots(lots);
        }
        add_soils();
        add_haul();
        add_parts();
    }

    [[nodiscard]] const ew::site_job& job() const { return job_; }
    [[nodiscard]] dice& roll() { return roll_; }

private:
    template <class T>
    [[nodiscard]] T pick(std::initializer_list<T> choices) {
        return *(choices.begin() + roll_.below(choices.size()));
    }

    [[nodiscard]] bool one_in(std::size_t count) { return roll_.below(count) == 0; }

    /// In lots from the estate's corner.
    [[nodiscard]] ew::point2 place(double column, double row) const {
        const double half = static_cast<double>(columns_) / 2;
        return centre_ + ((column - half) * pitch_.x * east_ +
                          (row - half) * pitch_.y * ew::point2{-east_.y, east_.x});
    }

    [[nodiscard]] ew::region block(double column, double row, double columns, double rows) const {
        return ew::polyline{place(column, row), place(column + columns, row),
                            place(column + columns, row + rows), place(column, row + rows)};
    }

    [[nodiscard]] double ground_at(ew::point2 p) const {
        return ew::height_at(job_.ground, p).value();
    }

    void lay_on(const surveyed_ground& survey, double across) {
        const ew::point2 size = survey.covered.size();
        const double scale = std::min(1.0, std::min(size.x, size.y) / (1.5 * across));
        const double margin = 0.75 * scale * across;
        lot_ = scale * lot_;
        centre_ = survey.covered.low + ew::point2{roll_.uniform(margin, size.x - margin),
                                                  roll_.uniform(margin, size.y - margin)};
        job_.ground = survey.ground;
    }

    /// Flat, rolling or steep, sometimes with a gully; a raster or a TIN; rough, and rounded.
    [[nodiscard]] ew::surface generated_ground(double reach) {
        const double tilt = pick({0.0, 0.02, 0.08, 0.2});
        const double waves = pick({0.1, 1.5, 5.0});
        const double gully = pick({0.0, 0.0, 4.0});
        const double noise = pick({0.0, 0.03, 0.2});
        const double step = pick({1e-9, 0.01, 0.1});
        const ew::point2 phase{roll_.uniform(0, 6), roll_.uniform(0, 6)};
        const auto point = [&](ew::point2 p) {
            const double z = 120 + tilt * (0.8 * p.x - 0.6 * p.y) +
                             waves * (std::sin(p.x / 37 + phase.x) + std::cos(p.y / 53 + phase.y)) -
                             gully * std::exp(-std::pow((p.y - 0.4 * p.x - 5 * phase.x) / 9, 2)) +
                             noise * roll_.uniform(-1, 1);
            return ew::point3{centre_.x + p.x, centre_.y + p.y, step * std::round(z / step)};
        };
        const double spacing = pick({2.0, 5.0, 10.0});
        const auto side = static_cast<std::size_t>(2 * reach / spacing) + 2;
        if (one_in(3)) {
            std::vector points{point({-reach, -reach}), point({reach, -reach}),
                               point({reach, reach}), point({-reach, reach})};
            while (points.size() < side * side / 4) {
                points.push_back(
                    point({roll_.uniform(-reach, reach), roll_.uniform(-reach, reach)}));
            }
            return ew::triangulate(points);
        }
        ew::grid_layout layout{side, side, {spacing, spacing}, {-reach, -reach}};
        std::vector<double> heights;
        for (std::size_t i = 0; i < side * side; ++i) {
            heights.push_back(point(layout.node(i % side, i / side)).z);
        }
        layout.origin = layout.origin + centre_;
        return ew::grid(std::move(heights), layout);
    }

    void add_plane() {
        const auto side = static_cast<double>(columns_);
        ew::plane_options rules;
        if (one_in(2)) {
            rules.max_slope = pick({0.005, 0.02, 0.05});
        }
        job_.boundary = block(0, 0, side, side);
        job_.design = rules;
        job_.aim = static_cast<ew::site_aim>(roll_.below(4));
    }

    void add_lots(std::size_t lots) {
        constexpr double wall = HUGE_VAL;
        const ew::side_slopes slopes = pick({ew::side_slopes{wall, wall},
                                             {wall, wall},
                                             {wall, wall},
                                             {1, 0.5},
                                             {0.5, 1.0 / 3},
                                             {2.0 / 3, 0.5},
                                             {wall, 0.5}});
        const double fall = pick({0.0, 0.0, 0.01});
        const double steps = pick({HUGE_VAL, HUGE_VAL, 1.0, 3.0});
        const bool limited = one_in(4);
        const ew::point2 size{lot_.x / pitch_.x, lot_.y / pitch_.y};
        ew::terrace_layout layout;
        for (std::size_t i = 0; i < lots; ++i) {
            const std::size_t row = i / columns_;
            const ew::point2 at{static_cast<double>(i % columns_), static_cast<double>(row)};
            const auto corner = [&](double x, double y) {
                return place(at.x + x * size.x, at.y + y * size.y);
            };
            ew::terrace lot{.name = "lot " + std::to_string(i),
                            .outline = block(at.x, at.y, size.x, size.y),
                            .fall = {fall, 90.0 * static_cast<double>(roll_.below(4))}};
            if (one_in(6)) {
                lot.outline = ew::polyline{corner(0, 0),     corner(1, 0),   corner(1, 0.5),
                                           corner(0.5, 0.5), corner(0.5, 1), corner(0, 1)};
            }
            const double height = std::round(ground_at(corner(0.4, 0.4)));
            if (limited && one_in(4)) {
                lot.level = height;
            } else if (limited && one_in(2)) {
                lot.level_limits = {height - roll_.uniform(0, 2), height + roll_.uniform(0, 2)};
            }
            for (const std::size_t back : {std::size_t{1}, columns_}) {
                if (std::isfinite(steps) && i >= back && (back != 1 || at.x > 0)) {
                    layout.steps.push_back(
                        {lot.name, layout.terraces[i - back].terrace.name, {-steps, steps}});
                }
            }
            layout.terraces.push_back({lot, slopes});
        }
        job_.design = layout;
        job_.aim = pick({ew::site_aim::volume, ew::site_aim::haul, ew::site_aim::cost});
    }

    void add_soils() {
        job_.loosening = pick({1.0, 1.0, 1.0, 0.9, 1.05});
        job_.topsoil.stripped = pick({0.0, 0.0, 0.25});
        job_.topsoil.replaced = job_.topsoil.stripped * pick({0.0, 0.6});
        job_.strata.layers = {{"loam", 3}};
        if (one_in(5)) {
            job_.strata.layers.push_back({"deep", pick({3.0, 18.0}), !one_in(3)});
            job_.strata.tops = {{.layer = 1, .depth = pick({0.8, 2.0})}};
        }
        job_.prices = {
            .haul = {{.price = pick({0.0, 0.5}), .price_per_distance = pick({0.01, 0.1})}},
            .placing = 1.5,
            .topsoil_stripped = 1,
            .face_finishing = pick({0.0, 0.5})};
        if (one_in(3)) {
            job_.prices.wall = pick({20.0, 250.0});
        }
    }

    void add_haul() {
        const auto side = static_cast<double>(columns_);
        const double volume = side * side * lot_.x * lot_.y;
        const auto outside = [&](double column) {
            return ew::point3{place(column, 0).x, place(column, 0).y, 0};
        };
        if (one_in(4)) {
            job_.borrow_pits = {
                {"pit", outside(-2), pick({HUGE_VAL, volume / 10}), pick({0.0, 4.0})}};
        }
        if (one_in(4)) {
            job_.spoil_tips = {
                {"tip", outside(side + 1), pick({HUGE_VAL, volume / 10}), pick({0.0, 2.0})}};
        }
        if (one_in(6)) {
            job_.prices.haul = {{"dozer", 60, 0.4, 0.02}, {"lorry", HUGE_VAL, 1.5, 0.004}};
        }
        if (one_in(6)) {
            job_.fields = {{"first", block(-9, -9, 9 + side / 2, side + 18), 1},
                           {"second", block(side / 2, -9, 9 + side, side + 18), 2}};
        }
        if (one_in(8)) {
            job_.extra_spoil = {{"footings", place(0.3, 0.3), volume / 50}};
        }
        if (one_in(12)) {
            (one_in(2) ? job_.imported : job_.exported) = volume / 20;
        }
        if (!one_in(3)) {
            job_.cell = lot_.x / pick({1.5, 2.0, 3.0});
        }
        job_.run.threads = 1;
    }

    /// A formula, obstacles, slopes round a plane, extra fill, and haul by layer and by weight.
    void add_parts() {
        const auto side = static_cast<double>(columns_);
        if (one_in(6)) {
            job_.method = ew::method_names().at(roll_.below(ew::method_names().size()));
            job_.cell = std::min(lot_.x, lot_.y) / 4;
        }
        for (std::size_t left = one_in(4) ? 1 + roll_.below(4) : 0; left > 0; --left) {
            const ew::point2 at{roll_.uniform(-0.2, side), roll_.uniform(-0.2, side)};
            const ew::point2 size{roll_.uniform(0.05, 0.8), roll_.uniform(0.05, 0.8)};
            job_.obstacles.push_back(
                {"shed " + std::to_string(left), block(at.x, at.y, size.x, size.y)});
        }
        if (std::holds_alternative<ew::plane_options>(job_.design) && !one_in(3)) {
            job_.plane_slopes = pick({ew::side_slopes{1, 2.0 / 3}, {2, 1}, {HUGE_VAL, 1}});
        }
        if (one_in(8)) {
            job_.extra_fill = {{"floor", place(0.6, 0.4), side * side * lot_.x * lot_.y / 40}};
        }
        if (one_in(8)) {
            job_.prices.density = 1.8;
            job_.prices.haul.back().price_per_weight_distance = 0.002;
            job_.strata.layers.back().density = pick({1.8, 2.6});
            job_.strata.layers.back().haul_factor = pick({1.0, 1.3});
        }
    }

    dice roll_;
    std::size_t columns_ = 1;
    ew::point2 lot_;
    ew::point2 pitch_;
    ew::point2 centre_;
    ew::point2 east_;
    ew::site_job job_;
};

}  // namespace support

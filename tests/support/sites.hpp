#pragma once

#include <earthwork/terrain/region.hpp>
#include <earthwork/terrain/surface.hpp>
#include <earthwork/terrain/triangulate.hpp>

#include "support/check.hpp"

#include <array>
#include <cmath>
#include <vector>

namespace support {

/// Seeded surfaces and regions over one raster, large enough to have tracts. Half of all that it
/// makes falls exactly on the raster's nodes and lines.
class random_site {
public:
    explicit random_site(std::uint64_t seed)
        : roll_(seed),
          layout_{
              .columns = 40 + roll_.below(60),
              .rows = 40 + roll_.below(40),
              .spacing = either(ew::point2{0.5, 0.5}, ew::point2{0.21, roll_.uniform(0.2, 0.4)}),
              .origin = either(ew::point2{}, ew::point2{9'876'543.21, 8'765'432.1}),
              .rotation = roll_.below(3) == 0 ? roll_.uniform(0, 360) : 0} {}

    [[nodiscard]] dice& roll() { return roll_; }
    [[nodiscard]] const ew::grid_layout& layout() const { return layout_; }

    template <class T>
    [[nodiscard]] T either(const T& one, const T& other) {
        return roll_.below(2) == 0 ? one : other;
    }

    /// By shares of the raster's width and length, which may lie beyond it.
    [[nodiscard]] ew::point2 place(double across, double up, bool on_node = false) const {
        const auto steps = [&](double share, std::size_t nodes) {
            const double cells = share * static_cast<double>(nodes - 1);
            return on_node ? std::round(cells) : cells;
        };
        const ew::point2 east = ew::detail::turned_from_east(layout_.rotation);
        return layout_.origin +
               (steps(across, layout_.columns) * layout_.spacing.x * east +
                steps(up, layout_.rows) * layout_.spacing.y * ew::point2{-east.y, east.x});
    }

    /// Rolling about 100, sometimes with flat tops and floors.
    [[nodiscard]] auto relief() {
        return [from = layout_.origin, a = roll_.uniform(0, 6), b = roll_.uniform(0, 6),
                limit = roll_.below(4) == 0 ? 0.5 : 9](ew::point2 p) {
            const double z = std::sin((p.x - from.x) / 9 + a) + std::cos((p.y - from.y) / 7 + b);
            return 100 + std::clamp(z, -limit, limit);
        };
    }

    /// With any type, stride, row order, diagonals, noise and voids.
    [[nodiscard]] ew::grid grid(const ew::grid_layout& layout) {
        ew::grid_options options{.order = static_cast<ew::row_order>(roll_.below(2)),
                                 .column_stride = roll_.below(6) == 0 ? 2U : 1U,
                                 .diagonals = static_cast<ew::diagonal>(roll_.below(3))};
        const double mark = std::array{ew::detail::no_height, HUGE_VAL, -9999.0}[roll_.below(3)];
        options.no_data = mark;
        const double noise = either(0.0, 0.02);
        const double specks = roll_.below(4) == 0 ? 0.002 : 0;
        const double pond = either(0.0, 5.0);
        const ew::point2 middle = place(roll_.uniform(), roll_.uniform());
        const auto height = relief();
        std::vector<double> heights;
        for (std::size_t i = 0; i < layout.columns * layout.rows; ++i) {
            const std::size_t row = i / layout.columns;
            const ew::point2 p = layout.node(
                i % layout.columns,
                options.order == ew::row_order::south_first ? row : layout.rows - 1 - row);
            const bool missing =
                roll_.uniform() < specks || std::hypot(p.x - middle.x, p.y - middle.y) < pond;
            heights.insert(heights.end(), options.column_stride,
                           missing ? mark : height(p) + noise * roll_.uniform());
        }
        if (roll_.below(2) == 0) {
            return {std::move(heights), layout, options};
        }
        std::vector<float> floats(heights.size());
        std::ranges::transform(heights, floats.begin(),
                               [](double z) { return static_cast<float>(z); });
        return {std::move(floats), layout, options};
    }

    /// On other pixels, which reach beyond the raster on some sides and fall short on others.
    [[nodiscard]] ew::grid shifted_grid() {
        const bool on_nodes = either(true, false);
        const double ratio = on_nodes ? either(1.0, 2.0) : roll_.uniform(0.8, 2);
        return grid(
            {.columns = static_cast<std::size_t>(static_cast<double>(layout_.columns) / ratio),
             .rows = static_cast<std::size_t>(static_cast<double>(layout_.rows + 9) / ratio),
             .spacing = ratio * layout_.spacing,
             .origin = place(roll_.uniform(-0.1, 0.1), roll_.uniform(-0.1, 0.1), on_nodes),
             .rotation = layout_.rotation + either(0.0, roll_.uniform(-40, 40))});
    }

    [[nodiscard]] ew::tin mesh(std::size_t count) {
        const bool on_nodes = count < 200 && layout_.rotation == 0 && either(true, false);
        const auto height = relief();
        std::vector<ew::point3> points;
        while (points.size() < count) {
            const ew::point2 p =
                place(roll_.uniform(-0.1, 1.1), roll_.uniform(-0.1, 1.1), on_nodes);
            points.push_back({p.x, p.y, height(p)});
        }
        return ew::triangulate(points);
    }

    /// Of any kind.
    [[nodiscard]] ew::surface surface() {
        const ew::point2 middle = place(0.5, 0.5);
        switch (roll_.below(7)) {
            case 0: return ew::level{100.5};
            case 1: return ew::plane{middle.x, middle.y, 100.2, 0.03, -0.02};
            case 2: return grid(layout_);
            case 3: return mesh(12 + roll_.below(50));
            case 4: return mesh(either<std::size_t>(400, 6000));
            default: return shifted_grid();
        }
    }

    /// A star, a ring with a hole, or two rectangles that touch.
    [[nodiscard]] ew::region region() {
        const bool on_nodes = either(true, false);
        const auto star = [&](double radius, std::size_t corners) {
            ew::polyline ring;
            for (std::size_t i = 0; i < corners; ++i) {
                const ew::point2 away = radius * roll_.uniform(0.8, 1) *
                                        ew::detail::turned_from_east(360 * static_cast<double>(i) /
                                                                     static_cast<double>(corners));
                ring.push_back(place(0.5 + away.x, 0.5 + away.y, on_nodes && corners < 20));
            }
            return ring;
        };
        const auto rectangle = [&](double west, double east) {
            return ew::polygon{{place(west, 0.1, on_nodes), place(east, 0.1, on_nodes),
                                place(east, 1, on_nodes), place(west, 1, on_nodes)}};
        };
        switch (roll_.below(3)) {
            case 0: return star(0.6, either<std::size_t>(7, 300));
            case 1: return ew::polygon{star(0.6, 12), {star(0.2, 5)}};
            default: return std::vector{rectangle(0, 0.37), rectangle(0.37, 0.9)};
        }
    }

    [[nodiscard]] std::optional<ew::region> region_or_none() {
        return roll_.below(2) == 0 ? std::optional(region()) : std::nullopt;
    }

private:
    dice roll_;
    ew::grid_layout layout_;
};

}  // namespace support

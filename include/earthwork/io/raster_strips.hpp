#pragma once

#include <earthwork/io/detail/checks/voids.hpp>
#include <earthwork/io/detail/reading/file_content.hpp>

#include <algorithm>
#include <optional>
#include <span>
#include <utility>
#include <vector>

namespace earthwork {

/// An open raster, for reading a few rows at a time. From `open_raster`. One thread may use it at a
/// time.
class raster_strips {
public:
    raster_strips(detail::file_content content, const read_options& options)
        : raster_(std::move(*content.raster)),
          content_(std::move(content)),
          screen_(raster_.no_data, options.no_data),
          viewing_{.order = raster_.order, .diagonals = options.diagonals},
          single_(raster_.read_floats && raster_.scale == 1 && raster_.offset == 0) {
        detail::check(raster_.layout);
    }

    /// Of the whole raster.
    [[nodiscard]] const grid_layout& layout() const { return raster_.layout; }

    [[nodiscard]] const coordinate_system& coordinates() const {
        return content_.summary.coordinates;
    }

    /// `count` rows from row `first`, with row 0 in the south.
    /// @throws invalid_input for fewer than two rows, rows beyond the raster, or a damaged file.
    [[nodiscard]] grid rows(std::size_t first, std::size_t count) {
        const grid_layout part = layout_of({first, count});
        const auto copy_of = [&](auto& buffer) {
            const auto held = hold(buffer, first_stored({first, count}), count, 0);
            return grid(std::vector(held.begin(), held.end()), part, viewing_);
        };
        return single_ ? copy_of(floats_) : copy_of(doubles_);
    }

    /// The same without a copy. The view lasts until more rows are asked for.
    [[nodiscard]] grid_view view_rows(std::size_t first, std::size_t count) {
        const grid_layout part = layout_of({first, count});
        const auto view_of = [&](auto& buffer) {
            // Some of the room that a copy would take saves moving the rows at every step.
            return grid_view(hold(buffer, first_stored({first, count}), count, count / 2), part,
                             viewing_);
        };
        return single_ ? view_of(floats_) : view_of(doubles_);
    }

    /// The rows that reach over a part of the plan, or nothing if none do.
    [[nodiscard]] std::optional<grid> rows_over(const box& part) {
        const std::optional<strip> found = strip_over(part);
        return found ? std::optional(rows(found->first, found->count)) : std::nullopt;
    }

    /// Rows of nodes, for `rows`.
    struct strip {
        std::size_t first = 0;
        std::size_t count = 0;
    };

    /// Which rows `rows_over` gives.
    [[nodiscard]] std::optional<strip> strip_over(const box& part) const {
        const point2 north = layout().node(0, layout().rows - 1) - layout().origin;
        const auto last = static_cast<double>(layout().rows - 1);
        detail::height_span reach;
        for (const double x : {part.low.x, part.high.x}) {
            for (const double y : {part.low.y, part.high.y}) {
                reach.add(last * detail::dot(point2{x, y} - layout().origin, north) /
                          detail::dot(north, north));
            }
        }
        const double from = (std::max)(0.0, std::floor(reach.lowest));
        const double to = (std::min)(last, std::ceil(reach.highest));
        if (!(from < to)) {
            return std::nullopt;
        }
        return strip{static_cast<std::size_t>(from), static_cast<std::size_t>(to - from) + 1};
    }

    /// Strips of about `nodes` that hold each cell once, in the order that is fastest to read. Each
    /// shares its last row with the next to the north, and starts on an even row.
    [[nodiscard]] std::vector<strip> strips(std::size_t nodes = std::size_t{1} << 19U) const {
        const std::size_t step = 2 * (std::max<std::size_t>)(2, nodes / layout().columns / 2);
        std::vector<strip> all;
        std::size_t first = 0;
        for (; first + step + 4 < layout().rows; first += step) {
            all.push_back({first, step + 1});
        }
        all.push_back({first, layout().rows - first});
        if (raster_.order == row_order::north_first) {
            std::ranges::reverse(all);
        }
        return all;
    }

    /// The whole raster in memory.
    /// @throws file_error as `summary` does.
    [[nodiscard]] surface_file read_all() && {
        const grid_layout& all = layout();
        if (std::uint64_t{all.columns} * all.rows > detail::most_raster_nodes_in_memory) {
            content_.fail(0,
                          detail::text("its ", all.columns, " by ", all.rows, " heights are over ",
                                       "the limit of ", detail::most_raster_nodes_in_memory,
                                       " for a raster held in memory"));
        }
        const auto whole = [&](auto& buffer) {
            hold(buffer, 0, all.rows, 0);
            return grid(std::move(buffer), all, viewing_);
        };
        return {single_ ? whole(floats_) : whole(doubles_), summary()};
    }

    /// Counts and heights are of the rows read so far. Call this before trusting a result.
    /// @throws file_error if those rows hold voids that the file does not declare, or no height.
    [[nodiscard]] file_summary summary() const {
        detail::file_content told{.summary = content_.summary};
        if (const auto fault = screen_.fault("node")) {
            told.fail(0, fault->message);
        }
        if (screen_.count() == 0 && held_ > 0) {
            told.fail(0, "all its heights are missing");
        }
        if (const std::size_t zeros = screen_.stray_zeros(); zeros > 0) {
            told.warn(0, detail::text("the height is 0 at ", detail::counted(zeros, "node"),
                                      ", far from all others; if that marks missing ground, give ",
                                      "--nodata 0"));
        }
        told.summary.points = screen_.count();
        if (screen_.count() > 0) {
            const double one = screen_.span().lowest * raster_.scale + raster_.offset;
            const double other = screen_.span().highest * raster_.scale + raster_.offset;
            told.summary.lowest = (std::min)(one, other);
            told.summary.highest = (std::max)(one, other);
        }
        return std::move(told.summary);
    }

private:
    [[nodiscard]] grid_layout layout_of(strip wanted) const {
        grid_layout part = layout();
        if (wanted.count < 2 || wanted.first > part.rows ||
            wanted.count > part.rows - wanted.first) {
            throw invalid_input(detail::text("a raster of ", part.rows, " rows has no strip of ",
                                             wanted.count, " from row ", wanted.first));
        }
        part.origin = layout().node(0, wanted.first);
        part.rows = wanted.count;
        return part;
    }

    [[nodiscard]] std::size_t first_stored(strip wanted) const {
        return raster_.order == row_order::south_first
                   ? wanted.first
                   : layout().rows - wanted.first - wanted.count;
    }

    /// Makes `buffer` hold the stored rows asked for. It keeps those that it has, and reads on to
    /// the end of the file's block, so that each block is decoded once. Where the strips overlap
    /// widely, as under a turned raster, it takes room for `spare` more rows to slide in.
    template <class Height>
    std::span<const Height> hold(std::vector<Height>& buffer, std::size_t first, std::size_t count,
                                 std::size_t spare) {
        const std::size_t width = layout().columns;
        if constexpr (std::same_as<Height, double>) {
            if (!raster_.values.empty()) {
                buffer = std::exchange(raster_.values, {});
                held_ = layout().rows;
                prepare(std::span(buffer));
            }
        }
        if (first < first_held_ || first + count > first_held_ + held_) {
            const bool follows = first >= first_held_ && first < first_held_ + held_;
            const std::size_t kept = follows ? first_held_ + held_ - first : 0;
            const std::size_t block = raster_.block_rows;
            const std::size_t end =
                (std::min)(layout().rows, (first + count + block - 1) / block * block);
            const bool slides = 2 * kept > count;
            if (!slides || (end - first_held_) * width > buffer.capacity()) {
                if (kept > 0 && first > first_held_) {
                    std::copy_n(buffer.data() + (first - first_held_) * width, kept * width,
                                buffer.data());
                }
                first_held_ = first;
                held_ = kept;
                const std::size_t needed = (std::min)(layout().rows, count + block);
                if (needed * width > buffer.capacity()) {
                    buffer.resize(kept * width);
                    detail::reserve_large(
                        buffer, (std::min)(layout().rows, needed + (slides ? spare : 0)) * width);
                }
            }
            fetch(buffer, end - first_held_);
        }
        return std::span(buffer).subspan((first - first_held_) * width, count * width);
    }

    /// Memory is touched a block at a time, so that a file cut short fails before it is all taken.
    template <class Height>
    void fetch(std::vector<Height>& buffer, std::size_t rows) {
        const std::size_t width = layout().columns;
        const std::size_t step =
            raster_.block_rows * (1 + (1U << 16U) / (raster_.block_rows * width));
        while (held_ < rows) {
            const std::size_t from = first_held_ + held_;
            const std::size_t count = (std::min)(step - from % step, rows - held_);
            buffer.resize((std::max)(buffer.size(), (held_ + count) * width));
            const std::span<Height> fresh = std::span(buffer).subspan(held_ * width, count * width);
            if constexpr (std::same_as<Height, float>) {
                raster_.read_floats(from, count, fresh.data());
            } else {
                raster_.read_doubles(from, count, fresh.data());
            }
            prepare(fresh);
            held_ += count;
        }
    }

    template <class Height>
    void prepare(std::span<Height> fresh) {
        screen_.pass(fresh);
        if (raster_.scale != 1 || raster_.offset != 0) {
            for (Height& z : fresh) {
                z = static_cast<Height>(z * raster_.scale + raster_.offset);
            }
        }
    }

    detail::raster_content raster_;
    detail::file_content content_;
    detail::void_screen screen_;
    grid_options viewing_;
    bool single_;
    std::vector<float> floats_;
    std::vector<double> doubles_;
    std::size_t first_held_ = 0;
    std::size_t held_ = 0;
};

}  // namespace earthwork

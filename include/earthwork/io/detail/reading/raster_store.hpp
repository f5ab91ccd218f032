#pragma once

#include <earthwork/core/detail/runtime/reserve_large.hpp>
#include <earthwork/io/detail/checks/drop_pixels.hpp>
#include <earthwork/io/detail/checks/raster_watch.hpp>
#include <earthwork/io/detail/checks/voids.hpp>
#include <earthwork/io/detail/reading/file_content.hpp>

#include <algorithm>
#include <cassert>
#include <cmath>
#include <concepts>
#include <span>
#include <utility>
#include <vector>

namespace earthwork::detail {

/// The rows of a raster that are in memory, as a sliding window over its file. The buffer holds the
/// stored rows from `first_held_`, `held_` of them, each screened for voids and scaled.
class raster_store {
public:
    struct strip {
        std::size_t first = 0;  ///< From the south.
        std::size_t count = 0;
    };

    raster_store(file_content content, const read_options& options)
        : raster_(std::move(*content.raster)),
          content_(std::move(content)),
          screen_(raster_.no_data, options.no_data),
          filter_(options.leave_out, raster_.layout, content_),
          watch_(
              raster_,
              options.no_data && !std::isnan(*options.no_data) ? options.no_data : raster_.no_data,
              1 / metres_in(coordinates().unit.value_or(length_unit::metre))),
          trusting_(options.no_data && std::isnan(*options.no_data)),
          viewing_{.order = raster_.order, .diagonals = options.diagonals},
          single_(raster_.read_floats && raster_.scale == 1 && raster_.offset == 0) {
        check(raster_.layout);
    }

    [[nodiscard]] const grid_layout& layout() const { return raster_.layout; }
    [[nodiscard]] row_order order() const { return raster_.order; }
    [[nodiscard]] const coordinate_system& coordinates() const {
        return content_.summary.coordinates;
    }

    [[nodiscard]] grid rows(std::size_t first, std::size_t count) {
        const grid_layout part = layout_of({first, count});
        const auto copy_of = [&](auto& buffer) {
            const auto held = hold(buffer, first_stored({first, count}), count, 0);
            return grid(std::vector(held.begin(), held.end()), part, viewing_);
        };
        return single_ ? copy_of(floats_) : copy_of(doubles_);
    }

    [[nodiscard]] grid_view view_rows(std::size_t first, std::size_t count) {
        const grid_layout part = layout_of({first, count});
        const auto view_of = [&](auto& buffer) {
            // Some of the room that a copy would take saves moving the rows at every step.
            return grid_view(hold(buffer, first_stored({first, count}), count, count / 2), part,
                             viewing_);
        };
        return single_ ? view_of(floats_) : view_of(doubles_);
    }

    [[nodiscard]] surface_file read_all() && {
        const grid_layout& all = layout();
        if (std::uint64_t{all.columns} * all.rows > most_raster_nodes_in_memory) {
            content_.fail(0, text("its ", all.columns, " by ", all.rows, " heights are over ",
                                  "the limit of ", most_raster_nodes_in_memory,
                                  " for a raster held in memory"));
        }
        const auto whole = [&](auto& buffer) {
            hold(buffer, 0, all.rows, 0);
            return grid(std::move(buffer), all, viewing_);
        };
        return {single_ ? whole(floats_) : whole(doubles_), summary()};
    }

    [[nodiscard]] file_summary summary() const {
        file_content told{.summary = content_.summary};
        if (const auto fault = screen_.fault("node")) {
            told.fail(0, fault->message);
        }
        if (screen_.count() == 0 && held_ > 0) {
            told.fail(0, "all its heights are missing");
        }
        raster_verdict(watch_.findings(), raster_, told).report(screen_.remote_zeros(), trusting_);
        told.summary.points = screen_.count();
        if (screen_.count() > 0) {
            const double one = screen_.span().lowest * raster_.scale + raster_.offset;
            const double other = screen_.span().highest * raster_.scale + raster_.offset;
            if (const double most = (std::max)(std::abs(one), std::abs(other));
                most > largest_coordinate) {
                told.fail(0, text("once scaled, its heights reach ", most, ", beyond the limit of ",
                                  largest_coordinate));
            }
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
            throw invalid_input(text("a raster of ", part.rows, " rows has no strip of ",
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
                prepare(0, std::span(buffer));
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
                    reserve_large(buffer,
                                  (std::min)(layout().rows, needed + (slides ? spare : 0)) * width);
                }
            }
            fetch(buffer, end - first_held_);
        }
        assert(first_held_ <= first && first + count <= first_held_ + held_);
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
            prepare(from, fresh);
            held_ += count;
        }
    }

    template <class Height>
    void prepare(std::size_t first, std::span<Height> fresh) {
        filter_.pass(first, fresh);
        // Row by row, so that the second pass finds each in the cache.
        const std::size_t width = layout().columns;
        for (std::size_t row = 0; row * width < fresh.size(); ++row) {
            screen_.pass(fresh.subspan(row * width, width));
            watch_.pass<Height>(first + row, fresh.subspan(row * width, width));
        }
        if (raster_.scale != 1 || raster_.offset != 0) {
            for (Height& z : fresh) {
                z = static_cast<Height>(z * raster_.scale + raster_.offset);
            }
        }
    }

    raster_content raster_;
    file_content content_;
    void_screen screen_;
    pixel_filter filter_;
    raster_watch watch_;
    bool trusting_;  ///< The caller says that no height marks missing ground.
    grid_options viewing_;
    bool single_;
    std::vector<float> floats_;
    std::vector<double> doubles_;
    std::size_t first_held_ = 0;
    std::size_t held_ = 0;
};

}  // namespace earthwork::detail

#pragma once

// Searches a raster for blunders as its rows pass, in a window of five. A vector loop picks the few
// runs of pixels that hold a large step or lie beside a void or a fill, and only those are looked
// into. Invariant: each row is examined once, as the middle of the window, with `outside` for what
// lies beyond the raster or has not been read.

#include <earthwork/core/detail/simd/vector_path.hpp>
#include <earthwork/io/detail/checks/raster_findings.hpp>

#include <algorithm>
#include <array>
#include <cmath>
#include <concepts>
#include <cstdint>
#include <cstring>
#include <limits>
#include <numeric>
#include <optional>
#include <span>
#include <vector>

namespace earthwork::detail {

class raster_watch {
public:
    /// @param mark The stored value that marks the voids, if any.
    /// @param metre In the unit of the plan.
    raster_watch(const raster_content& raster, std::optional<double> mark, double metre)
        : width_(raster.layout.columns),
          runs_((width_ + run_size - 1) / run_size),
          seen_(raster.layout.rows),
          stride_(sampling_stride(raster.layout)) {
        const point2 pixel = raster.layout.spacing;
        const double across = (std::max)(pixel.x * static_cast<double>(width_),
                                         pixel.y * static_cast<double>(seen_.size()));
        const auto stored = [&](double rise) {
            return static_cast<float>(
                (std::min)(rise / std::abs(raster.scale), largest_coordinate));
        };
        steep_ = least_steep_ = stored((std::min)(pixel.x, pixel.y) / 4);
        found_.cliff = stored((std::min)(across, highest_cliff * metre));
        found_.leap =
            (std::min)(found_.cliff, stored((std::max)(highest_bench * metre, 10 * pixel.x)));
        found_.pixels_per_sample = stride_;
        if (mark && std::abs(*mark) < largest_coordinate) {
            found_.mark = *mark;
        }
    }

    /// One of the stored rows, with NaN for voids. They are best given in order.
    template <class Height>
    void pass(std::size_t row, std::span<const Height> heights) {
        if (seen_[row]) {
            return;
        }
        if (window_[0].heights.empty()) {
            start(static_cast<float>(heights[0]));
        } else if (row != next_row_) {
            finish();
        }
        seen_[row] = true;
        next_row_ = row;
        if constexpr (std::same_as<Height, float>) {
            std::copy_n(heights.data(), width_, slide().data());
        } else {
            run_on(path_, narrowing_kernel{heights.data(), width_, slide().data()});
        }
        take_row(true);
        if (next_row_ == seen_.size()) {
            finish();
        }
    }

    [[nodiscard]] const raster_findings& findings() const { return found_; }

private:
    static constexpr std::size_t run_size = 256;
    static constexpr std::size_t margin = 16;  ///< Before and after each row.
    static constexpr float outside = std::numeric_limits<float>::infinity();
    static constexpr double highest_cliff = 500;  ///< In metres, from one pixel to the next.
    static constexpr double highest_bench = 25;   ///< The same, in a quarry.
    /// The census compares rows, so every so many are looked into for a seam that runs down them.
    static constexpr std::size_t rows_between_looks = 64;
    static constexpr std::size_t most_spikes = 2048;

    struct run_census {
        std::uint16_t steep = 0;  ///< Pixels that differ much from the one two rows before.
        std::uint16_t blank = 0;  ///< Voids and fill.
    };

    struct window_row {
        std::vector<float> heights;
        std::vector<run_census> census;
        bool read = false;

        [[nodiscard]] float* data() { return heights.data() + margin; }
        [[nodiscard]] const float* data() const { return heights.data() + margin; }
    };

    /// For some 16,000 places, which do not line up in columns.
    [[nodiscard]] static std::size_t sampling_stride(const grid_layout& layout) {
        auto stride =
            static_cast<std::size_t>(std::uint64_t{layout.columns} * layout.rows / 16'000 + 1);
        while (std::gcd(stride, layout.columns) != 1) {
            ++stride;
        }
        return stride;
    }

    /// 1 for a void or the fill. It has no branch, so that loops over it are vectorised.
    [[nodiscard]] static unsigned blank(float z, float fill) {
        return std::abs(z - fill) > 0 ? 0U : 1U;
    }

    [[nodiscard]] bool is_ground(float z) const {
        return std::abs(z) != outside && blank(z, found_.fill) == 0;
    }

    /// A fill reaches the corners of the raster, if there is one.
    void start(float corner) {
        const bool whole = corner == std::floor(corner);
        if (corner == -1 || corner == -9 || corner == 255 || corner == 999 || corner == -99.9F ||
            corner == -99.99F || (whole && corner <= -88)) {
            found_.fill = corner;
        }
        for (window_row& row : window_) {
            row.heights.assign(runs_ * run_size + 2 * margin, outside);
            row.census.resize(runs_);
        }
    }

    /// Returns the row that comes free, as the last.
    window_row& slide() {
        std::rotate(window_.begin(), window_.begin() + 1, window_.end());
        return window_.back();
    }

    /// Examines the rows that still wait for those after them.
    void finish() {
        for (std::size_t i = 0; i < 2; ++i) {
            std::ranges::fill(slide().heights, outside);
            take_row(false);
        }
    }

    struct narrowing_kernel {
        const double* from;
        std::size_t count;
        float* to;

        template <class>
        void run() const {
            constexpr std::size_t group = 16;
            std::size_t at = 0;
            for (; at + group <= count; at += group) {
                for (std::size_t i = 0; i < group; ++i) {
                    to[at + i] = static_cast<float>(from[at + i]);
                }
            }
            for (; at < count; ++at) {
                to[at] = static_cast<float>(from[at]);
            }
        }
    };

    struct census_kernel {
        const float* row;
        const float* before;
        std::span<run_census> census;
        float steep;
        float fill;

        template <class>
        void run() const {
            for (std::size_t k = 0; k < census.size(); ++k) {
                unsigned both = 0;
                const float* own = row + k * run_size;
                const float* other = before + k * run_size;
                for (std::size_t i = 0; i < run_size; ++i) {
                    both += (std::abs(own[i] - other[i]) > steep ? 1U : 0U) +
                            (blank(own[i], fill) << 16U);
                }
                census[k] = {static_cast<std::uint16_t>(both & 0xffffU),
                             static_cast<std::uint16_t>(both >> 16U)};
            }
        }
    };

    using run_marks = std::array<std::uint32_t, run_size>;

    static constexpr std::uint32_t for_sides = 1;
    static constexpr std::uint32_t for_ring = 2;

    /// Marks the pixels of a run that are worth a closer look.
    struct marking_kernel {
        std::array<const float*, 5> rows;
        float steep;
        float leap;
        float fill;

        template <class>
        [[nodiscard]] run_marks run() const {
            run_marks marks{};
            const float* const left = rows[2] - 1;
            const float* const further_left = rows[2] - 2;
            for (std::size_t i = 0; i < marks.size(); ++i) {
                const float z = rows[2][i];
                const auto off = [z](float other, float least) {
                    return std::abs(z - other) <= least ? 0U : 1U;
                };
                const unsigned beside = blank(rows[1][i], fill) | blank(rows[3][i], fill) |
                                        blank(left[i], fill) | blank(rows[2][i + 1], fill);
                const unsigned alone = off(rows[0][i], steep) & off(rows[4][i], steep) &
                                       off(further_left[i], steep) & off(rows[2][i + 2], steep);
                const unsigned found =
                    (beside | off(rows[1][i], leap) | off(left[i], leap)) * for_sides +
                    alone * for_ring;
                marks[i] = found & (blank(z, fill) - 1U);
            }
            return marks;
        }
    };

    /// The last row of the window is new, and the middle one has all its neighbours.
    void take_row(bool read) {
        window_row& last = window_.back();
        last.read = read;
        run_on(path_,
               census_kernel{last.data(), window_[2].data(), last.census, steep_, found_.fill});
        ++next_row_;
        if (!window_[2].read) {
            return;
        }
        take_samples();
        for (std::size_t k = 0; k < runs_; ++k) {
            if (needs_a_look(k)) {
                examine_run(k * run_size);
            }
        }
    }

    [[nodiscard]] bool needs_a_look(std::size_t k) const {
        const run_census own = window_[2].census[k];
        const float* const first = window_[2].data() + k * run_size;
        return own.blank < (std::min)(run_size, width_ - k * run_size) &&
               (own.steep > 0 || own.blank > 0 || next_row_ % rows_between_looks == 4 ||
                window_[1].census[k].blank > 0 || window_[3].census[k].blank > 0 ||
                window_[0].census[k].blank > 0 ||
                blank(first[-1], found_.fill) + blank(first[run_size], found_.fill) > 0);
    }

    void take_samples() {
        const float* const own = window_[2].data();
        const float* const before = window_[1].data();
        for (; next_sample_ < width_; next_sample_ += stride_) {
            if (!is_ground(own[next_sample_])) {
                continue;
            }
            found_.heights.add(own[next_sample_]);
            const float* const a = own + next_sample_ - 2;
            const float* const b = before + next_sample_ - 2;
            std::array<float, 5> steps{};
            bool whole = true;
            float least = outside;
            for (std::size_t i = 0; i < steps.size(); ++i) {
                const bool known = is_ground(a[i]) && is_ground(b[i]);
                steps[i] = known ? std::abs(a[i] - b[i]) : outside;
                least = (std::min)(least, steps[i]);
                whole = whole && known;
            }
            if (least != outside) {
                found_.steps.add(whole ? median_of_five(steps) : least);
            }
        }
        next_sample_ -= width_;
        // Half of what the verdict will ask of a spike, as far as the ground is known.
        if (found_.steps.count() > 3 * steps_known_ + 100) {
            steps_known_ = found_.steps.count();
            const double least = (std::max)(found_.unusual_step(), found_.unusual_spike()) / 2;
            steep_ = (std::max)(least_steep_, (std::min)(static_cast<float>(least), found_.leap));
        }
    }

    [[nodiscard]] static float median_of_five(const std::array<float, 5>& v) {
        const float low = (std::max)((std::min)(v[0], v[1]), (std::min)(v[2], v[3]));
        const float high = (std::min)((std::max)(v[0], v[1]), (std::max)(v[2], v[3]));
        return std::clamp(v[4], (std::min)(low, high), (std::max)(low, high));
    }

    void examine_run(std::size_t first) {
        marking_kernel marking{{}, steep_, found_.leap, found_.fill};
        for (std::size_t i = 0; i < window_.size(); ++i) {
            marking.rows[i] = window_[i].data() + first;
        }
        const run_marks marks = run_on(path_, marking);
        constexpr std::size_t group = 8;
        for (std::size_t start = 0; start < run_size && first + start < width_; start += group) {
            std::array<std::uint64_t, group / 2> words{};
            std::memcpy(words.data(), &marks[start], sizeof words);
            if ((words[0] | words[1] | words[2] | words[3]) == 0) {
                continue;
            }
            for (std::size_t i = start; i < start + group && first + i < width_; ++i) {
                if ((marks[i] & for_sides) != 0) {
                    examine_sides(first + i);
                }
                if ((marks[i] & for_ring) != 0) {
                    examine_ring(first + i);
                }
            }
        }
    }

    [[nodiscard]] odd_pixel pixel_at(std::size_t column, float step) const {
        return {column, next_row_ - 3, window_[2].data()[column], step};
    }

    /// The four pixels beside one of the ground: for a fill's shore, a void's rim, and a cliff.
    void examine_sides(std::size_t column) {
        const float* const own = window_[2].data() + column;
        const float z = *own;
        bool on_rim = false;
        double fall = 0;
        bool blended = false;
        for (const float other :
             {window_[1].data()[column], window_[3].data()[column], own[-1], own[1]}) {
            on_rim = on_rim || std::isnan(other);
            if (other == found_.fill) {
                found_.first_shore =
                    found_.shore.count() == 0 ? pixel_at(column, 0) : found_.first_shore;
                found_.shore.add(std::abs(z - other));
            } else if (is_ground(other)) {
                const double own_fall = other > found_.mark ? other - z : z - other;
                fall = (std::max)(fall, own_fall);
                blended = blended || 50 * own_fall > std::abs(other - found_.mark);
                if (std::abs(z - other) >
                    (std::max)(found_.leap, std::abs(found_.worst_cliff.step))) {
                    found_.worst_cliff = pixel_at(column, z - other);
                }
            }
        }
        if (on_rim) {
            found_.rim.add(static_cast<float>(fall));
        }
        if (on_rim && blended) {
            if (found_.blended.count() == 0 ||
                std::abs(z - found_.mark) < std::abs(found_.worst_blend.height - found_.mark)) {
                found_.worst_blend = pixel_at(column, 0);
            }
            found_.blended.add(z);
        }
    }

    /// How far a pixel stands off from the square ring of those `reach` away.
    [[nodiscard]] odd_pixel against_ring(std::size_t column, std::size_t reach) const {
        odd_pixel pixel = pixel_at(column, 0);
        neighbour_heights around;
        for (std::size_t row = 0; row <= 2 * reach; ++row) {
            const float* const first = window_[2 - reach + row].data() + column - reach;
            for (std::size_t i = 0; i <= 2 * reach; i += row % (2 * reach) == 0 ? 1 : 2 * reach) {
                pixel.beside_fill = pixel.beside_fill || first[i] == found_.fill;
                if (std::isfinite(first[i])) {
                    around.add(first[i], 0);
                }
            }
        }
        pixel.step = static_cast<float>(around.count >= 3 ? around.excess(pixel.height) : 0);
        return pixel;
    }

    /// The near ring finds a spike on steep ground, and the next one that is up to three wide.
    void examine_ring(std::size_t column) {
        for (const std::size_t reach : {1U, 2U}) {
            if (const odd_pixel pixel = against_ring(column, reach);
                std::abs(pixel.step) > steep_) {
                keep_spike(pixel);
                return;
            }
        }
    }

    /// Once there are too many, each takes the place of the least.
    void keep_spike(const odd_pixel& spike) {
        std::vector<odd_pixel>& heap = found_.spikes;
        const auto larger = [](const odd_pixel& a, const odd_pixel& b) {
            return std::abs(a.step) > std::abs(b.step);
        };
        heap.push_back(spike);
        std::push_heap(heap.begin(), heap.end(), larger);
        if (heap.size() > most_spikes) {
            std::pop_heap(heap.begin(), heap.end(), larger);
            heap.pop_back();
        }
    }

    std::size_t width_;
    std::size_t runs_;
    std::vector<bool> seen_;
    std::size_t stride_;
    vector_path path_ = widest_path();
    std::array<window_row, 5> window_;
    std::size_t next_row_ = 0;  ///< After the last of the window.
    std::size_t next_sample_ = 0;
    std::size_t steps_known_ = 0;
    float least_steep_ = 0;  ///< A slope of 1 in 4.
    float steep_ = 0;
    raster_findings found_;
};

}  // namespace earthwork::detail

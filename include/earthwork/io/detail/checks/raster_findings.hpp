#pragma once

// What a pass over a raster has gathered, and which of it is a blunder. That is judged at the end,
// by the ground's own measures: its relief, its usual step from pixel to pixel, and the steps at
// its walls and cliffs. All heights here are values as the file stores them.

#include <earthwork/io/detail/checks/blunders.hpp>
#include <earthwork/io/detail/reading/file_content.hpp>

#include <algorithm>
#include <cmath>
#include <limits>
#include <string>
#include <vector>

namespace earthwork::detail {

/// Every so many of a stream of values, evenly, in bounded memory.
class even_sample {
public:
    void add(float value) {
        if (count_++ % stride_ != 0) {
            return;
        }
        values_.push_back(value);
        if (values_.size() == capacity) {
            for (std::size_t i = 0; i < capacity / 2; ++i) {
                values_[i] = values_[2 * i];
            }
            values_.resize(capacity / 2);
            stride_ *= 2;
        }
    }

    [[nodiscard]] std::size_t count() const { return count_; }
    [[nodiscard]] const std::vector<float>& values() const { return values_; }

    /// The value that `share` of them lie below, but for the `spare` largest. 0 if there is none.
    [[nodiscard]] double quantile(double share, std::size_t spare = 0) const {
        if (values_.size() <= spare) {
            return 0;
        }
        std::vector<double> all(values_.begin(), values_.end());
        const auto rank = static_cast<std::size_t>(share * static_cast<double>(all.size() - 1));
        return ranked(std::move(all), (std::min)(rank, values_.size() - 1 - spare));
    }

private:
    static constexpr std::size_t capacity = 16'384;

    std::vector<float> values_;
    std::size_t count_ = 0;
    std::size_t stride_ = 1;
};

/// A pixel that is off by `step`, upward if positive.
struct odd_pixel {
    std::size_t column = 0;
    std::size_t row = 0;  ///< As stored.
    float height = 0;
    float step = 0;
    bool beside_fill = false;
};

struct raster_findings {
    /// Many programs fill what was not surveyed with 0, and some with -1, -99 or 255.
    float fill = 0;
    /// The height that marks the voids, or the usual one if that is not known.
    double mark = -9999;
    /// More than any real step between pixels: the width of the raster, or the highest cliff.
    float cliff = 0;
    /// A step from here up is looked into.
    float leap = 0;
    std::size_t pixels_per_sample = 1;

    even_sample heights;
    even_sample steps;  ///< Down a column, each the median of five side by side: no spike is in it.
    even_sample shore;  ///< Steps between the ground and the fill.
    odd_pixel first_shore;
    even_sample rim;  ///< For pixels beside a void, how far each falls from the ground to the mark.
    even_sample blended;  ///< The heights of those that fall a fiftieth of the way or more.
    odd_pixel worst_blend;
    odd_pixel worst_cliff;
    std::vector<odd_pixel> spikes;  ///< The largest, in no order.

    /// What the ground itself does not do from one pixel to the next.
    [[nodiscard]] double unusual_step() const { return 10 * steps.quantile(0.75); }

    /// A pole or a tree is no taller than a few of the walls and crowns around it.
    [[nodiscard]] double unusual_spike() const {
        constexpr std::size_t other_blunders = 8;
        return 5 * steps.quantile(0.999, other_blunders);
    }
};

/// Turns findings into warnings.
class raster_verdict {
public:
    /// The arguments must outlive it.
    raster_verdict(const raster_findings& found, const raster_content& raster, file_content& told)
        : found_(found),
          raster_(raster),
          told_(told),
          least_step_((std::max)(found.unusual_step(), 3 * quantum())) {
        // Tukey's fences keep it from blunders that are many.
        const double lower = found.heights.quantile(0.25);
        const double upper = found.heights.quantile(0.75);
        low_ = (std::max)(found.heights.quantile(0.1), lower - 1.5 * (upper - lower));
        high_ = (std::min)(found.heights.quantile(0.9), upper + 1.5 * (upper - lower));
    }

    /// @param stray_zeros How many heights of 0 lie far from all others.
    /// @param trusting Whether the caller has said that no height marks missing ground.
    void report(std::size_t stray_zeros, bool trusting) {
        const bool filled = !trusting && report_fill(stray_zeros);
        const bool blended = report_blends();
        if (!report_spikes(filled, blended) && !filled && !blended && !trusting) {
            report_cliff();
        }
    }

private:
    [[nodiscard]] double relief() const { return high_ - low_; }

    [[nodiscard]] double off_the_ground(double z) const {
        return (std::max)({0.0, low_ - z, z - high_});
    }

    /// What the heights are rounded to. On level ground that is the least step there can be.
    [[nodiscard]] double quantum() const {
        for (const double unit : {1.0, 0.1, 0.01}) {
            if (std::ranges::all_of(found_.heights.values(), [&](double z) {
                    constexpr double float_rounding = 0x1p-22;
                    return std::abs(z - unit * std::round(z / unit)) <=
                           float_rounding * std::abs(z);
                })) {
                return unit;
            }
        }
        return 0;
    }

    [[nodiscard]] point2 place_of(const odd_pixel& pixel) const {
        const bool from_south = raster_.order == row_order::south_first;
        return raster_.layout.node(pixel.column,
                                   from_south ? pixel.row : raster_.layout.rows - 1 - pixel.row);
    }

    [[nodiscard]] hinted_text in_height(double step) const {
        return quoted_length(std::abs(step * raster_.scale));
    }

    void warn(const odd_pixel& pixel, const hinted_text& message) {
        told_.warn(0, message, {.place = place_of(pixel)});
    }

    /// What drops all that lies beyond the ground on the side of `z`. The ground reaches on from
    /// its bulk for as long as the heights follow one another closely.
    [[nodiscard]] hinted_text hint_to_drop(double z) const {
        const double sense = z < low_ ? -1 : 1;
        const double gap =
            (std::min)((std::max)({relief() / 4, least_step_, off_the_ground(z) / 1e4}),
                       off_the_ground(z) / 2);
        double edge = z < low_ ? low_ : high_;
        for (double before = no_height; edge != before;) {
            before = edge;
            for (const double other : found_.heights.values()) {
                const bool follows = sense * (other - edge) > 0 && sense * (other - edge) <= gap;
                edge = follows && sense * (z - other) > gap ? other : edge;
            }
        }
        return hint("leave_out",
                    in_quotes(text(z < low_ ? "below:" : "above:", about{edge + sense * gap})));
    }

    /// Whether the heights get halfway from the fill to the ground within the reach of a resampling
    /// kernel, and by steps that the ground does not take.
    [[nodiscard]] bool rises_sheer_from_fill() const {
        constexpr double widest_kernel = 8;  // Pixels: Lanczos's three, more than doubled.
        const double half = off_the_ground(found_.fill) / 2;
        const auto on_the_way = std::ranges::count_if(
            found_.heights.values(), [&](double z) { return std::abs(z - found_.fill) < half; });
        const double pixels =
            static_cast<double>(on_the_way) / static_cast<double>(found_.heights.values().size()) *
            static_cast<double>(found_.heights.count() * found_.pixels_per_sample);
        const double width = 1 + pixels / static_cast<double>(found_.shore.count());
        return width <= widest_kernel && half / width > (std::max)(least_step_ / 2, relief() / 20);
    }

    /// The sea at 0 has beaches. A fill ends in a step nearly all the way round.
    bool report_fill(std::size_t stray_zeros) {
        const auto remedy = [](double fill) {
            return hinted("; if that marks missing ground, give ",
                          hint("no_data", text(about{fill})));
        };
        if (stray_zeros > 0) {
            told_.warn(0, hinted("the height is 0 at ", counted(stray_zeros, "node"),
                                 ", far from all others", remedy(0)));
            return true;
        }
        const double step = found_.shore.quantile(0.25);
        const bool walled = step > (std::max)(least_step_, relief() / 20);
        // Resampling may have smoothed the foot of the step, but not its middle.
        const double away = std::abs(found_.heights.quantile(0.5) - found_.fill);
        const bool remote =
            (std::abs(found_.worst_cliff.step) > found_.cliff && away > found_.cliff) ||
            rises_sheer_from_fill();
        if (found_.shore.count() == 0 || (!walled && !remote)) {
            return false;
        }
        const hinted_text how =
            walled ? hinted("meet the ground in a step of ", in_height(found_.shore.quantile(0.5)))
                   : hinted("lie ", in_height(away), " from the ground");
        warn(found_.first_shore,
             hinted("some of its pixels hold exactly ", about{found_.fill}, ", and ", how,
                    ", as at ", place_of(found_.first_shore), remedy(found_.fill)));
        return true;
    }

    /// Resampling that did not know the mark mixes it into the pixels beside the voids.
    bool report_blends() {
        const odd_pixel& worst = found_.worst_blend;
        if (found_.blended.count() == 0) {
            return false;
        }
        const bool apart = off_the_ground(worst.height) > relief();
        const bool all_round = 2 * found_.blended.count() > found_.rim.count() &&
                               found_.rim.quantile(0.5) > least_step_;
        if (!apart && !all_round) {
            return false;
        }
        const bool one_value = found_.blended.quantile(0) == found_.blended.quantile(1);
        hinted_text remedy = "resample it again, with its no-data value declared";
        if (apart) {
            remedy =
                hinted(one_value ? hint("no_data", text(worst.height)) : hint_to_drop(worst.height),
                       " drops them");
        }
        warn(worst,
             hinted(counted(found_.blended.count(), "pixel"), " beside its voids ",
                    "seem blended with the no-data value: the height at ", place_of(worst), " is ",
                    about{worst.height * raster_.scale + raster_.offset}, "; ", remedy));
        return true;
    }

    bool report_spikes(bool filled, bool blended) {
        if (found_.spikes.empty()) {
            return false;
        }
        const double least = (std::max)(least_step_, found_.unusual_spike());
        std::vector<odd_pixel> spikes = found_.spikes;
        std::erase_if(spikes, [&](const odd_pixel& pixel) {
            const bool to_mark = (pixel.step < 0) == (found_.mark < pixel.height);
            return std::abs(pixel.step) <= least || (filled && pixel.beside_fill) ||
                   (blended && to_mark && off_the_ground(pixel.height) > relief());
        });
        const std::size_t count = spikes.size();
        for (std::size_t k = 0; k < (std::min)(count, most_blunders_named); ++k) {
            const auto worst = std::ranges::max_element(
                spikes, {}, [](const odd_pixel& pixel) { return std::abs(pixel.step); });
            const std::string name = text("pixel:", worst->column, '/', worst->row);
            warn(*worst, hinted("the pixel at ", place_of(*worst), " lies ", in_height(worst->step),
                                worst->step * raster_.scale > 0 ? " above" : " below",
                                " its neighbours; if it is a blunder, ",
                                hint("leave_out", in_quotes(name))));
            spikes.erase(worst);
        }
        if (!spikes.empty()) {
            const odd_pixel& next = spikes.front();
            const bool apart = off_the_ground(next.height) > relief();
            warn(next,
                 hinted("likewise at least ", counted(spikes.size(), "more pixel"), ", as at ",
                        place_of(next),
                        apart ? hinted("; ", hint_to_drop(next.height), " drops its like") : ""));
        }
        return count > 0;
    }

    void report_cliff() {
        const odd_pixel& worst = found_.worst_cliff;
        const double other = worst.height - worst.step;
        const double z =
            off_the_ground(other) > off_the_ground(worst.height) ? other : worst.height;
        const double ratio = (std::max)(worst.height / other, other / worst.height);
        // No building stands below the ground, so a hole need not be as deep as a cliff.
        const bool hole = (z < low_) == (raster_.scale > 0);
        const double least = hole ? (std::min)(found_.cliff, 2 * found_.leap) : found_.cliff;
        if (std::abs(ratio * metres_in(length_unit::foot) - 1) < 0.01) {
            warn(worst, hinted("the height leaps by ", in_height(worst.step), " at ",
                               place_of(worst), ", as from metres to feet; if its tiles are in ",
                               "two units, convert them before they are joined"));
        } else if (std::abs(worst.step) > (std::max)(5 * relief(), least)) {
            warn(worst, hinted("the height leaps by ", in_height(worst.step), " at ",
                               place_of(worst), ", to ", about{z * raster_.scale + raster_.offset},
                               "; if that is no ground, ", hint_to_drop(z)));
        }
    }

    const raster_findings& found_;
    const raster_content& raster_;
    file_content& told_;
    double least_step_;  ///< Of any blunder.
    double low_ = 0;     ///< Of the bulk of the ground: up to four fifths of it.
    double high_ = 0;
};

}  // namespace earthwork::detail

#pragma once

#include <earthwork/io/detail/reading/file_content.hpp>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstring>
#include <limits>
#include <map>
#include <span>

namespace earthwork::detail {

/// The values that a no-data mark may have become, once rounded to a float or printed short.
struct no_data_range {
    double low = no_height;
    double high = no_height;

    no_data_range() = default;

    explicit no_data_range(std::optional<double> given) {
        constexpr double endless = std::numeric_limits<double>::infinity();
        const double mark = given.value_or(no_height);
        if (std::abs(mark) >= 1e30) {
            low = mark < 0 ? -endless : 1e30;
            high = mark < 0 ? -1e30 : endless;
        } else if (!std::isnan(mark)) {
            constexpr double six_digits = 1e-5;  // A large mark may be printed that short.
            constexpr double float_rounding = 0x1p-24;
            const double slack =
                std::abs(mark) * (std::abs(mark) >= 1e6 ? six_digits : float_rounding);
            low = mark - slack;
            high = mark + slack;
        }
    }

    [[nodiscard]] bool holds(double value) const { return low <= value && value <= high; }
    [[nodiscard]] bool meets(double from, double to) const { return low <= to && from <= high; }
};

struct height_span {
    double lowest = std::numeric_limits<double>::infinity();
    double highest = -std::numeric_limits<double>::infinity();

    void add(double z) {
        lowest = (std::min)(lowest, z);
        highest = (std::max)(highest, z);
    }

    [[nodiscard]] bool empty() const { return lowest > highest; }

    /// How far `z` lies outside; infinite if the span is empty.
    [[nodiscard]] double distance_to(double z) const {
        return (std::max)({0.0, lowest - z, z - highest});
    }
};

/// Turns declared voids into NaN as heights pass through it, and watches for undeclared ones.
class void_screen {
public:
    void_screen(std::optional<double> declared, std::optional<double> given)
        : declared_(declared), given_(given), trusting_(given && std::isnan(*given)) {}

    [[nodiscard]] bool is_void(double z) const {
        return !std::isfinite(z) || declared_.holds(z) || given_.holds(z);
    }

    template <class Height>
    void pass(std::span<Height> heights) {
        pass_runs<256>(heights);
    }

    [[nodiscard]] std::size_t count() const { return count_; }

    [[nodiscard]] height_span span() const {
        height_span all = plain_;
        for (const auto& [value, times] : suspects_) {
            all.add(value);
        }
        return all;
    }

    struct height_fault {
        double height;
        hinted_text message;
    };

    /// One of the usual marks for a void, where it stands far from all other heights.
    /// @param thing What has a height: "node" or "point".
    [[nodiscard]] std::optional<height_fault> fault(std::string_view thing) const {
        for (const auto& [value, times] : suspects_) {
            const bool apart = plain_.empty() ? value <= -9999 : plain_.distance_to(value) > 500;
            if (value != 0 && !trusting_ && (apart || std::abs(value) >= absurd_height)) {
                return height_fault{
                    value, hinted("the height ", value, " at ", counted(times, thing),
                                  " looks like a mark for missing ground, but the file does not ",
                                  "declare it; give ", hint("no_data", text(value)), ", or ",
                                  hint("no_data", "none"), " if it is real")};
            }
        }
        for (const double value : {span().lowest, span().highest}) {
            if (count_ > 0 && std::abs(value) > largest_coordinate) {
                return height_fault{value, text("the height ", value, " is beyond the limit of ",
                                                largest_coordinate)};
            }
        }
        return std::nullopt;
    }

    /// How many heights are 0 where all the others lie well above or below.
    [[nodiscard]] std::size_t remote_zeros() const { return zeros_beyond(20); }

    /// The same, or a few that stand well off a low site. Many may be the rim of a pit.
    [[nodiscard]] std::size_t stray_zeros() const {
        const std::size_t off = zeros_beyond((std::max)(1.0, 2 * (plain_.highest - plain_.lowest)));
        return off > 0 && 10 * off <= count_ ? off : remote_zeros();
    }

private:
    static constexpr double absurd_height = 1e8;

    [[nodiscard]] std::size_t zeros_beyond(double gap) const {
        const auto zeros = suspects_.find(0);
        const bool apart = !plain_.empty() && plain_.distance_to(0) > gap;
        return zeros != suspects_.end() && apart && !trusting_ ? zeros->second : 0;
    }

    [[nodiscard]] static bool is_usual_mark(double z) {
        constexpr std::array<double, 14> marks{999,    9999,   9999.9,  9999.99, 10000,
                                               32767,  32768,  65535,   88888,   99999,
                                               100000, 999999, 1000000, 9999999};
        constexpr double mark_tolerance = 1e-3;  // A float holds 9999.99 no closer than 5e-4.
        const double size = std::abs(z);
        return z == 0 || size >= absurd_height ||
               ((z <= -999 || z >= 9999) && std::ranges::any_of(marks, [&](double mark) {
                    return std::abs(size - mark) < mark_tolerance;
                }));
    }

    /// Long runs first. One that holds the rim of a void is tried again in short ones.
    template <std::size_t Run, class Height>
    void pass_runs(std::span<Height> heights) {
        constexpr std::size_t short_run = 16;
        while (!heights.empty()) {
            const std::span<Height> part = heights.first((std::min)(Run, heights.size()));
            heights = heights.subspan(part.size());
            if (part.size() == Run &&
                (pass_void<Run>(part.data()) || pass_plain<Run>(part.data()))) {
                continue;
            }
            if constexpr (Run > short_run) {
                pass_runs<short_run>(part);
            } else {
                pass_each(part);
            }
        }
    }

    /// Takes a run that is one mark throughout, as the margins of a flight are.
    template <std::size_t Run, class Height>
    bool pass_void(Height* heights) const {
        const std::span bytes = std::as_bytes(std::span(heights, Run));
        if (!is_void(heights[0]) ||
            std::memcmp(bytes.data(), &bytes[sizeof(Height)], bytes.size() - sizeof(Height)) != 0) {
            return false;
        }
        std::fill_n(heights, Run, std::numeric_limits<Height>::quiet_NaN());
        return true;
    }

    /// It counts them all, since a search that stops early is not vectorised.
    template <std::size_t Run, class Height>
    [[nodiscard]] static bool has_zero(const Height* heights) {
        unsigned zeros = 0;
        for (std::size_t at = 0; at < Run; ++at) {
            zeros += heights[at] == 0 ? 1U : 0U;
        }
        return zeros > 0;
    }

    /// Takes a run whose heights are all ordinary, in a loop that the compiler vectorises.
    template <std::size_t Run, class Height>
    bool pass_plain(const Height* heights) {
        constexpr std::size_t lanes = 16 / sizeof(Height);
        std::array<Height, lanes> low{};
        std::array<Height, lanes> high{};
        std::array<Height, lanes> nans{};
        low.fill(heights[0]);
        high.fill(heights[0]);
        // Four at a time, so that the loop does not wait on each comparison in turn.
        for (std::size_t at = 0; at < Run; at += 4 * lanes) {
            for (std::size_t i = 0; i < lanes; ++i) {
                const Height* const z = heights + at + i;
                const Height a = z[0];
                const Height b = z[lanes];
                const Height c = z[2 * lanes];
                const Height d = z[3 * lanes];
                low[i] = (std::min)(low[i], (std::min)((std::min)(a, b), (std::min)(c, d)));
                high[i] = (std::max)(high[i], (std::max)((std::max)(a, b), (std::max)(c, d)));
                nans[i] += ((a + b) + (c + d)) * 0;
            }
        }
        const double from = (std::ranges::min)(low);
        const double to = (std::ranges::max)(high);
        if (!std::ranges::all_of(nans, [](Height sum) { return sum == 0; }) || from <= -998 ||
            to >= 9998 || (from <= 0 && to >= 0 && has_zero<Run>(heights)) ||
            declared_.meets(from, to) || given_.meets(from, to)) {
            return false;
        }
        plain_.add(from);
        plain_.add(to);
        count_ += Run;
        return true;
    }

    template <class Height>
    void pass_each(std::span<Height> heights) {
        for (Height& z : heights) {
            if (is_void(z)) {
                z = std::numeric_limits<Height>::quiet_NaN();
                continue;
            }
            ++count_;
            if (is_usual_mark(z) && suspects_.size() < 64) {
                ++suspects_[z];
            } else {
                plain_.add(z);
            }
        }
    }

    no_data_range declared_;
    no_data_range given_;
    bool trusting_;
    std::size_t count_ = 0;
    height_span plain_;
    std::map<double, std::size_t> suspects_;
};

}  // namespace earthwork::detail

#pragma once

// Places spread evenly over a region, by Kronecker sequences: the multiples of irrational numbers,
// less their whole parts. They fill an interval more evenly than random numbers, and need no seed.

#include <earthwork/terrain/region.hpp>

#include <algorithm>
#include <array>
#include <cmath>
#include <vector>

namespace earthwork::detail {

/// Number `i` of one of four independent sequences in [0, 1).
[[nodiscard]] inline double even_share(std::size_t i, std::size_t sequence) {
    // The inverse powers of the root of x^5 = x + 1.
    constexpr std::array steps{0.8566748838545029, 0.7338918566271260, 0.6287067210378087,
                               0.5385972572236101};
    const double at = 0.5 + static_cast<double>(i) * steps.at(sequence);
    return at - std::floor(at);
}

/// The region must outlive it.
class even_places {
public:
    explicit even_places(const region& area) : shape_(&region_access::shape(area)) {
        double sum = 0;
        for (const trapezoid& t : shape_->parts) {
            sum += (t[1].x - t[0].x + t[2].x - t[3].x) * (t[3].y - t[0].y) / 2;
            ends_.push_back(sum);
        }
    }

    /// It takes sequences 0 and 1.
    [[nodiscard]] point2 operator[](std::size_t i) const {
        const double area = even_share(i, 0) * ends_.back();
        const auto k = static_cast<std::size_t>(
            std::upper_bound(ends_.begin(), ends_.end() - 1, area) - ends_.begin());
        const double before = k > 0 ? ends_[k - 1] : 0;
        const double share = (area - before) / (ends_[k] - before);
        // The level line that has that share of the trapezoid south of it.
        const trapezoid& t = shape_->parts[k];
        const double south = t[1].x - t[0].x;
        const double north = t[2].x - t[3].x;
        const double widths = south + std::sqrt(std::lerp(south * south, north * north, share));
        const double up = widths > 0 ? share * (south + north) / widths : 0;
        const point2 west = t[0] + up * (t[3] - t[0]);
        const point2 east = t[1] + up * (t[2] - t[1]);
        return shape_->bounds.low + (west + even_share(i, 1) * (east - west));
    }

private:
    const region_shape* shape_;
    std::vector<double> ends_;  ///< The running area of its trapezoids.
};

}  // namespace earthwork::detail

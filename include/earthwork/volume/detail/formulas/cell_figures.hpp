#pragma once

#include <earthwork/volume/method/cell.hpp>

#include <algorithm>
#include <cstddef>

namespace earthwork::detail {

/// A part of a cell on one side of a straight zero line, as the hand methods draw it: a triangle, a
/// trapezoid, a pentagon or a hexagon. The z of a vertex is the depth there.
struct cell_figure {
    std::array<point3, 6> vertices{};
    std::size_t count = 0;

    void add(const point3& vertex) { vertices[count++] = vertex; }

    /// Counts round and round.
    [[nodiscard]] const point3& operator[](std::size_t i) const { return vertices[i % count]; }

    [[nodiscard]] double area() const {
        double twice = 0;
        for (std::size_t i = 2; i < count; ++i) {
            twice += cross(to_point2(vertices[i - 1]) - to_point2(vertices[0]),
                           to_point2(vertices[i]) - to_point2(vertices[0]));
        }
        return twice / 2;
    }

    [[nodiscard]] double sum_of_depths() const {
        double sum = 0;
        for (std::size_t i = 0; i < count; ++i) {
            sum += vertices[i].z;
        }
        return sum;
    }

    /// Area times the mean of the vertices' depths, zeros included.
    [[nodiscard]] double mean_prism() const {
        return area() * sum_of_depths() / static_cast<double>(count);
    }
};

/// Adds up `volume_of(figure)` over the figures of a mixed cell in which `sign` times the working
/// height is above zero. A corner at zero belongs to the figure of each neighbour that is not.
/// Where the signs alternate, the opposite corners with the greater product are joined, as they are
/// on the bilinear patch; on a tie, those of the rising diagonal.
template <class Volume>
[[nodiscard]] double sum_figures(const method::cell& cell, double sign, const Volume& volume_of) {
    const auto depth = [&](std::size_t i) { return sign * cell.corners[i % 4]; };
    const std::array<point2, 4> places{{{0, 0}, {cell.size.x, 0}, cell.size, {0, cell.size.y}}};
    const auto vertex = [&](std::size_t i) {
        return point3{places[i % 4].x, places[i % 4].y, depth(i)};
    };
    const auto zero_after = [&](std::size_t i) {
        const double share = depth(i) / (depth(i) - depth(i + 1));
        const point2 place = places[i % 4] + share * (places[(i + 1) % 4] - places[i % 4]);
        return point3{place.x, place.y, 0};
    };

    const std::size_t joined = depth(0) * depth(2) >= depth(1) * depth(3) ? 0 : 1;
    if (depth(joined) < 0 && depth(joined + 2) < 0 && depth(joined + 1) > 0 &&
        depth(joined + 3) > 0) {
        const auto pyramid = [&](std::size_t i) {
            return volume_of(cell_figure{{zero_after(i - 1), vertex(i), zero_after(i)}, 3});
        };
        return pyramid(joined + 1) + pyramid(joined + 3);
    }
    cell_figure figure;
    for (std::size_t i = 0; i < 4; ++i) {
        if (depth(i) > 0 || (depth(i) == 0 && (depth(i + 1) > 0 || depth(i + 3) > 0))) {
            figure.add(vertex(i));
        }
        if ((std::min)(depth(i), depth(i + 1)) < 0 && (std::max)(depth(i), depth(i + 1)) > 0) {
            figure.add(zero_after(i));
        }
    }
    return volume_of(figure);
}

/// Area times mean if the cell has one sign, and otherwise `volume_of` each of its figures.
template <class Volume>
[[nodiscard]] volumes volumes_of_figures(const method::cell& cell, const Volume& volume_of) {
    if (cell.mixed()) {
        return {sum_figures(cell, -1, volume_of), sum_figures(cell, 1, volume_of), cell.area()};
    }
    const double net = cell.area() * cell.mean();
    return {(std::max)(0.0, -net), (std::max)(0.0, net), cell.area()};
}

/// A pentagon as three triangular prisms that fan out from the corner opposite its zero line.
[[nodiscard]] inline double fanned_pentagon(const cell_figure& figure) {
    std::size_t apex = 0;
    while (apex < 4 && (figure[apex + 2].z != 0 || figure[apex + 3].z != 0)) {
        ++apex;
    }
    double volume = 0;
    for (std::size_t i = apex + 1; i < apex + 4; ++i) {
        volume += cell_figure{{figure[apex], figure[i], figure[i + 1]}, 3}.mean_prism();
    }
    return volume;
}

}  // namespace earthwork::detail

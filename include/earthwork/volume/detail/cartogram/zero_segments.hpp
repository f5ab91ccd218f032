#pragma once

#include <earthwork/terrain/detail/polygon/join_segments.hpp>
#include <earthwork/volume/detail/pieces/tolerances.hpp>
#include <earthwork/volume/detail/tracts/tract.hpp>

#include <cmath>
#include <vector>

namespace earthwork::detail {

/// The zero line, gathered piece by piece.
struct zero_segments {
    std::vector<line_segment> segments;

    /// Adds the edge of the piece's cut, if it has one. Ground on the design is not cut.
    void add(const piece& part) {
        // Where two surfaces coincide, their difference is rounding, and has no line in it.
        const auto height = [](const corner& c) {
            const double r = c.working_height();
            return std::abs(r) <= clipping_error * (1 + std::abs(c.ground)) ? 0 : r;
        };
        line_segment edge{};
        const corner* from = part.end() - 1;
        double at_from = height(*from);
        for (const corner& to : part) {
            const double at_to = height(to);
            if (at_from < 0 && at_to >= 0) {
                edge.from = crossing(to, at_to, *from, at_from).place();
            } else if (at_from >= 0 && at_to < 0) {
                edge.to = crossing(*from, at_from, to, at_to).place();
            }
            from = &to;
            at_from = at_to;
        }
        if (edge.from != edge.to) {
            segments.push_back(edge);
        }
    }

    /// The zero line never enters a tract.
    static void add(const tract& /*part*/) {}

    zero_segments& operator+=(const zero_segments& other) {
        segments.insert(segments.end(), other.segments.begin(), other.segments.end());
        return *this;
    }
};

}  // namespace earthwork::detail

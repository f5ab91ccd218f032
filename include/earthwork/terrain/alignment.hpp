#pragma once

#include <earthwork/core/box.hpp>
#include <earthwork/core/linkage.hpp>
#include <earthwork/core/point.hpp>
#include <earthwork/terrain/alignment_element.hpp>

#include <memory>
#include <vector>

namespace earthwork {
namespace detail {
struct alignment_shape;
}  // namespace detail

/// From the station `running` on, the posted stations count from `ahead`.
struct station_equation {
    double running = 0;
    double ahead = 0;
};

/// How the stations of an `alignment` are numbered.
struct stationing {
    double first_station = 0;
    std::vector<station_equation> equations{};  ///< In order along the line.
};

/// The centre line at one station.
struct alignment_point {
    point2 place{};
    double azimuth = 0;  ///< In [0, 360).
    double curvature = 0;
};

/// A place, by its distance along a centre line and from it.
struct station_offset {
    double station = 0;
    double offset = 0;  ///< Positive to the right.
};

/// The centre line of a road, in plan. It never changes, so copies share their memory.
///
/// A station is a running one, the first station plus the distance along the line, unless it is
/// called posted. The two differ only after a station equation.
class alignment {
public:
    /// Elements may meet at an angle.
    /// @throws invalid_input for an element of no length, one that does not start where the last
    /// ends, or equations that are off the line or out of order.
    EARTHWORK_INLINE explicit alignment(std::vector<alignment_element> elements,
                                        stationing stations = {});

    [[nodiscard]] EARTHWORK_INLINE const std::vector<alignment_element>& elements() const;
    [[nodiscard]] EARTHWORK_INLINE const std::vector<station_equation>& equations() const;
    [[nodiscard]] EARTHWORK_INLINE double first_station() const;
    [[nodiscard]] EARTHWORK_INLINE double last_station() const;
    [[nodiscard]] double length() const { return last_station() - first_station(); }
    /// Holds the line, with a little to spare round its curves.
    [[nodiscard]] EARTHWORK_INLINE box bounds() const;
    /// Whether it ends where it starts, as a ring road does.
    [[nodiscard]] EARTHWORK_INLINE bool is_closed() const;

    /// Good to 1e-12 of an element's length. At a corner the azimuth is midway between the two
    /// directions. Beyond the ends the line runs straight on.
    /// @throws invalid_input if the station is not finite.
    [[nodiscard]] EARTHWORK_INLINE alignment_point at(double station) const;
    /// The reverse of `locate`.
    [[nodiscard]] EARTHWORK_INLINE point2 place(station_offset where) const;
    /// From the nearest point of the line. If that is an end, from the line run straight on.
    /// @throws invalid_input if the place is not finite.
    [[nodiscard]] EARTHWORK_INLINE station_offset locate(point2 place) const;

    /// At an equation, the station ahead.
    [[nodiscard]] EARTHWORK_INLINE double posted_station(double station) const;
    /// The reverse of `posted_station`.
    /// @throws invalid_input if the equations skip that station, or give it twice.
    [[nodiscard]] EARTHWORK_INLINE double running_station(double posted) const;

private:
    std::shared_ptr<const detail::alignment_shape> shape_;
};

/// Straight lines from place to place.
/// @throws invalid_input without two distinct places, or for one that is not finite.
[[nodiscard]] EARTHWORK_INLINE alignment make_alignment(const polyline& line,
                                                        stationing stations = {});

}  // namespace earthwork

#ifndef EARTHWORK_COMPILED
#include <earthwork/terrain/impl/alignment.ipp>
#endif

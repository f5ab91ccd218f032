#pragma once

#include <earthwork/core/execution.hpp>
#include <earthwork/io/units.hpp>
#include <earthwork/terrain/grid.hpp>
#include <earthwork/terrain/polar_survey.hpp>

#include <cstdint>
#include <filesystem>
#include <optional>
#include <string>
#include <vector>

namespace earthwork {

/// Which way a file's third coordinate counts.
enum class height_sense : std::uint8_t {
    height,  ///< Values count upwards.
    depth,   ///< They count downwards, and are read as heights of the other sign.
};

/// What is true of a file, whatever it says of itself. Each replaces a label that is wrong, or
/// supplies one that is missing.
struct file_labels {
    std::optional<length_unit> unit{};  ///< Of its plan, and of heights with no label of their own.
    std::optional<length_unit> height_unit{};
    std::string crs{};    ///< `EPSG:n`, `EPSG:n+m`, WKT, or `none`.
    std::string datum{};  ///< Of its heights: a name, `EPSG:n` of a vertical CRS, or `none`.
    std::optional<height_sense> sense{};
};

/// What settles a file that leaves something open. A message names the member that would help, and
/// carries it as an `option_hint`.
struct read_options {
    /// One letter for each column of a text file: `p` name, `e` or `x` east, `n` or `y` north, `z`
    /// or `h` height, `s` station, `o` offset, `d` or `-` anything else. Empty goes by the header,
    /// if any. For a mesh, its axes: `enh`, `ehs` or `ehn`.
    std::string columns{};
    /// The same, but only for a file that has no header and that fits it.
    std::string likely_columns{};
    std::optional<char> decimal{};  ///< `.` or `,`, for a file that could be read with either.

    std::optional<length_unit> unit{};         ///< Of a file that states none.
    std::optional<length_unit> height_unit{};  ///< Of its heights, if not that of its plan.
    double plan_scale = 1;    ///< Multiplies x and y as they are read: 0.001 for millimetres.
    double height_scale = 1;  ///< The same for heights.

    /// Convert to this unit and reproject to this CRS, as far as each is given. A file that states
    /// neither is taken to be in them. Pass the ground's, to read a design or a boundary.
    coordinate_system into{};

    /// A height that marks missing ground, beside any that the file declares. NaN says that there
    /// is none, so that a height such as -9999 is real.
    std::optional<double> no_data{};
    diagonal diagonals = diagonal::along_contours;  ///< For a raster.

    /// Names of points to drop; `line:17` is the point on that line of a text file. For a raster:
    /// `pixel:COLUMN/ROW`, `below:Z` or `above:Z`.
    std::vector<std::string> leave_out{};
    /// A file of breaklines for a set of points: lists of point names, LandXML, or lines. Those
    /// without heights are draped.
    std::filesystem::path breaklines{};

    execution run{};

    /// Of a triangle made from points, in the unit of the result. The ground under longer ones, at
    /// the rim or in a gap, is left missing.
    std::optional<double> longest_edge{};

    file_labels assume{};  ///< Overrules what the file states.

    /// Of a LAS or LAZ cloud, the classes to take. Empty takes the ground, or if the cloud has no
    /// such class, all but noise and what stands on the ground.
    std::vector<int> classes{};
    /// The same, but with no warning for a file that is no cloud.
    std::vector<int> likely_classes{};

    /// Thins points or a raster to a TIN that passes within this height of every one, in the unit
    /// of the result.
    std::optional<double> tolerance{};

    /// Of polar shots whose headings do not say.
    std::optional<angle_unit> angles{};
};

}  // namespace earthwork

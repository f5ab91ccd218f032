#pragma once

#include <earthwork/io/file_summary.hpp>
#include <earthwork/terrain/named_region.hpp>

#include <vector>

namespace earthwork {

/// A boundary, polygon by polygon.
struct outlines_file {
    /// In the file's order. The polygons of one feature of a GIS or KML file make one outline, with
    /// that feature's name. An outline that is alone on one of several layers of a drawing has the
    /// layer's name, and any other its number from 1.
    std::vector<named_region> outlines;
    region boundary;  ///< Their union, as `read_boundary` gives it.
    file_summary summary;
};

}  // namespace earthwork

#pragma once

// The memory that a cell takes at the peak of each kind of work. Each figure is a lower bound, so
// that no job is refused that could finish: the size of what must be held at once, or less than the
// least peak that was measured. Peaks on TINs and rasters came to between 1 and 2.5 times these.

namespace earthwork::detail {

/// In bytes.
struct cell_cost {
    double laid = 0;     ///< For every cell of the box round the site.
    double covered = 0;  ///< And besides, for each that the site covers.
};

inline constexpr cell_cost raster_cell_cost{8, 0};
inline constexpr cell_cost formula_cell_cost{32, 30};
inline constexpr cell_cost cartogram_cell_cost{136, 144};
inline constexpr cell_cost site_cell_cost{88, 400};
inline constexpr cell_cost table_cell_cost{88, 550};
inline constexpr cell_cost map_cell_cost{88, 900};
inline constexpr cell_cost routed_map_cell_cost{88, 2000};

}  // namespace earthwork::detail

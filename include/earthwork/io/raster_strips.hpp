#pragma once

#include <earthwork/core/box.hpp>
#include <earthwork/core/linkage.hpp>
#include <earthwork/io/detail/reading/optional_formats.hpp>
#include <earthwork/io/file_summary.hpp>
#include <earthwork/io/read_options.hpp>
#include <earthwork/terrain/grid.hpp>

#include <cstddef>
#include <memory>
#include <optional>
#include <vector>

namespace earthwork {

/// An open raster, for reading a few rows at a time. From `open_raster`. One thread may use it at a
/// time.
class raster_strips {
public:
    EARTHWORK_INLINE raster_strips(detail::file_content content, const read_options& options);
    EARTHWORK_INLINE raster_strips(const raster_strips& other);
    EARTHWORK_INLINE raster_strips(raster_strips&& other) noexcept;
    EARTHWORK_INLINE raster_strips& operator=(raster_strips other) noexcept;
    EARTHWORK_INLINE ~raster_strips();

    /// Of the whole raster.
    [[nodiscard]] EARTHWORK_INLINE const grid_layout& layout() const;

    [[nodiscard]] EARTHWORK_INLINE const coordinate_system& coordinates() const;

    /// `count` rows from row `first`, with row 0 in the south.
    /// @throws invalid_input for fewer than two rows, rows beyond the raster, or a damaged file.
    [[nodiscard]] EARTHWORK_INLINE grid rows(std::size_t first, std::size_t count);

    /// The same without a copy. The view lasts until more rows are asked for.
    [[nodiscard]] EARTHWORK_INLINE grid_view view_rows(std::size_t first, std::size_t count);

    /// The rows that reach over a part of the plan, or nothing if none do.
    [[nodiscard]] EARTHWORK_INLINE std::optional<grid> rows_over(const box& part);

    /// Rows of nodes, for `rows`.
    struct strip {
        std::size_t first = 0;
        std::size_t count = 0;
    };

    /// Which rows `rows_over` gives.
    [[nodiscard]] EARTHWORK_INLINE std::optional<strip> strip_over(const box& part) const;

    /// Strips of about `nodes` that hold each cell once, in the order that is fastest to read. Each
    /// shares its last row with the next to the north, and starts on an even row.
    [[nodiscard]] EARTHWORK_INLINE std::vector<strip> strips(std::size_t nodes = std::size_t{1}
                                                                                 << 19U) const;

    /// The whole raster in memory.
    /// @throws file_error as `summary` does.
    [[nodiscard]] EARTHWORK_INLINE surface_file read_all() &&;

    /// Counts and heights are of the rows read so far. Call this before trusting a result.
    /// @throws file_error if those rows hold voids that the file does not declare, or no height.
    [[nodiscard]] EARTHWORK_INLINE file_summary summary() const;

private:
    std::unique_ptr<detail::raster_store> store_;
};

}  // namespace earthwork

#ifndef EARTHWORK_COMPILED
#include <earthwork/io/impl/raster_strips.ipp>
#endif

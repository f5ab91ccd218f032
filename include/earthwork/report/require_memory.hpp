#pragma once

#include <earthwork/core/linkage.hpp>
#include <earthwork/site/site_job.hpp>
#include <earthwork/terrain/surface.hpp>
#include <earthwork/volume/make_cartogram.hpp>

#include <cstdint>

namespace earthwork {

/// What is to be written of each cell. That takes more memory than to compute it.
enum class cell_files : std::uint8_t {
    none,
    tables,  ///< CSV or JSON.
    maps,    ///< GIS and CAD layers too.
};

/// Refuses, before the work, cells whose files would not fit in the memory that this process can
/// have. `make_cartogram` does the same for its own needs.
/// @throws invalid_input with the memory needed, and a hint for `cell`.
EARTHWORK_INLINE void require_memory(const surface& ground, const surface& design,
                                     const cartogram_options& options, cell_files written);

/// The same for the report of a job, before `plan_site`.
EARTHWORK_INLINE void require_memory(const site_job& job, cell_files written);

}  // namespace earthwork

#ifndef EARTHWORK_COMPILED
#include <earthwork/report/impl/require_memory.ipp>
#endif

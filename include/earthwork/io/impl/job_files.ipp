#pragma once

#include <earthwork/io/agreement.hpp>
#include <earthwork/io/detail/reading/settle_heights.hpp>
#include <earthwork/io/detail/text/hinted_text.hpp>
#include <earthwork/io/job_files.hpp>

namespace earthwork {
namespace detail {

/// Of a surface that was read from a file.
[[nodiscard]] inline box source_bounds(const surface_source& source) {
    const raster_strips* raster = source.as_strips();
    return raster != nullptr ? raster->layout().bounds() : *source.as_surface()->bounds();
}

inline void add_new_warning(std::vector<warning>& warnings, const warning& doubt) {
    for (const warning& known : warnings) {
        if (known.message == doubt.message) {
            return;
        }
    }
    warnings.push_back(doubt);
}

}  // namespace detail

EARTHWORK_INLINE job_files::job_files(const std::filesystem::path& file, const read_options& how,
                                      const job_file_options& options,
                                      const detail::optional_formats& formats)
    : options_(options), formats_(formats) {
    auto [source, summary] = open(file, how);
    ground_ = source;
    formats_.checks_projection = summary.coordinates.crs.empty();
    files_.push_back(std::move(summary));
    rasters_.push_back(std::move(source));
}

EARTHWORK_INLINE surface_source job_files::add_surface(const std::filesystem::path& file,
                                                       read_options how) {
    how.into = shared_coordinates();
    auto [source, summary] = open(file, how);
    join(std::move(summary), detail::source_bounds(source),
         source.as_strips() != nullptr ? source : surface_source());
    return source;
}

EARTHWORK_INLINE region job_files::add_boundary(const std::filesystem::path& file,
                                                read_options how) {
    how.into = shared_coordinates();
    boundary_file read = detail::load_boundary(file, how, formats_);
    join(std::move(read.summary), read.boundary.bounds(), {});
    return read.boundary;
}

EARTHWORK_INLINE outlines_file job_files::add_outlines(const std::filesystem::path& file,
                                                       read_options how) {
    how.into = shared_coordinates();
    outlines_file read = detail::load_outlines(file, how, formats_);
    join(read.summary, read.boundary.bounds(), {});
    return read;
}

EARTHWORK_INLINE std::vector<file_summary> job_files::summaries() const {
    std::vector<file_summary> all = files_;
    for (std::size_t i = 0; i < all.size(); ++i) {
        if (const raster_strips* raster = rasters_[i].as_strips()) {
            const file_summary now = raster->summary();
            all[i].points = now.points;
            all[i].lowest = now.lowest;
            all[i].highest = now.highest;
            for (const warning& doubt : now.warnings) {
                detail::add_new_warning(all[i].warnings, doubt);
            }
        }
    }
    return all;
}

EARTHWORK_INLINE std::pair<surface_source, file_summary> job_files::open(
    const std::filesystem::path& file, const read_options& how) const {
    std::optional<raster_strips> raster =
        options_.max_nodes_in_memory ? detail::load_raster(file, how, formats_) : std::nullopt;
    if (raster &&
        raster->layout().columns * raster->layout().rows > *options_.max_nodes_in_memory) {
        file_summary summary = raster->summary();
        return {std::move(*raster), std::move(summary)};
    }
    surface_file whole =
        raster ? std::move(*raster).read_all() : detail::load_surface(file, how, formats_);
    return {whole.surface, std::move(whole.summary)};
}

EARTHWORK_INLINE coordinate_system job_files::shared_coordinates() const {
    coordinate_system shared = coordinates();
    for (const file_summary& file : files_) {
        shared.crs = shared.crs.empty() ? file.coordinates.crs : shared.crs;
        shared.height_datum =
            shared.height_datum.empty() ? file.coordinates.height_datum : shared.height_datum;
    }
    return shared;
}

EARTHWORK_INLINE void job_files::join(file_summary added, const box& extent,
                                      const surface_source& source) {
    file_summary& first = files_.front();
    const bool brings_unit = !first.coordinates.unit && added.coordinates.unit;
    if (brings_unit && options_.ground == unstated_ground::stays) {
        detail::throw_hinted(detail::hinted(first.file, " states no unit, but ", added.file,
                                            " does: set ", detail::hint("unit")));
    }
    require_overlap(first, detail::source_bounds(ground_), added, extent);
    if (brings_unit) {
        const detail::hinted_text doubt = detail::hinted(
            first.file, ": it is taken to be in ", unit_symbol(*added.coordinates.unit), ", as ",
            added.file, " is; ", detail::hint("unit"), " says otherwise");
        first.warnings.push_back({doubt.words, {}, doubt.hints});
    }
    if (const std::string& datum = added.coordinates.height_datum;
        detail::is_ellipsoidal(datum) && shared_coordinates().height_datum.empty()) {
        const detail::hinted_text doubt =
            detail::hinted(first.file, ": ", detail::unstated_datum_doubt(datum));
        first.warnings.push_back({doubt.words, {}, doubt.hints});
    }
    formats_.checks_projection = formats_.checks_projection && added.coordinates.crs.empty();
    if (options_.ground == unstated_ground::follows) {
        first.coordinates = added.coordinates;
    }
    files_.push_back(std::move(added));
    rasters_.push_back(source);
}

EARTHWORK_INLINE write_options write_options_for(const std::vector<file_summary>& files,
                                                 const execution& run) {
    write_options how{
        .coordinates = files.empty() ? coordinate_system{} : files.front().coordinates, .run = run};
    for (const file_summary& file : files) {
        how.inputs.insert(how.inputs.end(), file.inputs.begin(), file.inputs.end());
    }
    return how;
}

}  // namespace earthwork

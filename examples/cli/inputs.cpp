#include <earthwork/io/agreement.hpp>
#include <earthwork/io/read.hpp>

#include "inputs.hpp"

#include <utility>

namespace cli {
namespace {

/// A raster with more nodes than this is left on disk where a command can stream it.
constexpr std::size_t most_nodes_held = std::size_t{1} << 22U;

/// The library's advice names the ground's options; the design and the boundary have their own.
std::string with_prefix(std::string message, const std::string& prefix) {
    for (const char* name : {"--columns", "--leave-out", "--breaklines", "--height-unit",
                             "--plan-scale", "--height-scale"}) {
        for (std::size_t at = message.find(name); at != std::string::npos;
             at = message.find(name, at + 2)) {
            message.insert(at + 2, prefix);
        }
    }
    return message;
}

/// How to read a file that comes after the ground.
ew::read_options following(ew::read_options how, const input_options& options,
                           const inputs& so_far) {
    const ew::read_options& first = options.read;
    how.likely_columns = first.columns;
    how.decimal = how.decimal ? how.decimal : first.decimal;
    how.unit = how.unit ? how.unit : first.unit;
    how.no_data = how.no_data ? how.no_data : first.no_data;
    how.diagonals = first.diagonals;
    how.into = so_far.files.front().coordinates;
    return how;
}

/// Runs `read`, which adds one file to `all`. A ground that states no unit or CRS takes that
/// file's.
template <class Read>
void read_following(inputs& all, const std::string& prefix, const Read& read) {
    try {
        read();
    } catch (const ew::file_error& fault) {
        throw ew::invalid_input(with_prefix(fault.what(), prefix));
    }
    ew::file_summary& ground = all.files.front();
    ew::file_summary& added = all.files.back();
    for (std::string& note : added.notes) {
        note = with_prefix(note, prefix);
    }
    for (ew::warning& doubt : added.warnings) {
        doubt.message = with_prefix(doubt.message, prefix);
    }
    if (!ground.coordinates.unit && added.coordinates.unit) {
        ground.warnings.push_back({ew::detail::text(
            ground.file, ": it is taken to be in ", ew::unit_symbol(*added.coordinates.unit),
            ", as ", added.file, " is; --unit says otherwise")});
    }
    ground.coordinates = added.coordinates;
}

struct opened_surface {
    ew::surface& surface;
    std::shared_ptr<ew::raster_strips>& strips;

    [[nodiscard]] ew::box bounds() const {
        return strips ? strips->layout().bounds() : *surface.bounds();
    }

    [[nodiscard]] ew::file_summary open(const std::string& file, const ew::read_options& how,
                                        bool may_stream) const {
        auto raster = may_stream ? ew::open_raster(ew::detail::path_of(file), how) : std::nullopt;
        if (raster && raster->layout().columns * raster->layout().rows > most_nodes_held) {
            strips = std::make_shared<ew::raster_strips>(std::move(*raster));
            return strips->summary();
        }
        ew::surface_file whole =
            raster ? std::move(*raster).read_all() : read_any_surface(file, how);
        surface = whole.surface;
        return std::move(whole.summary);
    }
};

inputs load_inputs(input_options options, const ew::execution& run, bool may_stream) {
    options.read.run = options.read_design.run = run;
    inputs all;
    const opened_surface ground{all.ground, all.ground_strips};
    const opened_surface design{all.design, all.design_strips};
    all.files.push_back(ground.open(options.ground, options.read, may_stream));
    all.level = options.level;
    if (options.level) {
        all.design = ew::level{*options.level};
    } else if (!options.design.empty()) {
        const ew::read_options how = following(options.read_design, options, all);
        read_following(all, "design-",
                       [&] { all.files.push_back(design.open(options.design, how, may_stream)); });
        ew::require_overlap(all.files[0], ground.bounds(), all.files[1], design.bounds());
        all.has_design_file = true;
    }
    if (!options.boundary.empty()) {
        const ew::read_options how = following(options.read_boundary, options, all);
        read_following(all, "boundary-", [&] {
            ew::boundary_file limits = read_any_boundary(options.boundary, how);
            all.boundary = limits.boundary;
            all.files.push_back(std::move(limits.summary));
        });
        ew::require_overlap(all.files[0], ground.bounds(), all.files.back(),
                            all.boundary->bounds());
    }
    return all;
}

}  // namespace

void inputs::finish_strips() {
    const auto update = [](ew::file_summary& file, const ew::raster_strips& strips) {
        const ew::file_summary now = strips.summary();
        file.points = now.points;
        file.lowest = now.lowest;
        file.highest = now.highest;
        file.warnings.insert(file.warnings.end(), now.warnings.begin(), now.warnings.end());
    };
    if (ground_strips) {
        update(files[0], *ground_strips);
    }
    if (design_strips) {
        update(files[1], *design_strips);
    }
}

answer inputs::start_answer() const {
    answer out(files.front().coordinates.unit);
    for (const ew::file_summary& file : files) {
        out.add(file);
    }
    if (level || has_design_file) {
        const ew::file_summary flat{
            .file = "the level", .lowest = level.value_or(0), .highest = level.value_or(0)};
        if (const auto doubt = ew::compare_heights(files[0], level ? flat : files[1])) {
            out.warn(doubt->message);
        }
    }
    return out;
}

ew::write_options inputs::writing(const ew::execution& run) const {
    ew::write_options how{.coordinates = files.front().coordinates, .run = run};
    for (const ew::file_summary& file : files) {
        how.inputs.insert(how.inputs.end(), file.inputs.begin(), file.inputs.end());
    }
    return how;
}

inputs read_inputs(const input_options& options, const ew::execution& run) {
    return load_inputs(options, run, false);
}

inputs open_inputs(const input_options& options, const ew::execution& run) {
    return load_inputs(options, run, true);
}

ew::surface_file read_any_surface(const std::string& file, const ew::read_options& how) {
    return ew::read_surface(ew::detail::path_of(file), how);
}

ew::boundary_file read_any_boundary(const std::string& file, const ew::read_options& how) {
    return ew::read_boundary(ew::detail::path_of(file), how);
}

ew::profile_file read_any_profile(const std::string& file, const ew::read_options& how) {
    return ew::read_profile(ew::detail::path_of(file), how);
}

}  // namespace cli

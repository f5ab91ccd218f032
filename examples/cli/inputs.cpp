#include <earthwork/io/agreement.hpp>

#include "inputs.hpp"
#include "progress_log.hpp"

#include <iostream>
#include <utility>

namespace cli {
namespace {

/// A raster with more nodes than this is left on disk where a command can stream it.
constexpr std::size_t max_nodes_in_memory = std::size_t{1} << 22U;

ew::read_options with_run(ew::read_options how, const ew::execution& run) {
    how.run = run;
    return how;
}

/// The flags of a later file, with those that it inherits from the ground.
ew::read_options following(ew::read_options how, const ew::read_options& first) {
    how.likely_columns = first.columns;
    how.likely_classes = first.classes;
    how.decimal = how.decimal ? how.decimal : first.decimal;
    how.unit = how.unit ? how.unit : first.unit;
    how.no_data = how.no_data ? how.no_data : first.no_data;
    how.diagonals = first.diagonals;
    return how;
}

/// Runs the reader of a file whose flags have a prefix.
template <class Read>
auto read_following(const char* prefix, const Read& read) {
    try {
        return read();
    } catch (const ew::file_error& fault) {
        throw ew::error(ew::respell(fault, as_flags(prefix)).what());
    }
}

}  // namespace

ew::execution shared_options::run() const {
    // One for the program, which runs one command and may ask for several executions.
    static progress_log lines(progress_log::clock::now());
    return {threads, [](const ew::progress& now) {
                std::cerr << lines.line(now, progress_log::clock::now());
                return true;
            }};
}

template <class Read>
auto inputs::joining(const char* prefix, const Read& read) {
    auto result = read_following(prefix, read);
    prefixes_.push_back(prefix);
    return result;
}

inputs::inputs(const input_options& options, const ew::execution& run, bool may_stream)
    : job_(ew::open_job(
          ew::path_from_utf8(options.ground), with_run(options.read, run),
          {.max_nodes_in_memory = may_stream ? std::optional(max_nodes_in_memory) : std::nullopt})),
      level_(options.level),
      has_design_file_(!options.level && !options.design.empty()),
      options_(options) {
    if (level_) {
        design_ = ew::surface(ew::level{*level_});
    } else if (has_design_file_) {
        design_ = joining(options.design_prefix, [&] {
            return job_.add_surface(ew::path_from_utf8(options.design),
                                    following(with_run(options.read_design, run), options.read));
        });
    }
    if (!options.boundary.empty() && options.by_outline) {
        ew::outlines_file read = joining("boundary-", [&] {
            return job_.add_outlines(ew::path_from_utf8(options.boundary),
                                     following(options.read_boundary, options.read));
        });
        boundary_ = read.boundary;
        outlines_ = std::move(read.outlines);
    } else if (!options.boundary.empty()) {
        boundary_ = add_region(options.boundary);
    }
    for (const std::string& file : options.avoid) {
        obstacles_.push_back({ew::path_to_utf8(ew::path_from_utf8(file).stem()), add_region(file)});
    }
}

double inputs::metres_per_unit() const {
    const std::optional<ew::length_unit> unit = job_.coordinates().unit;
    return unit ? ew::metres_in(*unit) : 1;
}

ew::region inputs::add_region(const std::string& file) {
    return joining("boundary-", [&] {
        return job_.add_boundary(ew::path_from_utf8(file),
                                 following(options_.read_boundary, options_.read));
    });
}

ew::surface inputs::add_surface(const std::string& file) {
    return add_surface(file, options_.read_design, options_.design_prefix);
}

ew::surface inputs::add_surface(const std::string& file, const ew::read_options& how,
                                const char* prefix) {
    return *joining(prefix, [&] {
                return job_.add_surface(ew::path_from_utf8(file), following(how, options_.read));
            }).as_surface();
}

ew::alignment_file inputs::add_alignment(const std::string& file, const ew::read_options& how,
                                         const char* prefix) {
    return joining(prefix, [&] {
        return job_.add_alignment(ew::path_from_utf8(file), following(how, options_.read));
    });
}

ew::profile inputs::add_profile(const std::string& file, ew::read_options how, const char* prefix) {
    how.decimal = how.decimal ? how.decimal : options_.read.decimal;
    how.into = {job_.coordinates().unit};
    ew::profile_file read =
        read_following(prefix, [&] { return ew::read_profile(ew::path_from_utf8(file), how); });
    profile_file_ = ew::respell(std::move(read.summary), as_flags(prefix));
    return std::move(read.profile);
}

bool inputs::has_grid() const {
    const auto is_grid = [](const ew::surface_source& source) {
        return source.as_strips() != nullptr || source.as_surface()->as_grid() != nullptr;
    };
    return is_grid(ground_source()) || is_grid(design_);
}

std::vector<ew::file_summary> inputs::files() const {
    std::vector<ew::file_summary> all = job_.summaries();
    for (std::size_t i = 0; i < all.size(); ++i) {
        all[i] = ew::respell(std::move(all[i]), as_flags(prefixes_.at(i)));
    }
    if (profile_file_) {
        all.push_back(*profile_file_);
    }
    return all;
}

answer inputs::start_answer() const {
    const std::vector<ew::file_summary> all = files();
    answer out(job_.coordinates().unit);
    for (const ew::file_summary& file : all) {
        out.add(file);
    }
    if (level_ || has_design_file_) {
        if (const auto doubt = level_ ? ew::compare_with_level(all[0], *level_)
                                      : ew::compare_heights(all[0], all[1])) {
            const bool of_design = doubt->where.elements == std::vector<std::size_t>{1};
            out.warn(
                ew::respell(*doubt, as_flags(of_design ? options_.design_prefix : "")).message);
        }
    }
    return out;
}

ew::write_options inputs::writing(const ew::execution& run) const {
    return ew::write_options_for(files(), run);
}

answer answer_for(const ew::file_summary& file) {
    answer out(file.coordinates.unit);
    out.add(ew::respell(file, as_flags()));
    return out;
}

}  // namespace cli

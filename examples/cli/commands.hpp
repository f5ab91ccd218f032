#pragma once

#include <earthwork/core/execution.hpp>
#include <earthwork/design/grade_line_options.hpp>
#include <earthwork/design/plane_options.hpp>
#include <earthwork/haul/haul_options.hpp>
#include <earthwork/haul/mass_curve.hpp>
#include <earthwork/io/read_options.hpp>
#include <earthwork/measure/uncertainty.hpp>
#include <earthwork/report/report_options.hpp>
#include <earthwork/site/site_job.hpp>

#include <cmath>
#include <optional>
#include <stdexcept>
#include <string>
#include <vector>

namespace cli {

namespace ew = earthwork;

/// A call whose options do not go together, as is seen only once its files are read.
class wrong_call : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

/// The options that every command takes, apart from those that say how to read files.
struct shared_options {
    std::optional<double> cell;
    unsigned threads = 0;
    std::string out;  ///< Empty if nothing is to be written.
    ew::colour_scheme colours = ew::colour_scheme::red_cut;
    bool json = false;
    /// Only its title block, sections, contour interval, range of colours and swell are used.
    ew::report_options report;
    std::optional<double> shrink;
    bool in_yards = false;  ///< Whether the call's volumes, prices and densities are.

    /// Shows progress on standard error once work has run for a second.
    [[nodiscard]] ew::execution run() const;
};

/// Which files to read, and how.
struct input_options {
    std::string ground{};
    std::string design{};
    std::optional<double> level{};
    std::string boundary{};
    ew::read_options read{};
    ew::read_options read_design{};
    ew::read_options read_boundary{};
    const char* design_prefix = "design-";  ///< Of the flags for reading it.
    bool by_outline = false;                ///< Whether the boundary's polygons are needed singly.
    std::vector<std::string> avoid{};       ///< Files of obstacles, read as the boundary is.
};

struct grade_call {
    input_options input;
    shared_options shared;
    ew::plane_options rules;
    ew::site_job job{.aim = ew::site_aim::squares};
};

struct volume_call {
    input_options input{.by_outline = true};
    shared_options shared;
    std::string method = "triangles";
    bool method_given = false;
    ew::survey_errors errors;

    /// Without `--method`, `--cell` sizes only the cartogram of `--out`.
    [[nodiscard]] std::optional<double> method_cell() const {
        return method_given ? shared.cell : std::nullopt;
    }

    [[nodiscard]] bool exact() const { return method == "triangles" && !method_cell(); }

    /// Strips add up to the whole for the exact volume, and for a formula on a raster's own cells.
    [[nodiscard]] bool may_stream() const {
        return shared.out.empty() && !method_cell() && errors.random == 0 &&
               (exact() || (input.level && input.boundary.empty()));
    }
};

struct compare_call {
    input_options input;
    shared_options shared;
    std::optional<ew::site_job> priced;  ///< Its soil and its prices, if any are given.
};

struct haul_call {
    input_options input;
    shared_options shared;
    ew::haul_options options;
    ew::any_method method;
};

struct profile_call {
    std::string file;
    ew::read_options read;
    shared_options shared;
    ew::grade_line_options line;
    std::optional<double> width;
    ew::side_slopes slopes{HUGE_VAL, HUGE_VAL};
    ew::mass_curve_options haul;
};

struct site_call {
    std::string file;
    shared_options shared;
};

struct info_call {
    input_options input;
    shared_options shared;
    std::string kind;
};

// Each calls the library and prints its answer.
void run_grade(const grade_call& call);
void run_volume(const volume_call& call);
void run_compare(const compare_call& call);
void run_haul(const haul_call& call);
void run_profile(profile_call call);
void run_site(const site_call& call);
void run_info(const info_call& call);

/// For `site --example`.
void print_example_project();

}  // namespace cli

#pragma once

#include <earthwork/io/detail/reading/file_bytes.hpp>
#include <earthwork/io/detail/text/encoding.hpp>
#include <earthwork/project/detail/toml/report_keys.hpp>
#include <earthwork/project/read_project.hpp>

#include <system_error>

namespace earthwork::detail {

[[nodiscard]] inline toml::table parse_project(const std::filesystem::path& path) {
    const std::string file = utf8_of(path);
    if (std::error_code fault; !std::filesystem::is_regular_file(path, fault)) {
        throw file_error(file, 0, "there is no such file");
    }
    const std::string bytes = file_bytes(path);
    try {
        return toml::parse(decode_text(bytes).utf8);
    } catch (const toml::parse_error& fault) {
        throw file_error(file, fault.source().begin.line, std::string(fault.description()));
    }
}

EARTHWORK_INLINE project_file load_project(const std::filesystem::path& path, const execution& run,
                                           const optional_formats& formats) {
    const toml::table table = parse_project(path);
    const toml_value root(table, utf8_of(path));
    if (const toml_value format = root["format"]; !format || format.count() != project_format) {
        format.refuse(text("this version of earthwork reads `format = ", project_format, '`'));
    }
    root.allow({"format",     "name",       "unit",      "crs",         "currency",   "ground",
                "boundary",   "design",     "plane",     "terrace",     "step",       "aim",
                "gap",        "loosening",  "balance",   "imported",    "exported",   "extra_spoil",
                "topsoil",    "layer",      "top",       "field",       "borrow_pit", "spoil_tip",
                "machine",    "prices",     "cell",      "origin",      "rotation",   "method",
                "obstacle",   "extra_fill", "tolerance", "step_weight", "grading",    "zone",
                "swale",      "wall",       "report",    "section",     "shrink",     "swell",
                "volume_unit"});
    project_inputs files(root, path.parent_path(), run, formats);

    project_file found{{.name = utf8_of(path.stem()), .ground = files.ground(), .run = run}};
    site_job& job = found.job;
    root["name"].into(job.name, &toml_value::string);
    root["currency"].into(found.currency, &toml_value::string);
    root["gap"].into(job.gap, &toml_value::size);
    root["loosening"].into(job.loosening, &toml_value::size);
    root["balance"].into(job.balance, &toml_value::flag);
    root["imported"].into(job.imported, &toml_value::amount);
    root["exported"].into(job.exported, &toml_value::amount);
    root["cell"].into(job.cell, &toml_value::size);
    root["origin"].into(job.origin, &toml_value::place);
    root["rotation"].into(job.rotation, &toml_value::number);
    if (root["boundary"]) {
        job.boundary = files.region_in(root["boundary"]);
    }
    read_design_keys(root, files, job);
    read_grading_keys(root, files, job);
    job.topsoil = topsoil_in(root["topsoil"], files);
    job.strata = strata_in(root, files);
    job.prices = prices_in(root);
    read_haul_keys(root, files, job);

    found.files = files.summaries();
    found.coordinates = found.files.front().coordinates;
    job.metres_per_unit = found.coordinates.unit ? metres_in(*found.coordinates.unit) : 1;
    found.files.front().inputs.push_back(path);
    note_prices_by_the_foot(root, found.files.front());
    found.report = {found.coordinates, found.files, found.currency};
    found.report.run = run;
    read_report_keys(root, job.ground, found.report);
    read_shrink_and_swell(root, job, found.report);
    read_volume_unit(root, found.coordinates.unit, job);
    return found;
}

}  // namespace earthwork::detail

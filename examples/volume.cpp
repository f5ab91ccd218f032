// The volume between two surveys.

#include <earthwork/io/cut_fill_by_strips.hpp>
#include <earthwork/io/job_files.hpp>

#include <cstdio>

namespace ew = earthwork;

int main() {
    // Every later file is brought into the unit and the coordinate system of the first.
    ew::job_files job =
        ew::open_job("examples/data/yard_empty.csv", {.unit = ew::length_unit::metre});
    const ew::surface_source later = job.add_surface("examples/data/yard.csv");

    // This also takes rasters that are too large to hold. For surfaces in memory, call cut_fill.
    const ew::volumes total = ew::cut_fill_by_strips(job.ground(), later);
    std::printf("cut %.1f m3, fill %.1f m3, over %.0f m2\n", total.cut, total.fill, total.area);

    for (const ew::file_summary& file : job.summaries()) {
        std::printf("%s: %zu points\n", file.file.c_str(), file.points);
        for (const ew::warning& doubt : file.warnings) {
            std::printf("warning: %s\n", doubt.message.c_str());
        }
    }
}

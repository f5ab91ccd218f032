// Esri, GRASS and Surfer grids, and the small parser of a .prj.
#include <earthwork/io/esri_grid.hpp>

#include "fuzz.hpp"

namespace {

namespace ew = earthwork;

ew::surface_file grid_of(const std::string& all, const ew::read_options& options) {
    ew::detail::file_content content;
    if (ew::detail::is_surfer_grid(all)) {
        parse_surfer_grid(all, content);
    } else if (ew::detail::is_grass_grid(all)) {
        ew::detail::grass_parser(all, content).parse();
    } else {
        ew::detail::esri_parser(all, content).parse();
    }
    if (const std::size_t prj = all.find("#prj "); prj != std::string::npos) {
        content.summary.coordinates.crs = all.substr(prj + 5, all.find('\n', prj) - prj - 5);
    }
    return assemble_surface(std::move(content), options, {});
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    const std::string all = fuzz::text_of(data, size);
    std::string written;
    try {
        written = to_esri_grid(*grid_of(all, fuzz::options_for(size)).surface.as_grid());
    } catch (const ew::file_error&) {
        return 0;
    }
    const ew::read_options trusting{.unit = ew::length_unit::metre, .no_data = std::nan("")};
    fuzz::require(to_esri_grid(*grid_of(written, trusting).surface.as_grid()) == written);
    return 0;
}

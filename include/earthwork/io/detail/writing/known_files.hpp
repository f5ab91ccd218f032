#pragma once

// Every file that a report or a command writes under a name of our choosing, and the form by which
// it is known without a seal. A form that a release wrote stays here for good: when one changes,
// add a row of the same name.

#include <earthwork/io/detail/writing/binary_forms.hpp>
#include <earthwork/io/detail/writing/file_facts.hpp>

#include <array>
#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <string>
#include <string_view>

namespace earthwork::detail {

// The runs that write a file, as bits.
inline constexpr unsigned site_run = 1;
inline constexpr unsigned volume_run = 2;
inline constexpr unsigned haul_run = 4;
inline constexpr unsigned profile_run = 8;
inline constexpr unsigned compare_run = 16;
inline constexpr unsigned road_run = 32;
inline constexpr unsigned piles_run = 64;
inline constexpr unsigned change_run = 128;
inline constexpr unsigned storage_run = 256;

/// What its form proves.
enum class form_proof : std::uint8_t {
    enough,
    /// Another program could write the same, so it needs a file of its run beside it.
    weak,
    /// The same, for a table that only some reports have.
    table,
    /// People take it elsewhere as an input, so even with a seal it needs a file of its run.
    design,
};

struct known_file {
    std::string_view name;
    unsigned runs = 0;
    form_proof proof = form_proof::enough;
    std::string_view start{};   ///< Its first bytes.
    std::string_view within{};  ///< Somewhere in `form_bytes`.
};

inline constexpr std::size_t form_bytes = std::size_t{1} << 16U;

inline constexpr auto known_files = [] {
    constexpr auto drawing = [](std::string_view name, unsigned runs) {
        return known_file{name, runs, form_proof::enough,
                          R"(<svg xmlns="http://www.w3.org/2000/svg" role="img" width=")",
                          R"('Liberation Sans', sans-serif" stroke-linejoin="round" fill-rule=)"};
    };
    constexpr auto cad = [](std::string_view name, unsigned runs) {
        return known_file{name, runs, form_proof::enough, "",
                          "\n  5\n20000\n100\nAcDbEntity\n  8\ncells\n"};
    };
    constexpr auto list = [](std::string_view name, unsigned runs, std::string_view heading) {
        return known_file{name, runs, form_proof::enough, heading};
    };
    constexpr auto table = [](std::string_view name, std::string_view heading) {
        return known_file{name, site_run, form_proof::table, heading};
    };
    constexpr auto page = [](std::string_view name, unsigned runs) {
        return known_file{name, runs, form_proof::enough, "<!DOCTYPE html>\n",
                          "\n@page { size: A4; margin: 13mm 11mm 15mm;\n"};
    };
    return std::array{
        known_file{"report.html", site_run | road_run, form_proof::enough, "<!DOCTYPE html>\n",
                   "\n@page { size: A4; margin: 13mm 11mm 15mm;\n"},
        known_file{"result.json", site_run, form_proof::enough, R"({"format":)",
                   R"(,"missing_area":)"},
        known_file{"design.xml", site_run | road_run, form_proof::design,
                   "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<LandXML xmlns=\"http://"
                   "www.landxml.org/schema/LandXML-1.2\" version=\"1.2\" date=",
                   "\n      <Definition surfType=\"TIN\" area2DSurf="},
        known_file{"design.xml", site_run | road_run, form_proof::design,
                   "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<LandXML xmlns=\"http://"
                   "www.landxml.org/schema/LandXML-1.2\" version=\"1.2\" date=",
                   "\n        <Boundaries>\n          <Boundary name=\"boundary 1\" bndType="},
        known_file{"road.gpkg", road_run},
        known_file{"road.dxf", road_run, form_proof::enough, "",
                   "\n  5\n20000\n100\nAcDbEntity\n  8\ncentre_line\n"},
        drawing("grading_plan.svg", site_run),
        table("setting_out.csv", "point,x,y,design,kind,name,ground,cut,fill\r\n"),
        known_file{"cut_fill.tif", site_run | volume_run, form_proof::weak},
        known_file{"cut_fill.asc", volume_run, form_proof::weak, "ncols ", "\nxllcenter "},
        known_file{"site.gpkg", site_run},
        known_file{"cartogram.gpkg", volume_run},
        known_file{"haul.gpkg", haul_run},
        cad("site.dxf", site_run),
        cad("cartogram.dxf", volume_run),
        cad("haul.dxf", haul_run),
        drawing("cartogram.svg", site_run | haul_run),
        drawing("cut_fill_map.svg", site_run | volume_run),
        drawing("haul.svg", site_run | haul_run),
        drawing("slopes.svg", site_run),
        drawing("profile.svg", profile_run | road_run),
        drawing("plan.svg", road_run),
        list("sections.csv", road_run, "station,x,y,azimuth,ground,design,cut_area,fill_area,"),
        list("stretches.csv", road_run, "from,to,length,cut,fill,cut_by_end_areas,"),
        list("cells.csv", site_run | volume_run | haul_run,
             "cell,column,row,x,y,area,cut,fill,cut_x,cut_y,fill_x,fill_y\r\n"),
        list("nodes.csv", site_run | haul_run,
             "node,column,row,x,y,ground,design,working_height\r\n"),
        list("method_cells.csv", compare_run, "cell,x,y,exact_cut,exact_fill,"),
        list("method_costs.csv", compare_run, "method,cut,fill,hauled,work,mean_haul,imported,"),
        table("stake_out.csv", "outline,edge,station,x,y,ground,design,working_height,offset,"),
        list("routes.csv", site_run | haul_run,
             "from,to,from_x,from_y,to_x,to_y,volume,distance,work,soil\r\n"),
        list("profile.csv", profile_run, "station,ground,design,working_height\r\n"),
        list("mass_curve.csv", profile_run | road_run, "station,running_cut_less_fill\r\n"),
        list("methods.csv", compare_run,
             "method,cut,fill,area,cut_error,fill_error,worst_x,worst_y,worst_error\r\n"),
        list("parts.csv", volume_run, "name,cut,fill,net,area,missing_area\r\n"),
        page("piles.html", piles_run),
        drawing("piles.svg", piles_run),
        list("piles.csv", piles_run, "name,volume,below,area,missing_area,height,"),
        page("change.html", change_run),
        drawing("change_map.svg", change_run),
        drawing("change_histogram.svg", change_run),
        list("change.csv", change_run, "name,cut,fill,net,area,missing_area,detected_cut,"),
        list("change_histogram.csv", change_run, "from,to,area\r\n"),
        known_file{"change.tif", change_run, form_proof::weak},
        page("storage.html", storage_run),
        drawing("storage_map.svg", storage_run),
        drawing("storage_curve.svg", storage_run),
        list("storage.csv", storage_run, "level,depth,area,volume\r\n"),
        table("balance.csv", "side,item,volume\r\n"),
        table("topsoil.csv", "item,volume\r\nStripped,"),
        table("layers.csv", "layer,fit_for_fill,"),
        table("terrace_levels.csv", "terrace,level,x,y,slope_percent,fall_azimuth,"),
        table("haul_bands.csv", "machine,up_to,mean_distance,routes,volume,work"),
        table("pits.csv", "name,kind,capacity,"),
        table("estimate.csv", "work,item,quantity,unit,price,cost\r\n"),
        table("terrace_volumes.csv", "terrace,area,cut,"),
        table("field_volumes.csv", "field,area,cut,"),
        table("stage_volumes.csv", "stage,area,cut,"),
        table("terrace_costs.csv", "terrace,topsoil,excavation,haul,placing,"),
        table("field_costs.csv", "field,topsoil,excavation,haul,placing,"),
        table("stage_costs.csv", "stage,topsoil,excavation,haul,placing,")};
}();

/// The last bytes of our files of one kind.
[[nodiscard]] inline std::string_view usual_ending(std::string_view extension) {
    constexpr std::array<std::array<std::string_view, 2>, 6> endings{{{"csv", "\r\n"},
                                                                      {"svg", "</svg>\n"},
                                                                      {"html", "</html>\n"},
                                                                      {"json", "]}\n"},
                                                                      {"xml", "</LandXML>\n"},
                                                                      {"dxf", "\nEOF\n"}}};
    for (const auto& [kind, ending] : endings) {
        if (kind == extension) {
            return ending;
        }
    }
    return "\n";
}

[[nodiscard]] inline bool has_form(const std::filesystem::path& path, const known_file& form) {
    const std::string extension = extension_of(path);
    if (extension == "tif") {
        return has_our_geotiff_form(path);
    }
    if (extension == "gpkg") {
        return has_our_geopackage_form(path);
    }
    const std::string head = bytes_at(path, 0, form_bytes);
    const std::string_view ending = usual_ending(extension);
    return head.starts_with(form.start) && head.find(form.within) != std::string::npos &&
           bytes_at(path, -static_cast<std::int64_t>(ending.size()), ending.size()) == ending;
}

}  // namespace earthwork::detail

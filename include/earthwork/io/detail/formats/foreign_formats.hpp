#pragma once

// Formats that are known and not read. Many are rows of numbers, which the table reader would take
// for points, so each is told by its own marks and refused by its name.

#include <earthwork/io/detail/formats/file_head.hpp>

#include <algorithm>
#include <array>
#include <string_view>

namespace earthwork::detail {

struct foreign_format {
    std::string_view mark;
    std::string_view advice;  ///< What follows "it is".
};

/// The advice of the first format whose mark passes `test`, or nothing.
template <std::size_t N, class Test>
[[nodiscard]] std::string_view advice_among(const std::array<foreign_format, N>& formats,
                                            const Test& test) {
    for (const foreign_format& format : formats) {
        if (test(format.mark)) {
            return format.advice;
        }
    }
    return {};
}

[[nodiscard]] inline std::string_view foreign_by_start(const file_head& head) {
    static constexpr std::array of_bytes{
        foreign_format{
            "\xd0\xcf\x11\xe0",
            "an old Office document or a DGN drawing; save a table as CSV, and a drawing as "
            "DXF"},
        foreign_format{"\x1f\x8b", "compressed with gzip; unpack it"},
        foreign_format{"7z\xbc\xaf", "a 7z archive; unpack it"},
        foreign_format{"Rar!\x1a", "a RAR archive; unpack it"},
        foreign_format{"\xfd\x37zXZ", "compressed with xz; unpack it"},
        foreign_format{"%PDF", "a PDF document; ask for the drawing as DXF or LandXML"},
        foreign_format{"ASTM-E57", "an E57 point cloud; export its ground as XYZ, PLY or GeoTIFF"},
        foreign_format{"\x08\x09\xfe\x02", "a DGN drawing; save it as DXF"},
        foreign_format{"\xc8\x09\xfe\x02", "a DGN drawing; save it as DXF"},
        foreign_format{"glTF", "a glTF model; export the ground as OBJ, PLY or STL"},
        foreign_format{"Kaydara FBX", "an FBX model; export the ground as OBJ, PLY or STL"},
        foreign_format{"3D Geometry File Format",
                       "a Rhino model; export the ground as OBJ, PLY or STL"},
        foreign_format{"\xff\xd8\xff", "a JPEG picture, which holds no heights"},
        foreign_format{"(DWF V", "a DWF drawing; ask for it as DXF"},
    };
    static constexpr std::array of_words{
        foreign_format{"ISO-10303-21",
                       "an IFC or STEP model; export the surface as LandXML or DXF"},
        foreign_format{"# .PCD", "a PCD point cloud; export its ground as XYZ, PLY or GeoTIFF"},
        foreign_format{"# vtk DataFile", "a VTK mesh; export the ground as OBJ, PLY or STL"},
        foreign_format{"#VRML", "a VRML model; export the ground as OBJ, PLY or STL"},
        foreign_format{"; FBX", "an FBX model; export the ground as OBJ, PLY or STL"},
        foreign_format{"$MeshFormat", "a Gmsh mesh; export the ground as OBJ, PLY or STL"},
        foreign_format{"MESH2D", "a 2DM mesh; export the ground as OBJ, PLY or STL"},
        foreign_format{"For M5|",
                       "a Zeiss or Trimble M5 raw file; export its points' coordinates as CSV or "
                       "LandXML"},
        foreign_format{"For_M5|",
                       "a Zeiss or Trimble M5 raw file; export its points' coordinates as CSV or "
                       "LandXML"},
        foreign_format{"GTS-7",
                       "a Topcon GTS-7 raw file; export its points' coordinates as CSV or LandXML"},
        foreign_format{"GENIO", "an MX GENIO file; export the surface as LandXML or DXF"},
        foreign_format{"{\\rtf", "an RTF document; save it as plain text"},
    };
    if (head.binary && head.bytes.starts_with("AC10")) {
        return "a DWG drawing; save it as DXF";
    }
    const std::string_view found =
        advice_among(of_bytes, [&](std::string_view mark) { return head.bytes.starts_with(mark); });
    return found.empty()
               ? advice_among(of_words,
                              [&](std::string_view mark) { return head.words.starts_with(mark); })
               : found;
}

[[nodiscard]] inline std::string_view foreign_by_extension(const file_head& head) {
    static constexpr std::array of_binary{
        foreign_format{"ttm", "a Trimble TTM surface; export the surface as LandXML or DXF"},
        foreign_format{"dgn", "a DGN drawing; save it as DXF"},
        foreign_format{"dwg", "a DWG drawing; save it as DXF"},
        foreign_format{
            "job dbx xcf crd mjf t02 t04",
            "a field controller's job; export its points' coordinates as CSV or LandXML"},
        foreign_format{"svd svl vcl tp3 tn3 gc3 dsz",
                       "a design for machine control; export the surface as LandXML or DXF"},
        foreign_format{
            "tin dtm",
            "a surface in its program's own format; export the surface as LandXML or DXF"},
        foreign_format{"skp rvt nwd nwc 3ds blend max",
                       "a model in its program's own format; export the ground as OBJ, PLY or STL"},
        foreign_format{"rcp rcs fls pod",
                       "a scanner's point cloud; export its ground as XYZ, PLY or GeoTIFF"},
        foreign_format{"ecw sid jp2 adf",
                       "a raster in a format that is not read; convert it to GeoTIFF, as "
                       "gdal_translate does"},
    };
    static constexpr std::array of_text{
        foreign_format{"reb d21 d30 d40 d45 d49 d54 d58 d66 da45 da58 da66 021 040 045 058 066",
                       "a German REB file; export it as LandXML, or its points as CSV"},
        foreign_format{"12da 4da", "a 12d archive; export the surface as LandXML or DXF"},
        foreign_format{
            "ptx",
            "a PTX scan, whose points are not yet in place; export its ground as XYZ, PLY "
            "or GeoTIFF"},
        foreign_format{"mif", "a MapInfo file; convert it to GeoPackage, as ogr2ogr does"},
        foreign_format{
            "sgrd rdc hdr",
            "the header of a raster; give the file of the same name that holds the heights"},
    };
    const auto fits = [&](std::string_view list) { return is_one_of(head.extension, list); };
    return head.binary ? advice_among(of_binary, fits) : advice_among(of_text, fits);
}

/// The name of the first element of XML, without its namespace prefix.
[[nodiscard]] inline std::string_view xml_root_of(std::string_view words) {
    while (words.starts_with("<?") || words.starts_with("<!")) {
        const std::size_t end = words.find(words.starts_with("<!--") ? "-->" : ">");
        words.remove_prefix((std::min)(words.find('<', end), words.size()));
    }
    const std::string_view name = words.starts_with('<') ? take_word(words, "<> \t\r\n/") : "";
    return name.substr(name.find(':') + 1);
}

[[nodiscard]] inline std::string_view foreign_markup(const file_head& head) {
    static constexpr std::array roots{
        foreign_format{"CityModel", "CityGML; export its relief as LandXML, OBJ or GeoTIFF"},
        foreign_format{"JOBFile",
                       "a Trimble JobXML file; export its points' coordinates as CSV or LandXML"},
        foreign_format{"ifcXML", "an IFC model; export the surface as LandXML or DXF"},
        foreign_format{"COLLADA", "a COLLADA model; export the ground as OBJ, PLY or STL"},
        foreign_format{"X3D", "an X3D model; export the ground as OBJ, PLY or STL"},
        foreign_format{"VTKFile", "a VTK mesh; export the ground as OBJ, PLY or STL"},
        foreign_format{"gpx", "a GPX file; convert it to GeoPackage, as ogr2ogr does"},
        foreign_format{"FeatureCollection", "GML; convert it to GeoPackage, as ogr2ogr does"},
        foreign_format{"LandInfraDataset", "InfraGML; export the surface as LandXML or DXF"},
        foreign_format{"VRTDataset",
                       "XML of a VRT, which only points to other files; convert it to GeoTIFF, as "
                       "gdal_translate does"},
        foreign_format{"Workbook", "an XML workbook; save it as CSV"},
        foreign_format{"html", "a web page; if a download failed, fetch the file again"},
    };
    if (head.words.starts_with('{')) {
        if (head.holds("\"CityJSON\"")) {
            return "CityJSON; export its relief as LandXML, OBJ or GeoTIFF";
        }
        return head.extension == "gltf" ? "a glTF model; export the ground as OBJ, PLY or STL" : "";
    }
    const std::string_view root = xml_root_of(head.words);
    return advice_among(roots, [&](std::string_view mark) { return root == mark; });
}

/// A word of GSI is a two-digit index, four places of information, a sign and 8 or 16 of data.
[[nodiscard]] inline bool is_gsi_line(std::string_view line) {
    line.remove_prefix(line.starts_with('*') ? 1 : 0);
    const std::string_view word = take_word(line);
    return (word.size() == 15 || word.size() == 23) && is_digit(word[0]) && is_digit(word[1]) &&
           word.find_first_not_of("0123456789.") == 6 && (word[6] == '+' || word[6] == '-') &&
           word.find_first_of(",;") == std::string_view::npos;
}

/// A record of SDR or DC starts with its two-digit type and two letters for where it came from.
[[nodiscard]] inline bool is_sdr_line(std::string_view line) {
    return line.size() > 4 && is_one_of(line.substr(0, 2), "00 01 02 03 06 07 08 09 10 13 69") &&
           is_one_of(line.substr(2, 2), "NM ED TP KI F1 F2 MC CO TS CC") &&
           line.find_first_of(",;\t") == std::string_view::npos;
}

/// A record of REB starts with its data type, and has its fields in fixed columns.
[[nodiscard]] inline bool is_reb_line(std::string_view line) {
    constexpr std::size_t least_numbers = 5;  // More than a point with its number has.
    return line.size() > 2 && line[2] == ' ' &&
           is_one_of(line.substr(0, 2), "30 45 49 54 57 58 66") &&
           line.find_first_of(",;\t") == std::string_view::npos &&
           line.find("  ") != std::string_view::npos && numbers_among(line) >= least_numbers;
}

/// Files of records, each of which starts with its type.
[[nodiscard]] inline std::string_view foreign_records(const file_head& head) {
    // A line must start with one of the words before the ampersand, and another with one after it.
    static constexpr std::array pairs{
        foreign_format{"JB,NM|MO,AD|OC,OP|SP,PN|LS,HI|LS,HR|BP,PN&SS,OP|TR,OP|BK,OP|GPS,PN|SP,PN|"
                       "OC,OP|MO,AD|--",
                       "a Carlson RW5 or TDS RAW file; export its points' coordinates as CSV or "
                       "LandXML"},
        foreign_format{
            "CO,Nikon|CO,Instrument|CO,Dist Units|CO,Description&ST,|SS,|MP,|UP,|CP,|F1,",
            "a Nikon RAW file; export its points' coordinates as CSV or LandXML"},
        foreign_format{
            "STN |STN\t&SD |SD\t|HV |HV\t|AD VA|F1 VA",
            "a total station's raw file or field book; export its points' coordinates as "
            "CSV or LandXML"},
        foreign_format{"NEZ &NEZ ",
                       "a Civil 3D field book; export its points' coordinates as CSV or LandXML"},
        foreign_format{"END HEADER&DATABASE",
                       "a Leica IDEX file; export its points' coordinates as CSV or LandXML"},
        foreign_format{"5=|2=&37=|38=|7=|8=",
                       "a Geodimeter raw file; export its points' coordinates as CSV or LandXML"},
        foreign_format{"$GPGGA|$GNGGA&$G",
                       "an NMEA log; export its points' coordinates as CSV or LandXML"},
        foreign_format{"BEGT&VERT", "an SMS or WMS TIN; export the surface as LandXML or DXF"},
        foreign_format{"#POINTS&#ROWS",
                       "a Geosoft GXF grid; convert it to GeoTIFF, as gdal_translate does"},
    };
    const auto some_line_starts = [&](std::string_view starts) {
        return head.count_lines([&](std::string_view line) {
            for (std::string_view rest = starts; !rest.empty();) {
                if (line.starts_with(take_word(rest, "|"))) {
                    return true;
                }
            }
            return false;
        }) > 0;
    };
    return advice_among(pairs, [&](std::string_view mark) {
        const std::size_t gap = mark.find('&');
        return some_line_starts(mark.substr(0, gap)) && some_line_starts(mark.substr(gap + 1));
    });
}

[[nodiscard]] inline std::string_view foreign_rows(const file_head& head) {
    const std::size_t lines = head.lines();
    const std::string_view first = trimmed(line_cursor(head.words).rest_of_line());
    if (2 * head.count_lines(is_gsi_line) > lines) {
        return "a Leica GSI file; export its points' coordinates as CSV or LandXML";
    }
    if (2 * head.count_lines(is_sdr_line) > lines || first.starts_with("00NMS")) {
        return "a Sokkia SDR or Trimble DC file; export its points' coordinates as CSV or LandXML";
    }
    if (lines >= 3 && 4 * head.count_lines(is_reb_line) >= 3 * lines) {
        return "a German REB file; export it as LandXML, or its points as CSV";
    }
    if (first.ends_with("RINEX VERSION / TYPE")) {
        return "a RINEX file of raw GNSS data; process it, and export the points as CSV";
    }
    if (is_one_of(first, "OFF COFF NOFF")) {
        return "an OFF mesh; export the ground as OBJ, PLY or STL";
    }
    const auto heads_zmap = [](std::string_view line) {
        return line.starts_with('@') && line.find("GRID") != std::string_view::npos;
    };
    if (head.count_lines(heads_zmap) > 0) {
        return "a ZMap grid; convert it to GeoTIFF, as gdal_translate does";
    }
    if (lines == 1 && head.holds("D+0")) {  // One endless line, with Fortran's exponents.
        return "a USGS DEM; convert it to GeoTIFF, as gdal_translate does";
    }
    return foreign_records(head);
}

/// The name of a format that is not read, with what to do about it; or nothing.
[[nodiscard]] inline std::string_view foreign_format_of(const file_head& head) {
    std::string_view advice = foreign_by_start(head);
    if (advice.empty() && !head.binary) {
        const bool markup = head.words.starts_with('<') || head.words.starts_with('{');
        advice = markup ? foreign_markup(head) : foreign_rows(head);
    }
    return advice.empty() ? foreign_by_extension(head) : advice;
}

}  // namespace earthwork::detail

#pragma once

#include <earthwork/io/detail/las/las_crs.hpp>
#include <earthwork/io/detail/las/las_points.hpp>
#include <earthwork/io/detail/las/read_las.hpp>

#include <algorithm>
#include <cstdint>

namespace earthwork::detail {

inline void check_las_room(const las_header& header, file_content& content) {
    const std::uint64_t room = (header.points_end - header.points_start) / header.record_length;
    if (room < header.count) {
        content.fail(0, text("its header counts ", header.count, " points, but it has room for ",
                             room, "; it is cut short or damaged"));
    }
    if (room > header.count) {
        const std::string doubt =
            text("its header counts ", header.count, " points, but it has room for ", room,
                 "; the program that wrote it may not have finished");
        if (header.count == 0) {
            content.fail(0, doubt);
        }
        content.warn(0, doubt);
    }
}

inline void read_las_records(las_bytes& file, const las_header& header, las_points& points) {
    constexpr std::size_t block_bytes = std::size_t{1} << 18U;  // Stays in the cache.
    const std::size_t length = header.record_length;
    // In LAS 1.0 the class has its byte to itself, and no point is withheld.
    const bool shared = !header.extended() && header.minor_version > 0;
    const std::size_t class_at = header.extended() ? 16 : 15;
    const unsigned class_mask = shared ? 0x1fU : 0xffU;
    const unsigned withheld_mask = (header.extended() ? 0x04U : 0U) | (shared ? 0x80U : 0U);
    for (std::uint64_t done = 0; done < header.count;) {
        points.report(done);
        const auto count = (std::min<std::uint64_t>)(block_bytes / length, header.count - done);
        const std::string_view block =
            file.read(header.points_start + done * length, count * length, "its points");
        for (std::size_t at = 0; at < block.size(); at += length) {
            points.add(
                {las_number<std::int32_t>(block, at), las_number<std::int32_t>(block, at + 4),
                 las_number<std::int32_t>(block, at + 8)},
                static_cast<std::uint8_t>(las_number<std::uint8_t>(block, at + class_at) &
                                          class_mask),
                (las_number<std::uint8_t>(block, at + 15) & withheld_mask) != 0);
        }
        done += count;
    }
}

EARTHWORK_INLINE void read_las(std::istream& in, const std::filesystem::path& path,
                               const file_request& request, const optional_formats& formats,
                               file_content& content) {
    if (request.kind != wanted::surface && request.kind != wanted::points) {
        throw wrong_kind_of_file(content.summary.file, 0,
                                 "it is a point cloud, which holds no lines or outlines");
    }
    if (!request.name.empty()) {
        content.fail(0, hinted("it holds one cloud only, so drop #", request.name, "; ",
                               hint("classes"), " picks among its points"));
    }
    las_bytes file(in, content);
    const las_header header = las_header_parser(file, content).parse();
    content.has_classes = true;
    content.summary.format = header.copc ? "COPC" : "LAZ";
    if (!header.compressed) {
        content.summary.format = "LAS";
        check_las_room(header, content);
    } else if (formats.laz == nullptr) {
        content.fail(
            0, text("it is a ", content.summary.format, " cloud, and this build has no ",
                    "LASzip to unpack it; install LASzip and build with EARTHWORK_WITH_LAZ ",
                    "and earthwork::laz, or convert it to LAS, as `laszip -i FILE.laz` does"));
    }
    if (header.count == 0) {
        content.fail(0, "it holds no points");
    }
    las_crs_reader(header, request.options, formats, content).read();
    las_points points(header, request.options, content);
    if (header.compressed) {
        formats.laz(path, header, points);
    } else {
        read_las_records(file, header, points);
    }
    points.finish();
}

}  // namespace earthwork::detail

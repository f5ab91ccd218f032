#pragma once

#include <earthwork/io/detail/las/las_points.hpp>
#include <earthwork/io/read.hpp>

#include <laszip/laszip_api.h>

#include <cstdint>
#include <memory>
#include <string>

namespace earthwork::detail {

struct laszip_closer {
    void operator()(void* reader) const {
        laszip_close_reader(reader);
        laszip_destroy(reader);
    }
};

EARTHWORK_INLINE void read_with_laszip(const std::filesystem::path& path, const las_header& header,
                                       las_points& points) {
    laszip_POINTER made = nullptr;
    if (laszip_create(&made) != 0) {
        points.content().fail(0, "LASzip could not be started");
    }
    const std::unique_ptr<void, laszip_closer> reader(made);
    const auto check = [&](laszip_I32 status) {
        if (status != 0) {
            laszip_CHAR* words = nullptr;
            laszip_get_error(made, &words);
            points.content().fail(0, text("it is cut short or damaged; LASzip says ",
                                          in_quotes(words != nullptr ? words : "")));
        }
    };
    // Formats 6 to 10 are packed field by field, so the others need not be unpacked.
    check(laszip_decompress_selective(made, laszip_DECOMPRESS_SELECTIVE_Z |
                                                laszip_DECOMPRESS_SELECTIVE_CLASSIFICATION |
                                                laszip_DECOMPRESS_SELECTIVE_FLAGS));
    laszip_BOOL compressed = 0;
    check(laszip_open_reader(made, utf8_of(path).c_str(), &compressed));
    laszip_point* point = nullptr;
    check(laszip_get_point_pointer(made, &point));
    constexpr std::uint64_t between_reports = 1U << 14U;
    for (std::uint64_t done = 0; done < header.count; ++done) {
        if (done % between_reports == 0) {
            points.report(done);
        }
        check(laszip_read_point(made));
        points.add({point->X, point->Y, point->Z},
                   header.extended() ? point->extended_classification
                                     : static_cast<std::uint8_t>(point->classification),
                   header.extended() ? (point->extended_classification_flags & 0x04U) != 0
                                     : point->withheld_flag != 0);
    }
}

}  // namespace earthwork::detail

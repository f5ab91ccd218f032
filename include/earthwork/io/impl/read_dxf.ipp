#pragma once

#include <earthwork/io/detail/dxf/read_dxf.hpp>
#include <earthwork/io/detail/dxf/sections.hpp>
#include <earthwork/io/detail/text/encoding.hpp>

#include <string>
#include <string_view>

namespace earthwork::detail {

EARTHWORK_INLINE void read_dxf(std::string bytes, const file_request& request,
                               const optional_formats& formats, file_content& content) {
    std::string_view all = bytes;
    if (!all.starts_with(dxf::binary_sentinel)) {
        // Anything narrower keeps its bytes, since the header names their code page.
        if (const code_units units = code_units_of(bytes); units.width > 1) {
            bytes = from_wide(bytes, units);
            all = bytes;
        }
        while (all.starts_with("\xef\xbb\xbf")) {
            all.remove_prefix(3);
        }
        while (all.ends_with('\x1a') || all.ends_with('\0')) {
            all.remove_suffix(1);
        }
    }
    dxf::file_reader(all, request, formats, content).read();
}

}  // namespace earthwork::detail

// Drawings, as text and in binary, and the joining and uniting of their outlines.
#include <earthwork/io/detail/dxf/read_dxf.hpp>

#include "fuzz.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    namespace detail = earthwork::detail;
    using detail::wanted;
    const earthwork::read_options options{.plan_scale = size % 7 == 0 ? 0.001 : 1};
    for (const wanted kind : {wanted::surface, wanted::boundary, wanted::breaklines}) {
        try {
            detail::file_content content;
            detail::read_dxf({data, data + size}, {kind, size % 2 == 0 ? "*" : "", options}, {},
                             content);
            fuzz::require(content.names.empty() || content.names.size() == content.points.size());
            std::size_t places = 0;
            detail::for_each_place(content, [&](double, double) { ++places; });
            // A few bytes of arrayed circles would spend the time in the triangulator.
            if (kind != wanted::breaklines && places < 5000) {
                fuzz::finish(std::move(content), kind, options);
            }
        } catch (const earthwork::invalid_input& fault) {
            fuzz::require(*fault.what() != '\0');
        }
    }
    return 0;
}

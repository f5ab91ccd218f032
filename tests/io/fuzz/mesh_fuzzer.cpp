// OBJ, PLY and STL, and the search for the top of their faces.
#include "fuzz.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    namespace detail = earthwork::detail;
    const std::string bytes(data, data + size);
    const detail::file_signature found =
        detail::signature_of(bytes, size % 2 == 0 ? "obj" : "stl", size);
    if (found.reader == detail::file_signature::mesh) {
        fuzz::try_each_kind({.columns = size % 7 == 0 ? "ehs" : ""},
                            [&](const auto& request, auto& content) {
                                detail::read_mesh(found.format, bytes, request, content);
                            });
    }
    return 0;
}

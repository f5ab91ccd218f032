// What we make of the tree that pugixml parses.
#include <earthwork/io/detail/formats/landxml_parser.hpp>

#include "fuzz.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    const std::string all = fuzz::text_of(data, size);
    fuzz::try_each_kind(fuzz::options_for(size), [&](const auto& request, auto& content) {
        earthwork::detail::parse_landxml(all, request, content);
    });
    return 0;
}

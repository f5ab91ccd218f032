// What we make of the tree that pugixml parses.
#ifndef EARTHWORK_WITH_LANDXML
#define EARTHWORK_WITH_LANDXML
#endif
#include <earthwork/io/read.hpp>

#include "fuzz.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    const std::string all = fuzz::text_of(data, size);
    fuzz::try_each_kind(fuzz::options_for(size), [&](const auto& request, auto& content) {
        earthwork::detail::read_with_pugixml(all, request, content);
    });
    return 0;
}

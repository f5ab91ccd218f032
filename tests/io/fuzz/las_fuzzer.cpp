// LAS clouds with their CRS, and the thinning of what they hold.
#include "fuzz.hpp"

#include <sstream>

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    earthwork::read_options options = fuzz::options_for(size);
    if (size % 3 == 0) {
        options.classes = {0, 1, 2, 7};
    }
    if (size % 2 == 0) {
        options.tolerance = 0.05;
    }
    fuzz::try_each_kind(options, [&](const auto& request, auto& content) {
        std::istringstream in(std::string(data, data + size));
        earthwork::detail::read_las(in, {}, request, {}, content);
    });
    return 0;
}

// Point files, boundaries and profiles as text, and breaklines listed by point name.
#include "fuzz.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    namespace detail = earthwork::detail;
    const std::string all = fuzz::text_of(data, size);
    const std::size_t lists = std::min(all.find('\f'), all.size());
    fuzz::try_each_kind(fuzz::options_for(size), [&](const auto& request, auto& content) {
        detail::parse_text(std::string_view(all).substr(0, lists), request, content);
        detail::parse_named_breaklines(
            std::string_view(all).substr(lists + (lists < all.size() ? 1 : 0)), "", content);
    });
    return 0;
}

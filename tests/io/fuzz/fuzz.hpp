#pragma once

#include <earthwork/io/detail/reading/assemble.hpp>

#include <array>
#include <cmath>
#include <cstdint>
#include <cstdlib>
#include <string>

namespace fuzz {

namespace ew = earthwork;

inline void require(bool holds) {
    if (!holds) {
        std::abort();
    }
}

[[nodiscard]] inline std::string text_of(const std::uint8_t* data, std::size_t size) {
    std::string bytes(data, data + size);
    static_cast<void>(ew::detail::signature_of(bytes, size % 2 == 0 ? "obj" : "", size));
    std::string decoded = ew::detail::decode_text(std::move(bytes)).utf8;
    require(ew::detail::is_utf8(decoded));
    return decoded;
}

/// The length of an input picks its options, so that every seed is a file as it stands.
[[nodiscard]] inline ew::read_options options_for(std::size_t size) {
    switch (size % 11) {
        case 0: return {.columns = "penz", .unit = ew::length_unit::foot};
        case 1: return {.columns = "zdxyp", .decimal = ','};
        case 2: return {.likely_columns = "yxz", .no_data = 0};
        case 3: return {.into = {.unit = ew::length_unit::us_survey_foot}, .leave_out = {"2"}};
        case 4: return {.longest_edge = 50};
        default: return {};
    }
}

/// Whatever is accepted must be fit to compute on.
inline void finish(ew::detail::file_content content, ew::detail::wanted kind,
                   const ew::read_options& options) {
    using ew::detail::wanted;
    if (kind == wanted::profile) {
        const ew::profile line = assemble_profile(std::move(content), options, {}).profile;
        require(std::ranges::is_sorted(line, {}, &ew::profile_point::station));
    } else if (kind == wanted::boundary) {
        const double area = assemble_boundary(std::move(content), options, {}).boundary.area();
        require(std::isfinite(area) && area > 0);
    } else {
        const ew::surface_file file = assemble_surface(std::move(content), options, {});
        require(std::isfinite(file.summary.lowest) && std::isfinite(file.summary.highest));
        require(ew::detail::is_finite(file.surface.bounds()->size()));
    }
}

/// Runs `parse(request, content)` for each kind of thing that a caller can want. Only the library's
/// own errors may come out.
template <class Parse>
void try_each_kind(const ew::read_options& options, const Parse& parse) {
    using ew::detail::wanted;
    for (const wanted kind : {wanted::surface, wanted::boundary, wanted::profile}) {
        try {
            ew::detail::file_content content;
            parse(ew::detail::file_request{kind, "", options}, content);
            finish(std::move(content), kind, options);
        } catch (const ew::invalid_input& fault) {
            require(*fault.what() != '\0');
        }
    }
}

}  // namespace fuzz

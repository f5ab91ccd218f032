#pragma once

// `auto [unit, crs] = coordinates` binds those two members, however many follow them.

#include <earthwork/io/units.hpp>

#include <concepts>
#include <cstddef>
#include <optional>
#include <string>
#include <type_traits>
#include <utility>

namespace earthwork {

template <std::size_t I, class System>
    requires std::same_as<std::remove_cvref_t<System>, coordinate_system>
[[nodiscard]] constexpr auto&& get(System&& system) noexcept {
    if constexpr (I == 0) {
        return std::forward<System>(system).unit;
    } else {
        return std::forward<System>(system).crs;
    }
}

}  // namespace earthwork

template <>
struct std::tuple_size<earthwork::coordinate_system> : std::integral_constant<std::size_t, 2> {};

template <std::size_t I>
struct std::tuple_element<I, earthwork::coordinate_system> {
    using type = std::conditional_t<I == 0, std::optional<earthwork::length_unit>, std::string>;
};

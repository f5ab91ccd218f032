#pragma once

// `auto [message, where] = warning` binds those two members, however many a warning has.

#include <earthwork/core/error.hpp>

#include <concepts>
#include <cstddef>
#include <type_traits>
#include <utility>

namespace earthwork {

template <std::size_t I, class Warning>
    requires std::same_as<std::remove_cvref_t<Warning>, warning>
[[nodiscard]] auto&& get(Warning&& doubt) {
    if constexpr (I == 0) {
        return std::forward<Warning>(doubt).message;
    } else {
        return std::forward<Warning>(doubt).where;
    }
}

}  // namespace earthwork

template <>
struct std::tuple_size<earthwork::warning> : std::integral_constant<std::size_t, 2> {};

template <std::size_t I>
struct std::tuple_element<I, earthwork::warning> {
    using type = std::conditional_t<I == 0, std::string, earthwork::location>;
};

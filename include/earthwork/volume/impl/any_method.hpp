#pragma once

#include <earthwork/volume/any_method.hpp>

#include <string_view>
#include <utility>

namespace earthwork {

namespace method {
struct triangles;
struct squares;
struct mean_heights;
struct rectangles;
struct unrolled_perimeter;
struct sections;
struct prismatoid;
struct bilinear;
}  // namespace method

namespace detail {

/// As `method_names` has it. Empty for a formula that is not the library's.
template <class Method>
inline constexpr std::string_view library_method_name{};
template <>
inline constexpr std::string_view library_method_name<method::triangles> = "triangles";
template <>
inline constexpr std::string_view library_method_name<method::squares> = "squares";
template <>
inline constexpr std::string_view library_method_name<method::mean_heights> = "mean-heights";
template <>
inline constexpr std::string_view library_method_name<method::rectangles> = "rectangles";
template <>
inline constexpr std::string_view library_method_name<method::unrolled_perimeter> =
    "unrolled-perimeter";
template <>
inline constexpr std::string_view library_method_name<method::sections> = "sections";
template <>
inline constexpr std::string_view library_method_name<method::prismatoid> = "prismatoid";
template <>
inline constexpr std::string_view library_method_name<method::bilinear> = "bilinear";

}  // namespace detail

template <cell_method Method>
any_method::any_method([[maybe_unused]] Method formula, [[maybe_unused]] std::string_view name)
    : name_(detail::library_method_name<Method>) {
    if constexpr (detail::library_method_name<Method>.empty()) {
        name_ = name.empty() ? "custom" : name;
        own_ = [formula = std::move(formula)](const method::cell& one) {
            if constexpr (requires { requires Method::mean_if_one_sign; }) {
                if (const double net = one.area() * one.mean(); !one.mixed()) {
                    return net < 0 ? volumes{.cut = -net} : volumes{.fill = net};
                }
            }
            return formula(one);
        };
    }
}

}  // namespace earthwork

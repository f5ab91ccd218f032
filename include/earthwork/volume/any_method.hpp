#pragma once

#include <earthwork/volume/method/cell.hpp>

#include <concepts>
#include <functional>
#include <string>
#include <string_view>

namespace earthwork {

namespace method {
struct simpson;
struct pixels;
}  // namespace method

/// A volume formula chosen at run time: one of `earthwork::method`, its name, or a `cell_method` of
/// your own. It lets a formula stand in options, and so reach the cartogram, the haul and the
/// estimate.
class any_method {
public:
    /// No formula: volumes are exact.
    any_method() = default;

    /// One of `method_names()`. An unknown name is refused where the formula is used.
    template <std::convertible_to<std::string_view> Name>
    any_method(const Name& name) : name_(std::string_view(name)) {}

    /// It keeps a copy.
    /// @param name What reports call a formula of your own.
    template <cell_method Method>
    any_method(Method formula, std::string_view name = "custom");

    any_method(const method::simpson& /*rule*/) : name_("simpson") {}
    any_method(const method::pixels& /*rule*/) : name_("pixels") {}

    [[nodiscard]] bool exact() const { return name_.empty() && !own_; }

    /// Empty if it is exact.
    [[nodiscard]] const std::string& name() const { return name_; }

    /// Empty unless the formula is your own.
    [[nodiscard]] const std::function<volumes(const method::cell&)>& own() const { return own_; }

private:
    std::string name_;
    std::function<volumes(const method::cell&)> own_;
};

}  // namespace earthwork

#include <earthwork/volume/impl/any_method.hpp>

// Which of the caller's types each kind of function takes. It has nothing to run.

#include <earthwork/terrain/height_at.hpp>
#include <earthwork/terrain/interpolator.hpp>
#include <earthwork/terrain/make_profile.hpp>
#include <earthwork/terrain/make_tin.hpp>
#include <earthwork/terrain/triangulate.hpp>

#include "support/check.hpp"

#include <array>
#include <list>
#include <span>
#include <utility>

namespace concepts_test {

struct survey_point {
    int number;
    float x, y;
    double z;
};

struct with_accessors {
    ew::point3 held;

    [[nodiscard]] double x() const { return held.x; }
    [[nodiscard]] double y() const { return held.y; }
    [[nodiscard]] double z() const { return held.z; }
};

struct with_a_word_for_z {
    double x, y;
    std::string z;
};

struct half_adapted {};

}  // namespace concepts_test

template <>
struct earthwork::point_traits<concepts_test::half_adapted> {
    static double x(const concepts_test::half_adapted& /*p*/) { return 0; }
};

namespace concepts_test {

template <class Points>
concept triangulates = requires(Points& points) { ew::triangulate(points); };

static_assert(triangulates<std::vector<survey_point>> && triangulates<std::list<ew::point3>>);
static_assert(triangulates<const std::span<const survey_point>>);
static_assert(!triangulates<std::vector<ew::point2>>, "they have no heights");
static_assert(!triangulates<std::vector<with_a_word_for_z>>);
static_assert(!triangulates<std::vector<with_accessors>>, "functions need a trait");
static_assert(!triangulates<std::vector<std::array<double, 3>>>, "it might be northing first");
static_assert(!triangulates<std::vector<survey_point*>> && !triangulates<std::vector<double>>);
static_assert(!triangulates<ew::point3>);

template <class Place>
concept is_a_place = requires(const Place& place) { ew::height_at(ew::level{}, place); };

static_assert(is_a_place<ew::point2> && is_a_place<survey_point> && is_a_place<with_a_word_for_z>);
static_assert(!is_a_place<std::pair<double, double>> && !is_a_place<half_adapted>);

template <class... Types>
concept are_surfaces = (std::convertible_to<Types, ew::surface> && ...);

static_assert(are_surfaces<ew::level, ew::plane, ew::tin, ew::grid, ew::grid_view>);
static_assert(!are_surfaces<double>, "a height is written as a level");
static_assert(!are_surfaces<std::vector<double>>, "heights need a layout");
static_assert(!are_surfaces<std::vector<ew::point3>>, "points need triangulating");

template <class... Types>
concept are_regions = (std::convertible_to<Types, ew::region> && ...);

static_assert(are_regions<ew::box, ew::polygon, std::vector<ew::polygon>, ew::polyline,
                          std::list<survey_point>>);
static_assert(!are_regions<std::vector<double>> && !are_regions<std::vector<ew::polyline>>);

// The overloads that are there for their message take nothing away.

template <class Line>
concept is_a_line = requires(const Line& line) { ew::make_profile(ew::level{}, line); };

static_assert(is_a_line<ew::polyline> && !is_a_line<std::vector<with_accessors>>);
static_assert(!std::constructible_from<ew::interpolator<>, std::vector<with_accessors>>);

struct site {
    operator ew::surface() const { return ew::level{}; }
    operator ew::region() const { return ew::box{{0, 0}, {1, 1}}; }
};

static_assert(std::constructible_from<ew::surface, site> &&
              std::constructible_from<ew::region, site>);
static_assert(std::constructible_from<ew::interpolator<>, site>);

struct overloads {
    void operator()(const ew::surface& /*ground*/) const {}
    void operator()(const ew::region& /*area*/) const {}
    void operator()(std::optional<double> /*height*/) const {}
};

static_assert(std::invocable<overloads, ew::tin> && std::invocable<overloads, ew::box> &&
              std::invocable<overloads, double>);

static_assert(ew::range_of_faces<std::vector<ew::face>> &&
              ew::range_of_faces<std::list<std::vector<int>>>);
static_assert(!ew::range_of_faces<std::vector<int>> &&
              !ew::range_of_faces<std::vector<std::array<double, 3>>>);

}  // namespace concepts_test

// The peer: CGAL's Delaunay triangulation, and its spatial sort with hinted point location.

#include "terrain/surveys.hpp"

#include <CGAL/Delaunay_triangulation_2.h>
#include <CGAL/Exact_predicates_inexact_constructions_kernel.h>
#include <CGAL/spatial_sort.h>

#include <array>

namespace terrain_bench {

using kernel = CGAL::Exact_predicates_inexact_constructions_kernel;
using cgal_mesh = CGAL::Delaunay_triangulation_2<kernel>;

std::vector<kernel::Point_2> cgal_places(const std::vector<ew::point3>& points) {
    std::vector<kernel::Point_2> places;
    places.reserve(points.size());
    for (const ew::point3& p : points) {
        places.emplace_back(p.x, p.y);
    }
    return places;
}

void cgal_triangulate(benchmark::State& state, pattern kind) {
    const std::vector places = cgal_places(survey(kind, state.range(0)));
    heap_peak();
    while (keep_running_cold(state)) {
        const cgal_mesh mesh(places.begin(), places.end());
        benchmark::DoNotOptimize(mesh.number_of_vertices());
    }
    state.counters["bytes_a_point"] =
        static_cast<double>(heap_peak()) / static_cast<double>(places.size());
}

/// The two surveys of `overlay/random`.
void cgal_triangulate_both(benchmark::State& state) {
    const std::array surveys{cgal_places(survey(pattern::random, state.range(0), 1)),
                             cgal_places(survey(pattern::random, state.range(0), 2))};
    while (keep_running_cold(state)) {
        for (const auto& places : surveys) {
            const cgal_mesh mesh(places.begin(), places.end());
            benchmark::DoNotOptimize(mesh.number_of_vertices());
        }
    }
}

/// It only finds the faces: it reads no heights, and does not restore the order of the places.
void cgal_locate(benchmark::State& state) {
    const std::vector places = cgal_places(survey(pattern::random, state.range(0)));
    const std::vector asked = cgal_places(queries(pattern::random, state.range(0)));
    const cgal_mesh mesh(places.begin(), places.end());
    while (keep_running_cold(state)) {
        std::vector sorted = asked;
        CGAL::spatial_sort(sorted.begin(), sorted.end());
        cgal_mesh::Face_handle hint;
        for (const kernel::Point_2& place : sorted) {
            hint = mesh.locate(place, hint);
        }
        benchmark::DoNotOptimize(hint);
    }
}

BENCHMARK_CAPTURE(cgal_triangulate, random, pattern::random)->Apply(full_size);
BENCHMARK_CAPTURE(cgal_triangulate, lattice, pattern::lattice)->Apply(full_size);
BENCHMARK(cgal_triangulate_both)->Apply(full_size);
BENCHMARK(cgal_locate)->Apply(full_size);

}  // namespace terrain_bench

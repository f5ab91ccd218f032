// The peer: Shewchuk's Triangle, by divide and conquer, which is its default and its fastest.

#include "terrain/surveys.hpp"

#include <string>
#include <vector>

// Its header leaves these to whoever includes it.
#define REAL double
#define VOID void
#define ANSI_DECLARATORS
extern "C" {
#include <triangle.h>
}

namespace terrain_bench {

/// It lists the faces and their neighbours, as we do.
void triangle_triangulate(benchmark::State& state, pattern kind) {
    std::vector<double> coordinates;
    for (const ew::point3& p : survey(kind, state.range(0))) {
        coordinates.insert(coordinates.end(), {p.x, p.y});
    }
    std::string switches = "QzNBn";  // Quiet, from zero, no copy of points or markers, neighbours.
    while (keep_running_cold(state)) {
        triangulateio in{};
        in.pointlist = coordinates.data();
        in.numberofpoints = static_cast<int>(state.range(0));
        triangulateio out{};
        ::triangulate(switches.data(), &in, &out, nullptr);
        state.counters["faces"] = out.numberoftriangles;
        trifree(out.trianglelist);
        trifree(out.neighborlist);
    }
}

BENCHMARK_CAPTURE(triangle_triangulate, random, pattern::random)->Apply(full_size);
BENCHMARK_CAPTURE(triangle_triangulate, lattice, pattern::lattice)->Apply(full_size);
BENCHMARK_CAPTURE(triangle_triangulate, clusters, pattern::clusters)->Apply(full_size);
BENCHMARK_CAPTURE(triangle_triangulate, lines, pattern::lines)->Apply(full_size);

}  // namespace terrain_bench

#include <earthwork/haul/detail/simplex/basis_branches.hpp>
#include <earthwork/haul/detail/simplex/proven_flows.hpp>

#include "support/check.hpp"
#include "support/shortest_path_transport.hpp"

#include <cstdint>
#include <vector>

namespace basis_branches_test {

namespace detail = ew::detail;

// The solver cuts a tree into branches only when it has over 12,288 nodes, so they are tried alone.
TEST_CASE("branches improve a plan alike on any threads, and leave a tree that ends optimal") {
    constexpr std::uint32_t n = 40;
    support::dice dice(7);
    ew::transport_table table;
    detail::terminal_set ends{std::vector<detail::haul_terminal>(std::size_t{2} * n), n};
    std::vector<detail::haul_arc> arcs;
    std::vector<detail::haul_flow> staircase;
    for (std::uint32_t i = 0; i < n; ++i) {
        for (std::uint32_t j = 0; j < n; ++j) {
            arcs.push_back({i, n + j, table.costs.emplace_back(dice.uniform())});
            if (j == i || j == i + 1) {
                staircase.push_back({arcs.back(), 1 + static_cast<std::int64_t>(dice.below(9))});
                ends.all[i].volume += staircase.back().volume;
                ends.all[n + j].volume += staircase.back().volume;
            }
        }
    }
    for (std::uint32_t i = 0; i < 2 * n; ++i) {
        (i < n ? table.supply : table.demand).push_back(static_cast<double>(ends[i].volume));
    }
    const std::vector<double> ceilings = detail::potential_ceilings(ends, 2);
    const auto cost_of = [&](const detail::transport_basis& basis) {
        return detail::account_for(ends, detail::flows_of(basis)).cost;
    };
    const auto swept = [&](unsigned threads) {
        detail::transport_basis basis = detail::basis_of(ends, staircase);
        detail::basis_branches(basis, 16).optimise(arcs, detail::signed_potentials(basis, ceilings),
                                                   1e-12, threads);
        return basis;
    };
    detail::transport_basis basis = swept(1);
    CHECK(basis.costs == swept(3).costs);
    CHECK(cost_of(basis) < cost_of(detail::basis_of(ends, staircase)));
    CHECK(detail::network_simplex(basis, detail::signed_potentials(basis, ceilings))
              .optimise(arcs, 1e-12, 10000));
    CHECK(cost_of(basis) == support::relative(support::shortest_path_transport(table).cost));
}

}  // namespace basis_branches_test

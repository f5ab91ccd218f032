#pragma once

#include <earthwork/core/detail/runtime/parallel.hpp>
#include <earthwork/design/detail/cone/cone_solver.hpp>
#include <earthwork/design/detail/free_form/shape_builder.hpp>
#include <earthwork/design/detail/free_form/site_builder.hpp>
#include <earthwork/design/detail/free_form/soil_program.hpp>

#include <span>
#include <string_view>
#include <utility>
#include <vector>

namespace earthwork::detail::free_form {

/// A program and how far it was solved.
struct solved_program {
    soil_program made;
    cone::outcome outcome{};
    cone::iterate at{};
    std::vector<double> heights{};  ///< Working heights, by node.
};

/// A job on one mesh, and the programs that are solved for it.
class grading_problem {
public:
    /// The options have a boundary and a layer. The first three must outlive it.
    grading_problem(const surface& given_ground, const free_form_layout& layout,
                    const free_form_options& given_options, design_space levels,
                    const mesh_sizing& sizing)
        : ground(&given_ground),
          options(&given_options),
          site(site_builder(
                   layout,
                   mesh_builder(layout, *options->boundary, sizing).build(*ground, options->run),
                   std::move(levels))
                   .build()),
          shape(shape_of(site, *ground, layout)),
          soil(soil_of(site, *options)) {}

    /// @throws cancelled
    [[nodiscard]] cone::outcome run(cone::solver& solver, double gap, std::string_view stage) {
        const cone::outcome found = solver.solve(gap, [&](double fraction) {
            if (!may_go_on(options->run, {stage, fraction})) {
                throw cancelled();
            }
        });
        iterations += found.iterations;
        return found;
    }

    /// @param corrections Soil that each node supplies beyond what the program measures.
    [[nodiscard]] solved_program solve(const soil_variant& variant,
                                       std::span<const double> corrections, double gap,
                                       std::string_view stage) {
        solved_program found{soil_builder(site, shape, soil, *options, variant).build()};
        found.made.add_supplies(corrections, 1);
        cone::solver solver(found.made.program);
        found.outcome = run(solver, gap, stage);
        found.at = solver.point();
        found.heights = shape.working_heights(found.at.u);
        return found;
    }

    /// Says why a program has no solution.
    /// @throws grading_clash, or not_converged if nothing clashes.
    [[noreturn]] void refuse(std::span<const double> about, std::span<const double> corrections) {
        constexpr double sharp = 1e-5;        // The gap at which idle limits have no force left.
        constexpr double least_force = 1e-3;  // Of the certificate's whole.
        const cone::program eased = elastic_program(shape);
        cone::solver solver(eased);
        if (const cone::outcome found = run(solver, sharp, "clashes"); found.lower_bound > 0) {
            refuse_limits(forces_in(site, shape, eased, solver.point(), forces_of::certificate,
                                    least_force * (std::min)(found.cost, 1.0)));
        }
        if (options->balance) {
            const solved_program found = solve({about, {}, true}, corrections, sharp, "clashes");
            const double lacking = found.at.u[found.made.exchanges.back()] +
                                   found.at.u[found.made.exchanges.end()[-2]];
            if (found.outcome.feasible && lacking * found.made.exchange_unit >
                                              found.outcome.cost * found.made.cost_unit / 10) {
                std::vector<limit_force> clash =
                    forces_in(site, shape, found.made.program, found.at, forces_of::certificate,
                              least_force * (std::min)(found.outcome.cost,
                                                       found.made.program.negligible * 1e3));
                clash.insert(clash.begin(),
                             {balance_label().name, 0, options->boundary->bounds().centre()});
                refuse_limits(clash);
            }
        }
        throw not_converged(
            "the limits of the free surface leave it no more room than rounding: ease one a "
            "little");
    }

    const surface* ground;
    const free_form_options* options;
    meshed_site site;
    shape_program shape;
    soil_model soil;
    std::size_t iterations = 0;

private:
    [[nodiscard]] static shape_program shape_of(meshed_site& meshed, const surface& real,
                                                const free_form_layout& layout) {
        const std::vector<face_relief> relief = inspect_ground(meshed, real, layout);
        return shape_builder(layout, meshed, relief).build();
    }
};

}  // namespace earthwork::detail::free_form

#pragma once

// A shape's program with its aim and its soil. Each node has an unknown for its cut in each layer,
// and its fill is its working height plus those. The balance is one equation. If haul has a price
// there is one at each vertex instead, and soil crosses faces as a flux (Beckmann, 1952), which the
// program holds as a cone on the gradient of the soil's price. Kept faces carry none.
//
// That is a relaxation: it may dig a layer before the one above, or cut and fill at one node to
// make or lose soil by loosening. So it gives a true lower bound, and mostly the best design too.
// Where it does not, the program is made again about the heights found, with soil linear in the
// height.
//
// Volumes are in depths over a mean node's area, and costs in those times the unit of price.

#include <earthwork/design/detail/free_form/soil_model.hpp>

#include <algorithm>
#include <cmath>
#include <span>
#include <vector>

namespace earthwork::detail::free_form {

struct soil_variant {
    std::span<const double> about{};    ///< Working heights, by node; none for the relaxation.
    std::span<const double> weights{};  ///< On each node's cost; none for all alike.
    bool elastic = false;  ///< It makes least the soil that must come or go beyond what may.
};

struct soil_program {
    cone::program program;
    std::vector<linear_form> costs;     ///< By node.
    std::vector<linear_form> supplies;  ///< By node.
    chain equations;                    ///< The price of each node's soil, or `absent`.
    chain exchanges;                    ///< The sources' unknowns and then the sinks'.
    double volume_unit = 1;
    double cost_unit = 1;
    double exchange_unit = 1;  ///< The volume of a unit of an exchange's unknown.

    /// Adds so much soil, by node, to what the nodes supply.
    void add_supplies(std::span<const double> volumes, double times) {
        for (std::size_t node = 0; node < equations.size(); ++node) {
            if (equations[node] != absent) {
                program.unknowns[equations[node]].cost += times * volumes[node] / volume_unit;
            }
        }
    }
};

[[nodiscard]] inline double value_of(const linear_form& form, std::span<const double> u) {
    double sum = form.constant;
    for (const cone::term<1>& one : form.terms) {
        sum += one.weight[0] * u[one.unknown];
    }
    return sum;
}

class soil_builder {
public:
    /// All must outlive it.
    soil_builder(const meshed_site& site, const shape_program& shape, const soil_model& soil,
                 const free_form_options& options, const soil_variant& variant)
        : site_(&site), shape_(&shape), soil_(&soil), options_(&options), variant_(&variant) {}

    [[nodiscard]] soil_program build() && {
        const auto count = static_cast<double>(site_->nodes.size());
        made_.program = shape_->program;
        made_.volume_unit = site_->area / count;
        made_.cost_unit = made_.volume_unit * (variant_->elastic ? 1 : soil_->price_unit);
        made_.exchange_unit = site_->area;
        made_.program.first_product = shape_->typical_height / 2;
        made_.program.negligible = 1e-4 * count * shape_->typical_height;
        add_equations();
        for (std::uint32_t node = 0; node < site_->nodes.size(); ++node) {
            add_node(node);
        }
        for (std::size_t k = 0; price(soil_->prices.wall) > 0 && k < site_->wall_edges.size();
             ++k) {
            add_wall(site_->wall_edges[k]);
        }
        if (options_->balance) {
            add_exchanges(options_->sources, 1);
            add_exchanges(options_->sinks, -1);
        }
        if (variant_->elastic) {
            add_exchange({}, 1, 1);
            add_exchange({}, -1, 1);
        }
        return std::move(made_);
    }

private:
    /// In the program's unit. In an elastic program the works' costs only break ties.
    [[nodiscard]] double price(double given) const {
        constexpr double tie_break = 1e-6;
        return given / soil_->price_unit * (variant_->elastic ? tie_break : 1);
    }

    [[nodiscard]] bool hauls() const { return soil_->prices.haul > 0; }

    void add_equations() {
        cone::program& program = made_.program;
        const bool single = options_->balance && !hauls();
        made_.equations.assign(site_->nodes.size(), single ? program.add({.price = true}) : absent);
        if (!hauls()) {
            return;
        }
        const grading_mesh& mesh = site_->mesh;
        // Soil that cannot cross kept ground is found out whatever the haul costs.
        const double limit =
            soil_->prices.haul / soil_->price_unit * mesh.spacing * (variant_->elastic ? 1e-3 : 1);
        at_vertex_.assign(mesh.vertices.size(), absent);
        for (std::size_t f = 0; f < mesh.faces.size(); ++f) {
            if (site_->faces[f].keeper != absent) {
                continue;
            }
            const std::array<point2, 3> unit = mesh.gradients(mesh.faces[f]);
            std::array<cone::term<3>, 3> terms{};
            for (std::size_t i = 0; i < 3; ++i) {
                std::uint32_t& own = at_vertex_[mesh.faces[f][i]];
                own = own == absent ? program.add({.price = true}) : own;
                terms[i] = {own, {{0, mesh.spacing * unit[i].x, mesh.spacing * unit[i].y}}};
            }
            program.cones.add({.constant = {{limit, 0, 0}}, .room = limit, .on_prices = true},
                              terms);
        }
        for (std::size_t node = 0; node < site_->nodes.size(); ++node) {
            made_.equations[node] = at_vertex_[site_->nodes[node].vertex];
        }
    }

    /// The soil that a unit of height takes, on the way to the height that the program is made
    /// about.
    [[nodiscard]] double secant_yield(std::uint32_t node) const {
        constexpr double least = 0.1;  // Digging unfit soil must still count as nearing the fit.
        const double height = variant_->about[node] + soil_->lifts[node];
        return height >= 0
                   ? 1 / soil_->loosening
                   : (std::max)(soil_->worth(node, variant_->about[node]).supply / -height, least);
    }

    void add_node(std::uint32_t node) {
        cone::program& program = made_.program;
        linear_form& cost = made_.costs.emplace_back();
        linear_form& supply = made_.supplies.emplace_back();
        if (shape_->is_grounded(node) && soil_->lifts[node] == 0) {
            return;
        }
        const double typical = shape_->typical_height;
        const bool linear = !variant_->about.empty();
        const node_height& own = shape_->heights[node];
        linear_form fill{own.offset + soil_->lifts[node]};
        fill.add(own.unknown, 1);
        cost = fill.times(price(soil_->prices.placing));
        supply = fill.times(linear ? -secant_yield(node) : -1 / soil_->loosening);

        const double first_cut = typical + (std::max)(-value_at_start(fill), 0.0);
        for (const stratum& layer :
             linear
                 ? pooled(soil_->columns[node], (std::max)(-variant_->about[node], typical / 100))
                 : soil_->columns[node]) {
            const double room = (std::min)(layer.thickness / 2, typical);
            const std::uint32_t cut =
                program.add({.start = std::isinf(layer.thickness) ? first_cut : room});
            require_at_least(program, linear_form{}.add(cut, 1), 0, room);
            if (std::isfinite(layer.thickness)) {
                require_at_least(program, linear_form{}.add(cut, -1), -layer.thickness, room);
            }
            fill.add(cut, 1);
            cost.add(cut, price(layer.price + soil_->prices.placing));
            if (const double net = layer.yield - 1 / soil_->loosening; !linear && net != 0) {
                supply.add(cut, net);
            }
        }
        require_at_least(program, fill, 0, typical);

        const double share = site_->nodes[node].area / made_.volume_unit;
        cost = cost.times(share * (variant_->weights.empty() ? 1 : variant_->weights[node]));
        supply = supply.times(share);
        program.fixed_cost += cost.constant;
        for (const cone::term<1>& one : cost.terms) {
            program.unknowns[one.unknown].cost += one.weight[0];
        }
        if (const std::uint32_t equation = made_.equations[node]; equation != absent) {
            program.unknowns[equation].cost += supply.constant;
            for (const cone::term<1>& one : supply.terms) {
                program.couplings.push_back({equation, one.unknown, one.weight[0]});
            }
        }
    }

    [[nodiscard]] double value_at_start(const linear_form& form) const {
        double sum = form.constant;
        for (const cone::term<1>& one : form.terms) {
            sum += one.weight[0] * made_.program.unknowns[one.unknown].start;
        }
        return sum;
    }

    void add_wall(const wall_edge& edge) {
        for (std::size_t end = 0; end < 2; ++end) {
            if (edge.left[end] == edge.right[end]) {
                continue;
            }
            const linear_form step = step_across(*shape_, edge, end);
            const std::uint32_t height = made_.program.add(
                {.cost = price(soil_->prices.wall) * edge.length / 2 / made_.volume_unit,
                 .start = std::abs(value_at_start(step)) + shape_->typical_height});
            for (const double sign : {1, -1}) {
                require_at_least(made_.program, step.times(sign).add(height, 1), 0,
                                 shape_->typical_height);
            }
        }
    }

    /// @param sign 1 for sources and -1 for sinks.
    void add_exchanges(const std::vector<soil_exchange>& list, double sign) {
        constexpr double of_volume = 0.9;  // See `free_form_aim::volume`.
        for (const soil_exchange& one : list) {
            if (options_->aim == free_form_aim::cost) {
                const bool loaded = sign > 0 && one.place;
                add_exchange(one, sign, price(one.price + (loaded ? soil_->prices.loading : 0)));
            } else {
                add_exchange(one, sign, price(of_volume));
                made_.program.fixed_cost -= price(of_volume) * one.volume.low / made_.volume_unit;
            }
        }
    }

    void add_exchange(const soil_exchange& given, double sign, double unit_price) {
        cone::program& program = made_.program;
        const double scale = made_.exchange_unit / made_.volume_unit;
        const limits range{given.volume.low / made_.exchange_unit,
                           given.volume.high / made_.exchange_unit};
        const double room = (std::min)((range.high - range.low) / 2, shape_->typical_height / 100);
        const std::uint32_t amount =
            program.add({.cost = unit_price * scale, .start = range.low + room, .held = room == 0});
        made_.exchanges.push_back(amount);
        if (range.high == 0) {
            return;
        }
        // In nodes' depths, so that a breach within the tolerance is no volume to speak of.
        if (room > 0) {
            require_at_least(program, linear_form{}.add(amount, scale), scale * range.low,
                             scale * room);
        }
        if (room > 0 && std::isfinite(range.high)) {
            require_at_least(program, linear_form{}.add(amount, -scale), -scale * range.high,
                             scale * room);
        }
        if (!hauls()) {
            program.couplings.push_back({made_.equations.front(), amount, sign * scale});
            return;
        }
        const std::uint32_t own = program.add({.price = true});
        program.couplings.push_back({own, amount, sign * scale});
        for (const std::uint32_t vertex : gates_of(given.place)) {
            const double way =
                given.place ? length_of(*given.place - site_->mesh.place(vertex)) : 0;
            const std::array<cone::term<1>, 2> terms{
                {{own, {{sign}}}, {at_vertex_[vertex], {{-sign}}}}};
            program.rows.add({.constant = {{price(soil_->prices.haul * way)}}, .on_prices = true},
                             terms);
        }
    }

    /// The vertices at which soil from a place may enter: the nearest, and from outside the
    /// boundary all of the rim that faces it. Without a place, all.
    [[nodiscard]] chain gates_of(const std::optional<point2>& place) const {
        const grading_mesh& mesh = site_->mesh;
        chain gates;
        for (std::uint32_t vertex = 0; vertex < at_vertex_.size(); ++vertex) {
            if (at_vertex_[vertex] != absent) {
                gates.push_back(vertex);
            }
        }
        if (!place || gates.empty()) {
            return gates;
        }
        gates = {(std::ranges::min)(gates, {},
                                    [&](auto v) { return length_of(mesh.place(v) - *place); })};
        if (options_->boundary->contains(*place)) {
            return gates;
        }
        for (std::size_t side = 0; side < 3 * mesh.faces.size(); ++side) {
            const std::uint32_t from = mesh.faces[side / 3][side % 3];
            const point2 along =
                mesh.place(mesh.faces[side / 3][(side + 1) % 3]) - mesh.place(from);
            if (mesh.neighbours[side / 3][side % 3] == absent && at_vertex_[from] != absent &&
                cross(along, *place - mesh.place(from)) < 0) {
                gates.push_back(from);
            }
        }
        return gates;
    }

    const meshed_site* site_;
    const shape_program* shape_;
    const soil_model* soil_;
    const free_form_options* options_;
    const soil_variant* variant_;
    soil_program made_;
    chain at_vertex_;  ///< The price of soil there, if haul has one.
};

}  // namespace earthwork::detail::free_form

#pragma once

#include <earthwork/site/site_result.hpp>

#include <nlohmann/json.hpp>

#include <array>
#include <optional>

namespace earthwork::detail {

using json = nlohmann::ordered_json;

template <class Items, class ToJson>
json list_json(const Items& items, const ToJson& to_json) {
    json list = json::array();
    for (const auto& item : items) {
        list.push_back(to_json(item));
    }
    return list;
}

inline json optional_json(const std::optional<double>& value) {
    return value ? json(*value) : json();
}

inline json plane_json(const plane& p) {
    return {{"x0", p.x0},
            {"y0", p.y0},
            {"z0", p.z0},
            {"slope_x", p.slope_x},
            {"slope_y", p.slope_y},
            {"slope", p.slope()},
            {"fall_azimuth", p.fall_azimuth()}};
}

inline json pit_json(const pit_use& pit) {
    return {{"name", pit.name}, {"volume", pit.volume}, {"cost", pit.cost}};
}

inline json account_json(const site_account& a) {
    return {{"name", a.name},
            {"cut", a.total.cut},
            {"fill", a.total.fill},
            {"area", a.total.area},
            {"cut_by_layer", a.cut_by_layer},
            {"topsoil_stripped", a.topsoil.stripped.value},
            {"topsoil_replaced", a.topsoil.replaced.value},
            {"topsoil_cost", a.topsoil_cost},
            {"excavation_cost", a.excavation_cost},
            {"placing_cost", a.placing_cost},
            {"haul_cost", a.haul_cost},
            {"cost", a.cost()},
            {"hauled", a.hauled},
            {"haul_work", a.haul_work},
            {"mean_haul", a.mean_haul()}};
}

inline json terrace_json(const terrace_account& terrace) {
    json all = account_json(terrace.account);
    all["plane"] = plane_json(terrace.plane);
    all["face_area"] = terrace.face_area;
    return all;
}

inline json walls_json(const wall_faces& walls) {
    const bool any = walls.height > 0;
    return {{"area", walls.area()},
            {"around", walls.around},
            {"between", walls.between},
            {"height", walls.height},
            {"x", any ? json(walls.place.x) : json()},
            {"y", any ? json(walls.place.y) : json()}};
}

inline json layer_json(const layer_cut& layer) {
    return {{"name", layer.name},
            {"cut", layer.cut},
            {"price", layer.price},
            {"cost", layer.cost()},
            {"fit_for_fill", layer.fit_for_fill}};
}

inline json balance_json(const balance_sheet& b) {
    return {{"loosening", b.loosening},
            {"extra_spoil", b.extra_spoil.value},
            {"unfit", b.unfit.value},
            {"usable", b.usable.value},
            {"needed", b.needed.value},
            {"borrow", b.borrow.value},
            {"surplus", b.surplus.value},
            {"imbalance", b.imbalance},
            {"topsoil_stripped", b.topsoil.stripped.value},
            {"topsoil_replaced", b.topsoil.replaced.value},
            {"extra_fill", b.extra_fill.value}};
}

inline json estimate_json(const cost_estimate& estimate) {
    const auto item = [](const estimate_item& i) -> json {
        constexpr std::array kinds{"topsoil", "excavation", "haul",      "borrow",
                                   "spoil",   "placing",    "finishing", "wall"};
        return {{"kind", kinds.at(static_cast<std::size_t>(i.kind))},
                {"name", i.name},
                {"quantity", i.quantity},
                {"price", i.price},
                {"cost", i.cost}};
    };
    const auto band = [](const band_total& b) -> json {
        return {{"machine", b.band.machine}, {"up_to", b.band.up_to}, {"routes", b.routes},
                {"volume", b.volume},        {"work", b.work},        {"cost", b.cost}};
    };
    return {{"items", list_json(estimate.items, item)},
            {"bands", list_json(estimate.bands, band)},
            {"direct", estimate.direct},
            {"overhead", estimate.overhead},
            {"profit", estimate.profit},
            {"total", estimate.total}};
}

inline json evidence_json(const design_evidence& e, site_aim aim) {
    constexpr std::array aims{"volume", "squares", "haul", "cost", "variable_weights"};
    return {{"aim", aims.at(static_cast<std::size_t>(aim))},
            {"proven", e.proven},
            {"reason", e.reason},
            {"binding", e.binding},
            {"residual", optional_json(e.residual)},
            {"gap", optional_json(e.gap)},
            {"lower_bound", e.gap ? json(e.lower_bound) : json()},
            {"upper_bound", e.gap ? json(e.upper_bound) : json()},
            {"at_least_volume", optional_json(e.at_least_volume)},
            {"haul_solves", e.haul_solves},
            {"gap_of", e.gap ? json("upper_bound") : json()},
            {"achieved", optional_json(e.achieved)},
            {"forced", e.forced}};
}

/// The totals of a plan. Its routes are counted, not listed.
inline json haul_json(const haul_plan& plan) {
    return {{"work", plan.work},
            {"mean_distance", plan.mean_distance},
            {"gap", plan.gap},
            {"volume", plan.volume},
            {"routes", plan.routes.size()},
            {"imported", plan.imported},
            {"exported", plan.exported},
            {"borrow_pits", list_json(plan.borrow_pits, pit_json)},
            {"spoil_tips", list_json(plan.spoil_tips, pit_json)}};
}

/// The design, the accounts and the haul of a result.
inline json site_json(const site_result& result) {
    json all{{"name", result.job.name}, {"cell", result.cells.layout.spacing.x}};
    if (result.evidence) {
        if (const plane* flat = result.plane ? &*result.plane : result.design.as_plane()) {
            all["plane"] = plane_json(*flat);
        }
        all["evidence"] = evidence_json(*result.evidence, result.job.aim);
    }
    if (const auto& slopes = result.plane_slopes) {
        all["slopes"] = {{"cut", slopes->total.cut},
                         {"fill", slopes->total.fill},
                         {"area", slopes->total.area},
                         {"face_area", slopes->face_area}};
    }
    if (!result.cells.method.empty()) {
        all["method"] = result.cells.method;
        all["method_area"] = result.cells.method_area;
    }
    all["balance"] = balance_json(result.balance);
    all["haul"] = haul_json(result.haul);
    all["layers"] = list_json(result.layers, layer_json);
    all["terraces"] = list_json(result.terraces, terrace_json);
    all["wall_area"] = result.wall_area;
    all["walls"] = walls_json(result.walls);
    for (std::size_t i = 0; i < result.terrace_walls.size(); ++i) {
        all["terraces"][i]["walls"] = walls_json(result.terrace_walls[i]);
    }
    all["fields"] = list_json(result.fields, account_json);
    all["stages"] = list_json(result.stages, account_json);
    if (result.estimate) {
        all["estimate"] = estimate_json(*result.estimate);
    }
    all["assumptions"] = result.assumptions;
    return all;
}

}  // namespace earthwork::detail

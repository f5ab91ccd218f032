#pragma once

#include <earthwork/report/detail/page/cell_fields.hpp>
#include <earthwork/report/detail/page/report_table.hpp>
#include <earthwork/report/detail/svg/drawing_sheet.hpp>
#include <earthwork/report/report_options.hpp>
#include <earthwork/report/tables.hpp>
#include <earthwork/site/site_result.hpp>

#include <array>
#include <string>
#include <vector>

namespace earthwork::detail {

/// The tables of a site. Each is empty if the site has nothing for it.
class site_tables {
public:
    site_tables(const site_result& result, const report_options& options)
        : result_(result), units_{options.coordinates.unit}, currency_(options.currency) {}

    /// Less than this is rounding.
    [[nodiscard]] double speck() const {
        return speck_share * (result_.total.cut + result_.total.fill);
    }

    [[nodiscard]] std::string money(double amount) const {
        return text(grouped_figure(amount, money_decimals()), currency_.empty() ? "" : " ",
                    currency_);
    }

    [[nodiscard]] report_table balance() const {
        const balance_sheet& sheet = result_.balance;
        report_table table{"balance",
                           has_topsoil() ? "Subsoil" : "",
                           {{"side", ""}, {"item", "Item"}, volume("volume", "Bank volume")}};
        const auto line = [&](const char* side, const char* item, bank_volume amount) {
            if (std::abs(amount.value) > speck()) {
                table.add({side, item, amount.value});
            }
        };
        table.add({"Source", "Cut", sheet.cut.value});
        line("Source", "Spoil from foundations and trenches", sheet.extra_spoil);
        line("Source", "Brought in", sheet.borrow);
        table.add_sum({"", "All sources", (sheet.cut + sheet.extra_spoil + sheet.borrow).value});
        const bank_volume extra{sheet.extra_fill.value / sheet.loosening};
        table.add({"Use", "Needed for fill", (sheet.needed - extra).value});
        line("Use", "Fill under floors and roads", extra);
        line("Use", "Surplus, taken away", sheet.surplus);
        line("Use", "Unfit for fill, taken away", sheet.unfit);
        table.add_sum({"", "All uses", (sheet.needed + sheet.spoil()).value});
        if (sheet.loosening != 1) {
            table.note =
                text("The fill is ", units_.volume(sheet.fill.value), " as placed: one ",
                     "unit of bank volume makes ", short_figure(sheet.loosening), " of fill.");
        }
        return table;
    }

    [[nodiscard]] report_table topsoil() const {
        const topsoil_account& soil = result_.balance.topsoil;
        report_table table{
            "topsoil", "Topsoil", {{"item", "Item"}, volume("volume", "Bank volume")}};
        if (has_topsoil()) {
            table.add({"Stripped", soil.stripped.value});
            table.add({"Replaced", soil.replaced.value});
            table.add_sum({soil.surplus().value < 0 ? "To bring in" : "Left over",
                           std::abs(soil.surplus().value)});
        }
        return table;
    }

    [[nodiscard]] report_table layers() const {
        report_table table{"layers",
                           "By layer",
                           {{"layer", "Layer"},
                            {"fit_for_fill", "Fit for fill"},
                            price(units_.volume()),
                            volume("cut", "Cut"),
                            unless_zero(cost("cost", "Excavation"))}};
        for (const layer_cut& layer : result_.layers) {
            table.add({layer.name, layer.fit_for_fill ? "yes" : "no", layer.price, layer.cut,
                       layer.cost()});
        }
        table.add_total(3);
        return result_.job.strata.layers.empty() ? report_table{} : priced(table, {4, 2});
    }

    [[nodiscard]] report_table terrace_levels() const {
        report_table table{"terrace_levels",
                           "",
                           {{"terrace", "Terrace"},
                            {"level", "Level", units_.length(), 3},
                            {"x", "At easting", units_.length(), 2},
                            {"y", "At northing", units_.length(), 2},
                            {"slope_percent", "Slope", "%", 2},
                            {"fall_azimuth", "Falls to", "azimuth, °", 0},
                            {"face_area", "Side slopes", units_.area()},
                            {"wall_area", "Walls", units_.area()},
                            {"wall_height", "Up to", units_.length(), 2}}};
        for (std::size_t i = 0; i < result_.terraces.size(); ++i) {
            const auto& [account, flat, face_area] = result_.terraces[i];
            const wall_faces walls =
                i < result_.terrace_walls.size() ? result_.terrace_walls[i] : wall_faces{};
            table.add({account.name, flat.z0, flat.x0, flat.y0, 100 * flat.slope(),
                       flat.slope() > 0 ? flat.fall_azimuth() : no_height, face_area, walls.area(),
                       walls.height});
        }
        return table;
    }

    /// By terrace, field and stage: volumes, the cut by layer, and costs.
    [[nodiscard]] std::vector<report_table> accounts() const {
        std::vector<site_account> terraces;
        terraces.reserve(result_.terraces.size());
        for (const terrace_account& one : result_.terraces) {
            terraces.push_back(one.account);
        }
        std::vector<report_table> tables;
        const auto add = [&](const std::string& kind, const std::vector<site_account>& list) {
            tables.push_back(volumes_by(kind, list));
            if (result_.estimate) {
                tables.push_back(costs_by(kind, list));
            }
        };
        add("terrace", terraces);
        add("field", result_.fields);
        add("stage", result_.stages);
        std::erase_if(tables, [](const report_table& table) { return table.rows.empty(); });
        if (result_.estimate && !tables.empty()) {
            tables.back().note =
                "In these costs, haul is charged where the soil is dug, or where it is placed if "
                "it comes from a pit. "
                "Charges for borrow and spoil, finishing, walls, overhead and profit are in the "
                "estimate "
                "only.";
        }
        return tables;
    }

    [[nodiscard]] report_table bands() const {
        report_table table{"haul_bands",
                           "By machine",
                           {{"machine", "Machine"},
                            {"up_to", "Up to", units_.length()},
                            {"mean_distance", "Mean distance", units_.length(), 1},
                            {"routes", "Routes"},
                            volume("volume", "Bank volume"),
                            {"work", "Work", units_.work()},
                            cost("cost", "Cost")}};
        if (result_.estimate && !result_.job.prices.haul.empty()) {
            for (const band_total& sum : result_.estimate->bands) {
                table.add({sum.band.machine, sum.band.up_to, sum.work / sum.volume,
                           static_cast<double>(sum.routes), sum.volume, sum.work, sum.cost});
            }
            table.add_total(3);
        }
        return table;
    }

    /// For the page, and only if they are few enough to be read.
    [[nodiscard]] report_table routes() const {
        report_table table{"",
                           "Routes",
                           {{"", "From"},
                            {"", "To"},
                            volume("", "Bank volume"),
                            {"", "Distance", units_.length(), 1},
                            {"", "Work", units_.work()}}};
        table.note = "C3R5 is the cell in column 3 and row 5 of the cartogram.";
        if (result_.haul.routes.size() <= 40) {
            const data_table names = route_table(result_.cells, result_.haul);
            for (std::size_t i = 0; i < names.rows.size(); ++i) {
                const haul_route& route = result_.haul.routes[i];
                if (route.volume > speck()) {
                    table.add({names.rows[i][0], names.rows[i][1], route.volume, route.distance,
                               route.volume * route.distance});
                }
            }
        }
        return table;
    }

    [[nodiscard]] report_table pits() const {
        report_table table{"pits",
                           "Borrow pits and spoil tips",
                           {{"name", "Name"},
                            {"kind", "Kind"},
                            volume("capacity", "Capacity"),
                            price(units_.volume()),
                            volume("volume", "Used"),
                            cost("cost", "Charge")}};
        const auto add = [&](const char* kind, const auto& given,
                             const std::vector<pit_use>& used) {
            for (std::size_t i = 0; i < given.size() && i < used.size(); ++i) {
                table.add({given[i].name, kind, given[i].capacity, given[i].price, used[i].volume,
                           used[i].cost});
            }
        };
        add("borrow pit", result_.job.borrow_pits, result_.haul.borrow_pits);
        add("spoil tip", result_.job.spoil_tips, result_.haul.spoil_tips);
        return priced(table, {5, 3});
    }

    /// @param by The unit of its volumes, which differs between the page and CSV.
    [[nodiscard]] report_table estimate(const shown_unit& by) const {
        static constexpr std::array kinds{"Topsoil", "Excavation", "Haul",      "Borrow",
                                          "Spoil",   "Placing",    "Finishing", "Wall"};
        report_table table{"estimate",
                           "",
                           {{"work", "Work"},
                            {"item", "Item"},
                            volume("quantity", "Quantity"),
                            {"unit", "Unit"},
                            price("unit"),
                            cost("cost", "Cost")}};
        table.columns[2].unit = {};
        if (!result_.estimate) {
            return table;
        }
        const cost_estimate& bill = *result_.estimate;
        for (const estimate_item& item : bill.items) {
            if (item.quantity <= speck()) {
                continue;
            }
            const shown_unit unit = item.kind >= work_kind::finishing ? units_.area() : by;
            table.add({kinds.at(static_cast<std::size_t>(item.kind)), capitalised(item.name),
                       unit.of(item.quantity), unit.symbol, item.price * unit.size, item.cost});
        }
        const auto add_share = [&](const char* name, double share, const char* of, double amount) {
            if (amount > 0) {
                table.add(
                    {name, text(short_figure(100 * share, 2), "% of ", of), "", "", "", amount});
            }
        };
        if (bill.total != bill.direct) {
            table.add_sum({"Direct cost", "", "", "", "", bill.direct});
        }
        add_share("Overhead", result_.job.prices.overhead, "the direct cost", bill.overhead);
        add_share("Profit", result_.job.prices.profit, "all the above", bill.profit);
        table.add_sum({"Total", "", "", "", "", bill.total});
        table.note =
            "Fill is measured as placed, and all other soil in the bank. A haul's price is its "
            "mean.";
        return table;
    }

    [[nodiscard]] report_table estimate() const { return estimate(units_.volume()); }

    /// For CSV: those that have rows.
    [[nodiscard]] std::vector<report_table> all() const {
        std::vector<report_table> tables = accounts();
        tables.insert(tables.end(), {balance(), topsoil(), layers(), terrace_levels(), bands(),
                                     pits(), estimate(units_.cube())});
        std::erase_if(tables, [](const report_table& table) { return table.rows.empty(); });
        return tables;
    }

private:
    [[nodiscard]] bool has_topsoil() const {
        return (result_.balance.topsoil.stripped + result_.balance.topsoil.replaced).value > 0;
    }

    [[nodiscard]] int money_decimals() const {
        return result_.estimate && result_.estimate->total < 10'000 ? 2 : 0;
    }

    [[nodiscard]] report_column volume(std::string key, std::string heading) const {
        return {std::move(key), std::move(heading), units_.volume(),
                decimals_for(units_.volume().of((std::max)(result_.total.cut, result_.total.fill)) /
                             10)};
    }

    [[nodiscard]] report_column cost(std::string key, std::string heading) const {
        return {std::move(key), std::move(heading), currency_, money_decimals()};
    }

    [[nodiscard]] report_column price(const shown_unit& per) const {
        return {"price",
                "Price",
                {text(currency_, currency_.empty() ? "" : " ", "per ", per.symbol), 1 / per.size},
                0,
                column_style::price};
    }

    [[nodiscard]] static report_column unless_zero(report_column column) {
        column.style = column_style::unless_zero;
        return column;
    }

    /// Drops the columns of money, last first, from a job without prices.
    [[nodiscard]] report_table priced(report_table table,
                                      std::array<std::ptrdiff_t, 2> money) const {
        if (!result_.estimate) {
            for (const std::ptrdiff_t column : money) {
                table.columns.erase(table.columns.begin() + column);
                for (report_row& row : table.rows) {
                    row.values.erase(row.values.begin() + column);
                }
            }
        }
        return table;
    }

    [[nodiscard]] report_table volumes_by(const std::string& kind,
                                          const std::vector<site_account>& list) const {
        report_table table{
            kind + "_volumes",
            "Volumes by " + kind,
            {{kind, capitalised(kind)}, {"area", "Area", units_.area()}, volume("cut", "Cut")}};
        const std::size_t layers = result_.layers.size() > 1 ? result_.layers.size() : 0;
        for (std::size_t i = 0; i < layers; ++i) {
            table.columns.push_back(
                volume("cut in " + result_.layers[i].name, "in " + result_.layers[i].name));
        }
        table.columns.push_back(volume("fill", "Fill"));
        if (has_topsoil()) {
            table.columns.push_back(unless_zero(volume("topsoil_stripped", "Topsoil stripped")));
            table.columns.push_back(unless_zero(volume("topsoil_replaced", "Topsoil replaced")));
        }
        const std::size_t volume_columns = table.columns.size();
        if (kind != "terrace") {
            table.columns.push_back(volume("hauled", "Hauled"));
            table.columns.push_back({"mean_haul", "Mean haul", units_.length(), 1});
        }
        site_account all;
        for (const site_account& account : list) {
            std::vector<field_value> row{account.name, account.total.area, account.total.cut};
            for (std::size_t i = 0; i < layers; ++i) {
                row.emplace_back(account.cut_by_layer.at(i));
            }
            row.insert(row.end(), {account.total.fill, account.topsoil.stripped.value,
                                   account.topsoil.replaced.value});
            row.resize(volume_columns);
            row.insert(row.end(), {account.hauled, account.mean_haul()});
            row.resize(table.columns.size());
            all.hauled += account.hauled;
            all.haul_work += account.haul_work;
            table.add(std::move(row));
        }
        table.add_total(1);
        if (kind != "terrace" && list.size() > 1) {
            table.rows.back().values.back() = all.mean_haul();
        }
        table.note =
            kind == "terrace" && !result_.free_form ? "Each terrace includes its side slopes." : "";
        return table;
    }

    [[nodiscard]] report_table costs_by(const std::string& kind,
                                        const std::vector<site_account>& list) const {
        report_table table{kind + "_costs",
                           "Cost by " + kind,
                           {{kind, capitalised(kind)},
                            unless_zero(cost("topsoil", "Topsoil")),
                            unless_zero(cost("excavation", "Excavation")),
                            unless_zero(cost("haul", "Haul")),
                            unless_zero(cost("placing", "Placing")),
                            cost("cost", "Together")}};
        for (const site_account& a : list) {
            table.add(
                {a.name, a.topsoil_cost, a.excavation_cost, a.haul_cost, a.placing_cost, a.cost()});
        }
        table.add_total(1);
        return table;
    }

    const site_result& result_;
    unit_words units_;
    std::string currency_;
};

}  // namespace earthwork::detail

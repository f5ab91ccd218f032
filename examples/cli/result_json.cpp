#include <earthwork/report/tables.hpp>

#include "result_json.hpp"

#include <algorithm>
#include <variant>

namespace cli {
namespace {

std::string compact(const json& value) {
    return value.dump(-1, ' ', false, json::error_handler_t::replace);
}

/// Makes the long lists into text a few items at a time, since a tree of them all would be several
/// times the size of the text.
class long_lists {
public:
    long_lists(std::string& out, const ew::execution& run, std::size_t items)
        : out_(&out), run_(&run), items_(static_cast<double>(items)) {}

    /// @param fill Puts an item into an empty JSON array.
    template <class Item, class Fill>
    void add(const std::vector<Item>& items, const Fill& fill) {
        constexpr std::size_t batch_size = 1024;
        json batch = json::array();
        auto& arrays = batch.get_ref<json::array_t&>();
        *out_ += '[';
        for (std::size_t first = 0; first < items.size(); first += batch_size) {
            if (run_->on_progress && !run_->on_progress({"listing the result", done_ / items_})) {
                throw ew::cancelled();
            }
            arrays.resize(std::min(batch_size, items.size() - first), json::array());
            for (std::size_t i = 0; i < arrays.size(); ++i) {
                auto& values = arrays[i].get_ref<json::array_t&>();
                values.clear();
                fill(values, items[first + i]);
            }
            const std::string listed = compact(batch);
            out_->append(first == 0 ? "" : ",").append(listed, 1, listed.size() - 2);
            done_ += static_cast<double>(arrays.size());
        }
        *out_ += ']';
    }

    void add(const ew::data_table& table) {
        *out_ += R"({"columns":)" + compact(table.columns) + R"(,"rows":)";
        add(table.rows, [](json::array_t& values, const std::vector<ew::field_value>& row) {
            for (const ew::field_value& field : row) {
                std::visit([&](const auto& held) { values.emplace_back(held); }, field);
            }
        });
        *out_ += '}';
    }

    void add(const std::vector<ew::polyline>& lines) {
        add(lines, [](json::array_t& values, const ew::polyline& line) {
            for (const ew::point2 place : line) {
                values.push_back({place.x, place.y});
            }
        });
    }

private:
    std::string* out_;
    const ew::execution* run_;
    double items_;  ///< In all the lists, or more.
    double done_ = 0;
};

}  // namespace

std::string result_json_text(const json& summary, const ew::site_result& result,
                             const ew::execution& run) {
    const ew::cartogram& cells = result.cells;
    json head = summary;
    head["layout"] = {{"columns", cells.layout.columns},
                      {"rows", cells.layout.rows},
                      {"origin", {cells.layout.origin.x, cells.layout.origin.y}},
                      {"rotation", cells.layout.rotation}};
    std::string out = compact(head);
    out.pop_back();
    long_lists lists(out, run,
                     cells.nodes.size() + cells.cells.size() + result.haul.routes.size() +
                         cells.zero_line.size() + result.daylight.size());
    out += R"(,"nodes":)";
    lists.add(cells.nodes, [](json::array_t& values, const ew::cartogram_node& node) {
        values.emplace_back(node.ground);
        values.emplace_back(node.design);
    });
    out += R"(,"cells":)";
    lists.add(ew::cell_table(cells));
    out += R"(,"routes":)";
    lists.add(ew::route_table(cells, result.haul));
    out += R"(,"zero_line":)";
    lists.add(cells.zero_line);
    out += R"(,"daylight":)";
    lists.add(result.daylight);
    out += "}\n";
    return out;
}

}  // namespace cli

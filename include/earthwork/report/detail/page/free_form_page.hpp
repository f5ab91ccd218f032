#pragma once

// What the page says of a free surface: its proof, the limits that bind, its hollows and its
// layout.

#include <earthwork/report/detail/page/page_inputs.hpp>

#include <string>
#include <vector>

namespace earthwork::detail {

/// The parts are empty for any other design.
class free_form_page {
public:
    /// Both must outlive it.
    free_form_page(const site_result& result, const report_options& options)
        : result_(&result), options_(&options), units_{options.coordinates.unit} {}

    [[nodiscard]] std::string evidence() const {
        if (!result_->free_form) {
            return {};
        }
        const free_form_design& design = *result_->free_form;
        fact_list facts;
        facts.add("Proven gap",
                  text("At most ", bound_figure(design.gap),
                       ". With the soil measured at the vertices, this design comes to ",
                       amount(design.upper_bound), ", and none to less than ",
                       amount(design.lower_bound), '.'));
        if (const std::optional<double>& achieved = result_->evidence->achieved) {
            facts.add("Outside the proof",
                      text("The figure on this page, ", amount(*achieved),
                           ", has exact volumes, and haul from cell to cell."));
        }
        facts.add("Mesh", text(grouped_figure(static_cast<double>(design.vertices)), " vertices, ",
                               units_.length(design.spacing), " apart where they are closest."));
        const bool priced = result_->job.aim == site_aim::cost;
        const shown_unit measure =
            result_->job.aim == site_aim::volume ? units_.volume() : units_.work();
        report_table table{
            .title = "Limits that bind",
            .columns = {{"limit", "Limit"},
                        {"easing", "Eased by"},
                        {"saving", "Saves up to", priced ? options_->currency : measure},
                        {"share", "Share", "%", 1},
                        {"x", "Hardest at easting", units_.length(), 1},
                        {"y", "Northing", units_.length(), 1}},
            .note = "Slopes and falls are eased in rise over run."};
        for (const binding_limit& one : design.binding) {
            table.add({one.name, short_figure(one.easing, 6), one.saving,
                       100 * one.saving / design.upper_bound, one.place.x, one.place.y});
        }
        return facts.html() + html_table(table);
    }

    [[nodiscard]] std::string hollows() const {
        report_table table{.title = "Closed hollows",
                           .columns = {{"zone", "Zone"},
                                       {"x", "At easting", units_.length(), 1},
                                       {"y", "At northing", units_.length(), 1},
                                       {"depth", "Depth", units_.length(), 3},
                                       {"level", "Spills at", units_.length(), 3},
                                       {"area", "Area", units_.area()}}};
        for (std::size_t k = 0; result_->free_form && k < result_->free_form->hollows.size(); ++k) {
            const closed_hollow& one = result_->free_form->hollows[k];
            table.add({one.zone, one.place.x, one.place.y, one.depth, one.level, one.area});
        }
        return html_table(table);
    }

    [[nodiscard]] std::string layout() const {
        if (!result_->job.grading) {
            return {};
        }
        const free_form_layout& given = *result_->job.grading;
        const auto height = [&](double value) { return units_.size(value); };
        fact_list facts;
        facts.add("Free surface", text("slope at most ", percent_figure(given.max_slope),
                                       given.max_bend ? "; " + bend_words(*given.max_bend) : "",
                                       given.tie ? "; its rim on the ground" : "; its rim free"));
        for (const terrace& pad : given.terraces) {
            const std::string range = pad.level ? "fixed at " + height(*pad.level)
                                                : limit_words(pad.level_limits, height);
            facts.add(pad.name, text("level ", range.empty() ? "free" : range));
        }
        list_constraints(facts, terrace_layout{.steps = given.steps}, units_);
        for (const grading_zone& zone : given.zones) {
            facts.add(zone.name, zone.keep ? "kept as it is" : zone_words(zone));
        }
        for (const swale& one : given.swales) {
            facts.add(one.name, "a swale that falls at least " + percent_figure(one.min_fall));
        }
        for (const retaining_wall& one : given.walls) {
            facts.add(one.name,
                      one.max_height ? "a wall of at most " + height(*one.max_height) : "a wall");
        }
        list_constraints(
            facts,
            plane_options{
                .through = given.through, .at_least = given.at_least, .at_most = given.at_most},
            units_);
        return facts.html();
    }

private:
    [[nodiscard]] std::string amount(double value) const {
        if (result_->job.aim == site_aim::cost) {
            return site_tables(*result_, *options_).money(value);
        }
        return result_->job.aim == site_aim::haul ? units_.work(value) : units_.volume(value);
    }

    [[nodiscard]] std::string bend_words(double bend) const {
        return text("slope changing by at most ", percent_figure(bend), " in ", units_.size(1));
    }

    [[nodiscard]] std::string zone_words(const grading_zone& zone) const {
        const auto height = [&](double value) { return units_.size(value); };
        std::string words;
        const auto add = [&](const std::string& part) {
            words += (words.empty() ? "" : "; ") + part;
        };
        if (zone.max_slope) {
            add("slope at most " + percent_figure(*zone.max_slope));
        }
        for (const gradient& fall : zone.min_fall) {
            add("fall at least " + gradient_words(fall));
        }
        if (zone.max_bend) {
            add(bend_words(*zone.max_bend));
        }
        if (const std::string range = limit_words(zone.height, height); !range.empty()) {
            add("height " + range);
        }
        if (zone.max_cut) {
            add("cut at most " + height(*zone.max_cut));
        }
        if (zone.max_fill) {
            add("fill at most " + height(*zone.max_fill));
        }
        return words.empty() ? "no limits of its own" : words;
    }

    const site_result* result_;
    const report_options* options_;
    unit_words units_;
};

}  // namespace earthwork::detail

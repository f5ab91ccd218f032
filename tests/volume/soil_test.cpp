#include <earthwork/volume/balance_sheet.hpp>

#include "support/check.hpp"

#include <concepts>
#include <functional>

namespace soil_test {

using support::mentions;
using support::message_of;
using support::relative;

static_assert(!std::convertible_to<double, ew::bank_volume>);
static_assert(!std::constructible_from<ew::bank_volume, ew::loose_volume>);
static_assert(!std::invocable<std::plus<>, ew::bank_volume, ew::compacted_volume>);

TEST_CASE("soil swells in the truck and shrinks in the fill") {
    const ew::soil_factors clay = ew::swell_and_shrink{.swell = 0.25, .shrink = 0.1};
    CHECK(ew::to_loose(ew::bank_volume{100}, clay).value == relative(125));
    CHECK(ew::to_compacted(ew::bank_volume{100}, clay).value == relative(90));
    CHECK(ew::to_bank(ew::compacted_volume{90}, clay).value == relative(100));
    CHECK(ew::to_loose(ew::compacted_volume{90}, clay).value == relative(125));
    CHECK(message_of([] {
              return ew::to_bank(ew::loose_volume{1}, {0, 1});
          }) == mentions{"loose volume"});
}

TEST_CASE("a foundation leaves what its backfill does not need") {
    CHECK(ew::foundation_spoil({.pit = 500, .structure = 290}).value == relative(290));
    CHECK(ew::foundation_spoil({500, 290}, {.compacted_per_bank = 1.05}).value == relative(300));
    CHECK(message_of([] { return ew::foundation_spoil({1, 2}); }) == mentions{"does not fit"});
}

TEST_CASE("Mulin's site is a little short of soil at a loosening of 1.05") {
    const auto sheet = ew::make_balance_sheet({151270, 159324}, {.loosening = 1.05});
    CHECK(sheet.borrow.value == relative(490.5 / 1.05));
    CHECK(sheet.spoil().value == 0);
    CHECK(sheet.imbalance == relative(490.5 / 159324));
}

TEST_CASE("unfit soil is spoiled even while soil is borrowed") {
    const ew::balance_options options{
        .loosening = 0.9, .unfit = ew::bank_volume{300}, .extra_spoil = ew::bank_volume{100}};
    const auto lean = ew::make_balance_sheet({1000, 900}, options);
    CHECK(lean.borrow.value == relative(200));
    CHECK(lean.spoil().value == relative(300));
    const auto rich = ew::make_balance_sheet({1000, 540}, options);
    CHECK(rich.borrow.value == 0);
    CHECK(rich.spoil().value == relative(500));
    CHECK(rich.imbalance == relative(-0.25));
    CHECK(ew::make_balance_sheet({}).imbalance == 0);
    CHECK(message_of([&] {
              return ew::make_balance_sheet({200, 0}, options);
          }) == mentions{"more than the whole cut"});
}

}  // namespace soil_test

#include <earthwork/io/text.hpp>

#include "support/check.hpp"

#include <cmath>
#include <string>
#include <utility>

namespace slope_words_test {

TEST_CASE("a slope is a ratio, a percentage, or a run and a rise with their letters") {
    for (const auto& [words, slope] : {std::pair{"0.5", 0.5},
                                       {"2%", 0.02},
                                       {"2H:1V", 0.5},
                                       {"1V:2H", 0.5},
                                       {"2v:1h", 2},
                                       {" 2.5 h : 1 V ", 0.4},
                                       {"1H:.25V", 0.25},
                                       {"-1V:50H", -0.02},
                                       {"1H:0V", 0},
                                       {"0H:1V", HUGE_VAL},
                                       {"1:1", 1}}) {
        const std::string given = words;
        CAPTURE(given);
        CHECK(ew::parse_slope(given) == slope);
    }
}

TEST_CASE("a slope without its letters is ambiguous, and other words are no slope") {
    const auto refusal = [](const char* words) {
        return support::message_of([&] { return ew::parse_slope(words); });
    };
    CHECK(refusal("2:1") ==
          "the slope 2:1 is ambiguous: write 2H:1V or 1V:2H for a rise of 1 in a run of 2, and "
          "2V:1H or 1H:2V for a rise of 2 in a run of 1");
    for (const char* words : {"", ":", "H:V", "2H:1H", "2H:1", "0H:0V", "-2H:-1V", "1,5H:1V",
                              "1 5H:1V", "2H:1V:3", "2H", "1 in 50", "nan"}) {
        CHECK(refusal(words) == support::mentions{"is not a slope"});
    }
    CHECK(!ew::parse_ratio("2H:1V"));
}

}  // namespace slope_words_test

#include <earthwork/io/text.hpp>

#include "support/check.hpp"

#include <utility>

namespace nearest_word_test {

std::string nearest(const std::string& given) {
    return ew::nearest_word(given, {"to", "top", "topsoil", "out", "cell", "slopes", "max_slope",
                                    "price_per_distance"})
        .value_or("nothing");
}

TEST_CASE("any one slip of the hand finds its word") {
    const std::string word = "cell";
    for (std::size_t i = 0; i < word.size(); ++i) {
        CHECK(nearest(std::string(word).erase(i, 1)) == word);
        CHECK(nearest(std::string(word).insert(i, "q")) == word);
        CHECK(nearest(std::string(word).replace(i, 1, "q")) == word);
        std::string swapped = word;
        std::swap(swapped[i], swapped[i > 0 ? i - 1 : 0]);
        CHECK(nearest(swapped) == word);
    }
    CHECK(nearest("MAX-SLOPE") == "max_slope");
}

TEST_CASE("longer words bear more slips, up to three") {
    CHECK(nearest("cxlx") == "nothing");
    CHECK(nearest("slxpxs") == "slopes");
    CHECK(nearest("xlxpxs") == "nothing");
    CHECK(nearest("prxce_pxr_dxstance") == "price_per_distance");
    CHECK(nearest("prxce_pxr_dxstxnce") == "nothing");
}

TEST_CASE("a word may be shortened or lengthened, but a slip comes first") {
    CHECK(nearest("price") == "price_per_distance");
    CHECK(nearest("output") == "out");
    CHECK(nearest("topsoil_depth") == "topsoil");
    CHECK(nearest("tops") == "top");
    CHECK(nearest("topography") == "nothing");
    CHECK(nearest("pr") == "nothing");
}

TEST_CASE("nothing is near to nothing, and of equals the first is taken") {
    CHECK(nearest("") == "nothing");
    CHECK_FALSE(ew::nearest_word("x", {"y"}));
    CHECK_FALSE(ew::nearest_word("cell", {}));
    CHECK(ew::nearest_word("fell", {"fill", "fall"}) == "fill");
}

}  // namespace nearest_word_test

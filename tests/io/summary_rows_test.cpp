#include "support/files.hpp"

namespace summary_rows_test {

using support::mentions;
using support::notes_of;
using support::points_in;
using support::warnings_of;

constexpr const char* named =
    "Point,East,North,Height\nA,100,200,10\nB,130,205,11\n"
    "C,125,240,12.5\nD,95,235,14.5\n";
constexpr const char* bare = "x,y,z\n100,200,10\n130,205,11\n125,240,12.5\n95,235,14.5\n";

TEST_CASE("rows that sum up a table are no points, and the account names them") {
    for (const std::string row :
         {"Total,450,880,48", "TOTAL:,450,880,48", "\"Grand total\",450,880,48", "Sum,,,48",
          "Summe,450,880,48", "Mean,112.5,220,12", "Average,112.50,220.00,12.00", "Min,95,200,10",
          "Max.,130,240,14.5", "Median,112.5,220,11.75", "Count,4,4,4", "Total,4", ",,Total,48",
          ",450,880,48", ",112.5,220,12", "5,112.5,220,12,mean"}) {
        INFO(row);
        const ew::point_file read = points_in(named + row + '\n');
        CHECK(read.points == points_in(named).points);
        CHECK(notes_of(read.summary) == mentions{"on line 6: it sums up the other rows"});
        CHECK(warnings_of(read.summary) == "");
        CHECK(read.summary.skipped_rows == 1);
    }
    const std::string block = "\nMin,95,200,10\nMax,130,240,14.5\nStd. dev.,17.56,20.41,1.96\n";
    CHECK(points_in(named + block).points.size() == 4);
    CHECK(points_in(named + std::string("Subtotal,450,880,48\nE,90,210,9\n")).points.size() == 5);
    CHECK(notes_of(points_in(named + block).summary) == mentions{"1 row named \"Max\" on line 8"});
}

TEST_CASE("a table without names may be summed up too") {
    for (const std::string row : {"450,880,48", "450,880,48,Total", "Total,880,48", "Sum,,48",
                                  "Total,450,880,48", "95,200,10,min"}) {
        INFO(row);
        CHECK(points_in(bare + row).points == points_in(bare).points);
    }
    CHECK(points_in(bare + std::string("450,880,48\n112.5,220,12\n")).points.size() == 4);
    CHECK(points_in(named + std::string("Yhteensa,450,880,48\nMin,95,200,10\n")).points.size() ==
          4);
    CHECK(points_in("A 100 200 10\nB 130 205 11\nC 125 240 12\nGrand total 355 645 33\n")
              .points.size() == 3);
    CHECK(support::profile_in("station,height\n0,10\n20,11\n40,13\nTotal,34\n").profile.size() ==
          3);
    CHECK(support::boundary_in(named + std::string("Mean,112.5,220,12\n")).summary.points == 4);
}

TEST_CASE("a point that only looks like a summary stays") {
    CHECK(points_in("0,0,1\n10,0,1\n0,10,1\n10,10,3\n").points.size() == 4);
    CHECK(support::profile_in("0,0\n10,0\n20,0\n30,0\n40,0\n100,0\n").profile.size() == 6);
    CHECK(points_in(bare + std::string("112.5,220,12\n")).points.size() == 5);
    CHECK(points_in(named + std::string("E,110,210,11,avg\nSUM1,111,212,11\n")).points.size() == 6);
    const ew::point_file hill = points_in(named + std::string("Max,110,220,19\n"));
    CHECK(hill.points.size() == 5);
    CHECK(warnings_of(hill.summary) == mentions{"\"Max\" is read as a point"});
    CHECK(warnings_of(points_in(named + std::string("Sum,110,220,19\n")).summary) ==
          mentions{"skipped the row \"Sum\" for its name"});
}

}  // namespace summary_rows_test

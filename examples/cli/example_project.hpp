#pragma once

#include <string_view>

namespace cli {

/// What `site --example` prints. The tests switch on each design in turn, with all the rest.
inline constexpr std::string_view example_project =
    R"toml(# A project for earthwork. Name your survey as the ground, and run
#
#     earthwork site site.toml --out report
#
# As it stands, it finds the balanced plane of least cut and fill. To switch a
# setting on, take away the # that touches it. The places are [east, north] on
# the sample examples/data/hillside.csv, and the prices are made up.
# docs/project-file.md lists every key.

format = 1
name = "My site"

# Points, a raster, LandXML, DXF or LAS. Paths start from this file's folder.
ground = "survey.csv"

# Keys of the whole job must stay up here, above the first [table].

# "m", "ft" or "usft". Give it if the ground does not state its own.
#unit = "m"

# In feet, add volume_unit = "yd3" to give prices and volumes by the cubic yard.
# Without it they are by the cubic foot.

# Work only inside these corners, or inside the polygons of a file.
#boundary = [
#    [512020, 6204020], [512180, 6204020], [512180, 6204140], [512020, 6204140],
#]

# What to make least: "volume" unless given, "haul" or "cost".
#aim = "cost"

# What cut loses when it is compacted as fill, and what it gains in a truck.
#shrink = "5%"
#swell = "25%"

# The side of a cell of the grid volume sheet and the haul plan.
#cell = 20

# Switch on one of the three designs below. To measure a finished one, give no
# aim, and name its file here as the ground's is named, with the key `design`.

# Design 1: one plane. It falls at least 0.5% to the west, so that it drains.
# Azimuths are degrees clockwise from north.
#[plane]
#max_slope = "3%"
#min_fall = [{ slope = "0.5%", azimuth = 270 }]

# Design 2: terraces, whose levels are chosen. Without slopes they have walls.
#[[terrace]]
#name = "Yard"
#outline = [
#    [512040, 6204050], [512090, 6204050], [512090, 6204110], [512040, 6204110],
#]
#fall = { slope = "1.5%", azimuth = 270 }
#slopes = { cut = "1.5H:1V", fill = "2H:1V" }
#
#[[terrace]]
#name = "Building"
#outline = [
#    [512110, 6204050], [512160, 6204050], [512160, 6204110], [512110, 6204110],
#]
#slopes = { cut = "1.5H:1V", fill = "2H:1V" }
#
#[[step]]
#upper = "Building"
#lower = "Yard"
#height = { min = 0.3, max = 2 }

# Design 3: a free surface, which moves only what its zones need.
#[grading]
#max_slope = "3H:1V"
#spacing = 10
#
#[[zone]]
#name = "Car park"
#outline = [
#    [512060, 6204050], [512140, 6204050], [512140, 6204110], [512060, 6204110],
#]
#max_slope = "2%"
#min_fall = [{ slope = "1%", azimuth = 270 }]
#
#[[swale]]
#name = "Gutter"
#line = [[512060, 6204110], [512060, 6204050], [512020, 6204050]]
#min_fall = "0.5%"

# Topsoil comes off first, and is never fill. These are depths.
#[topsoil]
#stripped = 0.2
#replaced = 0.1

# What is dug, from the top down, and its price for each unit of volume.
#[[layer]]
#name = "Clay"
#price = 3
#
#[[layer]]
#name = "Rock"
#price = 24
#
#[[top]]
#layer = "Rock"
#depth = 2.5  # Below the ground. A survey of it goes in the key `surface`.

# Where soil may be bought, and where it may be tipped.
#[[borrow_pit]]
#name = "Gravel pit"
#place = [511900, 6204080]
#price = 6
#
#[[spoil_tip]]
#name = "Noise bank"
#place = [512100, 6203950]
#capacity = 5000
#price = 1.5

# What carries the soil, by rising distance.
#[[machine]]
#name = "Bulldozer"
#up_to = 70
#price_per_distance = 0.02
#
#[[machine]]
#name = "Dump truck"
#price = 1.1
#price_per_distance = 0.005

# The rest of the bill.
#[prices]
#placing = 1.8
#topsoil_stripped = 1.5
#topsoil_replaced = 2
#overhead = "12%"
#profit = "6%"

# The title block of the report and its drawings, and their contours.
#[report]
#author = "Design office"
#revision = "A"
#contour_interval = 0.5

# Where to draw sections. Without any, a few are chosen that cross the works.
#[[section]]
#name = "A"
#line = [[512020, 6204080], [512180, 6204080]]
)toml";

}  // namespace cli

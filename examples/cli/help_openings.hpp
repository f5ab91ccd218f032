#pragma once

#include <array>
#include <string_view>

namespace cli {

/// How the help of a command opens. The tests run each example at the top of a checkout.
struct help_opening {
    std::string_view command;
    std::string_view examples;      ///< As they are printed.
    std::string_view usage;         ///< What must follow the command's name.
    std::string_view main_options;  ///< With spaces between.
};

inline constexpr std::array help_openings{
    help_opening{"earthwork", R"(
  earthwork volume examples/data/hillside.csv --unit m --level 85
  earthwork grade examples/data/hillside.csv --unit m --max-slope 2% --out plan
  earthwork site --example > site.toml
)",
                 "COMMAND FILE [OPTIONS]", "--help --version"},
    help_opening{"grade", R"(
  earthwork grade examples/data/hillside.csv --unit m --max-slope 2% --out plan
)",
                 "GROUND", "--boundary --max-slope --minimize --loosening --unit --out"},
    help_opening{"volume", R"(
  earthwork volume examples/data/hillside.csv --unit m --level 85
  earthwork volume examples/data/yard_empty.csv --unit m \
      --design examples/data/yard.csv --boundary examples/data/yard_piles.dxf
)",
                 "GROUND (--design FILE | --level Z)", "--design --level --boundary --unit --out"},
    help_opening{"compare", R"(
  earthwork compare examples/data/hillside.csv --unit m --level 85 --cell 20
  earthwork compare examples/data/mulin.toml
)",
                 "(GROUND (--design FILE | --level Z) | PROJECT)",
                 "--design --level --cell --boundary --unit --out"},
    help_opening{"haul", R"(
  earthwork haul examples/data/hillside.csv --unit m --level 85 --cell 20
)",
                 "GROUND (--design FILE | --level Z)",
                 "--design --level --cell --boundary --loosening --avoid --unit --out"},
    help_opening{"profile", R"(
  earthwork profile examples/data/baran_profile.csv --unit m --sections 3 \
      --max-grade 5% --width 10 --cut-slope 1H:1V --fill-slope 2H:1V
)",
                 "FILE",
                 "--breaks --sections --max-grade --width --cut-slope --fill-slope --unit --out"},
    help_opening{"road", R"(
  earthwork road examples/data/works_ground.csv --unit m \
      --alignment examples/data/works_road.xml \
      --width 7 --cut-slope 1H:1V --fill-slope 2H:1V
)",
                 "GROUND --alignment FILE (--design FILE | --width W)",
                 "--alignment --design --width --cut-slope --fill-slope --interval --unit --out"},
    help_opening{"site", R"(
  earthwork site --example > site.toml
  earthwork site examples/data/mulin.toml --out report
)",
                 "(PROJECT | --example)", "--example --out --json"},
    help_opening{"piles", R"(
  earthwork piles examples/data/yard.csv --unit m \
      --boundary examples/data/yard_piles.dxf --skip-shared-toe --density 1.6
)",
                 "SURFACE --boundary FILE", "--boundary --base --density --unit --out"},
    help_opening{"change", R"(
  earthwork change examples/data/yard_empty.csv examples/data/yard.csv \
      --unit m --threshold 0.1
)",
                 "BEFORE AFTER", "--boundary --threshold --stable --unit --out"},
    help_opening{"storage", R"(
  earthwork storage examples/data/yard.csv --unit m --at 512066,6204012
)",
                 "GROUND --at X,Y", "--at --step --level --unit --out"},
    help_opening{"info", R"(
  earthwork info examples/data/hillside.csv
)",
                 "GROUND", "--as --columns --unit --json"},
};

}  // namespace cli

#pragma once

#include <earthwork/core/detail/messages/text.hpp>
#include <earthwork/report/detail/svg/svg_canvas.hpp>

#include <string>
#include <string_view>

namespace earthwork::detail {

/// The report's style sheet: one column as wide as A4 within its margins. In print the drawings
/// float, as in a book: one that does not fit waits for the next page, and the text that follows it
/// fills this one. Headings and short tables are boxes of their own, or a float would part them.
inline constexpr std::string_view page_style = R"css(
@page { size: A4; margin: 13mm 11mm 15mm;
  @bottom-right { content: counter(page) " / " counter(pages); font: 8pt Arial, sans-serif; color: #5c5c5c; padding-right: 4mm }
  @bottom-left { font: 8pt Arial, sans-serif; color: #5c5c5c; padding-left: 4mm } }
* { box-sizing: border-box; print-color-adjust: exact; -webkit-print-color-adjust: exact }
body { margin: 0; text-rendering: geometricPrecision; color: #1a1a1a; background: #fff; overflow-wrap: anywhere;
  font: 10pt/1.4 Arial, Helvetica, "Liberation Sans", sans-serif }
h1 { font-size: 21pt; line-height: 1.2; margin: 0 }
h2 { font-size: 12.5pt; margin: 16pt 0 6pt; padding-bottom: 2pt; border-bottom: 1px solid #1a1a1a }
h3 { font-size: 10pt; margin: 10pt 0 2pt }
h2, h3 { break-after: avoid }
p, ul { margin: 5pt 0 }
ul { padding-left: 14pt }
li { margin: 2pt 0 }
li, tr, figure, .whole { break-inside: avoid }
.sum, .long > .note { break-before: avoid }
.kind, .note { color: #5c5c5c }
.kind { margin: 0 0 2pt; font-size: 9pt; letter-spacing: .08em; text-transform: uppercase }
.note { font-size: 8pt; margin: 3pt 0 }
.lead { font-size: 10.5pt; margin: 8pt 0 }
.tiles { display: flex; flex-wrap: wrap; gap: 6pt; margin: 10pt 0 }
.tiles div { flex: auto; padding: 6pt 8pt; background: #f3f4f5; border-top: 2px solid #1a1a1a }
.tiles b { display: block; font-size: 12pt; white-space: nowrap }
.tiles span, small { display: block; font-size: 8pt; font-weight: normal; color: #5c5c5c }
.warnings { padding: 4pt 8pt 4pt 20pt; background: #fff6e0; border-left: 3px solid #b57a00 }
table { width: 100%; border-collapse: collapse; font-size: 9pt; font-variant-numeric: tabular-nums }
th, td { padding: 2pt 5pt; text-align: left; vertical-align: top; border-bottom: 1px solid #ddd }
thead th { border-bottom-color: #5c5c5c; overflow-wrap: normal }
.n { text-align: right }
td.n, td.s { white-space: nowrap }
.wide table { font-size: 8pt }
.wide th, .wide td { padding: 2pt 3pt }
.wide small { font-size: 7pt }
.sum td { font-weight: bold; background: #f3f4f5 }
.issue { display: flex; margin: 8pt 0; border: 1px solid #1a1a1a }
.issue div { flex: auto; padding: 3pt 6pt; font-weight: bold }
.issue div + div { border-left: 1px solid #1a1a1a }
.facts th { width: 30%; font-weight: normal; color: #5c5c5c }
figure { margin: 12pt -2.1% 0 }
svg { display: block; width: 100%; height: auto }
@media print {
  body { padding: 0 4mm }
  figure { float: left; width: calc(100% + 7.4mm); margin: 4pt -3.7mm }
  figure svg { max-height: 264mm }
  h2, h3, .whole { display: flow-root; width: 100% }
}
@media screen {
  html { background: #e8eaec }
  body { max-width: 880px; margin: 0 auto; padding: 40px min(56px, 4vw) }
  .whole, .long { overflow-x: auto }
}
)css";

/// The rule that puts a name at the foot of each printed page. Any text is safe.
[[nodiscard]] inline std::string page_foot_style(std::string_view name) {
    constexpr std::string_view digits = "0123456789abcdef";
    std::string words;
    for (const char c : shortened(name, {}, 500)) {
        const auto byte = static_cast<unsigned char>(c);
        words += byte < 0x80 ? std::string{'\\', digits[byte / 16U], digits[byte % 16U], ' '}
                             : std::string(1, c);
    }
    return text("@page { @bottom-left { content: \"", words, "\" } }\n");
}

}  // namespace earthwork::detail

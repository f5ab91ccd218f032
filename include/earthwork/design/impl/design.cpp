// A unit of earthwork::compiled.

#include <earthwork/design/impl/fit_grade_line.ipp>
#include <earthwork/design/impl/fit_plane.ipp>
#include <earthwork/design/impl/fit_terraces.ipp>
#include <earthwork/design/impl/grade_line.ipp>
#include <earthwork/design/impl/plane_space.ipp>
#include <earthwork/design/impl/separate_sections.ipp>
#include <earthwork/design/impl/terrace_space.ipp>

// A unit of earthwork::compiled.

#include <earthwork/terrain/impl/bilinear_reader.ipp>
#include <earthwork/terrain/impl/cross_sections.ipp>
#include <earthwork/terrain/impl/face_tree.ipp>
#include <earthwork/terrain/impl/grid.ipp>
#include <earthwork/terrain/impl/grid_layout.ipp>
#include <earthwork/terrain/impl/height_at.ipp>
#include <earthwork/terrain/impl/interpolator.ipp>
#include <earthwork/terrain/impl/make_contours.ipp>
#include <earthwork/terrain/impl/make_profile.ipp>
#include <earthwork/terrain/impl/make_tin.ipp>
#include <earthwork/terrain/impl/measure_area.ipp>
#include <earthwork/terrain/impl/polar_survey.ipp>
#include <earthwork/terrain/impl/region.ipp>
#include <earthwork/terrain/impl/region_shape.ipp>
#include <earthwork/terrain/impl/scattered_heights.ipp>
#include <earthwork/terrain/impl/subdivide.ipp>
#include <earthwork/terrain/impl/surface.ipp>
#include <earthwork/terrain/impl/tin.ipp>
#include <earthwork/terrain/impl/triangulate.ipp>
#include <earthwork/terrain/impl/vertex_index.ipp>

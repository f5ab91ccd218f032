// A unit of earthwork::compiled.

#include <earthwork/volume/impl/cut_by_layer.ipp>
#include <earthwork/volume/impl/grade_pads.ipp>
#include <earthwork/volume/impl/make_cartogram.ipp>
#include <earthwork/volume/impl/parallel_profiles.ipp>
#include <earthwork/volume/impl/site_parts.ipp>
#include <earthwork/volume/impl/strip_topsoil.ipp>
#include <earthwork/volume/impl/tiling.ipp>
#include <earthwork/volume/impl/zero_line.ipp>

"""Cut and fill as a GIS script takes them: each pixel's difference times its area.

Usage: /usr/bin/python3 pixel_count.py GROUND DESIGN [BOUNDARY]

A design on other pixels is warped bilinearly onto the ground's, and a boundary
is rasterised. The heights stay floats, and the sums are NumPy's pairwise ones.
"""

import json
import sys

import numpy as np
import numpy.typing as npt
from osgeo import gdal


def heights(raster: gdal.Dataset) -> npt.NDArray[np.float32]:
    band = raster.GetRasterBand(1)
    values: npt.NDArray[np.float32] = band.ReadAsArray(buf_type=gdal.GDT_Float32)
    mark = band.GetNoDataValue()
    if mark is not None and not np.isnan(mark):
        values[values == mark] = np.nan
    return values


def pixels_of(raster: gdal.Dataset) -> tuple[object, ...]:
    return raster.GetGeoTransform(), raster.RasterXSize, raster.RasterYSize


def blank_like(raster: gdal.Dataset, kind: int) -> gdal.Dataset:
    blank = gdal.GetDriverByName("MEM").Create("", raster.RasterXSize, raster.RasterYSize, 1, kind)
    blank.SetGeoTransform(raster.GetGeoTransform())
    blank.SetSpatialRef(raster.GetSpatialRef())
    return blank


def main() -> None:
    gdal.UseExceptions()
    ground, design = gdal.Open(sys.argv[1]), gdal.Open(sys.argv[2])
    if pixels_of(design) != pixels_of(ground):
        warped = blank_like(ground, gdal.GDT_Float32)
        gdal.Warp(warped, design, resampleAlg="bilinear", dstNodata=np.nan,
                  warpOptions=["INIT_DEST=NO_DATA"])
        design = warped
    working = heights(design)
    working -= heights(ground)
    if len(sys.argv) > 3:
        inside = blank_like(ground, gdal.GDT_Byte)
        gdal.Rasterize(inside, sys.argv[3], burnValues=[1])
        working = working[inside.ReadAsArray().view(bool)]
    _, a, b, _, c, d = ground.GetGeoTransform()
    area = abs(a * d - b * c)
    print(json.dumps({"cut": -area * float(working[working < 0].sum()),
                      "fill": area * float(working[working > 0].sum())}))


if __name__ == "__main__":
    main()

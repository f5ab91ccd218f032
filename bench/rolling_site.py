"""Writes a site of rolling ground with a centimetre of noise into the current folder.

Usage: /usr/bin/python3 rolling_site.py SIDE

ground.tif and aligned.tif are float GeoTIFFs of SIDE by SIDE pixels of 0.25 m.
shifted.tif has other pixels, and turned.tif is also turned by 20 degrees.
design.csv has 900 points, and boundary.gpkg 400 corners.
"""

import math
import sys

import numpy as np
import numpy.typing as npt
from osgeo import gdal, ogr, osr

Array = npt.NDArray[np.float64]

EAST, NORTH, PIXEL = 500_000.0, 5_400_000.0, 0.25


def ground(x: Array, y: Array) -> Array:
    return np.asarray(480 + 4 * np.sin(x / 47) * np.cos(y / 61) + 0.002 * x)


def design(x: Array, y: Array) -> Array:
    return np.asarray(480 + 2 * np.sin(x / 83 + 1) * np.cos(y / 71) + 0.002 * y)


def write_raster(name: str, side: int, crs: osr.SpatialReference, *, is_ground: bool = False,
                 pixel: float = PIXEL, shift: float = 0, turn: float = 0) -> None:
    cos, sin = pixel * math.cos(math.radians(turn)), pixel * math.sin(math.radians(turn))
    middle = side * PIXEL / 2 + shift
    west, top = middle - side / 2 * (cos + sin), middle + side / 2 * (cos - sin)
    column, row = np.meshgrid(np.arange(side) + 0.5, np.arange(side) + 0.5, sparse=True)
    x, y = west + column * cos + row * sin, top + column * sin - row * cos
    noise = np.random.default_rng(list(name.encode())).normal(0, 0.01, (side, side))
    raster = gdal.GetDriverByName("GTiff").Create(name, side, side, 1, gdal.GDT_Float32)
    raster.SetGeoTransform((EAST + west, cos, sin, NORTH + top, sin, -cos))
    raster.SetSpatialRef(crs)
    raster.GetRasterBand(1).WriteArray((ground if is_ground else design)(x, y) + noise)


def write_points(width: float) -> None:
    x, y = np.random.default_rng(1).uniform(0, width, (2, 900))
    x[:4], y[:4] = (0, width, width, 0), (0, 0, width, width)
    np.savetxt("design.csv", np.column_stack((EAST + x, NORTH + y, design(x, y))), fmt="%.3f",
               delimiter=",", header="easting,northing,elevation", comments="")


def write_boundary(width: float, crs: osr.SpatialReference) -> None:
    ring = ogr.Geometry(ogr.wkbLinearRing)
    for angle in np.linspace(0, 2 * math.pi, 400, endpoint=False):
        radius = width * (0.43 + 0.04 * math.sin(7 * angle))
        ring.AddPoint_2D(EAST + width / 2 + radius * math.cos(angle),
                         NORTH + width / 2 + radius * math.sin(angle))
    ring.CloseRings()
    outline = ogr.Geometry(ogr.wkbPolygon)
    outline.AddGeometry(ring)
    file = ogr.GetDriverByName("GPKG").CreateDataSource("boundary.gpkg")
    layer = file.CreateLayer("boundary", crs, ogr.wkbPolygon)
    feature = ogr.Feature(layer.GetLayerDefn())
    feature.SetGeometry(outline)
    layer.CreateFeature(feature)


def main() -> None:
    gdal.UseExceptions()
    side = int(sys.argv[1])
    crs = osr.SpatialReference()
    crs.ImportFromEPSG(32632)
    write_raster("ground.tif", side, crs, is_ground=True)
    write_raster("aligned.tif", side, crs)
    write_raster("shifted.tif", side, crs, pixel=0.27, shift=0.11)
    write_raster("turned.tif", side, crs, pixel=0.27, shift=0.11, turn=20)
    write_points(side * PIXEL)
    write_boundary(side * PIXEL, crs)


if __name__ == "__main__":
    main()

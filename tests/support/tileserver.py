"""A web map on loopback that serves one picture as XYZ, WMTS and WMS."""

import threading
import time
import uuid
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from urllib.parse import parse_qsl, quote, urlparse

import numpy as np
from qgis.core import QgsRasterLayer
from qgis.PyQt.QtCore import QBuffer
from qgis.PyQt.QtGui import QImage

HALF = 20037508.342789244
ZOOM = 18
_OUT_OF_RANGE = b'<ExceptionReport><Exception exceptionCode="TileOutOfRange"/></ExceptionReport>'


def pixel_at(zoom):
    return 2 * HALF / 256 / 2**zoom


class TileServer(ThreadingHTTPServer):
    """The picture's corner is that of tile (column, row) at ZOOM. Around it, tiles are missing."""

    daemon_threads = True
    request_queue_size = 64

    def __init__(self, picture, column=137_000, row=90_000):
        super().__init__(("127.0.0.1", 0), _Handler)
        self.picture, self.column, self.row = picture, column, row
        self.west = -HALF + column * 256 * pixel_at(ZOOM)
        self.north = HALF - row * 256 * pixel_at(ZOOM)
        self.lost, self.tiles = set(), []
        self.finer = "missing"  # or "enlarged" or "notice": what levels past ZOOM give
        # Given the number of a request for a picture, it returns None or (status, headers, body).
        self.refuse = lambda number: None
        self.on_request = lambda: None  # called before the wait for ``answering``
        self.requests = []  # (time, whether it was refused)
        self.lock = threading.Lock()
        self.gap_status = 404
        self.picture_url = None  # what the capabilities name, if not ``url``
        self.answering = threading.Event()
        self.answering.set()
        # A path of its own, since QGIS caches by address and ports are reused.
        self.url = f"http://127.0.0.1:{self.server_port}/{uuid.uuid4().hex}"
        threading.Thread(target=self.serve_forever, args=(0.02,), daemon=True).start()

    def stop(self):
        self.answering.set()
        self.shutdown()
        self.server_close()

    def handle_error(self, request, client_address):
        """A client that cancels hangs up."""

    def layer(self, kind="xyz", finest=ZOOM, name="map"):
        common = f"crs=EPSG:3857&format=image/png&layers={name}&styles="
        source = {
            "xyz": f"type=xyz&zmin=0&zmax={finest}&url={self.url}/{quote('{z}/{x}/{y}.png')}",
            "wmts": f"{common}default&tileMatrixSet=web&url={self.url}/WMTSCapabilities.xml",
            "untiled wms": f"{common}&url={self.url}/untiled",
            "wms": f"{common}&url={self.url}/wms",
        }[kind]
        layer = QgsRasterLayer(source, "web", "wms")
        assert layer.isValid(), layer.error().summary()
        return layer

    def extent(self, left=0, top=0, width=None, height=None):
        """Of these pixels of the picture."""
        size = pixel_at(ZOOM)
        right, bottom = left + (width or self.picture.shape[1]), top + (height or len(self.picture))
        x = f"{self.west + left * size},{self.west + right * size}"
        return f"{x},{self.north - bottom * size},{self.north - top * size} [EPSG:3857]"

    def draw(self, west, south, east, north, width, height):
        x = west + (np.arange(width) + 0.5) * (east - west) / width
        y = north - (np.arange(height) + 0.5) * (north - south) / height
        columns = np.floor((x - self.west) % (2 * HALF) / pixel_at(ZOOM)).astype(np.int64)
        rows = np.floor((self.north - y) / pixel_at(ZOOM)).astype(np.int64)
        tall, wide = self.picture.shape[:2]
        inside = ((rows >= 0) & (rows < tall))[:, None] & (columns < wide)
        colours = self.picture[rows.clip(0, tall - 1)[:, None], columns.clip(0, wide - 1)]
        return np.dstack([colours, np.full(inside.shape, 255, np.uint8)]) * inside[..., None]

    def tile(self, zoom, column, row):
        self.tiles.append((zoom, column, row))
        if zoom > ZOOM and self.finer == "notice":
            return np.random.default_rng(0).integers(200, 256, (256, 256, 4), np.uint8)
        lost = zoom == ZOOM and (column - self.column, row - self.row) in self.lost
        if lost or (zoom > ZOOM and self.finer == "missing"):
            return None
        side = 256 * pixel_at(zoom)
        west, north = -HALF + column * side, HALF - row * side
        drawn = self.draw(west, north - side, west + side, north, 256, 256)
        return drawn if drawn.any() else None


class _Handler(BaseHTTPRequestHandler):
    def log_message(self, *_):
        """Quiet."""

    def do_GET(self):
        server, address = self.server, urlparse(self.path)
        server.on_request()
        server.answering.wait(30)
        query = {key.upper(): value for key, value in parse_qsl(address.query)}
        if address.path.endswith(".xml"):
            return self._send(_wmts(server.picture_url or server.url).encode(), "text/xml")
        if query.get("REQUEST") == "GetCapabilities":
            return self._send(
                _wms(server.picture_url or server.url, address.path.endswith("wms")).encode(),
                "text/xml",
            )
        with server.lock:
            refusal = server.refuse(len(server.requests))
            server.requests.append((time.monotonic(), bool(refusal)))
        if query.get("LAYERS") == "private":
            refusal = 403, {}, b""
        if refusal:
            status, headers, body = refusal
            return self._send(body, "text/html", status, headers)
        if "BBOX" in query:
            box = map(float, query["BBOX"].split(","))
            drawn = server.draw(*box, int(query["WIDTH"]), int(query["HEIGHT"]))
        else:
            drawn = server.tile(*map(int, address.path[:-4].split("/")[-3:]))
        if drawn is None:
            return self._send(
                _OUT_OF_RANGE * (server.gap_status == 400), "text/xml", server.gap_status
            )
        data, buffer = drawn.tobytes(), QBuffer()
        QImage(data, *drawn.shape[1::-1], QImage.Format.Format_RGBA8888).save(buffer, "PNG", 90)
        return self._send(bytes(buffer.data()), "image/png")

    def _send(self, body, kind, status=200, headers=()):
        self.send_response(status)
        for header in dict(headers).items():
            self.send_header(*header)
        self.send_header("Content-Type", kind)
        self.send_header("Content-Length", str(len(body)))
        self.send_header("Cache-Control", "no-store")
        self.end_headers()
        self.wfile.write(body)


def _wms(url, limited):
    """QGIS cuts its requests into tiles if the server limits their size."""
    limits = "<MaxWidth>500</MaxWidth><MaxHeight>500</MaxHeight>" * limited
    return f"""<WMS_Capabilities version="1.3.0" xmlns:xlink="http://www.w3.org/1999/xlink">
    <Service><Name>WMS</Name>{limits}</Service>
    <Capability><Request><GetMap><Format>image/png</Format><DCPType><HTTP><Get>
    <OnlineResource xlink:href="{url}/wms?"/></Get></HTTP></DCPType></GetMap></Request>
    <Layer><Name>map</Name><Title>map</Title><CRS>EPSG:3857</CRS>
    <BoundingBox CRS="EPSG:3857" minx="{-HALF}" miny="{-HALF}" maxx="{HALF}" maxy="{HALF}"/>
    <Layer><Name>private</Name><Title>private</Title></Layer>
    </Layer></Capability></WMS_Capabilities>"""


def _wmts(url):
    matrices = "".join(
        f"""<TileMatrix><ows:Identifier>{zoom}</ows:Identifier>
        <ScaleDenominator>{pixel_at(zoom) / 0.00028}</ScaleDenominator>
        <TopLeftCorner>{-HALF} {HALF}</TopLeftCorner>
        <TileWidth>256</TileWidth><TileHeight>256</TileHeight>
        <MatrixWidth>{2**zoom}</MatrixWidth><MatrixHeight>{2**zoom}</MatrixHeight></TileMatrix>"""
        for zoom in range(ZOOM + 1)
    )
    return f"""<Capabilities version="1.0.0" xmlns="http://www.opengis.net/wmts/1.0"
    xmlns:ows="http://www.opengis.net/ows/1.1"><Contents>
    <Layer><ows:Identifier>map</ows:Identifier><ows:WGS84BoundingBox>
    <ows:LowerCorner>-180 -85</ows:LowerCorner><ows:UpperCorner>180 85</ows:UpperCorner>
    </ows:WGS84BoundingBox><Style isDefault="true"><ows:Identifier>default</ows:Identifier></Style>
    <Format>image/png</Format>
    <TileMatrixSetLink><TileMatrixSet>web</TileMatrixSet></TileMatrixSetLink>
    <ResourceURL format="image/png" resourceType="tile"
    template="{url}/{{TileMatrix}}/{{TileCol}}/{{TileRow}}.png"/></Layer>
    <TileMatrixSet><ows:Identifier>web</ows:Identifier>
    <ows:SupportedCRS>EPSG:3857</ows:SupportedCRS>{matrices}</TileMatrixSet>
    </Contents></Capabilities>"""

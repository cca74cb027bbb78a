"""Hiding the credentials of data sources."""

import pytest

from geoslic.core.raster.credentials import redact, safe_name

SOURCES = [
    "/vsicurl/https://ann:S3CRET@example.org/a.tif",
    "/vsicurl/https://ann:p@ss/S3CRET@example.org:8080/a.tif",
    "https://S3CRET@example.org/a.tif",
    "/vsicurl/https://example.org/a.tif?sv=2020&sig=abc/S3CRET",
    "/vsicurl/https://example.org/a.tif?t=abc.S3CRET.def",
    "/vsizip/{/vsicurl/https://example.org/a.zip?t=S3CRET}/a.tif",
    "/vsicurl?url=https%3A%2F%2Fann%3AS3CRET%40example.org%2Fa.tif",
    "/vsis3/bucket/a.tif|credential:AWS_SECRET_ACCESS_KEY=abc/S3CRET|credential:AWS_REGION=x",
    "/vsiaz/box/a.tif|credential:AZURE_STORAGE_CONNECTION_STRING=AccountName=a;Key=S3CRET",
    "type=xyz&url=https://example.org/{z}/{x}/{y}.png%3Fk%3DS3CRET&zmax=18",
    "type=xyz&url=https%3A%2F%2Fann%3AS3CRET%40example.org%2F%7Bz%7D",
    "password=S3CRET&type=xyz&url=https://example.org/{z}&username=ann",
    "http-header:X-Access=S3CRET&type=xyz&url=https://example.org/{z}",
    "PG:dbname=gis user=ann password='it\\'s a S3CRET' table=ortho",
    "PLMosaic:|option:API_KEY=S3CRET",
    "<GDAL_WMS><UserPwd>ann:S3CRET</UserPwd></GDAL_WMS>",
    "georaster:ann/S3CRET@orcl,ortho,1",
]


@pytest.mark.parametrize("source", SOURCES)
def test_no_secret_is_left_in_a_message_or_a_name(source):
    assert "S3CRET" not in redact(f"`{source}' does not exist")
    message = f"Cannot read '{redact(source)}': {redact(source)}. Try again."
    assert redact(message).endswith(". Try again.")
    last = source.rsplit("/", 1)[-1]
    assert "S3CRET" not in redact(f"{last}, band 1: IReadBlock failed", source)
    for name in (source, last, last.split(".")[0], last.rsplit(".", 1)[0]):
        assert "S3CRET" not in safe_name(name, source)
        assert safe_name(name, source)


@pytest.mark.parametrize(
    "text",
    [
        r"C:\Users\ann@work\year=2020\key=3\50% done.tif",
        "/vsicurl/https://example.org:8080/tiles/a@2x.tif",
        'NETCDF:"/data/a.nc":rain|option:HONOUR_VALID_RANGE=NO',
        "Is it a roof? Yes=1, ask ann@example.org",
        "Secret garden",
    ],
)
def test_other_text_is_unchanged(text):
    assert redact(text, text) == safe_name(text, text) == text


def test_what_identifies_the_source_is_kept():
    source = "/vsicurl/https://ann:S3CRET@example.org/a.tif?layers=Orthophoto&token=abc/defghi"
    assert redact(source) == "/vsicurl/https://***@example.org/a.tif?***"
    assert safe_name("defghi", source) == "a.tif"
    assert safe_name("Orthophoto", source) == "Orthophoto"
    assert safe_name("Mine (S3CRET)", source) == "Mine (***)"


def test_a_query_that_is_only_a_token_is_hidden():
    assert (
        redact("'http://127.0.0.1/a.tif?MADEUP123' failed") == "'http://127.0.0.1/a.tif?***' failed"
    )


def test_ordinary_words_and_folders_stay():
    source = "http://127.0.0.1/a.tif?collection=landsat"
    assert redact("landsat.tif failed", source) == "landsat.tif failed"
    for text in ("/data/signature=forest/a.tif", r"C:\token=1\a.tif", "Secretariat=2020"):
        assert redact(text) == text

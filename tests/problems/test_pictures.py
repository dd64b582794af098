from io import BytesIO

import pytest
from PIL import Image

from problems.pictures import LARGEST_BYTES, PictureError, read_picture


def encoded(layout, size=(40, 30), mode="RGB"):
    out = BytesIO()
    Image.new(mode, size).save(out, layout)
    return out.getvalue()


@pytest.mark.parametrize(
    ("layout", "stored_as"), [("png", "png"), ("jpeg", "jpeg"), ("gif", "png"), ("webp", "png")]
)
def test_only_the_pixels_are_kept(layout, stored_as):
    picture = read_picture("figure.bin", encoded(layout) + b"<script>")
    assert picture.content_type == f"image/{stored_as}"
    assert b"<script>" not in picture.data
    assert Image.open(BytesIO(picture.data)).size == (40, 30)


def test_a_large_picture_is_scaled_down():
    assert Image.open(BytesIO(read_picture("wide.png", encoded("png", (2800, 700))).data)).size == (1400, 350)


@pytest.mark.parametrize(
    ("data", "message"),
    [
        (b"<svg xmlns='http://www.w3.org/2000/svg'/>", "not a whole"),
        (encoded("png")[:45], "not a whole"),
        (b"\0" * (LARGEST_BYTES + 1), "at most 5 MB"),
        (encoded("png", (6000, 6000), "1"), "million pixels"),
    ],
    ids=["svg", "cut short", "too heavy", "too many pixels"],
)
def test_other_files_are_refused_with_the_reason(data, message):
    with pytest.raises(PictureError, match=message):
        read_picture("figure.png", data)

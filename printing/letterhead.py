"""Who the printed page comes from."""

import warnings
from io import BytesIO
from typing import TYPE_CHECKING, NamedTuple

from rating.errors import Refusal

if TYPE_CHECKING:
    from PIL.Image import Image

MAX_LOGO_BYTES = 5_000_000
MAX_LOGO_SIDE = 5_000  # pixels
_PRINTED_PIXELS = (1400, 400)  # about 600 to the inch in the logo's space
_TOO_MANY_PIXELS = f"The logo is over {MAX_LOGO_SIDE:,} pixels on a side. Choose a smaller picture."


class Letterhead(NamedTuple):
    company: str = ""
    phone: str = ""
    representative: str = ""
    logo: bytes = b""  # a PNG or JPEG file's contents

    @classmethod
    def of(cls, settings: object) -> "Letterhead":
        """From anything that has these fields, such as the stored settings."""
        return cls(*(getattr(settings, name) for name in cls._fields))


def check_logo(data: bytes) -> bytes:
    """Returns `data` unchanged if it can be printed as a logo, and refuses it otherwise."""
    logo_picture(data)
    return data


def logo_picture(data: bytes) -> "Image":
    """The logo upright, on white, and no finer than a printer needs."""
    from PIL import Image

    if len(data) > MAX_LOGO_BYTES:
        raise Refusal("logo", f"The logo is over {MAX_LOGO_BYTES // 10**6} MB. Choose a smaller picture.")
    if not data.startswith((b"\x89PNG\r\n\x1a\n", b"\xff\xd8\xff")):
        raise Refusal("logo", "The logo is not a PNG or JPEG picture. Choose a .png or .jpg file.")
    try:
        with warnings.catch_warnings(action="ignore"):
            picture = Image.open(BytesIO(data), formats=("PNG", "JPEG"))
            if max(picture.size) <= MAX_LOGO_SIDE:
                return _for_paper(picture)
    except Image.DecompressionBombError:
        raise Refusal("logo", _TOO_MANY_PIXELS) from None
    except Exception:  # Pillow's decoders raise many kinds of error for a damaged file.
        raise Refusal("logo", "The logo's file is damaged. Save the picture again as PNG or JPEG.") from None
    raise Refusal("logo", _TOO_MANY_PIXELS)


def _for_paper(picture: "Image") -> "Image":
    from PIL import Image, ImageOps

    upright = ImageOps.exif_transpose(picture)
    if upright.mode.startswith("I"):  # 16-bit gray, which a plain conversion would clip to white
        upright = upright.point(lambda level: level / 257)
    upright = upright.convert("RGBA")
    upright.thumbnail(_PRINTED_PIXELS)
    return Image.alpha_composite(Image.new("RGBA", upright.size, "white"), upright).convert("RGB")

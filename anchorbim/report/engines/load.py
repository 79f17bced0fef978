"""The two engines that turn HTML into PDF pages. Neither can load anything but the resources handed to it."""

import contextlib
import gc
import io
import warnings
from base64 import b64encode
from collections.abc import Callable, Mapping
from typing import Any, NamedTuple

from anchorbim.core.errors import InputError
from anchorbim.core.messages import message
from anchorbim.report.options import ENGINES, EngineName


class Resource(NamedTuple):
    content: bytes
    mime_type: str


Resources = Mapping[str, Resource]
"""By the URL that the templates use."""
Render = Callable[[str], bytes]


class Engine(NamedTuple):
    name: EngineName
    render: Render


def load_engine(name: EngineName | None, resources: Resources) -> Engine:
    """The named engine, or the first that loads."""
    loaders = {"weasyprint": _weasyprint, "plutoprint": _plutoprint}
    candidates = (name,) if name else ENGINES
    for candidate in candidates:
        # Without Pango, WeasyPrint prints advice on standard output and raises OSError.
        with contextlib.suppress(ImportError, OSError), contextlib.redirect_stdout(io.StringIO()):
            return Engine(candidate, loaders[candidate](resources))
    raise InputError(message("pdf_engine_missing", engines=candidates))


def _weasyprint(resources: Resources) -> Render:
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")  # of optional system libraries
        import weasyprint
        from weasyprint.text.fonts import FontConfiguration
        from weasyprint.urls import URLFetcher, URLFetcherResponse

    class Fetcher(URLFetcher):
        def fetch(self, url: str, headers: Any = None) -> Any:
            if url in resources:
                return URLFetcherResponse(url, resources[url].content, {"Content-Type": resources[url].mime_type})
            return super().fetch(url, headers)

    fonts = FontConfiguration()

    def render(html: str) -> bytes:
        page = weasyprint.HTML(string=html, url_fetcher=Fetcher(allowed_protocols={"data"}))
        # Layout makes millions of objects that all stay alive; looking for garbage among them only takes time.
        collecting = gc.isenabled()
        gc.disable()
        try:
            return page.write_pdf(font_config=fonts)
        finally:
            if collecting:
                gc.enable()

    return render


def _plutoprint(resources: Resources) -> Render:
    import plutoprint

    # Through data URLs, so that plutoprint owns the bytes. It keeps fonts until the process ends, and would crash in
    # giving Python's own bytes back to an interpreter that has gone.
    fetch = plutoprint.default_resource_fetcher.fetch_url
    loaded = {
        url: fetch(f"data:{each.mime_type};base64,{b64encode(each.content).decode()}")
        for url, each in resources.items()
    }

    class Fetcher(plutoprint.ResourceFetcher):
        def fetch_url(self, url: str) -> plutoprint.ResourceData:
            return loaded[url] if url in loaded else fetch(url if url.startswith("data:") else "data:,nothing")

    def render(html: str) -> bytes:
        book = plutoprint.Book(plutoprint.PAGE_SIZE_A4)
        book.custom_resource_fetcher = Fetcher()
        book.load_html(html)
        pdf = io.BytesIO()
        book.write_to_pdf_stream(pdf)
        return pdf.getvalue()

    return render

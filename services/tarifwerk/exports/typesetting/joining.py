"""Joins Typst's PDFs into one file, page by page. pypdf's own writer would hold them all in memory."""

from io import BytesIO
from typing import IO, Any

from pypdf import PdfReader
from pypdf.generic import IndirectObject

_CATALOG, _PAGES = 1, 2


class JoinedPdf:
    def __init__(self, file: IO[bytes]) -> None:
        self._file = file
        self._offsets = {_CATALOG: 0, _PAGES: 0}  # by object number
        self._pages: list[int] = []
        file.write(b"%PDF-1.7\n%\xe2\xe3\xcf\xd3\n")

    def append(self, pdf: bytes) -> None:
        reader = PdfReader(BytesIO(pdf))
        numbers: dict[int, int] = {reader.root_object.raw_get("/Pages").idnum: _PAGES}
        unwritten: list[IndirectObject] = []

        def renumbered(value: Any) -> Any:
            if isinstance(value, IndirectObject):
                if value.idnum not in numbers:
                    numbers[value.idnum] = len(self._offsets) + 1
                    self._offsets[numbers[value.idnum]] = 0
                    unwritten.append(value)
                return IndirectObject(numbers[value.idnum], 0, None)
            if isinstance(value, dict):
                value.update({key: renumbered(entry) for key, entry in value.items()})
            elif isinstance(value, list):
                value[:] = map(renumbered, value)
            return value

        self._pages += [renumbered(page.indirect_reference).idnum for page in reader.pages]
        while unwritten:
            reference, body = unwritten.pop(), BytesIO()
            renumbered(reference.get_object()).write_to_stream(body)
            self._write(numbers[reference.idnum], body.getvalue())

    def finish(self) -> None:
        kids = " ".join(f"{number} 0 R" for number in self._pages)
        self._write(_PAGES, f"<</Type/Pages/Count {len(self._pages)}/Kids[{kids}]>>".encode())
        self._write(_CATALOG, f"<</Type/Catalog/Pages {_PAGES} 0 R>>".encode())
        start, size = self._file.tell(), len(self._offsets) + 1
        self._file.write(f"xref\n0 {size}\n0000000000 65535 f \n".encode())
        self._file.writelines(b"%010d 00000 n \n" % offset for offset in self._offsets.values())
        self._file.write(
            f"trailer\n<</Size {size}/Root {_CATALOG} 0 R>>\nstartxref\n{start}\n%%EOF\n".encode()
        )

    def _write(self, number: int, body: bytes) -> None:
        self._offsets[number] = self._file.tell()
        self._file.write(b"%d 0 obj\n%b\nendobj\n" % (number, body))

"""A document as a download."""

from fastapi import Response

from tarifwerk.exports import Document


def attachment(document: Document) -> Response:
    headers = {"Content-Disposition": f'attachment; filename="{document.filename}"'}
    return Response(document.content, headers=headers, media_type=document.media_type)

"""Text in any usual encoding and line ending, as blocks of whole UTF-8 lines."""

import codecs
import re
from collections.abc import Iterator

import numpy as np

from seaplume.readers.files import Member

BLOCK_BYTES = 30 << 20
_LONGEST_LINE_BYTES = 1 << 20
_CELL_EDGE = re.compile(rb"([,;\t])")
_BYTE_ORDER_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}


def text_blocks(member: Member, flags: list[str]) -> Iterator[bytes]:
    """Blocks that end in a line feed. A guessed code page is told in `flags`."""
    for block in _whole_lines(member):
        if b"\r" in block:
            block = _with_line_feeds(block)
        if not block.isascii():
            # Joined files carry a byte-order mark at each join.
            block = as_utf8(block.replace(codecs.BOM_UTF8, b""), flags)
        yield block if block.endswith(b"\n") else block + b"\n"


def _with_line_feeds(block: bytes) -> bytes:
    data = np.frombuffer(block, np.uint8)
    if (data[np.flatnonzero(data[:-1] == ord("\r")) + 1] == ord("\n")).all():
        return block.replace(b"\r", b"")  # several times faster than replacing pairs
    return block.replace(b"\r\n", b"\n").replace(b"\r\n", b"\n").replace(b"\r", b"\n")


def _whole_lines(member: Member) -> Iterator[bytes]:
    rest = b""
    pieces = narrow_bytes(member)
    piece = next(pieces, b"")
    for following in pieces:
        cut = _last_line_end(piece)
        if cut:
            yield b"".join((rest, memoryview(piece)[:cut]))
            rest = b""
        rest += piece[cut:]
        if len(rest) > BLOCK_BYTES + _LONGEST_LINE_BYTES:
            raise member.error("the file has no line breaks", "Give a CSV or Parquet table.")
        piece = following
    if last := (rest + piece).rstrip(b"\x1a\x00"):
        yield last


def _last_line_end(piece: bytes) -> int:
    cut = piece.rfind(b"\n") + 1 or piece.rfind(b"\r", 0, -1) + 1
    # A quoted cell may hold line breaks: keep its lines in one block.
    end = cut
    for _ in range(8):
        start = piece.rfind(b"\n", 0, max(end - 1, 0)) + 1
        if start and piece.count(b'"', start, cut) % 2:
            return start
        end = start
    return cut


def narrow_bytes(member: Member) -> Iterator[bytes]:
    """The file's bytes, with UTF-16 and UTF-32 turned to UTF-8."""
    piece = member.read(BLOCK_BYTES)
    encoding = _wide_encoding(piece[:512])
    decoder = codecs.getincrementaldecoder(encoding)("replace") if encoding else None
    while piece:
        yield decoder.decode(piece).encode() if decoder else piece
        piece = member.read(BLOCK_BYTES)


def _wide_encoding(head: bytes) -> str | None:
    for mark, encoding in _BYTE_ORDER_MARKS.items():
        if head.startswith(mark):
            return encoding
    even_zeros, odd_zeros = head[::2].count(0), head[1::2].count(0)
    if abs(even_zeros - odd_zeros) > len(head) / 4:
        return "utf-16-le" if odd_zeros > even_zeros else "utf-16-be"
    return None


def as_utf8(block: bytes, flags: list[str]) -> bytes:
    """Only the cells that are not UTF-8 are recoded, since joined files may mix encodings."""
    if _is_utf8(block):
        return block
    lines = block.split(b"\n")
    accented = {at: _CELL_EDGE.split(line) for at, line in enumerate(lines) if not line.isascii()}
    foreign = {cell for cells in accented.values() for cell in cells if not cell.isascii()}
    foreign = {cell for cell in foreign if not _is_utf8(cell)}
    encoding = _guess_code_page(b" ".join(sorted(foreign)[:1000]))
    recoded = {cell: cell.decode(encoding, "replace").encode() for cell in foreign}
    for at, cells in accented.items():
        lines[at] = b"".join(recoded.get(cell, cell) for cell in cells)
    flag = f"The text is not UTF-8 and was read as {encoding}; check names with accents."
    if flag not in flags:
        flags.append(flag)
    return b"\n".join(lines)


def _is_utf8(text: bytes) -> bool:
    try:
        text.decode()
    except UnicodeDecodeError:
        return False
    return True


def _guess_code_page(sample: bytes) -> str:
    """Scattered accents say too little to guess from, and are nearly always Western European."""
    if sum(byte > 127 for byte in sample) * 2 < len(sample) or len(sample) < 6:
        return "cp1252"
    from charset_normalizer import from_bytes

    usual = ["cp1251", "cp1252", "cp1253", "cp932", "cp949", "gb18030", "big5"]
    best = from_bytes(sample, cp_isolation=usual).best()
    return best.encoding if best else "cp1252"

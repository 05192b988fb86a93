"""Which code page a text is in, judged from as little as a few names."""

import re
import unicodedata

_LATIN_PAGES = ("cp1252", "cp1250", "cp1257", "cp1254")
_OTHER_PAGES = ["cp1251", "cp1253", "cp1255", "cp1256", "gb18030", "cp932", "cp949", "cp950"]
# The bytes of each East Asian page's everyday letters. Of pages that fit alike, the first is taken.
_EVERYDAY = {
    "cp949": re.compile(rb"[\xb0-\xc8][\xa1-\xfe]"),
    "gb18030": re.compile(rb"[\xb0-\xd7][\xa1-\xfe]"),
    "cp932": re.compile(rb"[\x82\x83\x88-\x98].|\x81[\x58\x5b]", re.DOTALL),
    "cp950": re.compile(rb"[\xa4-\xc6].", re.DOTALL),
}
_BRANCH = re.compile("[├└]─")


def drawing_page(data: bytes) -> str | None:
    """The console's page, if the text is the branches that `tree` printed there."""
    pages = ("cp437", "gb18030", "cp932", "cp949")
    return next((p for p in pages if _fits(data, p) and _BRANCH.search(data.decode(p))), None)


def east_asian_pages(data: bytes) -> list[str]:
    """The page in which nearly every letter is an everyday one, or the two that it could be."""
    for page, everyday in _EVERYDAY.items():
        text = data.decode(page) if _fits(data, page) else ""
        letters = [c for c in set(text) if c > "~" and unicodedata.category(c)[0] in "LC"]
        if _mostly([bool(everyday.fullmatch(c.encode(page, "replace"))) for c in letters]):
            # A few Chinese letters may all fall among the bytes of Korean, but a dozen do not.
            sure = page != "cp949" or len(letters) > 12 or _mostly([*map(_is_plain, letters)])
            return [page] if sure else [page, "gb18030"]
    return []


def _mostly(verdicts: list[bool]) -> bool:
    return sum(verdicts) > 0.85 * len(verdicts) > 1


def _is_plain(syllable: str) -> bool:
    """Chinese that is read as Korean is full of doubled consonants and rare endings."""
    first, *rest = list(unicodedata.normalize("NFD", syllable))
    return first not in "ᄁᄄᄈᄊᄍ" and {*rest[:1]}.isdisjoint("ᅣᅤᅫᅰ") and {*rest[1:]} <= {*"ᆨᆫᆯᆷᆸᆼ"}


def guess_page(data: bytes, words: list[bytes]) -> str | None:
    from charset_normalizer import from_bytes

    # Statistics need more text than a few names give, so accented Latin words are judged apart.
    letters = b"".join(words)
    accented = sum(byte > 127 for byte in letters)
    pages = [page for page in _LATIN_PAGES if _fits(data, page)]
    fits = {page: sum(_is_word(word.decode(page)) for word in words) for page in pages}
    if fits:
        page = max(fits, key=fits.__getitem__)
        spelled = accented <= len(letters) * 2 / 3 and fits[page] >= len(words) / 2
        # Signs such as ° and – make no words, but come one at a time.
        if spelled or not re.search(rb"[\x80-\xff]{2}", b" ".join(words)):
            return page
    # A dash or a quote between ASCII letters makes no word.
    lettered = [word for word in words if re.search(rb"[\xa0-\xff]", word)]
    if (
        lettered
        and _fits(data, "cp1251")
        and all(_is_russian_name(w.decode("cp1251")) for w in lettered)
    ):
        return "cp1251"
    if fitting := east_asian_pages(data):
        return None if fitting[1:] else fitting[0]
    matches = from_bytes(b" ".join(words), cp_isolation=_OTHER_PAGES)
    return next((match.encoding for match in matches if _fits(data, match.encoding)), None)


def _is_russian_name(word: str) -> bool:
    """A few of them pass for Chinese or Korean, whose bytes would not come capitalised."""
    return bool(re.fullmatch("[А-ЯЁ][а-яё]{2,}", word))


def _fits(data: bytes, page: str) -> bool:
    try:
        data.decode(page)
    except UnicodeDecodeError:
        return False
    return True


def _is_word(word: str) -> bool:
    return word.isalpha() and (word.isupper() or word[1:] == word[1:].lower())

import pytest

from morphdb.corpus.decoding import Decoder
from morphdb.corpus.read import corpus_from_text
from morphdb.errors import MorphdbError

RUSSIAN = "Вчера мы долго гуляли по старому городу, а потом пили чай у бабушки.\n"
CZECH = "Včera večer jsme šli přes řeku a viděli několik starých domů, které už nikdo neužívá.\n"
FRENCH = "L’été dernier, nous étions déjà à la forêt où le garçon perdit sa sœur.\n"
LEGACY = [
    ("cp1252", FRENCH),
    ("cp1252", "12 año\n7 niños\n3 canción\n"),
    ("cp1252", "Perché è così? Non lo so più, però andrò in città.\n"),
    ("cp1250", CZECH),
    ("cp1250", "Wczoraj poszliśmy nad rzekę, gdzie rosną piękne, żółte kwiaty i świerki.\n"),
    ("cp1251", RUSSIAN),
    ("cp1253", "Χθες το βράδυ περπατήσαμε στην παλιά πόλη με τους φίλους μας.\n"),
    ("cp1254", "Dün akşam arkadaşlarımızla ırmağın kıyısında yürüdük. İyi ışık vardı.\n"),
    ("koi8-u", RUSSIAN),
    ("iso8859-2", CZECH),
    ("cp949", "어제 우리는 친구들과 함께 오래된 도시를 걸었고 할머니 댁에서 차를 마셨습니다.\n"),
]


@pytest.mark.parametrize("mark", ["", "\ufeff"])
@pytest.mark.parametrize("encoding", ["utf-8", "utf-16-le", "utf-16-be", "utf-32-le", "utf-32-be"])
@pytest.mark.parametrize("text", [FRENCH, RUSSIAN, "किताबें पढ़ीं और घर गए"])
def test_unicode_with_or_without_a_mark(read, text, encoding, mark):
    corpus = read((mark + text).encode(encoding))
    assert corpus.counts == corpus_from_text(text).counts
    assert corpus.reports[0].encoding == encoding


@pytest.mark.parametrize(("encoding", "text"), LEGACY)
def test_a_code_page_is_guessed_and_named(read, encoding, text):
    corpus = read(text.encode(encoding))
    assert corpus.counts == read(text).counts
    assert f"read as {encoding}: " in corpus.reports[0].notices[0]


def test_the_first_accent_may_come_late(read):
    assert read(b"plain words\n" * 100_000 + "un café".encode("cp1252")).counts["café"] == 1


def test_too_little_evidence_stops_with_both_readings(read):
    with pytest.raises(MorphdbError, match="could be .* or .*--encoding"):
        read("šťáva".encode("iso8859-2")[:2])


def test_a_named_encoding_is_obeyed(read):
    assert read("čas".encode("cp1250"), encoding="windows-1250").counts == {"čas": 1}
    assert read("čas jde".encode("utf-16-be"), encoding="utf-16").counts == {"jde": 1, "čas": 1}


def test_a_wrong_encoding_names_the_line(read):
    with pytest.raises(MorphdbError, match="not valid utf-8 .line 2 has the byte 0xE9.*--encoding"):
        read("un\ncafé noir\n".encode("cp1252"), encoding="utf-8")


@pytest.mark.parametrize("encoding", ["klingon", "base64"])
def test_an_unknown_encoding(read, encoding):
    with pytest.raises(MorphdbError, match="not a known encoding"):
        read("walk", encoding=encoding)


def test_mixed_encodings_are_refused(read):
    with pytest.raises(MorphdbError, match="line 2 .*mixes encodings"):
        read(FRENCH.encode() + "un café\n".encode("cp1252"))


def test_one_bad_byte_costs_one_word(read):
    corpus = read("été chaud\n".encode() * 2000 + b"bro\xffken\n")
    assert corpus.counts == {"chaud": 2000, "été": 2000}
    assert "line 2,001" in corpus.reports[0].notices[0]


def test_text_encoded_twice_gets_a_warning(read):
    assert "another encoding" in read("un café très léger".encode().decode("cp1252")).reports[0].notices[0]


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-32", "cp1252"])
def test_bytes_may_arrive_one_at_a_time(encoding):
    chunks = (bytes([byte]) for byte in FRENCH.encode(encoding))
    assert "".join(Decoder("pipe", chunks, None)) == FRENCH

from datetime import date
from decimal import Decimal
from pathlib import Path

from tarifwerk.ledger.stored_messages import read_message, stored_message
from tarifwerk_tariffs.messages import Lines, Message, Parameter, Step, Wording


class Shouting(Wording):
    def translated(self, kind):
        return kind.replace("lacks", "LACKS")


def test_a_stored_message_can_still_be_translated():
    facts = {
        "day": date(2024, 1, 1),
        "value": Decimal("1.50"),
        "count": 3,
        "unit": Parameter("unit", "EUR/hl"),
    }
    inner = Message(
        "{file} lacks {day} {value} {count} {unit} {names}", file=Path("a"), names=["{x}", "\0"], **facts
    )
    message = Message("{all}", all=Lines([inner, "text"]), next_step=Step("import", "FILE", correct=True))

    read = read_message(stored_message(message))

    assert Shouting().message(read) == (
        "a LACKS 2024-01-01 1.50 3 --unit EUR/hl {x}, \ufffd\ntext. Next: `tarifwerk import FILE --correct`"
    )
    assert read.facts["all"][0].facts.items() >= facts.items()


def test_text_from_an_earlier_release_is_read_as_it_is():
    assert str(read_message("{a.csv} cannot be read")) == "{a.csv} cannot be read"

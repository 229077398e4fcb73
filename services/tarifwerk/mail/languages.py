from tarifwerk_tariffs.messages import Wording


def wording_in(language: str) -> Wording:
    return Wording()

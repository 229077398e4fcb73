"""An invented family of three contracts, and people who work on it at the command line."""

import shlex

NORD = """\
format: 1
id: nord
family: nord
name: Nord
kind: heat
valid_from: 2025-01-01
adjusts: yearly
approval: always
inputs: {G: {series: g}}
components:
  ap: {unit: ct/kWh, base: 10.00, formula: base * G / 100}
"""
NETWORK = """\
format: 1
id: netz
name: Netz
kind: heat
valid_from: 2025-01-01
adjusts: yearly
inputs: {N: {series: n}}
components:
  ap: {unit: ct/kWh, formula: N / 100}
"""
CITING = NORD.replace("{G: {series: g}}", "{G: {series: g}, N: {tariff: netz, price: ap}}").replace(
    "/ 100}", "/ 100 + N}"
)


def in_2040(text):
    """No date of it is due."""
    return text.replace("2025", "2040")


def until_2026(text):
    """Two dates, both in the past."""
    return text.replace("adjusts:", "valid_until: 2026-12-31\nadjusts:")


class Team:
    def __init__(self, office, tarifwerk):
        self.office, self.run = office, tarifwerk

    def add(self, text, by="anna", options=""):
        """A file with a family stands for three contracts, at 9.50, 10.50 and 11.50."""
        texts = [text]
        if "family:" in text:
            texts = [
                text.replace("\nfamily", f"-{n}\nfamily").replace("10.00", f"{8 + n}.50") for n in (1, 2, 3)
            ]
        for number, one in enumerate(texts):
            self.run.write(f"{number}.yaml", one)
        self.run(f"add {' '.join(f'{number}.yaml' for number in range(len(texts)))} --by {by} {options}")

    def enter(self, series, values, by="ben", options=""):
        self.run.write("values.csv", "period,value\n" + "".join(f"{p},{v}\n" for p, v in values.items()))
        self.run(f"import values.csv --series {series} --unit 2020=100 --by {by} {options}")

    def shown(self, what="--family nord", command="approve"):
        return self.run.json(f"{command} {what}", 3)

    def listed(self, what="--family nord", command="approve"):
        return [
            f"{sheet['tariff']} {sheet['valid_from'][:4]}" for sheet in self.shown(what, command)["sheets"]
        ]

    def decide(self, what="--family nord", by="chef", status=0, command="approve"):
        figures = self.shown(what, command)["figures"]
        return self.run(f"{command} {what} --figures {figures} --reason ok --by {shlex.quote(by)}", status)

    def reprice(self):
        return self.office.reprice("2026-06-01")

    def nets(self, tariff="nord-3"):
        return list(self.office.timeline(tariff, "ap").values())

    def audit(self, tariff="nord-3", status=0):
        """The ledger, and one tariff's evidence on its own."""
        self.run(f"audit export {tariff} -o evidence.json")
        return [self.run.json(f"audit {what}", status) for what in ("", "--evidence evidence.json")]

import pytest

from tests.support.tariff_files import refusal, tariff_file


def with_formula(formula):
    return f'components: {{p: {{unit: EUR/a, formula: "{formula}"}}}}'


def chain(first, link, count):
    return "\n".join([first, *(link.format(n=n + 1, before=n) for n in range(count))])


TOO_MUCH = {
    "bytes": ("#" * 1_000_001, "at most 1,000,000 bytes"),
    "nesting": ("a: " + "[" * 14 + "]" * 14, "nest at most 12 deep"),
    "endless nesting": ("a: " + "[" * 400_000, "nest"),
    "aliases": (chain("a0: &a0 [x]", "a{n}: &a{n} [" + "*a{before}, " * 9 + "]", 9), "100000 values"),
    "nested aliases": (chain("a0: &a0 [x]", "a{n}: &a{n} [[[*a{before}]]]", 200), "nest at most 12 deep"),
    "repeated text": (f"a: &a {'x' * 400_000}\nnotes: [{'*a, ' * 50_000}]", "100000 values"),
    "commas": ("a: [" + "1," * 450_000 + "1]", "put a space after each comma in 1,1,1"),
    "formula length": (with_formula("1" + " " * 4000 + "+ 1"), "at most 4000 characters"),
    "operands": (with_formula("+".join("1" * 201)), "at most 200 numbers and names"),
    "brackets": (with_formula("(" * 31 + "1" + ")" * 31), "at most 30 deep"),
    "terms": (
        with_formula("t40") + chain("\nterms:\n  t0: 9", "  t{n}: t{before} * t{before}", 40),
        "more than 5000 operands",
    ),
    "digits": (with_formula("1" * 16), "at most 15 digits"),
    "places": (with_formula("0." + "1" * 16), "15 places"),
    "long number": (f"components: {{p: {{unit: EUR/a, price: {'9' * 100_000}}}}}", "too long"),
    "count": (with_formula(1) + f"\noptions: {{n: {{count: true, default: {'9' * 5000}}}}}", "a count from"),
}


@pytest.mark.parametrize("case", TOO_MUCH)
def test_what_exceeds_a_limit_is_refused_by_name(case):
    text, says = TOO_MUCH[case]
    assert says in refusal(text)


@pytest.mark.parametrize(
    "formula", ["+".join("1" * 200), "(" * 30 + "1" + ")" * 30, "9" * 15 + "." + "9" * 15]
)
def test_what_just_meets_a_limit_is_read(formula):
    assert tariff_file(with_formula(formula)).definition.components["p"].formula == formula


def test_a_file_with_thousands_of_errors_lists_the_first_fifty():
    messages = refusal("\n".join(f"key{n}: 1" for n in range(5000))).splitlines()
    assert len(messages) == 51
    assert messages[-1] == "t.yaml: and more; these are the first 50"

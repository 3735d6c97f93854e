"""Keywords, results and messages, each against the `opt` of the same wheel."""

import json
import pickle
import re
from pathlib import Path

import pytest
from conftest import MEDIUM, SITES, SMALL, opt, printed_json

import barrier_opt as bo


def untimed(result):
    del result["seconds"], result["statistics"]["stage_seconds"]
    result.pop("trace", None)
    return result


@pytest.mark.parametrize(
    ("algorithm", "keywords", "command"),
    [
        ("ilp", {}, "ilp"),
        ("ilp", {"method": "enumerate", "slot": 0.5}, "ilp --method enumerate --slot 0.5"),
        ("ilp:compact", {"time_limit": 60}, "ilp --method compact --time-limit 60"),
        ("ilp", {"pan": True, "secure": False, "slot": None}, "ilp --pan"),
        ("ilp", {"barriers": 2, "continuous": True}, "ilp --barriers 2 --continuous"),
        ("reroute", {"secure": True, "threads": 1}, "reroute --secure"),
        ("mmfa:forward", {"rounds": 2, "seed": 7}, "mmfa --arcs forward --rounds 2 --seed 7"),
        ("mmfa", {"normalization": "most-relief"}, "mmfa --normalisation most-relief"),
        ("tmfa", {}, "tmfa"),
        ("greedy", {"seed": 2**64 - 1}, f"greedy --seed {2**64 - 1}"),
    ],
)
def test_a_result_is_the_commands(small, algorithm, keywords, command):
    result = bo.solve(small, algorithm, **keywords)
    expected = printed_json(*command.split(), SMALL, "--json")
    assert untimed(result.to_dict()) == untimed(expected)
    for field in ["status", "lifetime", "upper_bound", "schedule"]:
        assert getattr(result, field) == expected[field]
    assert result.headings == expected.get("headings", {})

    result.save("result.json")
    assert bo.read_result("result.json").to_dict() == result.to_dict()
    assert bo.verify(small, result) == opt("verify", SMALL, "result.json").stdout.splitlines()


@pytest.mark.parametrize(
    ("command", "call"),
    [
        ("ilp", lambda instance, **flags: bo.solve(instance, "ilp", **flags)),
        ("mmfa", lambda instance, **flags: bo.solve(instance, "mmfa", **flags)),
        ("generate", lambda _, **flags: bo.generate(**{**flags, "sensors": 5})),
        ("compare", bo.compare),
        ("draw", bo.draw),
        ("verify", lambda instance, **flags: bo.verify(instance, bo.solve(instance), **flags)),
    ],
)
def test_every_flag_is_a_keyword(small, command, call):
    flags = set(re.findall(r"^ +(?:-\w, )?--([\w-]+)", opt(command, "--help").stdout, re.MULTILINE))
    keywords = {flag.replace("-", "_") for flag in flags - {"help", "json", "output"}}
    assert keywords
    assert call(small, **dict.fromkeys(keywords))
    with pytest.raises(bo.InputError, match="unexpected argument '--no-such'"):
        call(small, no_such=None)


@pytest.mark.parametrize(
    ("keywords", "flags"),
    [
        ({"time_limit": -1}, "--time-limit=-1"),
        ({"time_limt": 1}, "--time-limt=1"),
        ({"barriers": 0}, "--barriers=0"),
        ({"method": "simplex"}, "--method=simplex"),
        ({"continuous": True, "slot": 2}, "--continuous --slot=2"),
        ({"secure": True, "barriers": 2}, "--secure --barriers=2"),
        ({"pan": "no"}, "--pan=no"),
        ({"seed": False}, "--seed"),
    ],
)
def test_a_refusal_is_the_commands(small, keywords, flags):
    with pytest.raises(bo.InputError) as refusal:
        bo.solve(small, **keywords)
    assert isinstance(refusal.value, ValueError)
    said = opt("ilp", SMALL, *flags.split()).stderr
    assert all(line.strip() in said for line in str(refusal.value).splitlines())
    assert "Usage" not in str(refusal.value)


@pytest.mark.parametrize("text", ["", "{", '{"sensors": []}', SMALL.read_text().replace("30,", "")])
def test_a_bad_file_gets_the_commands_message(text):
    Path("bad.json").write_text(text)
    with pytest.raises(bo.InputError) as refusal:
        bo.read(Path("bad.json"))
    assert f"error: {refusal.value}\n" == opt("ilp", "bad.json").stderr


def test_notes_are_logged(small, caplog):
    bo.solve(small, slot=7)
    assert caplog.messages == opt("ilp", SMALL, "--slot=7", "--json").stderr.splitlines()
    assert len(caplog.messages) == 2


def test_generate():
    instance = bo.generate(sensors=20, radius="20..60", fov=[30, 60], region="90x40", seed=7)
    flags = "--sensors 20 --radius 20..60 --fov 30,60 --region 90x40 --seed 7"
    assert instance.to_dict() == printed_json("generate", *flags.split())


def test_a_sweep_is_written_only_if_asked():
    keywords = {"sweep": {"sensors": [5, 10], "radius": range(30, 50, 10)}, "repeats": 2}
    instances = bo.generate(**keywords)
    assert not list(Path().iterdir())
    assert bo.generate(**keywords, out="ours") == instances

    opt("generate", "--sweep=sensors=5,10", "--sweep=radius=30,40", "--repeats=2", "--out=theirs")
    assert len(instances) == 8
    for folder in ["ours", "theirs"]:
        assert {bo.read(path) for path in Path(folder).iterdir()} == set(instances)


def test_a_schedule_as_csv(small):
    best = bo.solve(small)
    with pytest.raises(bo.InputError, match=r"\.save\(path, instance\)"):
        best.save("ours.csv")
    best.save("ours.csv", small)
    opt("ilp", SMALL, "--output=theirs.csv")
    assert Path("ours.csv").read_bytes() == Path("theirs.csv").read_bytes()


def test_the_network():
    instance, export = bo.read(MEDIUM), ["export", MEDIUM, "--model=network"]
    assert instance.network() == printed_json(*export)
    assert instance.network(continuous=True) == printed_json(*export, "--continuous")


@pytest.mark.parametrize("name", ["bent-01", "ring-closed", "wall-bridges"])
def test_a_site(name):
    path = SITES / f"{name}.json"
    site = bo.Instance.from_dict({**json.loads(path.read_text()), "name": name})
    assert pickle.loads(pickle.dumps(site)) == site == bo.read(path)
    assert site.network() == printed_json("export", path, "--model=network")
    best = bo.solve(site)
    assert untimed(best.to_dict()) == untimed(printed_json("ilp", path, "--json"))
    assert f"valid, with lifetime {best.lifetime:g}" in bo.verify(site, best.schedule)[0]

    *built_in, mine = bo.compare(site, programs={"mine": lambda *_: best.schedule}).rows
    expected = printed_json("compare", path, "--format=json")["runs"]
    assert [row["algorithm"] for row in built_in] == [row["algorithm"] for row in expected]
    assert mine["lifetime"] == mine["optimum"] > 0


def test_what_if():
    errors = {"min_radius": 3, "position_error": 1.5, "heading_error": 2.5}
    ideal, real = bo.generate(sensors=100), bo.generate(sensors=100, **errors)
    assert real.sensors[0]["heading_error_deg"] == 2.5
    robust = bo.solve(real, continuous=True)
    assert "no shift can open" in bo.verify(ideal, robust, **errors)[0]
    assert "no shift can open" in bo.verify(ideal, robust.schedule, continuous=True, **errors)[0]
    with pytest.raises(bo.VerificationError, match=r"(?s)can open near.*shifts can open"):
        bo.verify(ideal, bo.solve(ideal), **errors)


def test_drawings(small):
    best = bo.solve(small)
    best.save("result.json")
    assert bo.draw(small)._repr_svg_() == opt("draw", SMALL).stdout
    assert bo.draw(small, best).svg == opt("draw", SMALL, "result.json").stdout
    assert bo.draw(small, best.schedule).svg.count("S1") > 1

    panel = bo.draw(small, best, panel="map")
    panel.save("map.svg")
    panel.save(Path("map.pdf"))
    expected = opt("draw", SMALL, "result.json", "--panel=map").stdout
    assert Path("map.svg").read_text(encoding="utf-8") == expected
    assert Path("map.pdf").read_bytes().startswith(b"%PDF")
    with pytest.raises(bo.InputError, match=r"map\.png: end a drawing's name in \.svg or \.pdf"):
        panel.save("map.png")

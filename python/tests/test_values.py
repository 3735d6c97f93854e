"""Python's values on their way in and out."""

import multiprocessing
import pickle
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from conftest import SMALL

import barrier_opt as bo


def test_numpy_and_pandas_build_the_same_instance(small):
    fields = small.to_dict()
    fields["sensors"] = pd.DataFrame(small.sensors).to_dict("records")
    for sensor in fields["sensors"]:
        sensor["x"], sensor["y"] = np.float32(sensor["x"]), np.longdouble(sensor["y"])
        sensor["lifetime"] = np.uint8(sensor["lifetime"])
        sensor["orientations_deg"] = np.array(sensor["orientations_deg"])
    assert bo.Instance.from_dict(fields) == small


def test_numpy_in_keywords_and_schedules(small):
    keywords = {"sensors": np.float64(9), "fov": np.array([30.5, 60]), "seed": np.int64(3)}
    assert bo.generate(**keywords) == bo.generate(sensors=9, fov="30.5,60", seed=3)
    best = bo.solve(small, continuous=np.True_, secure=np.False_)
    assert best.to_dict()["time_model"] == "continuous"
    schedule = best.schedule
    for shift in schedule:
        shift["duration"] = np.float64(shift["duration"])
        for view in shift["sensors"]:
            view["orientation"] = np.int32(view["orientation"])
    assert "the schedule is valid" in bo.verify(small, schedule, continuous=True)[0]


def test_single_precision_means_what_it_prints(small):
    fields = small.to_dict()
    for sensor in fields["sensors"]:
        sensor["lifetime"] = np.float32(0.7)
    instance = bo.Instance.from_dict(fields)
    assert {sensor["lifetime"] for sensor in instance.sensors} == {0.7}
    assert bo.solve(instance, slot=np.float32(0.1)).to_dict()["slot"] == 0.1


def test_no_time_limit_can_be_passed_on(small):
    assert bo.solve(small, time_limit=np.inf).status == "optimal"


def test_a_panning_schedule_is_verified_with_its_headings():
    instance = bo.generate(sensors=60, seed=1)
    best = bo.solve(instance, pan=True)
    best.schedule.clear()
    bare = {"schedule": best.schedule, "headings": best.headings}
    assert bo.verify(instance, bare, pan=True)[0] == bo.verify(instance, best)[0]
    assert pickle.loads(pickle.dumps(best)) == best


def test_results_go_into_pandas(small):
    best = bo.solve(small)
    views = pd.json_normalize(best.schedule, "sensors", "duration")
    used = views.groupby("id").duration.sum()
    assert (used <= pd.DataFrame(small.sensors).set_index("id").lifetime[used.index]).all()
    runs = pd.DataFrame(bo.compare(small).rows).set_index("algorithm")
    assert runs.lifetime["ilp"] == best.lifetime == runs.optimum["mmfa"]


@pytest.mark.parametrize(
    ("value", "message"),
    [
        (float("nan"), r"sensor 3 \(S3\): `radius`.*use a finite number"),
        (np.float32("inf"), r"sensor 3 \(S3\): `radius`.*use a finite number"),
        (-1, r"sensor 3 \(S3\): `radius`"),
        ({1}, "a set has no place in a file"),
        (np.complex128(1), "a complex has no place in a file"),
    ],
)
def test_a_bad_value_is_named(small, value, message):
    fields = small.to_dict()
    fields["sensors"][2]["radius"] = value
    with pytest.raises(bo.InputError, match=message):
        bo.Instance.from_dict(fields)


@pytest.mark.parametrize(
    ("mistake", "message"),
    [
        (lambda _: bo.solve(str(SMALL)), "a str is not an instance; `read`"),
        (lambda it: bo.Instance(it.to_dict()), "from_dict"),
        (lambda it: bo.solve(it, "cplex"), "`cplex` is no algorithm"),
        (lambda it: bo.solve(it, output="result.json"), r"\.save\(path\)"),
        (lambda it: bo.verify(it, "result.json"), "`read_result` reads a file"),
        (lambda it: bo.verify(it, [{"sensors": []}]), "missing field `duration`"),
        (lambda _: bo.generate(), "--sensors"),
        (lambda _: bo.read("absent.json"), "absent.json: cannot read it"),
    ],
)
def test_a_mistake_gets_a_remedy(small, mistake, message):
    with pytest.raises(bo.InputError, match=message):
        mistake(small)


def test_a_failed_write_is_an_os_error(small):
    Path("file").touch()
    with pytest.raises(OSError, match="cannot write"):
        small.save("file/small.json")


def test_a_wrong_answer_is_rejected(small):
    best = bo.solve(small)
    assert "confirmed: the schedule is optimal" in bo.verify(small, best.to_dict())
    assert "the result claims no upper bound" in bo.verify(small, iter(best.schedule))
    shift = best.schedule[0]
    for answer, keywords in [
        (best.schedule * 2, {}),
        ([{**shift, "sensors": shift["sensors"][1:]}], {}),
        ([{**shift, "duration": 0.5}], {}),
        ([shift], {"barriers": 2}),
        ({**best.to_dict(), "lifetime": best.lifetime + 1}, {}),
    ]:
        with pytest.raises(bo.VerificationError):
            bo.verify(small, answer, **keywords)
    assert "lifetime 0.5" in bo.verify(small, [{**shift, "duration": 0.5}], slot=0.5)[0]


def test_a_breach_fails_only_if_asked():
    instance = bo.generate(sensors=100)
    best = bo.solve(instance)
    for answer in [best, best.schedule]:
        assert bo.verify(instance, answer)[-1].startswith("not secure")
        with pytest.raises(bo.VerificationError):
            bo.verify(instance, answer, secure=True)


def test_reprs(small):
    best = bo.solve(small)
    assert repr(small) == "<Instance 'small': 8 sensors, 16 sectors>"
    optimum = int(best.lifetime)
    assert f"ilp on 'small': optimal, lifetime {optimum}, upper bound {optimum}," in repr(best)
    assert "SVG" in repr(bo.draw(small))
    assert "1 with a proven optimum" in repr(bo.compare(small))


def test_everything_survives_pickling(small):
    def copied(value):
        return pickle.loads(pickle.dumps(value))

    best = bo.solve(small, pan=True)
    for value in [small, bo.generate(sensors=30), bo.draw(small), bo.compare(small)]:
        assert copied(value) == value
    assert copied(best).to_dict() == copied(bo.Interrupted(best)).result.to_dict() == best.to_dict()


@pytest.mark.parametrize("method", multiprocessing.get_all_start_methods())
def test_multiprocessing(method):
    instances = bo.generate(sensors=60, repeats=3)
    expected = [bo.solve(instance).schedule for instance in instances]
    with multiprocessing.get_context(method).Pool(2) as pool:
        assert [result.schedule for result in pool.map(bo.solve, instances)] == expected
        with pytest.raises(bo.InputError, match="is no algorithm"):
            pool.apply(bo.solve, (instances[0], "cplex"))

"""Every intrinsic that touches memory, with typed and with opaque pointers, against NumPy."""

import ctypes
import re
import sys

import numba
import numpy as np
import pytest
from headless import ROOT
from llvmlite import ir

from geoslic.core.engine.distances import metric
from geoslic.core.labels import runs, widening
from geoslic.core.network import convolution
from geoslic.core.runtime import bits, lanes, pointers

RANDOM = np.random.default_rng(0)


@pytest.fixture(autouse=True, params=["typed", "opaque", "without as_pointer"])
def pointer_kind(request, monkeypatch):
    """Take typed pointers away from GeoSLIC. Numba itself still needs them."""
    if request.param == "typed":
        yield
        return
    if not hasattr(ir.PointerType, "is_opaque") or ir_version() < (0, 45):
        pytest.skip("this LLVM does not read opaque pointers")
    typed, asked = ir.Type.as_pointer, []

    def as_pointer(kind):
        if not sys._getframe(1).f_globals["__name__"].startswith("geoslic."):
            return typed.__get__(kind)
        asked.append(kind)
        if request.param == "opaque":
            return ir.PointerType
        raise AttributeError("as_pointer")

    monkeypatch.setattr(ir.Type, "as_pointer", property(as_pointer))
    yield
    assert asked


def ir_version():
    return tuple(map(int, sys.modules["llvmlite"].__version__.split(".")[:2]))


def run(intrinsic, *arguments):
    """Compile anew, as cached code would hide the kind of pointer. Arrays pass as addresses."""
    values = [each.ctypes.data if isinstance(each, np.ndarray) else each for each in arguments]
    return numba.njit(lambda values: intrinsic(*values))(tuple(values))


def test_lanes_are_loaded_stored_copied_and_transposed():
    source, out = RANDOM.random(65, np.float32)[1:], np.zeros((4, 64), np.float32)

    @numba.njit
    def work(source, out):
        values = lanes.load(source)
        lanes.store(out, values + lanes.load_one(source + 4))
        lanes.copy(out + 256, source, 64)
        lanes.transpose(out + 512, 8, source, 8)
        lanes.store_totals(out + 768, (values, 2 * values, 3 * values, 4 * values))

    work(source.ctypes.data, out.ctypes.data)
    np.testing.assert_array_equal(
        out[:3], [source + source[1], source, source.reshape(8, 8).T.ravel()]
    )
    np.testing.assert_allclose(out[3, :4], source.sum() * np.arange(1, 5), rtol=1e-5)


def test_labels_are_compared():
    first, second = RANDOM.integers(0, 2, (2, 64), np.int32)
    expected = sum(1 << int(place) for place in np.flatnonzero(first != second))
    assert run(bits.unequal_bits, first, second) % 2**64 == expected
    ring = first[[10 + step for step in (-8, -7, 1, 9, 8, 7, -1, -9)]]
    assert run(bits.neighbours_with, first[10:], 8, np.int32(1)) == ring @ 2 ** np.arange(8)


def test_a_run_is_summed():
    values = RANDOM.integers(0, 1000, 40, np.uint16)
    sums = numba.njit(lambda values: runs._vector_sums(values, 3, 9, 2.0))(values)
    assert sums == ((values[3:12] - 2.0).sum(), ((values[3:12] - 2.0) ** 2).sum())


def test_the_products_of_a_convolution_are_summed():
    group, length = convolution.GROUP, convolution.RUN
    cells, taps = RANDOM.random((2, 32), np.float32), RANDOM.random((2, 3, group), np.float32)
    sums = np.zeros((group, 32), np.float32)
    run(convolution._multiply_accumulate, cells, taps, sums, 2, 4 * 32)
    expected = sum(taps[:, tap].T @ cells[:, tap : tap + length] for tap in range(3))
    np.testing.assert_allclose(sums[:, :length], expected, rtol=1e-5)


def test_functions_are_called_by_address():
    calls, flags = [], np.float32([0, 1])
    three, six = (
        ctypes.CFUNCTYPE(None, *[ctypes.c_ssize_t] * count)(lambda *given: calls.append(given))
        for count in (3, 6)
    )
    run(widening._call, ctypes.cast(three, ctypes.c_void_p).value, 7, 8, 9)
    for stop in (flags, flags[1:]):
        run(metric._call, ctypes.cast(six, ctypes.c_void_p).value, (1, 2, 3, 4, 5, 6), stop)
    assert calls == [(7, 8, 9), (1, 2, 3, 4, 5, 6)]


@pytest.mark.parametrize("pointer_kind", ["typed"], indirect=True)
def test_no_other_module_depends_on_the_kind_of_pointer():
    direct = re.compile(r"as_pointer|PointerType|\.pointee|builder\.(load|gep|inttoptr)")
    found = [
        source.name
        for source in (ROOT / "core").rglob("*.py")
        if direct.search(source.read_text(encoding="utf-8"))
    ]
    assert found == [f"{pointers.__name__.rpartition('.')[2]}.py"]

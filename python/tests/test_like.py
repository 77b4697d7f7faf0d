import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal

import splinefolio as sf

CASH = [[0.5], [3]]


@pytest.fixture(scope="module")
def saver(checkout):
    return sf.model(checkout / "java/core/src/test/resources/cases/hark-life-cycle.toml")


@pytest.fixture(scope="module")
def earlier(saver):
    return sf.solve(saver)


def test_a_solution_or_its_file_lends_its_grids(saver, earlier, tmp_path):
    moved = sf.solve(saver, beta=0.962, like=earlier)
    assert moved.warnings == []
    assert_array_equal(moved.grid_points(0), earlier.grid_points(0))
    assert_allclose(moved.value(0, CASH), sf.solve(saver, beta=0.962).value(0, CASH), rtol=5e-5)
    earlier.save(tmp_path / "earlier.sfs")
    opened = sf.solve(saver, beta=0.962, like=tmp_path / "earlier.sfs")
    assert_array_equal(opened.value(0, CASH), moved.value(0, CASH))


def test_parameters_that_moved_too_far_are_warned_of(saver, earlier):
    with pytest.warns(sf.SplinefolioWarning, match="moved too far"):
        sf.solve(saver, beta=0.5, gamma=15, like=earlier)


def test_another_shape_and_another_kind_of_thing_are_refused(saver, earlier):
    with pytest.raises(ValueError, match="another shape"):
        sf.solve(saver, periods=3, like=earlier)
    for wrong in (np.pi, saver):
        with pytest.raises(ValueError, match="like"):
            sf.solve(saver, like=wrong)

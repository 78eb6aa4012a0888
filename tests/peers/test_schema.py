"""The study's JSON Schema, as another program's validator reads it."""

import json
import subprocess
import tomllib

import jsonschema
from conftest import PROGRAM, ROOT


def test_every_study_is_valid_and_slips_are_not():
    schema = json.loads(subprocess.run([PROGRAM, "schema"], check=True, capture_output=True).stdout)
    jsonschema.Draft7Validator.check_schema(schema)
    validator, studies = jsonschema.Draft7Validator(schema), list(ROOT.glob("scenarios/**/*.toml"))
    assert len(studies) > 20
    for study in studies:
        validator.validate(tomllib.loads(study.read_text()))
    for text in ["hydrodynamics.raos = 'a'", "hydrodynamics.raos = ['a']", "sea.gamma.uniform = [1, 2]"]:
        validator.validate(tomllib.loads(text))
    for slip in ["sea.hs = 3", "ship.lpp_m = 'long'", "scenarios.model = 'spectrum'", "[[criterion]]\nlevel = 1"]:
        assert not validator.is_valid(tomllib.loads(slip)), slip

"""scikit-learn, which only one tool needs."""

import zipfile

import pytest


@pytest.fixture
def user(user):
    user.hidden += ["sklearn", "scikit_learn"]
    with zipfile.ZipFile(user.index / "scikit_learn-1.5-py3-none-any.whl", "w") as wheel:
        about = "Metadata-Version: 2.1\nName: scikit_learn\nVersion: 1.5\n"
        about += "Requires-Dist: numpy\nRequires-Dist: scipy\n"
        tags = "Wheel-Version: 1.0\nRoot-Is-Purelib: true\nTag: py3-none-any\n"
        for name, text in {
            "sklearn/__init__.py": "",
            "sklearn/ensemble.py": "",
            "scikit_learn-1.5.dist-info/METADATA": about,
            "scikit_learn-1.5.dist-info/WHEEL": tags,
            "scikit_learn-1.5.dist-info/RECORD": "",
        }.items():
            wheel.writestr(name, text)
    return user


def sets(user):
    return sorted(path.name for path in user.profile.glob("geoslic/python*/*"))


def start(qgis):
    qgis.load()
    return qgis.messages() + qgis.require(), qgis.buttons(), "sklearn" in sys.modules  # noqa: F821


def classify(qgis):
    """What a start of the tool is told, before and after a click on Install."""

    def attempt():
        tool = qgis.utils.plugins[qgis.name].provider.algorithm("classify")
        runtime = qgis.module("core.runtime")
        try:
            tool._start_job(runtime.Feedback())
        except runtime.UserError as error:
            return str(error)
        return ""

    qgis.load()
    refusal, offer = attempt(), qgis.messages()
    if refusal:
        qgis.click("install_button")
    return refusal, offer, attempt() + qgis.messages()


def test_it_is_offered_when_first_needed_and_added_without_a_restart(user):
    def install(qgis):
        qgis.load()
        return qgis.dialog().message.text() + qgis.click("install_button")

    assert "scikit-learn" not in user.do(install) and sets(user) == ["1"]
    assert user.do(start) == ["", [], False]
    refusal, offer, after = user.do(classify)
    assert offer == "scikit-learn is missing." and refusal.startswith(offer) and after == ""
    assert sets(user) == ["1", "extra-1"]
    assert not list(user.profile.glob("geoslic/*/extra-1/*/[ns][uc][mi]py"))
    assert user.do(start) == ["", [], False] and user.do(classify) == ["", "", ""]


def test_a_newcomer_who_starts_with_classify_clicks_once(user):
    _, offer, after = user.do(classify)
    assert "Numba is missing" in offer and "scikit-learn is missing" in offer and after == ""


def test_after_a_refusal_other_tools_run_and_only_the_dialog_remembers(user):
    def refused(qgis):
        qgis.load()
        qgis.click("install_button")
        try:
            qgis.module("provider.dependencies").require(None, ["sklearn"])
        except qgis.module("core.runtime").UserError:
            return qgis.require()

    assert user.do(refused) == "" and user.do(start) == ["", ["install"], False]

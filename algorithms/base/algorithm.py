"""This module has the base class of all GeoSLIC algorithms, which manages a run.

``prepareAlgorithm`` checks the values and reads the layers in the main thread. Then
``processAlgorithm`` starts a job in a worker thread, calls the subclass's ``execute``, and commits
the outputs only if that succeeds. Finally, ``postProcessAlgorithm`` styles the results.
"""

from __future__ import annotations

import html
from pathlib import Path
from typing import TYPE_CHECKING, Any, Callable, ClassVar

from qgis.core import (
    QgsProcessingAlgorithm,
    QgsProcessingContext,
    QgsProcessingException,
    QgsProcessingFeatureSourceDefinition,
    QgsProcessingFeedback,
    QgsProcessingParameterDefinition,
)
from qgis.PyQt.QtGui import QIcon

from ...core.raster.credentials import redact
from ...core.runtime import Cancelled, Feedback, Job, UserError, tr
from ..reading.sources import edited_sources
from .guides import help_url
from .inputs import Inputs
from .roles import check_roles
from .values import read_values

if TYPE_CHECKING:
    from ..writing.outputs import Outputs


_ICONS = Path(__file__).parents[2] / "icons"


def icon_path(name: str) -> str:
    """Return the path of the icon with this name, or else of the plugin's icon."""
    path = _ICONS / f"{name}.svg"
    return str(path if path.exists() else _ICONS / "geoslic.svg")


class Algorithm(QgsProcessingAlgorithm):
    """Adapts a GeoSLIC tool to QGIS Processing, with its help, error messages and cancelling.

    A subclass sets ``ID`` and ``GROUP``. It implements ``displayName``, ``about``, ``keywords``,
    ``declare`` and ``execute``, and ``resolve`` if it reads layers.
    """

    ID: ClassVar[str]
    GROUP: ClassVar[str]
    GUIDE: ClassVar[str] = ""  # the page in docs/guides that Help opens, if not the group's
    EXTRAS: ClassVar[tuple[str, ...]] = ()  # the modules of optional packages that it needs

    def __init__(self, start_job: Callable[[Feedback], Job]) -> None:
        super().__init__()
        self._start_job = start_job

    def about(self) -> list[str]:
        """Return paragraphs of plain text for the help and the reference; the first sums up."""
        raise NotImplementedError

    def keywords(self) -> str:
        """Return the search tags, separated by commas."""
        raise NotImplementedError

    def declare(self) -> None:
        """Add the parameters and outputs."""
        raise NotImplementedError

    def resolve(self, inputs: Inputs) -> None:
        """Keep what is needed from the layers. It runs in the main thread, and must be quick."""

    def copied_fields(self) -> dict[str, str]:
        """Return, by vector parameter, the field that is copied to OUTPUT. Empty means all."""
        return {}

    def execute(self, inputs: Inputs, outputs: Outputs, job: Job) -> dict[str, Any] | None:
        """Do the work, and return any results other than those written through ``outputs``."""
        raise NotImplementedError

    def add(self, parameter: Any, help_text: str, advanced: bool = False) -> None:
        """Add a parameter with its help."""
        parameter.setHelp(help_text)
        if parameter.isDestination() and parameter.description() == tr("Report"):
            # The Results Viewer lists the reports of all tools by this name alone.
            parameter.setDescription(tr("Report: {tool}").format(tool=self.displayName()))
        if advanced:
            flag = QgsProcessingParameterDefinition.Flag.FlagAdvanced
            parameter.setFlags(parameter.flags() | flag)
        self.addParameter(parameter)

    def add_advanced(self, parameter: Any, help_text: str) -> None:
        """Add a parameter with its help to the dialog's Advanced section."""
        self.add(parameter, help_text, advanced=True)

    def name(self) -> str:
        return self.ID

    def groupId(self) -> str:
        return self.GROUP

    def group(self) -> str:
        return {
            "superpixels": tr("Superpixels"),
            "buildings": tr("Buildings and heights"),
            "outlines": tr("Outlines and objects"),
            "classes": tr("Classes and statistics"),
            "accuracy": tr("Accuracy"),
            "data": tr("Data preparation"),
        }[self.GROUP]

    def tags(self) -> list[str]:
        return [tag.strip() for tag in self.keywords().split(",")]

    def icon(self) -> QIcon:
        return QIcon(self.svgIconPath())

    def svgIconPath(self) -> str:
        return icon_path(self.ID)

    def shortDescription(self) -> str:
        return self.about()[0]

    def shortHelpString(self) -> str:
        paragraphs = [html.escape(paragraph) for paragraph in self.about()]
        paragraphs += [
            f"<b>{html.escape(parameter.description())}</b><br>{html.escape(parameter.help())}"
            for parameter in self.parameterDefinitions()
        ]
        return "".join(f"<p>{paragraph}</p>" for paragraph in paragraphs)

    def helpUrl(self) -> str:
        return help_url(self.ID, self.GROUP, self.GUIDE)

    def createInstance(self) -> Algorithm:
        return type(self)(self._start_job)

    def initAlgorithm(self, configuration: dict[str, Any] | None = None) -> None:
        self.declare()

    def checkParameterValues(
        self, parameters: dict[str, Any], context: QgsProcessingContext
    ) -> tuple[bool, str]:
        try:
            parameters = {**parameters, **read_values(self, parameters, context)}
        except UserError as error:
            return False, redact(str(error))
        # QGIS 3.22 ignores the default of a band or CRS here.
        values = {each.name(): each.defaultValue() for each in self.parameterDefinitions()}
        values.update({name: value for name, value in parameters.items() if value is not None})
        for definition in self.parameterDefinitions():
            value = values[definition.name()]
            if definition.type() == "layer" and isinstance(
                value, QgsProcessingFeatureSourceDefinition
            ):
                # QGIS accepts a selection only for parameters that take no rasters.
                values[definition.name()] = value.source
        ok, message = super().checkParameterValues(values, context)
        # QGIS quotes a source that it cannot open, and that may contain a password.
        return ok, redact(message)

    def prepareAlgorithm(
        self,
        parameters: dict[str, Any],
        context: QgsProcessingContext,
        feedback: QgsProcessingFeedback,
    ) -> bool:
        # A dialog that is closed during the run releases these, and QGIS would then crash.
        self._kept_alive = context, feedback
        # QGIS 3.22 would swallow an exception raised here, so it waits for processAlgorithm.
        self._error: UserError | QgsProcessingException | None = None
        try:
            self._values = read_values(self, parameters, context)
            inputs = Inputs(self, {**parameters, **self._values}, context)
            self._sources, self._edited_sources = inputs.sources, edited_sources(context.project())
            self._vectors = inputs.vectors
            self._role_warnings = check_roles(self, inputs.parameters, context)
            self.resolve(inputs)
            inputs.note_borrowed_layers()
        except (UserError, QgsProcessingException) as error:
            self._error = error.with_traceback(None)
        return True

    def processAlgorithm(
        self,
        parameters: dict[str, Any],
        context: QgsProcessingContext,
        feedback: QgsProcessingFeedback,
    ) -> dict[str, Any]:
        self._styles: list[Any] = []
        try:
            if self._error is not None:
                raise self._error
            return self._run(parameters, context, feedback or QgsProcessingFeedback())
        except Cancelled:
            return {}
        except (UserError, QgsProcessingException) as error:
            message = redact(str(error))
        except MemoryError:
            message = tr(
                "The computer ran out of memory. Close other programs, use larger superpixels or "
                "a smaller area, or lower the GeoSLIC memory budget under Settings > Options > "
                "Processing."
            )
        # Raised out here so that no traceback keeps the run's rasters alive.
        raise QgsProcessingException(message)

    def _run(
        self, parameters: dict[str, Any], context: QgsProcessingContext, feedback: Any
    ) -> dict[str, Any]:
        """Start a job, check the inputs and outputs, call ``execute``, and commit the outputs."""
        job = self._start_job(_QgisFeedback(feedback))
        from ...core.runtime.jit import on_compile
        from ..writing.outputs import Outputs

        outputs = Outputs(self, parameters, context, job)
        try:
            outputs.check(self._sources, self._edited_sources)
            for warning in self._role_warnings:
                job.feedback.warn(warning)
            for name, layer in self._vectors.items():
                layer.check_coordinates(job)
                if name in self.copied_fields():
                    outputs.check_text("OUTPUT", layer, self.copied_fields()[name])
            inputs = Inputs(self, {**parameters, **self._values}, context)
            notice = tr("Compiling a part of GeoSLIC for this computer. It is kept for later runs.")
            with on_compile(lambda: job.feedback.info(notice)):
                results = self.execute(inputs, outputs, job)
            job.check()
            results = {**outputs.commit(), **(results or {})}
            self._styles = outputs.styles
            job.feedback.progress(1.0)
            return results
        finally:
            job.close()
            outputs.discard()

    def postProcessAlgorithm(
        self, context: QgsProcessingContext, feedback: QgsProcessingFeedback
    ) -> dict[str, Any]:
        for style in self._styles:
            style.refresh(context)
            style.attach(context)
        return {}


class _QgisFeedback(Feedback):
    """Passes the core's progress and messages on to QGIS's feedback."""

    def __init__(self, feedback: QgsProcessingFeedback) -> None:
        self._feedback = feedback

    def cancelled(self) -> bool:
        return bool(self._feedback.isCanceled())

    def progress(self, fraction: float) -> None:
        self._feedback.setProgress(100 * fraction)

    def stage(self, text: str) -> None:
        self._feedback.setProgressText(text)

    def info(self, text: str) -> None:
        self._feedback.pushInfo(text)

    def debug(self, text: str) -> None:
        self._feedback.pushDebugInfo(text)

    def warn(self, text: str) -> None:
        self._feedback.pushWarning(text)
